"""When a body reaches a radius, a true anomaly or a plane, on the clock of clock.pxd."""

from libc.math cimport fabs, sqrt
from libc.string cimport memset

from ..conics.arrival cimport APSIS_ROUNDING, time_to
from ..conics.geometry cimport period_of
from ..conics.placement cimport radius_with_gap
from ..conics.turns cimport is_half_turn, wrap
from ..maths.arithmetic cimport (
    EPSILON, at_least, at_most, finite, is_flag, mul_add, only_if, positive, select,
)
from ..maths.trigonometry cimport angle
from ..maths.vectors cimport ALIGNED, cross, dot, unit_along
from ..runtime.blocks cimport Column, In, Out
from ..runtime.columns cimport Vectors, get, load, put, store
from ..states.motion cimport orient
from .clock cimport blur_of_the_clock, nearest_turn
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


cdef void blur_of_an_angle(In nu, In ulps, In since_periapsis, In q, In e, In mu, In gap,
                           In elapsed, Out blur, Py_ssize_t n) noexcept nogil:
    # The time in which the true anomaly changes by so many ulp of 1. A radian takes r**2 / h.
    cdef Column r, wrapped
    cdef double at_periapsis, radian, of_angle, of_apsis
    radius_with_gap(nu, q, e, gap, r, n)
    wrap(nu, wrapped, n)
    for i in range(n):
        at_periapsis = q[i] * sqrt(q[i] / (mu[i] * (1 + e[i])))
        radian = (at_periapsis * (r[i] / q[i])) * (r[i] / q[i])
        # Half a turn is apoapsis itself. Beside an asymptote, a change is far from linear.
        of_angle = select(is_half_turn(wrapped[i], nu[i]), 0, EPSILON * ulps[i])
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
    cdef double turns = nearest_turn(epoch, first, period, after)
    cdef double near = epoch + with_turns(first, turns, period)
    cdef double later = only_if(positive(period), epoch + (first + (turns + 1) * period))
    blur += blur_of_the_clock(near, epoch, elapsed, after)
    return select(fabs(near - after) <= blur, after,
                  select(near > after, near, at_least(later, after)))


cdef void on_the_clock(In at, In later, In blur, In mu, In c3, In epoch, In elapsed, In after,
                       In tick, In turns, bint bounded, Out t, Py_ssize_t n) noexcept nogil:
    # For an event `at` a time from periapsis. If `bounded`, it is the first from `after` on, and
    # otherwise the one that is so many turns `later` than t_periapsis.
    # `tick` is the rounding of a clock that is coarser than a double near its zero.
    for i in range(n if bounded else 0):
        t[i] = only_if(finite(after[i]), next_time(
            epoch[i], at[i] - elapsed[i], elapsed[i], period_of(c3[i], mu[i]), after[i],
            blur[i] + tick[i]))
    for i in range(0 if bounded else n):
        t[i] = epoch[i] + with_turns(at[i] - elapsed[i], later[i] - turns[i],
                                     period_of(c3[i], mu[i]))


cdef void time_at_radius(In r, In inbound, In q, In e, In mu, In gap, In c3, In epoch, In elapsed,
                         In after, In tick, In turns, In bounded, Out t,
                         Py_ssize_t n) noexcept nogil:
    cdef Column at, later, blur
    time_to(True, r, q, e, mu, gap, at, n)
    if bounded[0]:
        blur_of_a_radius(r, q, e, mu, gap, blur, n)
    for i in range(n):
        at[i], later[i] = only_if(is_flag(inbound[i]), (1 - 2 * inbound[i]) * at[i]), 0
    on_the_clock(at, later, blur, mu, c3, epoch, elapsed, after, tick, turns, bounded[0] != 0, t, n)


cdef void time_at_rounded_angle(In nu, In ulps, In q, In e, In mu, In gap, In c3, In epoch,
                                In elapsed, In after, In tick, In turns, bint bounded, Out t,
                                Py_ssize_t n) noexcept nogil:
    cdef Column at, later, blur
    time_and_turns(True, nu, q, e, mu, gap, at, later, n)
    if bounded:
        blur_of_an_angle(nu, ulps, at, q, e, mu, gap, elapsed, blur, n)
    on_the_clock(at, later, blur, mu, c3, epoch, elapsed, after, tick, turns, bounded, t, n)


cdef void time_at_true(In nu, In q, In e, In mu, In gap, In c3, In epoch, In elapsed, In after,
                       In tick, In turns, In bounded, Out t, Py_ssize_t n) noexcept nogil:
    cdef Column ulps
    for i in range(n):
        ulps[i] = 4 * (fabs(nu[i]) + 2)
    time_at_rounded_angle(nu, ulps, q, e, mu, gap, c3, epoch, elapsed, after, tick, turns,
                          bounded[0] != 0, t, n)


cdef void time_at_node(In plane, In ascending, In inc, In node, In argp, In q, In e, In mu, In gap,
                       In c3, In epoch, In elapsed, In after, In tick, In turns, In bounded, Out t,
                       Py_ssize_t n) noexcept nogil:
    # Over |r|, the height above the plane is A cos(nu) + B sin(nu), where A and B are the normal's
    # parts along the orbit's two axes. It rises through 0 in the direction (B, -A).
    cdef Vectors apse, ahead, normal
    cdef Column nu, ulps
    cdef double A, B, tilt
    orient(inc, node, argp, &apse, &ahead, n)
    for i in range(n):  # scalar: for any magnitude
        put(&normal, i, unit_along(load(plane, i)))
    for i in range(n):
        A = dot(get(&normal, i), get(&apse, i)) * (2 * ascending[i] - 1)
        B = dot(get(&normal, i), get(&ahead, i)) * (2 * ascending[i] - 1)
        tilt = sqrt(mul_add(A, A, B * B))  # the sine of the angle between the two planes
        nu[i] = only_if((tilt > ALIGNED) & is_flag(ascending[i]), angle(0 - A, B))
        # Rounding turns the planes by an ulp of their own inclinations, and the node by more.
        ulps[i] = 16 + 16 * (fabs(normal.x[i]) + fabs(normal.y[i]) + fabs(inc[i])) / tilt
    time_at_rounded_angle(nu, ulps, q, e, mu, gap, c3, epoch, elapsed, after, tick, turns,
                          bounded[0] != 0, t, n)


cdef void time_at_mutual_node(In inc2, In node2, In ascending, In inc, In node, In argp, In q, In e,
                              In mu, In gap, In c3, In epoch, In elapsed, In after, In tick,
                              In turns, In bounded, Out t, Py_ssize_t n) noexcept nogil:
    """The plane is that of another orbit."""
    cdef Vectors line, beyond
    cdef Column zero
    cdef Column[3] pole
    memset(zero, 0, 8 * n)
    orient(inc2, node2, zero, &line, &beyond, n)
    for i in range(n):
        store(pole[0], i, cross(get(&line, i), get(&beyond, i)))
    time_at_node(pole[0], ascending, inc, node, argp, q, e, mu, gap, c3, epoch, elapsed, after,
                 tick, turns, bounded, t, n)
