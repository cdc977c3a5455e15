"""The kernels for Cython, C and numba. cython_api.pxd is the contract."""

from ._kernels.conics cimport arrival, elliptic, hyperbolic, parabolic, placement
from ._kernels.states cimport elements, propagation, transition
from ._kernels.runtime.driver cimport MOST_OPERANDS, Kernel, Operand, contiguous, run

__all__ = []

ctypedef const double* P


cdef int api_version() noexcept nogil:
    return 1


cdef void apply(void* function, int inputs, const char* ranks, P* data,
                Py_ssize_t n) noexcept nogil:
    # `ranks` has a digit for each operand, inputs first.
    cdef Kernel kernel
    cdef Operand[MOST_OPERANDS] operand
    cdef int j = 0
    while ranks[j]:
        kernel.rank[j] = ranks[j] - c"0"
        operand[j] = contiguous(data[j], kernel.rank[j])
        j += 1
    kernel.function, kernel.inputs, kernel.operands = function, inputs, j
    run(&kernel, operand, n)


cdef void parabolic_anomaly_from_mean_batch(
    const double* M, double* D, Py_ssize_t n
) noexcept nogil:
    apply(<void*>parabolic.anomaly_from_mean, 1, "00", [M, D], n)


cdef double parabolic_anomaly_from_mean(double M) noexcept nogil:
    cdef double D
    parabolic_anomaly_from_mean_batch(&M, &D, 1)
    return D


cdef void parabolic_mean_from_anomaly_batch(
    const double* D, double* M, Py_ssize_t n
) noexcept nogil:
    apply(<void*>parabolic.mean_from_anomaly, 1, "00", [D, M], n)


cdef double parabolic_mean_from_anomaly(double D) noexcept nogil:
    cdef double M
    parabolic_mean_from_anomaly_batch(&D, &M, 1)
    return M


cdef void parabolic_true_from_anomaly_batch(
    const double* D, double* nu, Py_ssize_t n
) noexcept nogil:
    apply(<void*>parabolic.true_from_anomaly, 1, "00", [D, nu], n)


cdef double parabolic_true_from_anomaly(double D) noexcept nogil:
    cdef double nu
    parabolic_true_from_anomaly_batch(&D, &nu, 1)
    return nu


cdef void parabolic_anomaly_from_true_batch(
    const double* nu, double* D, Py_ssize_t n
) noexcept nogil:
    apply(<void*>parabolic.anomaly_from_true, 1, "00", [nu, D], n)


cdef double parabolic_anomaly_from_true(double nu) noexcept nogil:
    cdef double D
    parabolic_anomaly_from_true_batch(&nu, &D, 1)
    return D


cdef void parabolic_true_from_mean_batch(const double* M, double* nu, Py_ssize_t n) noexcept nogil:
    apply(<void*>parabolic.true_from_mean, 1, "00", [M, nu], n)


cdef double parabolic_true_from_mean(double M) noexcept nogil:
    cdef double nu
    parabolic_true_from_mean_batch(&M, &nu, 1)
    return nu


cdef void parabolic_mean_from_true_batch(const double* nu, double* M, Py_ssize_t n) noexcept nogil:
    apply(<void*>parabolic.mean_from_true, 1, "00", [nu, M], n)


cdef double parabolic_mean_from_true(double nu) noexcept nogil:
    cdef double M
    parabolic_mean_from_true_batch(&nu, &M, 1)
    return M


cdef void parabolic_mean_from_time_batch(
    const double* t, const double* h, const double* mu, double* M, Py_ssize_t n
) noexcept nogil:
    apply(<void*>parabolic.mean_from_time, 3, "0000", [t, h, mu, M], n)


cdef double parabolic_mean_from_time(double t, double h, double mu) noexcept nogil:
    cdef double M
    parabolic_mean_from_time_batch(&t, &h, &mu, &M, 1)
    return M


cdef void parabolic_time_from_mean_batch(
    const double* M, const double* h, const double* mu, double* t, Py_ssize_t n
) noexcept nogil:
    apply(<void*>parabolic.time_from_mean, 3, "0000", [M, h, mu, t], n)


cdef double parabolic_time_from_mean(double M, double h, double mu) noexcept nogil:
    cdef double t
    parabolic_time_from_mean_batch(&M, &h, &mu, &t, 1)
    return t


cdef void parabolic_radius_batch(
    const double* D, const double* q, double* r, Py_ssize_t n
) noexcept nogil:
    apply(<void*>parabolic.radius, 2, "000", [D, q, r], n)


cdef double parabolic_radius(double D, double q) noexcept nogil:
    cdef double r
    parabolic_radius_batch(&D, &q, &r, 1)
    return r


cdef void hyperbolic_anomaly_from_mean_batch(
    const double* M, const double* e, double* F, Py_ssize_t n
) noexcept nogil:
    apply(<void*>hyperbolic.anomaly_from_mean, 2, "000", [M, e, F], n)


cdef double hyperbolic_anomaly_from_mean(double M, double e) noexcept nogil:
    cdef double F
    hyperbolic_anomaly_from_mean_batch(&M, &e, &F, 1)
    return F


cdef void hyperbolic_mean_from_anomaly_batch(
    const double* F, const double* e, double* M, Py_ssize_t n
) noexcept nogil:
    apply(<void*>hyperbolic.mean_from_anomaly, 2, "000", [F, e, M], n)


cdef double hyperbolic_mean_from_anomaly(double F, double e) noexcept nogil:
    cdef double M
    hyperbolic_mean_from_anomaly_batch(&F, &e, &M, 1)
    return M


cdef void hyperbolic_true_from_anomaly_batch(
    const double* F, const double* e, double* nu, Py_ssize_t n
) noexcept nogil:
    apply(<void*>hyperbolic.true_from_anomaly, 2, "000", [F, e, nu], n)


cdef double hyperbolic_true_from_anomaly(double F, double e) noexcept nogil:
    cdef double nu
    hyperbolic_true_from_anomaly_batch(&F, &e, &nu, 1)
    return nu


cdef void hyperbolic_anomaly_from_true_batch(
    const double* nu, const double* e, double* F, Py_ssize_t n
) noexcept nogil:
    apply(<void*>hyperbolic.anomaly_from_true, 2, "000", [nu, e, F], n)


cdef double hyperbolic_anomaly_from_true(double nu, double e) noexcept nogil:
    cdef double F
    hyperbolic_anomaly_from_true_batch(&nu, &e, &F, 1)
    return F


cdef void hyperbolic_true_from_mean_batch(
    const double* M, const double* e, double* nu, Py_ssize_t n
) noexcept nogil:
    apply(<void*>hyperbolic.true_from_mean, 2, "000", [M, e, nu], n)


cdef double hyperbolic_true_from_mean(double M, double e) noexcept nogil:
    cdef double nu
    hyperbolic_true_from_mean_batch(&M, &e, &nu, 1)
    return nu


cdef void hyperbolic_mean_from_true_batch(
    const double* nu, const double* e, double* M, Py_ssize_t n
) noexcept nogil:
    apply(<void*>hyperbolic.mean_from_true, 2, "000", [nu, e, M], n)


cdef double hyperbolic_mean_from_true(double nu, double e) noexcept nogil:
    cdef double M
    hyperbolic_mean_from_true_batch(&nu, &e, &M, 1)
    return M


cdef void hyperbolic_mean_from_time_batch(
    const double* t, const double* h, const double* e, const double* mu, double* M,
    Py_ssize_t n
) noexcept nogil:
    apply(<void*>hyperbolic.mean_from_time, 4, "00000", [t, h, e, mu, M], n)


cdef double hyperbolic_mean_from_time(double t, double h, double e, double mu) noexcept nogil:
    cdef double M
    hyperbolic_mean_from_time_batch(&t, &h, &e, &mu, &M, 1)
    return M


cdef void hyperbolic_time_from_mean_batch(
    const double* M, const double* h, const double* e, const double* mu, double* t,
    Py_ssize_t n
) noexcept nogil:
    apply(<void*>hyperbolic.time_from_mean, 4, "00000", [M, h, e, mu, t], n)


cdef double hyperbolic_time_from_mean(double M, double h, double e, double mu) noexcept nogil:
    cdef double t
    hyperbolic_time_from_mean_batch(&M, &h, &e, &mu, &t, 1)
    return t


cdef void hyperbolic_radius_batch(
    const double* F, const double* a, const double* e, double* r, Py_ssize_t n
) noexcept nogil:
    apply(<void*>hyperbolic.radius, 3, "0000", [F, a, e, r], n)


cdef double hyperbolic_radius(double F, double a, double e) noexcept nogil:
    cdef double r
    hyperbolic_radius_batch(&F, &a, &e, &r, 1)
    return r


cdef void elliptic_anomaly_from_mean_batch(
    const double* M, const double* e, double* E, Py_ssize_t n
) noexcept nogil:
    apply(<void*>elliptic.anomaly_from_mean, 2, "000", [M, e, E], n)


cdef double elliptic_anomaly_from_mean(double M, double e) noexcept nogil:
    cdef double E
    elliptic_anomaly_from_mean_batch(&M, &e, &E, 1)
    return E


cdef void elliptic_mean_from_anomaly_batch(
    const double* E, const double* e, double* M, Py_ssize_t n
) noexcept nogil:
    apply(<void*>elliptic.mean_from_anomaly, 2, "000", [E, e, M], n)


cdef double elliptic_mean_from_anomaly(double E, double e) noexcept nogil:
    cdef double M
    elliptic_mean_from_anomaly_batch(&E, &e, &M, 1)
    return M


cdef void elliptic_true_from_anomaly_batch(
    const double* E, const double* e, double* nu, Py_ssize_t n
) noexcept nogil:
    apply(<void*>elliptic.true_from_anomaly, 2, "000", [E, e, nu], n)


cdef double elliptic_true_from_anomaly(double E, double e) noexcept nogil:
    cdef double nu
    elliptic_true_from_anomaly_batch(&E, &e, &nu, 1)
    return nu


cdef void elliptic_anomaly_from_true_batch(
    const double* nu, const double* e, double* E, Py_ssize_t n
) noexcept nogil:
    apply(<void*>elliptic.anomaly_from_true, 2, "000", [nu, e, E], n)


cdef double elliptic_anomaly_from_true(double nu, double e) noexcept nogil:
    cdef double E
    elliptic_anomaly_from_true_batch(&nu, &e, &E, 1)
    return E


cdef void elliptic_true_from_mean_batch(
    const double* M, const double* e, double* nu, Py_ssize_t n
) noexcept nogil:
    apply(<void*>elliptic.true_from_mean, 2, "000", [M, e, nu], n)


cdef double elliptic_true_from_mean(double M, double e) noexcept nogil:
    cdef double nu
    elliptic_true_from_mean_batch(&M, &e, &nu, 1)
    return nu


cdef void elliptic_mean_from_true_batch(
    const double* nu, const double* e, double* M, Py_ssize_t n
) noexcept nogil:
    apply(<void*>elliptic.mean_from_true, 2, "000", [nu, e, M], n)


cdef double elliptic_mean_from_true(double nu, double e) noexcept nogil:
    cdef double M
    elliptic_mean_from_true_batch(&nu, &e, &M, 1)
    return M


cdef void elliptic_mean_from_time_batch(
    const double* t, const double* h, const double* e, const double* mu, double* M,
    Py_ssize_t n
) noexcept nogil:
    apply(<void*>elliptic.mean_from_time, 4, "00000", [t, h, e, mu, M], n)


cdef double elliptic_mean_from_time(double t, double h, double e, double mu) noexcept nogil:
    cdef double M
    elliptic_mean_from_time_batch(&t, &h, &e, &mu, &M, 1)
    return M


cdef void elliptic_time_from_mean_batch(
    const double* M, const double* h, const double* e, const double* mu, double* t,
    Py_ssize_t n
) noexcept nogil:
    apply(<void*>elliptic.time_from_mean, 4, "00000", [M, h, e, mu, t], n)


cdef double elliptic_time_from_mean(double M, double h, double e, double mu) noexcept nogil:
    cdef double t
    elliptic_time_from_mean_batch(&M, &h, &e, &mu, &t, 1)
    return t


cdef void elliptic_radius_batch(
    const double* E, const double* a, const double* e, double* r, Py_ssize_t n
) noexcept nogil:
    apply(<void*>elliptic.radius, 3, "0000", [E, a, e, r], n)


cdef double elliptic_radius(double E, double a, double e) noexcept nogil:
    cdef double r
    elliptic_radius_batch(&E, &a, &e, &r, 1)
    return r


cdef void position_batch(
    const double* t, const double* q, const double* e, const double* mu, double* radius,
    double* true_anomaly, Py_ssize_t n
) noexcept nogil:
    apply(<void*>placement.position, 4, "000000", [t, q, e, mu, radius, true_anomaly], n)


cdef void position(
    double t, double q, double e, double mu, double* radius, double* true_anomaly
) noexcept nogil:
    position_batch(&t, &q, &e, &mu, radius, true_anomaly, 1)


cdef void radius_from_true_batch(
    const double* nu, const double* q, const double* e, double* r, Py_ssize_t n
) noexcept nogil:
    apply(<void*>placement.radius_from_true, 3, "0000", [nu, q, e, r], n)


cdef double radius_from_true(double nu, double q, double e) noexcept nogil:
    cdef double r
    radius_from_true_batch(&nu, &q, &e, &r, 1)
    return r


cdef void time_from_true_batch(
    const double* nu, const double* q, const double* e, const double* mu, double* t,
    Py_ssize_t n
) noexcept nogil:
    apply(<void*>arrival.time_from_true, 4, "00000", [nu, q, e, mu, t], n)


cdef double time_from_true(double nu, double q, double e, double mu) noexcept nogil:
    cdef double t
    time_from_true_batch(&nu, &q, &e, &mu, &t, 1)
    return t


cdef void time_from_radius_batch(
    const double* r, const double* q, const double* e, const double* mu, double* t,
    Py_ssize_t n
) noexcept nogil:
    apply(<void*>arrival.time_from_radius, 4, "00000", [r, q, e, mu, t], n)


cdef double time_from_radius(double r, double q, double e, double mu) noexcept nogil:
    cdef double t
    time_from_radius_batch(&r, &q, &e, &mu, &t, 1)
    return t


cdef void state_from_elements_batch(
    const double* t, const double* q, const double* e, const double* inc,
    const double* node, const double* argp, const double* mu, double* r, double* v,
    Py_ssize_t n
) noexcept nogil:
    apply(<void*>elements.state_from_elements, 7, "000000011",
          [t, q, e, inc, node, argp, mu, r, v], n)


cdef void state_from_elements(
    double t, double q, double e, double inc, double node, double argp, double mu,
    double* r, double* v
) noexcept nogil:
    state_from_elements_batch(&t, &q, &e, &inc, &node, &argp, &mu, r, v, 1)


cdef void elements_from_state_batch(
    const double* r, const double* v, const double* mu, double* t, double* q, double* e,
    double* inc, double* node, double* argp, Py_ssize_t n
) noexcept nogil:
    apply(<void*>elements.elements_from_state, 3, "110000000",
          [r, v, mu, t, q, e, inc, node, argp], n)


cdef void elements_from_state(
    const double* r, const double* v, double mu, double* t, double* q, double* e,
    double* inc, double* node, double* argp
) noexcept nogil:
    elements_from_state_batch(r, v, &mu, t, q, e, inc, node, argp, 1)


cdef void propagate_batch(
    const double* r, const double* v, const double* dt, const double* mu, double* r_out,
    double* v_out, Py_ssize_t n
) noexcept nogil:
    apply(<void*>propagation.propagate, 4, "110011", [r, v, dt, mu, r_out, v_out], n)


cdef void propagate(
    const double* r, const double* v, double dt, double mu, double* r_out, double* v_out
) noexcept nogil:
    propagate_batch(r, v, &dt, &mu, r_out, v_out, 1)


cdef void propagate_with_stm_batch(
    const double* r, const double* v, const double* dt, const double* mu, double* r_out,
    double* v_out, double* stm, Py_ssize_t n
) noexcept nogil:
    apply(<void*>transition.propagate_with_stm, 4, "1100112", [r, v, dt, mu, r_out, v_out, stm], n)


cdef void propagate_with_stm(
    const double* r, const double* v, double dt, double mu, double* r_out, double* v_out,
    double* stm
) noexcept nogil:
    propagate_with_stm_batch(r, v, &dt, &mu, r_out, v_out, stm, 1)
