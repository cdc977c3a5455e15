from ..runtime.blocks cimport In, Out

cdef void anomaly_from_mean(In M, Out D, Py_ssize_t n) noexcept nogil
cdef void mean_from_anomaly(In D, Out M, Py_ssize_t n) noexcept nogil
cdef void true_from_anomaly(In D, Out nu, Py_ssize_t n) noexcept nogil
cdef void anomaly_from_true(In nu, Out D, Py_ssize_t n) noexcept nogil
cdef void true_from_mean(In M, Out nu, Py_ssize_t n) noexcept nogil
cdef void mean_from_true(In nu, Out M, Py_ssize_t n) noexcept nogil
cdef void mean_from_time(In t, In h, In mu, Out M, Py_ssize_t n) noexcept nogil
cdef void time_from_mean(In M, In h, In mu, Out t, Py_ssize_t n) noexcept nogil
cdef void radius(In D, In q, Out r, Py_ssize_t n) noexcept nogil
