from ..runtime.blocks cimport In, Out

cdef extern void mean_with_gap "KX(mean_mean_with_gap)"(
    In t, In q, In e, In mu, In gap, Out M, Py_ssize_t n) noexcept nogil
cdef extern void time_with_gap "KX(mean_time_with_gap)"(
    In M, In q, In e, In mu, In gap, Out t, Py_ssize_t n) noexcept nogil

cdef extern void mean_from_time "KX(mean_mean_from_time)"(
    In t, In q, In e, In mu, Out M, Py_ssize_t n) noexcept nogil
cdef extern void time_from_mean "KX(mean_time_from_mean)"(
    In M, In q, In e, In mu, Out t, Py_ssize_t n) noexcept nogil
