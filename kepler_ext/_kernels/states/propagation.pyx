"""The state a time later, on any conic.

Domain: finite r, v and dt; r not zero; mu positive, except for dust.
Method: each row takes a short step if it can, or else a long one. Where that would cancel, it goes
by way of periapsis.
Error: within 4 floors. The worst seen is an almost radial fall, at r = 1, v = (-0.8, 0.05), dt = 1
and mu = 0.86, beside the short step's guard.
"""

from libc.math cimport INFINITY, NAN, copysign, fabs, ldexp, sqrt

from ..conics.scaling cimport ORDINARY, Split, split
from ..maths.arithmetic cimport finite, only_if, positive, power_in, select, two_to, within
from ..maths.vectors cimport Vector, all_finite, blend, cross, dot, largest, plus, shifted, times
from ..runtime.blocks cimport (
    BLOCK, LANES, Column, Extent, In, Out, Table, any_nan, extent, in_whole_vectors, next_nan,
    on_group,
)
from ..runtime.columns cimport get, load, put, store
from ..runtime.prefetching cimport Upcoming, fetch_share
from .arc cimport Arcs
from .deflection cimport deflection
from .long_step cimport long_bound, long_repelled, long_unbound
from .moving cimport States, measure, move
from .natural cimport LINEAR, Lagrange, Natural, ScaledState, natural, scale_state, valid_state
from .periapsis cimport BOUND, REPELLED, SHORT, UNBOUND, Movers, by_periapsis
from .short_guess cimport RoughArcs, looks_short, roughen
from .short_step cimport increments

# What a caller wants beside the arguments and the results.
cdef struct Request:
    double least_mu  # a row is valid above it: 0, or -inf for dust
    bint as_change  # the results are the state's increments
    double* chi  # for the universal anomaly covered, or NULL
    Upcoming* upcoming


cdef void short_steps(Table arcs, Table rough, Table lagrange, Py_ssize_t n) noexcept nogil:
    increments(<Arcs*>arcs, <RoughArcs*>rough, <Lagrange*>lagrange, NULL, n)


cdef void packed_short_steps(Table arcs, Table lagrange, Py_ssize_t n) noexcept nogil:
    cdef RoughArcs rough
    roughen(<Arcs*>arcs, &rough, n)
    short_steps(arcs, &rough, lagrange, n)


cdef void go_straight(States* m, Lagrange* by, In dt, In mu, Py_ssize_t n) noexcept nogil:
    # With no force, a step of any length is an increment.
    for i in range(n):
        if mu[i] == 0 and within(dot(get(&m.r, i), get(&m.r, i)), 300):
            if all_finite(get(&m.v, i)) and positive(fabs(dt[i])):
                by.f[i], by.g[i], by.f_dot[i], by.g_dot[i] = 0, dt[i], 0, 0


cdef void long_steps(States* m, Arcs* arcs, Lagrange* by, In mu, const Request* asked,
                     Extent columns, Py_ssize_t n) noexcept nogil:
    # For the rows whose f is NaN. It stays so in those that must go another way.
    cdef Column path
    cdef double T, Z, least_mu = asked.least_mu
    cdef Vector spin
    cdef bint suits
    for i in range(n):
        T, Z = arcs.pull[i] * power_in(arcs.dt[i]), arcs.Z[i]
        # Z / T is r / a. Below 1/32, the subtraction costs the energy six bits, which whole turns
        # would put into the phase. Past 1e7, the guess's cubes would overflow a float. Within
        # 2**200, no product of the equation's terms overflows.
        suits = within(fabs(T), 200) & (fabs(Z) > fabs(T) / 32) & (Z > -1e7 * fabs(T))
        path[i] = only_if(suits & (by.f[i] != by.f[i]),
                          select(Z > 0, BOUND, UNBOUND) + select(T < 0, REPELLED - UNBOUND, 0))
    fetch_share(asked.upcoming)
    on_group(long_bound, path, BOUND, arcs, by, columns, n)
    fetch_share(asked.upcoming)
    if any_nan(by.f, n):
        for i in range(n):
            spin = times(power_in(arcs.dt[i]) * arcs.inverse_r2[i],
                         cross(get(&m.r, i), get(&m.v, i)))
            arcs.across2[i] = dot(spin, spin)
        columns.given += 1
        on_group(long_unbound, path, UNBOUND, arcs, by, columns, n)
        if least_mu < 0:
            on_group(long_repelled, path, REPELLED, arcs, by, columns, n)
    if least_mu < 0:
        go_straight(m, by, arcs.dt, mu, n)


cdef inline bint direct_steps(In r, In v, In dt, In mu, Out r_out, Out v_out, const Request* asked,
                              bint is_few, Py_ssize_t n) noexcept nogil:
    # Returns whether a row was left NaN. A few rows, whose n is a constant, are not worth sorting.
    cdef Upcoming* upcoming = NULL if is_few else asked.upcoming
    cdef States m
    cdef Arcs arcs
    cdef RoughArcs rough
    cdef Lagrange by
    cdef Column[11] room
    cdef Extent columns = extent(room, sizeof(Arcs) - sizeof(Column), sizeof(Lagrange),
                                 sizeof(Lagrange))
    cdef bint is_left
    columns.given -= 1  # only an open orbit needs across2
    columns.found -= asked.chi == NULL
    fetch_share(upcoming)
    measure(r, v, dt, mu, asked.least_mu, &m, &arcs, is_few, n)
    fetch_share(upcoming)
    if is_few and (roughen(&arcs, &rough, n) or n > 1):
        increments(&arcs, &rough, &by, NULL, n)
        for i in range(n if n > 1 else 0):
            by.f[i] = only_if(looks_short(&rough, i), by.f[i])
    elif is_few:
        by.f[0] = NAN
    elif roughen(&arcs, &rough, n):
        short_steps(&arcs, &rough, &by, n)
    else:
        for i in range(n):
            by.f[i] = only_if(looks_short(&rough, i), SHORT)
        on_group(packed_short_steps, by.f, SHORT, &arcs, &by, columns, n)
    fetch_share(upcoming)
    is_left = any_nan(by.f, n)
    if is_left:
        long_steps(&m, &arcs, &by, mu, asked, columns, n)
        is_left = any_nan(by.f, n)
    if asked.chi != NULL:
        for i in range(n):
            asked.chi[i] = by.chi[i] * copysign(sqrt(arcs.pull[i] * power_in(dt[i])), dt[i])
    fetch_share(upcoming)
    if asked.as_change:
        move(&m, &by, True, &m, r_out, v_out, is_few, n)
    else:
        move(&m, &by, False, &m, r_out, v_out, is_few, n)
    fetch_share(upcoming)
    return is_left


cdef bint one_step(In r, In v, In dt, In mu, Out r_out, Out v_out,
                   const Request* asked) noexcept nogil:
    return direct_steps(r, v, dt, mu, r_out, v_out, asked, True, 1)


cdef bint few_steps(In r, In v, In dt, In mu, Out r_out, Out v_out, const Request* asked,
                    Py_ssize_t n) noexcept nogil:
    if n == LANES:
        return direct_steps(r, v, dt, mu, r_out, v_out, asked, True, LANES)
    if n == 2 * LANES:
        return direct_steps(r, v, dt, mu, r_out, v_out, asked, True, 2 * LANES)
    return direct_steps(r, v, dt, mu, r_out, v_out, asked, True, 3 * LANES)


cdef bint many_steps(In r, In v, In dt, In mu, Out r_out, Out v_out, const Request* asked,
                     Py_ssize_t n) noexcept nogil:
    return direct_steps(r, v, dt, mu, r_out, v_out, asked, False, n)


cdef bint take_detours(In r, In v, In dt, In mu, Out r_out, Out v_out, const Request* asked,
                       Py_ssize_t n) noexcept nogil:
    # Moves the rows that are NaN by way of periapsis. Returns whether one is NaN still.
    cdef Movers m
    cdef int[BLOCK] rows
    cdef Py_ssize_t i, j, count = 0
    i = next_nan(r_out, 0, 3 * n) // 3
    while i < n:
        rows[count], count = <int>i, count + 1
        i = next_nan(r_out, 3 * (i + 1), 3 * n) // 3
    cdef Py_ssize_t padded = 1 if count == 1 else in_whole_vectors(count)
    for j in range(padded):  # scalar: it gathers
        i = rows[j if j < count else 0]
        put(&m.r, j, load(r, i))
        put(&m.v, j, load(v, i))
        m.dt[j], m.mu[j] = dt[i], only_if(mu[i] > asked.least_mu, mu[i])
    by_periapsis(&m, padded)
    for j in range(count):  # scalar: it scatters
        i = rows[j]
        store(r_out, i, result_of(get(&m.r, j), load(r, i), asked))
        store(v_out, i, get(&m.v, j))
        if asked.as_change:
            store(v_out, i, deflection(load(r, i), load(v, i), get(&m.r, j), get(&m.v, j), dt[i],
                                       mu[i]))
        if asked.chi != NULL:
            asked.chi[i] = m.dt[j]
    return any_nan(m.r.x, count)


cdef inline Vector result_of(Vector end, Vector start, const Request* asked) noexcept nogil:
    return blend(1, end, -1, start) if asked.as_change else end


cdef inline bint ordinary_steps(In r, In v, In dt, In mu, Out r_out, Out v_out,
                                const Request* asked, Py_ssize_t n) noexcept nogil:
    # Returns whether a row was left NaN, being invalid or not of ordinary magnitude.
    cdef bint is_left
    if n == 1:
        is_left = one_step(r, v, dt, mu, r_out, v_out, asked)
    elif n % LANES == 0 and n <= 3 * LANES:
        is_left = few_steps(r, v, dt, mu, r_out, v_out, asked, n)
    else:
        is_left = many_steps(r, v, dt, mu, r_out, v_out, asked, n)
    return is_left and take_detours(r, v, dt, mu, r_out, v_out, asked, n)


cdef double extreme_step(Vector* r, Vector* v, double dt, Split gravity,
                         const Request* asked) noexcept nogil:
    # In place. Returns chi, which is NaN if the row had to be bent as well as rescaled.
    if dt == 0:
        r[0], v[0] = result_of(r[0], r[0], asked), result_of(v[0], v[0], asked)
        return 0
    cdef ScaledState s = scale_state(r[0], v[0], gravity)
    cdef Natural state = natural(s.r, s.v, s.mu)
    cdef Split time = split(dt)
    cdef int thirds = 0, power = time.exponent - s.time, speed = s.length - s.time
    cdef double chi, rate2
    cdef double[3] r_in, v_in, r_out, v_out
    cdef Vector dv
    if power < 10 - LINEAR:
        rate2 = copysign(state.rate * state.rate, -s.mu)
        dv = shifted(times(time.mantissa * rate2, s.r), power + speed - s.boost)
        if asked.as_change:
            r[0], v[0] = times(dt, blend(1, v[0], 0.5, dv)), dv
        else:
            r[0], v[0] = plus(r[0], times(dt, v[0])), plus(v[0], dv)
        return only_if(s.boost == 0, ldexp(time.mantissa * state.rate, power))
    if power > ORDINARY - 10:  # r grows as t or t**(2/3); on an ellipse, t holds no phase
        thirds = (power - (ORDINARY - 10)) // 3
        if state.alpha < 0:
            s.length += 3 * thirds
        elif state.alpha == 0:
            s.length += 2 * thirds
            speed -= thirds
    dt = ldexp(time.mantissa, power - 3 * thirds)
    store(r_in, 0, s.r)
    store(v_in, 0, s.v)
    cdef bint slowed = thirds > 0 and state.alpha == 0  # v then has another unit at the end
    cdef Request own = Request(-INFINITY if s.mu < 0 else 0, asked.as_change and not slowed, &chi,
                               NULL)
    ordinary_steps(r_in, v_in, &dt, &s.mu, r_out, v_out, &own, 1)
    if own.as_change and largest(load(v_out, 0)) < two_to(-60) * largest(s.v):
        speed -= s.boost  # a slight change is in proportion to gravity
    own.as_change = asked.as_change and slowed
    r[0] = result_of(shifted(load(r_out, 0), s.length), r[0], &own)
    v[0] = result_of(shifted(load(v_out, 0), speed), v[0], &own)
    return only_if(s.boost == 0 and thirds == 0, chi)


cdef void extreme_steps(In r, In v, In dt, In mu, Out r_out, Out v_out, const Request* asked,
                        Py_ssize_t n) noexcept nogil:
    cdef Vector position, velocity
    cdef double covered
    for i in range(n):
        if r_out[3 * i] != r_out[3 * i]:
            position, velocity = load(r, i), load(v, i)
            if valid_state(position, velocity, mu[i]) and finite(dt[i]):
                covered = extreme_step(&position, &velocity, dt[i], split(mu[i]), asked)
            else:
                position = velocity = Vector(NAN, NAN, NAN)
                covered = NAN
            store(r_out, i, position)
            store(v_out, i, velocity)
            if asked.chi != NULL:
                asked.chi[i] = covered


cdef inline void all_steps(In r, In v, In dt, In mu, Out r_out, Out v_out, Request asked,
                           Py_ssize_t n) noexcept nogil:
    if ordinary_steps(r, v, dt, mu, r_out, v_out, &asked, n):
        extreme_steps(r, v, dt, mu, r_out, v_out, &asked, n)


cdef void propagate(In r, In v, In dt, In mu, Out r_out, Out v_out, Upcoming* upcoming,
                    Py_ssize_t n) noexcept nogil:
    all_steps(r, v, dt, mu, r_out, v_out, Request(0, False, NULL, upcoming), n)


cdef void propagate_increments(In r, In v, In dt, In mu, Out dr, Out dv, Upcoming* upcoming,
                               Py_ssize_t n) noexcept nogil:
    all_steps(r, v, dt, mu, dr, dv, Request(0, True, NULL, upcoming), n)


cdef void propagate_with_anomaly(In r, In v, In dt, In mu, Out r_out, Out v_out, Out chi,
                                 Py_ssize_t n) noexcept nogil:
    """Also gives the universal anomaly covered, in the start's own units."""
    all_steps(r, v, dt, mu, r_out, v_out, Request(0, False, chi, NULL), n)


cdef void extreme_dust(Vector* r, Vector* v, double dt, double mu, double beta,
                       const Request* asked) noexcept nogil:
    cdef Split gravity = split(mu), share = split(1 - beta), felt
    if not (valid_state(r[0], v[0], mu) and finite(dt) and finite(beta)):
        r[0] = v[0] = Vector(NAN, NAN, NAN)
    elif beta != 1:  # mu (1 - beta) itself might overflow or underflow
        felt = split(gravity.mantissa * share.mantissa)
        felt.exponent += gravity.exponent + share.exponent
        extreme_step(r, v, dt, felt, asked)
    elif dt != 0:
        r[0] = plus(r[0], times(dt, v[0]))


cdef void propagate_dust(In r, In v, In dt, In mu, In beta, Out r_out, Out v_out,
                         Upcoming* upcoming, Py_ssize_t n) noexcept nogil:
    """Under mu (1 - beta), for any finite beta."""
    cdef Request asked = Request(-INFINITY, False, NULL, upcoming)
    cdef Column felt
    cdef Vector position, velocity
    for i in range(n):
        felt[i] = only_if(within(mu[i], ORDINARY), mu[i] * (1 - beta[i]))
    if not ordinary_steps(r, v, dt, felt, r_out, v_out, &asked, n):
        return
    for i in range(n):
        if r_out[3 * i] != r_out[3 * i]:
            position, velocity = load(r, i), load(v, i)
            extreme_dust(&position, &velocity, dt[i], mu[i], beta[i], &asked)
            store(r_out, i, position)
            store(v_out, i, velocity)
