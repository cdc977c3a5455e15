"""The kernels for Cython, C and numba. cython_api.pxd is the contract."""

from ._kernels.registry cimport find
from ._kernels.runtime.driver cimport Kernel, run_contiguous

__all__ = []

# Written by _kernels/write_faces.py, from here
cdef const Kernel* PARABOLIC_ANOMALY_FROM_MEAN = find("parabolic_anomaly_from_mean")
cdef const Kernel* PARABOLIC_MEAN_FROM_ANOMALY = find("parabolic_mean_from_anomaly")
cdef const Kernel* PARABOLIC_TRUE_FROM_ANOMALY = find("parabolic_true_from_anomaly")
cdef const Kernel* PARABOLIC_ANOMALY_FROM_TRUE = find("parabolic_anomaly_from_true")
cdef const Kernel* PARABOLIC_TRUE_FROM_MEAN = find("parabolic_true_from_mean")
cdef const Kernel* PARABOLIC_MEAN_FROM_TRUE = find("parabolic_mean_from_true")
cdef const Kernel* PARABOLIC_MEAN_FROM_TIME = find("parabolic_mean_from_time")
cdef const Kernel* PARABOLIC_TIME_FROM_MEAN = find("parabolic_time_from_mean")
cdef const Kernel* PARABOLIC_RADIUS = find("parabolic_radius")
cdef const Kernel* HYPERBOLIC_ANOMALY_FROM_MEAN = find("hyperbolic_anomaly_from_mean")
cdef const Kernel* HYPERBOLIC_MEAN_FROM_ANOMALY = find("hyperbolic_mean_from_anomaly")
cdef const Kernel* HYPERBOLIC_TRUE_FROM_ANOMALY = find("hyperbolic_true_from_anomaly")
cdef const Kernel* HYPERBOLIC_ANOMALY_FROM_TRUE = find("hyperbolic_anomaly_from_true")
cdef const Kernel* HYPERBOLIC_TRUE_FROM_MEAN = find("hyperbolic_true_from_mean")
cdef const Kernel* HYPERBOLIC_MEAN_FROM_TRUE = find("hyperbolic_mean_from_true")
cdef const Kernel* HYPERBOLIC_MEAN_FROM_TIME = find("hyperbolic_mean_from_time")
cdef const Kernel* HYPERBOLIC_TIME_FROM_MEAN = find("hyperbolic_time_from_mean")
cdef const Kernel* HYPERBOLIC_RADIUS = find("hyperbolic_radius")
cdef const Kernel* ELLIPTIC_ANOMALY_FROM_MEAN = find("elliptic_anomaly_from_mean")
cdef const Kernel* ELLIPTIC_MEAN_FROM_ANOMALY = find("elliptic_mean_from_anomaly")
cdef const Kernel* ELLIPTIC_TRUE_FROM_ANOMALY = find("elliptic_true_from_anomaly")
cdef const Kernel* ELLIPTIC_ANOMALY_FROM_TRUE = find("elliptic_anomaly_from_true")
cdef const Kernel* ELLIPTIC_TRUE_FROM_MEAN = find("elliptic_true_from_mean")
cdef const Kernel* ELLIPTIC_MEAN_FROM_TRUE = find("elliptic_mean_from_true")
cdef const Kernel* ELLIPTIC_MEAN_FROM_TIME = find("elliptic_mean_from_time")
cdef const Kernel* ELLIPTIC_TIME_FROM_MEAN = find("elliptic_time_from_mean")
cdef const Kernel* ELLIPTIC_RADIUS = find("elliptic_radius")
cdef const Kernel* POSITION = find("position")
cdef const Kernel* RADIUS_FROM_TRUE = find("radius_from_true")
cdef const Kernel* TIME_FROM_TRUE = find("time_from_true")
cdef const Kernel* TIME_FROM_RADIUS = find("time_from_radius")
cdef const Kernel* STATE_FROM_ELEMENTS = find("state_from_elements")
cdef const Kernel* ELEMENTS_FROM_STATE = find("elements_from_state")
cdef const Kernel* PROPAGATE = find("propagate")
cdef const Kernel* PROPAGATE_WITH_STM = find("propagate_with_stm")
cdef const Kernel* MEAN_FROM_TIME = find("mean_from_time")
cdef const Kernel* TIME_FROM_MEAN = find("time_from_mean")
cdef const Kernel* STATE_IN_PLANE = find("state_in_plane")
cdef const Kernel* STATE_WITH_JACOBIAN = find("state_with_jacobian")
cdef const Kernel* PROPAGATE_DUST = find("propagate_dust")
cdef const Kernel* LAMBERT = find("lambert")
cdef const Kernel* LAMBERT_LEAST_TIME = find("lambert_least_time")


cdef int api_version() noexcept nogil:
    return 2


cdef double parabolic_anomaly_from_mean(double M) noexcept nogil:
    cdef double D
    run_contiguous(PARABOLIC_ANOMALY_FROM_MEAN, [&M, &D], 1)
    return D


cdef void parabolic_anomaly_from_mean_batch(
    const double* M, double* D, Py_ssize_t n
) noexcept nogil:
    run_contiguous(PARABOLIC_ANOMALY_FROM_MEAN, [M, D], n)


cdef double parabolic_mean_from_anomaly(double D) noexcept nogil:
    cdef double M
    run_contiguous(PARABOLIC_MEAN_FROM_ANOMALY, [&D, &M], 1)
    return M


cdef void parabolic_mean_from_anomaly_batch(
    const double* D, double* M, Py_ssize_t n
) noexcept nogil:
    run_contiguous(PARABOLIC_MEAN_FROM_ANOMALY, [D, M], n)


cdef double parabolic_true_from_anomaly(double D) noexcept nogil:
    cdef double nu
    run_contiguous(PARABOLIC_TRUE_FROM_ANOMALY, [&D, &nu], 1)
    return nu


cdef void parabolic_true_from_anomaly_batch(
    const double* D, double* nu, Py_ssize_t n
) noexcept nogil:
    run_contiguous(PARABOLIC_TRUE_FROM_ANOMALY, [D, nu], n)


cdef double parabolic_anomaly_from_true(double nu) noexcept nogil:
    cdef double D
    run_contiguous(PARABOLIC_ANOMALY_FROM_TRUE, [&nu, &D], 1)
    return D


cdef void parabolic_anomaly_from_true_batch(
    const double* nu, double* D, Py_ssize_t n
) noexcept nogil:
    run_contiguous(PARABOLIC_ANOMALY_FROM_TRUE, [nu, D], n)


cdef double parabolic_true_from_mean(double M) noexcept nogil:
    cdef double nu
    run_contiguous(PARABOLIC_TRUE_FROM_MEAN, [&M, &nu], 1)
    return nu


cdef void parabolic_true_from_mean_batch(const double* M, double* nu, Py_ssize_t n) noexcept nogil:
    run_contiguous(PARABOLIC_TRUE_FROM_MEAN, [M, nu], n)


cdef double parabolic_mean_from_true(double nu) noexcept nogil:
    cdef double M
    run_contiguous(PARABOLIC_MEAN_FROM_TRUE, [&nu, &M], 1)
    return M


cdef void parabolic_mean_from_true_batch(const double* nu, double* M, Py_ssize_t n) noexcept nogil:
    run_contiguous(PARABOLIC_MEAN_FROM_TRUE, [nu, M], n)


cdef double parabolic_mean_from_time(double t, double h, double mu) noexcept nogil:
    cdef double M
    run_contiguous(PARABOLIC_MEAN_FROM_TIME, [&t, &h, &mu, &M], 1)
    return M


cdef void parabolic_mean_from_time_batch(
    const double* t, const double* h, const double* mu, double* M, Py_ssize_t n
) noexcept nogil:
    run_contiguous(PARABOLIC_MEAN_FROM_TIME, [t, h, mu, M], n)


cdef double parabolic_time_from_mean(double M, double h, double mu) noexcept nogil:
    cdef double t
    run_contiguous(PARABOLIC_TIME_FROM_MEAN, [&M, &h, &mu, &t], 1)
    return t


cdef void parabolic_time_from_mean_batch(
    const double* M, const double* h, const double* mu, double* t, Py_ssize_t n
) noexcept nogil:
    run_contiguous(PARABOLIC_TIME_FROM_MEAN, [M, h, mu, t], n)


cdef double parabolic_radius(double D, double q) noexcept nogil:
    cdef double r
    run_contiguous(PARABOLIC_RADIUS, [&D, &q, &r], 1)
    return r


cdef void parabolic_radius_batch(
    const double* D, const double* q, double* r, Py_ssize_t n
) noexcept nogil:
    run_contiguous(PARABOLIC_RADIUS, [D, q, r], n)


cdef double hyperbolic_anomaly_from_mean(double M, double e) noexcept nogil:
    cdef double F
    run_contiguous(HYPERBOLIC_ANOMALY_FROM_MEAN, [&M, &e, &F], 1)
    return F


cdef void hyperbolic_anomaly_from_mean_batch(
    const double* M, const double* e, double* F, Py_ssize_t n
) noexcept nogil:
    run_contiguous(HYPERBOLIC_ANOMALY_FROM_MEAN, [M, e, F], n)


cdef double hyperbolic_mean_from_anomaly(double F, double e) noexcept nogil:
    cdef double M
    run_contiguous(HYPERBOLIC_MEAN_FROM_ANOMALY, [&F, &e, &M], 1)
    return M


cdef void hyperbolic_mean_from_anomaly_batch(
    const double* F, const double* e, double* M, Py_ssize_t n
) noexcept nogil:
    run_contiguous(HYPERBOLIC_MEAN_FROM_ANOMALY, [F, e, M], n)


cdef double hyperbolic_true_from_anomaly(double F, double e) noexcept nogil:
    cdef double nu
    run_contiguous(HYPERBOLIC_TRUE_FROM_ANOMALY, [&F, &e, &nu], 1)
    return nu


cdef void hyperbolic_true_from_anomaly_batch(
    const double* F, const double* e, double* nu, Py_ssize_t n
) noexcept nogil:
    run_contiguous(HYPERBOLIC_TRUE_FROM_ANOMALY, [F, e, nu], n)


cdef double hyperbolic_anomaly_from_true(double nu, double e) noexcept nogil:
    cdef double F
    run_contiguous(HYPERBOLIC_ANOMALY_FROM_TRUE, [&nu, &e, &F], 1)
    return F


cdef void hyperbolic_anomaly_from_true_batch(
    const double* nu, const double* e, double* F, Py_ssize_t n
) noexcept nogil:
    run_contiguous(HYPERBOLIC_ANOMALY_FROM_TRUE, [nu, e, F], n)


cdef double hyperbolic_true_from_mean(double M, double e) noexcept nogil:
    cdef double nu
    run_contiguous(HYPERBOLIC_TRUE_FROM_MEAN, [&M, &e, &nu], 1)
    return nu


cdef void hyperbolic_true_from_mean_batch(
    const double* M, const double* e, double* nu, Py_ssize_t n
) noexcept nogil:
    run_contiguous(HYPERBOLIC_TRUE_FROM_MEAN, [M, e, nu], n)


cdef double hyperbolic_mean_from_true(double nu, double e) noexcept nogil:
    cdef double M
    run_contiguous(HYPERBOLIC_MEAN_FROM_TRUE, [&nu, &e, &M], 1)
    return M


cdef void hyperbolic_mean_from_true_batch(
    const double* nu, const double* e, double* M, Py_ssize_t n
) noexcept nogil:
    run_contiguous(HYPERBOLIC_MEAN_FROM_TRUE, [nu, e, M], n)


cdef double hyperbolic_mean_from_time(double t, double h, double e, double mu) noexcept nogil:
    cdef double M
    run_contiguous(HYPERBOLIC_MEAN_FROM_TIME, [&t, &h, &e, &mu, &M], 1)
    return M


cdef void hyperbolic_mean_from_time_batch(
    const double* t, const double* h, const double* e, const double* mu, double* M, Py_ssize_t n
) noexcept nogil:
    run_contiguous(HYPERBOLIC_MEAN_FROM_TIME, [t, h, e, mu, M], n)


cdef double hyperbolic_time_from_mean(double M, double h, double e, double mu) noexcept nogil:
    cdef double t
    run_contiguous(HYPERBOLIC_TIME_FROM_MEAN, [&M, &h, &e, &mu, &t], 1)
    return t


cdef void hyperbolic_time_from_mean_batch(
    const double* M, const double* h, const double* e, const double* mu, double* t, Py_ssize_t n
) noexcept nogil:
    run_contiguous(HYPERBOLIC_TIME_FROM_MEAN, [M, h, e, mu, t], n)


cdef double hyperbolic_radius(double F, double a, double e) noexcept nogil:
    cdef double r
    run_contiguous(HYPERBOLIC_RADIUS, [&F, &a, &e, &r], 1)
    return r


cdef void hyperbolic_radius_batch(
    const double* F, const double* a, const double* e, double* r, Py_ssize_t n
) noexcept nogil:
    run_contiguous(HYPERBOLIC_RADIUS, [F, a, e, r], n)


cdef double elliptic_anomaly_from_mean(double M, double e) noexcept nogil:
    cdef double E
    run_contiguous(ELLIPTIC_ANOMALY_FROM_MEAN, [&M, &e, &E], 1)
    return E


cdef void elliptic_anomaly_from_mean_batch(
    const double* M, const double* e, double* E, Py_ssize_t n
) noexcept nogil:
    run_contiguous(ELLIPTIC_ANOMALY_FROM_MEAN, [M, e, E], n)


cdef double elliptic_mean_from_anomaly(double E, double e) noexcept nogil:
    cdef double M
    run_contiguous(ELLIPTIC_MEAN_FROM_ANOMALY, [&E, &e, &M], 1)
    return M


cdef void elliptic_mean_from_anomaly_batch(
    const double* E, const double* e, double* M, Py_ssize_t n
) noexcept nogil:
    run_contiguous(ELLIPTIC_MEAN_FROM_ANOMALY, [E, e, M], n)


cdef double elliptic_true_from_anomaly(double E, double e) noexcept nogil:
    cdef double nu
    run_contiguous(ELLIPTIC_TRUE_FROM_ANOMALY, [&E, &e, &nu], 1)
    return nu


cdef void elliptic_true_from_anomaly_batch(
    const double* E, const double* e, double* nu, Py_ssize_t n
) noexcept nogil:
    run_contiguous(ELLIPTIC_TRUE_FROM_ANOMALY, [E, e, nu], n)


cdef double elliptic_anomaly_from_true(double nu, double e) noexcept nogil:
    cdef double E
    run_contiguous(ELLIPTIC_ANOMALY_FROM_TRUE, [&nu, &e, &E], 1)
    return E


cdef void elliptic_anomaly_from_true_batch(
    const double* nu, const double* e, double* E, Py_ssize_t n
) noexcept nogil:
    run_contiguous(ELLIPTIC_ANOMALY_FROM_TRUE, [nu, e, E], n)


cdef double elliptic_true_from_mean(double M, double e) noexcept nogil:
    cdef double nu
    run_contiguous(ELLIPTIC_TRUE_FROM_MEAN, [&M, &e, &nu], 1)
    return nu


cdef void elliptic_true_from_mean_batch(
    const double* M, const double* e, double* nu, Py_ssize_t n
) noexcept nogil:
    run_contiguous(ELLIPTIC_TRUE_FROM_MEAN, [M, e, nu], n)


cdef double elliptic_mean_from_true(double nu, double e) noexcept nogil:
    cdef double M
    run_contiguous(ELLIPTIC_MEAN_FROM_TRUE, [&nu, &e, &M], 1)
    return M


cdef void elliptic_mean_from_true_batch(
    const double* nu, const double* e, double* M, Py_ssize_t n
) noexcept nogil:
    run_contiguous(ELLIPTIC_MEAN_FROM_TRUE, [nu, e, M], n)


cdef double elliptic_mean_from_time(double t, double h, double e, double mu) noexcept nogil:
    cdef double M
    run_contiguous(ELLIPTIC_MEAN_FROM_TIME, [&t, &h, &e, &mu, &M], 1)
    return M


cdef void elliptic_mean_from_time_batch(
    const double* t, const double* h, const double* e, const double* mu, double* M, Py_ssize_t n
) noexcept nogil:
    run_contiguous(ELLIPTIC_MEAN_FROM_TIME, [t, h, e, mu, M], n)


cdef double elliptic_time_from_mean(double M, double h, double e, double mu) noexcept nogil:
    cdef double t
    run_contiguous(ELLIPTIC_TIME_FROM_MEAN, [&M, &h, &e, &mu, &t], 1)
    return t


cdef void elliptic_time_from_mean_batch(
    const double* M, const double* h, const double* e, const double* mu, double* t, Py_ssize_t n
) noexcept nogil:
    run_contiguous(ELLIPTIC_TIME_FROM_MEAN, [M, h, e, mu, t], n)


cdef double elliptic_radius(double E, double a, double e) noexcept nogil:
    cdef double r
    run_contiguous(ELLIPTIC_RADIUS, [&E, &a, &e, &r], 1)
    return r


cdef void elliptic_radius_batch(
    const double* E, const double* a, const double* e, double* r, Py_ssize_t n
) noexcept nogil:
    run_contiguous(ELLIPTIC_RADIUS, [E, a, e, r], n)


cdef void position(
    double t, double q, double e, double mu, double* radius, double* true_anomaly
) noexcept nogil:
    run_contiguous(POSITION, [&t, &q, &e, &mu, radius, true_anomaly], 1)


cdef void position_batch(
    const double* t, const double* q, const double* e, const double* mu, double* radius,
    double* true_anomaly, Py_ssize_t n
) noexcept nogil:
    run_contiguous(POSITION, [t, q, e, mu, radius, true_anomaly], n)


cdef double radius_from_true(double nu, double q, double e) noexcept nogil:
    cdef double r
    run_contiguous(RADIUS_FROM_TRUE, [&nu, &q, &e, &r], 1)
    return r


cdef void radius_from_true_batch(
    const double* nu, const double* q, const double* e, double* r, Py_ssize_t n
) noexcept nogil:
    run_contiguous(RADIUS_FROM_TRUE, [nu, q, e, r], n)


cdef double time_from_true(double nu, double q, double e, double mu) noexcept nogil:
    cdef double t
    run_contiguous(TIME_FROM_TRUE, [&nu, &q, &e, &mu, &t], 1)
    return t


cdef void time_from_true_batch(
    const double* nu, const double* q, const double* e, const double* mu, double* t, Py_ssize_t n
) noexcept nogil:
    run_contiguous(TIME_FROM_TRUE, [nu, q, e, mu, t], n)


cdef double time_from_radius(double r, double q, double e, double mu) noexcept nogil:
    cdef double t
    run_contiguous(TIME_FROM_RADIUS, [&r, &q, &e, &mu, &t], 1)
    return t


cdef void time_from_radius_batch(
    const double* r, const double* q, const double* e, const double* mu, double* t, Py_ssize_t n
) noexcept nogil:
    run_contiguous(TIME_FROM_RADIUS, [r, q, e, mu, t], n)


cdef void state_from_elements(
    double t, double q, double e, double inc, double node, double argp, double mu, double* r,
    double* v
) noexcept nogil:
    run_contiguous(STATE_FROM_ELEMENTS, [&t, &q, &e, &inc, &node, &argp, &mu, r, v], 1)


cdef void state_from_elements_batch(
    const double* t, const double* q, const double* e, const double* inc, const double* node,
    const double* argp, const double* mu, double* r, double* v, Py_ssize_t n
) noexcept nogil:
    run_contiguous(STATE_FROM_ELEMENTS, [t, q, e, inc, node, argp, mu, r, v], n)


cdef void elements_from_state(
    const double* r, const double* v, double mu, double* t, double* q, double* e, double* inc,
    double* node, double* argp
) noexcept nogil:
    run_contiguous(ELEMENTS_FROM_STATE, [r, v, &mu, t, q, e, inc, node, argp], 1)


cdef void elements_from_state_batch(
    const double* r, const double* v, const double* mu, double* t, double* q, double* e,
    double* inc, double* node, double* argp, Py_ssize_t n
) noexcept nogil:
    run_contiguous(ELEMENTS_FROM_STATE, [r, v, mu, t, q, e, inc, node, argp], n)


cdef void propagate(
    const double* r, const double* v, double dt, double mu, double* r_out, double* v_out
) noexcept nogil:
    run_contiguous(PROPAGATE, [r, v, &dt, &mu, r_out, v_out], 1)


cdef void propagate_batch(
    const double* r, const double* v, const double* dt, const double* mu, double* r_out,
    double* v_out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(PROPAGATE, [r, v, dt, mu, r_out, v_out], n)


cdef void propagate_with_stm(
    const double* r, const double* v, double dt, double mu, double* r_out, double* v_out,
    double* stm
) noexcept nogil:
    run_contiguous(PROPAGATE_WITH_STM, [r, v, &dt, &mu, r_out, v_out, stm], 1)


cdef void propagate_with_stm_batch(
    const double* r, const double* v, const double* dt, const double* mu, double* r_out,
    double* v_out, double* stm, Py_ssize_t n
) noexcept nogil:
    run_contiguous(PROPAGATE_WITH_STM, [r, v, dt, mu, r_out, v_out, stm], n)


cdef double mean_from_time(double t, double q, double e, double mu) noexcept nogil:
    cdef double M
    run_contiguous(MEAN_FROM_TIME, [&t, &q, &e, &mu, &M], 1)
    return M


cdef void mean_from_time_batch(
    const double* t, const double* q, const double* e, const double* mu, double* M, Py_ssize_t n
) noexcept nogil:
    run_contiguous(MEAN_FROM_TIME, [t, q, e, mu, M], n)


cdef double time_from_mean(double M, double q, double e, double mu) noexcept nogil:
    cdef double t
    run_contiguous(TIME_FROM_MEAN, [&M, &q, &e, &mu, &t], 1)
    return t


cdef void time_from_mean_batch(
    const double* M, const double* q, const double* e, const double* mu, double* t, Py_ssize_t n
) noexcept nogil:
    run_contiguous(TIME_FROM_MEAN, [M, q, e, mu, t], n)


cdef void state_in_plane(
    double t, double q, double e, double mu, double* x, double* y, double* vx, double* vy
) noexcept nogil:
    run_contiguous(STATE_IN_PLANE, [&t, &q, &e, &mu, x, y, vx, vy], 1)


cdef void state_in_plane_batch(
    const double* t, const double* q, const double* e, const double* mu, double* x, double* y,
    double* vx, double* vy, Py_ssize_t n
) noexcept nogil:
    run_contiguous(STATE_IN_PLANE, [t, q, e, mu, x, y, vx, vy], n)


cdef void state_with_jacobian(
    double t, double q, double e, double inc, double node, double argp, double mu, double* r,
    double* v, double* jacobian
) noexcept nogil:
    run_contiguous(STATE_WITH_JACOBIAN, [&t, &q, &e, &inc, &node, &argp, &mu, r, v, jacobian], 1)


cdef void state_with_jacobian_batch(
    const double* t, const double* q, const double* e, const double* inc, const double* node,
    const double* argp, const double* mu, double* r, double* v, double* jacobian, Py_ssize_t n
) noexcept nogil:
    run_contiguous(STATE_WITH_JACOBIAN, [t, q, e, inc, node, argp, mu, r, v, jacobian], n)


cdef void propagate_dust(
    const double* r, const double* v, double dt, double mu, double beta, double* r_out,
    double* v_out
) noexcept nogil:
    run_contiguous(PROPAGATE_DUST, [r, v, &dt, &mu, &beta, r_out, v_out], 1)


cdef void propagate_dust_batch(
    const double* r, const double* v, const double* dt, const double* mu, const double* beta,
    double* r_out, double* v_out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(PROPAGATE_DUST, [r, v, dt, mu, beta, r_out, v_out], n)


cdef void lambert(
    const double* r1, const double* r2, double dt, double mu, double turns, double prograde,
    double long_period, const double* pole, double* v1, double* v2
) noexcept nogil:
    run_contiguous(LAMBERT, [r1, r2, &dt, &mu, &turns, &prograde, &long_period, pole, v1, v2], 1)


cdef void lambert_batch(
    const double* r1, const double* r2, const double* dt, const double* mu, const double* turns,
    const double* prograde, const double* long_period, const double* pole, double* v1, double* v2,
    Py_ssize_t n
) noexcept nogil:
    run_contiguous(LAMBERT, [r1, r2, dt, mu, turns, prograde, long_period, pole, v1, v2], n)


cdef double lambert_least_time(
    const double* r1, const double* r2, double mu, double turns, double prograde, const double* pole
) noexcept nogil:
    cdef double dt
    run_contiguous(LAMBERT_LEAST_TIME, [r1, r2, &mu, &turns, &prograde, pole, &dt], 1)
    return dt


cdef void lambert_least_time_batch(
    const double* r1, const double* r2, const double* mu, const double* turns,
    const double* prograde, const double* pole, double* dt, Py_ssize_t n
) noexcept nogil:
    run_contiguous(LAMBERT_LEAST_TIME, [r1, r2, mu, turns, prograde, pole, dt], n)
# to here.
