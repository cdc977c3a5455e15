"""The three anomalies, and the true anomaly, from the mean anomaly."""

import numpy as np

from .._types import Array
from .roots import anomaly, wrap


def parabolic_anomaly(mean: Array) -> Array:
    return anomaly(mean, np.array(0.5), np.array(1.0), 0)


def hyperbolic_anomaly(mean: Array, e: Array) -> Array:
    return anomaly(mean, e - 1, e, 1)


def eccentric_anomaly(mean: Array, e: Array) -> Array:
    within = wrap(mean)
    return _with_turns(anomaly(within, 1 - e, e, -1), within, mean)


def parabolic_true(mean: Array) -> Array:
    return 2 * np.arctan(parabolic_anomaly(mean))


def hyperbolic_true(mean: Array, e: Array) -> Array:
    tangent: Array = np.sqrt((e + 1) / (e - 1)) * np.tanh(hyperbolic_anomaly(mean, e) / 2)
    return 2 * np.arctan(tangent)


def elliptic_true(mean: Array, e: Array) -> Array:
    within = wrap(mean)
    half = eccentric_anomaly(within, e) / 2
    nu = 2 * np.arctan2(np.sqrt((1 + e) / (1 - e)) * np.sin(half), np.cos(half))
    return _with_turns(nu, within, mean)


def _with_turns(x: Array, within: Array, mean: Array) -> Array:
    return np.where(within == mean, x, mean + (x - within))


def newton(M: Array, e: Array, *_: Array) -> Array:
    return hyperbolic_anomaly(M, e)
