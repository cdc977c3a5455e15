"""Times on an Orbit's clock, on which the time since periapsis is `elapsed` at `epoch`."""

from libc.math cimport fabs
from libc.string cimport memset

from ..conics.arrival cimport time_to
from ..conics.geometry cimport period_of
from ..maths.arithmetic cimport finite, is_flag, nearest, only_if, positive, select, two_to
from ..runtime.blocks cimport Column, In, Out
from .periods cimport time_and_turns, with_turns


cdef void since(In t, In epoch, In elapsed, Out dt, Py_ssize_t n) noexcept nogil:
    cdef double span
    for i in range(n):
        span = (t[i] - epoch[i]) + elapsed[i]
        dt[i] = only_if(finite(span), span)


cdef inline double next_crossing(double epoch, double first, double period,
                                 double after) noexcept nogil:
    # The count of turns may be one off. Judging by the very times that can be returned makes a
    # result its own next crossing.
    cdef double turns = ((after - epoch) - first) / period
    turns = select(fabs(turns) < two_to(51), nearest(turns), turns)
    cdef double near = epoch + (first + turns * period)
    cdef double later = epoch + (first + (turns + 1) * period)
    return select(near >= after, near, select(later < after, after, later))


cdef void crossing(In x, In q, In e, In mu, In gap, In c3, In epoch, In elapsed, In inbound,
                   In after, In turns, In by_radius, In bounded, Out t,
                   Py_ssize_t n) noexcept nogil:
    """When the body reaches a radius or a true anomaly; if `bounded`, not before `after`."""
    cdef Column first, later  # on the epoch's own turn, and the turns from there
    cdef double period
    if by_radius[0]:
        time_to(True, x, q, e, mu, gap, first, n)
        memset(later, 0, 8 * n)
    else:
        time_and_turns(True, x, q, e, mu, gap, first, later, n)
    for i in range(n):
        first[i] = only_if(is_flag(inbound[i]), (1 - 2 * inbound[i]) * first[i] - elapsed[i])
        t[i] = epoch[i] + with_turns(first[i], later[i] - turns[i], period_of(c3[i], mu[i]))
    if bounded[0]:
        for i in range(n):
            period = period_of(c3[i], mu[i])
            t[i] = only_if(finite(after[i]), select(
                positive(period), next_crossing(epoch[i], first[i], period, after[i]),
                only_if(t[i] >= after[i], t[i])))
