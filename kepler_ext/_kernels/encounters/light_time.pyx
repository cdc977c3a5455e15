"""Where a body was when the light left it that reaches an observer now.

Domain: finite values, but c may be infinite; a speed below c, both now and when the light left.
Method: the body is moved back by a universal anomaly that is about right, which needs no solve.
A step of third order then mends the rest. Where that would not do, as for a sungrazer, a search
places the body anew at each guess.
Error: within 4 floors, which is nearly all that of the state.
"""

from libc.math cimport INFINITY, NAN, fabs, fmax, ldexp, sqrt

from ..conics.scaling cimport split
from ..maths.arithmetic cimport EPSILON, finite, is_nan, mul_add, only_if, two_to, within
from ..maths.ratios cimport Ratios
from ..maths.vectors cimport (
    all_finite, blend, dot, largest, over, plus, safe_length, shifted, times,
)
from ..runtime.blocks cimport Column, In, Out, unfinished
from ..runtime.columns cimport Vectors, get, load, put, store
from ..states.direct_step cimport nearer_by, set_increments, time_left
from ..states.moving cimport Increments
from ..states.rates cimport Rates, set_rates

cdef enum:
    MOST_GUESSES = 300


cdef inline double small_stumpff(double z, double first, int order) noexcept nogil:
    # Stumpff's c2 or c3 for |z| < 0.025; `first` is order!. It drops z**5 / 12!, which is 2e-17.
    cdef double second = first * ((order + 1) * (order + 2))
    cdef double third = second * ((order + 3) * (order + 4))
    cdef double fourth = third * ((order + 5) * (order + 6))
    cdef double fifth = fourth * ((order + 7) * (order + 8))
    return mul_add(mul_add(mul_add(mul_add(z, 1 / fifth, -1 / fourth), z, 1 / third), z,
                           -1 / second), z, 1 / first)


cdef inline Ratios by_short_series(double x, double Z) noexcept nogil:
    # As by_series in direct_step.pxd, whose range would cost `observe` 4% of its speed.
    cdef double x2 = x * x, u3 = (x2 * x) * small_stumpff(Z * x2, 6, 3)
    return Ratios(sine=mul_add(-Z, u3, x), versine=x2 * small_stumpff(Z * x2, 2, 2), excess=u3)


cdef void look_back(In mu, In observer, In c, Out r, Out v, Out delay, Py_ssize_t n) noexcept nogil:
    """In place, from the state now to the offset and velocity then. A row left has a NaN delay."""
    cdef Vectors position, velocity, offset
    cdef Rates rates
    cdef Increments by
    cdef Column slowness, dt, pull, step
    cdef Vector R, V, D
    cdef Ratios u
    cdef double d, d2, A, B, Z, x, dt2, nearer, closing, slope, miss, second, fall, turn
    for i in range(n):
        put(&position, i, load(r, i))
        put(&velocity, i, load(v, i))
        put(&offset, i, blend(1, load(r, i), -1, load(observer, i)))
        slowness[i] = only_if(c[i] > 0, 1 / c[i])
    for i in range(n):  # the delay to first order in v / c
        D, V = get(&offset, i), get(&velocity, i)
        d = only_if(within(dot(D, D), 300) & (dot(V, V) * slowness[i] * slowness[i] < 0.25),
                    sqrt(dot(D, D)))
        dt[i] = slowness[i] * mul_add(dot(D, V), slowness[i], -d)
    for i in range(n):
        set_rates(&rates, i, get(&position, i), get(&velocity, i), mu[i])
    for i in range(n):
        # Kepler's equation over dt, as in short_guess.pxd, gives the delay that this x really has.
        dt2 = dt[i] * dt[i]
        A, B, Z = rates.climb[i] * dt[i], rates.surplus[i] * dt2, rates.binding[i] * dt2
        x = only_if(mul_add(2, rates.pull[i] * dt2, B) < 0.01,  # or the state now would be no guide
                    mul_add(0.5 * A, A - 1, mul_add(B, -1 / 6.0, 1)))
        u = by_short_series(x, Z)
        delay[i], nearer = dt[i] * time_left(A, B, u, x, 0), nearer_by(A, B, u.sine, u.versine)
        set_increments(&by, i, rates.climb[i], rates.pull[i], dt[i] * u.sine,
                       dt[i] * (dt[i] * u.versine), nearer)
        pull[i] = rates.pull[i] * nearer * (nearer * nearer)  # as it was then
    for i in range(n):
        R, V = get(&position, i), get(&velocity, i)
        D = blend(by.r_by_r[i], R, by.r_by_v[i], V)
        put(&offset, i, plus(get(&offset, i), D))
        put(&position, i, plus(R, D))
        put(&velocity, i, plus(V, blend(by.v_by_v[i], V, by.v_by_r[i], R)))
    for i in range(n):  # Halley's step for |offset| / c = delay
        R, V, D = get(&position, i), get(&velocity, i), get(&offset, i)
        d2, closing = dot(D, D), dot(D, V)
        d = sqrt(d2)
        miss, slope = mul_add(d, slowness[i], -delay[i]), mul_add(closing, slowness[i], d)
        second = mul_add(mul_add(-pull[i], dot(D, R), dot(V, V)), d2, -closing * closing)
        x = miss * (slope * d2 / mul_add(-0.5 * miss * slowness[i], second, slope * slope * d))
        # It drops the cube of the step, over the time to move by the lesser of the two distances.
        turn = mul_add(rates.surplus[i] + rates.pull[i] + pull[i], d2, dot(V, V))
        step[i] = only_if((turn * x * x < 4e-12 * d2) & finite(second), x)
    for i in range(n):
        R, V, x = get(&position, i), get(&velocity, i), step[i]
        fall, turn = 0.5 * pull[i] * x, 3 * dot(R, V) / dot(R, R)
        store(r, i, plus(get(&offset, i), blend(-x, V, -fall * x, R)))
        store(v, i, plus(V, blend(fall * mul_add(turn, x, 2), R, -fall * x, V)))
        delay[i] += x


cdef double straight_step(Vector offset, Vector beta, double reach) noexcept nogil:
    # How much further than `reach` the light has come, if the body goes straight at `beta`.
    if largest(offset) == reach == 0:
        return 0
    cdef int power = split(fmax(largest(offset), reach)).exponent
    offset, reach = shifted(offset, -power), ldexp(reach, -power)
    cdef double d = safe_length(offset), lack = (d - reach) * (d + reach)
    cdef double lead = dot(offset, beta) + reach, slack = 1 - dot(beta, beta)
    cdef double root = sqrt(fmax(mul_add(lead, lead, slack * lack), 0))
    return ldexp(only_if(slack > 0, lack / (lead + root) if lead > 0 else (root - lead) / slack),
                 power)


cdef Sighting search_back(Path path, void* body, double now, double mu, Vector observer,
                          double c) noexcept nogil:
    """For any row. Each guess takes the body to go straight, within a bracket."""
    cdef Sighting none = Sighting(Vector(NAN, NAN, NAN), Vector(NAN, NAN, NAN), NAN)
    cdef double[6] state
    cdef Vector r, v, offset, beta, dv
    cdef double low = 0, high = INFINITY, delay = 0, last = INFINITY, t, step, radius, orbital, turn
    if not (c > 0 and all_finite(observer)):
        return none
    for _ in range(MOST_GUESSES):
        t = now - delay
        path(body, t, state)
        r, v = load(state, 0), load(state, 1)
        offset, beta = blend(1, r, -1, observer), over(v, c)
        if not (all_finite(offset) and all_finite(v)) or (delay == 0 and dot(beta, beta) >= 1):
            return none
        if c == INFINITY:
            return Sighting(offset, v, 0)
        step = straight_step(offset, beta, c * (now - t)) / c
        if fabs(step) == INFINITY or not finite(safe_length(offset) / c):
            return none
        radius = safe_length(r)
        orbital = sqrt(mu) / sqrt(radius)
        turn = fabs(step) * fmax(orbital, safe_length(v)) / radius
        if turn < 1e-9:  # whose square is dropped
            dv = times(orbital * (orbital * step / radius), over(r, radius))
            return Sighting(blend(1, offset, -step, v), plus(v, dv), (now - t) + step)
        if safe_length(offset) > c * delay:
            low = delay
        else:
            high = delay
        if high - low <= EPSILON * fmax(fabs(t), low) or fabs(step) <= EPSILON * fabs(t):
            # The rounding of the time hides the rest.
            return Sighting(offset, v, safe_length(offset) / c) if not is_nan(step) else none
        delay = (now - t) + step
        if not low < delay < high or (high < INFINITY and fabs(step) > 0.5 * last):
            delay = 0.5 * (low + high) if high < INFINITY else 2 * fmax(low, two_to(-1022))
        last = fabs(step) if finite(step) else INFINITY
    none.offset.x = unfinished()
    return none
