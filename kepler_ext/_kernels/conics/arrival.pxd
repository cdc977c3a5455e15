from ..runtime.blocks cimport In, Out

cdef void time_to(bint by_radius, In x, In q, In e, In mu, In gap, Out t,
                  Py_ssize_t n) noexcept nogil

cdef void time_from_true(In nu, In q, In e, In mu, Out t, Py_ssize_t n) noexcept nogil
cdef void time_from_radius(In r, In q, In e, In mu, Out t, Py_ssize_t n) noexcept nogil
