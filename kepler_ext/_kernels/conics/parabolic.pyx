"""The parabola: Barker's equation M = D/2 + D**3/6, with D = tan(nu/2).

It is the cubic D**3 + 3 D = 6 M. Putting D = z - 1/z turns that into z**3 - 1/z**3 = 6 M, a
quadratic in z**3, whose root is z**3 = 3 M + sqrt(9 M**2 + 1). That is Cardano's solution.

Domain: every finite M and D; nu short of the asymptote at pi.
Method: Cardano's root with a rough cube root, then one Newton step of fifth order.
Error: within 2 ulp, and flat in M. The worst seen, in docs/accuracy.md, is at M = -8.7e9.
"""

from libc.math cimport NAN, copysign, fabs, fabsf, sqrtf

from ..maths.arithmetic cimport finite, leading_half, mul_add, mul_add32, only_if, positive, two_to
from ..maths.cube_root cimport cube_root, rough_inverse_cbrt32
from ..maths.trigonometry cimport Direction, angle, direction
from ..runtime.blocks cimport BLOCK, Column, In, Out, next_nan
from .geometry cimport reachable
from .solving cimport extend_newton_step
from .timing cimport TO_MEAN, TO_TIME, Conversion, convert_time
from .turns cimport wrap


cdef inline float first_guess(float mean) noexcept nogil:
    # D = z - 1/z with z**3 = 3 M + sqrt(9 M**2 + 1), to 7e-5; not finite from M = 2**62 on.
    # Single precision has twice the lanes, and leaves a guess whose square is exact.
    cdef float triple = 3 * mean, small = mean + mean
    cdef float cube = triple + sqrtf(mul_add32(triple, triple, 1))
    cdef float inverse_z = rough_inverse_cbrt32(cube)
    cdef float root = mul_add32(cube, inverse_z, -1) * inverse_z
    return small if mean < <float>0.01 else root  # near 0 the difference would cancel


cdef inline double polish(double mean, double guess) noexcept nogil:
    # Newton's step is (M - D/2 - D**3/6) / (1/2 + D**2/2) = (2 M - D - D**3/3) / (1 + D**2). The
    # guess has so few bits that its square is exact.
    cdef double square = guess * guess
    cdef double inverse_slope = 1 / (1 + square)
    cdef double step = mul_add(square * guess, -1 / 3.0, 2 * mean - guess) * inverse_slope
    return guess + extend_newton_step(step, guess * inverse_slope, inverse_slope * (1 / 3.0), 0)


cdef double huge_anomaly(double mean) noexcept nogil:
    if not finite(mean):
        return NAN
    if mean > two_to(500):  # D**3 = 6 M to the last digit, so scale it away from overflow
        return two_to(100) * huge_anomaly(mean * two_to(-300))
    return polish(mean, leading_half(cube_root(6 * mean)))


cdef void anomaly_from_mean(In M, Out D, Py_ssize_t n) noexcept nogil:
    cdef float[BLOCK] guess
    for i in range(n):  # a loop with no doubles in it gets twice the lanes from any compiler
        guess[i] = <float>M[i]
    for i in range(n):
        guess[i] = first_guess(fabsf(guess[i]))
    for i in range(n):
        D[i] = copysign(polish(fabs(M[i]), guess[i]), M[i])
    i = next_nan(D, 0, n)
    while i < n:
        D[i] = copysign(huge_anomaly(fabs(M[i])), M[i])
        i = next_nan(D, i + 1, n)


cdef void mean_from_anomaly(In D, Out M, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        M[i] = only_if(finite(D[i]), D[i] * mul_add(D[i] * (1 / 6.0), D[i], 0.5))


cdef void true_from_anomaly(In D, Out nu, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        nu[i] = only_if(finite(D[i]), 2 * angle(D[i], 1))


cdef void anomaly_from_true(In nu, Out D, Py_ssize_t n) noexcept nogil:
    cdef Direction half
    wrap(nu, D, n)
    for i in range(n):
        half = direction(0.5 * D[i])
        D[i] = only_if(reachable(half, 1, 0), half.sin / half.cos)


cdef void true_from_mean(In M, Out nu, Py_ssize_t n) noexcept nogil:
    cdef Column D
    anomaly_from_mean(M, D, n)
    true_from_anomaly(D, nu, n)


cdef void mean_from_true(In nu, Out M, Py_ssize_t n) noexcept nogil:
    cdef Column D
    anomaly_from_true(nu, D, n)
    mean_from_anomaly(D, M, n)


cdef void time_or_mean(Conversion way, In x, In h, In mu, Out result, Py_ssize_t n) noexcept nogil:
    cdef Column e
    for i in range(n):
        e[i] = 1
    convert_time(way, 0, x, h, e, mu, result, n)


cdef void mean_from_time(In t, In h, In mu, Out M, Py_ssize_t n) noexcept nogil:
    time_or_mean(TO_MEAN, t, h, mu, M, n)


cdef void time_from_mean(In M, In h, In mu, Out t, Py_ssize_t n) noexcept nogil:
    time_or_mean(TO_TIME, M, h, mu, t, n)


cdef void radius(In D, In q, Out r, Py_ssize_t n) noexcept nogil:
    # r = 2 q / (1 + cos nu) = q (1 + D**2), which keeps its digits as nu nears pi.
    for i in range(n):
        r[i] = only_if(finite(D[i]) & positive(q[i]), mul_add(q[i] * D[i], D[i], q[i]))
