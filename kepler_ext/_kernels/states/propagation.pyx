"""The state a time later, on any conic.

Domain: finite r, v and dt; r not zero; mu positive, except for dust.
Method: each row takes a short step if it can, and otherwise goes by way of periapsis.
"""

from libc.math cimport INFINITY, NAN, copysign, fabs, ldexp, sqrt
from libc.string cimport memcpy

from ..conics.scaling cimport ORDINARY, Split, split
from ..maths.arithmetic cimport (
    LARGEST, at_most, finite, mul_add, only_if, positive, select, two_to, within,
)
from ..maths.vectors cimport (
    Vector, all_finite, blend, cross, dot, plus, select_vector, shifted, times,
)
from ..runtime.blocks cimport LANES, Column, In, Out, Table, any_nan, on_group, on_wide_group
from ..runtime.columns cimport Vectors, get, load, put, store, unpack
from .natural cimport (
    LINEAR, Lagrange, Natural, ScaledState, Start, natural, natural_at, scale_state, sharpen,
    valid_state,
)
from .periapsis cimport (
    BOUND, REPELLED, SHORT, UNBOUND, arrive_bound, arrive_unbound, locate_bound, locate_unbound,
    step_bound, step_repelled, step_unbound,
)
from .short_step cimport Arc, Arcs, arc_of, increments, looks_short

cdef struct Block:
    Vectors r
    Vectors v
    Column radius
    Column inverse_r2
    Column path
    Lagrange lagrange


cdef inline void short_steps(Table arcs, Table lagrange, Py_ssize_t n) noexcept nogil:
    increments(<Arcs*>arcs, <Lagrange*>lagrange, n)


cdef inline void measure(Block* b, Arcs* arcs, In r, In v, In dt, In mu, bint is_dust,
                         Py_ssize_t n) noexcept nogil:
    # The path is SHORT or NaN.
    cdef Arc arc
    cdef double least_mu = -INFINITY if is_dust else 0
    cdef Py_ssize_t i
    for i in range(n):
        put(&b.r, i, load(r, i))
        put(&b.v, i, load(v, i))
        arc = arc_of(get(&b.r, i), get(&b.v, i), dt[i], mu[i])
        arcs.A[i], arcs.W[i], arcs.pull[i], arcs.dt[i] = arc.A, arc.W, arc.pull, dt[i]
        b.radius[i], b.inverse_r2[i] = arc.radius, arc.inverse_r2
        b.path[i] = only_if(
            looks_short(arc.A, arc.W, arc.pull * dt[i]) & (mu[i] > least_mu), SHORT)


cdef inline void add_increments(Block* b, Out r_out, Out v_out, Py_ssize_t n) noexcept nogil:
    cdef Vector r, v
    cdef Py_ssize_t i
    for i in range(n):
        r, v = get(&b.r, i), get(&b.v, i)
        store(r_out, i, plus(r, blend(b.lagrange.f[i], r, b.lagrange.g[i], v)))
        store(v_out, i, plus(v, blend(b.lagrange.g_dot[i], v, b.lagrange.f_dot[i], r)))


cdef inline bint all_short(In r, In v, In dt, In mu, Out r_out, Out v_out,
                           Py_ssize_t n) noexcept nogil:
    # For a constant n. Returns whether every row took a short step, and if not writes nothing.
    cdef Block b
    cdef Arcs arcs
    measure(&b, &arcs, r, v, dt, mu, False, n)
    if any_nan(b.path, n):
        return False
    increments(&arcs, &b.lagrange, n)
    if any_nan(b.lagrange.f, n):
        return False
    add_increments(&b, r_out, v_out, n)
    return True


cdef void go_straight(Block* b, In dt, In mu, Py_ssize_t n) noexcept nogil:
    # With no force, a step of any length is an increment.
    cdef Lagrange before = b.lagrange
    cdef bint straight
    cdef Py_ssize_t i
    for i in range(n):
        straight = ((mu[i] == 0) & within(b.radius[i], 150) & all_finite(get(&b.v, i))
                    & positive(fabs(dt[i])))
        b.lagrange.f[i] = select(straight, 0, before.f[i])
        b.lagrange.g[i] = select(straight, dt[i], before.g[i])
        b.lagrange.f_dot[i] = select(straight, 0, before.f_dot[i])
        b.lagrange.g_dot[i] = select(straight, 0, before.g_dot[i])


cdef void take_short_steps(Block* b, In r, In v, In dt, In mu, bint is_dust, Out chi,
                           Py_ssize_t n) noexcept nogil:
    # Leaves f = NaN in the other rows.
    cdef Arcs arcs
    cdef Py_ssize_t i
    measure(b, &arcs, r, v, dt, mu, is_dust, n)
    for i in range(n):
        b.lagrange.f[i] = NAN
    on_group(short_steps, b.path, SHORT, &arcs, 4, &b.lagrange, 5, n)
    if chi != NULL:
        for i in range(n):
            b.lagrange.chi[i] *= copysign(sqrt(arcs.pull[i] * dt[i]), dt[i])
    if is_dust:
        go_straight(b, dt, mu, n)


cdef inline Vector spin_of(Block* b, Py_ssize_t i) noexcept nogil:
    return times(b.inverse_r2[i], cross(get(&b.r, i), get(&b.v, i)))


cdef void find_starts(Block* b, In mu, Start* start, Out time, Out rate, Out path,
                      Py_ssize_t n) noexcept nogil:
    # Everything but tau, and the path of a long step.
    cdef Natural state
    cdef Vector spin
    cdef Py_ssize_t i
    for i in range(n):
        state = natural_at(b.radius[i], get(&b.r, i), get(&b.v, i), mu[i])
        start.sigma[i], start.alpha[i] = state.sigma, state.alpha
        time[i], rate[i] = state.time, state.rate
        spin = times(state.time, spin_of(b, i))
        start.p[i] = dot(spin, spin)
    sharpen(&b.r, &b.v, mu, start.alpha, n)
    for i in range(n):
        path[i] = (select(start.alpha[i] > 0, BOUND, UNBOUND)
                   + select(mu[i] < 0, REPELLED - UNBOUND, 0))


cdef inline void skip_short(Block* b, In path, In dt, In rate, Out tau,
                            Py_ssize_t n) noexcept nogil:
    cdef double step
    cdef Py_ssize_t i
    for i in range(n):
        step = dt[i] * rate[i]
        tau[i] = only_if((fabs(step) > two_to(-LINEAR)) & (fabs(step) < two_to(ORDINARY)), step)
        b.path[i] = select(b.lagrange.f[i] == b.lagrange.f[i], SHORT, path[i])


cdef void move(Block* b, In time, In rate, Out r_out, Out v_out, Py_ssize_t n) noexcept nogil:
    # A long step's coefficients are whole, in the start's own units, and for the transverse v.
    cdef Vector r, v, across
    cdef double kept, g, f_dot
    cdef bint is_short
    cdef Py_ssize_t i
    for i in range(n):
        r, v, is_short = get(&b.r, i), get(&b.v, i), b.path[i] == SHORT
        kept = select(is_short, 1.0, 0.0)
        across = select_vector(is_short, v, cross(spin_of(b, i), r))
        # With no force, the unit of time is infinite.
        g = b.lagrange.g[i] * mul_add(1 - kept, at_most(time[i], LARGEST), kept)
        f_dot = b.lagrange.f_dot[i] * mul_add(1 - kept, rate[i], kept)
        store(r_out, i, plus(times(kept, r), blend(b.lagrange.f[i], r, g, across)))
        store(v_out, i, plus(times(kept, v), blend(b.lagrange.g_dot[i], across, f_dot, r)))


cdef void take_long_steps(Block* b, In dt, In mu, bint is_dust, Out r_out, Out v_out,
                          Py_ssize_t n) noexcept nogil:
    cdef Start start
    cdef Column time, rate, path
    find_starts(b, mu, &start, time, rate, path, n)
    skip_short(b, path, dt, rate, start.tau, n)
    on_group(step_bound, b.path, BOUND, &start, 4, &b.lagrange, 5, n)
    on_group(step_unbound, b.path, UNBOUND, &start, 4, &b.lagrange, 5, n)
    if is_dust:
        on_group(step_repelled, b.path, REPELLED, &start, 4, &b.lagrange, 5, n)
    move(b, time, rate, r_out, v_out, n)


cdef void take_anchored_steps(Block* b, Anchor* anchor, In dt, Out r_out, Out v_out,
                              Py_ssize_t n) noexcept nogil:
    skip_short(b, anchor.path, dt, anchor.rate, anchor.place.extra, n)
    on_wide_group(arrive_bound, b.path, BOUND, &anchor.place, 10, &b.lagrange, 4, n)
    on_wide_group(arrive_unbound, b.path, UNBOUND, &anchor.place, 10, &b.lagrange, 4, n)
    move(b, anchor.time, anchor.rate, r_out, v_out, n)


cdef bint ordinary_steps(Anchor* anchor, In r, In v, In dt, In mu, bint is_dust,
                         Out r_out, Out v_out, Out chi, Py_ssize_t n) noexcept nogil:
    # Returns whether a row was left NaN, being invalid or not of ordinary magnitude.
    cdef Block b
    cdef bint any_left = False
    take_short_steps(&b, r, v, dt, mu, is_dust, chi, n)
    if not any_nan(b.lagrange.f, n):
        add_increments(&b, r_out, v_out, n)
    else:
        if anchor == NULL:
            take_long_steps(&b, dt, mu, is_dust, r_out, v_out, n)
        else:
            take_anchored_steps(&b, anchor, dt, r_out, v_out, n)
        any_left = any_nan(r_out, 3 * n)
    if chi != NULL:
        memcpy(chi, b.lagrange.chi, 8 * n)
    return any_left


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
    ordinary_steps(NULL, r_in, v_in, &dt, &s.mu, s.mu < 0, r_out, v_out, &chi, 1)
    r[0], v[0] = shifted(load(r_out, 0), s.length), shifted(load(v_out, 0), speed)
    return only_if(s.boost == 0 and thirds == 0, chi)


cdef void all_steps(Anchor* anchor, In r, In v, In dt, In mu, Out r_out, Out v_out, Out chi,
                    Py_ssize_t n) noexcept nogil:
    cdef Vector position, velocity
    cdef double covered
    cdef Py_ssize_t i
    if not ordinary_steps(anchor, r, v, dt, mu, False, r_out, v_out, chi, n):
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


cdef void anchor_of(In r, In v, In mu, Anchor* anchor, Py_ssize_t n) noexcept nogil:
    cdef Block b
    cdef Start start
    cdef Arc arc
    cdef Py_ssize_t i
    unpack(r, &b.r, n)
    unpack(v, &b.v, n)
    for i in range(n):
        arc = arc_of(get(&b.r, i), get(&b.v, i), 0, mu[i])
        b.radius[i], b.inverse_r2[i] = arc.radius, arc.inverse_r2
    find_starts(&b, mu, &start, anchor.time, anchor.rate, anchor.path, n)
    on_wide_group(locate_bound, anchor.path, BOUND, &start, 3, &anchor.place, 9, n)
    on_wide_group(locate_unbound, anchor.path, UNBOUND, &start, 3, &anchor.place, 9, n)


cdef void propagate_from(Anchor* anchor, In r, In v, In dt, In mu, Out r_out, Out v_out,
                         Py_ssize_t n) noexcept nogil:
    all_steps(anchor, r, v, dt, mu, r_out, v_out, NULL, n)


cdef void propagate_with_anomaly(In r, In v, In dt, In mu, Out r_out, Out v_out, Out chi,
                                 Py_ssize_t n) noexcept nogil:
    """Also gives the universal anomaly covered, in the start's own units."""
    all_steps(NULL, r, v, dt, mu, r_out, v_out, chi, n)


cdef bint few_and_short(In r, In v, In dt, In mu, Out r_out, Out v_out,
                        Py_ssize_t n) noexcept nogil:
    # Not inline, so that its block is off the stack before all_steps puts its own there.
    if n == 1:
        return all_short(r, v, dt, mu, r_out, v_out, 1)
    return n == LANES and all_short(r, v, dt, mu, r_out, v_out, LANES)


cdef void propagate(In r, In v, In dt, In mu, Out r_out, Out v_out, Py_ssize_t n) noexcept nogil:
    if not few_and_short(r, v, dt, mu, r_out, v_out, n):
        all_steps(NULL, r, v, dt, mu, r_out, v_out, NULL, n)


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
                         Py_ssize_t n) noexcept nogil:
    """Under mu (1 - beta), for any finite beta."""
    cdef Column felt
    cdef Vector position, velocity
    cdef Py_ssize_t i
    for i in range(n):
        felt[i] = only_if(within(mu[i], ORDINARY), mu[i] * (1 - beta[i]))
    if not ordinary_steps(NULL, r, v, dt, felt, True, r_out, v_out, NULL, n):
        return
    for i in range(n):
        if r_out[3 * i] != r_out[3 * i]:
            position, velocity = load(r, i), load(v, i)
            extreme_dust(&position, &velocity, dt[i], mu[i], beta[i])
            store(r_out, i, position)
            store(v_out, i, velocity)
