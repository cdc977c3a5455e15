"""When two bodies are nearest, and when they first come within a distance.

Domain: finite values; neither r zero; mu positive; dt and the distance not negative; at most
MOST_TURNS turns of either body. In the units of the farther body, the other's distance, both
speeds and dt must lie within RANGE octaves of 1, or for the last three below it.
Method: a search in time, a few turns at once, so that memory does not grow with the span.
"""

from libc.math cimport INFINITY, NAN, ceil, fabs, fmax, fmin, ldexp, sqrt

from ..conics.geometry cimport is_conic
from ..conics.scaling cimport split
from ..maths.arithmetic cimport EPSILON, at_most, finite, positive, two_to
from ..maths.cube_root cimport cube_root
from ..maths.vectors cimport Vector, largest, shifted
from ..runtime.blocks cimport In, Out, unfinished
from ..runtime.columns cimport load
from ..shared cimport MOST_TURNS, ONE_CENTRE_PERCENT
from ..states.motion cimport Elements
from ..states.natural cimport valid_state
from .search cimport MOST_SAMPLES, MOST_WAITING, Search, begin, polish, scan, settle
from .separation cimport Bodies, Placed, body_of, body_on, sample

cdef enum:
    RANGE = 100
    STEPS_A_TURN = 8  # at the least
    WINDOW = MOST_SAMPLES - 1  # steps that are sampled at once

# Powers of two in which the farther body's distance and mu are near 1.
cdef struct Units:
    int length
    int time

cdef struct Approach:
    double t
    double distance


cdef inline double shortest_period(Bodies* pair) noexcept nogil:
    return fmin(pair.body[0].period, pair.body[1].period)


cdef void sweep(Search* search, double start, double end) noexcept nogil:
    cdef double turns = (end - start) / shortest_period(<Bodies*>search.problem), low, high = start
    cdef int k, windows = <int>fmax(ceil(turns * STEPS_A_TURN / WINDOW), 1)
    cdef bint least = search.reach < 0
    if least and windows > 2:  # a good answer, known early, spares most of the cutting
        scan(search, start, end, WINDOW, False)
    for k in range(1, windows + 1):  # scalar: over windows
        low, high = high, end if k == windows else start + (end - start) * (<double>k / windows)
        scan(search, low, high, WINDOW, True)
        if not least or k == windows or search.waiting > MOST_WAITING // 4:
            settle(search)
        if search.lost or (not least and search.at < INFINITY):
            return


cdef bint repeats(Bodies* pair, double dt, double distance) noexcept nogil:
    # Whether each turn is so like the last that the distance at one phase changes steadily. The
    # first and the last turn then hold the least. That spares bodies that keep their distance.
    cdef double period = shortest_period(pair), drift = 0, q = INFINITY, speed = 0
    for k in range(2):
        drift += 8 * EPSILON * pair.body[k].c3_scale / fabs(pair.body[k].c3)
        q = fmin(q, pair.body[k].q)
        speed = fmax(speed, sqrt(pair.body[k].c3 + 2 * pair.body[k].mu / pair.body[k].q))
    drift = dt * speed * (drift + fabs(pair.body[0].period - pair.body[1].period) / period)
    return dt > 4 * period and drift * drift < 8 * EPSILON * dt * speed * fmin(distance, q)


cdef void find_least(Search* search, Bodies* pair, double dt) noexcept nogil:
    cdef bint done = repeats(pair, dt, INFINITY)
    begin(search, sample, pair, -1)
    if done:
        sweep(search, 0, shortest_period(pair))
        sweep(search, dt - shortest_period(pair), dt)
    if not (done and repeats(pair, dt, search.distance)):
        sweep(search, 0, dt)
    if 0 < search.at < dt:
        polish(search, 0, dt)


cdef bint enters(Search* search, Bodies* pair, double reach, double start,
                 double end) noexcept nogil:
    begin(search, sample, pair, reach)
    sweep(search, start, end)
    return search.lost or search.at < INFINITY


cdef void find_entry(Search* search, Bodies* pair, double reach, double dt) noexcept nogil:
    cdef double period = shortest_period(pair), low = 0, high = dt - period, middle
    if not repeats(pair, dt, reach):
        enters(search, pair, reach, 0, dt)
    elif not enters(search, pair, reach, 0, period) and enters(search, pair, reach, high, dt):
        while high - low > period:
            middle = 0.5 * (low + high)
            if enters(search, pair, reach, middle, middle + period):
                high = middle
            else:
                low = middle
        enters(search, pair, reach, low, dt)


cdef inline Units units_of(double distance, double mu) noexcept nogil:
    cdef int length = split(distance).exponent
    return Units(length, (3 * length - split(mu).exponent) // 2)


cdef inline double mu_in(Units units, double mu) noexcept nogil:
    return ldexp(mu, 2 * units.time - 3 * units.length)


cdef Approach search_in(Units units, Bodies* pair, double reach, double dt) noexcept nogil:
    # The bodies are in these units already. A negative reach asks for the least distance.
    cdef Search search
    cdef double span = ldexp(dt, -units.time)
    if not (finite(reach) and dt >= 0 and span < two_to(RANGE)
            and span <= MOST_TURNS * (1 + 1e-9) * shortest_period(pair)):
        return Approach(NAN, NAN)
    if reach < 0:
        find_least(&search, pair, span)
    else:
        find_entry(&search, pair, ldexp(reach, -units.length), span)
    if search.lost:
        return Approach(unfinished(), NAN)
    return Approach(dt if search.at == span > 0 else ldexp(search.at, units.time),
                    ldexp(search.distance, units.length) if reach < 0 else reach)


cdef Approach approach(Vector r1, Vector v1, Vector r2, Vector v2, double reach, double dt,
                       double mu) noexcept nogil:
    if not (valid_state(r1, v1, mu) and valid_state(r2, v2, mu)):
        return Approach(NAN, NAN)
    cdef Units units = units_of(fmax(largest(r1), largest(r2)), mu)
    cdef Bodies pair
    r1, v1 = shifted(r1, -units.length), shifted(v1, units.time - units.length)
    r2, v2 = shifted(r2, -units.length), shifted(v2, units.time - units.length)
    if not (fmin(largest(r1), largest(r2)) > two_to(-RANGE)
            and fmax(largest(v1), largest(v2)) < two_to(RANGE)):
        return Approach(NAN, NAN)
    mu = mu_in(units, mu)
    pair.body[0], pair.body[1] = body_of(r1, v1, mu), body_of(r2, v2, mu)
    return search_in(units, &pair, reach, dt)


cdef void closest_approach(In r1, In v1, In r2, In v2, In dt, In mu, Out t, Out distance,
                           Py_ssize_t n) noexcept nogil:
    cdef Approach found
    for row in range(n):  # scalar: it searches
        found = approach(load(r1, row), load(v1, row), load(r2, row), load(v2, row), -1, dt[row],
                         mu[row])
        t[row], distance[row] = found.t, found.distance


cdef void time_to_distance(In r1, In v1, In r2, In v2, In distance, In dt, In mu, Out t,
                           Py_ssize_t n) noexcept nogil:
    for row in range(n):  # scalar: it searches
        t[row] = approach(load(r1, row), load(v1, row), load(r2, row), load(v2, row),
                          distance[row] if distance[row] >= 0 else NAN, dt[row], mu[row]).t


cdef double size_of(const Elements* x, double dt) noexcept nogil:
    # Roughly the greatest distance from the centre during dt. NaN if the elements are invalid.
    cdef double t = fmax(fabs(x.t), fabs(x.t + dt)), a = x.q / fabs(x.gap)
    if not (positive(x.q) and is_conic(x.e) and positive(x.mu) and finite(x.gap) and finite(x.t)
            and finite(x.inc) and finite(x.node) and finite(x.argp)):
        return NAN
    cdef double fallen = cube_root(x.mu) * cube_root(t) * cube_root(t)  # fmax drops its NaN at 0
    return fmax(x.q, at_most(fallen, a) if x.gap <= 0 else fmax(fallen, sqrt(x.mu) / sqrt(a) * t))


cdef Approach approach_on(const Elements* orbits, double reach, double dt) noexcept nogil:
    cdef double first = size_of(orbits, dt), second = size_of(orbits + 1, dt)
    if not (finite(first) and finite(second)
            and fabs(orbits[1].mu / orbits[0].mu - 1) <= ONE_CENTRE_PERCENT / 100.0
            and fmin(first, second) > two_to(-RANGE) * fmax(first, second)):
        return Approach(NAN, NAN)
    cdef Units units = units_of(fmax(first, second), orbits[0].mu)
    cdef Placed[2] room
    cdef Bodies pair
    cdef Elements x
    for k in range(2):
        x = orbits[k]
        x.t, x.q, x.mu = ldexp(x.t, -units.time), ldexp(x.q, -units.length), mu_in(units, x.mu)
        pair.body[k] = body_on(x, room + k)
        if not pair.body[k].c3 < two_to(2 * RANGE):
            return Approach(NAN, NAN)
    return search_in(units, &pair, reach, dt)


cdef void approach_of_orbits(In start, In end, In reach, In t1, In q1, In e1, In inc1, In node1,
                             In argp1, In mu1, In gap1, In t2, In q2, In e2, In inc2, In node2,
                             In argp2, In mu2, In gap2, In is_entry, Out t, Out distance,
                             Py_ssize_t n) noexcept nogil:
    """t1 and t2 are the times since periapsis at `start`. The result is on the clock of `start`."""
    cdef Elements[2] orbits
    cdef Approach found
    for k in range(n):  # scalar: it searches
        orbits[0] = Elements(t1[k], q1[k], e1[k], inc1[k], node1[k], argp1[k], mu1[k], gap1[k])
        orbits[1] = Elements(t2[k], q2[k], e2[k], inc2[k], node2[k], argp2[k], mu2[k], gap2[k])
        found = Approach(NAN, NAN)
        if reach[k] >= 0:
            found = approach_on(orbits, reach[k] if is_entry[k] else -1, end[k] - start[k])
        t[k], distance[k] = found.t, found.distance
        if finite(found.t):
            t[k] = end[k] if found.t == end[k] - start[k] else fmin(start[k] + found.t, end[k])
