# Formulas and domains that hold on more than one conic.

from libc.math cimport fabs, sqrt

from ..maths.arithmetic cimport EPSILON, LARGEST, mul_add, select
from ..maths.trigonometry cimport Direction


cdef inline bint is_ellipse(double e) noexcept nogil:
    return (e >= 0) & (e < 1)


cdef inline bint is_hyperbola(double e) noexcept nogil:
    return (e > 1) & (e <= LARGEST)


cdef inline bint is_conic(double e) noexcept nogil:
    return (e >= 0) & (e <= LARGEST)


cdef inline double periapsis_ratio(double e) noexcept nogil:
    # k = q / a. On the parabola, a = 2 q makes the mean motion that of Barker's equation.
    return select(e == 1, 0.5, fabs(e - 1))


cdef inline double mean_motion(double inverse_a, double mu) noexcept nogil:
    return inverse_a * sqrt(mu * inverse_a)


cdef inline double radius_ratio(double versine, double k, double e) noexcept nogil:
    # r / a, which is also dM/dx.
    return mul_add(e, versine, k)


cdef inline double conic_denominator(Direction half, double e) noexcept nogil:
    # (1 + e cos nu) / 2, from the half angle so that it keeps its digits near e = 1.
    return mul_add(0.5 * (1 + e), half.cos * half.cos, 0.5 * (1 - e) * (half.sin * half.sin))


cdef inline bint reachable(Direction half, double e) noexcept nogil:
    # Whether the orbit has a point at this true anomaly. The margin is the rounding of the
    # denominator and of nu itself, so the double nearest an asymptote counts as on it.
    cdef double c = fabs(half.cos)
    return (e < 1) | (conic_denominator(half, e) > 0.5 * EPSILON * c * (1 + 4 * c) * (1 + e))
