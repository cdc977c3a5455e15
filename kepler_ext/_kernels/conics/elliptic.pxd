from ..runtime.blocks cimport In, Out

cdef extern void solve "KX(elliptic_solve)"(
    In M, In k, In e, Out E, Out sine, Out versine, Py_ssize_t n) noexcept nogil
cdef extern void mean_at_true "KX(elliptic_mean_at_true)"(
    In nu, In k, In e, Out M, Py_ssize_t n) noexcept nogil

cdef extern void anomaly_from_mean "KX(elliptic_anomaly_from_mean)"(
    In M, In e, Out E, Py_ssize_t n) noexcept nogil
cdef extern void mean_from_anomaly "KX(elliptic_mean_from_anomaly)"(
    In E, In e, Out M, Py_ssize_t n) noexcept nogil
cdef extern void true_from_anomaly "KX(elliptic_true_from_anomaly)"(
    In E, In e, Out nu, Py_ssize_t n) noexcept nogil
cdef extern void anomaly_from_true "KX(elliptic_anomaly_from_true)"(
    In nu, In e, Out E, Py_ssize_t n) noexcept nogil
cdef extern void true_from_mean "KX(elliptic_true_from_mean)"(
    In M, In e, Out nu, Py_ssize_t n) noexcept nogil
cdef extern void mean_from_true "KX(elliptic_mean_from_true)"(
    In nu, In e, Out M, Py_ssize_t n) noexcept nogil
cdef extern void mean_from_time "KX(elliptic_mean_from_time)"(
    In t, In h, In e, In mu, Out M, Py_ssize_t n) noexcept nogil
cdef extern void time_from_mean "KX(elliptic_time_from_mean)"(
    In M, In h, In e, In mu, Out t, Py_ssize_t n) noexcept nogil
cdef extern void radius "KX(elliptic_radius)"(In E, In a, In e, Out r, Py_ssize_t n) noexcept nogil
