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


def _any_orbit(genes):
    q, e, argp = genes.decades(-2, 0.5), genes.eccentricity(), genes.near([0, np.pi, 2], -6, 0)
    inc, node = genes.near([0, np.pi / 2, np.pi / 2], -6, 0), genes.near([0, np.pi, 1], -6, 0)
    return q, e, inc, node, argp


def _hairpin(genes):
    """Its two arms pass above and below the other orbit, so there are two almost equal minima."""
    q, e, inc = genes.decades(-2, -1), 1 + genes.signed(-9, -3), genes.between(1, 2.1)
    return q, e, inc, genes.near([0, np.pi], -4, -2), genes.near([0, np.pi], -6, -4)


@subject(1e-14, 1000, anywhere=_any_orbit, hairpin=_hairpin)
def moid(other_orbit, genes):
    one = np.broadcast_arrays(genes.between(1, 2), genes.eccentricity(), 0, 0, 0)
    other = other_orbit(genes)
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


@subject(4, 100)
def closest_approach_over_many_turns(genes):
    """A better time may be found by searching each of 20 parts of the span by itself."""
    e = genes.pick(genes.between(0, 0.99), genes.decades(-9, 0) / 2, 1 - genes.decades(-5, 0))
    elements, apart = (
        [genes.signed(-4, 0.5), 1 - e, e, 0, 0, 0],
        genes.pick(1, genes.decades(-15, 0)),
    )
    others = [
        x + apart * genes.pick(0, genes.between(0, 0.5)) * room
        for x, room in zip(elements, [1, 1 - e, 1 - e, 1, 1, 1], strict=True)
    ]
    others[1] = genes.pick(others[1], 1 - others[2])  # another period, or the same
    one, two = (kx.state_from_elements(*x, 1) for x in (elements, others))
    states, dt = (*one, *two), genes.between(100, 1000)
    t, got = kx.ufuncs.closest_approach(*states, dt, 1)
    starts = np.c_[np.arange(20)] * dt / 20
    later = (x for body in (one, two) for x in kx.propagate(*body, starts, 1))
    times, distances = kx.ufuncs.closest_approach(*later, dt / 20, 1)
    best = np.take_along_axis(starts + times, distances.argmin(axis=0)[None], 0)[0]
    (there, floor), (better, slack) = (_separation(*states, np.nan_to_num(x)) for x in (t, best))
    return np.maximum(abs(got - there) / floor, (got - better) / (floor + slack)), (*states, dt)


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


# Random pairs seldom come close. These are built to pass through one point.


def _through_one_point(genes):
    """The point, and two velocities there, for mu = 1: from alike to unrelated."""
    e = np.minimum(genes.eccentricity(), 30)
    e = genes.pick(e, genes.between(0, 0.99))
    t = genes.signed(-2, 1.5)
    r, v = kx.state_from_elements(t, genes.decades(-1, 0), e, *genes.angles(), 1)
    change = genes.frame()[0] * np.c_[size(v) * genes.decades(-4, 0.3)]
    return r, v, v + change


@subject(1e-14, 3000)
def moid_of_orbits_that_cross(genes):
    r, *velocities = _through_one_point(genes)
    times, orbits = zip(
        *((x.t, x[1:]) for x in (kx.elements_from_state(r, v, 1) for v in velocities)), strict=True
    )
    nu1, nu2 = (kx.position(t, *x[:2], 1).true_anomaly for t, x in zip(times, orbits, strict=True))
    apart, radii = exact("apart", *orbits[0], nu1, *orbits[1], nu2, moving=()).value.T
    got, *ours = kx.ufuncs.moid(*orbits[0], *orbits[1])
    there = exact("apart", *orbits[0], ours[0], *orbits[1], ours[1], moving=()).value[:, 1]
    return (got - apart) / (radii + there), (*orbits[0], *orbits[1])


def _collision(genes, decades):
    """Two states, when they collide, and the time to search."""
    r, *velocities = _through_one_point(genes)
    t = genes.decades(*decades)
    states = [x for v in velocities for x in kx.propagate(r, v, -t, 1)]
    return states, t, t * genes.between(1, 2)


@subject(4, 600, soon=(-1, 1.5), late=(1.5, 3))
def closest_approach_of_a_collision(decades, genes):
    states, t, dt = _collision(genes, decades)
    when, got = kx.ufuncs.closest_approach(*states, dt, 1)
    (there, floor), (least, slack) = (_separation(*states, x) for x in (np.nan_to_num(when), t))
    return np.maximum(abs(got - there) / floor, (got - least) / (floor + slack)), (*states, dt)


@subject(0.5, 600)
def time_to_a_collision(genes):
    """1 if it is missed."""
    states, t, dt = _collision(genes, (-1, 2))
    least, slack = _separation(*states, t)
    reach = least + 4 * slack + genes.decades(-12, -2)
    return 1.0 - (kx.ufuncs.time_to_distance(*states, reach, dt, 1) <= t), (*states, reach, dt)


@subject(0.5, 1000)
def time_to_a_grazing_pass(genes):
    """1 if it is missed. One body rounds periapsis while the other is at rest, far along its axis.

    The distance then has its least at the tip of a bend, where a cubic falls furthest short.
    """
    (axis, ahead), e = genes.frame(), genes.pick(genes.between(0.3, 1), 1 + genes.decades(-3, 1))
    far, t = genes.decades(2, 3), genes.decades(1, 2.5)
    at_the_tip = (axis, np.c_[np.sqrt(1 + e)] * ahead), (np.c_[far] * axis, 0 * axis)
    states, dt = (
        [x for body in at_the_tip for x in kx.propagate(*body, -t, 1)],
        t * genes.between(1, 2),
    )
    least, slack = _separation(*states, t)
    reach = least + 4 * slack + genes.decades(-9, -2)
    return 1.0 - (kx.ufuncs.time_to_distance(*states, reach, dt, 1) <= t), (*states, reach, dt)
