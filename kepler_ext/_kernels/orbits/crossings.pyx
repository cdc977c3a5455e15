"""Times on an Orbit's clock, on which the time since periapsis is `elapsed` at `epoch`."""

from libc.math cimport fabs, sqrt
from libc.string cimport memset

from ..conics.arrival cimport APSIS_ROUNDING, time_to
from ..conics.geometry cimport period_of
from ..conics.placement cimport radius_with_gap
from ..conics.turns cimport is_half_turn, wrap
from ..maths.arithmetic cimport (
    EPSILON, at_least, at_most, finite, is_flag, nearest, only_if, positive, select, two_to,
)
from ..runtime.blocks cimport Column, In, Out
from .periods cimport time_and_turns, with_turns


cdef void since(In t, In epoch, In elapsed, Out dt, Py_ssize_t n) noexcept nogil:
    cdef double span
    for i in range(n):
        span = (t[i] - epoch[i]) + elapsed[i]
        dt[i] = only_if(finite(span), span)


cdef void blur_of_a_radius(In r, In q, In e, In mu, In gap, Out blur, Py_ssize_t n) noexcept nogil:
    # The time in which the radius changes by its rounding, s r, with s = APSIS_ROUNDING ulp. That
    # is s r / |r'|, or near an apsis sqrt(2 s r / |r''|). In units where r and mu are 1,
    #
    #     r'**2 = (1 - q) (1 + e + gap / q),    r'' = q (1 + e) - 1.
    cdef double low, climb2, pull, s = APSIS_ROUNDING * EPSILON
    for i in range(n):
        low = q[i] / r[i]
        climb2, pull = fabs((1 - low) * (1 + e[i] + gap[i] / low)), fabs(low * (1 + e[i]) - 1)
        blur[i] = 2 * s / sqrt(climb2 + 0.5 * s * pull) * (r[i] * sqrt(r[i] / mu[i]))


cdef void blur_of_an_angle(In nu, In since_periapsis, In q, In e, In mu, In gap, In elapsed,
                           Out blur, Py_ssize_t n) noexcept nogil:
    # The time in which the true anomaly changes by its rounding. A radian takes r**2 / h.
    cdef Column r, wrapped
    cdef double at_periapsis, radian, of_angle, of_apsis
    radius_with_gap(nu, q, e, gap, r, n)
    wrap(nu, wrapped, n)
    for i in range(n):
        at_periapsis = q[i] * sqrt(q[i] / (mu[i] * (1 + e[i])))
        radian = (at_periapsis * (r[i] / q[i])) * (r[i] / q[i])
        # Half a turn is apoapsis itself. Beside an asymptote, a change is far from linear.
        of_angle = select(is_half_turn(wrapped[i], nu[i]), 0, 4 * EPSILON * (fabs(nu[i]) + 2))
        of_angle = at_most(of_angle * radian,
                           0.5 * fabs(since_periapsis[i]) + 8 * EPSILON * at_periapsis)
        # Rounding a state moves its apsides, by the time that r'' takes to undo an ulp of speed:
        # h r / (e mu). On a near circle that would cover the orbit, so it stops at 1e-9 radians.
        of_apsis = at_most(8 * EPSILON * sqrt(q[i] * (1 + e[i]) / mu[i]) * r[i] / e[i],
                           1e-9 * radian)
        blur[i] = of_angle + select(elapsed[i] == 0, 0, of_apsis)


cdef inline double next_time(double epoch, double first, double elapsed, double period,
                             double after, double blur) noexcept nogil:
    # Of the times epoch + first + n period, the first from `after` on. One within rounding of it is
    # `after` itself. An open orbit has one such time, and gets NaN once that has passed.
    cdef double span = after - epoch, turns = (span - first) / period
    turns = select(positive(period), select(fabs(turns) < two_to(51), nearest(turns), turns), 0)
    cdef double near = epoch + with_turns(first, turns, period)
    cdef double later = only_if(positive(period), epoch + (first + (turns + 1) * period))
    # The energy of a state, and so every span on its orbit, can be off by 64 ulp.
    blur += EPSILON * (64 * (fabs(near - epoch) + fabs(elapsed)) + fabs(after) + fabs(epoch))
    return select(fabs(near - after) <= blur, after,
                  select(near > after, near, at_least(later, after)))


cdef void crossing(In x, In q, In e, In mu, In gap, In c3, In epoch, In elapsed, In inbound,
                   In after, In tick, In turns, In by_radius, In bounded, Out t,
                   Py_ssize_t n) noexcept nogil:
    """When the body reaches a radius or a true anomaly; if `bounded`, not before `after`.

    `tick` is the rounding of a clock that is coarser than a double near its zero.
    """
    cdef Column first, later, blur  # on the epoch's own turn, and the turns from there
    if by_radius[0]:
        time_to(True, x, q, e, mu, gap, first, n)
        memset(later, 0, 8 * n)
    else:
        time_and_turns(True, x, q, e, mu, gap, first, later, n)
    if bounded[0] and by_radius[0]:
        blur_of_a_radius(x, q, e, mu, gap, blur, n)
    elif bounded[0]:
        blur_of_an_angle(x, first, q, e, mu, gap, elapsed, blur, n)
    for i in range(n):
        first[i] = only_if(is_flag(inbound[i]), (1 - 2 * inbound[i]) * first[i] - elapsed[i])
    if bounded[0]:
        for i in range(n):
            t[i] = only_if(finite(after[i]), next_time(
                epoch[i], first[i], elapsed[i], period_of(c3[i], mu[i]), after[i],
                blur[i] + tick[i]))
    else:
        for i in range(n):
            t[i] = epoch[i] + with_turns(first[i], later[i] - turns[i], period_of(c3[i], mu[i]))
