from ..runtime.blocks cimport In, Out
from ..runtime.prefetching cimport Upcoming
from ..states.motion cimport Oriented

cdef extern void observe "KX(sighting_observe)"(
    In r, In v, In dt, In mu, In observer, In c, Out offset, Out v_out, Out delay,
    Upcoming* upcoming, Py_ssize_t n) noexcept nogil
cdef extern void observe_with_jacobian "KX(sighting_observe_with_jacobian)"(
    In r, In v, In dt, In mu, In observer, In c, Out offset, Out v_out, Out delay, Out jacobian,
    Py_ssize_t n) noexcept nogil
cdef extern void observe_orbit "KX(sighting_observe_orbit)"(
    Oriented* orbit, In t, In q, In e, In inc, In node, In argp, In mu, In observer, In c,
    Out offset, Out v, Out delay, Py_ssize_t n) noexcept nogil
