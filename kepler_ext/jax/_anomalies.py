"""The anomalies' slopes, in closed form. JAX can differentiate these again."""

from typing import Any

import jax.numpy as jnp
from jax import Array

from ._function import Function, function
from ._slopes import Slopes


def _barker(M: Any) -> Slopes:
    D = parabolic_anomaly(M)
    return Slopes([D], [[2 / (1 + D * D)]], [D])


def _parabolic_true(M: Any) -> Slopes:
    _, ((by_mean,),), defined = _barker(M)
    return Slopes([parabolic_true(M)], [[by_mean * by_mean]], defined)


def _hyperbolic(M: Any, e: Any) -> Slopes:
    F = hyperbolic_anomaly(M, e)
    e_sinh = M + F  # which keeps the digits that rounding F would cost
    inverse = 1 / (e - 1 + e_sinh * jnp.tanh(F / 2))
    return Slopes([F], [[inverse], [-e_sinh * inverse / e]], [F])


def _elliptic(M: Any, e: Any) -> Slopes:
    E = elliptic_anomaly(M, e)
    inverse = 1 / (1 - e + 2 * e * jnp.sin(E / 2) ** 2)
    return Slopes([E], [[inverse], [jnp.sin(E) * inverse]], [E])


def _true(nu: Any, anomaly: Slopes, breadth: Any) -> Slopes:
    """`breadth` is b / a."""
    _, ((by_mean,), (by_e,)), defined = anomaly
    by_anomaly = breadth * by_mean
    return Slopes([nu], [[by_anomaly * by_mean], [by_e * (by_anomaly + 1 / breadth)]], defined)


def _hyperbolic_true(M: Any, e: Any) -> Slopes:
    return _true(hyperbolic_true(M, e), _hyperbolic(M, e), jnp.sqrt(e - 1) * jnp.sqrt(e + 1))


def _elliptic_true(M: Any, e: Any) -> Slopes:
    return _true(elliptic_true(M, e), _elliptic(M, e), jnp.sqrt((1 - e) * (1 + e)))


parabolic_anomaly: Function[Array] = function("parabolic_anomaly_from_mean", _barker)
parabolic_true: Function[Array] = function("parabolic_true_from_mean", _parabolic_true)
hyperbolic_anomaly: Function[Array] = function("hyperbolic_anomaly_from_mean", _hyperbolic)
hyperbolic_true: Function[Array] = function("hyperbolic_true_from_mean", _hyperbolic_true)
elliptic_anomaly: Function[Array] = function("elliptic_anomaly_from_mean", _elliptic)
elliptic_true: Function[Array] = function("elliptic_true_from_mean", _elliptic_true)
