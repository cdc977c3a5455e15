"""The time of flight T as a function of x, where 1 - x**2 = s / (2 a): below 1 is an ellipse.

With u = 1 - x**2, y**2 = kappa + (lam x)**2, eta = y - lam x and sin psi = eta sqrt(u),

    T = (psi - sin psi + turns pi) / u**1.5 + (1 + lam) (y - x) / u.

Each term is positive and has a form that does not cancel, through the parabola too. On a
hyperbola psi is imaginary, and psi - sin psi becomes sinh psi - psi.

The derivatives follow by recurrence: Izzo (2015), Celest. Mech. Dyn. Astron. 121, 1. With
kink = 2 kappa (lam / y)**3,

    u T'   = 3 T x - 2 + 2 lam**3 x / y,
    u T''  = 3 T + 5 x T' + kink,
    u T(3) = 8 T' + 7 x T'' - 3 kink x (lam / y)**2.
"""

from libc.math cimport NAN, copysign, fabs, sqrt

from ..maths.arithmetic cimport at_most, mul_add, select, two_to
from ..maths.exponential cimport log_one_plus
from ..maths.polynomials cimport stumpff_c3
from ..maths.trigonometry cimport PI, angle
from ..runtime.blocks cimport Column, In, Out, any_nan


cdef inline void find_times(Curve* curve, In x, Out u, Out y, Out eta, Out time,
                            Py_ssize_t n) noexcept nogil:
    cdef Column w, sine, cosine, psi, open_psi
    cdef double lam_x, z, excess, above, below
    for i in range(n):  # T's second term, in which y - x is kappa u / (y + x)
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
        z = psi[i] * psi[i]  # the series is fitted up to 2.5, and the difference is safe from there
        excess = select(z < 2.5, (z * psi[i]) * stumpff_c3(copysign(z, u[i])),
                        fabs(psi[i] - sine[i]))
        time[i] += mul_add(curve.turns[i], PI, excess) / (fabs(u[i]) * w[i])


cdef inline bint is_level(double x, double turns) noexcept nogil:
    # Dividing by u costs T' 1e-16 / |x - 1|, and the series about the parabola drops |x - 1|**3.
    # They meet at 1e-4.
    return (fabs(x - 1) < 1e-4) & (turns == 0)


cdef void slopes_at_the_parabola(Curve* curve, In x, Flight* out, Py_ssize_t n) noexcept nogil:
    # At x = 1, where u = 0 and y = 1, each line of the recurrence gives the derivative before it:
    # T' = -2 (1 - lam**5) / 5, and so on.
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
        # T has poles at the curve's ends, and a corner at x = 0 as kappa goes to 0.
        end = select(curve.turns[i] > 0, 1 - fabs(x[i]), 1 + x[i])
        out.reach[i] = at_most(end, mul_add(1 - fabs(lam), fabs(x[i]), y[i]))
        regular[i] = select(is_level(x[i], curve.turns[i]), NAN, 0)
    if any_nan(regular, n):
        slopes_at_the_parabola(curve, x, out, n)
