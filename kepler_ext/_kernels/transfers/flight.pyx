"""The time of flight T as a function of x, where 1 - x**2 = s / (2 a): below 1 is an ellipse.

With u = 1 - x**2, y**2 = kappa + (lam x)**2, eta = y - lam x and sin psi = eta sqrt(u),

    T = (psi - sin psi + turns pi) / u**1.5 + (1 + lam) (y - x) / u.

Each term is positive and has a form that does not cancel, through the parabola too. The
derivatives follow by recurrence: Izzo (2015), Celest. Mech. Dyn. Astron. 121, 1.
"""

from libc.math cimport NAN, copysign, fabs, fabsf, sqrt, sqrtf

from ..maths.arithmetic cimport at_most, mul_add, mul_add32, select, two_to
from ..maths.cube_root cimport rough_inverse_cbrt32
from ..maths.exponential cimport log_one_plus
from ..maths.polynomials cimport lambert_shape, stumpff_c3
from ..maths.trigonometry cimport PI, angle
from ..runtime.blocks cimport BLOCK, Column, In, Out, any_nan

cdef struct Curves32:
    float[BLOCK] lam
    float[BLOCK] kappa
    float[BLOCK] one_plus
    float[BLOCK] whole  # turns pi
    float[BLOCK] time
    float[BLOCK] x


cdef inline float choose32(bint condition, float if_true, float if_false) noexcept nogil:
    return if_true if condition else if_false


cdef inline void first_guess(Curves32* c, float* rising, float* small_u,
                             Py_ssize_t n) noexcept nogil:
    # To about a tenth. `small_u` is u = 1 - x**2 where that is small, and otherwise 1.
    cdef float[BLOCK] middle, near
    cdef float one = 1, pi = PI, lam, T, T0, T1, ratio, w, fast, between, far2
    for i in range(n):
        # T at x = 0 is turns pi + acos(lam) + lam sqrt(kappa).
        lam = fabsf(c.lam[i])
        T0 = sqrtf(c.kappa[i]) * mul_add32(mul_add32(-0.26, lam, 0.689204), lam * lam, PI / 2)
        middle[i] = choose32(c.lam[i] < 0, pi - T0, T0)
    for i in range(n):
        # Toward x = 1 or -1, T is mostly a number of periods, pi / u**1.5 each.
        lam, T, T0 = c.lam[i], c.time[i], middle[i]
        T1 = <float>(2 / 3.0) * mul_add32(-lam * lam, lam, 1)
        ratio = (choose32(rising[i] > 0, T - mul_add32(0.15, T0 - T1, T1), T + pi - T0)
                 / choose32(rising[i] > 0, c.whole[i], c.whole[i] + pi))
        w = rough_inverse_cbrt32(ratio)
        small_u[i] = choose32(ratio > one, w * w, one)
        # Near x = 0, as it is exactly for neighbouring positions.
        T -= c.whole[i]
        near[i] = (T0 - T) * ((T0 + T) / (<float>4 * T))
    for i in range(n):
        lam, T, T0 = c.lam[i], c.time[i], middle[i]
        w = mul_add32(lam, lam, lam + one)
        T1 = <float>(2 / 3.0) * w * choose32(lam > 0, c.kappa[i] / c.one_plus[i], one - lam)
        fast = mul_add32(lam * lam, lam * c.one_plus[i], w)  # (1 - lam**5) / (1 - lam)
        fast = one + <float>(5 / 3.0) * w * (T1 - T) / (T * fast)
        # Stretched so that the parabola's time gives x = 1.
        ratio = (T0 - T) / (T0 - T1)
        between = near[i] * (one + ratio * (<float>4 * T1 / (T0 - T1) / (T0 + T1) - one))
        c.x[i] = choose32(T < T1, fast, between)
    for i in range(n):
        far2, w = one - small_u[i], choose32(c.lam[i] < 0, c.one_plus[i], one)
        far2 = choose32(c.lam[i] > <float>0.999, choose32(far2 > <float>0.01, far2, 0.01), far2)
        w = choose32(rising[i] > 0, 0, <float>0.8 * w * small_u[i])
        far2 = sqrtf(far2 / (one + w * far2 / mul_add32(near[i], near[i], 1e-36)))
        c.x[i] = choose32(rising[i] > 0, far2, choose32(
            (c.whole[i] > 0) | (c.time[i] > middle[i]), -far2, c.x[i]))


cdef inline void rough_halley(Curves32* c, Py_ssize_t n) noexcept nogil:
    cdef float[BLOCK] y, eta, time
    cdef float one = 1, x, lam, u, root, inverse, bend, d1, d2, miss
    cdef bint level
    for i in range(n):
        x = c.lam[i] * c.x[i]
        y[i] = sqrtf(mul_add32(x, x, c.kappa[i]))
        eta[i] = choose32(x > 0, c.kappa[i], y[i] - x) / choose32(x > 0, y[i] + x, one)
    for i in range(n):
        x, u = c.x[i], (one - c.x[i]) * (one + c.x[i])
        root = sqrtf(mul_add32(x, eta[i], c.one_plus[i]))  # of 1 + cos psi
        bend = eta[i] / root
        time[i] = bend * bend * bend * lambert_shape(root)
    for i in range(n):
        x, u = c.x[i], (one - c.x[i]) * (one + c.x[i])
        time[i] += c.whole[i] / mul_add32(fabsf(u), sqrtf(fabsf(u)), 1e-30) + c.one_plus[i] * (
            choose32(x > 0, c.kappa[i], y[i] - x) / choose32(x > 0, x + y[i], u))
    for i in range(n):
        x, lam, u = c.x[i], c.lam[i], (one - c.x[i]) * (one + c.x[i])
        level = (fabsf(x - one) < <float>0.01) & (c.whole[i] == 0)  # where the recurrence cancels
        inverse = one / y[i]
        bend = mul_add32(<float>2 * c.kappa[i] * inverse * inverse, lam * lam * lam * inverse,
                         <float>3 * time[i])
        miss = mul_add32(<float>3 * time[i], x,
                         <float>-2 * inverse * mul_add32(lam * x, c.kappa[i], eta[i]))
        inverse = one / choose32(level, <float>-5 * x, u)
        d1 = choose32(level, bend, miss) * inverse
        d2 = choose32(level, <float>-1.2 * d1, mul_add32(<float>5 * x, d1, bend) * inverse)
        miss = time[i] - c.time[i]
        c.x[i] = x - miss * d1 / mul_add32(d1, d1, <float>-0.5 * miss * d2)


cdef void guess_roots(Curve* curve, Out x, Py_ssize_t n) noexcept nogil:
    """In single precision. Most come within 1e-5; a few are poor, or NaN."""
    cdef Curves32 c
    cdef float[BLOCK] rising, small_u, first
    cdef double sure
    for i in range(n):
        c.lam[i], c.kappa[i] = <float>curve.lam[i], <float>curve.kappa[i]
        c.one_plus[i] = <float>one_plus(curve.lam[i], curve.kappa[i])
        c.whole[i], c.time[i] = <float>(curve.turns[i] * PI), <float>curve.time[i]
        rising[i] = <float>curve.rising[i]
    first_guess(&c, rising, small_u, n)
    for i in range(n):
        first[i] = c.x[i]
    rough_halley(&c, n)
    rough_halley(&c, n)
    for i in range(n):
        c.x[i] = choose32((c.x[i] > -1) & (c.x[i] < <float>1e12), c.x[i], first[i])
    for i in range(n):
        # So near an end of the curve, a float cannot hold x.
        sure = (2 * curve.rising[i] - 1) * sqrt(1 - <double>small_u[i])
        x[i] = select(small_u[i] < <float>1e-3, sure, c.x[i])


cdef inline void find_times(Curve* curve, In x, Out u, Out y, Out eta, Out time,
                            Py_ssize_t n) noexcept nogil:
    cdef Column w, sine, cosine, psi, open_psi
    cdef double lam_x, z, excess, above, below
    for i in range(n):
        lam_x = curve.lam[i] * x[i]
        y[i] = sqrt(mul_add(lam_x, lam_x, curve.kappa[i]))
        eta[i] = y_less(y[i], lam_x, curve.kappa[i])
        u[i] = mul_add(1 - x[i], 1 + x[i], two_to(-200))  # a parabola goes as an ellipse
        above = select(x[i] > 0, curve.kappa[i], y[i] - x[i])
        below = select(x[i] > 0, x[i] + y[i], u[i])
        time[i] = (above * select(curve.lam[i] < 0, curve.kappa[i], 1 + curve.lam[i])
                   / (below * select(curve.lam[i] < 0, 1 - curve.lam[i], 1)))
    for i in range(n):
        w[i] = sqrt(fabs(u[i]))
        sine[i], cosine[i] = eta[i] * w[i], mul_add(x[i], eta[i], curve.lam[i])
        open_psi[i] = select(u[i] < 0, NAN, 0)
    for i in range(n):
        psi[i] = angle(sine[i], cosine[i])
    if any_nan(open_psi, n):
        for i in range(n):
            open_psi[i] = log_one_plus(sine[i] + sine[i] * sine[i] / (1 + fabs(cosine[i])))
        for i in range(n):
            psi[i] += select(u[i] < 0, -psi[i], 0)
            psi[i] += select(u[i] < 0, open_psi[i], 0)
    for i in range(n):
        z = psi[i] * psi[i]
        excess = select(z < 2.5, (z * psi[i]) * stumpff_c3(copysign(z, u[i])),
                        fabs(psi[i] - sine[i]))
        time[i] += mul_add(curve.turns[i], PI, excess) / (fabs(u[i]) * w[i])


cdef inline bint is_level(double x, double turns) noexcept nogil:
    # So near the parabola, dividing by u would lose more than a series about it does.
    return (fabs(x - 1) < 1e-4) & (turns == 0)


cdef void slopes_at_the_parabola(Curve* curve, In x, Flight* out, Py_ssize_t n) noexcept nogil:
    cdef Flight far = out[0]
    cdef double lam, lam3, kappa, d1, d2, d3, dx
    cdef bint level
    for i in range(n):
        lam, kappa, dx = curve.lam[i], curve.kappa[i], x[i] - 1
        lam3, level = lam * lam * lam, is_level(x[i], curve.turns[i])
        d1 = -0.4 * mul_add(kappa, lam3, one_plus(-lam, kappa) * mul_add(lam, lam, 1 + lam))
        d2 = (6 * kappa * lam3 * lam * lam - 8 * d1) * (1 / 7.0)
        d3 = (6 * kappa * lam3 * lam * lam * (1 - 5 * lam * lam) - 15 * d2) * (1 / 9.0)
        out.d1[i] = select(level, mul_add(mul_add(0.5 * d3, dx, d2), dx, d1), far.d1[i])
        out.d2[i] = select(level, mul_add(d3, dx, d2), far.d2[i])
        out.d3[i] = select(level, d3, far.d3[i])


cdef void fly(Curve* curve, In x, Flight* out, Py_ssize_t n) noexcept nogil:
    cdef Column u, y, eta, regular
    cdef double lam, inverse, inverse_u, inverse_y, ratio, kink, end
    find_times(curve, x, u, y, eta, out.time, n)
    for i in range(n):
        lam, inverse = curve.lam[i], 1 / (u[i] * y[i])
        inverse_u, inverse_y = inverse * y[i], inverse * u[i]
        ratio = lam * inverse_y
        kink = 2 * curve.kappa[i] * (ratio * ratio * ratio)
        out.d1[i] = inverse_u * scaled_slope(out.time[i], x[i], lam, curve.kappa[i], eta[i],
                                             inverse_y)
        out.d2[i] = inverse_u * mul_add(5 * x[i], out.d1[i], mul_add(3, out.time[i], kink))
        out.d3[i] = inverse_u * mul_add(
            7 * x[i], out.d2[i], mul_add(8, out.d1[i], -3 * kink * x[i] * (ratio * ratio)))
        end = select(curve.turns[i] > 0, 1 - fabs(x[i]), 1 + x[i])
        out.reach[i] = at_most(end, mul_add(1 - fabs(lam), fabs(x[i]), y[i]))
        regular[i] = select(is_level(x[i], curve.turns[i]), NAN, 0)
    if any_nan(regular, n):
        slopes_at_the_parabola(curve, x, out, n)
