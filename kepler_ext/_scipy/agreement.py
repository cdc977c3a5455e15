"""How far a kernel and SciPy may differ before check=True calls a row disputed.

Each bound is the kernel's plus the reference's. Where the reference has no answer, being NaN,
nothing is disputed.
"""

import numpy as np

from .._types import Array, Mask, Rows
from ..ufuncs import flyby, lambert, propagate_dust, propagate_with_stm
from . import encounters

ULPS = 6
ROUNDING = 12 * float(np.finfo(float).eps)  # twelve floors
# A subnormal anomaly has few digits, and a conversion can magnify their loss by 2**27.
SUBNORMAL = 2.0**-1040


def _beyond(miss: Array, slack: Array, ours: Array, theirs: Array) -> Mask:
    lost = np.isfinite(theirs) & ~np.isfinite(ours)
    return (miss > slack) | lost.reshape(len(miss), -1).any(axis=1)


def _length(x: Array) -> Array:
    return np.asarray(np.hypot.reduce(x.reshape(len(x), -1), axis=1))


def anomalies(_: Rows, ours: Rows, theirs: Rows) -> Mask:
    slack = 2 * ULPS * np.spacing(np.abs(theirs[0]) / 2)  # halved, or the largest would overflow
    return np.abs(ours[0] - theirs[0]) > slack


def true_anomalies(_: Rows, ours: Rows, theirs: Rows) -> Mask:
    return np.abs(ours[0] - theirs[0]) > ROUNDING * np.abs(theirs[0]) + SUBNORMAL


def _blur(t: Array, radius: Array, mu: Array) -> Array:
    """The rounding of t, as an angle on a circular orbit. Logarithms serve in any units."""
    return np.asarray(ROUNDING * np.exp(np.log(np.abs(t)) + np.log(mu) / 2 - 1.5 * np.log(radius)))


def positions(arguments: Rows, ours: Rows, theirs: Rows) -> Mask:
    t, q, e, mu = arguments[:4]
    gap = arguments[4] if len(arguments) > 4 else e - 1
    radius, nu = theirs
    blur = _blur(t, np.fmin(radius, np.abs(ours[0])), mu)
    # The transverse and radial speeds, over the circular one.
    across = np.sqrt((1 + e) * (q / radius))
    outward = np.sqrt(np.abs(2 + gap * (radius / q) - across**2))
    stretch = blur * (outward + blur)
    turn = np.abs(ours[1] - nu)
    turn = np.minimum(turn, np.abs(turn - 2 * np.pi))  # -pi and pi are one direction
    radius_slack = (ROUNDING + stretch) * radius + SUBNORMAL
    turn_slack = ROUNDING * np.abs(nu) + blur * across + stretch + SUBNORMAL
    return _beyond(np.abs(ours[0] - radius), radius_slack, ours[0], radius) | _beyond(
        turn, turn_slack, ours[1], nu
    )


def _states(ours: Rows, theirs: Rows, t: Array, mu: Array, spread: Rows) -> Mask:
    """`spread` is how far a relative change of 1 in the other arguments moves r and v."""
    size, speed = map(_length, theirs)
    radius = np.fmin(size, _length(ours[0]))
    circular = np.sqrt(mu) / np.sqrt(radius)
    v_slack = ROUNDING * (speed + spread[1]) + _blur(t, radius, mu) * circular
    # At apoapsis a blur in time moves the body only to second order.
    fall = np.where(_length(ours[1]) < 2 * circular, radius * (v_slack / circular) ** 2, 0)
    r_slack = ROUNDING * (size + spread[0]) + ROUNDING * np.abs(t) * speed + fall
    anywhere = r_slack > radius  # rounding has lost the phase altogether
    position, velocity = (
        _beyond(_length(a - b), np.where(anywhere, np.inf, slack + SUBNORMAL), a, b)
        for a, b, slack in zip(ours, theirs, (r_slack, v_slack), strict=True)
    )
    return position | velocity


def states_from_elements(arguments: Rows, ours: Rows, theirs: Rows) -> Mask:
    # Each of the three rotations rounds the whole vector once more.
    return _states(ours, theirs, arguments[0], arguments[6], [_length(x) for x in theirs])


def plane_states(arguments: Rows, ours: Rows, theirs: Rows) -> Mask:
    ours, theirs = ([np.stack(x[:2], axis=1), np.stack(x[2:], axis=1)] for x in (ours, theirs))
    return _states(ours, theirs, arguments[0], arguments[3], [np.zeros_like(arguments[0])] * 2)


def _spread_of_a_step(r: Array, v: Array, dt: Array, mu: Array) -> list[Array]:
    stm = propagate_with_stm(r, v, dt, mu)[2]
    return [
        _length(stm[:, part, :3]) * _length(r) + _length(stm[:, part, 3:]) * _length(v)
        for part in (slice(0, 3), slice(3, 6))
    ]


def propagated_states(arguments: Rows, ours: Rows, theirs: Rows) -> Mask:
    return _states(ours, theirs, arguments[2], arguments[3], _spread_of_a_step(*arguments))


def _sightings(ours: Rows, theirs: Rows, t: Array, mu: Array, light: Rows, spread: Rows) -> Mask:
    (observer, c), (offset, v, delay) = light, theirs
    radius, gain = _length(offset + observer), 1 / (1 - _length(v) / c)
    of_r = (spread[0] + _length(observer) + radius) * gain
    of_v = spread[1] + mu / radius / radius * (of_r / c)
    states = ([x[0] + observer, x[1]] for x in (ours, theirs))
    late = np.abs(ours[2] - _length(ours[0]) / c) > ROUNDING * of_r / c + SUBNORMAL
    return _states(next(states), next(states), (np.abs(t) + delay) * gain, mu, [of_r, of_v]) | late


def sightings(arguments: Rows, ours: Rows, theirs: Rows) -> Mask:
    r, v, dt, mu, *light = arguments
    return _sightings(ours, theirs, dt, mu, light, _spread_of_a_step(r, v, dt - theirs[2], mu))


def sightings_of_orbits(arguments: Rows, ours: Rows, theirs: Rows) -> Mask:
    t, mu, (observer, c) = arguments[0], arguments[6], arguments[-2:]
    return _sightings(ours, theirs, t, mu, [observer, c], [0 * t, _length(theirs[1])])


def increments(arguments: Rows, ours: Rows, theirs: Rows) -> Mask:
    r, v, dt, mu = arguments
    doubt = propagated_states(arguments, *([r + dr, v + dv] for dr, dv in (ours, theirs)))
    fall = _blur(dt, _length(r), mu) / ROUNDING
    is_short = np.hypot(fall, dt * _length(v) / _length(r)) < 0.2
    # A body that comes back to its start has a change of position in which two terms cancel.
    terms = np.abs(dt) * _length(v), 0 * dt
    for a, b, term in zip(ours, theirs, terms, strict=True):
        doubt |= is_short & (_length(a - b) > 2 * ROUNDING * (_length(b) + term) + SUBNORMAL)
    return doubt


def _spread(ufunc: np.ufunc, arguments: Rows, moved: int) -> list[Array]:
    """How far a relative change of 1 in the first arguments moves each result, found by trying."""
    nudge, here = 2.0**-44, ufunc(*arguments)
    spread = np.zeros((len(here), len(here[0])))
    for j, x in enumerate(arguments[:moved]):
        for step in _length(x)[:, None] * np.eye(3)[:, None] if x.ndim == 2 else [x]:
            there = ufunc(*arguments[:j], x + nudge * step, *arguments[j + 1 :])
            spread += [_length(a - b) / nudge for a, b in zip(there, here, strict=True)]
    return list(spread)


def dust_states(arguments: Rows, ours: Rows, theirs: Rows) -> Mask:
    dt, mu, beta = arguments[2:]
    # A straight line has no gravity to set a scale, so it gets one that is too weak to matter.
    felt = np.maximum(np.abs(mu * (1 - beta)), 1e-300)
    return _states(ours, theirs, dt, felt, _spread(propagate_dust, arguments, 2))


def transfers(arguments: Rows, ours: Rows, theirs: Rows) -> Mask:
    leaving, arriving = (
        _beyond(_length(a - b), ROUNDING * (_length(b) + spread) + SUBNORMAL, a, b)
        for a, b, spread in zip(ours, theirs, _spread(lambert, arguments, 3), strict=True)
    )
    return leaving | arriving


def least_times(_: Rows, ours: Rows, theirs: Rows) -> Mask:
    return _beyond(
        np.abs(ours[0] - theirs[0]), 2 * ROUNDING * theirs[0] + SUBNORMAL, ours[0], theirs[0]
    )


def flybys(arguments: Rows, ours: Rows, theirs: Rows) -> Mask:
    size, burn = (
        _beyond(np.abs(a - b), ROUNDING * (np.abs(b) + spread) + SUBNORMAL, a, b)
        for a, b, spread in zip(ours, theirs, _spread(flyby, arguments, 2), strict=True)
    )
    return size | burn


# The searches' reference can miss a dip. So an answer is disputed if the reference finds a better
# one, or if by the reference's own arithmetic it is not what it claims to be.


def _between_places(orbits: Array, anomalies: Rows) -> tuple[Array, Array]:
    """The distance, and how far rounding may have moved it."""
    (r1, along1), (r2, along2) = map(encounters.place, anomalies, *orbits.transpose(1, 0, 2))
    return _length(r1 - r2), 8 * ROUNDING * (_length(along1) + _length(along2))


def moids(arguments: Rows, ours: Rows, theirs: Rows) -> Mask:
    orbits = encounters.with_gaps(arguments)
    (there, slack), (_, their_slack) = (_between_places(orbits, x[1:]) for x in (ours, theirs))
    untrue = _beyond(np.abs(ours[0] - there), slack, ours[0], theirs[0])
    return untrue | (ours[0] - theirs[0] > slack + their_slack)


def _separation(pairs: encounters.Pairs, t: Array) -> tuple[Array, Array]:
    """The distance at a time, NaN outside the span, and how far rounding may have moved it."""
    within = np.clip(np.nan_to_num(t), pairs.start, pairs.end)
    distance = pairs.distance(within, range(len(t)))
    return np.where(t == within, distance, np.nan), 2 * ROUNDING * pairs.blur(within)


def _approaches(pairs: encounters.Pairs, ours: Rows, theirs: Rows) -> Mask:
    (there, slack), (_, their_slack) = _separation(pairs, ours[0]), _separation(pairs, theirs[0])
    untrue = ~(np.abs(ours[1] - there) <= slack) | (ours[1] - theirs[1] > slack + their_slack)
    return np.asarray(untrue & np.isfinite(theirs[1]))


def _entries(pairs: encounters.Pairs, reach: Array, ours: Array, theirs: Array) -> Mask:
    there, slack = _separation(pairs, ours)
    missed = np.where(ours == pairs.start, there - reach, np.abs(there - reach))
    surely = encounters.first_entry(pairs, reach - _separation(pairs, theirs)[1] - slack)
    return np.asarray(((ours != np.inf) & ~(missed <= slack)) | (surely < ours))


def approaches(arguments: Rows, ours: Rows, theirs: Rows) -> Mask:
    return _approaches(encounters.StatePairs(*arguments), ours, theirs)


def entries(arguments: Rows, ours: Rows, theirs: Rows) -> Mask:
    r1, v1, r2, v2, reach, dt, mu = arguments
    return _entries(encounters.StatePairs(r1, v1, r2, v2, dt, mu), reach, ours[0], theirs[0])


def approaches_of_orbits(arguments: Rows, ours: Rows, theirs: Rows) -> Mask:
    start, end, _, *orbits = arguments
    pairs = encounters.OrbitPairs(start, end, *orbits)
    return _approaches(pairs, *([t - pairs.origin, distance] for t, distance in (ours, theirs)))


def entries_of_orbits(arguments: Rows, ours: Rows, theirs: Rows) -> Mask:
    start, end, reach, *orbits = arguments
    pairs = encounters.OrbitPairs(start, end, *orbits)
    return _entries(pairs, reach, ours[0] - pairs.origin, theirs[0] - pairs.origin)
