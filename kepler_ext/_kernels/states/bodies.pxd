# The states of a block of bodies, as a step works on them.

from ..runtime.blocks cimport LANES, Column, In, Out
from ..runtime.columns cimport Vectors, get, load, pack, put, unpack
from .rates cimport Steps, set_rates, set_time

cdef struct States:
    Vectors r
    Vectors v

cdef struct Bodies:
    States states
    Column inverse_r2  # 1 / |r|**2, which only by_periapsis.pyx sets and needs
    Steps steps


cdef inline bint transposes_apart(bint is_few) noexcept nogil:
    # With four lanes, passes of their own are quicker than what a compiler makes of load and store.
    return LANES == 4 and not is_few


cdef inline void unpack_states(In r, In v, States* states, Py_ssize_t n) noexcept nogil:
    unpack(r, &states.r, n)
    unpack(v, &states.v, n)


cdef inline void pack_states(States* states, Out r, Out v, Py_ssize_t n) noexcept nogil:
    pack(&states.r, r, n)
    pack(&states.v, v, n)


cdef inline void measure(In r, In v, In dt, In mu, double least_mu, Bodies* bodies, bint is_few,
                         Py_ssize_t n) noexcept nogil:
    cdef States* start = &bodies.states
    if transposes_apart(is_few):
        unpack_states(r, v, start, n)
    for i in range(n):
        if not transposes_apart(is_few):
            put(&start.r, i, load(r, i))
            put(&start.v, i, load(v, i))
        set_rates(&bodies.steps.rates, i, get(&start.r, i), get(&start.v, i), mu[i])
    for i in range(n):
        set_time(&bodies.steps, i, dt[i], mu[i] > least_mu)
