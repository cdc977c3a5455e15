# What the solvers share: one high-order step from a first guess.
#
# Kepler's equation is M = E - e sin E on the ellipse, and M = e sinh F - F on the hyperbola. Near
# e = 1 the two terms almost cancel. So add and subtract e times the anomaly:
#
#     M = (1 - e) E + e (E - sin E),    M = (e - 1) F + e (sinh F - F).
#
# Both are M = k x + e excess(x), with k = |1 - e|, and no term cancels. The slope dM/dx is
# k + e versine(x). `sign` is -1 on the ellipse and +1 on the hyperbola.

from ..maths.arithmetic cimport Exact, exact_product, mul_add
from ..maths.ratios cimport Ratios


cdef inline double mean_anomaly(double x, double excess, double k, double e) noexcept nogil:
    return mul_add(e, excess, k * x)


cdef inline double shortfall(double mean, double x, double excess, double k,
                             double e) noexcept nogil:
    # mean - mean_anomaly(x), without the rounding of k x, which alone would cost an ulp.
    cdef Exact linear = exact_product(k, x)
    return mul_add(-e, excess, mean - linear.rounded) - linear.error


cdef inline double extend_newton_step(double step, double a, double b,
                                      double sign) noexcept nogil:
    # Newton's step carried to fifth order: the d with d + a d**2 + b d**3 + sign a d**4 / 12
    # = step, by series reversion. It drops (14 a**4 - 21 a**2 b + 3 b**2 + a**2 / 2 + b / 20)
    # step**5 at the most, which is 2e-17 of the root from a guess that is good to 3e-4.
    cdef double a2 = a * a
    cdef double fourth = a * mul_add(5, b - a2, sign * (-1 / 12.0))
    cdef double third = mul_add(2, a2, -b)
    return mul_add(step * step, mul_add(mul_add(fourth, step, third), step, -a), step)


cdef inline double kepler_step(double mean, double x, Ratios at, double k, double e,
                               double sign) noexcept nogil:
    # The root less the guess x. Newton's step is shortfall / slope. The next two derivatives of M
    # are e sine and e cosine, which give a and b by Taylor's series.
    cdef double inverse_slope = 1 / mul_add(e, at.versine, k)
    cdef double e_per_slope = e * inverse_slope
    return extend_newton_step(shortfall(mean, x, at.excess, k, e) * inverse_slope,
                              0.5 * at.sine * e_per_slope,
                              mul_add(at.versine, sign * (1 / 6.0), 1 / 6.0) * e_per_slope, sign)
