"""When a body enters a region and leaves it, on the clock of clock.pxd.

The answer is the first stay that has not ended by `after`. One that ends within rounding of `after`
has ended, so that an answer's own end steps on to the next stay.
"""

from libc.math cimport INFINITY, NAN, fabs, sqrt

from ..conics.arrival cimport APSIS_ROUNDING, time_to
from ..conics.geometry cimport period_of, reachable
from ..maths.arithmetic cimport (
    EPSILON, LARGEST, at_least, at_most, finite, hypotenuse, is_nan, nearest, only_if, positive,
    select, two_to,
)
from ..maths.trigonometry cimport PI, Direction, angle, direction
from ..maths.vectors cimport Vector, cross, dot, unit_along
from ..runtime.blocks cimport Column, In, Out
from ..runtime.columns cimport Vectors, get, load
from ..states.motion cimport orient
from .clock cimport blur_of_the_clock, nearest_turn
from .crossings cimport blur_of_a_radius
from .periods cimport with_turns
from .shadow cimport ALL_AROUND, MOST_ARCS, Arc, Heading, Shadow, find_arcs

cdef struct Stay:
    double enters
    double leaves

# One stay of each body, by the times from periapsis. It never begins if both are inf.
cdef struct Stays:
    Column enters
    Column leaves
    Column wraps  # 1 if it lasts through a true anomaly of pi, and otherwise 0


cdef inline Stay on_an_open_orbit(Stay stay, bint wraps, bint has_ended) noexcept nogil:
    # A stay that wraps is two: up to `leaves`, and from `enters` on.
    if has_ended or stay.leaves == -INFINITY:
        return Stay(stay.enters if wraps else INFINITY, INFINITY)
    return Stay(-INFINITY if wraps else stay.enters, stay.leaves)


cdef void first_stay(Stays* stays, In blur, In mu, In c3, In epoch, In elapsed, In after, In turns,
                     bint bounded, Out enters, Out leaves, Py_ssize_t n) noexcept nogil:
    # Unless `bounded`, `after` is t_periapsis on an ellipse, and -inf on an open orbit.
    cdef Column period, count, ended  # whether the stay that many turns on has ended
    cdef Stay stay
    cdef double end, slack
    for i in range(n):
        period[i] = only_if(finite(stays.leaves[i]) & finite(after[i]), period_of(c3[i], mu[i]))
    for i in range(0 if bounded else n):
        count[i], ended[i] = -turns[i], select(positive(period[i]) & (stays.leaves[i] < 0), 1, 0)
    for i in range(n if bounded else 0):
        count[i] = nearest_turn(epoch[i], stays.leaves[i] - elapsed[i], period[i], after[i])
        end = epoch[i] + with_turns(stays.leaves[i] - elapsed[i], count[i], period[i])
        slack = blur[i] + blur_of_the_clock(end, epoch[i], elapsed[i], after[i])
        ended[i] = select(end - after[i] <= at_most(slack, LARGEST), 1, 0)
    for i in range(n):  # scalar: it sorts
        stay = Stay(stays.enters[i] - elapsed[i], stays.leaves[i] - elapsed[i])
        if is_nan(stay.leaves) or is_nan(after[i]) or (after[i] == -INFINITY and c3[i] < 0):
            stay = Stay(NAN, NAN)
        elif after[i] == INFINITY:
            stay = Stay(INFINITY, INFINITY)
        elif positive(period[i]):
            stay = Stay(with_turns(stay.enters, count[i] + ended[i] - stays.wraps[i], period[i]),
                        with_turns(stay.leaves, count[i] + ended[i], period[i]))
        else:
            stay = on_an_open_orbit(stay, stays.wraps[i] == 1, ended[i] == 1)
        enters[i] = epoch[i] + stay.enters
        # Rounding may reverse a sliver's ends, or lose a turn on a clock that counts 2**53 of them.
        leaves[i] = at_least(at_least(epoch[i] + stay.leaves, enters[i]),
                             after[i] if bounded else -INFINITY)


cdef void time_within(In radius, In q, In e, In mu, In gap, In c3, In epoch, In elapsed, In after,
                      In tick, In turns, In bounded, Out enters, Out leaves,
                      Py_ssize_t n) noexcept nogil:
    cdef Column r, t, blur
    cdef Stays stay
    cdef double generous
    cdef bint never, always
    for i in range(n):
        generous = radius[i] * (1 + APSIS_ROUNDING * EPSILON)
        never, always = generous < q[i], generous * -gap[i] >= q[i] * (1 + e[i])
        r[i] = only_if(positive(radius[i]), select(never | always, q[i], at_least(radius[i], q[i])))
        stay.enters[i] = select(never, INFINITY, select(always, -INFINITY, 0))
    time_to(True, r, q, e, mu, gap, t, n)
    blur_of_a_radius(r, q, e, mu, gap, blur, n)
    for i in range(n):
        stay.leaves[i] = fabs(stay.enters[i]) + t[i]
        stay.enters[i], stay.wraps[i], blur[i] = stay.enters[i] - t[i], 0, blur[i] + tick[i]
    first_stay(&stay, blur, mu, c3, epoch, elapsed, after, turns, bounded[0] != 0, enters, leaves,
               n)


cdef inline double anomaly_at(Heading at, Direction axis) noexcept nogil:
    cdef double x = at.side * ((1 - at.T) * (1 + at.T)), y = 2 * at.T
    return angle(x * axis.sin + y * axis.cos, x * axis.cos - y * axis.sin)


cdef int arcs_in_shadow(Vector light, Vector apse, Vector ahead, double size, double e,
                        double half_angle, Stays* by_anomaly, Py_ssize_t i) noexcept nogil:
    # `size` is the sphere's radius over q.
    cdef Direction axis = Direction(-dot(light, apse), -dot(light, ahead))
    cdef Direction half = direction(half_angle)
    cdef double flat = hypotenuse(axis.cos, axis.sin), steep = dot(light, cross(apse, ahead))
    cdef double whole = sqrt(flat * flat + steep * steep), swing = size * (e / (1 + e))
    axis = Direction(axis.cos / flat, axis.sin / flat) if flat > two_to(-500) else Direction(1, 0)
    cdef Shadow shadow = Shadow(
        level=size / (1 + e), along=swing * axis.cos, across=-swing * axis.sin,
        sin_tilt=at_least(fabs(steep) / whole, two_to(-500)), cos_tilt=flat / whole,
        sin_half=half.sin, cos_half=half.cos)
    cdef Arc[MOST_ARCS] arcs
    cdef int count = find_arcs(&shadow, arcs)
    cdef double first, last
    if count == ALL_AROUND:
        by_anomaly[0].enters[i] = -INFINITY
    for j in range(count):  # scalar: over arcs
        first, last = anomaly_at(arcs[j].enters, axis), anomaly_at(arcs[j].leaves, axis)
        by_anomaly[j].wraps[i] = nearest(arcs[j].turns - (last - first) / (2 * PI))
        if by_anomaly[j].wraps[i] < 0:  # rounding has put the ends of a sliver either side of pi
            by_anomaly[j].wraps[i], first = 0, last
        by_anomaly[j].enters[i], by_anomaly[j].leaves[i] = first, last
    return count


cdef void to_times(Out x, In q, In e, In mu, In gap, Py_ssize_t n) noexcept nogil:
    # From true anomalies, in place. Past an asymptote the time is infinite.
    cdef Column nu, t
    for i in range(n):
        nu[i] = select(finite(x[i]) & reachable(direction(0.5 * x[i]), e[i], gap[i]), x[i], 0)
    time_to(False, nu, q, e, mu, gap, t, n)
    for i in range(n):
        x[i] = t[i] + select(nu[i] == x[i], 0, INFINITY * x[i])


cdef void time_in_shadow(In light, In radius, In half_angle, In inc, In node, In argp, In q, In e,
                         In mu, In gap, In c3, In epoch, In elapsed, In after, In tick, In turns,
                         In bounded, Out enters, Out leaves, Py_ssize_t n) noexcept nogil:
    cdef Vectors apse, ahead
    cdef Stays[MOST_ARCS] stays
    cdef Column later_enters, later_leaves
    cdef Vector toward
    cdef int most = 1
    orient(inc, node, argp, &apse, &ahead, n)
    for i in range(n):  # scalar: it searches
        toward = unit_along(load(light, i))
        for j in range(MOST_ARCS):
            stays[j].enters[i], stays[j].leaves[i], stays[j].wraps[i] = INFINITY, INFINITY, 0
        if (finite(dot(toward, get(&apse, i))) and fabs(half_angle[i]) <= PI / 2
                and 0 < radius[i] <= q[i] * (1 + APSIS_ROUNDING * EPSILON)):
            most = max(most, arcs_in_shadow(toward, get(&apse, i), get(&ahead, i),
                                            at_most(radius[i] / q[i], 1), e[i], half_angle[i],
                                            stays, i))
        else:
            stays[0].enters[i] = stays[0].leaves[i] = NAN
    for j in range(most):  # scalar: over arcs
        to_times(stays[j].enters, q, e, mu, gap, n)
        to_times(stays[j].leaves, q, e, mu, gap, n)
        first_stay(&stays[j], tick, mu, c3, epoch, elapsed, after, turns, bounded[0] != 0,
                   &later_enters[0] if j else &enters[0], &later_leaves[0] if j else &leaves[0], n)
    for i in range(n if most > 1 else 0):
        if later_enters[i] < enters[i]:
            enters[i], leaves[i] = later_enters[i], later_leaves[i]
