# The kernels, for Cython: from kepler_ext.cython_api cimport position
#
# Each is named like its ufunc, and gives the same bits at the SIMD level in use. A row outside
# the domain is NaN in every result. A vector is 3 doubles, and a matrix 36 in row-major order.
#
# `name` does one row. `name_batch` does n rows, much faster: every pointer is to n contiguous
# rows. `name_strided` does n rows in any layout, which include/libkepler_ext.h describes.
# A result may be the same memory as an argument, but may not overlap one otherwise.

# Rises when functions are added. None is ever changed or removed.
cdef int api_version() noexcept nogil

# Written by building/faces.py, from here
cdef double parabolic_anomaly_from_mean(double M) noexcept nogil
cdef void parabolic_anomaly_from_mean_batch(
    const double* M, double* D, Py_ssize_t n
) noexcept nogil
cdef void parabolic_anomaly_from_mean_strided(
    const double* M, double* D, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double parabolic_mean_from_anomaly(double D) noexcept nogil
cdef void parabolic_mean_from_anomaly_batch(
    const double* D, double* M, Py_ssize_t n
) noexcept nogil
cdef void parabolic_mean_from_anomaly_strided(
    const double* D, double* M, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double parabolic_true_from_anomaly(double D) noexcept nogil
cdef void parabolic_true_from_anomaly_batch(
    const double* D, double* nu, Py_ssize_t n
) noexcept nogil
cdef void parabolic_true_from_anomaly_strided(
    const double* D, double* nu, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double parabolic_anomaly_from_true(double nu) noexcept nogil
cdef void parabolic_anomaly_from_true_batch(
    const double* nu, double* D, Py_ssize_t n
) noexcept nogil
cdef void parabolic_anomaly_from_true_strided(
    const double* nu, double* D, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double parabolic_true_from_mean(double M) noexcept nogil
cdef void parabolic_true_from_mean_batch(const double* M, double* nu, Py_ssize_t n) noexcept nogil
cdef void parabolic_true_from_mean_strided(
    const double* M, double* nu, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double parabolic_mean_from_true(double nu) noexcept nogil
cdef void parabolic_mean_from_true_batch(const double* nu, double* M, Py_ssize_t n) noexcept nogil
cdef void parabolic_mean_from_true_strided(
    const double* nu, double* M, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double parabolic_mean_from_time(double t, double h, double mu) noexcept nogil
cdef void parabolic_mean_from_time_batch(
    const double* t, const double* h, const double* mu, double* M, Py_ssize_t n
) noexcept nogil
cdef void parabolic_mean_from_time_strided(
    const double* t, const double* h, const double* mu, double* M, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil

cdef double parabolic_time_from_mean(double M, double h, double mu) noexcept nogil
cdef void parabolic_time_from_mean_batch(
    const double* M, const double* h, const double* mu, double* t, Py_ssize_t n
) noexcept nogil
cdef void parabolic_time_from_mean_strided(
    const double* M, const double* h, const double* mu, double* t, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil

cdef double parabolic_radius(double D, double q) noexcept nogil
cdef void parabolic_radius_batch(
    const double* D, const double* q, double* r, Py_ssize_t n
) noexcept nogil
cdef void parabolic_radius_strided(
    const double* D, const double* q, double* r, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double hyperbolic_anomaly_from_mean(double M, double e) noexcept nogil
cdef void hyperbolic_anomaly_from_mean_batch(
    const double* M, const double* e, double* F, Py_ssize_t n
) noexcept nogil
cdef void hyperbolic_anomaly_from_mean_strided(
    const double* M, const double* e, double* F, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double hyperbolic_mean_from_anomaly(double F, double e) noexcept nogil
cdef void hyperbolic_mean_from_anomaly_batch(
    const double* F, const double* e, double* M, Py_ssize_t n
) noexcept nogil
cdef void hyperbolic_mean_from_anomaly_strided(
    const double* F, const double* e, double* M, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double hyperbolic_true_from_anomaly(double F, double e) noexcept nogil
cdef void hyperbolic_true_from_anomaly_batch(
    const double* F, const double* e, double* nu, Py_ssize_t n
) noexcept nogil
cdef void hyperbolic_true_from_anomaly_strided(
    const double* F, const double* e, double* nu, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double hyperbolic_anomaly_from_true(double nu, double e) noexcept nogil
cdef void hyperbolic_anomaly_from_true_batch(
    const double* nu, const double* e, double* F, Py_ssize_t n
) noexcept nogil
cdef void hyperbolic_anomaly_from_true_strided(
    const double* nu, const double* e, double* F, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double hyperbolic_true_from_mean(double M, double e) noexcept nogil
cdef void hyperbolic_true_from_mean_batch(
    const double* M, const double* e, double* nu, Py_ssize_t n
) noexcept nogil
cdef void hyperbolic_true_from_mean_strided(
    const double* M, const double* e, double* nu, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double hyperbolic_mean_from_true(double nu, double e) noexcept nogil
cdef void hyperbolic_mean_from_true_batch(
    const double* nu, const double* e, double* M, Py_ssize_t n
) noexcept nogil
cdef void hyperbolic_mean_from_true_strided(
    const double* nu, const double* e, double* M, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double hyperbolic_mean_from_time(double t, double h, double e, double mu) noexcept nogil
cdef void hyperbolic_mean_from_time_batch(
    const double* t, const double* h, const double* e, const double* mu, double* M, Py_ssize_t n
) noexcept nogil
cdef void hyperbolic_mean_from_time_strided(
    const double* t, const double* h, const double* e, const double* mu, double* M, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil

cdef double hyperbolic_time_from_mean(double M, double h, double e, double mu) noexcept nogil
cdef void hyperbolic_time_from_mean_batch(
    const double* M, const double* h, const double* e, const double* mu, double* t, Py_ssize_t n
) noexcept nogil
cdef void hyperbolic_time_from_mean_strided(
    const double* M, const double* h, const double* e, const double* mu, double* t, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil

cdef double hyperbolic_radius(double F, double a, double e) noexcept nogil
cdef void hyperbolic_radius_batch(
    const double* F, const double* a, const double* e, double* r, Py_ssize_t n
) noexcept nogil
cdef void hyperbolic_radius_strided(
    const double* F, const double* a, const double* e, double* r, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil

cdef double elliptic_anomaly_from_mean(double M, double e) noexcept nogil
cdef void elliptic_anomaly_from_mean_batch(
    const double* M, const double* e, double* E, Py_ssize_t n
) noexcept nogil
cdef void elliptic_anomaly_from_mean_strided(
    const double* M, const double* e, double* E, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double elliptic_mean_from_anomaly(double E, double e) noexcept nogil
cdef void elliptic_mean_from_anomaly_batch(
    const double* E, const double* e, double* M, Py_ssize_t n
) noexcept nogil
cdef void elliptic_mean_from_anomaly_strided(
    const double* E, const double* e, double* M, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double elliptic_true_from_anomaly(double E, double e) noexcept nogil
cdef void elliptic_true_from_anomaly_batch(
    const double* E, const double* e, double* nu, Py_ssize_t n
) noexcept nogil
cdef void elliptic_true_from_anomaly_strided(
    const double* E, const double* e, double* nu, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double elliptic_anomaly_from_true(double nu, double e) noexcept nogil
cdef void elliptic_anomaly_from_true_batch(
    const double* nu, const double* e, double* E, Py_ssize_t n
) noexcept nogil
cdef void elliptic_anomaly_from_true_strided(
    const double* nu, const double* e, double* E, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double elliptic_true_from_mean(double M, double e) noexcept nogil
cdef void elliptic_true_from_mean_batch(
    const double* M, const double* e, double* nu, Py_ssize_t n
) noexcept nogil
cdef void elliptic_true_from_mean_strided(
    const double* M, const double* e, double* nu, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double elliptic_mean_from_true(double nu, double e) noexcept nogil
cdef void elliptic_mean_from_true_batch(
    const double* nu, const double* e, double* M, Py_ssize_t n
) noexcept nogil
cdef void elliptic_mean_from_true_strided(
    const double* nu, const double* e, double* M, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double elliptic_mean_from_time(double t, double h, double e, double mu) noexcept nogil
cdef void elliptic_mean_from_time_batch(
    const double* t, const double* h, const double* e, const double* mu, double* M, Py_ssize_t n
) noexcept nogil
cdef void elliptic_mean_from_time_strided(
    const double* t, const double* h, const double* e, const double* mu, double* M, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil

cdef double elliptic_time_from_mean(double M, double h, double e, double mu) noexcept nogil
cdef void elliptic_time_from_mean_batch(
    const double* M, const double* h, const double* e, const double* mu, double* t, Py_ssize_t n
) noexcept nogil
cdef void elliptic_time_from_mean_strided(
    const double* M, const double* h, const double* e, const double* mu, double* t, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil

cdef double elliptic_radius(double E, double a, double e) noexcept nogil
cdef void elliptic_radius_batch(
    const double* E, const double* a, const double* e, double* r, Py_ssize_t n
) noexcept nogil
cdef void elliptic_radius_strided(
    const double* E, const double* a, const double* e, double* r, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil

cdef void position(
    double t, double q, double e, double mu, double* radius, double* true_anomaly
) noexcept nogil
cdef void position_batch(
    const double* t, const double* q, const double* e, const double* mu, double* radius,
    double* true_anomaly, Py_ssize_t n
) noexcept nogil
cdef void position_strided(
    const double* t, const double* q, const double* e, const double* mu, double* radius,
    double* true_anomaly, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double radius_from_true(double nu, double q, double e) noexcept nogil
cdef void radius_from_true_batch(
    const double* nu, const double* q, const double* e, double* r, Py_ssize_t n
) noexcept nogil
cdef void radius_from_true_strided(
    const double* nu, const double* q, const double* e, double* r, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil

cdef double time_from_true(double nu, double q, double e, double mu) noexcept nogil
cdef void time_from_true_batch(
    const double* nu, const double* q, const double* e, const double* mu, double* t, Py_ssize_t n
) noexcept nogil
cdef void time_from_true_strided(
    const double* nu, const double* q, const double* e, const double* mu, double* t, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil

cdef double time_from_radius(double r, double q, double e, double mu) noexcept nogil
cdef void time_from_radius_batch(
    const double* r, const double* q, const double* e, const double* mu, double* t, Py_ssize_t n
) noexcept nogil
cdef void time_from_radius_strided(
    const double* r, const double* q, const double* e, const double* mu, double* t, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil

cdef void state_from_elements(
    double t, double q, double e, double inc, double node, double argp, double mu, double* r,
    double* v
) noexcept nogil
cdef void state_from_elements_batch(
    const double* t, const double* q, const double* e, const double* inc, const double* node,
    const double* argp, const double* mu, double* r, double* v, Py_ssize_t n
) noexcept nogil
cdef void state_from_elements_strided(
    const double* t, const double* q, const double* e, const double* inc, const double* node,
    const double* argp, const double* mu, double* r, double* v, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil

cdef void elements_from_state(
    const double* r, const double* v, double mu, double* t, double* q, double* e, double* inc,
    double* node, double* argp
) noexcept nogil
cdef void elements_from_state_batch(
    const double* r, const double* v, const double* mu, double* t, double* q, double* e,
    double* inc, double* node, double* argp, Py_ssize_t n
) noexcept nogil
cdef void elements_from_state_strided(
    const double* r, const double* v, const double* mu, double* t, double* q, double* e,
    double* inc, double* node, double* argp, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef void propagate(
    const double* r, const double* v, double dt, double mu, double* r_out, double* v_out
) noexcept nogil
cdef void propagate_batch(
    const double* r, const double* v, const double* dt, const double* mu, double* r_out,
    double* v_out, Py_ssize_t n
) noexcept nogil
cdef void propagate_strided(
    const double* r, const double* v, const double* dt, const double* mu, double* r_out,
    double* v_out, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef void propagate_with_stm(
    const double* r, const double* v, double dt, double mu, double* r_out, double* v_out,
    double* stm
) noexcept nogil
cdef void propagate_with_stm_batch(
    const double* r, const double* v, const double* dt, const double* mu, double* r_out,
    double* v_out, double* stm, Py_ssize_t n
) noexcept nogil
cdef void propagate_with_stm_strided(
    const double* r, const double* v, const double* dt, const double* mu, double* r_out,
    double* v_out, double* stm, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double mean_from_time(double t, double q, double e, double mu) noexcept nogil
cdef void mean_from_time_batch(
    const double* t, const double* q, const double* e, const double* mu, double* M, Py_ssize_t n
) noexcept nogil
cdef void mean_from_time_strided(
    const double* t, const double* q, const double* e, const double* mu, double* M, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil

cdef double time_from_mean(double M, double q, double e, double mu) noexcept nogil
cdef void time_from_mean_batch(
    const double* M, const double* q, const double* e, const double* mu, double* t, Py_ssize_t n
) noexcept nogil
cdef void time_from_mean_strided(
    const double* M, const double* q, const double* e, const double* mu, double* t, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil

cdef void state_in_plane(
    double t, double q, double e, double mu, double* x, double* y, double* vx, double* vy
) noexcept nogil
cdef void state_in_plane_batch(
    const double* t, const double* q, const double* e, const double* mu, double* x, double* y,
    double* vx, double* vy, Py_ssize_t n
) noexcept nogil
cdef void state_in_plane_strided(
    const double* t, const double* q, const double* e, const double* mu, double* x, double* y,
    double* vx, double* vy, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef void state_with_jacobian(
    double t, double q, double e, double inc, double node, double argp, double mu, double* r,
    double* v, double* jacobian
) noexcept nogil
cdef void state_with_jacobian_batch(
    const double* t, const double* q, const double* e, const double* inc, const double* node,
    const double* argp, const double* mu, double* r, double* v, double* jacobian, Py_ssize_t n
) noexcept nogil
cdef void state_with_jacobian_strided(
    const double* t, const double* q, const double* e, const double* inc, const double* node,
    const double* argp, const double* mu, double* r, double* v, double* jacobian, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil

cdef void propagate_dust(
    const double* r, const double* v, double dt, double mu, double beta, double* r_out,
    double* v_out
) noexcept nogil
cdef void propagate_dust_batch(
    const double* r, const double* v, const double* dt, const double* mu, const double* beta,
    double* r_out, double* v_out, Py_ssize_t n
) noexcept nogil
cdef void propagate_dust_strided(
    const double* r, const double* v, const double* dt, const double* mu, const double* beta,
    double* r_out, double* v_out, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef void lambert(
    const double* r1, const double* r2, double dt, double mu, double turns, double prograde,
    double long_period, const double* pole, double* v1, double* v2
) noexcept nogil
cdef void lambert_batch(
    const double* r1, const double* r2, const double* dt, const double* mu, const double* turns,
    const double* prograde, const double* long_period, const double* pole, double* v1, double* v2,
    Py_ssize_t n
) noexcept nogil
cdef void lambert_strided(
    const double* r1, const double* r2, const double* dt, const double* mu, const double* turns,
    const double* prograde, const double* long_period, const double* pole, double* v1, double* v2,
    Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double lambert_least_time(
    const double* r1, const double* r2, double mu, double turns, double prograde, const double* pole
) noexcept nogil
cdef void lambert_least_time_batch(
    const double* r1, const double* r2, const double* mu, const double* turns,
    const double* prograde, const double* pole, double* dt, Py_ssize_t n
) noexcept nogil
cdef void lambert_least_time_strided(
    const double* r1, const double* r2, const double* mu, const double* turns,
    const double* prograde, const double* pole, double* dt, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef void flyby(
    const double* incoming, const double* outgoing, double mu, double* q, double* burn
) noexcept nogil
cdef void flyby_batch(
    const double* incoming, const double* outgoing, const double* mu, double* q, double* burn,
    Py_ssize_t n
) noexcept nogil
cdef void flyby_strided(
    const double* incoming, const double* outgoing, const double* mu, double* q, double* burn,
    Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double sphere_of_influence(double a, double mu, double mu_primary) noexcept nogil
cdef void sphere_of_influence_batch(
    const double* a, const double* mu, const double* mu_primary, double* radius, Py_ssize_t n
) noexcept nogil
cdef void sphere_of_influence_strided(
    const double* a, const double* mu, const double* mu_primary, double* radius, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil

cdef void moid(
    double q1, double e1, double inc1, double node1, double argp1, double q2, double e2,
    double inc2, double node2, double argp2, double* distance, double* nu1, double* nu2
) noexcept nogil
cdef void moid_batch(
    const double* q1, const double* e1, const double* inc1, const double* node1,
    const double* argp1, const double* q2, const double* e2, const double* inc2,
    const double* node2, const double* argp2, double* distance, double* nu1, double* nu2,
    Py_ssize_t n
) noexcept nogil
cdef void moid_strided(
    const double* q1, const double* e1, const double* inc1, const double* node1,
    const double* argp1, const double* q2, const double* e2, const double* inc2,
    const double* node2, const double* argp2, double* distance, double* nu1, double* nu2,
    Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef void closest_approach(
    const double* r1, const double* v1, const double* r2, const double* v2, double dt, double mu,
    double* t, double* distance
) noexcept nogil
cdef void closest_approach_batch(
    const double* r1, const double* v1, const double* r2, const double* v2, const double* dt,
    const double* mu, double* t, double* distance, Py_ssize_t n
) noexcept nogil
cdef void closest_approach_strided(
    const double* r1, const double* v1, const double* r2, const double* v2, const double* dt,
    const double* mu, double* t, double* distance, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef double time_to_distance(
    const double* r1, const double* v1, const double* r2, const double* v2, double distance,
    double dt, double mu
) noexcept nogil
cdef void time_to_distance_batch(
    const double* r1, const double* v1, const double* r2, const double* v2, const double* distance,
    const double* dt, const double* mu, double* t, Py_ssize_t n
) noexcept nogil
cdef void time_to_distance_strided(
    const double* r1, const double* v1, const double* r2, const double* v2, const double* distance,
    const double* dt, const double* mu, double* t, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef void lambert_with_jacobian(
    const double* r1, const double* r2, double dt, double mu, double turns, double prograde,
    double long_period, const double* pole, double* v1, double* v2, double* jacobian,
    double* dv1_dt, double* dv2_dt
) noexcept nogil
cdef void lambert_with_jacobian_batch(
    const double* r1, const double* r2, const double* dt, const double* mu, const double* turns,
    const double* prograde, const double* long_period, const double* pole, double* v1, double* v2,
    double* jacobian, double* dv1_dt, double* dv2_dt, Py_ssize_t n
) noexcept nogil
cdef void lambert_with_jacobian_strided(
    const double* r1, const double* r2, const double* dt, const double* mu, const double* turns,
    const double* prograde, const double* long_period, const double* pole, double* v1, double* v2,
    double* jacobian, double* dv1_dt, double* dv2_dt, Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef void propagate_increments(
    const double* r, const double* v, double dt, double mu, double* dr, double* dv
) noexcept nogil
cdef void propagate_increments_batch(
    const double* r, const double* v, const double* dt, const double* mu, double* dr, double* dv,
    Py_ssize_t n
) noexcept nogil
cdef void propagate_increments_strided(
    const double* r, const double* v, const double* dt, const double* mu, double* dr, double* dv,
    Py_ssize_t n, const Py_ssize_t* strides
) noexcept nogil

cdef void observe(
    const double* r, const double* v, double dt, double mu, const double* observer, double c,
    double* offset, double* v_out, double* delay
) noexcept nogil
cdef void observe_batch(
    const double* r, const double* v, const double* dt, const double* mu, const double* observer,
    const double* c, double* offset, double* v_out, double* delay, Py_ssize_t n
) noexcept nogil
cdef void observe_strided(
    const double* r, const double* v, const double* dt, const double* mu, const double* observer,
    const double* c, double* offset, double* v_out, double* delay, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil

cdef void observe_with_jacobian(
    const double* r, const double* v, double dt, double mu, const double* observer, double c,
    double* offset, double* v_out, double* delay, double* jacobian
) noexcept nogil
cdef void observe_with_jacobian_batch(
    const double* r, const double* v, const double* dt, const double* mu, const double* observer,
    const double* c, double* offset, double* v_out, double* delay, double* jacobian, Py_ssize_t n
) noexcept nogil
cdef void observe_with_jacobian_strided(
    const double* r, const double* v, const double* dt, const double* mu, const double* observer,
    const double* c, double* offset, double* v_out, double* delay, double* jacobian, Py_ssize_t n,
    const Py_ssize_t* strides
) noexcept nogil
# to here.
