"""Lambert's problem by Lagrange's time equation, in the x for which 1 - x**2 = s / (2 a)."""

from typing import NamedTuple

import numpy as np

from .._types import Array
from .roots import bracketed_root, stumpff_c3

_LAST = np.nextafter(1.0, 0)
_ALIGNED = 2.0**-45  # positions this near to a degenerate case follow its convention


def length(x: Array) -> Array:
    return np.asarray(np.hypot.reduce(x, axis=-1))


def exact_cross(a: Array, b: Array) -> Array:
    """With its digits where a and b are almost parallel: products of halves are exact."""
    a1, b1 = ((x.view(np.int64) & -(2**27)).view(float) for x in (a.copy(), b.copy()))
    a2, b2 = a - a1, b - b1

    def product(i: list[int], j: list[int]) -> tuple[Array, Array]:
        rounded = a[:, i] * b[:, j]
        middle = (a1[:, i] * b1[:, j] - rounded) + a1[:, i] * b2[:, j] + a2[:, i] * b1[:, j]
        return rounded, middle + a2[:, i] * b2[:, j]

    (first, more), (second, less) = product([1, 2, 0], [2, 0, 1]), product([2, 0, 1], [1, 2, 0])
    return (first - second) + (more - less)


class _Triangle(NamedTuple):
    """In a unit of length that is a power of two. `lam` is NaN outside the domain."""

    r1: Array
    r2: Array
    normal: Array
    chord: Array
    s: Array
    lam: Array
    half_sine: Array  # sqrt(r1 r2) sin(angle / 2)
    rate: Array  # T / dt
    speed: Array  # sqrt(mu s / 2) over the unit of length


def _triangle(
    r1: Array, r2: Array, mu: Array, turns: Array, prograde: Array, pole: Array
) -> _Triangle:
    power = 2 * (np.frexp(np.abs(np.c_[r1, r2]).max(axis=1))[1] // 2)
    r1, r2 = np.ldexp(r1, -power[:, None]), np.ldexp(r2, -power[:, None])
    pole = np.ldexp(pole, -np.frexp(np.abs(pole).max(axis=1, keepdims=True))[1])
    n1, n2, chord, spin = length(r1), length(r2), length(r2 - r1), exact_cross(r1, r2)
    area, along, heading = length(spin), (r1 * r2).sum(axis=1), 2 * prograde - 1
    in_line, lean = area <= _ALIGNED * n1 * n2, (spin * pole).sum(axis=1)
    beside1, beside2 = exact_cross(r1, pole), np.cross(r2, pole)
    past_the_pole = lean < -_ALIGNED / 2 * (n1 * length(beside2) + n2 * length(beside1))
    way = np.where(in_line, 1, np.where(past_the_pole, -heading, heading))
    normal = np.where(area[:, None] > 1e-135, spin * (way / area)[:, None], 0)
    opposite, nearest = in_line & (along < 0), np.cross(beside1, r1)
    nearest[length(beside1) <= _ALIGNED * n1 * length(pole)] = np.nan
    normal[opposite] = (nearest * (heading / length(nearest))[:, None])[opposite]
    left = (spin * normal).sum(axis=1)  # of the angle, in that plane
    way, area = np.where(opposite, [np.where(left < 0, -1, 1), np.abs(left)], [way, area])
    half = np.arctan2(area, np.abs(along)) / 2
    sides = np.sqrt(n1 * n2) * np.array([np.sin(half), np.cos(half)])
    sine, cosine = np.where(along > 0, sides, sides[::-1])
    s = (n1 + n2 + chord) / 2
    valid = (np.minimum(chord, np.minimum(n1, n2)) > 2.0**-89 * (n1 + n2)) & (np.abs(heading) == 1)
    valid &= (turns % 1 == 0) & (turns < 2.0**31) & ~(in_line & (along > 0) & (turns > 0))
    lam = np.where(valid & np.isfinite(normal[:, 0]), way * cosine / s, np.nan)
    speed = np.ldexp(np.sqrt(mu) * np.sqrt(s / 2), -power // 2)
    return _Triangle(r1, r2, normal, chord, s, lam, sine, np.ldexp(2 * speed / s**2, -power), speed)


def _shape(x: Array, lam: Array, kappa: Array) -> tuple[Array, Array, Array]:
    """y, y - lam x and y + lam x."""
    y = np.hypot(np.sqrt(kappa), lam * x)
    larger = y + np.abs(lam * x)
    less, more = np.where(lam * x > 0, [kappa / larger, larger], [larger, kappa / larger])
    return y, less, more


def _time(x: Array, lam: Array, kappa: Array, turns: Array) -> Array:
    y, eta, _ = _shape(x, lam, kappa)
    w = np.sqrt(np.abs(1 - x)) * np.sqrt(1 + x) + 1e-100
    psi = np.where(x <= 1, np.arctan2(eta * w, lam + x * eta), np.arcsinh(eta * w))
    arc = np.where(
        psi < 2,
        (psi / w) ** 3 * stumpff_c3(np.where(x <= 1, psi, -psi) * psi),
        np.abs(psi / w - eta) / w / w,
    )
    rest = np.where(x > 0, kappa / (x + y), (y - x) / w / w)
    return np.asarray(
        arc + turns * np.pi / w**3 + rest * np.where(lam < 0, kappa / (1 - lam), 1 + lam)
    )


def _slope(x: Array, lam: Array, kappa: Array, turns: Array) -> Array:
    """Of T, times 1 - x**2."""
    y, eta, _ = _shape(x, lam, kappa)
    return 3 * _time(x, lam, kappa, turns) * x - 2 * (eta + lam * x * kappa) / y


def _miss(x: Array, lam: Array, kappa: Array, turns: Array, wanted: Array) -> Array:
    return np.log(_time(x, lam, kappa, turns) / wanted)


def least_time(
    r1: Array, r2: Array, mu: Array, turns: Array, prograde: Array, pole: Array
) -> Array:
    at = _triangle(r1, r2, mu, turns, prograde, pole)
    curve = at.lam, at.chord / at.s, np.maximum(turns, 1)
    return _time(bracketed_root(_slope, 0.0, 0.5, *curve), *curve) * (turns > 0) / at.rate


def _root(curve: tuple[Array, Array, Array], wanted: Array, long_period: Array) -> Array:
    lam, kappa, turns = curve
    lowest = bracketed_root(_slope, 0.0, 0.5, lam, kappa, np.maximum(turns, 1))
    inner = np.where(turns > 0, lowest, 2 + 4 / wanted)
    end = np.where((turns > 0) & (long_period == 1), _LAST, -_LAST)
    x = bracketed_root(_miss, np.minimum(inner, end), np.maximum(inner, end), *curve, wanted)
    at_least = _miss(inner, *curve, wanted)
    x = np.where((at_least >= 0) & (at_least < 1e-15), inner, x)
    return np.where(_miss(end, *curve, wanted) <= 0, end, x)


def lambert(
    r1: Array,
    r2: Array,
    dt: Array,
    mu: Array,
    turns: Array,
    prograde: Array,
    long_period: Array,
    pole: Array,
) -> tuple[Array, Array]:
    """NaN outside the domain, and where dt is below 1e-100 of sqrt(s**3 / mu)."""
    at = _triangle(r1, r2, mu, turns, prograde, pole)
    lam, kappa, wanted = at.lam, at.chord / at.s, np.minimum(dt * at.rate, 1e100)
    wanted[(wanted < 1e-100) | (long_period * (1 - long_period) != 0)] = np.nan
    x = _root((lam, kappa, turns), wanted, long_period)
    y, _, spin = _shape(x, lam, kappa)
    n1, n2, sigma = length(at.r1), length(at.r2), 2 * at.half_sine / at.chord
    rho = ((at.r1 - at.r2) * (at.r1 + at.r2)).sum(axis=1) / (n1 + n2) / at.chord
    smaller = sigma**2 / (1 + np.abs(rho))
    more, less = np.where(rho > 0, [1 + rho, smaller], [smaller, 1 - rho])

    def velocity(r: Array, radius: Array, outward: Array) -> Array:
        direction = outward[:, None] * r + (sigma * spin)[:, None] * np.cross(at.normal, r)
        return np.asarray(direction / radius[:, None] ** 2 * at.speed[:, None])

    return (
        velocity(at.r1, n1, lam * y * less - x * more),
        velocity(at.r2, n2, x * less - lam * y * more),
    )
