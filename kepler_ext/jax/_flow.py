"""Motion on a conic, in a form that JAX can differentiate to any order.

Only its derivatives are used. The root of Kepler's equation comes from the kernel, and gets its own
from the implicit function theorem. The anomaly s has dt = r ds, and beta = 2 mu / r - v**2.
"""

from typing import Any

import jax
import jax.numpy as jnp
import numpy as np
from jax.lax import stop_gradient

from ._primitive import run, varying_alike
from ._rules import root_of, ruled

_SIGNS = np.kron([[1, -1], [-1, 1]], np.ones((3, 3)))


def dot(a: Any, b: Any) -> Any:
    return (a * b).sum(-1)


def length(a: Any) -> Any:
    return jnp.sqrt(dot(a, a))


def _stumpff(order: int, z: Any) -> list[Any]:
    """That derivative of c2 and of c3."""

    def rule(values: Any, given: Any, moving: Any) -> Any:
        return ruled(values, given, rule), [x * moving[0] for x in _stumpff(order + 1, *given)]

    given = varying_alike([stop_gradient(z), jnp.full((1,) * z.ndim, order, z.dtype)])
    return ruled(run("_stumpff", *given), [z], rule)


def universal(s: Any, beta: Any) -> tuple[Any, Any, Any]:
    c2, c3 = _stumpff(0, beta * s * s)
    u3 = s * s * s * c3
    return s - beta * u3, s * s * c2, u3


def _late(s: Any, r: Any, rv: Any, beta: Any, mu: Any, dt: Any) -> Any:
    u1, u2, u3 = universal(s, beta)
    return r * u1 + rv * u2 + mu * u3 - dt


def _radius(u1: Any, u2: Any, r: Any, rv: Any, beta: Any, mu: Any) -> Any:
    return r + rv * u1 + (mu - beta * r) * u2


def _slope_of_late(s: Any, r: Any, rv: Any, beta: Any, mu: Any, _: Any) -> Any:
    u1, u2, _ = universal(s, beta)
    return _radius(u1, u2, r, rv, beta, mu)


def _lagrange(state: Any, r: Any, rv: Any, beta: Any, mu: Any, dt: Any) -> tuple[Any, ...]:
    """f, g, f_dot and g_dot. `state` is the start's two vectors, and rv is their product."""
    *_, x = run("_propagate_with_anomaly", *varying_alike(stop_gradient([*state, dt, mu])))
    s = root_of(_late, x / r, r, rv, beta, mu, dt, slope=_slope_of_late)
    u1, u2, u3 = universal(s, beta)
    radius = _radius(u1, u2, r, rv, beta, mu)
    # While gravity has done little, only the first form keeps what it has done apart from dt.
    g = jnp.where(abs(mu * u3) <= abs(dt) / 2, dt - mu * u3, r * u1 + rv * u2)
    return 1 - mu * u2 / r, g, -mu * u1 / (r * radius), 1 - mu * u2 / radius


def _outward(r: Any, v: Any, dt: Any, mu: Any) -> Any:
    radius = length(r)
    by = _lagrange((r, v), radius, dot(r, v), 2 * mu / radius - dot(v, v), mu, dt)
    f, g, f_dot, g_dot = (x[..., None] for x in by)
    return jnp.concatenate([f * r + g * v, f_dot * r + g_dot * v], -1)


def time_to_come_in(r: Any, v: Any, dt: Any, mu: Any) -> Any:
    """The part of dt before a hyperbola has come in to |M| = 4 e, or else 0. It has no slope."""
    r, v, dt, mu = stop_gradient([r, v, dt, mu])
    radius, spin, way = length(r), jnp.cross(r, v), jnp.sign(dt)
    speed = jnp.sqrt(dot(v, v) - 2 * mu / radius)
    e, e_sinh = jnp.hypot(1, length(spin) * speed / mu), -way * dot(r, v) * speed / mu
    time = (e_sinh - jnp.arcsinh(e_sinh / e) - 4 * e) * mu / speed**3
    return jnp.where(time > 0, way * jnp.minimum(time, abs(dt)), 0)


def matrix_of_two_legs(r: Any, v: Any, before: Any, after: Any, mu: Any) -> Any:
    """The 6 by 7 slopes of the state a time `after` (r, v), by that `before` it and by mu.

    On the way in from far out, f and g would lose every digit. So that leg is flown outward, and
    its matrix inverted. The matrix is symplectic, so its inverse is a transpose with some signs.
    """
    legs = jnp.stack(jnp.broadcast_arrays(-before, after))

    def nudged(nudge: Any) -> Any:
        nudge = nudge[(None,) * legs.ndim]
        return _outward(
            r[None] + nudge[..., :3], v[None] + nudge[..., 3:6], legs, mu[None] + nudge[..., 6]
        )

    back, on = jax.jacfwd(nudged)(jnp.zeros(7, r.dtype))
    swapped = jnp.roll(back[..., :6], 3, (-2, -1)).mT
    matrix = on[..., :6] @ (swapped * _SIGNS.astype(r.dtype)[(None,) * mu.ndim])
    return jnp.concatenate([matrix, on[..., 6:] - matrix @ back[..., 6:]], -1)


def rate_of_matrix(matrix: Any, r: Any, mu: Any) -> Any:
    """How fast such a matrix changes, when the body has come to r."""
    radius, mu = length(r)[..., None, None], mu[..., None, None]
    out, moved = r[..., None] / radius, matrix[..., :3, :]
    tide = (3 * out * (out * moved).sum(-2, keepdims=True) - moved) * (mu / radius)
    pull = jnp.concatenate([tide[..., :6], tide[..., 6:] - out], -1) / radius / radius
    return jnp.concatenate([matrix[..., 3:, :], pull], -2)


def in_plane(t: Any, q: Any, e: Any, mu: Any) -> list[Any]:
    """As `state_in_plane`: the step from periapsis, in units where q and mu are 1."""
    h, circular = jnp.sqrt(1 + e), jnp.sqrt(mu / q)
    x, y, _ = jnp.eye(3, dtype=e.dtype).reshape(3, *[1] * e.ndim, 3)
    one, span = jnp.ones_like(e), t * (circular / q)
    f, g, f_dot, g_dot = _lagrange((x, h[..., None] * y), one, 0 * one, 1 - e, one, span)
    return [q * f, q * h * g, circular * f_dot, circular * h * g_dot]
