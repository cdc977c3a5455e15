from ..runtime.blocks cimport In, Out

cdef extern void lambert "KX(lambert_lambert)"(
    In r1, In r2, In dt, In mu, In turns, In prograde, In long_period, In pole, Out v1, Out v2,
    Py_ssize_t n) noexcept nogil
cdef extern void lambert_least_time "KX(lambert_lambert_least_time)"(
    In r1, In r2, In mu, In turns, In prograde, In pole, Out dt, Py_ssize_t n) noexcept nogil
