# Formulas and domains that hold on more than one conic.
#
# `gap` is e - 1. An orbit that knows its energy knows that more exactly than e can hold it.

from libc.math cimport fabs, sqrt

from ..maths.arithmetic cimport EPSILON, LARGEST, bits, finite, from_bits, mul_add, positive, select
from ..maths.trigonometry cimport PI, Direction
from ..runtime.blocks cimport In, Out


cdef inline bint is_ellipse(double e) noexcept nogil:
    return (e >= 0) & (e < 1)


cdef inline bint is_hyperbola(double e) noexcept nogil:
    return (e > 1) & (e <= LARGEST)


cdef inline bint is_conic(double e) noexcept nogil:
    return (e >= 0) & (e <= LARGEST)


cdef inline double sign_of(double gap) noexcept nogil:
    # -1 on an ellipse and +1 on a hyperbola; 0 on the parabola, and for NaN.
    return select(gap > 0, 1.0, 0.0) - select(gap < 0, 1.0, 0.0)


cdef inline bint valid_orbit(double q, double e, double mu, double gap) noexcept nogil:
    return positive(q) & is_conic(e) & positive(mu) & finite(gap)


cdef inline void gaps_of(In e, Out gap, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        gap[i] = e[i] - 1


cdef inline double periapsis_ratio(double gap) noexcept nogil:
    # k = q / a. On the parabola, a = 2 q makes the mean motion that of Barker's equation.
    # Written so, the compiler does not give the parabola a branch of its own.
    return from_bits(bits(fabs(gap)) | bits(select(gap == 0, 0.5, 0.0)))


cdef inline double mean_speed(double inverse_a, double mu) noexcept nogil:
    return sqrt(mu * inverse_a)


cdef inline double mean_motion(double inverse_a, double mu) noexcept nogil:
    return inverse_a * mean_speed(inverse_a, mu)


cdef inline double slope_of(double e, double gap) noexcept nogil:
    # Of the asymptote: sqrt(e**2 - 1). NaN on an ellipse.
    return sqrt(gap) * sqrt(1 + e)


cdef inline double period_of(double c3, double mu) noexcept nogil:
    # NaN on an open orbit.
    return 2 * PI * (mu / -c3) / sqrt(-c3)


cdef inline double radius_ratio(double versine, double k, double e) noexcept nogil:
    # r / a = 1 - e cos E, or e cosh F - 1, which is also dM/dx. With cos E = 1 - versine and
    # cosh F = 1 + versine both are |1 - e| + e versine, which does not cancel near periapsis.
    return mul_add(e, versine, k)


cdef inline double conic_denominator(Direction half, double e, double gap) noexcept nogil:
    # Half the denominator of r = q (1 + e) / (1 + e cos nu). Near e = 1 and nu = pi that cancels,
    # so with c and s of the half angle it is taken as (1 + e) c**2 - (e - 1) s**2.
    return mul_add(0.5 * (1 + e), half.cos * half.cos, -0.5 * gap * (half.sin * half.sin))


cdef inline bint reachable(Direction half, double e, double gap) noexcept nogil:
    # Whether the orbit has a point at this true anomaly. The margin is the rounding of the
    # denominator and of nu itself, so the double nearest an asymptote counts as on it.
    cdef double c = fabs(half.cos)
    cdef double margin = 0.5 * EPSILON * c * (1 + 4 * c) * (1 + e)
    return (gap < 0) | (conic_denominator(half, e, gap) > margin)
