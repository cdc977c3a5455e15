from ..runtime.blocks cimport In, Out

cdef void solve(In M, In k, In e, Out E, Out sine, Out versine, Py_ssize_t n) noexcept nogil
cdef void mean_at_true(In nu, In k, In e, Out M, Py_ssize_t n) noexcept nogil

cdef void anomaly_from_mean(In M, In e, Out E, Py_ssize_t n) noexcept nogil
cdef void mean_from_anomaly(In E, In e, Out M, Py_ssize_t n) noexcept nogil
cdef void true_from_anomaly(In E, In e, Out nu, Py_ssize_t n) noexcept nogil
cdef void anomaly_from_true(In nu, In e, Out E, Py_ssize_t n) noexcept nogil
cdef void true_from_mean(In M, In e, Out nu, Py_ssize_t n) noexcept nogil
cdef void mean_from_true(In nu, In e, Out M, Py_ssize_t n) noexcept nogil
cdef void mean_from_time(In t, In h, In e, In mu, Out M, Py_ssize_t n) noexcept nogil
cdef void time_from_mean(In M, In h, In e, In mu, Out t, Py_ssize_t n) noexcept nogil
cdef void radius(In E, In a, In e, Out r, Py_ssize_t n) noexcept nogil
