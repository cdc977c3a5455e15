from ..runtime.blocks cimport In, Out

cdef extern void time_to "KX(arrival_time_to)"(
    bint by_radius, In x, In q, In e, In mu, In gap, Out t, Py_ssize_t n) noexcept nogil

cdef extern void time_from_true "KX(arrival_time_from_true)"(
    In nu, In q, In e, In mu, Out t, Py_ssize_t n) noexcept nogil
cdef extern void time_from_radius "KX(arrival_time_from_radius)"(
    In r, In q, In e, In mu, Out t, Py_ssize_t n) noexcept nogil
