"""The hyperbola: Kepler's equation M = e sinh F - F, and the conversions around it.

Domain: every finite M and F; e > 1; nu short of the asymptotes.
Method: Mikkola's cubic with a fitted correction, then one Newton step of fifth order.
Error: within 2 ulp. The worst seen, in docs/accuracy.md, is at M = 3.3e-5, e = 1 + 1.6e-7.
"""

from libc.math cimport NAN, copysign, fabs, floor, ldexp, sqrt

from ..maths.arithmetic cimport (
    at_most, finite, is_nan, leading_half, only_if, positive, select, two_to,
)
from ..maths.exponential cimport (
    LN2, SINH_LIMIT, hyperbolic_ratios, log_one_plus, rough_asinh, subtract_ln2,
)
from ..maths.ratios cimport Ratios, advance
from ..maths.trigonometry cimport Direction, angle, direction
from ..runtime.blocks cimport BLOCK, Column, In, Out, any_nan, next_nan
from .geometry cimport is_hyperbola, radius_ratio, reachable
from .guesses cimport (
    Cubics, guess_small, hyperbolic_guess, hyperbolic_sine, repelled_newton, solve_cubics,
)
from .scaling cimport Split, split
from .solving cimport kepler_step, mean_anomaly
from .timing cimport TO_MEAN, TO_TIME, convert_time
from .turns cimport wrap

cdef extern from *:
    const double HUGE_E "0x1p50"  # from here on, a float could not hold M


cdef void start(In M, In k, In e, Out guess, Py_ssize_t n) noexcept nogil:
    # |F| to 2e-4. NaN where M / e is tiny or huge, or e is huge.
    cdef Cubics c
    cdef float[BLOCK] sinh_of_a_third
    cdef float s, nan = NAN
    cdef bint in_range
    cdef bint any_small = solve_cubics(M, k, e, &c, n)
    for i in range(n):
        s = hyperbolic_sine(&c, i)
        in_range = (c.mean[i] < <float>1e18 * c.e[i]) & (c.e[i] < <float>HUGE_E)
        sinh_of_a_third[i] = s if in_range else nan
    for i in range(n):
        guess[i] = hyperbolic_guess(sinh_of_a_third[i])
    if any_small:
        guess_small(M, k, e, guess, n)


cdef inline void refine(In M, In k, In e, Out F, Out sine, Out versine, bint with_ratios,
                        Py_ssize_t n) noexcept nogil:
    # F holds the guess on entry.
    cdef Column excess
    cdef Ratios at
    cdef double step, sinh
    for i in range(n):
        at = hyperbolic_ratios(F[i])
        versine[i], excess[i] = at.versine, at.excess
    for i in range(n):
        at = Ratios(F[i] + excess[i], versine[i], excess[i])
        step = kepler_step(fabs(M[i]), F[i], at, k[i], e[i], 1)
        F[i] = copysign(F[i] + step, M[i])
        if with_ratios:
            at = advance(at, step, 1)
            sine[i], versine[i] = at.sine, at.versine
    for i in range(n if with_ratios else 0):
        # Far out a velocity rests on their ratio, so they must not be rounded each its own way.
        sinh = versine[i] + (1 - 1 / (1 + versine[i] + sine[i]))
        sine[i] = copysign(select(versine[i] > 2, sinh, sine[i]), M[i])


cdef Ratios rare_root(double mean, double k, double e, double* F) noexcept nogil:
    cdef Ratios at = Ratios(NAN, NAN, NAN)
    cdef int shift
    F[0] = NAN
    if not (finite(mean) and finite(k) and finite(e)):
        return at
    if fabs(mean) > two_to(58) * e:  # one term of the equation is all of it
        shift = 100 if fabs(mean) / e > two_to(990) else 0
        F[0] = copysign(subtract_ln2(log_one_plus(two_to(1 - shift) * (fabs(mean) / e)), -shift),
                        mean)
        return Ratios(mean / e, fabs(mean / e), NAN)
    if fabs(mean) < two_to(-390) * e:
        F[0] = mean / k
        return Ratios(F[0], 0.5 * F[0] * F[0], NAN)
    if e > 0.5 * HUGE_E:  # the equation holds in any unit
        shift = 40 - split(e).exponent
        mean, k, e = ldexp(mean, shift), ldexp(k, shift), ldexp(e, shift)
        solve(&mean, &k, &e, F, &at.sine, &at.versine, 1)
    return at


cdef inline void finish_rare(In M, In k, In e, Out F, Out sine, Out versine,
                             Py_ssize_t n) noexcept nogil:
    cdef Ratios at
    cdef Py_ssize_t i = next_nan(F, 0, n)
    while i < n:
        at = rare_root(M[i], k[i], e[i], &F[i])
        sine[i], versine[i] = at.sine, at.versine
        i = next_nan(F, i + 1, n)


cdef void solve(In M, In k, In e, Out F, Out sine, Out versine, Py_ssize_t n) noexcept nogil:
    """F, sinh F and cosh F - 1, given k = e - 1 >= 0 more exactly than e holds it."""
    start(M, k, e, F, n)
    refine(M, k, e, F, sine, versine, True, n)
    finish_rare(M, k, e, F, sine, versine, n)


cdef void solve_repelled(In M, In k, In e, Out F, Out sine, Out versine,
                         Py_ssize_t n) noexcept nogil:
    """The same on the other branch, M = e sinh F + F, which has the same form with k = e + 1."""
    cdef float[BLOCK] mean, inverse_e, sinh
    cdef Column linear
    cdef double inverse
    for i in range(n):
        inverse, linear[i] = 1 / e[i], fabs(M[i]) / k[i]
        inverse_e[i], mean[i] = <float>(inverse + 1e-12), <float>(fabs(M[i]) * inverse + 1e-12)
        sinh[i] = <float>(linear[i] + 1e-12)
    for _ in range(2):
        for i in range(n):
            sinh[i] = repelled_newton(sinh[i], mean[i], inverse_e[i])
    for i in range(n):
        F[i] = rough_asinh(sinh[i])
    for i in range(n):
        F[i] = only_if((linear[i] > two_to(-400)) & (linear[i] < two_to(59)),
                       select(linear[i] > 0.01, F[i], leading_half(linear[i])))
    refine(M, k, e, F, sine, versine, True, n)
    finish_rare(M, k, e, F, sine, versine, n)


cdef inline void find_anomaly(In M, In e, Out F, bint refined, Py_ssize_t n) noexcept nogil:
    cdef Column k, sine, versine
    for i in range(n):
        k[i] = only_if(e[i] > 1, e[i] - 1)
    start(M, k, e, F, n)
    if refined:
        refine(M, k, e, F, sine, versine, False, n)
    else:
        for i in range(n):
            F[i] = copysign(F[i], M[i])
    finish_rare(M, k, e, F, sine, versine, n)


cdef void guess_anomaly(In M, In e, Out F, Py_ssize_t n) noexcept nogil:
    find_anomaly(M, e, F, False, n)


cdef void anomaly_from_mean(In M, In e, Out F, Py_ssize_t n) noexcept nogil:
    find_anomaly(M, e, F, True, n)


cdef void keep_hyperbolas(In e, Out k, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        k[i] = only_if(is_hyperbola(e[i]), e[i] - 1)


cdef void mean_at_anomaly(In F, In k, In e, Out M, Py_ssize_t n) noexcept nogil:
    cdef double x, mean
    for i in range(n):
        x = at_most(fabs(F[i]), SINH_LIMIT)
        mean = mean_anomaly(x, hyperbolic_ratios(x).excess, k[i], e[i])
        M[i] = only_if(finite(F[i]), copysign(mean, F[i]))


cdef void mean_from_anomaly(In F, In e, Out M, Py_ssize_t n) noexcept nogil:
    cdef Column k
    keep_hyperbolas(e, k, n)
    mean_at_anomaly(F, k, e, M, n)


cdef void true_from_anomaly(In F, In e, Out nu, Py_ssize_t n) noexcept nogil:
    cdef Column x
    cdef Ratios at
    cdef double inverse_k
    for i in range(n):
        at = hyperbolic_ratios(at_most(fabs(F[i]), 50))  # by 50, nu is the asymptote
        inverse_k = 1 / (e[i] - 1)
        nu[i] = sqrt(1 + 2 * inverse_k) * copysign(at.sine, F[i])
        x[i] = 1 - at.versine * inverse_k
    for i in range(n):
        nu[i] = only_if(finite(F[i]) & is_hyperbola(e[i]), angle(nu[i], x[i]))


cdef void anomaly_at_true(In nu, In k, In e, Out F, Py_ssize_t n) noexcept nogil:
    cdef Direction half
    cdef double rise
    wrap(nu, F, n)
    for i in range(n):
        # tanh(F/2) = rise / cos(nu/2), so exp(F) - 1 = 2 rise / (cos(nu/2) - rise).
        half = direction(0.5 * F[i])
        rise = sqrt(k[i] / (e[i] + 1)) * half.sin
        F[i] = only_if(reachable(half, e[i], k[i]), 2 * rise / (half.cos - fabs(rise)))
    for i in range(n):
        F[i] = copysign(log_one_plus(fabs(F[i])), F[i])


cdef void anomaly_from_true(In nu, In e, Out F, Py_ssize_t n) noexcept nogil:
    cdef Column k
    keep_hyperbolas(e, k, n)
    anomaly_at_true(nu, k, e, F, n)


cdef void true_from_mean(In M, In e, Out nu, Py_ssize_t n) noexcept nogil:
    cdef Column F
    anomaly_from_mean(M, e, F, n)
    true_from_anomaly(F, e, nu, n)


cdef void mean_at_true(In nu, In k, In e, Out M, Py_ssize_t n) noexcept nogil:
    cdef Column F
    anomaly_at_true(nu, k, e, F, n)
    mean_at_anomaly(F, k, e, M, n)


cdef void mean_from_true(In nu, In e, Out M, Py_ssize_t n) noexcept nogil:
    cdef Column k
    keep_hyperbolas(e, k, n)
    mean_at_true(nu, k, e, M, n)


cdef void mean_from_time(In t, In h, In e, In mu, Out M, Py_ssize_t n) noexcept nogil:
    convert_time(TO_MEAN, 1, t, h, e, mu, M, n)


cdef void time_from_mean(In M, In h, In e, In mu, Out t, Py_ssize_t n) noexcept nogil:
    convert_time(TO_TIME, 1, M, h, e, mu, t, n)


cdef double extreme_radius(double F, double a, double e) noexcept nogil:
    # r / a overflows although r may not. Past F = 50, each ln 2 in F doubles r.
    if not (finite(F) and positive(a) and is_hyperbola(e)):
        return NAN
    F = at_most(F, 1500)
    cdef double doublings = floor((F - 50) / LN2) if F > 50 else 0
    cdef Split size = split(a), shape = split(e)
    cdef double ratio = radius_ratio(hyperbolic_ratios(subtract_ln2(F, doublings)).versine,
                                     ldexp(e - 1, -shape.exponent), shape.mantissa)
    return ldexp(size.mantissa * ratio, size.exponent + shape.exponent + <int>doublings)


cdef void radius(In F, In a, In e, Out r, Py_ssize_t n) noexcept nogil:
    cdef double ratio
    for i in range(n):
        ratio = radius_ratio(hyperbolic_ratios(fabs(F[i])).versine, e[i] - 1, e[i])
        r[i] = only_if((fabs(F[i]) < SINH_LIMIT) & finite(ratio) & positive(fabs(a[i]))
                       & is_hyperbola(e[i]), fabs(a[i]) * ratio)
    if any_nan(r, n):
        for i in range(n):
            if is_nan(r[i]):
                r[i] = extreme_radius(fabs(F[i]), fabs(a[i]), e[i])
