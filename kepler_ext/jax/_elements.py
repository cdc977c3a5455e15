"""The slopes of the elements, from the textbook's formulas for them."""

from typing import Any

import jax
import jax.numpy as jnp

from .._types import Elements
from ._flow import dot
from ._function import Function, function
from ._primitive import run
from ._slopes import Slopes, slopes_of
from ._states import state_in_plane


@jax.custom_jvp
def _time(t: Any, x: Any, y: Any, *orbit: Any) -> Any:
    """The t at which an orbit's q, e and mu put the body at x and y in its plane."""
    return t


@_time.defjvp
def _(given: Any, changes: Any) -> Any:
    t, (_, dx, dy, *orbit) = _time(*given), changes
    at, moved = jax.jvp(lambda *x: state_in_plane(t, *x), given[3:], tuple(orbit))
    return t, (at.vx * (dx - moved.x) + at.vy * (dy - moved.y)) / (at.vx**2 + at.vy**2)


def _formulas(r: Any, v: Any, mu: Any) -> list[Any]:
    # Where an angle has no slope, harmless numbers stand in, so that no NaN reaches the others.
    t, _, e, inc, _, _ = run("elements_from_state", *jax.lax.stop_gradient([r, v, mu]))
    spin, radius = jnp.cross(r, v), jnp.sqrt(dot(r, r))
    h, is_flat = jnp.sqrt(dot(spin, spin)), (inc == 0) | (inc == jnp.pi)
    e_cos, e_sin = jnp.where(e == 0, 1, h * h / (mu * radius) - 1), dot(r, v) * h / (mu * radius)
    e = jnp.sqrt(e_cos**2 + e_sin**2)
    q, across, along = h * h / (mu * (1 + e)), jnp.where(is_flat, h, spin[..., 0]), -spin[..., 1]
    latitude = jnp.arctan2(
        r[..., 2] * h, jnp.where(is_flat, radius * h, along * r[..., 0] + across * r[..., 1])
    )
    return [
        _time(t, radius * e_cos / e, radius * e_sin / e, q, e, mu),
        q,
        e,
        jnp.arctan2(jnp.sqrt(across**2 + along**2), spin[..., 2]),
        jnp.arctan2(across, along),
        latitude - jnp.arctan2(e_sin, e_cos),
    ]


def _elements(*state: Any) -> Slopes:
    _, _, e, inc, _, _ = elements = run("elements_from_state", *state)
    of_shape, of_tilt = (
        jnp.where(e == 0, jnp.nan, e),
        jnp.where((inc == 0) | (inc == jnp.pi), jnp.nan, e),
    )
    defined = [of_shape] * 3 + [of_tilt, of_tilt, of_shape + of_tilt]
    return Slopes(elements, _SLOPES(*state), defined)


_SLOPES = slopes_of(_formulas, 3, 3, 1)
elements_from_state: Function[Elements] = function("elements_from_state", _elements, _SLOPES)
