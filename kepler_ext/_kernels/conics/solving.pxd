# What the solvers share: a cubic for the first guess, and one high-order step from it.
#
# Ellipse and hyperbola both solve k x + e excess(x) = M with k = |1 - e|. Written so, no term
# cancels near e = 1. `sign` is -1 on the ellipse and +1 on the hyperbola.

from libc.math cimport fabs, fabsf, sqrt, sqrtf
from libc.stdint cimport uint64_t

from ..maths.arithmetic cimport (
    Exact, bits, exact_product, leading_half, mul_add, mul_add32, mul_add_real, only_if, real,
    select, two_to,
)
from ..maths.cube_root cimport rough_inverse_cbrt, rough_inverse_cbrt32
from ..maths.ratios cimport Ratios
from ..runtime.blocks cimport BLOCK, Column, In, Out

cdef extern from *:
    # From M / (1 + e) this large, a first guess can be made in single precision, which has twice
    # the lanes and leaves a guess whose square is exact.
    const double SMALL_MEAN "0x1p-30"

# Mikkola's cubic is s**3 + 3 alpha s = 2 beta, with alpha = k weight and beta = M weight / 2. Its
# root is close to sin(x/3) or sinh(x/3). Mikkola (1987), Celest. Mech. 40, 329.
cdef struct Cubics:
    float[BLOCK] mean
    float[BLOCK] e
    float[BLOCK] weight
    float[BLOCK] alpha
    float[BLOCK] root


cdef inline real mikkola_weight(real e) noexcept nogil:
    return <real>1 / mul_add_real(<real>4, e, <real>0.5)


cdef inline real cardano_cube(real alpha, real beta) noexcept nogil:
    # z**3, where s = z - alpha / z is the root of the cubic. alpha, beta >= 0.
    if real is float:
        return beta + sqrtf(mul_add32(beta, beta, alpha * alpha * alpha))
    else:
        return beta + sqrt(mul_add(beta, beta, alpha * alpha * alpha))


cdef inline real rough_cubic_root(real alpha, real beta, real cube, real w) noexcept nogil:
    # Given w = 1 / z, as 2 beta / (z**2 + alpha + alpha**2 / z**2), which does not cancel.
    cdef real w2 = w * w, z = cube * w2
    return (beta + beta) / mul_add_real(z, z, mul_add_real(alpha * alpha, w2, alpha))


cdef inline bint is_small(double mean, double e) noexcept nogil:
    return fabs(mean) < mul_add(e, SMALL_MEAN, SMALL_MEAN)


cdef inline bint solve_cubics(In M, In k, In e, Cubics* c, Py_ssize_t n) noexcept nogil:
    # To 7e-5. Returns whether some row is small, which then has no root here.
    # Each pass is short, so that the processor can overlap its iterations.
    cdef float[BLOCK] beta, cube
    cdef uint64_t small = 0
    cdef Py_ssize_t i
    for i in range(n):
        small |= bits(select(is_small(M[i], e[i]), 1.0, 0.0))
        c.mean[i], c.e[i] = fabsf(<float>M[i]), <float>e[i]
        c.weight[i] = mikkola_weight(c.e[i])
        # The small terms keep the powers clear of underflow, which is slow.
        c.alpha[i] = mul_add32(<float>k[i], c.weight[i], 4e-13)
        beta[i] = mul_add32(c.mean[i], <float>0.5 * c.weight[i], 1e-18)
        cube[i] = cardano_cube(c.alpha[i], beta[i])
    for i in range(n):
        c.root[i] = rough_cubic_root(c.alpha[i], beta[i], cube[i], rough_inverse_cbrt32(cube[i]))
    return small != 0


cdef inline void guess_small(In M, In k, In e, Out guess, Py_ssize_t n) noexcept nogil:
    # For the small rows, where the cubic is all of the equation. NaN if it is as good as linear,
    # because the residual could underflow there.
    cdef Column small
    cdef double weight, alpha, beta, cube
    cdef Py_ssize_t i
    for i in range(n):
        weight = mikkola_weight(e[i])
        alpha, beta = k[i] * weight, 0.5 * fabs(M[i]) * weight
        cube = cardano_cube(alpha, beta)
        small[i] = only_if(beta > two_to(-400), leading_half(
            3 * rough_cubic_root(alpha, beta, cube, rough_inverse_cbrt(cube))))
    for i in range(n):
        guess[i] = select(is_small(M[i], e[i]), small[i], guess[i])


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
