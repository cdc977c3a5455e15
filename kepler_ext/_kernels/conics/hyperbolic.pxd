from ..runtime.blocks cimport In, Out

cdef void guess_anomaly(In M, In e, Out F, Py_ssize_t n) noexcept nogil
cdef void solve(In M, In k, In e, Out F, Out sine, Out versine, Py_ssize_t n) noexcept nogil
cdef void solve_repelled(In M, In k, In e, Out F, Out sine, Out versine,
                         Py_ssize_t n) noexcept nogil
cdef void mean_at_true(In nu, In k, In e, Out M, Py_ssize_t n) noexcept nogil

cdef void anomaly_from_mean(In M, In e, Out F, Py_ssize_t n) noexcept nogil
cdef void mean_from_anomaly(In F, In e, Out M, Py_ssize_t n) noexcept nogil
cdef void true_from_anomaly(In F, In e, Out nu, Py_ssize_t n) noexcept nogil
cdef void anomaly_from_true(In nu, In e, Out F, Py_ssize_t n) noexcept nogil
cdef void true_from_mean(In M, In e, Out nu, Py_ssize_t n) noexcept nogil
cdef void mean_from_true(In nu, In e, Out M, Py_ssize_t n) noexcept nogil
cdef void mean_from_time(In t, In h, In e, In mu, Out M, Py_ssize_t n) noexcept nogil
cdef void time_from_mean(In M, In h, In e, In mu, Out t, Py_ssize_t n) noexcept nogil
cdef void radius(In F, In a, In e, Out r, Py_ssize_t n) noexcept nogil
