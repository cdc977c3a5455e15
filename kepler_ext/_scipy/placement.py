"""Position and state at a time since periapsis."""

from typing import Any, NamedTuple

import numpy as np

from .._types import Array
from .roots import sine_and_versine

# Beyond this mean anomaly, or below its inverse, the motion is its own limit to the last digit.
_FAR = 2.0**800


def _product(*factors: tuple[Any, float], shift: Any = 0) -> Array:
    """2**shift times the product of x**power, with no overflow or underflow on the way."""
    mantissa, exponent = 1.0, shift
    for x, power in factors:
        m, n = np.frexp(x)
        mantissa = mantissa * np.ldexp(m, n % 2) ** power
        exponent = exponent + (n // 2) * int(2 * power)
    return np.asarray(np.ldexp(mantissa, exponent))


class _Point(NamedTuple):
    """Coordinates in the orbit's plane, in units of q."""

    x: Array
    y: Array
    r: Array
    cosine: Array  # cos E, 1 or cosh F
    near: Any
    far: Any


def _point(t: Array, q: Array, e: Array, mu: Array, gap: Array) -> _Point:
    sign, k = np.sign(gap), np.where(gap == 0, 0.5, np.abs(gap))
    shift = np.where(e > 1, -np.frexp(e)[1], 0)  # divides a hyperbola's equation by about e
    mean = _product((t, 1), (k, 1.5), (q, -1.5), (mu, 0.5), shift=shift)
    sine, versine = sine_and_versine(
        np.clip(mean, -_FAR, _FAR),
        np.ldexp(k, shift),
        np.ldexp(e, shift),
        sign,
        np.ldexp(1.0, shift),
    )
    return _Point(
        1 - versine / k,
        np.sqrt((1 + e) / k) * sine,
        1 + e / k * versine,
        1 + sign * versine,
        near=np.abs(mean) < 1 / _FAR,
        far=(np.abs(mean) > _FAR) & (gap >= 0),
    )


def position(
    t: Array, q: Array, e: Array, mu: Array, gap: Array | None = None
) -> tuple[Array, Array]:
    """`gap` is e - 1, for a caller who knows it better than e does."""
    gap = e - 1 if gap is None else gap
    point = _point(t, q, e, mu, gap)
    far_radius = np.where(
        gap == 0,
        np.cbrt(4.5) * np.cbrt(mu) * np.cbrt(t) ** 2,
        _product((np.abs(t), 1), (mu, 0.5), (np.abs(gap), 0.5), (q, -0.5)),
    )
    near_angle = _product((t, 1), (mu, 0.5), (1 + e, 0.5), (q, -1.5))
    return (
        np.where(point.far, far_radius, q * point.r),
        np.where(point.near, near_angle, np.arctan2(point.y, point.x)),
    )


def _in_plane(t: Array, q: Array, e: Array, mu: Array, gap: Array | None) -> tuple[Any, ...]:
    """Position and velocity as complex numbers, then their units."""
    point = _point(t, q, e, mu, e - 1 if gap is None else gap)
    return (
        point.x + 1j * point.y,
        -point.y / point.r / (1 + e) + 1j * (point.cosine / point.r),
        np.where(point.far, np.nan, q),
        np.where(point.far, np.nan, _product((mu, 0.5), (1 + e, 0.5), (q, -0.5))),
    )


def state_in_plane(
    t: Array, q: Array, e: Array, mu: Array, gap: Array | None = None
) -> tuple[Array, ...]:
    """NaN where the mean anomaly is beyond 2**800."""
    r, v, length, speed = _in_plane(t, q, e, mu, gap)
    return r.real * length, r.imag * length, v.real * speed, v.imag * speed


def in_space(in_plane: Any, inc: Any, node: Any, argp: Any) -> Array:
    """From complex numbers, with periapsis along the real axis. Components come last."""
    from_node = in_plane * np.exp(1j * argp)
    level = (from_node.real + 1j * from_node.imag * np.cos(inc)) * np.exp(1j * node)
    return np.stack([level.real, level.imag, from_node.imag * np.sin(inc)], axis=-1)


def state_from_elements(
    t: Array,
    q: Array,
    e: Array,
    inc: Array,
    node: Array,
    argp: Array,
    mu: Array,
    gap: Array | None = None,
) -> tuple[Array, Array]:
    """NaN where the mean anomaly is beyond 2**800."""
    r, v, length, speed = _in_plane(t, q, e, mu, gap)
    r, v = (in_space(x, inc, node, argp) for x in (r, v))
    return r * length[:, None], v * speed[:, None]
