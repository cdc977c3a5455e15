"""Subjects: nodes, spheres and shadows.

A grazing passage has no well-defined time, so a node or an edge is judged by the angle at which
the body misses it. The floor of that angle is the rounding of pi, the time, q and the radius.
"""

import numpy as np
from breeding import subject
from in_the_plane import RADIUS, TIME, along, orbit, place, true_anomaly
from quad import EPS, LINEAR, exact, size

import kepler_ext as kx

DEPTH, LATITUDE = range(2)


def _oriented(genes):
    (q, e, mu), (inc, node, argp) = orbit(genes), genes.angles()
    return kx.Orbit(q, e, mu, inc=inc, node=node, argp=argp)


def _floors(part, o, t, direction, radius=0, half_angle=0):
    """The angle at t, with its sign. It is 0 at an infinite time."""
    row = np.where(np.isinf(t), 0, t), o.q, o.e, o.inc, o.node, o.argp, o.mu, 0
    by = row[0], o.q, 0 * o.q - radius  # a larger sphere might hold the body
    found = exact("lighting", *row, direction, radius, half_angle, moving=(0, 1, 9), by=by)
    floor = EPS * (np.pi + found.spread(part))
    # A long period rounds a time by more than a brief passage lasts, which no floor describes.
    blurred = (abs(t) > o.period / 2) & (abs(t) > 100 * np.sqrt(o.q**3 / o.mu))
    return np.where(np.isinf(t) | (floor > LINEAR) | blurred, 0, found.value[:, part] / floor)


def _axes_at(o, nu):
    """Outward, ahead, and the pole."""
    outward, ahead = kx.state_from_elements(nu, 1, 0, o.inc, o.node, o.argp, 1)
    return outward, ahead, np.cross(outward, ahead)


@subject(4, 600)
def time_at_node(genes):
    """The plane goes through a point of the orbit, at any angle down to 1e-12."""
    o, tilt = _oriented(genes), genes.signed(-12, 0.19)
    _, ahead, pole = _axes_at(o, true_anomaly(genes, o.e) * 0.999)
    normal = (np.c_[np.sin(tilt)] * ahead + np.c_[np.cos(tilt)] * pole) * genes.decades(-9, 9)[
        :, None
    ]
    t = o.time_at_node(normal, ascending=tilt > 0, errors="nan")
    t = np.where(np.isnan(t) & (o.e >= 1) & (abs(tilt) < 1e-11), np.inf, t)  # past the asymptote
    is_wrong = (np.sum(o.state_at(t, errors="nan").v * normal, axis=1) * tilt < 0) & (o.e < 0.99)
    errors = abs(_floors(LATITUDE, o, t, normal)) + 9 * (is_wrong | (abs(t) > 0.501 * o.period))
    return errors, (o.q, o.e, o.inc, o.node, o.argp, o.mu, normal)


@subject(4)
def time_within(genes):
    """Down to a graze at periapsis, and up to one at apoapsis."""
    q, e, mu = orbit(genes)
    radius, o = place(genes, RADIUS, e, q, mu), kx.Orbit(q, e, mu)
    want, (enters, leaves) = along(radius, RADIUS, e, mu, q), o.time_within(radius)
    errors = np.maximum(want.floors(-enters, TIME), want.floors(leaves, TIME))
    is_at_an_apsis = (radius < q * (1 + 4 * EPS)) | (radius > o.apoapsis * (1 - 12 * EPS))
    return np.where(is_at_an_apsis, 0, errors), (radius, q, e, mu)


@subject(4, 500, cylinder=0, cone=1)
def time_in_shadow(is_cone, genes):
    """A point of the orbit is planted just inside the shadow or outside it, often at a graze."""
    o, half_angle = _oriented(genes), is_cone * genes.signed(-4, 0.19)
    radius = o.q * genes.pick(1, 1 - genes.decades(-9, 0), genes.decades(-9, 0))
    nu = true_anomaly(genes, o.e)
    nu = genes.pick(nu - 2 * np.pi * np.round(nu / (2 * np.pi)), genes.between(-1.5, 1.5))
    t, part = o.time_at_true(nu, errors="nan"), np.minimum(radius / o.radius_at_true(nu), 1)
    widening = -radius * o.e * np.sin(nu) / o.p / np.sqrt(1 - part**2 + 1e-99)
    apart = np.arcsin(part) + half_angle + genes.signed(-17, -1)
    bearing = genes.pick(-1, 1) * np.arccos(np.clip(-widening, -1, 1)) + genes.signed(-12, 0.5)
    weights = np.cos(apart), np.sin(apart) * np.cos(bearing), np.sin(apart) * np.sin(bearing)
    light = -sum(np.c_[w] * x for w, x in zip(weights, _axes_at(o, nu), strict=True))
    shadow = light / np.c_[size(light)] * np.c_[genes.decades(-9, 9)], radius, half_angle

    after, edges, is_within = np.where(o.e < 1, -0.6 * o.period, -np.inf), [], False
    for _ in range(4):
        enters, after = o.time_in_shadow(*shadow[:2], half_angle=half_angle, after=after)
        edges += [abs(_floors(DEPTH, o, x, *shadow)) for x in (enters, after)]
        is_within |= (enters <= t) & (t <= after)
    misplaced = _floors(DEPTH, o, t, *shadow) * np.where(is_within, -1, 1)
    return np.max([*edges, misplaced], axis=0), (o.q, o.e, o.inc, o.node, o.argp, o.mu, *shadow, t)
