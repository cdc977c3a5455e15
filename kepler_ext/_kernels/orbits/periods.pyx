"""Whole turns, kept apart from the time since the nearest periapsis.

Near e = 1 the period is so long that a time would lose every digit by having one added.
"""

from libc.math cimport copysign, fabs

from ..conics.arrival cimport time_to
from ..conics.mean cimport mean_with_gap, time_with_gap
from ..conics.placement cimport radius_with_gap
from ..conics.turns cimport is_half_turn, wrap
from ..maths.arithmetic cimport nearest, only_if, select, two_to
from ..maths.trigonometry cimport PI
from ..runtime.blocks cimport Column, In, Out, any_nan


cdef void time_and_turns(bint is_true, In anomaly, In q, In e, In mu, In gap, Out t, Out turns,
                         Py_ssize_t n) noexcept nogil:
    """At a true or a mean anomaly. An open orbit has no turns."""
    cdef Column rest, ordinary, half_period
    cdef double given, count
    wrap(anomaly, rest, n)
    for i in range(n):
        given = only_if((gap[i] < 0) | within_half_turns(anomaly[i], 2) | (not is_true), anomaly[i])
        rest[i] = select(gap[i] < 0, rest[i], given)
        count = (given - rest[i]) * (0.5 / PI)
        turns[i] = select(fabs(count) < two_to(51), nearest(count), count)
    if not is_true:
        time_with_gap(rest, q, e, mu, gap, t, n)
        return
    time_to(False, rest, q, e, mu, gap, t, n)
    for i in range(n):
        ordinary[i] = only_if(not ((gap[i] < 0) & is_half_turn(rest[i], anomaly[i])), 0)
        rest[i] = copysign(PI, rest[i])
    if any_nan(ordinary, n):
        time_with_gap(rest, q, e, mu, gap, half_period, n)
        for i in range(n):
            if ordinary[i] != 0:
                t[i] = half_period[i]


cdef void radius_at_true(In nu, In q, In e, In gap, Out r, Py_ssize_t n) noexcept nogil:
    radius_with_gap(nu, q, e, gap, r, n)
    for i in range(n):
        r[i] = only_if((gap[i] < 0) | within_half_turns(nu[i], 2), r[i])


cdef void mean_with_turns(In t, In q, In e, In mu, In gap, In turns, Out M,
                          Py_ssize_t n) noexcept nogil:
    mean_with_gap(t, q, e, mu, gap, M, n)
    for i in range(n):
        M[i] = with_turns(M[i], turns[i], 2 * PI)
