# What the solvers share: a cubic for the first guess, and one high-order step from it.
#
# Ellipse and hyperbola both solve k x + e excess(x) = M with k = |1 - e|. Written so, no term
# cancels near e = 1. `sign` is -1 on the ellipse and +1 on the hyperbola.

from libc.math cimport sqrt

from ..maths.arithmetic cimport Exact, exact_product, mul_add
from ..maths.cube_root cimport rough_inverse_cbrt
from ..maths.ratios cimport Ratios

# s**3 + 3 alpha s = 2 beta
cdef struct Cubic:
    double alpha
    double beta
    double weight


cdef inline double cardano_cube(double alpha, double beta) noexcept nogil:
    # z**3, where s = z - alpha / z is the root of the cubic. alpha, beta >= 0.
    return beta + sqrt(mul_add(beta, beta, alpha * alpha * alpha))


cdef inline double rough_cubic_root(double alpha, double beta, double cube) noexcept nogil:
    # To 7e-5, as 2 beta / (z**2 + alpha + alpha**2 / z**2), which does not cancel.
    cdef double w = rough_inverse_cbrt(cube)
    cdef double w2 = w * w, z = cube * w2
    return 2 * beta / mul_add(z, z, mul_add(alpha * alpha, w2, alpha))


cdef inline Cubic mikkola_cubic(double mean, double k, double e) noexcept nogil:
    # Its root is close to sin(x/3) or sinh(x/3). Mikkola (1987), Celest. Mech. 40, 329.
    cdef double weight = 1 / mul_add(4, e, 0.5)
    return Cubic(k * weight, 0.5 * mean * weight, weight)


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
    # = step, by series reversion. From a guess good to 3e-4 this leaves 2e-17.
    cdef double a2 = a * a
    cdef double fourth = a * mul_add(5, b - a2, sign * (-1 / 12.0))
    cdef double third = mul_add(2, a2, -b)
    return mul_add(step * step, mul_add(mul_add(fourth, step, third), step, -a), step)


cdef inline double kepler_step(double mean, double x, Ratios at, double k, double e,
                               double sign) noexcept nogil:
    # The root less the guess x.
    cdef double inverse_slope = 1 / mul_add(e, at.versine, k)
    cdef double bend = e * inverse_slope
    return extend_newton_step(shortfall(mean, x, at.excess, k, e) * inverse_slope,
                              0.5 * at.sine * bend,
                              mul_add(at.versine, sign * (1 / 6.0), 1 / 6.0) * bend, sign)
