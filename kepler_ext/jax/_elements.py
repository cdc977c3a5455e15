"""The slopes of the elements, from the textbook's formulas for them."""

from typing import Any

import jax
import jax.numpy as jnp

from .._types import Elements
from ._flow import dot, length, universal
from ._function import Function, function
from ._primitive import run
from ._rules import root_of
from ._slopes import Slopes, slopes_of


def _miss(s: Any, beta: Any, rv: Any, slope: Any) -> Any:
    """Zero at the anomaly s since periapsis. There r . v is mu e u1, and mu - beta r its slope."""
    u1, u2, _ = universal(s, beta)
    return slope * u1 - rv * (1 - beta * u2)


def _since_periapsis(r: Any, v: Any, mu: Any, q: Any, mu_e: Any) -> Any:
    t, *_ = run("elements_from_state", *jax.lax.stop_gradient([r, v, mu]))
    radius, rv = length(r), dot(r, v)
    beta = 2 * mu / radius - dot(v, v)
    s, slope = (beta * t + rv) / mu, mu - beta * radius
    u1, _, u3 = universal(root_of(_miss, s, beta, rv, slope), beta)
    # Kepler's equation cancels only near the parabola, so it serves wherever r > |a| / 2.
    w = jnp.sqrt(abs(beta))
    E, F = jnp.arctan2(rv * w, slope), jnp.arcsinh(rv * w / mu_e)
    E += 2 * jnp.pi * jnp.round((w * s - E) / (2 * jnp.pi))  # on the same side of apoapsis as t
    by_kepler = (mu * jnp.where(beta > 0, E, F) / w - rv) / beta
    return jnp.where(abs(beta) * radius > mu / 2, by_kepler, q * u1 + mu * u3)


def _formulas(r: Any, v: Any, mu: Any) -> list[Any]:
    spin, radius = jnp.cross(r, v), length(r)
    h, across, along = length(spin), spin[..., 0], -spin[..., 1]
    # These are mu times e cos nu, e sin nu and e. Over mu, their slopes by mu would cancel.
    x, y = h * h / radius - mu, dot(r, v) * h / radius
    mu_e = jnp.sqrt(x * x + y * y)
    # Near periapsis q is all but the radius, so only the difference keeps its slopes' digits.
    above = y * y / ((mu_e + x) * (mu + mu_e))
    q = jnp.where((x > 0) & (above < 0.5), radius - radius * above, h * h / (mu + mu_e))
    latitude = jnp.arctan2(r[..., 2] * h, along * r[..., 0] + across * r[..., 1])
    return [
        _since_periapsis(r, v, mu, q, mu_e),
        q,
        mu_e / mu,
        jnp.arctan2(jnp.sqrt(across**2 + along**2), spin[..., 2]),
        jnp.arctan2(across, along),
        latitude - jnp.arctan2(y, x),
    ]


def _elements(*state: Any) -> Slopes:
    _, _, e, inc, _, _ = elements = run("elements_from_state", *state)
    of_shape = jnp.where(e < 1e-14, jnp.nan, e)  # rounding alone gives a circle a tenth of that
    of_tilt = jnp.where((inc == 0) | (inc == jnp.pi), jnp.nan, e)
    defined = [of_shape] * 3 + [of_tilt, of_tilt, of_shape + of_tilt]
    return Slopes(elements, _SLOPES(*state), defined)


_SLOPES = slopes_of(_formulas, 3, 3, 1)
elements_from_state: Function[Elements] = function("elements_from_state", _elements, _SLOPES)
