"""When two bodies are nearest, and when they first come within a distance.

Domain: finite values; neither r zero; mu positive; dt and the distance not negative; at most
MOST_TURNS turns of either body. In the units of the farther body, the other's distance, both
speeds and dt must lie within RANGE octaves of 1, or for the last three below it.
Method: a search in time, a few turns at once, so that memory does not grow with the span. Time
counts from the *origin*, the moment of the span that is nearest to the clock's zero. So every time
that the clock can tell is one that the search can try.
"""

from libc.math cimport INFINITY, NAN, ceil, fabs, fmax, fmin, ldexp, sqrt

from ..conics.geometry cimport is_conic
from ..conics.scaling cimport split
from ..maths.arithmetic cimport EPSILON, at_least, at_most, finite, only_if, positive, two_to
from ..maths.cube_root cimport cube_root
from ..maths.vectors cimport Vector, dot, largest, length, shifted
from ..runtime.blocks cimport In, Out
from ..runtime.columns cimport load
from ..shared cimport FIND_ENTRY, MOST_TURNS, ONE_CENTRE_PERCENT, SCREEN
from ..states.motion cimport Elements
from ..states.rescaling cimport valid_state
from .search cimport MOST_SAMPLES, MOST_WAITING, Samples, Search, begin, polish, scan, settle
from .separation cimport Bodies, Placed, body_of, body_on, lay_out, sample

cdef enum:
    RANGE = 100
    STEPS_A_TURN = 8  # at the least
    WINDOW = MOST_SAMPLES - 1  # steps that are sampled at once

# Powers of two in which the farther body's distance and mu are near 1.
cdef struct Units:
    int length
    int time

# What is asked about a span of time, in the caller's units.
cdef struct Question:
    double start
    double end
    double reach  # negative to ask for the least distance; else for the first entry within this
    bint only_domain  # whether the row is valid, with no search

cdef struct Approach:
    double t
    double distance


cdef inline double shortest_period(Bodies* pair) noexcept nogil:
    return fmin(pair.body[0].period, pair.body[1].period)


cdef void sweep(Search* search, double start, double end) noexcept nogil:
    cdef double turns = (end - start) / shortest_period(<Bodies*>search.problem), low, high = start
    cdef int window, windows = <int>fmax(ceil(turns * STEPS_A_TURN / WINDOW), 1)
    cdef bint least = search.reach < 0
    if start < 0 < end:  # the noise is least at the origin, and a bound must know that
        sweep(search, start, 0)
        if not (search.lost or (not least and search.at < INFINITY)):
            sweep(search, 0, end)
        return
    if least and windows > 2:  # a good answer, known early, spares most of the cutting
        scan(search, start, end, WINDOW, False)
    for window in range(1, windows + 1):  # scalar: over windows
        low = high
        high = end if window == windows else start + (end - start) * (<double>window / windows)
        scan(search, low, high, WINDOW, True)
        if not least or window == windows or search.waiting > MOST_WAITING // 4:
            settle(search)
        if search.lost or (not least and search.at < INFINITY):
            return


cdef bint repeats(Bodies* pair, double dt, double distance) noexcept nogil:
    # Whether each turn is so like the last that the distance at one phase changes steadily. The
    # first and the last turn then hold the least. That spares bodies that keep their distance.
    cdef double period = shortest_period(pair), drift = 0, q = INFINITY, speed = 0
    for j in range(2):
        drift += 8 * EPSILON * pair.body[j].c3_scale / fabs(pair.body[j].c3)
        q = fmin(q, pair.body[j].q)
        speed = fmax(speed, sqrt(pair.body[j].c3 + 2 * pair.body[j].mu / pair.body[j].q))
    drift = dt * speed * (drift + fabs(pair.body[0].period - pair.body[1].period) / period)
    return dt > 4 * period and drift * drift < 8 * EPSILON * dt * speed * fmin(distance, q)


cdef void find_least(Search* search, Bodies* pair, double start, double end) noexcept nogil:
    cdef bint done = repeats(pair, end - start, INFINITY)
    begin(search, sample, pair, -1)
    if done:
        sweep(search, start, start + shortest_period(pair))
        sweep(search, end - shortest_period(pair), end)
    if not (done and repeats(pair, end - start, search.distance)):
        sweep(search, start, end)
    if start < search.at < end:
        polish(search, start, end)


cdef bint enters(Search* search, Bodies* pair, double reach, double start,
                 double end) noexcept nogil:
    begin(search, sample, pair, reach)
    sweep(search, start, end)
    return search.lost or search.at < INFINITY


cdef void find_entry(Search* search, Bodies* pair, double reach, double start,
                     double end) noexcept nogil:
    cdef double period = shortest_period(pair), low = start, high = end - period, middle
    if not repeats(pair, end - start, reach):
        enters(search, pair, reach, start, end)
    elif (not enters(search, pair, reach, start, start + period)
          and enters(search, pair, reach, high, end)):
        while high - low > period:
            middle = 0.5 * (low + high)
            if enters(search, pair, reach, middle, middle + period):
                high = middle
            else:
                low = middle
        enters(search, pair, reach, low, end)


cdef double time_clear(Bodies* pair, double reach, double start, double clock) noexcept nogil:
    # If the pair is leaving the sphere at `start`, when it is surely outside. Otherwise `start`.
    # That time came from another calculation, whose errors add to ours, and was rounded to `clock`.
    cdef Samples s
    cdef Vector w, rate
    cdef double slack = 0, step = 0
    while step < shortest_period(pair) / STEPS_A_TURN:
        s.at[0] = start + step
        sample(pair, &s, 1)
        w = Vector(s.w[0][0], s.w[1][0], s.w[2][0])
        rate = Vector(s.rate[0][0], s.rate[1][0], s.rate[2][0])
        if step > 0 and length(w) > reach + slack:
            return s.at[0]
        slack = 4 * s.noise[0] + 2 * EPSILON * clock * length(rate)
        if not (dot(w, rate) > 0 and length(w) >= reach - slack > 0):
            break
        step = at_least(2 * step, slack / length(rate))
    return start


cdef inline Units units_of(double distance, double mu) noexcept nogil:
    cdef int size = split(distance).exponent
    return Units(size, (3 * size - split(mu).exponent) // 2)


cdef inline double mu_in(Units units, double mu) noexcept nogil:
    return ldexp(mu, 2 * units.time - 3 * units.length)


cdef inline double origin_of(double start, double end) noexcept nogil:
    return at_least(at_most(end, 0), start)


cdef void origin(In start, In end, Out t, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        t[i] = only_if(finite(start[i]) & finite(end[i]), origin_of(start[i], end[i]))


cdef Approach search_in(Units units, Bodies* pair, Question asked) noexcept nogil:
    # The bodies are in these units already, and their time 0 is the origin.
    cdef Search search
    cdef double zero = origin_of(asked.start, asked.end), reach = ldexp(asked.reach, -units.length)
    cdef double start = ldexp(asked.start - zero, -units.time), clear, t
    cdef double end = ldexp(asked.end - zero, -units.time)
    if not (finite(asked.reach) and asked.end >= asked.start and end - start < two_to(RANGE)
            and end - start <= MOST_TURNS * (1 + 1e-9) * shortest_period(pair)):
        return Approach(NAN, NAN)
    if asked.only_domain:
        return Approach(0, 0)
    if asked.reach < 0:
        find_least(&search, pair, start, end)
    else:
        find_entry(&search, pair, reach, start, end)
    if asked.reach >= 0 and search.at < INFINITY:
        clear = time_clear(pair, reach, start, ldexp(fabs(asked.start), -units.time))
        if clear > end:
            search.at = INFINITY
        elif clear > search.at:
            find_entry(&search, pair, reach, clear, end)
    if search.lost:  # SciPy's samples could miss a dip, so the row is refused
        return Approach(NAN, NAN)
    t = (asked.start if search.at == start else asked.end if search.at == end else INFINITY
         if search.at == INFINITY else at_most(zero + ldexp(search.at, units.time), asked.end))
    return Approach(t, ldexp(search.distance, units.length) if asked.reach < 0 else asked.reach)


cdef Approach approach(In r1, In v1, In r2, In v2, double mu, Question asked) noexcept nogil:
    cdef Vector[2] r = [load(r1, 0), load(r2, 0)], v = [load(v1, 0), load(v2, 0)]
    if not (valid_state(r[0], v[0], mu) and valid_state(r[1], v[1], mu)):
        return Approach(NAN, NAN)
    cdef Units units = units_of(fmax(largest(r[0]), largest(r[1])), mu)
    cdef Bodies pair
    for j in range(2):
        r[j], v[j] = shifted(r[j], -units.length), shifted(v[j], units.time - units.length)
        if not (largest(r[j]) > two_to(-RANGE) and largest(v[j]) < two_to(RANGE)):
            return Approach(NAN, NAN)
        pair.body[j] = body_of(r[j], v[j], mu_in(units, mu))
    return search_in(units, &pair, asked)


cdef void approaches(In r1, In v1, In r2, In v2, const double* reach, In dt, In mu,
                     bint only_domain, Out t, double* distance, Py_ssize_t n) noexcept nogil:
    # With no `reach` it finds the least `distance`. Either may be NULL.
    cdef Approach found
    cdef Question asked
    for row in range(n):  # scalar: it searches
        asked = Question(0, dt[row], -1 if reach == NULL else only_if(reach[row] >= 0, reach[row]),
                         only_domain)
        found = approach(r1 + 3 * row, v1 + 3 * row, r2 + 3 * row, v2 + 3 * row, mu[row], asked)
        t[row] = found.t
        if distance != NULL:
            distance[row] = found.distance


cdef void closest_approach(In r1, In v1, In r2, In v2, In dt, In mu, Out t, Out distance,
                           Py_ssize_t n) noexcept nogil:
    approaches(r1, v1, r2, v2, NULL, dt, mu, False, t, distance, n)


cdef void screen_approaches(In r1, In v1, In r2, In v2, In dt, In mu, Out t,
                            Py_ssize_t n) noexcept nogil:
    approaches(r1, v1, r2, v2, NULL, dt, mu, True, t, NULL, n)


cdef void time_to_distance(In r1, In v1, In r2, In v2, In distance, In dt, In mu, Out t,
                           Py_ssize_t n) noexcept nogil:
    approaches(r1, v1, r2, v2, distance, dt, mu, False, t, NULL, n)


cdef void screen_entries(In r1, In v1, In r2, In v2, In distance, In dt, In mu, Out t,
                         Py_ssize_t n) noexcept nogil:
    approaches(r1, v1, r2, v2, distance, dt, mu, True, t, NULL, n)


cdef double size_of(const Elements* x, Question asked) noexcept nogil:
    # Roughly the greatest distance from the centre in the span. NaN if the elements are invalid.
    cdef double zero = origin_of(asked.start, asked.end), a = x.q / fabs(x.gap)
    cdef double t = fmax(fabs(x.t + (asked.start - zero)), fabs(x.t + (asked.end - zero)))
    if not (positive(x.q) and is_conic(x.e) and positive(x.mu) and finite(x.gap) and finite(x.t)
            and finite(x.inc) and finite(x.node) and finite(x.argp)):
        return NAN
    cdef double fallen = cube_root(x.mu) * cube_root(t) * cube_root(t)  # fmax drops its NaN at 0
    return fmax(x.q, at_most(fallen, a) if x.gap <= 0 else fmax(fallen, sqrt(x.mu) / sqrt(a) * t))


cdef Approach approach_on(const Elements* orbits, Question asked) noexcept nogil:
    cdef double first = size_of(orbits, asked), second = size_of(orbits + 1, asked)
    cdef double mu1 = orbits[0].mu, mu2 = orbits[1].mu
    if not (finite(first) and finite(second)
            and fmin(mu1, mu2) / fmax(mu1, mu2) >= 1 - ONE_CENTRE_PERCENT / 100.0
            and fmin(first, second) > two_to(-RANGE) * fmax(first, second)):
        return Approach(NAN, NAN)
    cdef Units units = units_of(fmax(first, second), orbits[0].mu)
    cdef Placed[2] room
    cdef Bodies pair
    cdef Elements x
    for j in range(2):
        x = orbits[j]
        x.t, x.q, x.mu = ldexp(x.t, -units.time), ldexp(x.q, -units.length), mu_in(units, x.mu)
        pair.body[j] = body_on(x, room + j)
        if not pair.body[j].c3 < two_to(2 * RANGE):
            return Approach(NAN, NAN)
        if not asked.only_domain:
            lay_out(x, room + j)
    return search_in(units, &pair, asked)


cdef void approach_of_orbits(In start, In end, In reach, In t1, In q1, In e1, In inc1, In node1,
                             In argp1, In mu1, In gap1, In t2, In q2, In e2, In inc2, In node2,
                             In argp2, In mu2, In gap2, In task, Out t, Out distance,
                             Py_ssize_t n) noexcept nogil:
    """t1 and t2 are the times since periapsis at the origin."""
    cdef Elements[2] orbits
    cdef Approach found
    for i in range(n):  # scalar: it searches
        orbits[0] = Elements(t1[i], q1[i], e1[i], inc1[i], node1[i], argp1[i], mu1[i], gap1[i])
        orbits[1] = Elements(t2[i], q2[i], e2[i], inc2[i], node2[i], argp2[i], mu2[i], gap2[i])
        found = approach_on(orbits, Question(
            start[i], end[i], only_if(reach[i] >= 0, reach[i] if task[i] == FIND_ENTRY else -1),
            task[i] == SCREEN))
        t[i], distance[i] = found.t, found.distance
