from ..runtime.blocks cimport In, Out

cdef void time_from_true(In nu, In q, In e, In mu, Out t, Py_ssize_t n) noexcept nogil
cdef void time_from_radius(In r, In q, In e, In mu, Out t, Py_ssize_t n) noexcept nogil
