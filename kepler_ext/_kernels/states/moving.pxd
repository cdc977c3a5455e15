# The passes over a block that come before and after a step's equation is solved.

from libc.math cimport fabs

from ..maths.arithmetic cimport mul_add, only_if, power_in, two_to
from ..maths.vectors cimport Vector, blend
from ..runtime.blocks cimport LANES, In, Out
from ..runtime.columns cimport Vectors, get, load, pack, put, store, unpack
from .arc cimport Arc, Arcs, arc_of
from .natural cimport LINEAR, Lagrange

cdef struct States:
    Vectors r
    Vectors v


cdef inline bint transposes_apart(bint is_few) noexcept nogil:
    # With four lanes, passes of their own are quicker than what a compiler makes of load and store.
    return LANES == 4 and not is_few


cdef inline void measure(In r, In v, In dt, In mu, double least_mu, States* start, Arcs* arcs,
                         bint is_few, Py_ssize_t n) noexcept nogil:
    cdef Arc arc
    if transposes_apart(is_few):
        unpack(r, &start.r, n)
        unpack(v, &start.v, n)
    for i in range(n):
        if not transposes_apart(is_few):
            put(&start.r, i, load(r, i))
            put(&start.v, i, load(v, i))
        arc = arc_of(get(&start.r, i), get(&start.v, i), power_in(dt[i]), mu[i])
        # Below this, T would soon underflow, and the rare rows' pass takes the step as linear.
        arcs.Z[i] = only_if(((fabs(arc.pull * dt[i]) > two_to(-2 * LINEAR)) | (dt[i] == 0))
                            & (mu[i] > least_mu), arc.Z)
        arcs.A[i], arcs.B[i], arcs.pull[i] = arc.A, arc.B, arc.pull
        arcs.dt[i], arcs.inverse_r2[i] = dt[i], arc.inverse_r2


cdef inline double moved_by(double a, double s, double b, double t) noexcept nogil:
    # a + (s a + t b). What is taken away is +0 at dt = 0, which keeps even the sign of a zero.
    return a - mul_add(-s, a, mul_add(-t, b, 0))


cdef inline Vector moved(Vector a, double s, Vector b, double t) noexcept nogil:
    return Vector(moved_by(a.x, s, b.x, t), moved_by(a.y, s, b.y, t), moved_by(a.z, s, b.z, t))


cdef inline void move(States* start, Lagrange* by, bint as_change, States* end, Out r_out,
                      Out v_out, bint is_few, Py_ssize_t n) noexcept nogil:
    # `end` gets the results too, unless it is `start`, which is then spoiled.
    cdef Vector r, v
    for i in range(n):
        r, v = get(&start.r, i), get(&start.v, i)
        if as_change:
            r, v = blend(by.f[i], r, by.g[i], v), blend(by.g_dot[i], v, by.f_dot[i], r)
        else:
            r, v = moved(r, by.f[i], v, by.g[i]), moved(v, by.g_dot[i], r, by.f_dot[i])
        if transposes_apart(is_few) or end != start:
            put(&end.r, i, r)
            put(&end.v, i, v)
        if not transposes_apart(is_few):
            store(r_out, i, r)
            store(v_out, i, v)
    if transposes_apart(is_few):
        pack(&end.r, r_out, n)
        pack(&end.v, v_out, n)
