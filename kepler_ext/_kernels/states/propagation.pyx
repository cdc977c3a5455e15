"""The state a time later, on any conic.

Domain: finite r, v and dt; r not zero; mu positive.
Method: each row takes a short step if it can, and otherwise goes by way of periapsis.
"""

from libc.math cimport NAN, fabs, ldexp

from ..conics.scaling cimport ORDINARY, Split, split
from ..maths.arithmetic cimport finite, only_if, select, two_to
from ..maths.vectors cimport Vector, blend, cross, dot, plus, select_vector, shifted, times
from ..runtime.blocks cimport Column, Group, In, Out, any_nan, enlist, on_group
from ..runtime.columns cimport Vectors, get, load, pack, put, store, unpack
from .natural cimport (
    Lagrange, Natural, ScaledState, Start, natural, scale_state, sharpen, valid_state,
)
from .periapsis cimport step_bound, step_unbound
from .short_step cimport increments, looks_short

cdef enum:
    # In the state's own units, a step below 2**-300 is linear in time to the last digit.
    LINEAR = 300

cdef struct Block:
    Vectors r
    Vectors v
    Column inverse_r
    Column time
    Column rate
    Start start
    Lagrange lagrange


cdef inline void take_short_steps(Block* b, Py_ssize_t n) noexcept nogil:
    # Leaves f = NaN in the other rows.
    cdef Group rows
    cdef Py_ssize_t i, size = 0
    for i in range(n):
        b.lagrange.f[i] = only_if(
            looks_short(b.start.sigma[i], b.start.alpha[i], b.start.tau[i]), 0)
    if any_nan(b.lagrange.f, n):
        for i in range(n):
            size = enlist(&rows, size, i, b.lagrange.f[i] == b.lagrange.f[i])
        rows.size = size
    else:
        rows.size = n
    on_group(increments, &rows, &b.start, 3, &b.lagrange, 5, n)


cdef inline void take_long_steps(Block* b, Out kept, Vectors* across, Py_ssize_t n) noexcept nogil:
    # `kept` is 1 where the coefficients are increments. `across` is what g multiplies.
    cdef Group bound, unbound
    cdef Vector spin
    cdef Py_ssize_t i, n_bound = 0, n_unbound = 0
    cdef bint is_long, is_bound
    for i in range(n):
        kept[i] = select(b.lagrange.f[i] == b.lagrange.f[i], 1.0, 0.0)
        spin = times(b.inverse_r[i] * b.inverse_r[i], cross(get(&b.r, i), get(&b.v, i)))
        put(across, i, select_vector(kept[i] == 1, get(&b.v, i), cross(spin, get(&b.r, i))))
        spin = times(b.time[i], spin)
        b.start.p[i] = dot(spin, spin)
    for i in range(n):
        is_long, is_bound = kept[i] < 1, b.start.alpha[i] > 0
        n_bound = enlist(&bound, n_bound, i, is_long & is_bound)
        n_unbound = enlist(&unbound, n_unbound, i, is_long & (1 - is_bound))
    bound.size, unbound.size = n_bound, n_unbound
    on_group(step_bound, &bound, &b.start, 4, &b.lagrange, 5, n)
    on_group(step_unbound, &unbound, &b.start, 4, &b.lagrange, 5, n)


cdef inline void move(Block* b, Py_ssize_t i, double kept, Vector across) noexcept nogil:
    cdef Vector r = get(&b.r, i), v = get(&b.v, i)
    put(&b.r, i, plus(times(kept, r),
                      blend(b.lagrange.f[i], r, b.lagrange.g[i] * b.time[i], across)))
    put(&b.v, i, plus(times(kept, v),
                      blend(b.lagrange.f_dot[i] * b.rate[i], r, b.lagrange.g_dot[i], across)))


cdef bint ordinary_steps(In r, In v, In dt, In mu, Out r_out, Out v_out, Out chi,
                         Py_ssize_t n) noexcept nogil:
    # Returns whether a row was left NaN, being invalid or not of ordinary magnitude.
    cdef Block b
    cdef Vectors across
    cdef Column kept
    cdef Natural state
    cdef double tau
    cdef Py_ssize_t i
    unpack(r, &b.r, n)
    unpack(v, &b.v, n)
    for i in range(n):
        state = natural(get(&b.r, i), get(&b.v, i), mu[i])
        b.start.sigma[i], b.start.alpha[i] = state.sigma, state.alpha
        b.inverse_r[i], b.time[i], b.rate[i] = state.inverse_r, state.time, state.rate
        tau = dt[i] * state.rate
        b.start.tau[i] = only_if(
            (fabs(tau) > two_to(-LINEAR)) & (fabs(tau) < two_to(ORDINARY)), tau)
    take_short_steps(&b, n)
    if any_nan(b.lagrange.f, n):
        sharpen(&b.r, &b.v, mu, b.start.alpha, n)
        take_long_steps(&b, kept, &across, n)
        for i in range(n):
            move(&b, i, kept[i], get(&across, i))
    else:
        for i in range(n):
            move(&b, i, 1, get(&b.v, i))
    pack(&b.r, r_out, n)
    pack(&b.v, v_out, n)
    if chi != NULL:
        for i in range(n):
            chi[i] = b.lagrange.chi[i]
    return any_nan(b.r.x, n)


cdef double extreme_step(Vector* r, Vector* v, double dt, double mu) noexcept nogil:
    # In place. Returns chi, which is NaN if the row had to be bent as well as rescaled.
    if not (valid_state(r[0], v[0], mu) and finite(dt)):
        r[0] = v[0] = Vector(NAN, NAN, NAN)
        return NAN
    if dt == 0:
        return 0
    cdef ScaledState s = scale_state(r[0], v[0], mu)
    cdef Natural state = natural(s.r, s.v, s.mu)
    cdef Split time = split(dt)
    cdef int thirds = 0, power = time.exponent - s.time, speed = s.length - s.time
    cdef double chi
    cdef double[3] r_in, v_in, r_out, v_out
    if power < 10 - LINEAR:
        r[0] = plus(r[0], times(dt, v[0]))
        v[0] = plus(v[0], shifted(times(-time.mantissa * state.rate * state.rate, s.r),
                                  power + speed - s.boost))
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
    ordinary_steps(r_in, v_in, &dt, &s.mu, r_out, v_out, &chi, 1)
    r[0], v[0] = shifted(load(r_out, 0), s.length), shifted(load(v_out, 0), speed)
    return only_if(s.boost == 0 and thirds == 0, chi)


cdef void propagate_with_anomaly(In r, In v, In dt, In mu, Out r_out, Out v_out, Out chi,
                                 Py_ssize_t n) noexcept nogil:
    """Also gives the universal anomaly covered, in the start's own units, unless chi is NULL."""
    cdef Vector position, velocity
    cdef double covered
    cdef Py_ssize_t i
    if ordinary_steps(r, v, dt, mu, r_out, v_out, chi, n):
        for i in range(n):
            if r_out[3 * i] != r_out[3 * i]:
                position, velocity = load(r, i), load(v, i)
                covered = extreme_step(&position, &velocity, dt[i], mu[i])
                store(r_out, i, position)
                store(v_out, i, velocity)
                if chi != NULL:
                    chi[i] = covered


cdef void propagate(In r, In v, In dt, In mu, Out r_out, Out v_out, Py_ssize_t n) noexcept nogil:
    propagate_with_anomaly(r, v, dt, mu, r_out, v_out, NULL, n)
