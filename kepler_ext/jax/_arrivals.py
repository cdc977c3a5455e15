"""The slopes of when a body gets there, and of a flyby.

A time undoes `position`. If that gives x at t, then a change of the orbit moves t by -dx / (dx/dt).
"""

from typing import Any

import jax
import jax.numpy as jnp
from jax import Array

from .._types import Flyby
from ._flow import dot, length
from ._function import Function, function
from ._primitive import run
from ._rules import root_of
from ._slopes import Slopes, slopes_of
from ._states import position

_SLOPES_OF_POSITION = slopes_of(position, 1, 1, 1, 1)


def _at_true(nu: Any, q: Any, e: Any, mu: Any) -> Slopes:
    # Near e = 1, whole turns would cost the time the digits that tell where the body is.
    turns = jnp.where(e < 1, jnp.round(nu / (2 * jnp.pi)), 0)
    t, near = (time_from_true(x, q, e, mu) for x in (nu, nu - 2 * jnp.pi * turns))
    (_, rate), _, (_, by_e), _ = _SLOPES_OF_POSITION(near, q, e, mu)
    by_e = jnp.where(turns == 0, 0, 1.5 * (t - near) / (1 - e)) - by_e / rate
    return Slopes([t], [[1 / rate], [1.5 * t / q], [by_e], [-0.5 * t / mu]], [t])


def _at_radius(r: Any, q: Any, e: Any, mu: Any) -> Slopes:
    t = time_from_radius(r, q, e, mu)
    (rate, _), (by_q, _), (by_e, _), _ = _SLOPES_OF_POSITION(t, q, e, mu)
    # At an apsis the slope is infinite, and within rounding of one it has no digits.
    is_between = (r > q * (1 + 1e-14)) & (r * (1 - e) < q * (1 + e) * (1 - 1e-14))
    by = [[1 / rate], [-by_q / rate], [-by_e / rate], [-0.5 * t / mu]]
    return Slopes([t], by, [jnp.where(is_between, t, jnp.nan)])


def _too_straight(q_over_mu: Any, first2: Any, second2: Any, cotangent: Any) -> Any:
    """As `_kernels/encounters/patching.pyx` has it, for the squares of the two speeds."""
    gap1, gap2 = q_over_mu * first2, q_over_mu * second2
    slope1, slope2 = jnp.sqrt(gap1 * (2 + gap1)), jnp.sqrt(gap2 * (2 + gap2))
    return (slope1 * (1 + gap2) + slope2 * (1 + gap1)) / (2 + gap1 + gap2) - cotangent


def _patched(incoming: Any, outgoing: Any, mu: Any) -> list[Any]:
    q, _ = run("flyby", *jax.lax.stop_gradient([incoming, outgoing, mu]))
    first2, second2 = dot(incoming, incoming), dot(outgoing, outgoing)
    a, b = (x / length(x)[..., None] for x in (incoming, outgoing))
    root = root_of(_too_straight, q / mu, first2, second2, length(a + b) / length(a - b))
    speeds = jnp.sqrt(first2 + 2 / root) + jnp.sqrt(second2 + 2 / root)
    return [root * mu, dot(outgoing - incoming, outgoing + incoming) / speeds]


def _flyby(*row: Any) -> Slopes:
    q, _ = found = run("flyby", *row)
    return Slopes(found, _SLOPES_OF_FLYBY(*row), [q, q])


_SLOPES_OF_FLYBY = slopes_of(_patched, 3, 3, 1)
time_from_true: Function[Array] = function("time_from_true", _at_true)
time_from_radius: Function[Array] = function("time_from_radius", _at_radius)
flyby: Function[Flyby] = function("flyby", _flyby, _SLOPES_OF_FLYBY)
