"""Flybys by their half-turns, and near places by dense sampling and SciPy's minimisers.

A sampled least distance is an upper bound: it can miss a dip that the kernels find.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any

import numpy as np

from .._stopping import leave_if_stopped
from .._types import Array
from .placement import in_space, state_from_elements
from .propagation import propagate
from .roots import bracketed_root, wrap
from .transfers import exact_cross, length

_AT_ONCE = 16384  # samples
_MOST_DIPS = 8


def _turn_missed(gap: Array, ratio: Array, turn: Array, rest: Array) -> Array:
    slopes = np.array([np.sqrt(x) * np.sqrt(2 + x) for x in (gap, gap * ratio)])
    halves, others = np.arctan2(1, slopes).sum(axis=0), np.arctan(slopes).sum(axis=0)
    return np.asarray(np.log(np.where(turn < rest, turn / halves, others / rest)))


def flyby(incoming: Array, outgoing: Array, mu: Array) -> tuple[Array, Array]:
    power = np.frexp(np.abs(np.c_[incoming, outgoing]).max(axis=1))[1]
    a, b = (np.ldexp(x, -power[:, None]) for x in (incoming, outgoing))
    across, along = length(exact_cross(a, b)), (a * b).sum(axis=1)
    turn, rest = np.arctan2(across, along), np.arctan2(across, -along)
    first, second = length(a), length(b)
    ratio, even = (second / first) ** 2, 2 * np.sin(rest / 4) ** 2 / np.sin(turn / 2)
    low, high = even * np.minimum(1 / ratio, 1) / 2, even * np.maximum(1 / ratio, 1) * 2
    gap = bracketed_root(_turn_missed, low, high, ratio, turn, rest)
    speeds = first * (np.sqrt(1 + 2 / gap) + np.sqrt(ratio + 2 / gap))
    return (
        np.ldexp(gap / first**2, -2 * power) * mu,
        np.ldexp(((b - a) * (b + a)).sum(axis=1) / speeds, power),
    )


def place(nu: Any, q: Any, e: Any, inc: Any, node: Any, argp: Any, gap: Any) -> tuple[Array, Array]:
    """The point at a true anomaly, and its derivative. Components come last."""
    below = (1 + e) * np.cos(nu / 2) ** 2 - gap * np.sin(nu / 2) ** 2
    radius = np.where(below > 0, q * (1 + e) / below, np.nan)
    rate, outward = radius * (e * np.sin(nu) / below + 1j), np.exp(1j * nu)
    return in_space(radius * outward, inc, node, argp), in_space(rate * outward, inc, node, argp)


def _anomalies(q: float, e: float, *rest: float) -> Array:
    """Even in angle, and crowding toward apoapsis or the asymptotes."""
    gap = rest[-1]
    widest = np.arctan2(np.sqrt(max(gap, 0)) * np.sqrt(1 + e), -1)
    half = np.r_[np.linspace(0, 0.9, 30), 1 - np.geomspace(0.08, 1e-4, 20), [1.0] * int(gap < 0)]
    return np.asarray(widest * np.r_[-half[:0:-1], half])


def _nearest(one: Array, other: Array) -> Array:
    from scipy.ndimage import minimum_filter
    from scipy.optimize import least_squares, root

    def apart(nu: Any) -> Array:
        return np.nan_to_num(place(nu[0], *one)[0] - place(nu[1], *other)[0], nan=1e100)

    def rates(nu: Array) -> Array:
        return np.asarray(np.nan_to_num(np.c_[place(nu[0], *one)[1], -place(nu[1], *other)[1]]))

    first, second = _anomalies(*one), _anomalies(*other)
    grid = length(apart((first[:, None], second)))
    i, j = np.nonzero(grid == minimum_filter(grid, 3))
    found = []
    for k in np.argsort(grid[i, j])[:_MOST_DIPS]:
        leave_if_stopped()
        start = [first[i[k]], second[j[k]]]
        rough = least_squares(apart, start, rates, method="lm", max_nfev=40).x
        level = root(lambda nu: apart(nu) @ rates(nu), rough, tol=1e-15).x
        found += [
            (float(length(apart(nu))) * bias, *nu) for nu, bias in ((rough, 1 + 1e-12), (level, 1))
        ]
    _, *nu = min(found)
    return np.asarray([length(apart(nu)), *wrap(np.array(nu))])


def with_gaps(arguments: Any) -> Array:
    """Of shape (2, 6, rows), from the elements with or without e - 1."""
    orbits = np.reshape(arguments, (2, -1, len(arguments[0])))
    return orbits if orbits.shape[1] == 6 else np.concatenate([orbits, orbits[:, 1:2] - 1], axis=1)


def moid(*arguments: Array) -> tuple[Array, ...]:
    orbits = with_gaps(arguments)
    unit = orbits[:, 0].max(axis=0)
    orbits[:, 0] /= unit
    distance, nu1, nu2 = np.transpose([_nearest(*pair) for pair in orbits.transpose(2, 0, 1)])
    return distance * unit, nu1, nu2


class Pairs(ABC):
    """Rows of two bodies, from `start` to `end`. That span holds time 0."""

    start: Array
    end: Array
    mean_motions: Array  # of each body, and 0 on an open orbit

    @abstractmethod
    def states(self, t: Array, rows: Any) -> tuple[Array, Array]: ...

    @abstractmethod
    def blur(self, t: Array) -> Array:
        """What a relative change of 1 in the arguments does to the distance, at the most."""

    def distance(self, t: Array, rows: Any) -> Array:
        return length(np.subtract(*self.states(t, rows)[0]))

    def parting(self, t: Array, rows: Any) -> Array:
        r, v = (np.subtract(*x) for x in self.states(t, rows))
        return np.asarray((r / length(r)[:, None] * v).sum(axis=1))

    def candidates(self) -> Iterator[tuple[Any, Array, Array, Array]]:
        """Even times, and the dips between them: rows, the time before, the time, the distance."""
        dt = self.end - self.start
        steps = (128 + 12 * dt * self.mean_motions).max(axis=0).astype(int)
        ends = np.cumsum(steps + 1)
        for first in range(0, ends[-1], _AT_ONCE):
            flat = np.arange(max(first - 1, 0), min(first + _AT_ONCE, ends[-1]))
            rows = np.searchsorted(ends, flat, "right")
            count = flat - (ends - steps - 1)[rows]
            before, t = (
                self.start[rows] * (1 - k / steps[rows]) + self.end[rows] * (k / steps[rows])
                for k in (np.maximum(count - 1, 0), count)
            )
            yield rows, before, t, self.distance(t, rows)
            parting = self.parting(t, rows)
            (dips,) = np.nonzero((parting[:-1] < 0) & (parting[1:] > 0) & (count[1:] > 0))
            if len(dips):
                lowest = bracketed_root(self.parting, t[dips], t[dips + 1], rows[dips])
                lowest = np.where(np.isnan(lowest), t[dips], lowest)
                yield rows[dips], t[dips], lowest, self.distance(lowest, rows[dips])


class StatePairs(Pairs):
    def __init__(self, r1: Array, v1: Array, r2: Array, v2: Array, dt: Array, mu: Array) -> None:
        self.r, self.v, self.mu = np.array([r1, r2]), np.array([v1, v2]), mu
        self.start, self.end = 0 * dt, dt
        self.inverse_a = 2 / length(self.r) - (length(self.v) / np.sqrt(mu)) ** 2
        self.mean_motions = np.sqrt(mu) * np.maximum(self.inverse_a, 0) ** 1.5

    def states(self, t: Array, rows: Any) -> tuple[Array, Array]:
        rows = np.asarray(rows, int)
        r, v = (x[:, rows].reshape(-1, 3) for x in (self.r, self.v))
        r, v = propagate(r, v, np.tile(t, 2), np.tile(self.mu[rows], 2))
        return r.reshape(2, -1, 3), v.reshape(2, -1, 3)

    def blur(self, t: Array) -> Array:
        r, v = map(length, self.states(t, range(len(t))))
        growth = 1 + length(self.v) ** 2 / self.mu / np.maximum(abs(self.inverse_a), 1 / r)
        return np.asarray((r + length(self.r) + t * v * growth).sum(axis=0))


class OrbitPairs(Pairs):
    """Each orbit is its time since periapsis at the origin, q, e, the angles, mu and e - 1."""

    def __init__(self, start: Array, end: Array, *orbits: Array) -> None:
        self.elements, self.origin = (
            np.stack([orbits[:8], orbits[8:]], axis=1),
            np.clip(0, start, end),
        )
        self.start, self.end = start - self.origin, end - self.origin
        since, q, *_, mu, gap = self.elements
        self.mean_motions = np.sqrt(mu) * np.maximum(-gap / q, 0) ** 1.5
        self.clock = np.abs([self.origin, *since]).max(axis=0)  # the largest time that is rounded

    def states(self, t: Array, rows: Any) -> tuple[Array, Array]:
        since, *rest = self.elements[..., np.asarray(rows, int)]
        r, v = state_from_elements(*(x.ravel() for x in (since + t, *rest)))
        return r.reshape(2, -1, 3), v.reshape(2, -1, 3)

    def blur(self, t: Array) -> Array:
        r, v = map(length, self.states(t, range(len(t))))
        return np.asarray(2 * (r + (abs(t) + self.clock) * v).sum(axis=0))


def _keep_least(best: Array, rows: Any, *columns: Array) -> None:
    """In `best`, for each row, the columns of the candidate whose first column is least."""
    order = np.lexsort((columns[0], rows))
    chosen = order[np.unique(rows[order], return_index=True)[1]]
    chosen = chosen[columns[0][chosen] < best[0, rows[chosen]]]
    best[:, rows[chosen]] = [x[chosen] for x in columns]


def _least(pairs: Pairs) -> tuple[Array, Array]:
    best = np.full((2, len(pairs.end)), np.inf)
    for rows, _, t, distance in pairs.candidates():
        _keep_least(best, rows, distance, t)
    distance, t = np.where(best < np.inf, best, np.nan)
    return t, distance


def first_entry(pairs: Pairs, reach: Array) -> Array:
    first, every = np.full((2, len(reach)), np.inf), np.arange(len(reach))
    # A pair that is leaving the sphere at the start can enter only once it is clear of it.
    slack, parting = 20 * 2.0**-52 * pairs.blur(pairs.start), pairs.parting(pairs.start, every)
    on_it = (abs(pairs.distance(pairs.start, every) - reach) <= slack) & (slack < reach)
    clear = pairs.start + np.where(on_it & (parting > 0), 2 * slack / parting, 0)
    for rows, before, t, distance in pairs.candidates():
        inside = (distance <= reach[rows]) & (t >= clear[rows])
        _keep_least(first, rows[inside], t[inside], np.maximum(before, clear[rows])[inside])
    t, before = first
    if len(rows := np.flatnonzero(before < t)):
        t[rows] = bracketed_root(
            lambda x, k: pairs.distance(x, k) - reach[k.astype(int)], before[rows], t[rows], rows
        )
    return np.asarray(t)


def closest_approach(*arguments: Array) -> tuple[Array, Array]:
    return _least(StatePairs(*arguments))


def time_to_distance(*arguments: Array) -> Array:
    r1, v1, r2, v2, reach, dt, mu = arguments
    return first_entry(StatePairs(r1, v1, r2, v2, dt, mu), reach)


def closest_of_orbits(start: Array, end: Array, _: Array, *orbits: Array) -> tuple[Array, Array]:
    t, distance = _least(pairs := OrbitPairs(start, end, *orbits))
    return pairs.origin + t, distance


def entry_of_orbits(start: Array, end: Array, reach: Array, *orbits: Array) -> Array:
    pairs = OrbitPairs(start, end, *orbits)
    return np.asarray(pairs.origin + first_entry(pairs, reach))
