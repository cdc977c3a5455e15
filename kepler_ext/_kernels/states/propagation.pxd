from ..runtime.blocks cimport In, Out
from ..runtime.prefetching cimport Upcoming

cdef extern void propagate_with_anomaly "KX(propagation_propagate_with_anomaly)"(
    In r, In v, In dt, In mu, Out r_out, Out v_out, Out chi, Py_ssize_t n) noexcept nogil
cdef extern void propagate "KX(propagation_propagate)"(
    In r, In v, In dt, In mu, Out r_out, Out v_out, Upcoming* upcoming,
    Py_ssize_t n) noexcept nogil
cdef extern void propagate_increments "KX(propagation_propagate_increments)"(
    In r, In v, In dt, In mu, Out dr, Out dv, Upcoming* upcoming, Py_ssize_t n) noexcept nogil
cdef extern void propagate_dust "KX(propagation_propagate_dust)"(
    In r, In v, In dt, In mu, In beta, Out r_out, Out v_out, Upcoming* upcoming,
    Py_ssize_t n) noexcept nogil
