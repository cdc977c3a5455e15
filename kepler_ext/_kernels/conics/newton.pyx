"""The plain Newton iteration for the hyperbola, with its steps counted.

Kepler's equation is M = e sinh F - F. Newton's method repeats

    F <- F + (M - (e sinh F - F)) / (e cosh F - 1).

Near e = 1 and F = 0, both e sinh F - F and e cosh F - 1 subtract almost equal numbers. With
k = e - 1 they become sums of terms of one sign, which keep their digits:

    e sinh F - F = k F + e (sinh F - F),    e cosh F - 1 = k + e (cosh F - 1).

Domain: finite M and start; e > 1. A row that does not converge keeps its count. Its F is the last
finite iterate where `keep` is 1, and otherwise NaN.
"""

from libc.math cimport copysign, fabs

from ..maths.arithmetic cimport EPSILON, at_most, finite, is_nan, only_if, select, two_to
from ..maths.exponential cimport SINH_LIMIT, hyperbolic_ratios
from ..maths.ratios cimport Ratios
from ..runtime.blocks cimport Column, In, Out, any_nan
from . cimport hyperbolic
from .geometry cimport is_hyperbola, radius_ratio
from .solving cimport shortfall

cdef enum:
    # From the farthest start that does not overflow, F falls by about 1 a step.
    MOST_STEPS = 2000


cdef inline double safe_scale(double mean, double e) noexcept nogil:
    # For both sides of the equation, so that a huge e cannot overflow nor a tiny M underflow.
    return select(e > two_to(500), two_to(-4), select(fabs(mean) < two_to(-500), two_to(200), 1.0))


cdef inline double newton_step(double mean, double F, double e, double scale) noexcept nogil:
    cdef Ratios at = hyperbolic_ratios(fabs(F))
    cdef double sinh_less_F = copysign(at.excess, F), cosh_less_1 = at.versine
    cdef double k = scale * (e - 1)
    mean, e = scale * mean, scale * e
    cdef double miss = shortfall(mean, F, sinh_less_F, k, e)  # M - (k F + e (sinh F - F))
    cdef double slope = radius_ratio(cosh_less_1, k, e)  # k + e (cosh F - 1)
    return only_if((fabs(F) < SINH_LIMIT) & finite(slope), miss / slope)


cdef void newton_from_start(In M, In e, In start, In tol, In max_iter, In keep,
                            Out F, Out iterations, Out fell_back, Py_ssize_t n) noexcept nogil:
    cdef Column moving  # the iterate of a row that is still going, else NaN
    cdef Column scale, last, before, step, arrived, stopped
    cdef double after, enough
    for i in range(n):
        moving[i] = only_if(finite(M[i]) & is_hyperbola(e[i]) & finite(start[i]), start[i])
        last[i] = moving[i]
        F[i] = iterations[i] = fell_back[i] = arrived[i] = 0
        scale[i] = safe_scale(M[i], e[i])
    for _ in range(MOST_STEPS):
        for i in range(n):
            before[i] = only_if(iterations[i] < max_iter[i], moving[i])
            iterations[i] += select(is_nan(before[i]), 0.0, 1.0)
        for i in range(n):
            step[i] = newton_step(M[i], before[i], e[i], scale[i])
        for i in range(n):
            after = only_if(finite(before[i] + step[i]), before[i] + step[i])
            # Far out every step is about 1, which no relative tolerance may accept. The other
            # terms are the rounding of the step itself, below which it cannot go.
            enough = tol[i] * at_most(fabs(after), 1) + 4 * EPSILON * fabs(after) + 5e-324
            # A row arrives once. Sums vectorise where a conditional store would not.
            arrived[i] += select(fabs(step[i]) <= enough, 1.0, 0.0)
            F[i] += select(fabs(step[i]) <= enough, after, 0.0)
            moving[i] = only_if(fabs(step[i]) > enough, after)
        for i in range(n):
            before[i] = last[i]
        for i in range(n):
            last[i] = select(is_nan(moving[i]), before[i], moving[i])
        for i in range(n):
            stopped[i] = only_if(is_nan(moving[i]), 0)
        if not any_nan(stopped, n):
            break
    for i in range(n):
        F[i] = select(arrived[i] == 1, copysign(F[i], M[i]), only_if(keep[i] == 1, last[i]))


cdef void newton_from_guess(In M, In e, In tol, In max_iter, In keep,
                            Out F, Out iterations, Out fell_back, Py_ssize_t n) noexcept nogil:
    cdef Column start
    hyperbolic.guess_anomaly(M, e, start, n)
    newton_from_start(M, e, start, tol, max_iter, keep, F, iterations, fell_back, n)
