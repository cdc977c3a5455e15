"""The slopes of places and states, from the kernels that give derivatives.

Given elements, those by mu and q need no kernel: a change of units is one of them in disguise.
JAX drops a kernel whose slopes nothing asks for. Higher derivatives all come from _flow.py.
"""

from collections.abc import Sequence
from typing import Any

import jax
import jax.numpy as jnp

from .._types import PlaneState, Position, Sighting, State
from ._flow import dot, in_plane, matrix_of_two_legs, rate_of_matrix, time_to_come_in
from ._function import Function, function
from ._primitive import run
from ._rules import Moving, of_moving, ruled
from ._slopes import Slopes, slopes_of


def _by_scaling(
    state: Sequence[Any], by_t: Sequence[Any], by_e: Sequence[Any], t: Any, q: Any, mu: Any
) -> list[Sequence[Any]]:
    # A length goes as q, a speed as sqrt(mu / q), and the clock as sqrt(q**3 / mu).
    parts = list(zip(state, by_t, (1, 1, -0.5, -0.5), (0, 0, 0.5, 0.5), strict=True))
    by_q = [(power * value - 1.5 * t * rate) / q for value, rate, power, _ in parts]
    by_mu = [(power * value + 0.5 * t * rate) / mu for value, rate, _, power in parts]
    return [by_t, by_q, by_e, by_mu]


def _plane(t: Any, q: Any, e: Any, mu: Any) -> Slopes:
    x, y, vx, vy, ax, ay, *by_e = run("_plane_with_slopes", t, q, e, mu)
    state = [x, y, vx, vy]
    return Slopes(state, _by_scaling(state, [vx, vy, ax, ay], by_e, t, q, mu), [x] * 4)


def _by_eccentricity(t: Any, q: Any, e: Any, mu: Any) -> Any:
    return jax.jvp(lambda e: in_plane(t, q, e, mu), [e], [jnp.ones_like(e)])[1]


def _smooth_plane(t: Any, q: Any, e: Any, mu: Any) -> list[Sequence[Any]]:
    x, y, vx, vy = state = state_in_plane(t, q, e, mu)
    falling = -mu / (q * (1 + e) - e * x) ** 3
    by_e = _by_eccentricity(t, q, e, mu)
    return _by_scaling(state, [vx, vy, falling * x, falling * y], by_e, t, q, mu)


def _of_a_place(radius: Any, plane: Sequence[Any], by_e: Sequence[Any], *row: Any) -> list[Any]:
    (x, y, vx, _), (x_e, y_e, _, _), (t, q, e, mu) = plane, by_e, row
    # Far out the velocity is almost radial, so its cross product with the position would cancel.
    by_t = [-e * vx, jnp.sqrt(mu) * jnp.sqrt(q * (1 + e)) / radius / radius]
    by_q = [(radius - 1.5 * t * by_t[0]) / q, -1.5 * t * by_t[1] / q]
    # The first form cancels for a large e, and the second after many turns.
    outward = jnp.where(e < 1, q - x - e * x_e, x / radius * x_e + y / radius * y_e)
    by_e = [outward, (x / radius * y_e - y / radius * x_e) / radius]
    return [by_t, by_q, by_e, [0.5 * t * z / mu for z in by_t]]


def _position(*row: Any) -> Slopes:
    place, plane = run("position", *row), run("_plane_with_slopes", *row)
    return Slopes(place, _of_a_place(place[0], plane[:4], plane[6:], *row), [plane[0]] * 2)


def _smooth_position(*row: Any) -> list[Any]:
    return _of_a_place(position(*row).radius, state_in_plane(*row), _by_eccentricity(*row), *row)


def halves(matrix: Any, columns: int | slice) -> list[Any]:
    return [matrix[..., :3, columns], matrix[..., 3:, columns]]


def _from_elements(t: Any, *rest: Any) -> Slopes:
    r, v, jacobian = run("state_with_jacobian", t, *rest)
    by = [halves(jacobian, k) for k in range(6)]
    t, twice_mu = t[..., None], 2 * rest[-1][..., None]
    by_mu = [t * by[0][0] / twice_mu, (v + t * by[0][1]) / twice_mu]
    return Slopes([r, v], [*by, by_mu], [r[..., 0]] * 2)


def _of_a_step(r: Any, v: Any, stm: Any, by_mu: Sequence[Any], mu: Any) -> list[Sequence[Any]]:
    radius = _length(r)
    falling = -mu[..., None] / radius / radius * (r / radius)
    return [halves(stm, slice(0, 3)), halves(stm, slice(3, 6)), [v, falling], by_mu]


def _propagated(*step: Any) -> Slopes:
    r, v, stm = run("propagate_with_stm", *step)
    by = _of_a_step(r, v, stm, run("_propagate_by_mu", *step)[:2], step[3])
    return Slopes([r, v], by, [r[..., 0]] * 2)


def _matrix(r: Any, v: Any, dt: Any, mu: Any) -> Any:
    first = time_to_come_in(r, v, dt, mu)
    return matrix_of_two_legs(*propagate(r, v, first, mu), first, dt - first, mu)


def _changing_matrix(values: Sequence[Any], step: Sequence[Any], moving: Moving) -> Any:
    # Far out on a hyperbola the matrix all but stands still, and its formula's slope by dt cancels.
    # So that slope comes from the variational equations.
    (matrix,), others, terms = ruled(values, step, _changing_matrix), moving.copy(), []
    if (later := others.pop(2, None)) is not None:
        terms.append(rate_of_matrix(matrix, propagate(*step).r, step[3]) * later[..., None, None])
    if others:
        formula = of_moving(_matrix, step, [*others])
        terms.append(jax.jvp(formula, [step[k] for k in others], [*others.values()])[1])
    return [matrix], [sum(terms)]


def _smooth_step(*step: Any) -> list[Sequence[Any]]:
    (matrix,) = ruled([_matrix(*jax.lax.stop_gradient(step))], step, _changing_matrix)
    r, v = propagate(*step)
    return _of_a_step(r, v, matrix, halves(matrix, 6), step[3])


def _delayed(offset: Any, v: Any, delay: Any, c: Any, by: Sequence[Any]) -> list[list[Any]]:
    """A sighting's slopes, from those of `propagate` when the light left."""
    falling = by[2][1]
    sight = offset / jnp.maximum(_length(offset), jnp.finfo(offset.dtype).tiny)
    rate = c + dot(sight, v)

    def delayed(of_r: Any, of_v: Any, reach: Any = 0) -> list[Any]:
        """From the slopes at a fixed delay, and that of how far the light has come in it."""
        end = (..., *[None] * (of_r.ndim - offset.ndim))
        later = ((sight[end] * of_r).sum(delay.ndim) - reach) / rate[end]
        each = jnp.expand_dims(later, delay.ndim)
        return [of_r - v[end] * each, of_v - falling[end] * each, later]

    across, still = jnp.broadcast_to(-jnp.eye(3, dtype=v.dtype), (*v.shape, 3)), jnp.zeros_like(v)
    return [*(delayed(*x) for x in by), delayed(across, 0 * across), delayed(still, still, delay)]


def _observed(r: Any, v: Any, dt: Any, mu: Any, observer: Any, c: Any) -> Slopes:
    offset, velocity, delay = seen = run("observe", r, v, dt, mu, observer, c)
    then = _propagated(r, v, dt - delay, mu)
    return Slopes(seen, _delayed(offset, velocity, delay, c, then.by), [then.defined[0]] * 3)


def _smooth_sighting(r: Any, v: Any, dt: Any, mu: Any, observer: Any, c: Any) -> list[list[Any]]:
    offset, velocity, delay = observe(r, v, dt, mu, observer, c)
    return _delayed(offset, velocity, delay, c, _smooth_step(r, v, dt - delay, mu))


def _length(r: Any) -> Any:
    return jnp.hypot(jnp.hypot(r[..., :1], r[..., 1:2]), r[..., 2:])


def _in_space(t: Any, q: Any, e: Any, inc: Any, node: Any, argp: Any, mu: Any) -> list[Any]:
    x, y, vx, vy = state_in_plane(t, q, e, mu)

    def turned(x: Any, y: Any, angle: Any) -> tuple[Any, Any]:
        return x * jnp.cos(angle) - y * jnp.sin(angle), x * jnp.sin(angle) + y * jnp.cos(angle)

    def in_space(x: Any, y: Any) -> Any:
        x, y = turned(x, y, argp)
        parts = *turned(x, y * jnp.cos(inc), node), y * jnp.sin(inc)
        return jnp.stack(jnp.broadcast_arrays(*parts), -1)

    return [in_space(x, y), in_space(vx, vy)]


position: Function[Position] = function("position", _position, _smooth_position)
state_in_plane: Function[PlaneState] = function("state_in_plane", _plane, _smooth_plane)
state_from_elements: Function[State] = function(
    "state_from_elements", _from_elements, slopes_of(_in_space, *[1] * 7)
)
propagate: Function[State] = function("propagate", _propagated, _smooth_step)
observe: Function[Sighting] = function("observe", _observed, _smooth_sighting)
