from ..runtime.blocks cimport In, Out

cdef extern void anomaly_from_mean "KX(parabolic_anomaly_from_mean)"(
    In M, Out D, Py_ssize_t n) noexcept nogil
cdef extern void mean_from_anomaly "KX(parabolic_mean_from_anomaly)"(
    In D, Out M, Py_ssize_t n) noexcept nogil
cdef extern void true_from_anomaly "KX(parabolic_true_from_anomaly)"(
    In D, Out nu, Py_ssize_t n) noexcept nogil
cdef extern void anomaly_from_true "KX(parabolic_anomaly_from_true)"(
    In nu, Out D, Py_ssize_t n) noexcept nogil
cdef extern void true_from_mean "KX(parabolic_true_from_mean)"(
    In M, Out nu, Py_ssize_t n) noexcept nogil
cdef extern void mean_from_true "KX(parabolic_mean_from_true)"(
    In nu, Out M, Py_ssize_t n) noexcept nogil
cdef extern void mean_from_time "KX(parabolic_mean_from_time)"(
    In t, In h, In mu, Out M, Py_ssize_t n) noexcept nogil
cdef extern void time_from_mean "KX(parabolic_time_from_mean)"(
    In M, In h, In mu, Out t, Py_ssize_t n) noexcept nogil
cdef extern void radius "KX(parabolic_radius)"(In D, In q, Out r, Py_ssize_t n) noexcept nogil
