"""The light's time of flight, by a bracketing root finder around the other references."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._types import Array
from .placement import state_from_elements
from .propagation import propagate
from .roots import bracketed_root
from .transfers import length


def _seen(
    state_at: Callable[[Array, Any], tuple[Array, Array]], t: Array, observer: Array, c: Array
) -> tuple[Array, Array, Array]:
    """`state_at` takes times, and the rows that they are for."""

    def excess(delay: Array, rows: Any) -> Array:
        rows = rows.astype(int)
        offset = state_at(t[rows] - delay, rows)[0] - observer[rows]
        return np.asarray(length(offset) / c[rows] - delay)

    every = np.arange(len(t))
    delay = excess(np.zeros(len(t)), every)
    rows = early = every[delay > 0]
    for _ in range(60):
        if len(early):
            delay[early] *= 2
            early = early[excess(delay[early], early) > 0]
    if len(rows):
        delay[rows] = bracketed_root(excess, 0 * delay[rows], delay[rows], rows)
    r, v = state_at(t - delay, every)
    return r - observer, v, delay


def observe(
    r: Array, v: Array, dt: Array, mu: Array, observer: Array, c: Array
) -> tuple[Array, Array, Array]:
    return _seen(lambda t, k: propagate(r[k], v[k], t, mu[k]), dt, observer, c)


def observe_orbit(t: Array, *rest: Array) -> tuple[Array, Array, Array]:
    *orbit, observer, c = rest
    return _seen(lambda t, k: state_from_elements(t, *(x[k] for x in orbit)), t, observer, c)
