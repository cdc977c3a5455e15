from ..runtime.blocks cimport In, Out

cdef void lambert(In r1, In r2, In dt, In mu, In turns, In prograde, In long_period, In pole,
                  Out v1, Out v2, Py_ssize_t n) noexcept nogil
cdef void lambert_least_time(In r1, In r2, In mu, In turns, In prograde, In pole, Out dt,
                             Py_ssize_t n) noexcept nogil
