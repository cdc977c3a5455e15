"""The ellipse: Kepler's equation M = E - e sin E, and the conversions around it.

Domain: every finite angle, whose whole turns are kept; 0 <= e < 1.
Method: Mikkola's cubic with a fitted correction, then one Newton step of fifth order.
Error: within 2 ulp. The worst seen, in docs/accuracy.md, is at M = 4.7e-13, e = 0.487.
"""

from libc.math cimport copysign, fabs, sqrt

from ..maths.arithmetic cimport is_nan, only_if, positive, select, two_to
from ..maths.ratios cimport Ratios, advance
from ..maths.trigonometry cimport Direction, angle, circular_ratios, direction
from ..runtime.blocks cimport Column, In, Out, any_nan
from .geometry cimport is_ellipse, radius_ratio
from .guesses cimport Cubics, elliptic_guess, guess_small, solve_cubics
from .solving cimport kepler_step, mean_anomaly
from .timing cimport TO_MEAN, TO_TIME, convert_time
from .turns cimport has_turns, restore_turns, wrap

# A conversion between two anomalies within half a turn of periapsis. NaN in k gives NaN.
ctypedef void (*HalfTurn)(In x, In k, In e, Out y, Py_ssize_t n) noexcept nogil


cdef void start(In M, In k, In e, Out guess, Py_ssize_t n) noexcept nogil:
    # |E| to 4e-4, for a wrapped M.
    cdef Cubics c
    cdef bint any_small = solve_cubics(M, k, e, &c, n)
    for i in range(n):
        guess[i] = elliptic_guess(&c, i)
    if any_small:
        guess_small(M, k, e, guess, n)


cdef inline void solve_wrapped(In M, In k, In e, Out E, Out sine, Out versine, bint with_ratios,
                               Py_ssize_t n) noexcept nogil:
    cdef Column excess
    cdef Ratios at
    cdef double step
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
            if is_nan(E[i]):
                E[i] = sine[i] = M[i] / k[i]
                versine[i] = 0.5 * E[i] * E[i]


cdef void solve(In M, In k, In e, Out E, Out sine, Out versine, Py_ssize_t n) noexcept nogil:
    """E, sin E and 1 - cos E, given k = 1 - e >= 0 more exactly than e holds it."""
    cdef Column wrapped
    wrap(M, wrapped, n)
    solve_wrapped(wrapped, k, e, E, sine, versine, True, n)
    for i in range(n):
        E[i] = restore_turns(E[i], wrapped[i], M[i])


cdef void wrapped_anomaly_from_mean(In M, In k, In e, Out E, Py_ssize_t n) noexcept nogil:
    cdef Column sine, versine
    solve_wrapped(M, k, e, E, sine, versine, False, n)


cdef void wrapped_mean_from_anomaly(In E, In k, In e, Out M, Py_ssize_t n) noexcept nogil:
    cdef double x
    for i in range(n):
        x = fabs(E[i])
        M[i] = copysign(mean_anomaly(x, circular_ratios(x).excess, k[i], e[i]), E[i])


cdef inline void stretch(In x, In k, In e, bint to_true, Out y, Py_ssize_t n) noexcept nogil:
    # tan(y/2) = sqrt((1 + e) / (1 - e)) tan(x/2), or the other way
    cdef Column factor, rise, run
    cdef Direction half
    for i in range(n):
        factor[i] = sqrt((1 + e[i]) / k[i] if to_true else k[i] / (1 + e[i]))
        half = direction(0.5 * x[i])
        rise[i], run[i] = factor[i] * half.sin, half.cos
    for i in range(n):
        # Halving a subnormal x would lose a bit.
        y[i] = select(fabs(x[i]) < two_to(-500), factor[i] * x[i], 2 * angle(rise[i], run[i]))


cdef void wrapped_true_from_anomaly(In E, In k, In e, Out nu, Py_ssize_t n) noexcept nogil:
    stretch(E, k, e, True, nu, n)


cdef void wrapped_anomaly_from_true(In nu, In k, In e, Out E, Py_ssize_t n) noexcept nogil:
    stretch(nu, k, e, False, E, n)


cdef void by_half_turns(HalfTurn first, HalfTurn second, In x, In k, In e, Out y,
                        Py_ssize_t n) noexcept nogil:
    # The turns come off once and go back once, so that they cost the angle between no digits.
    cdef Column wrapped, between
    cdef bint turning = has_turns(x, n)
    if turning:
        wrap(x, wrapped, n)
    first(&wrapped[0] if turning else &x[0], k, e, &y[0] if second == NULL else &between[0], n)
    if second != NULL:
        second(between, k, e, y, n)
    for i in range(n if turning else 0):
        y[i] = restore_turns(y[i], wrapped[i], x[i])


cdef void convert(HalfTurn first, HalfTurn second, In x, In e, Out y, Py_ssize_t n) noexcept nogil:
    cdef Column k
    for i in range(n):
        k[i] = only_if(is_ellipse(e[i]), 1 - e[i])
    by_half_turns(first, second, x, k, e, y, n)


cdef void mean_at_true(In nu, In k, In e, Out M, Py_ssize_t n) noexcept nogil:
    by_half_turns(wrapped_anomaly_from_true, wrapped_mean_from_anomaly, nu, k, e, M, n)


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


cdef void mean_from_time(In t, In h, In e, In mu, Out M, Py_ssize_t n) noexcept nogil:
    convert_time(TO_MEAN, -1, t, h, e, mu, M, n)


cdef void time_from_mean(In M, In h, In e, In mu, Out t, Py_ssize_t n) noexcept nogil:
    convert_time(TO_TIME, -1, M, h, e, mu, t, n)


cdef void radius(In E, In a, In e, Out r, Py_ssize_t n) noexcept nogil:
    cdef double ratio
    wrap(E, r, n)
    for i in range(n):
        ratio = radius_ratio(circular_ratios(fabs(r[i])).versine, 1 - e[i], e[i])
        r[i] = only_if(positive(a[i]) & is_ellipse(e[i]), a[i] * ratio)
