"""A guess at the x where flight.pyx's T(x) has a given value, in single precision.

Four formulas give a first guess, each from a limit in which T is simple. Two steps of Halley's
method then improve it. With u = 1 - x**2, and T0 and T1 the times at x = 0 and x = 1:

    where                        T is about                           so the guess is
    toward x = -1                (turns + 1) pi / u**1.5 - (pi - T0)  u, by a cube root
    toward x = 1, with turns     turns pi / u**1.5 + T1               likewise
    near x = 0                   2 (sqrt(T0**2 / 4 + x**2) - x)       x = (T0**2 - T**2) / (4 T)
    on a hyperbola, T < T1       T1 + (x - 1) T'(1) T / T1            Izzo's, linear in 1 / T

A constant that is called tuned has no derivation. It decides only how many steps roots.pyx needs,
which has a bracket and its own test of convergence.
"""

from libc.math cimport fabsf, sqrt, sqrtf

from ..maths.arithmetic cimport mul_add32, select
from ..maths.cube_root cimport rough_inverse_cbrt32
from ..maths.polynomials cimport lambert_shape
from ..maths.trigonometry cimport PI
from ..runtime.blocks cimport BLOCK, Out
from .flight cimport Curve, one_plus

cdef struct RoughCurve:
    float[BLOCK] lam
    float[BLOCK] kappa
    float[BLOCK] one_plus  # 1 + lam
    float[BLOCK] whole  # turns pi
    float[BLOCK] rising
    float[BLOCK] time
    float[BLOCK] x


cdef inline float select32(bint condition, float if_true, float if_false) noexcept nogil:
    return if_true if condition else if_false


cdef inline float time_at_zero(float lam, float kappa) noexcept nogil:
    # T0 = acos(lam) + lam sqrt(kappa), without the turns. Over sqrt(kappa) it rises from pi / 2 to
    # 2, and is level at first. This cubic does the same, and its 0.26 leaves an error of 0.34%.
    cdef float size = fabsf(lam), pi = PI
    cdef float T0 = sqrtf(kappa) * mul_add32(mul_add32(-0.26, size, 2 - PI / 2 + 0.26), size * size,
                                             PI / 2)
    return select32(lam < 0, pi - T0, T0)


cdef inline float u_near_an_end(RoughCurve* c, Py_ssize_t i, float T0) noexcept nogil:
    # Or 1, if the root is near neither. On the way to x = 1, what T holds beside its whole turns
    # falls from T0 to T1. The 0.15 of that fall which is taken as still to come is tuned.
    cdef float one = 1, pi = PI, lam = c.lam[i], T = c.time[i]
    cdef float T1 = <float>(2 / 3.0) * mul_add32(-lam * lam, lam, 1)
    cdef float periods = (select32(c.rising[i] > 0, T - mul_add32(0.15, T0 - T1, T1), T + pi - T0)
                          / select32(c.rising[i] > 0, c.whole[i], c.whole[i] + pi))
    cdef float root = rough_inverse_cbrt32(periods)
    return select32(periods > one, root * root, one)


cdef inline float x_above_zero(RoughCurve* c, Py_ssize_t i, float T0, float central) noexcept nogil:
    # With no turns. T1 = 2 (1 - lam**3) / 3 and T'(1) = -2 (1 - lam**5) / 5 share a factor 1 - lam.
    cdef float one = 1, lam = c.lam[i], T = c.time[i]
    cdef float cubic = mul_add32(lam, lam, lam + one)
    cdef float quintic = mul_add32(lam * lam, lam * c.one_plus[i], cubic)
    cdef float T1 = <float>(2 / 3.0) * cubic * select32(lam > 0, c.kappa[i] / c.one_plus[i],
                                                        one - lam)
    cdef float hyperbolic = one + <float>(5 / 3.0) * cubic * (T1 - T) / (T * quintic)
    # The guess for near x = 0 is stretched, more and more, so that T1 gives x = 1.
    cdef float stretch = <float>4 * T1 / (T0 - T1) / (T0 + T1)
    return select32(T < T1, hyperbolic, central * (one + (T0 - T) / (T0 - T1) * (stretch - one)))


cdef inline float size_of_x(RoughCurve* c, Py_ssize_t i, float u, float central) noexcept nogil:
    # From the guess at u. Where `central` is the smaller, it takes over by the rule of parallel
    # resistors: 1 / x**2 = 1 / (1 - u) + weight / central**2. For neighbouring positions 1 - u
    # says little, and is kept from 0. The weight and that limit are tuned.
    cdef float one = 1, x2 = one - u, least = 0.01
    cdef float weight = <float>0.8 * select32(c.lam[i] < 0, c.one_plus[i], one) * u
    x2 = select32(c.lam[i] > <float>0.999, select32(x2 > least, x2, least), x2)
    weight = select32(c.rising[i] > 0, 0, weight)
    return sqrtf(x2 / (one + weight * x2 / mul_add32(central, central, 1e-36)))  # never 0 / 0


cdef inline void first_guess(RoughCurve* c, float* u, Py_ssize_t n) noexcept nogil:
    # To about a tenth.
    cdef float[BLOCK] T0, central
    cdef float T, size
    for i in range(n):
        T0[i] = time_at_zero(c.lam[i], c.kappa[i])
    for i in range(n):
        u[i], T = u_near_an_end(c, i, T0[i]), c.time[i] - c.whole[i]
        central[i] = (T0[i] - T) * ((T0[i] + T) / (<float>4 * T))
    for i in range(n):
        c.x[i] = x_above_zero(c, i, T0[i], central[i])
    for i in range(n):
        size = size_of_x(c, i, u[i], central[i])
        c.x[i] = select32(c.rising[i] > 0, size,
                          select32((c.whole[i] > 0) | (c.time[i] > T0[i]), -size, c.x[i]))


cdef inline void rough_halley(RoughCurve* c, Py_ssize_t n) noexcept nogil:
    # With T and its recurrence as in flight.pyx, but for a fitted (psi - sin psi) / sin(psi)**3.
    cdef float[BLOCK] y, eta, time
    cdef float one = 1, x, lam, lam_x, u, root, ratio, inverse_y, inverse, first, second, d1, d2
    cdef float miss
    cdef bint is_level
    for i in range(n):
        lam_x = c.lam[i] * c.x[i]
        y[i] = sqrtf(mul_add32(lam_x, lam_x, c.kappa[i]))
        eta[i] = (select32(lam_x > 0, c.kappa[i], y[i] - lam_x)
                  / select32(lam_x > 0, y[i] + lam_x, one))
    for i in range(n):
        root = sqrtf(mul_add32(c.x[i], eta[i], c.one_plus[i]))  # of 1 + cos psi
        ratio = eta[i] / root
        time[i] = ratio * ratio * ratio * lambert_shape(root)
    for i in range(n):
        x, u = c.x[i], (one - c.x[i]) * (one + c.x[i])
        time[i] += c.whole[i] / mul_add32(fabsf(u), sqrtf(fabsf(u)), 1e-30) + c.one_plus[i] * (
            select32(x > 0, c.kappa[i], y[i] - x) / select32(x > 0, x + y[i], u))
    for i in range(n):
        x, lam, u, inverse_y = c.x[i], c.lam[i], (one - c.x[i]) * (one + c.x[i]), one / y[i]
        # u T' = first, and u T'' = second + 5 x T'.
        first = mul_add32(<float>3 * time[i], x,
                          <float>-2 * inverse_y * mul_add32(lam * x, c.kappa[i], eta[i]))
        second = mul_add32(<float>2 * c.kappa[i] * inverse_y * inverse_y,
                           lam * lam * lam * inverse_y, <float>3 * time[i])
        # Within 0.01 of the parabola a float cannot bear two divisions by u. Then the second
        # equation gives T', with u as 0. T'' is -8 T' / 7 there at lam = 0, and a little more else.
        is_level = (fabsf(x - one) < <float>0.01) & (c.whole[i] == 0)
        inverse = one / select32(is_level, <float>-5 * x, u)
        d1 = select32(is_level, second, first) * inverse
        d2 = select32(is_level, <float>-1.2 * d1, mul_add32(<float>5 * x, d1, second) * inverse)
        miss = time[i] - c.time[i]
        c.x[i] = x - miss * d1 / mul_add32(d1, d1, <float>-0.5 * miss * d2)


cdef void guess_roots(Curve* curve, Out x, Py_ssize_t n) noexcept nogil:
    """Most come within 1e-5; a few are poor, or NaN."""
    cdef RoughCurve c
    cdef float[BLOCK] u, first
    cdef double from_u
    for i in range(n):
        c.lam[i], c.kappa[i] = <float>curve.lam[i], <float>curve.kappa[i]
        c.one_plus[i] = <float>one_plus(curve.lam[i], curve.kappa[i])
        c.whole[i], c.time[i] = <float>(curve.turns[i] * PI), <float>curve.time[i]
        c.rising[i] = <float>curve.rising[i]
    first_guess(&c, u, n)
    for i in range(n):
        first[i] = c.x[i]
    rough_halley(&c, n)
    rough_halley(&c, n)
    for i in range(n):  # a step may leave the curve, or reach where x**3 overflows a float
        c.x[i] = select32((c.x[i] > -1) & (c.x[i] < <float>1e12), c.x[i], first[i])
    for i in range(n):  # below u = 1e-3, a float's x holds u to only four digits
        from_u = (2 * curve.rising[i] - 1) * sqrt(1 - <double>u[i])
        x[i] = select(u[i] < <float>1e-3, from_u, c.x[i])
