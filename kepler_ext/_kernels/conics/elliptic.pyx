"""The ellipse: Kepler's equation M = E - e sin E, and the conversions around it.

Domain: every finite angle, whose whole turns are kept; 0 <= e < 1.
Method: Mikkola's cubic with a fitted correction, then one Newton step of fifth order.
Error: within 2 ulp. The worst seen, in docs/accuracy.md, is at M = 0.132, e = 1 - 3e-6.
"""

from libc.math cimport copysign, fabs, sqrt

from ..maths.arithmetic cimport leading_half, mul_add, only_if, positive, select, two_to
from ..maths.polynomials cimport elliptic_starter_excess
from ..maths.ratios cimport Ratios, advance
from ..maths.trigonometry cimport Direction, angle, circular_ratios, direction
from ..runtime.blocks cimport Column, In, Out, any_nan
from .clock cimport TO_MEAN, TO_TIME, Conversion, convert_clock
from .geometry cimport is_ellipse, radius_ratio
from .solving cimport (
    Cubic, cardano_cube, kepler_step, mean_anomaly, mikkola_cubic, rough_cubic_root,
)
from .turns cimport restore_turns, wrap

# A conversion between two anomalies within half a turn of periapsis. NaN in e gives NaN.
ctypedef void (*HalfTurn)(In x, In e, Out y, Py_ssize_t n) noexcept nogil


cdef inline void start(In M, In k, In e, Out guess, Py_ssize_t n) noexcept nogil:
    # |E| to 4e-4, for a wrapped M.
    cdef Column alpha, beta
    cdef Cubic cubic
    cdef double s
    cdef Py_ssize_t i
    for i in range(n):
        cubic = mikkola_cubic(fabs(M[i]), k[i], e[i])
        alpha[i], beta[i] = cubic.alpha, cubic.beta
        guess[i] = cardano_cube(cubic.alpha, cubic.beta)
    for i in range(n):
        guess[i] = rough_cubic_root(alpha[i], beta[i], guess[i])
    for i in range(n):
        s = guess[i]
        s = mul_add(-s, elliptic_starter_excess(s * s, e[i]), s)
        s = mul_add(e[i] * s, mul_add(-4 * s, s, 3), fabs(M[i]))  # M + e sin E
        # So small that the residual could underflow, E is M / k.
        guess[i] = only_if(s > two_to(-400), leading_half(s))


cdef inline void solve_wrapped(In M, In k, In e, Out E, Out sine, Out versine, bint with_ratios,
                               Py_ssize_t n) noexcept nogil:
    cdef Column excess
    cdef Ratios at
    cdef double step
    cdef Py_ssize_t i
    start(M, k, e, E, n)
    for i in range(n):
        at = circular_ratios(E[i])
        sine[i], versine[i], excess[i] = at.sine, at.versine, at.excess
    for i in range(n):
        at = Ratios(sine[i], versine[i], excess[i])
        step = kepler_step(fabs(M[i]), E[i], at, k[i], e[i], -1)
        E[i] = copysign(E[i] + step, M[i])
        if with_ratios:
            at = advance(at, step, -1)
            sine[i], versine[i] = at.sine * copysign(1.0, M[i]), at.versine
    if any_nan(E, n):
        for i in range(n):
            if E[i] != E[i]:
                E[i] = sine[i] = M[i] / k[i]
                versine[i] = 0.5 * E[i] * E[i]


cdef void solve(In M, In k, In e, Out E, Out sine, Out versine, Py_ssize_t n) noexcept nogil:
    """E, sin E and 1 - cos E, given k = 1 - e >= 0 more exactly than e holds it."""
    cdef Column wrapped
    cdef Py_ssize_t i
    wrap(M, wrapped, n)
    solve_wrapped(wrapped, k, e, E, sine, versine, True, n)
    for i in range(n):
        E[i] = restore_turns(E[i], wrapped[i], M[i])


cdef void wrapped_anomaly_from_mean(In M, In e, Out E, Py_ssize_t n) noexcept nogil:
    cdef Column k, sine, versine
    cdef Py_ssize_t i
    for i in range(n):
        k[i] = 1 - e[i]
    solve_wrapped(M, k, e, E, sine, versine, False, n)


cdef void wrapped_mean_from_anomaly(In E, In e, Out M, Py_ssize_t n) noexcept nogil:
    cdef double x
    cdef Py_ssize_t i
    for i in range(n):
        x = fabs(E[i])
        M[i] = copysign(mean_anomaly(x, circular_ratios(x).excess, 1 - e[i], e[i]), E[i])


cdef inline void stretch(In x, In e, double sign, Out y, Py_ssize_t n) noexcept nogil:
    # tan(y/2) = sqrt((1 + sign e) / (1 - sign e)) tan(x/2)
    cdef Column factor, rise, run
    cdef Direction half
    cdef Py_ssize_t i
    for i in range(n):
        factor[i] = sqrt((1 + sign * e[i]) / (1 - sign * e[i]))
        half = direction(0.5 * x[i])
        rise[i], run[i] = factor[i] * half.sin, half.cos
    for i in range(n):
        # Halving a subnormal x would lose a bit.
        y[i] = select(fabs(x[i]) < two_to(-500), factor[i] * x[i], 2 * angle(rise[i], run[i]))


cdef void wrapped_true_from_anomaly(In E, In e, Out nu, Py_ssize_t n) noexcept nogil:
    stretch(E, e, 1, nu, n)


cdef void wrapped_anomaly_from_true(In nu, In e, Out E, Py_ssize_t n) noexcept nogil:
    stretch(nu, e, -1, E, n)


cdef inline void keep_ellipses(In e, Out valid_e, Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        valid_e[i] = only_if(is_ellipse(e[i]), e[i])


cdef void convert(HalfTurn first, HalfTurn second, In x, In e, Out y, Py_ssize_t n) noexcept nogil:
    # The turns come off once and go back once, so that they cost the angle between no digits.
    cdef Column wrapped, valid_e, between
    cdef Py_ssize_t i
    wrap(x, wrapped, n)
    keep_ellipses(e, valid_e, n)
    if second == NULL:
        first(wrapped, valid_e, y, n)
    else:
        first(wrapped, valid_e, between, n)
        second(between, valid_e, y, n)
    for i in range(n):
        y[i] = only_if(is_ellipse(e[i]), restore_turns(y[i], wrapped[i], x[i]))


cdef void anomaly_from_mean(In M, In e, Out E, Py_ssize_t n) noexcept nogil:
    convert(wrapped_anomaly_from_mean, NULL, M, e, E, n)


cdef void mean_from_anomaly(In E, In e, Out M, Py_ssize_t n) noexcept nogil:
    convert(wrapped_mean_from_anomaly, NULL, E, e, M, n)


cdef void true_from_anomaly(In E, In e, Out nu, Py_ssize_t n) noexcept nogil:
    convert(wrapped_true_from_anomaly, NULL, E, e, nu, n)


cdef void anomaly_from_true(In nu, In e, Out E, Py_ssize_t n) noexcept nogil:
    convert(wrapped_anomaly_from_true, NULL, nu, e, E, n)


cdef void true_from_mean(In M, In e, Out nu, Py_ssize_t n) noexcept nogil:
    convert(wrapped_anomaly_from_mean, wrapped_true_from_anomaly, M, e, nu, n)


cdef void mean_from_true(In nu, In e, Out M, Py_ssize_t n) noexcept nogil:
    convert(wrapped_anomaly_from_true, wrapped_mean_from_anomaly, nu, e, M, n)


cdef inline void clock(Conversion way, In x, In h, In e, In mu, Out result,
                       Py_ssize_t n) noexcept nogil:
    cdef Column valid_e
    keep_ellipses(e, valid_e, n)
    convert_clock(way, x, h, valid_e, mu, result, n)


cdef void mean_from_time(In t, In h, In e, In mu, Out M, Py_ssize_t n) noexcept nogil:
    clock(TO_MEAN, t, h, e, mu, M, n)


cdef void time_from_mean(In M, In h, In e, In mu, Out t, Py_ssize_t n) noexcept nogil:
    clock(TO_TIME, M, h, e, mu, t, n)


cdef void radius(In E, In a, In e, Out r, Py_ssize_t n) noexcept nogil:
    cdef double ratio
    cdef Py_ssize_t i
    wrap(E, r, n)
    for i in range(n):
        ratio = radius_ratio(circular_ratios(fabs(r[i])).versine, 1 - e[i], e[i])
        r[i] = only_if(positive(a[i]) & is_ellipse(e[i]), a[i] * ratio)
