# The new state, from the four coefficients that either way of stepping has found for a row.

from ..maths.arithmetic cimport is_nan, mul_add
from ..maths.vectors cimport Vector, blend, chosen, cross, times
from ..runtime.blocks cimport Column, Out
from ..runtime.columns cimport get, put, store
from .bodies cimport Bodies, States, pack_states, transposes_apart

# Of a direct step: r' - r = r_by_r r + r_by_v v, and v' - v = v_by_r r + v_by_v v.
cdef struct Increments:
    Column r_by_r  # f - 1; NaN if the row takes no direct step
    Column r_by_v  # g
    Column v_by_r  # f_dot
    Column v_by_v  # g_dot - 1

# Of a step by periapsis: r' = r_by_r r + r_by_across across, and v' likewise. `across` is the part
# of v at right angles to r.
cdef struct Turn:
    Column r_by_r
    Column r_by_across
    Column v_by_r
    Column v_by_across

cdef struct State:
    Vector r
    Vector v

# The ways that the rows of a block have taken.
cdef enum:
    DIRECT = 1
    BY_PERIAPSIS
    EITHER


cdef inline State state_at(States* states, Py_ssize_t i) noexcept nogil:
    return State(get(&states.r, i), get(&states.v, i))


cdef inline Vector spin_of(Bodies* bodies, Py_ssize_t i) noexcept nogil:
    # The rate at which r turns, along the axis that it turns about.
    return times(bodies.inverse_r2[i], cross(get(&bodies.states.r, i), get(&bodies.states.v, i)))


cdef inline double plus_change(double a, double s, double b, double t) noexcept nogil:
    # a + (s a + t b). What is taken away is +0 at dt = 0, which keeps even the sign of a zero.
    return a - mul_add(-s, a, mul_add(-t, b, 0))


cdef inline Vector moved(Vector a, double s, Vector b, double t, bint as_change) noexcept nogil:
    if as_change:
        return blend(s, a, t, b)
    return Vector(plus_change(a.x, s, b.x, t), plus_change(a.y, s, b.y, t),
                  plus_change(a.z, s, b.z, t))


cdef inline State incremented(Bodies* bodies, Increments* by, Py_ssize_t i,
                              bint as_change) noexcept nogil:
    cdef State start = state_at(&bodies.states, i)
    return State(moved(start.r, by.r_by_r[i], start.v, by.r_by_v[i], as_change),
                 moved(start.v, by.v_by_v[i], start.r, by.v_by_r[i], as_change))


cdef inline State turned(Bodies* bodies, Turn* turn, Py_ssize_t i) noexcept nogil:
    cdef Vector r = get(&bodies.states.r, i), across = cross(spin_of(bodies, i), r)
    return State(blend(turn.r_by_r[i], r, turn.r_by_across[i], across),
                 blend(turn.v_by_across[i], across, turn.v_by_r[i], r))


cdef inline State unless_direct(State other, Bodies* bodies, Increments* by, Py_ssize_t i,
                                bint as_change) noexcept nogil:
    cdef State direct = incremented(bodies, by, i, as_change)
    return State(chosen(is_nan(by.r_by_r[i]), other.r, direct.r),
                 chosen(is_nan(by.r_by_r[i]), other.v, direct.v))


cdef inline void move(int ways, Bodies* bodies, Increments* by, Turn* turn, bint as_change,
                      Out r_out, Out v_out, bint is_few, Py_ssize_t n) noexcept nogil:
    # Only direct steps can be had `as_change` here: deflection.pyx has the others.
    cdef States columns
    cdef State end
    for i in range(n):
        if ways == DIRECT:
            end = incremented(bodies, by, i, as_change)
        else:
            end = turned(bodies, turn, i)
        if ways == EITHER:
            end = unless_direct(end, bodies, by, i, False)
        if transposes_apart(is_few):
            put(&columns.r, i, end.r)
            put(&columns.v, i, end.v)
        else:
            store(r_out, i, end.r)
            store(v_out, i, end.v)
    if transposes_apart(is_few):
        pack_states(&columns, r_out, v_out, n)
