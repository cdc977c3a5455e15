"""Subjects: flybys, and the searches for least distances.

Any pair of places, or any time, bounds the least distance from above. So these look for a better
answer than the kernel's in doubles, and then measure both exactly.
"""

import numpy as np
from breeding import subject
from quad import EPS, R, exact, size

import kepler_ext as kx


@subject(4)
def flyby(genes):
    (first, second), turn = genes.frame(), genes.near([0, np.pi / 2, np.pi], -10, 0)
    speed, ratio, mu = genes.decades(-1, 1), np.exp(genes.signed(-15, 1)), genes.decades(-1, 1)
    outgoing = np.c_[np.cos(turn)] * first + np.c_[np.sin(turn)] * second
    row = np.c_[speed] * first, np.c_[speed * ratio] * outgoing, mu
    want, (q, burn) = exact("flyby", *row, moving=(0, 1)), kx.flyby(*row)
    return np.maximum(want.floors(q, 0), want.floors(burn, 1)), row


def _curve(nu, q, e, apse, ahead):
    """The point, and its first derivative. NaN beyond an asymptote."""
    c, s = np.cos(nu)[..., None], np.sin(nu)[..., None]
    below = np.where(1 + e * c > 1e-7, 1 + e * c, np.nan)
    radius = q * (1 + e) / below
    return radius * (c * apse + s * ahead), radius / below * ((e + c) * ahead - s * apse)


def _axes(q, e, *angles):
    r, v = kx.state_from_elements(0, 1, 0, *angles, 1)
    return q[:, None, None], e[:, None, None], r[:, None], v[:, None]


def _nearer_places(one, other, nu1, nu2):
    """Damped Gauss-Newton steps from a grid, and from the mirror images of the given places."""
    orbits, grid = (_axes(*one), _axes(*other)), np.linspace(-0.9, 0.9, 6)
    widest = [np.c_[np.arccos(-1 / np.maximum(x[1], 1))] for x in (one, other)]
    nu = np.array([
        np.c_[widest[0] * np.repeat(grid, 6), nu1, nu1, -nu1, -nu1],
        np.c_[widest[1] * np.tile(grid, 6), nu2, -nu2, nu2, -nu2],
    ])  # fmt: skip
    best, least, damping = nu, np.inf, 0.1
    for _ in range(30):
        (a, _), (b, _) = map(lambda x, orbit: _curve(x, *orbit), nu, orbits)
        better = (distance := ((a - b) ** 2).sum(-1)) < least
        best, least = np.where(better, nu, best), np.where(better, distance, least)
        damping = np.where(better, damping / 4, damping * 8)
        (a, da), (b, db) = map(lambda x, orbit: _curve(x, *orbit), best, orbits)
        aa, bb = ((1 + damping) * (x * x).sum(-1) for x in (da, db))
        ab, ga, gb = (da * db).sum(-1), ((a - b) * da).sum(-1), ((a - b) * db).sum(-1)
        nu = best + np.array([ab * gb - bb * ga, aa * gb - ab * ga]) / (aa * bb - ab * ab)
    return best[:, np.arange(len(nu1)), least.argmin(axis=1)]


@subject(1e-14, 600)
def moid(genes):
    one = genes.between(1, 2), genes.eccentricity(), 0, 0, 0
    q, e, argp = genes.decades(-2, 0.5), genes.eccentricity(), genes.near([0, np.pi, 2], -6, 0)
    inc, node = genes.near([0, np.pi / 2, np.pi / 2], -6, 0), genes.near([0, np.pi, 1], -6, 0)
    one, other = np.broadcast_arrays(*one), (q, e, inc, node, argp)
    got, *ours = kx.ufuncs.moid(*one, *other)
    there, better = (
        exact("apart", *one, nu1, *other, nu2, moving=()).value.T
        for nu1, nu2 in (ours, _nearer_places(one, other, *ours))
    )
    error = np.maximum(abs(got - there[0]) / there[1], (got - better[0]) / (there[1] + better[1]))
    return error, (*one, *other)


def _bodies(genes):
    """r1, v1, r2, v2 and dt, for mu = 1: strangers, or neighbours down to the last digit."""
    elements = [genes.between(-3, 3), genes.decades(-1.5, 0), genes.eccentricity(), 0, 0, 0]
    elements[2] = np.minimum(elements[2], 30)
    apart = genes.pick(1, genes.decades(-15, 0))
    others = [x + apart * genes.between(0, 1) * (1 + abs(x)) / 2 for x in elements]
    states = (kx.state_from_elements(*x, 1) for x in (elements, others))
    return *(x for state in states for x in state), genes.between(0, 10)


def _sampled(r1, v1, r2, v2, t):
    return np.linalg.norm(kx.propagate(r1, v1, t, 1).r - kx.propagate(r2, v2, t, 1).r, axis=-1)


def _nearest_time(*states, dt):
    """Closes in on the three deepest dips of a grid."""
    times = np.linspace(0, dt, 600)
    found = _sampled(*states, times)
    edged = np.pad(found, [(1, 1), (0, 0)], constant_values=np.inf)
    dips = np.where((found <= edged[:-2]) & (found <= edged[2:]), found, np.inf)
    t = np.take_along_axis(times, np.argsort(dips, axis=0)[:3], 0)
    for k in range(14):
        times = np.clip(t + np.linspace(-1, 1, 9)[:, None, None] * dt / 599 / 4**k, 0, dt)
        t = np.take_along_axis(times, _sampled(*states, times).argmin(axis=0)[None], 0)[0]
    return np.take_along_axis(t, _sampled(*states, t).argmin(axis=0)[None], 0)[0]


def _separation(r1, v1, r2, v2, t):
    """The exact distance, and the sum of the two positions' floors."""
    one, two = (exact("propagate", *x, t, 1, 0, moving=range(3)) for x in ((r1, v1), (r2, v2)))
    floor = EPS * sum(size(x.value[:, R]) + x.spread(R) for x in (one, two))
    return one.miss(two.value[:, R], R), floor


@subject(4, 300)
def closest_approach(genes):
    *states, dt = row = _bodies(genes)
    t, got = kx.ufuncs.closest_approach(*row, 1)
    there, floor = _separation(*states, np.nan_to_num(t))
    better, their_floor = _separation(*states, _nearest_time(*states, dt=dt))
    return np.maximum(abs(got - there) / floor, (got - better) / (floor + their_floor)), row


@subject(4, 300)
def time_to_distance(genes):
    *states, dt = _bodies(genes)
    nearest = _nearest_time(*states, dt=dt)
    (least, slack), start = _separation(*states, nearest), size(states[0] - states[2])
    reach = least + 4 * slack + abs(start - least) * genes.decades(-12, 0)
    t = kx.ufuncs.time_to_distance(*states, reach, dt, 1)
    there, floor = _separation(*states, np.where(t <= dt, t, 0))
    error = np.where(t == 0, there - reach, abs(there - reach)) / floor
    return np.where(t <= nearest, error, np.inf), (*states, reach, dt)
