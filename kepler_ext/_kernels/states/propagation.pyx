"""The state a time later, on any conic.

Domain: finite r, v and dt; r not zero; mu positive, except for dust.
Method: each row takes a short step if it can, or else a long one. Where that would cancel, it goes
by way of periapsis.
"""

from libc.math cimport INFINITY, NAN, copysign, fabs, ldexp, sqrt

from ..conics.scaling cimport ORDINARY, Split, split
from ..maths.arithmetic cimport finite, mul_add, only_if, positive, select, within
from ..maths.vectors cimport Vector, all_finite, blend, cross, dot, plus, shifted, times
from ..runtime.prefetching cimport Upcoming, fetch_share
from ..runtime.blocks cimport (
    BLOCK, LANES, Column, Extent, In, Out, Table, any_nan, extent, next_nan, on_group,
)
from ..runtime.columns cimport get, load, put, store
from .arc cimport Arc, Arcs, arc_of
from .long_step cimport long_bound, long_repelled, long_unbound
from .natural cimport LINEAR, Lagrange, Natural, ScaledState, natural, scale_state, valid_state
from .periapsis cimport BOUND, REPELLED, SHORT, UNBOUND, Movers, by_periapsis
from .short_step cimport increments, looks_short


cdef void short_steps(Table arcs, Table lagrange, Py_ssize_t n) noexcept nogil:
    increments(<Arcs*>arcs, <Lagrange*>lagrange, n)


cdef inline void measure(Movers* m, Arcs* arcs, Out path, In r, In v, In dt, In mu,
                         double least_mu, Py_ssize_t n) noexcept nogil:
    # The path is SHORT or NaN.
    cdef Arc arc
    cdef Py_ssize_t i
    for i in range(n):
        put(&m.r, i, load(r, i))
        put(&m.v, i, load(v, i))
        arc = arc_of(get(&m.r, i), get(&m.v, i), dt[i], mu[i])
        arcs.A[i], arcs.W[i], arcs.pull[i], arcs.dt[i] = arc.A, arc.W, arc.pull, dt[i]
        arcs.sweep[i] = arc.sweep
        path[i] = only_if(looks_short(arc.A, arc.W, arc.pull * dt[i]) & (mu[i] > least_mu), SHORT)


cdef inline Vector moved(Vector a, double s, Vector b, double t) noexcept nogil:
    return plus(a, blend(s, a, t, b))


cdef inline void add_increments(Movers* m, Lagrange* by, Out r_out, Out v_out,
                                Py_ssize_t n) noexcept nogil:
    cdef Vector r, v
    cdef Py_ssize_t i
    for i in range(n):
        r, v = get(&m.r, i), get(&m.v, i)
        store(r_out, i, moved(r, by.f[i], v, by.g[i]))
        store(v_out, i, moved(v, by.g_dot[i], r, by.f_dot[i]))


cdef inline bint all_short(In r, In v, In dt, In mu, Out r_out, Out v_out,
                           Py_ssize_t n) noexcept nogil:
    # For a constant n. Returns whether every row took a short step, and if not writes nothing.
    cdef Movers m
    cdef Arcs arcs
    cdef Lagrange by
    cdef Column path
    measure(&m, &arcs, path, r, v, dt, mu, 0, n)
    if any_nan(path, n):
        return False
    increments(&arcs, &by, n)
    if any_nan(by.f, n):
        return False
    add_increments(&m, &by, r_out, v_out, n)
    return True


cdef void go_straight(Movers* m, Lagrange* by, In dt, In mu, Py_ssize_t n) noexcept nogil:
    # With no force, a step of any length is an increment.
    cdef Py_ssize_t i
    for i in range(n):
        if mu[i] == 0 and within(dot(get(&m.r, i), get(&m.r, i)), 300):
            if all_finite(get(&m.v, i)) and positive(fabs(dt[i])):
                by.f[i], by.g[i], by.f_dot[i], by.g_dot[i] = 0, dt[i], 0, 0


cdef void long_steps(Movers* m, Arcs* arcs, Lagrange* by, In mu, double least_mu, Extent columns,
                     Upcoming* upcoming, Py_ssize_t n) noexcept nogil:
    # For the rows whose f is NaN.
    cdef Column path
    cdef double T, Z
    cdef Vector spin
    cdef bint suits
    cdef Py_ssize_t i
    for i in range(n):
        T = arcs.pull[i] * arcs.dt[i]
        Z = mul_add(2, T, -arcs.W[i])
        # Z / T is r / a. Below 1/32, the subtraction costs the energy six bits, which whole turns
        # would put into the phase. Past 1e7, the guess's cubes would overflow a float. Within
        # 2**200, no product of the equation's terms overflows.
        suits = within(fabs(T), 200) & (fabs(Z) > fabs(T) / 32) & (Z > -1e7 * fabs(T))
        path[i] = only_if(suits & (by.f[i] != by.f[i]) & (mu[i] > least_mu),
                          select(Z > 0, BOUND, UNBOUND) + select(T < 0, REPELLED - UNBOUND, 0))
    fetch_share(upcoming)
    on_group(long_bound, path, BOUND, arcs, by, columns, n)
    fetch_share(upcoming)
    if any_nan(by.f, n):
        for i in range(n):
            spin = times(arcs.sweep[i], cross(get(&m.r, i), get(&m.v, i)))
            arcs.sweep[i] = dot(spin, spin)
        columns.given += 1
        on_group(long_unbound, path, UNBOUND, arcs, by, columns, n)
        if least_mu < 0:
            on_group(long_repelled, path, REPELLED, arcs, by, columns, n)


cdef void direct_steps(Movers* m, Lagrange* by, In r, In v, In dt, In mu, double least_mu,
                       Out chi, Upcoming* upcoming, Py_ssize_t n) noexcept nogil:
    # Leaves f = NaN in the rows that must go another way.
    cdef Arcs arcs
    cdef Extent columns = extent(sizeof(Arcs), sizeof(Lagrange), sizeof(Lagrange))
    cdef Py_ssize_t i
    columns.given -= 1  # only an open orbit needs the sweep
    columns.found -= chi == NULL
    measure(m, &arcs, by.f, r, v, dt, mu, least_mu, n)
    fetch_share(upcoming)
    on_group(short_steps, by.f, SHORT, &arcs, by, columns, n)
    fetch_share(upcoming)
    if any_nan(by.f, n):
        long_steps(m, &arcs, by, mu, least_mu, columns, upcoming, n)
        if least_mu < 0:
            go_straight(m, by, dt, mu, n)
    if chi != NULL:
        for i in range(n):
            chi[i] = by.chi[i] * copysign(sqrt(arcs.pull[i] * dt[i]), dt[i])


cdef bint take_detours(Movers* m, In f, In r, In v, In dt, In mu, double least_mu, Out r_out,
                       Out v_out, Out chi, Py_ssize_t n) noexcept nogil:
    # Moves the rows whose f is NaN by way of periapsis. Returns whether one is NaN still.
    cdef int[BLOCK] rows
    cdef Py_ssize_t j, count = 0, i = next_nan(f, 0, n)
    while i < n:
        rows[count], count, i = <int>i, count + 1, i + 1
        if i < n and f[i] == f[i]:
            i = next_nan(f, i, n)
    cdef Py_ssize_t padded = 1 if count == 1 else (count + LANES - 1) // LANES * LANES
    for j in range(padded):
        i = rows[j if j < count else 0]
        put(&m.r, j, load(r, i))
        put(&m.v, j, load(v, i))
        m.dt[j], m.mu[j] = dt[i], only_if(mu[i] > least_mu, mu[i])
    by_periapsis(m, padded)
    for j in range(count):
        store(r_out, rows[j], get(&m.r, j))
        store(v_out, rows[j], get(&m.v, j))
        if chi != NULL:
            chi[rows[j]] = m.dt[j]
    return any_nan(m.r.x, count)


cdef bint ordinary_steps(In r, In v, In dt, In mu, bint is_dust, Out r_out, Out v_out, Out chi,
                         Upcoming* upcoming, Py_ssize_t n) noexcept nogil:
    # Returns whether a row was left NaN, being invalid or not of ordinary magnitude.
    cdef Movers m
    cdef Lagrange by
    cdef double least_mu = -INFINITY if is_dust else 0
    fetch_share(upcoming)
    direct_steps(&m, &by, r, v, dt, mu, least_mu, chi, upcoming, n)
    fetch_share(upcoming)
    add_increments(&m, &by, r_out, v_out, n)
    fetch_share(upcoming)
    return any_nan(by.f, n) and take_detours(&m, by.f, r, v, dt, mu, least_mu, r_out, v_out, chi, n)


cdef double extreme_step(Vector* r, Vector* v, double dt, Split gravity) noexcept nogil:
    # In place. Returns chi, which is NaN if the row had to be bent as well as rescaled.
    if dt == 0:
        return 0
    cdef ScaledState s = scale_state(r[0], v[0], gravity)
    cdef Natural state = natural(s.r, s.v, s.mu)
    cdef Split time = split(dt)
    cdef int thirds = 0, power = time.exponent - s.time, speed = s.length - s.time
    cdef double chi, pull
    cdef double[3] r_in, v_in, r_out, v_out
    if power < 10 - LINEAR:
        r[0] = plus(r[0], times(dt, v[0]))
        pull = copysign(state.rate * state.rate, -s.mu)
        v[0] = plus(v[0], shifted(times(time.mantissa * pull, s.r), power + speed - s.boost))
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
    ordinary_steps(r_in, v_in, &dt, &s.mu, s.mu < 0, r_out, v_out, &chi, NULL, 1)
    r[0], v[0] = shifted(load(r_out, 0), s.length), shifted(load(v_out, 0), speed)
    return only_if(s.boost == 0 and thirds == 0, chi)


cdef void all_steps(In r, In v, In dt, In mu, Out r_out, Out v_out, Out chi, Upcoming* upcoming,
                    Py_ssize_t n) noexcept nogil:
    cdef Vector position, velocity
    cdef double covered
    cdef Py_ssize_t i
    if not ordinary_steps(r, v, dt, mu, False, r_out, v_out, chi, upcoming, n):
        return
    for i in range(n):
        if r_out[3 * i] != r_out[3 * i]:
            position, velocity = load(r, i), load(v, i)
            if valid_state(position, velocity, mu[i]) and finite(dt[i]):
                covered = extreme_step(&position, &velocity, dt[i], split(mu[i]))
            else:
                position = velocity = Vector(NAN, NAN, NAN)
                covered = NAN
            store(r_out, i, position)
            store(v_out, i, velocity)
            if chi != NULL:
                chi[i] = covered


cdef void propagate_with_anomaly(In r, In v, In dt, In mu, Out r_out, Out v_out, Out chi,
                                 Py_ssize_t n) noexcept nogil:
    """Also gives the universal anomaly covered, in the start's own units."""
    all_steps(r, v, dt, mu, r_out, v_out, chi, NULL, n)


cdef bint few_and_short(In r, In v, In dt, In mu, Out r_out, Out v_out,
                        Py_ssize_t n) noexcept nogil:
    # Not inline, so that its block is off the stack before all_steps puts its own there.
    if n == 1:
        return all_short(r, v, dt, mu, r_out, v_out, 1)
    return n == LANES and all_short(r, v, dt, mu, r_out, v_out, LANES)


cdef void propagate(In r, In v, In dt, In mu, Out r_out, Out v_out, Upcoming* upcoming,
                    Py_ssize_t n) noexcept nogil:
    if not few_and_short(r, v, dt, mu, r_out, v_out, n):
        all_steps(r, v, dt, mu, r_out, v_out, NULL, upcoming, n)


cdef void extreme_dust(Vector* r, Vector* v, double dt, double mu, double beta) noexcept nogil:
    cdef Split gravity = split(mu), share = split(1 - beta), felt
    if not (valid_state(r[0], v[0], mu) and finite(dt) and finite(beta)):
        r[0] = v[0] = Vector(NAN, NAN, NAN)
    elif beta != 1:  # mu (1 - beta) itself might overflow or underflow
        felt = split(gravity.mantissa * share.mantissa)
        felt.exponent += gravity.exponent + share.exponent
        extreme_step(r, v, dt, felt)
    elif dt != 0:
        r[0] = plus(r[0], times(dt, v[0]))


cdef void propagate_dust(In r, In v, In dt, In mu, In beta, Out r_out, Out v_out,
                         Upcoming* upcoming, Py_ssize_t n) noexcept nogil:
    """Under mu (1 - beta), for any finite beta."""
    cdef Column felt
    cdef Vector position, velocity
    cdef Py_ssize_t i
    for i in range(n):
        felt[i] = only_if(within(mu[i], ORDINARY), mu[i] * (1 - beta[i]))
    if not ordinary_steps(r, v, dt, felt, True, r_out, v_out, NULL, upcoming, n):
        return
    for i in range(n):
        if r_out[3 * i] != r_out[3 * i]:
            position, velocity = load(r, i), load(v, i)
            extreme_dust(&position, &velocity, dt[i], mu[i], beta[i])
            store(r_out, i, position)
            store(v_out, i, velocity)
