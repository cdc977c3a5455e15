"""The kernels for Cython, C and numba. cython_api.pxd is the contract."""

from ._kernels.registry cimport level

__all__ = []


# Not by way of the library's public names: in a host that shares the table of kepler_ext.h, those
# are variables.
cdef inline void contiguous(int kernel, const double** data, Py_ssize_t n) noexcept nogil:
    level.run_contiguous(level.kernels + kernel, data, n)


cdef inline void strided(int kernel, const double** data, Py_ssize_t n,
                         const Py_ssize_t* strides) noexcept nogil:
    level.run_strided(level.kernels + kernel, data, n, strides)


# Written by _kernels/write_faces.py, from here
cdef int api_version() noexcept nogil:
    return 3


cdef double parabolic_anomaly_from_mean(double M) noexcept nogil:
    cdef double D
    contiguous(0, [&M, &D], 1)
    return D


cdef void parabolic_anomaly_from_mean_batch(
    const double* M, double* D, Py_ssize_t n
) noexcept nogil:
    contiguous(0, [M, D], n)


cdef void parabolic_anomaly_from_mean_strided(
    const double* M, double* D, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(0, [M, D], n, strides)


cdef double parabolic_mean_from_anomaly(double D) noexcept nogil:
    cdef double M
    contiguous(1, [&D, &M], 1)
    return M


cdef void parabolic_mean_from_anomaly_batch(
    const double* D, double* M, Py_ssize_t n
) noexcept nogil:
    contiguous(1, [D, M], n)


cdef void parabolic_mean_from_anomaly_strided(
    const double* D, double* M, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(1, [D, M], n, strides)


cdef double parabolic_true_from_anomaly(double D) noexcept nogil:
    cdef double nu
    contiguous(2, [&D, &nu], 1)
    return nu


cdef void parabolic_true_from_anomaly_batch(
    const double* D, double* nu, Py_ssize_t n
) noexcept nogil:
    contiguous(2, [D, nu], n)


cdef void parabolic_true_from_anomaly_strided(
    const double* D, double* nu, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(2, [D, nu], n, strides)


cdef double parabolic_anomaly_from_true(double nu) noexcept nogil:
    cdef double D
    contiguous(3, [&nu, &D], 1)
    return D


cdef void parabolic_anomaly_from_true_batch(
    const double* nu, double* D, Py_ssize_t n
) noexcept nogil:
    contiguous(3, [nu, D], n)


cdef void parabolic_anomaly_from_true_strided(
    const double* nu, double* D, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(3, [nu, D], n, strides)


cdef double parabolic_true_from_mean(double M) noexcept nogil:
    cdef double nu
    contiguous(4, [&M, &nu], 1)
    return nu


cdef void parabolic_true_from_mean_batch(const double* M, double* nu, Py_ssize_t n) noexcept nogil:
    contiguous(4, [M, nu], n)


cdef void parabolic_true_from_mean_strided(
    const double* M, double* nu, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(4, [M, nu], n, strides)


cdef double parabolic_mean_from_true(double nu) noexcept nogil:
    cdef double M
    contiguous(5, [&nu, &M], 1)
    return M


cdef void parabolic_mean_from_true_batch(const double* nu, double* M, Py_ssize_t n) noexcept nogil:
    contiguous(5, [nu, M], n)


cdef void parabolic_mean_from_true_strided(
    const double* nu, double* M, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(5, [nu, M], n, strides)


cdef double parabolic_mean_from_time(double t, double h, double mu) noexcept nogil:
    cdef double M
    contiguous(6, [&t, &h, &mu, &M], 1)
    return M


cdef void parabolic_mean_from_time_batch(
    const double* t, const double* h, const double* mu, double* M, Py_ssize_t n
) noexcept nogil:
    contiguous(6, [t, h, mu, M], n)


cdef void parabolic_mean_from_time_strided(
    const double* t, const double* h, const double* mu, double* M, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil:
    strided(6, [t, h, mu, M], n, strides)


cdef double parabolic_time_from_mean(double M, double h, double mu) noexcept nogil:
    cdef double t
    contiguous(7, [&M, &h, &mu, &t], 1)
    return t


cdef void parabolic_time_from_mean_batch(
    const double* M, const double* h, const double* mu, double* t, Py_ssize_t n
) noexcept nogil:
    contiguous(7, [M, h, mu, t], n)


cdef void parabolic_time_from_mean_strided(
    const double* M, const double* h, const double* mu, double* t, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil:
    strided(7, [M, h, mu, t], n, strides)


cdef double parabolic_radius(double D, double q) noexcept nogil:
    cdef double r
    contiguous(8, [&D, &q, &r], 1)
    return r


cdef void parabolic_radius_batch(
    const double* D, const double* q, double* r, Py_ssize_t n
) noexcept nogil:
    contiguous(8, [D, q, r], n)


cdef void parabolic_radius_strided(
    const double* D, const double* q, double* r, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(8, [D, q, r], n, strides)


cdef double hyperbolic_anomaly_from_mean(double M, double e) noexcept nogil:
    cdef double F
    contiguous(9, [&M, &e, &F], 1)
    return F


cdef void hyperbolic_anomaly_from_mean_batch(
    const double* M, const double* e, double* F, Py_ssize_t n
) noexcept nogil:
    contiguous(9, [M, e, F], n)


cdef void hyperbolic_anomaly_from_mean_strided(
    const double* M, const double* e, double* F, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(9, [M, e, F], n, strides)


cdef double hyperbolic_mean_from_anomaly(double F, double e) noexcept nogil:
    cdef double M
    contiguous(10, [&F, &e, &M], 1)
    return M


cdef void hyperbolic_mean_from_anomaly_batch(
    const double* F, const double* e, double* M, Py_ssize_t n
) noexcept nogil:
    contiguous(10, [F, e, M], n)


cdef void hyperbolic_mean_from_anomaly_strided(
    const double* F, const double* e, double* M, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(10, [F, e, M], n, strides)


cdef double hyperbolic_true_from_anomaly(double F, double e) noexcept nogil:
    cdef double nu
    contiguous(11, [&F, &e, &nu], 1)
    return nu


cdef void hyperbolic_true_from_anomaly_batch(
    const double* F, const double* e, double* nu, Py_ssize_t n
) noexcept nogil:
    contiguous(11, [F, e, nu], n)


cdef void hyperbolic_true_from_anomaly_strided(
    const double* F, const double* e, double* nu, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(11, [F, e, nu], n, strides)


cdef double hyperbolic_anomaly_from_true(double nu, double e) noexcept nogil:
    cdef double F
    contiguous(12, [&nu, &e, &F], 1)
    return F


cdef void hyperbolic_anomaly_from_true_batch(
    const double* nu, const double* e, double* F, Py_ssize_t n
) noexcept nogil:
    contiguous(12, [nu, e, F], n)


cdef void hyperbolic_anomaly_from_true_strided(
    const double* nu, const double* e, double* F, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(12, [nu, e, F], n, strides)


cdef double hyperbolic_true_from_mean(double M, double e) noexcept nogil:
    cdef double nu
    contiguous(13, [&M, &e, &nu], 1)
    return nu


cdef void hyperbolic_true_from_mean_batch(
    const double* M, const double* e, double* nu, Py_ssize_t n
) noexcept nogil:
    contiguous(13, [M, e, nu], n)


cdef void hyperbolic_true_from_mean_strided(
    const double* M, const double* e, double* nu, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(13, [M, e, nu], n, strides)


cdef double hyperbolic_mean_from_true(double nu, double e) noexcept nogil:
    cdef double M
    contiguous(14, [&nu, &e, &M], 1)
    return M


cdef void hyperbolic_mean_from_true_batch(
    const double* nu, const double* e, double* M, Py_ssize_t n
) noexcept nogil:
    contiguous(14, [nu, e, M], n)


cdef void hyperbolic_mean_from_true_strided(
    const double* nu, const double* e, double* M, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(14, [nu, e, M], n, strides)


cdef double hyperbolic_mean_from_time(double t, double h, double e, double mu) noexcept nogil:
    cdef double M
    contiguous(15, [&t, &h, &e, &mu, &M], 1)
    return M


cdef void hyperbolic_mean_from_time_batch(
    const double* t, const double* h, const double* e, const double* mu, double* M, Py_ssize_t n
) noexcept nogil:
    contiguous(15, [t, h, e, mu, M], n)


cdef void hyperbolic_mean_from_time_strided(
    const double* t, const double* h, const double* e, const double* mu, double* M, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil:
    strided(15, [t, h, e, mu, M], n, strides)


cdef double hyperbolic_time_from_mean(double M, double h, double e, double mu) noexcept nogil:
    cdef double t
    contiguous(16, [&M, &h, &e, &mu, &t], 1)
    return t


cdef void hyperbolic_time_from_mean_batch(
    const double* M, const double* h, const double* e, const double* mu, double* t, Py_ssize_t n
) noexcept nogil:
    contiguous(16, [M, h, e, mu, t], n)


cdef void hyperbolic_time_from_mean_strided(
    const double* M, const double* h, const double* e, const double* mu, double* t, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil:
    strided(16, [M, h, e, mu, t], n, strides)


cdef double hyperbolic_radius(double F, double a, double e) noexcept nogil:
    cdef double r
    contiguous(17, [&F, &a, &e, &r], 1)
    return r


cdef void hyperbolic_radius_batch(
    const double* F, const double* a, const double* e, double* r, Py_ssize_t n
) noexcept nogil:
    contiguous(17, [F, a, e, r], n)


cdef void hyperbolic_radius_strided(
    const double* F, const double* a, const double* e, double* r, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil:
    strided(17, [F, a, e, r], n, strides)


cdef double elliptic_anomaly_from_mean(double M, double e) noexcept nogil:
    cdef double E
    contiguous(18, [&M, &e, &E], 1)
    return E


cdef void elliptic_anomaly_from_mean_batch(
    const double* M, const double* e, double* E, Py_ssize_t n
) noexcept nogil:
    contiguous(18, [M, e, E], n)


cdef void elliptic_anomaly_from_mean_strided(
    const double* M, const double* e, double* E, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(18, [M, e, E], n, strides)


cdef double elliptic_mean_from_anomaly(double E, double e) noexcept nogil:
    cdef double M
    contiguous(19, [&E, &e, &M], 1)
    return M


cdef void elliptic_mean_from_anomaly_batch(
    const double* E, const double* e, double* M, Py_ssize_t n
) noexcept nogil:
    contiguous(19, [E, e, M], n)


cdef void elliptic_mean_from_anomaly_strided(
    const double* E, const double* e, double* M, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(19, [E, e, M], n, strides)


cdef double elliptic_true_from_anomaly(double E, double e) noexcept nogil:
    cdef double nu
    contiguous(20, [&E, &e, &nu], 1)
    return nu


cdef void elliptic_true_from_anomaly_batch(
    const double* E, const double* e, double* nu, Py_ssize_t n
) noexcept nogil:
    contiguous(20, [E, e, nu], n)


cdef void elliptic_true_from_anomaly_strided(
    const double* E, const double* e, double* nu, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(20, [E, e, nu], n, strides)


cdef double elliptic_anomaly_from_true(double nu, double e) noexcept nogil:
    cdef double E
    contiguous(21, [&nu, &e, &E], 1)
    return E


cdef void elliptic_anomaly_from_true_batch(
    const double* nu, const double* e, double* E, Py_ssize_t n
) noexcept nogil:
    contiguous(21, [nu, e, E], n)


cdef void elliptic_anomaly_from_true_strided(
    const double* nu, const double* e, double* E, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(21, [nu, e, E], n, strides)


cdef double elliptic_true_from_mean(double M, double e) noexcept nogil:
    cdef double nu
    contiguous(22, [&M, &e, &nu], 1)
    return nu


cdef void elliptic_true_from_mean_batch(
    const double* M, const double* e, double* nu, Py_ssize_t n
) noexcept nogil:
    contiguous(22, [M, e, nu], n)


cdef void elliptic_true_from_mean_strided(
    const double* M, const double* e, double* nu, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(22, [M, e, nu], n, strides)


cdef double elliptic_mean_from_true(double nu, double e) noexcept nogil:
    cdef double M
    contiguous(23, [&nu, &e, &M], 1)
    return M


cdef void elliptic_mean_from_true_batch(
    const double* nu, const double* e, double* M, Py_ssize_t n
) noexcept nogil:
    contiguous(23, [nu, e, M], n)


cdef void elliptic_mean_from_true_strided(
    const double* nu, const double* e, double* M, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(23, [nu, e, M], n, strides)


cdef double elliptic_mean_from_time(double t, double h, double e, double mu) noexcept nogil:
    cdef double M
    contiguous(24, [&t, &h, &e, &mu, &M], 1)
    return M


cdef void elliptic_mean_from_time_batch(
    const double* t, const double* h, const double* e, const double* mu, double* M, Py_ssize_t n
) noexcept nogil:
    contiguous(24, [t, h, e, mu, M], n)


cdef void elliptic_mean_from_time_strided(
    const double* t, const double* h, const double* e, const double* mu, double* M, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil:
    strided(24, [t, h, e, mu, M], n, strides)


cdef double elliptic_time_from_mean(double M, double h, double e, double mu) noexcept nogil:
    cdef double t
    contiguous(25, [&M, &h, &e, &mu, &t], 1)
    return t


cdef void elliptic_time_from_mean_batch(
    const double* M, const double* h, const double* e, const double* mu, double* t, Py_ssize_t n
) noexcept nogil:
    contiguous(25, [M, h, e, mu, t], n)


cdef void elliptic_time_from_mean_strided(
    const double* M, const double* h, const double* e, const double* mu, double* t, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil:
    strided(25, [M, h, e, mu, t], n, strides)


cdef double elliptic_radius(double E, double a, double e) noexcept nogil:
    cdef double r
    contiguous(26, [&E, &a, &e, &r], 1)
    return r


cdef void elliptic_radius_batch(
    const double* E, const double* a, const double* e, double* r, Py_ssize_t n
) noexcept nogil:
    contiguous(26, [E, a, e, r], n)


cdef void elliptic_radius_strided(
    const double* E, const double* a, const double* e, double* r, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil:
    strided(26, [E, a, e, r], n, strides)


cdef void position(
    double t, double q, double e, double mu, double* radius, double* true_anomaly
) noexcept nogil:
    contiguous(27, [&t, &q, &e, &mu, radius, true_anomaly], 1)


cdef void position_batch(
    const double* t, const double* q, const double* e, const double* mu, double* radius,
    double* true_anomaly, Py_ssize_t n
) noexcept nogil:
    contiguous(27, [t, q, e, mu, radius, true_anomaly], n)


cdef void position_strided(
    const double* t, const double* q, const double* e, const double* mu, double* radius,
    double* true_anomaly, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(27, [t, q, e, mu, radius, true_anomaly], n, strides)


cdef double radius_from_true(double nu, double q, double e) noexcept nogil:
    cdef double r
    contiguous(28, [&nu, &q, &e, &r], 1)
    return r


cdef void radius_from_true_batch(
    const double* nu, const double* q, const double* e, double* r, Py_ssize_t n
) noexcept nogil:
    contiguous(28, [nu, q, e, r], n)


cdef void radius_from_true_strided(
    const double* nu, const double* q, const double* e, double* r, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil:
    strided(28, [nu, q, e, r], n, strides)


cdef double time_from_true(double nu, double q, double e, double mu) noexcept nogil:
    cdef double t
    contiguous(29, [&nu, &q, &e, &mu, &t], 1)
    return t


cdef void time_from_true_batch(
    const double* nu, const double* q, const double* e, const double* mu, double* t, Py_ssize_t n
) noexcept nogil:
    contiguous(29, [nu, q, e, mu, t], n)


cdef void time_from_true_strided(
    const double* nu, const double* q, const double* e, const double* mu, double* t, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil:
    strided(29, [nu, q, e, mu, t], n, strides)


cdef double time_from_radius(double r, double q, double e, double mu) noexcept nogil:
    cdef double t
    contiguous(30, [&r, &q, &e, &mu, &t], 1)
    return t


cdef void time_from_radius_batch(
    const double* r, const double* q, const double* e, const double* mu, double* t, Py_ssize_t n
) noexcept nogil:
    contiguous(30, [r, q, e, mu, t], n)


cdef void time_from_radius_strided(
    const double* r, const double* q, const double* e, const double* mu, double* t, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil:
    strided(30, [r, q, e, mu, t], n, strides)


cdef void state_from_elements(
    double t, double q, double e, double inc, double node, double argp, double mu, double* r,
    double* v
) noexcept nogil:
    contiguous(31, [&t, &q, &e, &inc, &node, &argp, &mu, r, v], 1)


cdef void state_from_elements_batch(
    const double* t, const double* q, const double* e, const double* inc, const double* node,
    const double* argp, const double* mu, double* r, double* v, Py_ssize_t n
) noexcept nogil:
    contiguous(31, [t, q, e, inc, node, argp, mu, r, v], n)


cdef void state_from_elements_strided(
    const double* t, const double* q, const double* e, const double* inc, const double* node,
    const double* argp, const double* mu, double* r, double* v, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil:
    strided(31, [t, q, e, inc, node, argp, mu, r, v], n, strides)


cdef void elements_from_state(
    const double* r, const double* v, double mu, double* t, double* q, double* e, double* inc,
    double* node, double* argp
) noexcept nogil:
    contiguous(32, [r, v, &mu, t, q, e, inc, node, argp], 1)


cdef void elements_from_state_batch(
    const double* r, const double* v, const double* mu, double* t, double* q, double* e,
    double* inc, double* node, double* argp, Py_ssize_t n
) noexcept nogil:
    contiguous(32, [r, v, mu, t, q, e, inc, node, argp], n)


cdef void elements_from_state_strided(
    const double* r, const double* v, const double* mu, double* t, double* q, double* e,
    double* inc, double* node, double* argp, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(32, [r, v, mu, t, q, e, inc, node, argp], n, strides)


cdef void propagate(
    const double* r, const double* v, double dt, double mu, double* r_out, double* v_out
) noexcept nogil:
    contiguous(33, [r, v, &dt, &mu, r_out, v_out], 1)


cdef void propagate_batch(
    const double* r, const double* v, const double* dt, const double* mu, double* r_out,
    double* v_out, Py_ssize_t n
) noexcept nogil:
    contiguous(33, [r, v, dt, mu, r_out, v_out], n)


cdef void propagate_strided(
    const double* r, const double* v, const double* dt, const double* mu, double* r_out,
    double* v_out, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(33, [r, v, dt, mu, r_out, v_out], n, strides)


cdef void propagate_with_stm(
    const double* r, const double* v, double dt, double mu, double* r_out, double* v_out,
    double* stm
) noexcept nogil:
    contiguous(34, [r, v, &dt, &mu, r_out, v_out, stm], 1)


cdef void propagate_with_stm_batch(
    const double* r, const double* v, const double* dt, const double* mu, double* r_out,
    double* v_out, double* stm, Py_ssize_t n
) noexcept nogil:
    contiguous(34, [r, v, dt, mu, r_out, v_out, stm], n)


cdef void propagate_with_stm_strided(
    const double* r, const double* v, const double* dt, const double* mu, double* r_out,
    double* v_out, double* stm, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(34, [r, v, dt, mu, r_out, v_out, stm], n, strides)


cdef double mean_from_time(double t, double q, double e, double mu) noexcept nogil:
    cdef double M
    contiguous(35, [&t, &q, &e, &mu, &M], 1)
    return M


cdef void mean_from_time_batch(
    const double* t, const double* q, const double* e, const double* mu, double* M, Py_ssize_t n
) noexcept nogil:
    contiguous(35, [t, q, e, mu, M], n)


cdef void mean_from_time_strided(
    const double* t, const double* q, const double* e, const double* mu, double* M, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil:
    strided(35, [t, q, e, mu, M], n, strides)


cdef double time_from_mean(double M, double q, double e, double mu) noexcept nogil:
    cdef double t
    contiguous(36, [&M, &q, &e, &mu, &t], 1)
    return t


cdef void time_from_mean_batch(
    const double* M, const double* q, const double* e, const double* mu, double* t, Py_ssize_t n
) noexcept nogil:
    contiguous(36, [M, q, e, mu, t], n)


cdef void time_from_mean_strided(
    const double* M, const double* q, const double* e, const double* mu, double* t, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil:
    strided(36, [M, q, e, mu, t], n, strides)


cdef void state_in_plane(
    double t, double q, double e, double mu, double* x, double* y, double* vx, double* vy
) noexcept nogil:
    contiguous(37, [&t, &q, &e, &mu, x, y, vx, vy], 1)


cdef void state_in_plane_batch(
    const double* t, const double* q, const double* e, const double* mu, double* x, double* y,
    double* vx, double* vy, Py_ssize_t n
) noexcept nogil:
    contiguous(37, [t, q, e, mu, x, y, vx, vy], n)


cdef void state_in_plane_strided(
    const double* t, const double* q, const double* e, const double* mu, double* x, double* y,
    double* vx, double* vy, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(37, [t, q, e, mu, x, y, vx, vy], n, strides)


cdef void state_with_jacobian(
    double t, double q, double e, double inc, double node, double argp, double mu, double* r,
    double* v, double* jacobian
) noexcept nogil:
    contiguous(38, [&t, &q, &e, &inc, &node, &argp, &mu, r, v, jacobian], 1)


cdef void state_with_jacobian_batch(
    const double* t, const double* q, const double* e, const double* inc, const double* node,
    const double* argp, const double* mu, double* r, double* v, double* jacobian, Py_ssize_t n
) noexcept nogil:
    contiguous(38, [t, q, e, inc, node, argp, mu, r, v, jacobian], n)


cdef void state_with_jacobian_strided(
    const double* t, const double* q, const double* e, const double* inc, const double* node,
    const double* argp, const double* mu, double* r, double* v, double* jacobian, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil:
    strided(38, [t, q, e, inc, node, argp, mu, r, v, jacobian], n, strides)


cdef void propagate_dust(
    const double* r, const double* v, double dt, double mu, double beta, double* r_out,
    double* v_out
) noexcept nogil:
    contiguous(39, [r, v, &dt, &mu, &beta, r_out, v_out], 1)


cdef void propagate_dust_batch(
    const double* r, const double* v, const double* dt, const double* mu, const double* beta,
    double* r_out, double* v_out, Py_ssize_t n
) noexcept nogil:
    contiguous(39, [r, v, dt, mu, beta, r_out, v_out], n)


cdef void propagate_dust_strided(
    const double* r, const double* v, const double* dt, const double* mu, const double* beta,
    double* r_out, double* v_out, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(39, [r, v, dt, mu, beta, r_out, v_out], n, strides)


cdef void lambert(
    const double* r1, const double* r2, double dt, double mu, double turns, double prograde,
    double long_period, const double* pole, double* v1, double* v2
) noexcept nogil:
    contiguous(40, [r1, r2, &dt, &mu, &turns, &prograde, &long_period, pole, v1, v2], 1)


cdef void lambert_batch(
    const double* r1, const double* r2, const double* dt, const double* mu, const double* turns,
    const double* prograde, const double* long_period, const double* pole, double* v1, double* v2,
    Py_ssize_t n
) noexcept nogil:
    contiguous(40, [r1, r2, dt, mu, turns, prograde, long_period, pole, v1, v2], n)


cdef void lambert_strided(
    const double* r1, const double* r2, const double* dt, const double* mu, const double* turns,
    const double* prograde, const double* long_period, const double* pole, double* v1, double* v2,
    Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(40, [r1, r2, dt, mu, turns, prograde, long_period, pole, v1, v2], n, strides)


cdef double lambert_least_time(
    const double* r1, const double* r2, double mu, double turns, double prograde, const double* pole
) noexcept nogil:
    cdef double dt
    contiguous(41, [r1, r2, &mu, &turns, &prograde, pole, &dt], 1)
    return dt


cdef void lambert_least_time_batch(
    const double* r1, const double* r2, const double* mu, const double* turns,
    const double* prograde, const double* pole, double* dt, Py_ssize_t n
) noexcept nogil:
    contiguous(41, [r1, r2, mu, turns, prograde, pole, dt], n)


cdef void lambert_least_time_strided(
    const double* r1, const double* r2, const double* mu, const double* turns,
    const double* prograde, const double* pole, double* dt, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(41, [r1, r2, mu, turns, prograde, pole, dt], n, strides)


cdef void flyby(
    const double* incoming, const double* outgoing, double mu, double* q, double* burn
) noexcept nogil:
    contiguous(42, [incoming, outgoing, &mu, q, burn], 1)


cdef void flyby_batch(
    const double* incoming, const double* outgoing, const double* mu, double* q, double* burn,
    Py_ssize_t n
) noexcept nogil:
    contiguous(42, [incoming, outgoing, mu, q, burn], n)


cdef void flyby_strided(
    const double* incoming, const double* outgoing, const double* mu, double* q, double* burn,
    Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(42, [incoming, outgoing, mu, q, burn], n, strides)


cdef double sphere_of_influence(double a, double mu, double mu_primary) noexcept nogil:
    cdef double radius
    contiguous(43, [&a, &mu, &mu_primary, &radius], 1)
    return radius


cdef void sphere_of_influence_batch(
    const double* a, const double* mu, const double* mu_primary, double* radius, Py_ssize_t n
) noexcept nogil:
    contiguous(43, [a, mu, mu_primary, radius], n)


cdef void sphere_of_influence_strided(
    const double* a, const double* mu, const double* mu_primary, double* radius, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil:
    strided(43, [a, mu, mu_primary, radius], n, strides)


cdef void moid(
    double q1, double e1, double inc1, double node1, double argp1, double q2, double e2,
    double inc2, double node2, double argp2, double* distance, double* nu1, double* nu2
) noexcept nogil:
    contiguous(44, [&q1, &e1, &inc1, &node1, &argp1, &q2, &e2, &inc2, &node2, &argp2, distance, nu1,
               nu2], 1)


cdef void moid_batch(
    const double* q1, const double* e1, const double* inc1, const double* node1,
    const double* argp1, const double* q2, const double* e2, const double* inc2,
    const double* node2, const double* argp2, double* distance, double* nu1, double* nu2,
    Py_ssize_t n
) noexcept nogil:
    contiguous(44, [q1, e1, inc1, node1, argp1, q2, e2, inc2, node2, argp2, distance, nu1, nu2], n)


cdef void moid_strided(
    const double* q1, const double* e1, const double* inc1, const double* node1,
    const double* argp1, const double* q2, const double* e2, const double* inc2,
    const double* node2, const double* argp2, double* distance, double* nu1, double* nu2,
    Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(44, [q1, e1, inc1, node1, argp1, q2, e2, inc2, node2, argp2, distance, nu1, nu2], n,
            strides)


cdef void closest_approach(
    const double* r1, const double* v1, const double* r2, const double* v2, double dt, double mu,
    double* t, double* distance
) noexcept nogil:
    contiguous(45, [r1, v1, r2, v2, &dt, &mu, t, distance], 1)


cdef void closest_approach_batch(
    const double* r1, const double* v1, const double* r2, const double* v2, const double* dt,
    const double* mu, double* t, double* distance, Py_ssize_t n
) noexcept nogil:
    contiguous(45, [r1, v1, r2, v2, dt, mu, t, distance], n)


cdef void closest_approach_strided(
    const double* r1, const double* v1, const double* r2, const double* v2, const double* dt,
    const double* mu, double* t, double* distance, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(45, [r1, v1, r2, v2, dt, mu, t, distance], n, strides)


cdef double time_to_distance(
    const double* r1, const double* v1, const double* r2, const double* v2, double distance,
    double dt, double mu
) noexcept nogil:
    cdef double t
    contiguous(46, [r1, v1, r2, v2, &distance, &dt, &mu, &t], 1)
    return t


cdef void time_to_distance_batch(
    const double* r1, const double* v1, const double* r2, const double* v2, const double* distance,
    const double* dt, const double* mu, double* t, Py_ssize_t n
) noexcept nogil:
    contiguous(46, [r1, v1, r2, v2, distance, dt, mu, t], n)


cdef void time_to_distance_strided(
    const double* r1, const double* v1, const double* r2, const double* v2, const double* distance,
    const double* dt, const double* mu, double* t, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(46, [r1, v1, r2, v2, distance, dt, mu, t], n, strides)


cdef void lambert_with_jacobian(
    const double* r1, const double* r2, double dt, double mu, double turns, double prograde,
    double long_period, const double* pole, double* v1, double* v2, double* jacobian,
    double* dv1_dt, double* dv2_dt
) noexcept nogil:
    contiguous(47, [r1, r2, &dt, &mu, &turns, &prograde, &long_period, pole, v1, v2, jacobian,
               dv1_dt, dv2_dt], 1)


cdef void lambert_with_jacobian_batch(
    const double* r1, const double* r2, const double* dt, const double* mu, const double* turns,
    const double* prograde, const double* long_period, const double* pole, double* v1, double* v2,
    double* jacobian, double* dv1_dt, double* dv2_dt, Py_ssize_t n
) noexcept nogil:
    contiguous(47, [r1, r2, dt, mu, turns, prograde, long_period, pole, v1, v2, jacobian, dv1_dt,
               dv2_dt], n)


cdef void lambert_with_jacobian_strided(
    const double* r1, const double* r2, const double* dt, const double* mu, const double* turns,
    const double* prograde, const double* long_period, const double* pole, double* v1, double* v2,
    double* jacobian, double* dv1_dt, double* dv2_dt, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil:
    strided(47, [r1, r2, dt, mu, turns, prograde, long_period, pole, v1, v2, jacobian, dv1_dt,
            dv2_dt], n, strides)
# to here.
