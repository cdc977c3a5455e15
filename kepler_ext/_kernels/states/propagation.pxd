from ..runtime.blocks cimport In, Out

cdef void propagate_with_anomaly(In r, In v, In dt, In mu, Out r_out, Out v_out, Out chi,
                                 Py_ssize_t n) noexcept nogil
cdef void propagate(In r, In v, In dt, In mu, Out r_out, Out v_out, Py_ssize_t n) noexcept nogil
