"""Kepler's equation on every conic, k x + e x**3 c3(-sign x**2) = M, by a bracketing root finder.

`sign` is -1 on an ellipse, 0 on the parabola and 1 on a hyperbola.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from .._stopping import leave_if_stopped
from .._types import Array

_C3 = [(-1) ** n / math.factorial(2 * n + 3) for n in reversed(range(14))]


def bracketed_root(residual: Callable[..., Array], low: Any, high: Any, *args: Any) -> Array:
    """NaN where the bracket fails."""
    from scipy.optimize.elementwise import find_root  # slow to import, and seldom needed

    leave_if_stopped()
    tolerances = {"xatol": 0.0, "xrtol": 2 * np.finfo(float).eps, "fatol": 0.0, "frtol": 0.0}
    result = find_root(residual, (low, high), args=args, tolerances=tolerances)
    return np.where(result.success, result.x, np.nan)


def stumpff_c3(z: Array) -> Array:
    """(w - sin w) / w**3 with z = w**2, of either sign."""
    w = np.sqrt(np.abs(z))
    closed = np.where(z > 0, w - np.sin(w), np.sinh(w) - w) / (w * np.abs(z))
    return np.where(np.abs(z) < 6, np.polyval(_C3, z), closed)


def stumpff_c2(z: Array) -> Array:
    """(1 - cos w) / w**2 with z = w**2, of either sign."""
    half = np.sqrt(np.abs(z)) / 2
    return np.where(half > 0, (np.where(z > 0, np.sin(half), np.sinh(half)) / half) ** 2, 1) / 2


def wrap(x: Array) -> Array:
    """x less its whole turns. The sine and cosine reduce any argument exactly."""
    return np.where(np.abs(x) <= np.pi, x, np.arctan2(np.sin(x), np.cos(x)))


def mean_anomaly(x: Array, k: Array, e: Array, sign: Any, less: Any = 0.0) -> Array:
    return np.asarray((k * x - less) + (e * x) * (x * x * stumpff_c3(-sign * x * x)))


def _residual(x: Array, mean: Array, k: Array, e: Array, sign: Array, unit: Array) -> Array:
    # Far out on a hyperbola, the inverted equation cannot overflow.
    far = x - np.arcsinh((mean + unit * x) / e)
    return np.where((sign > 0) & (mean > 8 * e), far, mean_anomaly(x, k, e, sign, mean) / mean)


def anomaly(mean: Array, k: Array, e: Array, sign: Any, unit: Any = 1.0) -> Array:
    """The root, for a wrapped M on an ellipse. M, k and e may all be multiplied by `unit`."""
    m, k, e, sign, unit = np.broadcast_arrays(np.abs(mean), k, e, sign, unit)
    m, k, e, unit = (np.where(m > 1e300, x / 4, x) for x in (m, k, e, unit))
    # Each term alone reaches M no sooner than both together, and at most four times later.
    cubic = np.cbrt(np.where(sign < 0, 12, 6)) * np.cbrt(m) / np.cbrt(e)
    high = np.fmin(m / k, cubic)
    high = np.where(sign > 0, np.fmin(high, np.arcsinh((m + unit * high) / e)), high)
    high = np.where(sign < 0, np.fmin(high, 3.2), high)
    x = m / k
    curved = ~(x < 2.0**-300)
    if curved.any():
        rows = (a[curved] for a in (m, k, e, sign, unit))
        x[curved] = bracketed_root(_residual, high[curved] / 4, high[curved] * (1 + 1e-9), *rows)
    return np.asarray(np.copysign(x, mean))


def sine_and_versine(
    mean: Array, k: Array, e: Array, sign: Array, unit: Any = 1.0
) -> tuple[Array, Array]:
    """sin and 1 - cos of the root, or their counterparts on an open orbit."""
    x = anomaly(np.where(sign < 0, wrap(mean), mean), k, e, sign, unit)
    sinh = (mean + unit * x) / e  # the sinh of a rounded x would be x ulp off
    sine = np.select([sign < 0, sign > 0], [np.sin(x), sinh], x)
    versine = np.select(
        [sign < 0, sign > 0],
        [2 * np.sin(x / 2) ** 2, sinh * (sinh / (1 + np.hypot(1, sinh)))],
        x * x / 2,
    )
    return sine, versine
