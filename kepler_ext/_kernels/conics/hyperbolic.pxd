from ..runtime.blocks cimport In, Out

cdef extern void guess_anomaly "KX(hyperbolic_guess_anomaly)"(
    In M, In e, Out F, Py_ssize_t n) noexcept nogil
cdef extern void solve "KX(hyperbolic_solve)"(
    In M, In k, In e, Out F, Out sine, Out versine, Py_ssize_t n) noexcept nogil
cdef extern void solve_repelled "KX(hyperbolic_solve_repelled)"(
    In M, In k, In e, Out F, Out sine, Out versine, Py_ssize_t n) noexcept nogil
cdef extern void mean_at_true "KX(hyperbolic_mean_at_true)"(
    In nu, In k, In e, Out M, Py_ssize_t n) noexcept nogil

cdef extern void anomaly_from_mean "KX(hyperbolic_anomaly_from_mean)"(
    In M, In e, Out F, Py_ssize_t n) noexcept nogil
cdef extern void mean_from_anomaly "KX(hyperbolic_mean_from_anomaly)"(
    In F, In e, Out M, Py_ssize_t n) noexcept nogil
cdef extern void true_from_anomaly "KX(hyperbolic_true_from_anomaly)"(
    In F, In e, Out nu, Py_ssize_t n) noexcept nogil
cdef extern void anomaly_from_true "KX(hyperbolic_anomaly_from_true)"(
    In nu, In e, Out F, Py_ssize_t n) noexcept nogil
cdef extern void true_from_mean "KX(hyperbolic_true_from_mean)"(
    In M, In e, Out nu, Py_ssize_t n) noexcept nogil
cdef extern void mean_from_true "KX(hyperbolic_mean_from_true)"(
    In nu, In e, Out M, Py_ssize_t n) noexcept nogil
cdef extern void mean_from_time "KX(hyperbolic_mean_from_time)"(
    In t, In h, In e, In mu, Out M, Py_ssize_t n) noexcept nogil
cdef extern void time_from_mean "KX(hyperbolic_time_from_mean)"(
    In M, In h, In e, In mu, Out t, Py_ssize_t n) noexcept nogil
cdef extern void radius "KX(hyperbolic_radius)"(
    In F, In a, In e, Out r, Py_ssize_t n) noexcept nogil
