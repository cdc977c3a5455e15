"""Run this file to write the kernels' polynomials.pxd. Needs mpmath."""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
from mpmath import mp, mpf
from numpy.typing import NDArray
from scipy.optimize import least_squares

Array = NDArray[np.float64]
TARGET = Path(__file__).parents[1] / "kepler_ext/_kernels/maths/polynomials.pxd"
HEADER = """\
# Written by building/fit_polynomials.py: change that, not this.

from .arithmetic cimport mul_add, mul_add32
"""
mp.dps = 80


def stumpff(order: int) -> Callable[[int], mpf]:
    return lambda k: (-1) ** k / mp.factorial(2 * k + order)


# name, what it stands for, k-th Taylor coefficient, interval, terms
SERIES = [
    ("stumpff_c2", "(1 - cos x) / x**2 with z = x**2", stumpff(2), (-2.5, 2.5), 11),
    ("stumpff_c3", "(x - sin x) / x**3 with z = x**2", stumpff(3), (-2.5, 2.5), 10),
    ("quadrant_c2", "c2 up to a right angle", stumpff(2), (0, 2.47), 9),
    ("quadrant_c3", "c3 up to a right angle", stumpff(3), (0, 2.47), 9),
    ("octave_c2", "c2 for real exponents up to ln 2", stumpff(2), (-0.481, 0), 7),
    ("octave_c3", "c3 for real exponents up to ln 2", stumpff(3), (-0.481, 0), 7),
    ("secular_c", "3 c5 - c4", lambda k: 3 * stumpff(5)(k) - stumpff(4)(k), (-2.5, 2.5), 9),
    (
        "atan_tail",
        "(x - atan x) / x**3 with z = x**2",
        lambda k: mpf(-1) ** k / (2 * k + 3),
        (0, 0.25),
        13,
    ),
    (
        "atanh_tail",
        "2 (atanh x - x) / x**3 with z = x**2",
        lambda k: mpf(2) / (2 * k + 3),
        (0, 0.0295),
        7,
    ),
]
# A polynomial's error has one sign at a given argument, so an integrator's energy would drift by
# it, however far below an ulp it is. So many leading coefficients are kept as two doubles.
WIDE = {"stumpff_c2": 2, "stumpff_c3": 2, "quadrant_c2": 2, "quadrant_c3": 1, "octave_c3": 1}


def horner(coefficients: Sequence[float], power: str, name: str) -> list[str]:
    lines = [f"cdef double {name} = {coefficients[-1]!r}"]
    return lines + [f"{name} = mul_add({name}, {power}, {c!r})" for c in coefficients[-2::-1]]


def fit(
    taylor: Callable[[int], mpf], span: tuple[float, float], terms: int, wide: int
) -> tuple[list[mpf], float]:
    """The coefficients, and their relative error. The first is exact, so small arguments are.

    They are rounded one by one, and those that are left are fitted again to make up for it.
    """
    nodes = [mpf(sum(span)) / 2 + (span[1] - span[0]) / 2 * mp.cospi(k / 59) for k in range(60)]
    left = [mp.polyval([taylor(k) for k in range(80, -1, -1)], z) for z in nodes]
    coefficients = []
    for k in range(terms):
        powers = mp.matrix([[z**j for j in range(k, terms)] for z in nodes])
        best = mp.lu_solve(powers, left)[0] if k else taylor(0)
        coefficients.append(best if k < wide else mpf(float(best)))
        left = [y - coefficients[k] * z**k for y, z in zip(left, nodes, strict=True)]
    return coefficients, float(max(map(abs, left)) / abs(taylor(0)))


def series(
    name: str, meaning: str, taylor: Callable[[int], mpf], span: tuple[float, float], terms: int
) -> str:
    fitted, relative = fit(taylor, span, terms, WIDE.get(name, 0))
    coefficients, added = [float(c) for c in fitted], ["", ""]
    for k in range(2):
        if dropped := float(fitted[k] - coefficients[k]):
            added[k] = f" {'-+'[coefficients[k] > 0]} {abs(coefficients[k])!r}"
            coefficients[k] = dropped
    lines = [
        f"# {meaning}, for z in [{span[0]}, {span[1]}]. Error {relative:.0e}.",
        # Two short chains keep more of the processor busy than one long one.
        "cdef double z2 = z * z",
        *horner(coefficients[1::2], "z2", "odd"),
        *horner(coefficients[2::2], "z2", "even"),
    ]
    if added[0]:
        # Without FMA, a tail added to the larger product would always be rounded the same way.
        lines.append(f"even = mul_add(even, z2, {coefficients[0]!r})")
        lines.append(f"return mul_add(odd{added[1]}, z, even){added[0]}")
    else:
        lines.append(f"cdef double rest = mul_add(even, z, odd){added[1]}")
        lines.append(f"return mul_add(rest, z, {coefficients[0]!r})")
    return "\n    ".join([f"cdef inline double {name}(double z) noexcept nogil:", *lines])


def minimax(error: Callable[[Array], Array], start: list[float]) -> tuple[Array, float]:
    """Least squares on rising powers of the error, which tends to the least worst error."""

    def powered(c: Array, scale: float, power: int) -> Array:
        return np.asarray(np.sign(error(c)) * np.abs(error(c) / scale) ** power)

    c = np.array(start)
    for power in (1, 2, 4, 8):
        c = least_squares(powered, c, args=(np.abs(error(c)).max(), power)).x
    c = c.round(6)
    return c, np.abs(error(c)).max()


def mikkola_cubic(mean: Array, e: Array) -> tuple[Array, Array, Array]:
    weight = 1 / (4 * e + 0.5)
    P, Q = np.abs(1 - e) * weight, mean * weight / 2
    z2 = np.cbrt(Q + np.sqrt(Q**2 + P**3)) ** 2
    return 2 * Q / (z2 + P + P**2 / z2), P, weight


def elliptic_starter() -> str:
    grid = np.linspace(0.01, np.pi, 100), np.r_[0:1:41j, 1 - np.logspace(-4, -1.7, 8)]
    anomaly, e = (x.ravel() for x in np.meshgrid(*grid))
    mean = anomaly - e * np.sin(anomaly)
    s = mikkola_cubic(mean, e)[0]

    def error(c: Array) -> Array:
        better = s * (1 - s**2 * (np.polyval(c[:3], e) + s**2 * np.polyval(c[3:], e)))
        return np.asarray((mean + e * better * (3 - 4 * better**2)) / anomaly - 1)

    c, worst = minimax(error, [0, 0, 0, 0, 0, 0.07])
    return f"""\
cdef inline float elliptic_starter_excess(float z, float e) noexcept nogil:
    # The part by which the cubic's root s, z = s**2, overshoots sin(E/3). Leaves {worst:.1e} in E.
    cdef float low = mul_add32(mul_add32({c[0]:f}, e, {c[1]:f}), e, {c[2]:f})
    cdef float high = mul_add32(mul_add32({c[3]:f}, e, {c[4]:f}), e, {c[5]:f})
    return z * mul_add32(high, z, low)"""


def hyperbolic_starter() -> str:
    grid = np.geomspace(0.01, 40, 200), 1 + np.r_[0, np.logspace(-4, 3, 50)]
    anomaly, e = (x.ravel() for x in np.meshgrid(*grid))
    s, P, weight = mikkola_cubic(e * np.sinh(anomaly) - anomaly, e)
    z = np.minimum(s**2, 1e6)

    def error(c: Array) -> Array:
        below = (P + z * (1 - c[4] * weight)) * (1 + z * (c[2] + c[3] * z))
        better = s * (1 + weight * z * z * (c[0] + c[1] * z) / below)
        return np.asarray((3 * np.arcsinh(better) - anomaly) / np.minimum(anomaly, 2))

    c, worst = minimax(error, [0.075, 0.0064, 0.68, 0.038, 0.3])
    return f"""\
cdef inline float hyperbolic_starter_deficit(float z, float P, float weight) noexcept nogil:
    # The part by which the cubic's root s, z = min(s**2, 1e6), falls short of sinh(F/3).
    # Leaves {worst:.1e} of min(F, 2) in F.
    cdef float slope = mul_add32(mul_add32({-c[4]:f}, weight, 1), z, P)
    cdef float below = mul_add32(mul_add32({c[3]:f}, z, {c[2]:f}), z, 1)
    return (weight * z) * (z * mul_add32({c[1]:f}, z, {c[0]:f})) / (slope * below)"""


def lambert_shape() -> str:
    psi = np.linspace(0.02, np.pi - 1e-3, 300), np.geomspace(0.02, 25, 300)
    root = np.sqrt(1 + np.r_[np.cos(psi[0]), np.cosh(psi[1])])
    sine = np.r_[np.sin(psi[0]), np.sinh(psi[1])]
    shape = np.abs(np.concatenate(psi) - sine) * (root / sine) ** 3

    def error(c: Array) -> Array:
        return np.asarray(np.polyval([1, *c[:3]], root) / np.polyval([1, *c[3:]], root) / shape - 1)

    c, worst = minimax(error, [3, 3, 1.1, 3, 4, 4, 1])
    above = f"mul_add32(mul_add32(v + <float>{c[0]:f}, v, {c[1]:f}), v, {c[2]:f})"
    return f"""\
cdef inline float lambert_shape(float v) noexcept nogil:
    # v**3 (x - sin x) / sin(x)**3 with v**2 = 1 + cos x, for real and imaginary x. To {worst:.1e}.
    cdef float above = {above}
    cdef float below = mul_add32(mul_add32(v + <float>{c[3]:f}, v, {c[4]:f}), v, {c[5]:f})
    return above / mul_add32(below, v, {c[6]:f})"""


def rough_atan() -> str:
    x = np.linspace(0, 1, 300)
    c, worst = minimax(lambda c: x * np.polyval(c, x * x) - np.arctan(x), [0, 0, 0, 0, -0.3, 1])
    return f"""\
cdef inline float rough_atan(float x) noexcept nogil:
    # For |x| <= 1, to {worst:.1e}.
    cdef float z = x * x, z2 = z * z
    cdef float odd = mul_add32(mul_add32({c[0]:f}, z2, {c[2]:f}), z2, {c[4]:f})
    return x * mul_add32(odd, z, mul_add32(mul_add32({c[1]:f}, z2, {c[3]:f}), z2, {c[5]:f}))"""


if __name__ == "__main__":
    parts = [
        HEADER.rstrip(),
        *(series(*s) for s in SERIES),
        elliptic_starter(),
        hyperbolic_starter(),
        lambert_shape(),
        rough_atan(),
    ]
    TARGET.write_text("\n\n\n".join(parts) + "\n")
