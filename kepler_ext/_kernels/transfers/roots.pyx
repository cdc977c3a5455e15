"""The root of T(x) = T, and the least T that whole turns allow.

Most rows need one Householder step from the guess. The others iterate inside a bracket, which
bounds the steps. A row stops by its own test alone, so its neighbours cannot change its bits.
"""

from libc.math cimport NAN, fabs, sqrt
from libc.stdint cimport uint64_t

from ..maths.arithmetic cimport EPSILON, at_most, bits, is_nan, mul_add, only_if, select, two_to
from ..maths.cube_root cimport rough_inverse_cbrt
from ..maths.trigonometry cimport PI
from ..runtime.blocks cimport Column, In, Out, Table, any_nan, extent, on_group, unfinished
from .flight cimport Curve, Flight, fly
from .rough_roots cimport guess_roots

cdef enum:
    MOST_STEPS = 120

cdef extern from *:
    # A step this small, beside the scale on which T bends, leaves an error of its fourth power.
    const double CLOSE "5e-5"
    const double LAST "0x1.fffffffffffffp-1"

cdef struct Search:
    Curve curve
    Column guess

cdef struct Bracket:
    Column low
    Column high
    Column x  # NaN once the row has stopped

cdef struct Step:
    double size
    bint is_last


cdef inline Step householder(Flight* at, Py_ssize_t i, double wanted) noexcept nogil:
    cdef double inverse = 1 / at.d1[i]
    cdef double newton = (wanted - at.time[i]) * inverse
    cdef double a = newton * (0.5 * at.d2[i] * inverse)
    cdef double b = (newton * newton) * (at.d3[i] * inverse * (1 / 6.0))
    cdef bint is_straight = (fabs(a) < CLOSE) & (fabs(b) < CLOSE * CLOSE)
    return Step(newton * (1 + a) / mul_add(2, a, 1 + b),
                is_straight & (fabs(newton) < CLOSE * at.reach[i]))


cdef inline void narrow(Bracket* b, Py_ssize_t i, bint is_left, double step) noexcept nogil:
    cdef double x = b.x[i], low = select(is_left, x, b.low[i]), high = select(is_left, b.high[i], x)
    cdef double middle = at_most(0.5 * (low + high), mul_add(4, fabs(x), 1))
    b.low[i], b.high[i] = low, high
    b.x[i] = select((x + step > low) & (x + step < high), x + step, middle)


cdef inline bint all_stopped(In x, Py_ssize_t n) noexcept nogil:
    cdef uint64_t going = 0
    for i in range(n):
        going |= bits(select(is_nan(x[i]), 0.0, 1.0))
    return going == 0


cdef void find_least(Curve* curve, Out x, Out time, Out d2, Py_ssize_t n) noexcept nogil:
    """Where T is least, T there, and its second derivative. NaN without a whole turn."""
    cdef Bracket b
    cdef Flight at
    cdef Column step, stops
    cdef double guess, kinked
    for i in range(n):
        # T' = 0 means 3 T x = 2 (1 - lam**3 x / y), which is kappa / x**2 for neighbours.
        guess = (2 - at_most(curve.lam[i], 0)) / (3 * PI * (curve.turns[i] + 0.5))
        kinked = rough_inverse_cbrt(3 * PI * curve.turns[i] / curve.kappa[i])
        guess = select((curve.lam[i] > 0) & (kinked < guess), kinked, guess)
        b.low[i], b.high[i] = 0, 0.5
        b.x[i] = only_if((curve.turns[i] > 0) & (curve.kappa[i] > 0), guess)
        x[i] = time[i] = d2[i] = 0
    for _ in range(MOST_STEPS):
        if all_stopped(b.x, n):
            break
        fly(curve, b.x, &at, n)
        for i in range(n):
            step[i] = -at.d1[i] * at.d2[i] / mul_add(at.d2[i], at.d2[i], -0.5 * at.d1[i] * at.d3[i])
            # What is left to gain, d1**2 / (2 d2), is then far below rounding.
            stops[i] = select((at.d1[i] * at.d1[i] < 1e-18 * at.d2[i] * at.time[i])
                              & (fabs(step[i]) < 1e-3 * at.reach[i]), 1.0, 0.0)
        for i in range(n):
            x[i] += select(stops[i] == 1, b.x[i], 0)
            time[i] += select(stops[i] == 1, at.time[i], 0)
            d2[i] += select(stops[i] == 1, at.d2[i], 0)
        for i in range(n):
            narrow(&b, i, at.d1[i] < 0, step[i])
            b.x[i] += select((stops[i] == 1) | is_nan(at.time[i]), NAN, 0)
    for i in range(n):
        time[i] += select(time[i] > 0, 0, NAN)


cdef inline void open_brackets(Search* s, Bracket* b, Out x, Py_ssize_t n) noexcept nogil:
    # x is NaN where the time is too short, and otherwise 0.
    cdef Column lowest, least, d2
    cdef double spare, guess, side
    cdef bint turning
    find_least(&s.curve, lowest, least, d2, n)
    for i in range(n):
        turning, side = s.curve.turns[i] > 0, 2 * s.curve.rising[i] - 1
        b.low[i] = select(side > 0, lowest[i], -LAST)
        b.high[i] = select(turning, select(side > 0, LAST, lowest[i]), two_to(64))
    for i in range(n):
        # The caller has allowed for rounding. Near the least time, the curve is a parabola.
        spare, side = s.curve.time[i] - least[i], 2 * s.curve.rising[i] - 1
        x[i] = select(spare < -4 * EPSILON * least[i], NAN, 0)
        guess = mul_add(side, sqrt(2 * fabs(at_most(-spare, 0)) / d2[i]), lowest[i])
        guess = select(spare < 0.05, guess, s.guess[i])
        guess = -at_most(-at_most(guess, b.high[i]), -b.low[i])
        b.x[i] = x[i] + select(not is_nan(guess), guess, 0.5 * (b.low[i] + at_most(b.high[i], 1)))


cdef void iterate(Table given, Table found, Py_ssize_t n) noexcept nogil:
    cdef Search* s = <Search*>given
    cdef double* x = <double*>found
    cdef Bracket b
    cdef Flight at
    cdef Column size, root
    cdef Step step
    cdef double miss
    cdef bint stuck
    open_brackets(s, &b, x, n)
    for _ in range(MOST_STEPS):
        if all_stopped(b.x, n):
            break
        fly(&s.curve, b.x, &at, n)
        for i in range(n):
            step, miss = householder(&at, i, s.curve.time[i]), at.time[i] - s.curve.time[i]
            # Rounding may hide the rest: that of T where it is flat, or of x at an end.
            stuck = ((fabs(miss) <= 4 * EPSILON * s.curve.time[i])
                     | (b.high[i] - b.low[i] <= EPSILON * fabs(b.x[i])))
            size[i] = step.size
            root[i] = select(step.is_last, b.x[i] + step.size, only_if(stuck, b.x[i]))
        for i in range(n):
            miss = (at.time[i] - s.curve.time[i]) * (2 * s.curve.rising[i] - 1)
            x[i] += select(is_nan(root[i]), 0, root[i])
            narrow(&b, i, miss < 0, size[i])
            b.x[i] += select((not is_nan(root[i])) | is_nan(miss), NAN, 0)
    for i in range(n):
        if not is_nan(b.x[i]):
            x[i] = unfinished()


cdef void find_roots(Curve* curve, Out x, Py_ssize_t n) noexcept nogil:
    """NaN where the time is NaN or too short. `x` is a whole Column."""
    cdef Search s
    cdef Flight at
    cdef Column[7] room
    cdef Column path
    cdef Step step
    cdef bint found
    guess_roots(curve, s.guess, n)
    fly(curve, s.guess, &at, n)
    for i in range(n):
        step = householder(&at, i, curve.time[i])
        # Each branch has one root, and its slope tells which this is.
        found = step.is_last & (at.d1[i] * (2 * curve.rising[i] - 1) > 0)
        x[i] = only_if(found, s.guess[i] + step.size)
        path[i] = select(found, 0.0, 1.0) * select(curve.time[i] > PI * curve.turns[i], 1.0, 0.0)
    if any_nan(x, n):
        s.curve = curve[0]
        on_group(iterate, path, 1, &s, x,
                 extent(room, sizeof(Search), sizeof(Column)), n)
