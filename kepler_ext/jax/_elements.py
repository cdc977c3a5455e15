"""The slopes of the elements, from the textbook's formulas for them."""

from typing import Any

import jax
import jax.numpy as jnp

from .._types import Elements
from ._flow import dot, length
from ._function import Function, function
from ._primitive import run
from ._rules import root_of
from ._slopes import Slopes, slopes_of
from ._states import state_in_plane


def _ahead(t: Any, x: Any, y: Any, *orbit: Any) -> Any:
    """Zero at the t at which an orbit's q, e and mu put the body at x and y in its plane."""
    at = state_in_plane(t, *orbit)
    return at.vx * (at.x - x) + at.vy * (at.y - y)


def _formulas(r: Any, v: Any, mu: Any) -> list[Any]:
    t, *_ = run("elements_from_state", *jax.lax.stop_gradient([r, v, mu]))
    spin, radius = jnp.cross(r, v), length(r)
    h, across, along = length(spin), spin[..., 0], -spin[..., 1]
    e_cos, e_sin = h * h / (mu * radius) - 1, dot(r, v) * h / (mu * radius)
    e = jnp.sqrt(e_cos**2 + e_sin**2)
    q = h * h / (mu * (1 + e))
    latitude = jnp.arctan2(r[..., 2] * h, along * r[..., 0] + across * r[..., 1])
    return [
        root_of(_ahead, t, radius * e_cos / e, radius * e_sin / e, q, e, mu),
        q,
        e,
        jnp.arctan2(jnp.sqrt(across**2 + along**2), spin[..., 2]),
        jnp.arctan2(across, along),
        latitude - jnp.arctan2(e_sin, e_cos),
    ]


def _elements(*state: Any) -> Slopes:
    _, _, e, inc, _, _ = elements = run("elements_from_state", *state)
    of_shape = jnp.where(e < 1e-14, jnp.nan, e)  # rounding alone gives a circle a tenth of that
    of_tilt = jnp.where((inc == 0) | (inc == jnp.pi), jnp.nan, e)
    defined = [of_shape] * 3 + [of_tilt, of_tilt, of_shape + of_tilt]
    return Slopes(elements, _SLOPES(*state), defined)


_SLOPES = slopes_of(_formulas, 3, 3, 1)
elements_from_state: Function[Elements] = function("elements_from_state", _elements, _SLOPES)
