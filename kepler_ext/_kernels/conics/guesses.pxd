# First guesses for Kepler's equation, with k = |1 - e|. Each pass is short, so that the processor
# can overlap its iterations.

from libc.math cimport fabs, fabsf, sqrt, sqrtf
from libc.stdint cimport uint32_t

from ..maths.arithmetic cimport (
    bits32, leading_half, mul_add, mul_add32, mul_add_real, only_if, real, select, two_to,
)
from ..maths.cube_root cimport rough_inverse_cbrt, rough_inverse_cbrt32
from ..maths.exponential cimport rough_asinh
from ..maths.polynomials cimport elliptic_starter_excess, hyperbolic_starter_deficit
from ..runtime.blocks cimport BLOCK, Column, In, Out

cdef extern from *:
    # From M / (1 + e) this large, a first guess can be made in single precision, which has twice
    # the lanes and leaves a guess whose square is exact.
    const double SMALL_MEAN "0x1p-30"  # a little under 1e-9

# Mikkola's cubic is s**3 + 3 P s = 2 Q, with P = k weight and Q = M weight / 2. Its
# root is close to sin(x/3) or sinh(x/3). Mikkola (1987), Celest. Mech. 40, 329.
cdef struct Cubics:
    float[BLOCK] mean
    float[BLOCK] e
    float[BLOCK] weight
    float[BLOCK] P
    float[BLOCK] Q
    float[BLOCK] root
    float[BLOCK] cube  # Cardano's


cdef inline real mikkola_weight(real e) noexcept nogil:
    return <real>1 / mul_add_real(<real>4, e, <real>0.5)


cdef inline real cardano_cube(real P, real Q) noexcept nogil:
    # z**3, where s = z - P / z is the root of the cubic. P, Q >= 0.
    if real is float:
        return Q + sqrtf(mul_add32(Q, Q, P * P * P))
    else:
        return Q + sqrt(mul_add(Q, Q, P * P * P))


cdef inline real rough_cubic_root(real P, real Q, real cube, real w) noexcept nogil:
    # Given w = 1 / z, as 2 Q / (z**2 + P + P**2 / z**2), which does not cancel.
    cdef real w2 = w * w, z = cube * w2
    return (Q + Q) / mul_add_real(z, z, mul_add_real(P * P, w2, P))


cdef inline bint is_small(double mean, double e) noexcept nogil:
    return fabs(mean) < mul_add(e, SMALL_MEAN, SMALL_MEAN)


cdef inline void set_cubic(Cubics* c, Py_ssize_t i, float mean, float k, float e) noexcept nogil:
    c.mean[i], c.e[i], c.weight[i] = mean, e, mikkola_weight(e)
    # The small terms keep the powers clear of underflow, which is slow.
    c.P[i] = mul_add32(k, c.weight[i], 4e-13)
    c.Q[i] = mul_add32(mean, <float>0.5 * c.weight[i], 1e-18)
    c.cube[i] = cardano_cube(c.P[i], c.Q[i])


cdef inline void cubic_roots(Cubics* c, Py_ssize_t n) noexcept nogil:
    # To 7e-5.
    for i in range(n):
        c.root[i] = rough_cubic_root(c.P[i], c.Q[i], c.cube[i], rough_inverse_cbrt32(c.cube[i]))


cdef inline bint solve_cubics(In M, In k, In e, Cubics* c, Py_ssize_t n) noexcept nogil:
    # Returns whether some row may be small, which then has no root here.
    cdef uint32_t small = 0
    cdef float mean, yes = 1, no = 0
    for i in range(n):
        mean = fabsf(<float>M[i])
        small |= bits32(yes if mean <= mul_add32(<float>e[i], 1e-9, 1e-9) else no)
        set_cubic(c, i, mean, <float>k[i], <float>e[i])
    cubic_roots(c, n)
    return small != 0


cdef inline void guess_small(In M, In k, In e, Out guess, Py_ssize_t n) noexcept nogil:
    # For the small rows, where the cubic is all of the equation. NaN if it is as good as linear,
    # because the residual could underflow there.
    cdef Column small
    cdef double weight, P, Q, cube
    for i in range(n):
        weight = mikkola_weight(e[i])
        P, Q = k[i] * weight, 0.5 * fabs(M[i]) * weight
        cube = cardano_cube(P, Q)
        small[i] = only_if(Q > two_to(-400), leading_half(
            3 * rough_cubic_root(P, Q, cube, rough_inverse_cbrt(cube))))
    for i in range(n):
        guess[i] = select(is_small(M[i], e[i]), small[i], guess[i])


cdef inline float elliptic_guess(Cubics* c, Py_ssize_t i) noexcept nogil:
    # |E| to 4e-4, for a wrapped M.
    cdef float s = c.root[i]
    s = mul_add32(-s, elliptic_starter_excess(s * s, c.e[i]), s)
    return mul_add32(c.e[i] * s, mul_add32(<float>-4 * s, s, 3), c.mean[i])  # M + e sin E


cdef inline float hyperbolic_sine(Cubics* c, Py_ssize_t i) noexcept nogil:
    # sinh(F/3)
    cdef float s = c.root[i], z = <float>1000 if s > <float>1000 else s
    z = mul_add32(z, z, 1e-12)  # keeps the powers of z clear of underflow
    return mul_add32(s, hyperbolic_starter_deficit(z, c.P[i], c.weight[i]), s)


cdef inline float hyperbolic_guess(float s) noexcept nogil:
    # |F| to 2e-4, from sinh(F/3). Below 0.01, asinh s = s to 2e-5.
    cdef float third = rough_asinh(s)
    return <float>3 * (third if s > <float>0.01 else s)


cdef inline float repelled_newton(float sinh, float mean, float inverse_e) noexcept nogil:
    # One step on sinh F + F / e = M / e, which is almost linear in sinh F.
    cdef float cosh = sqrtf(mul_add32(sinh, sinh, 1))
    return sinh - mul_add32(inverse_e, rough_asinh(sinh), sinh - mean) * cosh / (cosh + inverse_e)
