"""The slopes of places, states and transfers, from the kernels that give derivatives.

Given elements, those by mu and q need no kernel: a change of units is one of them in disguise.
JAX drops a kernel whose slopes nothing asks for.
"""

from typing import Any

import jax.numpy as jnp

from ._function import Slopes, function
from ._primitive import run


def _plane(t: Any, q: Any, e: Any, mu: Any) -> Slopes:
    x, y, vx, vy, ax, ay, *by_e = run("_plane_with_slopes", t, q, e, mu)
    state, by_t = [x, y, vx, vy], [vx, vy, ax, ay]
    # A length goes as q, a speed as sqrt(mu / q), and the clock as sqrt(q**3 / mu).
    parts = list(zip(state, by_t, (1, 1, -0.5, -0.5), (0, 0, 0.5, 0.5), strict=True))
    by_q = [(power * value - 1.5 * t * rate) / q for value, rate, power, _ in parts]
    by_mu = [(power * value + 0.5 * t * rate) / mu for value, rate, _, power in parts]
    return Slopes(state, [by_t, by_q, by_e, by_mu], jnp.isnan(x))


def _position(t: Any, q: Any, e: Any, mu: Any) -> Slopes:
    radius, nu = run("position", t, q, e, mu)
    x, y, vx, _, _, _, x_e, y_e, _, _ = run("_plane_with_slopes", t, q, e, mu)
    # Far out the velocity is almost radial, so its cross product with the position would cancel.
    by_t = [-e * vx, jnp.sqrt(mu) * jnp.sqrt(q * (1 + e)) / radius / radius]
    by_q = [(radius - 1.5 * t * by_t[0]) / q, -1.5 * t * by_t[1] / q]
    by_e = [q - x - e * x_e, (x / radius * y_e - y / radius * x_e) / radius]
    return Slopes([radius, nu], [by_t, by_q, by_e, [0.5 * t * z / mu for z in by_t]], jnp.isnan(x))


def _halves(matrix: Any, columns: int | slice) -> list[Any]:
    return [matrix[..., :3, columns], matrix[..., 3:, columns]]


def _from_elements(t: Any, *rest: Any) -> Slopes:
    r, v, jacobian = run("state_with_jacobian", t, *rest)
    by = [_halves(jacobian, k) for k in range(6)]
    t, twice_mu = t[..., None], 2 * rest[-1][..., None]
    by_mu = [t * by[0][0] / twice_mu, (v + t * by[0][1]) / twice_mu]
    return Slopes([r, v], [*by, by_mu], jnp.isnan(r[..., 0]))


def _propagated(start_r: Any, start_v: Any, dt: Any, mu: Any) -> Slopes:
    r, v, stm = run("propagate_with_stm", start_r, start_v, dt, mu)
    by_r, by_v = _halves(stm, slice(0, 3)), _halves(stm, slice(3, 6))
    by_mu, radius = run("_propagate_by_mu", start_r, start_v, dt, mu)[:2], _length(r)
    pull = -mu[..., None] / radius / radius * (r / radius)
    return Slopes([r, v], [by_r, by_v, [v, pull], by_mu], jnp.isnan(r[..., 0]))


def _observed(start_r: Any, start_v: Any, dt: Any, mu: Any, observer: Any, c: Any) -> Slopes:
    offset, v, delay = run("observe", start_r, start_v, dt, mu, observer, c)
    then = _propagated(start_r, start_v, dt - delay, mu)
    pull = then.by[2][1]
    sight = offset / jnp.maximum(_length(offset), jnp.finfo(offset.dtype).tiny)
    rate = c + (sight * v).sum(-1)

    def delayed(of_r: Any, of_v: Any, reach: Any = 0) -> list[Any]:
        """From the slopes at a fixed delay, and that of how far the light has come in it."""
        end = (..., *[None] * (of_r.ndim - offset.ndim))
        later = ((sight[end] * of_r).sum(delay.ndim) - reach) / rate[end]
        each = jnp.expand_dims(later, delay.ndim)
        return [of_r - v[end] * each, of_v - pull[end] * each, later]

    across, still = jnp.broadcast_to(-jnp.eye(3, dtype=v.dtype), (*v.shape, 3)), jnp.zeros_like(v)
    by = [
        *(delayed(*x) for x in then.by),
        delayed(across, 0 * across),
        delayed(still, still, delay),
    ]
    return Slopes([offset, v, delay], by, then.bad)


def _length(r: Any) -> Any:
    return jnp.hypot(jnp.hypot(r[..., :1], r[..., 1:2]), r[..., 2:])


def _transfer(r1: Any, r2: Any, dt: Any, mu: Any, *choices: Any) -> Slopes:
    v1, v2, jacobian, *by_dt = run("lambert_with_jacobian", r1, r2, dt, mu, *choices)
    by_r1, by_r2 = _halves(jacobian, slice(0, 3)), _halves(jacobian, slice(3, 6))
    by_mu = run("_lambert_by_mu", r1, r2, dt, mu, *choices)[3:]
    return Slopes([v1, v2], [by_r1, by_r2, by_dt, by_mu], jnp.isnan(v1[..., 0]))


position = function("position", _position)
state_in_plane = function("state_in_plane", _plane)
state_from_elements = function("state_from_elements", _from_elements)
propagate = function("propagate", _propagated)
observe = function("observe", _observed)
lambert = function("lambert", _transfer)
