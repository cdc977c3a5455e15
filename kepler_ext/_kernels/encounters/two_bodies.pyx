"""When two bodies are nearest, and when they first come within a distance.

Domain: finite values; neither r zero; mu positive; dt and the distance not negative; at most
MOST_TURNS turns of either body. In the units of the farther body, the other's distance, both
speeds and dt must lie within RANGE octaves of 1, or for the last three below it.
Method: a search in time, a few turns at once, so that memory does not grow with the span.
"""

from libc.math cimport INFINITY, NAN, ceil, fabs, fmax, fmin, ldexp, sqrt

from ..conics.scaling cimport Split, split
from ..maths.arithmetic cimport EPSILON, finite, two_to
from ..maths.vectors cimport Vector, dot, largest, shifted
from ..runtime.blocks cimport In, Out, unfinished
from ..runtime.columns cimport load
from ..states.motion cimport state_of
from ..states.natural cimport valid_state
from .search cimport MOST_SAMPLES, MOST_WAITING, Search, begin, polish, scan, settle
from .separation cimport Bodies, body_of, sample

cdef enum:
    MOST_TURNS = 100000
    RANGE = 100
    STEPS_A_TURN = 8  # at the least
    WINDOW = MOST_SAMPLES - 1  # steps that are sampled at once

cdef extern from *:
    const double ONE_CENTRE "0.01"  # how far two mu may differ: a planet's mass may be in its own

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
    for k in range(1, windows + 1):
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
    cdef int k
    for k in range(2):
        drift += 8 * EPSILON * dot(pair.body[k].v, pair.body[k].v) / fabs(pair.body[k].c3)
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


cdef Approach approach(Vector r1, Vector v1, Vector r2, Vector v2, double reach, double dt,
                       double mu, double mu2) noexcept nogil:
    # A negative reach asks for the least distance.
    if not (valid_state(r1, v1, mu) and valid_state(r2, v2, mu2) and finite(reach)
            and finite(dt) and dt >= 0):
        return Approach(NAN, NAN)
    cdef Split gravity = split(mu)
    cdef int size = split(fmax(largest(r1), largest(r2))).exponent
    cdef int time = (3 * size - gravity.exponent) // 2
    cdef Bodies pair
    cdef Search search
    cdef double span = ldexp(dt, -time)
    r1, v1 = shifted(r1, -size), shifted(v1, time - size)
    r2, v2 = shifted(r2, -size), shifted(v2, time - size)
    pair.body[0] = body_of(r1, v1, gravity.mantissa)
    pair.body[1] = body_of(r2, v2, ldexp(mu2, -gravity.exponent))
    if not (fmin(largest(r1), largest(r2)) > two_to(-RANGE)
            and fmax(fmax(largest(v1), largest(v2)), span) < two_to(RANGE)
            and span <= MOST_TURNS * (1 + 1e-9) * shortest_period(&pair)):
        return Approach(NAN, NAN)
    if reach < 0:
        find_least(&search, &pair, span)
    else:
        find_entry(&search, &pair, ldexp(reach, -size), span)
    if search.lost:
        return Approach(unfinished(), NAN)
    return Approach(dt if search.at == span > 0 else ldexp(search.at, time),
                    ldexp(search.distance, size) if reach < 0 else reach)


cdef void closest_approach(In r1, In v1, In r2, In v2, In dt, In mu, Out t, Out distance,
                           Py_ssize_t n) noexcept nogil:
    cdef Approach found
    cdef Py_ssize_t row
    for row in range(n):
        found = approach(load(r1, row), load(v1, row), load(r2, row), load(v2, row), -1, dt[row],
                         mu[row], mu[row])
        t[row], distance[row] = found.t, found.distance


cdef void time_to_distance(In r1, In v1, In r2, In v2, In distance, In dt, In mu, Out t,
                           Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t row
    for row in range(n):
        t[row] = approach(load(r1, row), load(v1, row), load(r2, row), load(v2, row),
                          distance[row] if distance[row] >= 0 else NAN, dt[row], mu[row],
                          mu[row]).t


cdef void approach_of_orbits(In start, In end, In reach, In t1, In q1, In e1, In inc1, In node1,
                             In argp1, In mu1, In gap1, In t2, In q2, In e2, In inc2, In node2,
                             In argp2, In mu2, In gap2, In is_entry, Out t, Out distance,
                             Py_ssize_t n) noexcept nogil:
    """t1 and t2 are the times since periapsis at `start`. The result is on the clock of `start`."""
    cdef double[6] one, two
    cdef Approach found
    cdef Py_ssize_t k
    for k in range(n):
        state_of(t1[k], q1[k], e1[k], inc1[k], node1[k], argp1[k], mu1[k], gap1[k], one)
        state_of(t2[k], q2[k], e2[k], inc2[k], node2[k], argp2[k], mu2[k], gap2[k], two)
        found = Approach(NAN, NAN)
        if fabs(mu2[k] / mu1[k] - 1) <= ONE_CENTRE and reach[k] >= 0:
            found = approach(load(one, 0), load(one, 1), load(two, 0), load(two, 1),
                             reach[k] if is_entry[k] else -1, end[k] - start[k], mu1[k], mu2[k])
        t[k], distance[k] = found.t, found.distance
        if finite(found.t):
            t[k] = end[k] if found.t == end[k] - start[k] else fmin(start[k] + found.t, end[k])
