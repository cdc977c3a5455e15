/* The kernels of kepler_ext, for C and C++ programs. They need no Python and no set-up call.

       cc main.c $(kepler-ext-config --cflags) $(kepler-ext-config --libs)

   Each is named like its NumPy ufunc, and gives the same bits. It is safe from any number of
   threads, allocates nothing, and leaves the floating-point flags, traps and modes as they were.
   A row outside the domain is NaN in every result. A vector is 3 doubles, and a matrix 36 in
   row-major order. A flag or a count is a double too, such as 1.0 for true.

   kx_NAME          does one row.
   kx_NAME_batch    does n rows, much faster. Every pointer is to n contiguous rows.
   kx_NAME_strided  does n rows in any layout. `strides` holds, in bytes, the distance between rows
                    for each pointer in turn, where 0 repeats an input. Then it holds the distance
                    between components for each axis of each vector or matrix, in the same order.
                    Every double must be aligned as a double is.

   If n is zero or less, nothing is read or written. A result may be the same memory as an
   argument, row for row, but may not overlap one otherwise. */
#ifndef LIBKEPLER_EXT_H
#define LIBKEPLER_EXT_H

#include <stddef.h>

#if defined(KX_STATIC) /* for libkepler_ext.a, whose names then stay inside what links it */
#define KX_PUBLIC
#elif defined(_WIN32) && defined(KX_BUILDING)
#define KX_PUBLIC __declspec(dllexport)
#elif defined(_WIN32)
#define KX_PUBLIC __declspec(dllimport)
#elif defined(__GNUC__)
#define KX_PUBLIC __attribute__((visibility("default")))
#else
#define KX_PUBLIC
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* "baseline", "avx2" or "avx512": the highest that this processor can run, unless the environment
   variable KEPLER_EXT_SIMD names a lower one at the time of the first call. */
KX_PUBLIC const char *kx_simd_level(void);

/* The library's KX_API_VERSION. It rises when functions are added; none is changed or removed. */
KX_PUBLIC int kx_api_version(void);

/* Whether a result marks a bad row. Under -Ofast or -ffast-math, isnan() is always false. */
KX_PUBLIC int kx_failed(double result);

/* Written by building/faces.py, from here */
#define KX_API_VERSION 4

/* Solve Barker's equation for the parabolic anomaly. */
KX_PUBLIC double kx_parabolic_anomaly_from_mean(double M);
KX_PUBLIC void kx_parabolic_anomaly_from_mean_batch(const double *M, double *D, ptrdiff_t n);
KX_PUBLIC void kx_parabolic_anomaly_from_mean_strided(const double *M, double *D, ptrdiff_t n,
    const ptrdiff_t *strides);

/* The mean anomaly at a parabolic anomaly. */
KX_PUBLIC double kx_parabolic_mean_from_anomaly(double D);
KX_PUBLIC void kx_parabolic_mean_from_anomaly_batch(const double *D, double *M, ptrdiff_t n);
KX_PUBLIC void kx_parabolic_mean_from_anomaly_strided(const double *D, double *M, ptrdiff_t n,
    const ptrdiff_t *strides);

/* The true anomaly at a parabolic anomaly. */
KX_PUBLIC double kx_parabolic_true_from_anomaly(double D);
KX_PUBLIC void kx_parabolic_true_from_anomaly_batch(const double *D, double *nu, ptrdiff_t n);
KX_PUBLIC void kx_parabolic_true_from_anomaly_strided(const double *D, double *nu, ptrdiff_t n,
    const ptrdiff_t *strides);

/* The parabolic anomaly at a true anomaly. */
KX_PUBLIC double kx_parabolic_anomaly_from_true(double nu);
KX_PUBLIC void kx_parabolic_anomaly_from_true_batch(const double *nu, double *D, ptrdiff_t n);
KX_PUBLIC void kx_parabolic_anomaly_from_true_strided(const double *nu, double *D, ptrdiff_t n,
    const ptrdiff_t *strides);

/* The true anomaly at a mean anomaly. */
KX_PUBLIC double kx_parabolic_true_from_mean(double M);
KX_PUBLIC void kx_parabolic_true_from_mean_batch(const double *M, double *nu, ptrdiff_t n);
KX_PUBLIC void kx_parabolic_true_from_mean_strided(const double *M, double *nu, ptrdiff_t n,
    const ptrdiff_t *strides);

/* The mean anomaly at a true anomaly. */
KX_PUBLIC double kx_parabolic_mean_from_true(double nu);
KX_PUBLIC void kx_parabolic_mean_from_true_batch(const double *nu, double *M, ptrdiff_t n);
KX_PUBLIC void kx_parabolic_mean_from_true_strided(const double *nu, double *M, ptrdiff_t n,
    const ptrdiff_t *strides);

/* The mean anomaly at a time since periapsis. */
KX_PUBLIC double kx_parabolic_mean_from_time(double t, double h, double mu);
KX_PUBLIC void kx_parabolic_mean_from_time_batch(const double *t, const double *h, const double *mu,
    double *M, ptrdiff_t n);
KX_PUBLIC void kx_parabolic_mean_from_time_strided(const double *t, const double *h,
    const double *mu, double *M, ptrdiff_t n, const ptrdiff_t *strides);

/* The time since periapsis at a mean anomaly. */
KX_PUBLIC double kx_parabolic_time_from_mean(double M, double h, double mu);
KX_PUBLIC void kx_parabolic_time_from_mean_batch(const double *M, const double *h, const double *mu,
    double *t, ptrdiff_t n);
KX_PUBLIC void kx_parabolic_time_from_mean_strided(const double *M, const double *h,
    const double *mu, double *t, ptrdiff_t n, const ptrdiff_t *strides);

/* The distance from the focus at a parabolic anomaly. */
KX_PUBLIC double kx_parabolic_radius(double D, double q);
KX_PUBLIC void kx_parabolic_radius_batch(const double *D, const double *q, double *r, ptrdiff_t n);
KX_PUBLIC void kx_parabolic_radius_strided(const double *D, const double *q, double *r, ptrdiff_t n,
    const ptrdiff_t *strides);

/* Solve Kepler's equation for the hyperbolic anomaly. */
KX_PUBLIC double kx_hyperbolic_anomaly_from_mean(double M, double e);
KX_PUBLIC void kx_hyperbolic_anomaly_from_mean_batch(const double *M, const double *e, double *F,
    ptrdiff_t n);
KX_PUBLIC void kx_hyperbolic_anomaly_from_mean_strided(const double *M, const double *e, double *F,
    ptrdiff_t n, const ptrdiff_t *strides);

/* The mean anomaly at a hyperbolic anomaly. */
KX_PUBLIC double kx_hyperbolic_mean_from_anomaly(double F, double e);
KX_PUBLIC void kx_hyperbolic_mean_from_anomaly_batch(const double *F, const double *e, double *M,
    ptrdiff_t n);
KX_PUBLIC void kx_hyperbolic_mean_from_anomaly_strided(const double *F, const double *e, double *M,
    ptrdiff_t n, const ptrdiff_t *strides);

/* The true anomaly at a hyperbolic anomaly. */
KX_PUBLIC double kx_hyperbolic_true_from_anomaly(double F, double e);
KX_PUBLIC void kx_hyperbolic_true_from_anomaly_batch(const double *F, const double *e, double *nu,
    ptrdiff_t n);
KX_PUBLIC void kx_hyperbolic_true_from_anomaly_strided(const double *F, const double *e, double *nu,
    ptrdiff_t n, const ptrdiff_t *strides);

/* The hyperbolic anomaly at a true anomaly. */
KX_PUBLIC double kx_hyperbolic_anomaly_from_true(double nu, double e);
KX_PUBLIC void kx_hyperbolic_anomaly_from_true_batch(const double *nu, const double *e, double *F,
    ptrdiff_t n);
KX_PUBLIC void kx_hyperbolic_anomaly_from_true_strided(const double *nu, const double *e, double *F,
    ptrdiff_t n, const ptrdiff_t *strides);

/* The true anomaly at a mean anomaly. */
KX_PUBLIC double kx_hyperbolic_true_from_mean(double M, double e);
KX_PUBLIC void kx_hyperbolic_true_from_mean_batch(const double *M, const double *e, double *nu,
    ptrdiff_t n);
KX_PUBLIC void kx_hyperbolic_true_from_mean_strided(const double *M, const double *e, double *nu,
    ptrdiff_t n, const ptrdiff_t *strides);

/* The mean anomaly at a true anomaly. */
KX_PUBLIC double kx_hyperbolic_mean_from_true(double nu, double e);
KX_PUBLIC void kx_hyperbolic_mean_from_true_batch(const double *nu, const double *e, double *M,
    ptrdiff_t n);
KX_PUBLIC void kx_hyperbolic_mean_from_true_strided(const double *nu, const double *e, double *M,
    ptrdiff_t n, const ptrdiff_t *strides);

/* The mean anomaly at a time since periapsis. */
KX_PUBLIC double kx_hyperbolic_mean_from_time(double t, double h, double e, double mu);
KX_PUBLIC void kx_hyperbolic_mean_from_time_batch(const double *t, const double *h, const double *e,
    const double *mu, double *M, ptrdiff_t n);
KX_PUBLIC void kx_hyperbolic_mean_from_time_strided(const double *t, const double *h,
    const double *e, const double *mu, double *M, ptrdiff_t n, const ptrdiff_t *strides);

/* The time since periapsis at a mean anomaly. */
KX_PUBLIC double kx_hyperbolic_time_from_mean(double M, double h, double e, double mu);
KX_PUBLIC void kx_hyperbolic_time_from_mean_batch(const double *M, const double *h, const double *e,
    const double *mu, double *t, ptrdiff_t n);
KX_PUBLIC void kx_hyperbolic_time_from_mean_strided(const double *M, const double *h,
    const double *e, const double *mu, double *t, ptrdiff_t n, const ptrdiff_t *strides);

/* The distance from the focus at a hyperbolic anomaly. */
KX_PUBLIC double kx_hyperbolic_radius(double F, double a, double e);
KX_PUBLIC void kx_hyperbolic_radius_batch(const double *F, const double *a, const double *e,
    double *r, ptrdiff_t n);
KX_PUBLIC void kx_hyperbolic_radius_strided(const double *F, const double *a, const double *e,
    double *r, ptrdiff_t n, const ptrdiff_t *strides);

/* Solve Kepler's equation for the eccentric anomaly. */
KX_PUBLIC double kx_elliptic_anomaly_from_mean(double M, double e);
KX_PUBLIC void kx_elliptic_anomaly_from_mean_batch(const double *M, const double *e, double *E,
    ptrdiff_t n);
KX_PUBLIC void kx_elliptic_anomaly_from_mean_strided(const double *M, const double *e, double *E,
    ptrdiff_t n, const ptrdiff_t *strides);

/* The mean anomaly at an eccentric anomaly. */
KX_PUBLIC double kx_elliptic_mean_from_anomaly(double E, double e);
KX_PUBLIC void kx_elliptic_mean_from_anomaly_batch(const double *E, const double *e, double *M,
    ptrdiff_t n);
KX_PUBLIC void kx_elliptic_mean_from_anomaly_strided(const double *E, const double *e, double *M,
    ptrdiff_t n, const ptrdiff_t *strides);

/* The true anomaly at an eccentric anomaly. */
KX_PUBLIC double kx_elliptic_true_from_anomaly(double E, double e);
KX_PUBLIC void kx_elliptic_true_from_anomaly_batch(const double *E, const double *e, double *nu,
    ptrdiff_t n);
KX_PUBLIC void kx_elliptic_true_from_anomaly_strided(const double *E, const double *e, double *nu,
    ptrdiff_t n, const ptrdiff_t *strides);

/* The eccentric anomaly at a true anomaly. */
KX_PUBLIC double kx_elliptic_anomaly_from_true(double nu, double e);
KX_PUBLIC void kx_elliptic_anomaly_from_true_batch(const double *nu, const double *e, double *E,
    ptrdiff_t n);
KX_PUBLIC void kx_elliptic_anomaly_from_true_strided(const double *nu, const double *e, double *E,
    ptrdiff_t n, const ptrdiff_t *strides);

/* The true anomaly at a mean anomaly. */
KX_PUBLIC double kx_elliptic_true_from_mean(double M, double e);
KX_PUBLIC void kx_elliptic_true_from_mean_batch(const double *M, const double *e, double *nu,
    ptrdiff_t n);
KX_PUBLIC void kx_elliptic_true_from_mean_strided(const double *M, const double *e, double *nu,
    ptrdiff_t n, const ptrdiff_t *strides);

/* The mean anomaly at a true anomaly. */
KX_PUBLIC double kx_elliptic_mean_from_true(double nu, double e);
KX_PUBLIC void kx_elliptic_mean_from_true_batch(const double *nu, const double *e, double *M,
    ptrdiff_t n);
KX_PUBLIC void kx_elliptic_mean_from_true_strided(const double *nu, const double *e, double *M,
    ptrdiff_t n, const ptrdiff_t *strides);

/* The mean anomaly at a time since periapsis. */
KX_PUBLIC double kx_elliptic_mean_from_time(double t, double h, double e, double mu);
KX_PUBLIC void kx_elliptic_mean_from_time_batch(const double *t, const double *h, const double *e,
    const double *mu, double *M, ptrdiff_t n);
KX_PUBLIC void kx_elliptic_mean_from_time_strided(const double *t, const double *h, const double *e,
    const double *mu, double *M, ptrdiff_t n, const ptrdiff_t *strides);

/* The time since periapsis at a mean anomaly. */
KX_PUBLIC double kx_elliptic_time_from_mean(double M, double h, double e, double mu);
KX_PUBLIC void kx_elliptic_time_from_mean_batch(const double *M, const double *h, const double *e,
    const double *mu, double *t, ptrdiff_t n);
KX_PUBLIC void kx_elliptic_time_from_mean_strided(const double *M, const double *h, const double *e,
    const double *mu, double *t, ptrdiff_t n, const ptrdiff_t *strides);

/* The distance from the focus at an eccentric anomaly. */
KX_PUBLIC double kx_elliptic_radius(double E, double a, double e);
KX_PUBLIC void kx_elliptic_radius_batch(const double *E, const double *a, const double *e,
    double *r, ptrdiff_t n);
KX_PUBLIC void kx_elliptic_radius_strided(const double *E, const double *a, const double *e,
    double *r, ptrdiff_t n, const ptrdiff_t *strides);

/* Where the body is at a time since periapsis. */
KX_PUBLIC void kx_position(double t, double q, double e, double mu, double *radius,
    double *true_anomaly);
KX_PUBLIC void kx_position_batch(const double *t, const double *q, const double *e,
    const double *mu, double *radius, double *true_anomaly, ptrdiff_t n);
KX_PUBLIC void kx_position_strided(const double *t, const double *q, const double *e,
    const double *mu, double *radius, double *true_anomaly, ptrdiff_t n, const ptrdiff_t *strides);

/* The distance from the focus at a true anomaly. */
KX_PUBLIC double kx_radius_from_true(double nu, double q, double e);
KX_PUBLIC void kx_radius_from_true_batch(const double *nu, const double *q, const double *e,
    double *r, ptrdiff_t n);
KX_PUBLIC void kx_radius_from_true_strided(const double *nu, const double *q, const double *e,
    double *r, ptrdiff_t n, const ptrdiff_t *strides);

/* The time since periapsis at a true anomaly. */
KX_PUBLIC double kx_time_from_true(double nu, double q, double e, double mu);
KX_PUBLIC void kx_time_from_true_batch(const double *nu, const double *q, const double *e,
    const double *mu, double *t, ptrdiff_t n);
KX_PUBLIC void kx_time_from_true_strided(const double *nu, const double *q, const double *e,
    const double *mu, double *t, ptrdiff_t n, const ptrdiff_t *strides);

/* The time after periapsis at which the body first reaches a distance. */
KX_PUBLIC double kx_time_from_radius(double r, double q, double e, double mu);
KX_PUBLIC void kx_time_from_radius_batch(const double *r, const double *q, const double *e,
    const double *mu, double *t, ptrdiff_t n);
KX_PUBLIC void kx_time_from_radius_strided(const double *r, const double *q, const double *e,
    const double *mu, double *t, ptrdiff_t n, const ptrdiff_t *strides);

/* The mean anomaly at a time since periapsis, each row by its own conic's M. */
KX_PUBLIC double kx_mean_from_time(double t, double q, double e, double mu);
KX_PUBLIC void kx_mean_from_time_batch(const double *t, const double *q, const double *e,
    const double *mu, double *M, ptrdiff_t n);
KX_PUBLIC void kx_mean_from_time_strided(const double *t, const double *q, const double *e,
    const double *mu, double *M, ptrdiff_t n, const ptrdiff_t *strides);

/* The time since periapsis at a mean anomaly, each row by its own conic's M. */
KX_PUBLIC double kx_time_from_mean(double M, double q, double e, double mu);
KX_PUBLIC void kx_time_from_mean_batch(const double *M, const double *q, const double *e,
    const double *mu, double *t, ptrdiff_t n);
KX_PUBLIC void kx_time_from_mean_strided(const double *M, const double *q, const double *e,
    const double *mu, double *t, ptrdiff_t n, const ptrdiff_t *strides);

/* The position and velocity in the orbit's plane, at a time since periapsis. */
KX_PUBLIC void kx_state_in_plane(double t, double q, double e, double mu, double *x, double *y,
    double *vx, double *vy);
KX_PUBLIC void kx_state_in_plane_batch(const double *t, const double *q, const double *e,
    const double *mu, double *x, double *y, double *vx, double *vy, ptrdiff_t n);
KX_PUBLIC void kx_state_in_plane_strided(const double *t, const double *q, const double *e,
    const double *mu, double *x, double *y, double *vx, double *vy, ptrdiff_t n,
    const ptrdiff_t *strides);

/* The state that cometary elements describe. */
KX_PUBLIC void kx_state_from_elements(double t, double q, double e, double inc, double node,
    double argp, double mu, double *r, double *v);
KX_PUBLIC void kx_state_from_elements_batch(const double *t, const double *q, const double *e,
    const double *inc, const double *node, const double *argp, const double *mu, double *r,
    double *v, ptrdiff_t n);
KX_PUBLIC void kx_state_from_elements_strided(const double *t, const double *q, const double *e,
    const double *inc, const double *node, const double *argp, const double *mu, double *r,
    double *v, ptrdiff_t n, const ptrdiff_t *strides);

/* The state that cometary elements describe, and its derivative by them. */
KX_PUBLIC void kx_state_with_jacobian(double t, double q, double e, double inc, double node,
    double argp, double mu, double *r, double *v, double *jacobian);
KX_PUBLIC void kx_state_with_jacobian_batch(const double *t, const double *q, const double *e,
    const double *inc, const double *node, const double *argp, const double *mu, double *r,
    double *v, double *jacobian, ptrdiff_t n);
KX_PUBLIC void kx_state_with_jacobian_strided(const double *t, const double *q, const double *e,
    const double *inc, const double *node, const double *argp, const double *mu, double *r,
    double *v, double *jacobian, ptrdiff_t n, const ptrdiff_t *strides);

/* The cometary elements of a state. */
KX_PUBLIC void kx_elements_from_state(const double *r, const double *v, double mu, double *t,
    double *q, double *e, double *inc, double *node, double *argp);
KX_PUBLIC void kx_elements_from_state_batch(const double *r, const double *v, const double *mu,
    double *t, double *q, double *e, double *inc, double *node, double *argp, ptrdiff_t n);
KX_PUBLIC void kx_elements_from_state_strided(const double *r, const double *v, const double *mu,
    double *t, double *q, double *e, double *inc, double *node, double *argp, ptrdiff_t n,
    const ptrdiff_t *strides);

/* The periapsis, and the burn there, that turn one excess velocity into another. */
KX_PUBLIC void kx_flyby(const double *incoming, const double *outgoing, double mu, double *q,
    double *burn);
KX_PUBLIC void kx_flyby_batch(const double *incoming, const double *outgoing, const double *mu,
    double *q, double *burn, ptrdiff_t n);
KX_PUBLIC void kx_flyby_strided(const double *incoming, const double *outgoing, const double *mu,
    double *q, double *burn, ptrdiff_t n, const ptrdiff_t *strides);

/* The distance from a planet within which its own gravity rules an orbit. */
KX_PUBLIC double kx_sphere_of_influence(double a, double mu, double mu_primary);
KX_PUBLIC void kx_sphere_of_influence_batch(const double *a, const double *mu,
    const double *mu_primary, double *radius, ptrdiff_t n);
KX_PUBLIC void kx_sphere_of_influence_strided(const double *a, const double *mu,
    const double *mu_primary, double *radius, ptrdiff_t n, const ptrdiff_t *strides);

/* The least distance between two orbits about one centre, wherever the bodies are. */
KX_PUBLIC void kx_moid(double q1, double e1, double inc1, double node1, double argp1, double q2,
    double e2, double inc2, double node2, double argp2, double *distance, double *nu1, double *nu2);
KX_PUBLIC void kx_moid_batch(const double *q1, const double *e1, const double *inc1,
    const double *node1, const double *argp1, const double *q2, const double *e2,
    const double *inc2, const double *node2, const double *argp2, double *distance, double *nu1,
    double *nu2, ptrdiff_t n);
KX_PUBLIC void kx_moid_strided(const double *q1, const double *e1, const double *inc1,
    const double *node1, const double *argp1, const double *q2, const double *e2,
    const double *inc2, const double *node2, const double *argp2, double *distance, double *nu1,
    double *nu2, ptrdiff_t n, const ptrdiff_t *strides);

/* When two bodies are nearest each other within a span of time, and how near. */
KX_PUBLIC void kx_closest_approach(const double *r1, const double *v1, const double *r2,
    const double *v2, double dt, double mu, double *t, double *distance);
KX_PUBLIC void kx_closest_approach_batch(const double *r1, const double *v1, const double *r2,
    const double *v2, const double *dt, const double *mu, double *t, double *distance, ptrdiff_t n);
KX_PUBLIC void kx_closest_approach_strided(const double *r1, const double *v1, const double *r2,
    const double *v2, const double *dt, const double *mu, double *t, double *distance, ptrdiff_t n,
    const ptrdiff_t *strides);

/* The first time at which two bodies are within a distance of each other. */
KX_PUBLIC double kx_time_to_distance(const double *r1, const double *v1, const double *r2,
    const double *v2, double distance, double dt, double mu);
KX_PUBLIC void kx_time_to_distance_batch(const double *r1, const double *v1, const double *r2,
    const double *v2, const double *distance, const double *dt, const double *mu, double *t,
    ptrdiff_t n);
KX_PUBLIC void kx_time_to_distance_strided(const double *r1, const double *v1, const double *r2,
    const double *v2, const double *distance, const double *dt, const double *mu, double *t,
    ptrdiff_t n, const ptrdiff_t *strides);

/* The state a time later, on any conic. */
KX_PUBLIC void kx_propagate(const double *r, const double *v, double dt, double mu, double *r_out,
    double *v_out);
KX_PUBLIC void kx_propagate_batch(const double *r, const double *v, const double *dt,
    const double *mu, double *r_out, double *v_out, ptrdiff_t n);
KX_PUBLIC void kx_propagate_strided(const double *r, const double *v, const double *dt,
    const double *mu, double *r_out, double *v_out, ptrdiff_t n, const ptrdiff_t *strides);

/* The state a time later, and its derivative by the initial state. */
KX_PUBLIC void kx_propagate_with_stm(const double *r, const double *v, double dt, double mu,
    double *r_out, double *v_out, double *stm);
KX_PUBLIC void kx_propagate_with_stm_batch(const double *r, const double *v, const double *dt,
    const double *mu, double *r_out, double *v_out, double *stm, ptrdiff_t n);
KX_PUBLIC void kx_propagate_with_stm_strided(const double *r, const double *v, const double *dt,
    const double *mu, double *r_out, double *v_out, double *stm, ptrdiff_t n,
    const ptrdiff_t *strides);

/* The state a time later of a grain that sunlight pushes: it feels mu (1 - beta). */
KX_PUBLIC void kx_propagate_dust(const double *r, const double *v, double dt, double mu,
    double beta, double *r_out, double *v_out);
KX_PUBLIC void kx_propagate_dust_batch(const double *r, const double *v, const double *dt,
    const double *mu, const double *beta, double *r_out, double *v_out, ptrdiff_t n);
KX_PUBLIC void kx_propagate_dust_strided(const double *r, const double *v, const double *dt,
    const double *mu, const double *beta, double *r_out, double *v_out, ptrdiff_t n,
    const ptrdiff_t *strides);

/* The change of a state over a time, for an integrator to sum with compensation. */
KX_PUBLIC void kx_propagate_increments(const double *r, const double *v, double dt, double mu,
    double *dr, double *dv);
KX_PUBLIC void kx_propagate_increments_batch(const double *r, const double *v, const double *dt,
    const double *mu, double *dr, double *dv, ptrdiff_t n);
KX_PUBLIC void kx_propagate_increments_strided(const double *r, const double *v, const double *dt,
    const double *mu, double *dr, double *dv, ptrdiff_t n, const ptrdiff_t *strides);

/* Where a body is seen, by the light that reaches an observer after a time dt. */
KX_PUBLIC void kx_observe(const double *r, const double *v, double dt, double mu,
    const double *observer, double c, double *offset, double *v_out, double *delay);
KX_PUBLIC void kx_observe_batch(const double *r, const double *v, const double *dt,
    const double *mu, const double *observer, const double *c, double *offset, double *v_out,
    double *delay, ptrdiff_t n);
KX_PUBLIC void kx_observe_strided(const double *r, const double *v, const double *dt,
    const double *mu, const double *observer, const double *c, double *offset, double *v_out,
    double *delay, ptrdiff_t n, const ptrdiff_t *strides);

/* Where a body is seen, and the derivative of that by its initial state. */
KX_PUBLIC void kx_observe_with_jacobian(const double *r, const double *v, double dt, double mu,
    const double *observer, double c, double *offset, double *v_out, double *delay,
    double *jacobian);
KX_PUBLIC void kx_observe_with_jacobian_batch(const double *r, const double *v, const double *dt,
    const double *mu, const double *observer, const double *c, double *offset, double *v_out,
    double *delay, double *jacobian, ptrdiff_t n);
KX_PUBLIC void kx_observe_with_jacobian_strided(const double *r, const double *v, const double *dt,
    const double *mu, const double *observer, const double *c, double *offset, double *v_out,
    double *delay, double *jacobian, ptrdiff_t n, const ptrdiff_t *strides);

/* The velocities at both ends of the orbit that goes from r1 to r2 in a time dt. */
KX_PUBLIC void kx_lambert(const double *r1, const double *r2, double dt, double mu, double turns,
    double prograde, double long_period, const double *pole, double *v1, double *v2);
KX_PUBLIC void kx_lambert_batch(const double *r1, const double *r2, const double *dt,
    const double *mu, const double *turns, const double *prograde, const double *long_period,
    const double *pole, double *v1, double *v2, ptrdiff_t n);
KX_PUBLIC void kx_lambert_strided(const double *r1, const double *r2, const double *dt,
    const double *mu, const double *turns, const double *prograde, const double *long_period,
    const double *pole, double *v1, double *v2, ptrdiff_t n, const ptrdiff_t *strides);

/* The velocities of lambert, and their derivatives by the positions and the time. */
KX_PUBLIC void kx_lambert_with_jacobian(const double *r1, const double *r2, double dt, double mu,
    double turns, double prograde, double long_period, const double *pole, double *v1, double *v2,
    double *jacobian, double *dv1_dt, double *dv2_dt);
KX_PUBLIC void kx_lambert_with_jacobian_batch(const double *r1, const double *r2, const double *dt,
    const double *mu, const double *turns, const double *prograde, const double *long_period,
    const double *pole, double *v1, double *v2, double *jacobian, double *dv1_dt, double *dv2_dt,
    ptrdiff_t n);
KX_PUBLIC void kx_lambert_with_jacobian_strided(const double *r1, const double *r2,
    const double *dt, const double *mu, const double *turns, const double *prograde,
    const double *long_period, const double *pole, double *v1, double *v2, double *jacobian,
    double *dv1_dt, double *dv2_dt, ptrdiff_t n, const ptrdiff_t *strides);

/* The shortest time from r1 to r2 with so many whole turns on the way. */
KX_PUBLIC double kx_lambert_least_time(const double *r1, const double *r2, double mu, double turns,
    double prograde, const double *pole);
KX_PUBLIC void kx_lambert_least_time_batch(const double *r1, const double *r2, const double *mu,
    const double *turns, const double *prograde, const double *pole, double *dt, ptrdiff_t n);
KX_PUBLIC void kx_lambert_least_time_strided(const double *r1, const double *r2, const double *mu,
    const double *turns, const double *prograde, const double *pole, double *dt, ptrdiff_t n,
    const ptrdiff_t *strides);
/* to here. */

#ifdef __cplusplus
}
#endif

#endif
