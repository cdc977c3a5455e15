"""The least length of a vector w along one parameter, or the first place where it is short enough.

Method: branch and bound. Between two samples w is near a cubic, the square of whose length is
nowhere below its least Bernstein coefficient. An interval is dropped if that bound cannot beat the
best place so far. Otherwise it is cut up, most finely where the answer seems to be.
Of places that rounding cannot tell apart, the one with the least noise wins.
"""

from libc.math cimport NAN, fabs, sqrt

from ..maths.arithmetic cimport EPSILON, at_least, at_most, mul_add, positive_part
from ..maths.vectors cimport Vector, blend, dot, length
from ..runtime.blocks cimport Table

cdef enum:
    CUTS = 15  # so that the samples fill whole vectors
    MOST_CUTTINGS = 200000  # about a second's work, after which the row is refused

# What follows from the samples.
cdef struct Findings:
    Line distance
    Line bound  # below the distance, from this place to the next


cdef inline Vector sample_of(Line* x, int i) noexcept nogil:
    return Vector(x[0][i], x[1][i], x[2][i])


cdef inline double least_of(double a, double b, double c, double d) noexcept nogil:
    return at_most(at_most(a, b), at_most(c, d))


cdef void find_bounds(Table samples, Table findings, Py_ssize_t n) noexcept nogil:
    # It reads one place past the samples, so that its loop too fills whole vectors.
    cdef Samples* s = <Samples*>samples
    cdef Findings* found = <Findings*>findings
    cdef Vector a, b, c, d
    cdef double third, ends, before, middle, after, size, loss, sharp, blunt
    for i in range(n):
        third = (s.at[i + 1] - s.at[i]) * (1 / 3.0)
        a, d = sample_of(s.w, i), sample_of(s.w, i + 1)
        b = blend(1, a, third, sample_of(s.rate, i))
        c = blend(1, d, -third, sample_of(s.rate, i + 1))
        ends = least_of(dot(a, a), dot(a, b), dot(c, d), dot(d, d))
        before = mul_add(0.4, dot(a, c), 0.6 * dot(b, b))
        middle = mul_add(0.1, dot(a, d), 0.9 * dot(b, c))
        after = mul_add(0.4, dot(b, d), 0.6 * dot(c, c))
        # The error either lowers the length everywhere, or the square by 2 |w| times its shape,
        # 16 t**2 (1 - t)**2, whose three middle Bernstein coefficients are 16/15, 8/5 and 16/15.
        size = at_least(at_least(dot(a, a), dot(b, b)), at_least(dot(c, c), dot(d, d)))
        loss = 2 * sqrt(size) * s.error[i]
        sharp = least_of(ends, before - 1.07 * loss, middle - 1.6 * loss, after - 1.07 * loss)
        blunt = sqrt(positive_part(least_of(ends, before, middle, after))) - s.error[i]
        found.distance[i] = length(a)
        found.bound[i] = at_least(0, at_least(blunt, sqrt(positive_part(sharp))) - s.blur[i])


cdef inline double slope_at(Samples* s, int i) noexcept nogil:
    # Of |w|**2 / 2.
    return dot(sample_of(s.w, i), sample_of(s.rate, i))


cdef inline double curvature_at(Samples* s, int i) noexcept nogil:
    return s.bend[i] + dot(sample_of(s.rate, i), sample_of(s.rate, i))


cdef double root_between(Samples* s, int i, double first, double last, double first_slope,
                         double last_slope) noexcept nogil:
    # Of a rising function, by inverse cubic interpolation. NaN unless it changes sign.
    if not first < 0 < last:
        return NAN
    cdef double width = s.at[i + 1] - s.at[i], part = first / (first - last)
    cdef double a = (last - first) / (width * first_slope)
    cdef double b = (last - first) / (width * last_slope)
    if 0 < a < 3 and 0 < b < 3:  # within which the cubic is monotonic: Fritsch and Carlson (1980)
        part += part * (1 - part) * ((1 - part) * (a - 1) - part * (b - 1))
        return s.at[i] + width * part
    return NAN


cdef inline bint can_be_cut(Samples* s, int i) noexcept nogil:
    # A narrower interval has no double inside it.
    return s.at[i + 1] - s.at[i] > 2 * EPSILON * fabs(s.at[i])


cdef void put_off(Search* search, Samples* s, int i, double rank, double aim) noexcept nogil:
    if search.waiting == MOST_WAITING:
        search.lost = True
    elif can_be_cut(s, i):
        search.intervals[search.waiting] = Interval(s.at[i], s.at[i + 1], rank, aim)
        search.waiting += 1


cdef inline double lowest_place(Samples* s, int i) noexcept nogil:
    return root_between(s, i, slope_at(s, i), slope_at(s, i + 1), curvature_at(s, i),
                        curvature_at(s, i + 1))


cdef void look_for_least(Search* search, Samples* s, Findings* found, int n,
                         bint keep) noexcept nogil:
    cdef double rank
    cdef int i, best = -1
    for i in range(n):
        if found.distance[i] + s.noise[i] < search.score:
            best, search.score = i, found.distance[i] + s.noise[i]
    if best >= 0:
        search.at, search.distance = s.at[best], found.distance[best]
        search.step = -slope_at(s, best) / curvature_at(s, best)
    for i in range(n - 1 if keep else 0):  # scalar: it sorts
        # A place here would score its distance plus its noise, and the bound has as much noise.
        rank = found.bound[i] + 2 * s.calm[i]
        if rank < search.score:
            put_off(search, s, i, rank, lowest_place(s, i))


cdef void look_for_entry(Search* search, Samples* s, Findings* found, int n) noexcept nogil:
    cdef double outside, inside, reach = search.reach
    cdef int i, last = 0
    while last < n and found.distance[last] > reach + s.noise[last]:
        last += 1
    if last < n and s.at[last] <= search.score:
        search.at = search.score = s.at[last]
    if 0 < last < n and s.at[last] == search.score:
        i, last = last - 1, last - 1
        outside, inside = found.distance[i] - reach, found.distance[i + 1] - reach
        # Once the whole fall is a few times the noise, a straight line finds the entry as well,
        # unless the bottom of the dip lies between.
        if can_be_cut(s, i) and (outside - inside + s.error[i] + s.blur[i] > 8 * s.noise[i]
                                 or (found.bound[i] + s.noise[i] < reach
                                     and slope_at(s, i + 1) > 0)):
            put_off(search, s, i, s.at[i], root_between(
                s, i, -outside * (found.distance[i] + reach),
                -inside * (found.distance[i + 1] + reach),
                -2 * slope_at(s, i), -2 * slope_at(s, i + 1)))
        elif inside < 0:
            search.at = s.at[i] + (s.at[i + 1] - s.at[i]) * (outside / (outside - inside))
    for i in range(min(last, n - 1) - 1, -1, -1):
        if found.bound[i] <= reach:
            put_off(search, s, i, s.at[i], lowest_place(s, i))


cdef void look(Search* search, Samples* s, int n, bint keep) noexcept nogil:
    cdef Findings found
    search.sample(search.problem, s, n)
    s.at[n], s.error[n - 1], s.blur[n - 1] = s.at[n - 1], 0, 0
    for axis in range(3):
        s.w[axis][n] = s.rate[axis][n] = 0
    find_bounds(s, &found, n)
    if search.reach < 0:
        look_for_least(search, s, &found, n, keep)
    else:
        look_for_entry(search, s, &found, n)


cdef void scan(Search* search, double low, double high, int intervals, bint keep) noexcept nogil:
    """Samples evenly. Intervals that are still in doubt wait for `settle`, if they are kept."""
    cdef Samples s
    for i in range(intervals):
        s.at[i] = low + (high - low) * (<double>i / intervals)
    s.at[intervals] = high
    look(search, &s, intervals + 1, keep)


cdef void scan_about_zero(Search* search, double widest) noexcept nogil:
    """As a scan of each side would. Zero is sampled twice, which fills whole vectors."""
    cdef Samples s
    cdef int i  # AVX2 cannot convert a vector of longer integers
    for i in range(CUTS + 1):
        s.at[i] = widest * (<double>(i - CUTS) / <double>CUTS)
        s.at[CUTS + 1 + i] = widest * (<double>i / <double>CUTS)
    look(search, &s, 2 * (CUTS + 1), True)


cdef void cut_around(Search* search, Interval x) noexcept nogil:
    cdef Samples s
    cdef double[8] parts = [1e-4, 2e-3, 0.02, 0.1, 0.3, 0.55, 0.8, 1]
    for i in range(7):
        s.at[6 - i] = x.aim - (x.aim - x.low) * parts[i]
        s.at[8 + i] = x.aim + (x.high - x.aim) * parts[i]
    s.at[0], s.at[7], s.at[CUTS] = x.low, x.aim, x.high
    look(search, &s, CUTS + 1, True)


cdef void settle(Search* search) noexcept nogil:
    """Deals with every interval that waits, depth first and the most promising first."""
    cdef Interval x
    cdef int i, best, newest = 0, cuttings = 0
    while search.waiting and not search.lost:
        best = search.waiting - 1
        for i in range(newest if search.reach < 0 else 0, search.waiting - 1):
            if search.intervals[i].rank < search.intervals[best].rank:
                best = i
        x, search.waiting = search.intervals[best], search.waiting - 1
        search.intervals[best], newest = search.intervals[search.waiting], search.waiting
        if x.rank < search.score:
            if x.low < x.aim < x.high:
                cut_around(search, x)
            else:
                scan(search, x.low, x.high, CUTS, True)
            cuttings += 1
            search.lost |= cuttings > MOST_CUTTINGS


cdef void polish(Search* search, double low, double high) noexcept nogil:
    """The distance is flat at its least, so its slope finds the place better than its value does.

    The last sample taken is the answer's.
    """
    cdef Samples s
    cdef double distance
    s.at[0] = search.at + search.step
    if low <= s.at[0] <= high:
        search.sample(search.problem, &s, 1)
        distance = length(sample_of(s.w, 0))
        if distance <= search.score:
            search.at, search.distance = s.at[0], distance
            return
    s.at[0] = search.at
    search.sample(search.problem, &s, 1)
