/* The kernels of kepler_ext, for C and C++ extensions. There is nothing to link.
   A program with no Python in it uses libkepler_ext.h instead.

   Call kx_import() once, holding the GIL, before any other function. After that kx_position()
   and the rest need no GIL, and are safe from any number of threads.

   Each is named like its ufunc, and gives the same bits at the SIMD level in use. A row outside
   the domain is NaN in every result. A vector is 3 doubles, and a matrix 36 in row-major order.
   kx_NAME does one row. kx_NAME_batch does n rows, much faster: every pointer is to n contiguous
   rows. kx_NAME_strided does n rows in any layout, which libkepler_ext.h describes. A result may
   be the same memory as an argument, but may not overlap one otherwise.

   By default each source file has its own table and needs its own kx_import(). To share one,
   define KX_SHARED_TABLE in every file, and KX_NO_IMPORT too in all but the one that imports. */
#ifndef KEPLER_EXT_H
#define KEPLER_EXT_H

#include <Python.h>

/* The version rises when functions are added. None is ever changed or removed. */
/* Written by building/faces.py, from here */
#define KX_API_VERSION 4

#define KX_FUNCTIONS(X) \
    X(double, parabolic_anomaly_from_mean, (double M)) \
    X(void, parabolic_anomaly_from_mean_batch, (const double *M, double *D, Py_ssize_t n)) \
    X(void, parabolic_anomaly_from_mean_strided, (const double *M, double *D, Py_ssize_t n, \
        const Py_ssize_t *strides)) \
    X(double, parabolic_mean_from_anomaly, (double D)) \
    X(void, parabolic_mean_from_anomaly_batch, (const double *D, double *M, Py_ssize_t n)) \
    X(void, parabolic_mean_from_anomaly_strided, (const double *D, double *M, Py_ssize_t n, \
        const Py_ssize_t *strides)) \
    X(double, parabolic_true_from_anomaly, (double D)) \
    X(void, parabolic_true_from_anomaly_batch, (const double *D, double *nu, Py_ssize_t n)) \
    X(void, parabolic_true_from_anomaly_strided, (const double *D, double *nu, Py_ssize_t n, \
        const Py_ssize_t *strides)) \
    X(double, parabolic_anomaly_from_true, (double nu)) \
    X(void, parabolic_anomaly_from_true_batch, (const double *nu, double *D, Py_ssize_t n)) \
    X(void, parabolic_anomaly_from_true_strided, (const double *nu, double *D, Py_ssize_t n, \
        const Py_ssize_t *strides)) \
    X(double, parabolic_true_from_mean, (double M)) \
    X(void, parabolic_true_from_mean_batch, (const double *M, double *nu, Py_ssize_t n)) \
    X(void, parabolic_true_from_mean_strided, (const double *M, double *nu, Py_ssize_t n, \
        const Py_ssize_t *strides)) \
    X(double, parabolic_mean_from_true, (double nu)) \
    X(void, parabolic_mean_from_true_batch, (const double *nu, double *M, Py_ssize_t n)) \
    X(void, parabolic_mean_from_true_strided, (const double *nu, double *M, Py_ssize_t n, \
        const Py_ssize_t *strides)) \
    X(double, parabolic_mean_from_time, (double t, double h, double mu)) \
    X(void, parabolic_mean_from_time_batch, (const double *t, const double *h, const double *mu, \
        double *M, Py_ssize_t n)) \
    X(void, parabolic_mean_from_time_strided, (const double *t, const double *h, const double *mu, \
        double *M, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, parabolic_time_from_mean, (double M, double h, double mu)) \
    X(void, parabolic_time_from_mean_batch, (const double *M, const double *h, const double *mu, \
        double *t, Py_ssize_t n)) \
    X(void, parabolic_time_from_mean_strided, (const double *M, const double *h, const double *mu, \
        double *t, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, parabolic_radius, (double D, double q)) \
    X(void, parabolic_radius_batch, (const double *D, const double *q, double *r, Py_ssize_t n)) \
    X(void, parabolic_radius_strided, (const double *D, const double *q, double *r, Py_ssize_t n, \
        const Py_ssize_t *strides)) \
    X(double, hyperbolic_anomaly_from_mean, (double M, double e)) \
    X(void, hyperbolic_anomaly_from_mean_batch, (const double *M, const double *e, double *F, \
        Py_ssize_t n)) \
    X(void, hyperbolic_anomaly_from_mean_strided, (const double *M, const double *e, double *F, \
        Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, hyperbolic_mean_from_anomaly, (double F, double e)) \
    X(void, hyperbolic_mean_from_anomaly_batch, (const double *F, const double *e, double *M, \
        Py_ssize_t n)) \
    X(void, hyperbolic_mean_from_anomaly_strided, (const double *F, const double *e, double *M, \
        Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, hyperbolic_true_from_anomaly, (double F, double e)) \
    X(void, hyperbolic_true_from_anomaly_batch, (const double *F, const double *e, double *nu, \
        Py_ssize_t n)) \
    X(void, hyperbolic_true_from_anomaly_strided, (const double *F, const double *e, double *nu, \
        Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, hyperbolic_anomaly_from_true, (double nu, double e)) \
    X(void, hyperbolic_anomaly_from_true_batch, (const double *nu, const double *e, double *F, \
        Py_ssize_t n)) \
    X(void, hyperbolic_anomaly_from_true_strided, (const double *nu, const double *e, double *F, \
        Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, hyperbolic_true_from_mean, (double M, double e)) \
    X(void, hyperbolic_true_from_mean_batch, (const double *M, const double *e, double *nu, \
        Py_ssize_t n)) \
    X(void, hyperbolic_true_from_mean_strided, (const double *M, const double *e, double *nu, \
        Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, hyperbolic_mean_from_true, (double nu, double e)) \
    X(void, hyperbolic_mean_from_true_batch, (const double *nu, const double *e, double *M, \
        Py_ssize_t n)) \
    X(void, hyperbolic_mean_from_true_strided, (const double *nu, const double *e, double *M, \
        Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, hyperbolic_mean_from_time, (double t, double h, double e, double mu)) \
    X(void, hyperbolic_mean_from_time_batch, (const double *t, const double *h, const double *e, \
        const double *mu, double *M, Py_ssize_t n)) \
    X(void, hyperbolic_mean_from_time_strided, (const double *t, const double *h, const double *e, \
        const double *mu, double *M, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, hyperbolic_time_from_mean, (double M, double h, double e, double mu)) \
    X(void, hyperbolic_time_from_mean_batch, (const double *M, const double *h, const double *e, \
        const double *mu, double *t, Py_ssize_t n)) \
    X(void, hyperbolic_time_from_mean_strided, (const double *M, const double *h, const double *e, \
        const double *mu, double *t, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, hyperbolic_radius, (double F, double a, double e)) \
    X(void, hyperbolic_radius_batch, (const double *F, const double *a, const double *e, \
        double *r, Py_ssize_t n)) \
    X(void, hyperbolic_radius_strided, (const double *F, const double *a, const double *e, \
        double *r, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, elliptic_anomaly_from_mean, (double M, double e)) \
    X(void, elliptic_anomaly_from_mean_batch, (const double *M, const double *e, double *E, \
        Py_ssize_t n)) \
    X(void, elliptic_anomaly_from_mean_strided, (const double *M, const double *e, double *E, \
        Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, elliptic_mean_from_anomaly, (double E, double e)) \
    X(void, elliptic_mean_from_anomaly_batch, (const double *E, const double *e, double *M, \
        Py_ssize_t n)) \
    X(void, elliptic_mean_from_anomaly_strided, (const double *E, const double *e, double *M, \
        Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, elliptic_true_from_anomaly, (double E, double e)) \
    X(void, elliptic_true_from_anomaly_batch, (const double *E, const double *e, double *nu, \
        Py_ssize_t n)) \
    X(void, elliptic_true_from_anomaly_strided, (const double *E, const double *e, double *nu, \
        Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, elliptic_anomaly_from_true, (double nu, double e)) \
    X(void, elliptic_anomaly_from_true_batch, (const double *nu, const double *e, double *E, \
        Py_ssize_t n)) \
    X(void, elliptic_anomaly_from_true_strided, (const double *nu, const double *e, double *E, \
        Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, elliptic_true_from_mean, (double M, double e)) \
    X(void, elliptic_true_from_mean_batch, (const double *M, const double *e, double *nu, \
        Py_ssize_t n)) \
    X(void, elliptic_true_from_mean_strided, (const double *M, const double *e, double *nu, \
        Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, elliptic_mean_from_true, (double nu, double e)) \
    X(void, elliptic_mean_from_true_batch, (const double *nu, const double *e, double *M, \
        Py_ssize_t n)) \
    X(void, elliptic_mean_from_true_strided, (const double *nu, const double *e, double *M, \
        Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, elliptic_mean_from_time, (double t, double h, double e, double mu)) \
    X(void, elliptic_mean_from_time_batch, (const double *t, const double *h, const double *e, \
        const double *mu, double *M, Py_ssize_t n)) \
    X(void, elliptic_mean_from_time_strided, (const double *t, const double *h, const double *e, \
        const double *mu, double *M, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, elliptic_time_from_mean, (double M, double h, double e, double mu)) \
    X(void, elliptic_time_from_mean_batch, (const double *M, const double *h, const double *e, \
        const double *mu, double *t, Py_ssize_t n)) \
    X(void, elliptic_time_from_mean_strided, (const double *M, const double *h, const double *e, \
        const double *mu, double *t, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, elliptic_radius, (double E, double a, double e)) \
    X(void, elliptic_radius_batch, (const double *E, const double *a, const double *e, double *r, \
        Py_ssize_t n)) \
    X(void, elliptic_radius_strided, (const double *E, const double *a, const double *e, \
        double *r, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(void, position, (double t, double q, double e, double mu, double *radius, \
        double *true_anomaly)) \
    X(void, position_batch, (const double *t, const double *q, const double *e, const double *mu, \
        double *radius, double *true_anomaly, Py_ssize_t n)) \
    X(void, position_strided, (const double *t, const double *q, const double *e, \
        const double *mu, double *radius, double *true_anomaly, Py_ssize_t n, \
        const Py_ssize_t *strides)) \
    X(double, radius_from_true, (double nu, double q, double e)) \
    X(void, radius_from_true_batch, (const double *nu, const double *q, const double *e, \
        double *r, Py_ssize_t n)) \
    X(void, radius_from_true_strided, (const double *nu, const double *q, const double *e, \
        double *r, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, time_from_true, (double nu, double q, double e, double mu)) \
    X(void, time_from_true_batch, (const double *nu, const double *q, const double *e, \
        const double *mu, double *t, Py_ssize_t n)) \
    X(void, time_from_true_strided, (const double *nu, const double *q, const double *e, \
        const double *mu, double *t, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, time_from_radius, (double r, double q, double e, double mu)) \
    X(void, time_from_radius_batch, (const double *r, const double *q, const double *e, \
        const double *mu, double *t, Py_ssize_t n)) \
    X(void, time_from_radius_strided, (const double *r, const double *q, const double *e, \
        const double *mu, double *t, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(void, state_from_elements, (double t, double q, double e, double inc, double node, \
        double argp, double mu, double *r, double *v)) \
    X(void, state_from_elements_batch, (const double *t, const double *q, const double *e, \
        const double *inc, const double *node, const double *argp, const double *mu, double *r, \
        double *v, Py_ssize_t n)) \
    X(void, state_from_elements_strided, (const double *t, const double *q, const double *e, \
        const double *inc, const double *node, const double *argp, const double *mu, double *r, \
        double *v, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(void, elements_from_state, (const double *r, const double *v, double mu, double *t, \
        double *q, double *e, double *inc, double *node, double *argp)) \
    X(void, elements_from_state_batch, (const double *r, const double *v, const double *mu, \
        double *t, double *q, double *e, double *inc, double *node, double *argp, Py_ssize_t n)) \
    X(void, elements_from_state_strided, (const double *r, const double *v, const double *mu, \
        double *t, double *q, double *e, double *inc, double *node, double *argp, Py_ssize_t n, \
        const Py_ssize_t *strides)) \
    X(void, propagate, (const double *r, const double *v, double dt, double mu, double *r_out, \
        double *v_out)) \
    X(void, propagate_batch, (const double *r, const double *v, const double *dt, \
        const double *mu, double *r_out, double *v_out, Py_ssize_t n)) \
    X(void, propagate_strided, (const double *r, const double *v, const double *dt, \
        const double *mu, double *r_out, double *v_out, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(void, propagate_with_stm, (const double *r, const double *v, double dt, double mu, \
        double *r_out, double *v_out, double *stm)) \
    X(void, propagate_with_stm_batch, (const double *r, const double *v, const double *dt, \
        const double *mu, double *r_out, double *v_out, double *stm, Py_ssize_t n)) \
    X(void, propagate_with_stm_strided, (const double *r, const double *v, const double *dt, \
        const double *mu, double *r_out, double *v_out, double *stm, Py_ssize_t n, \
        const Py_ssize_t *strides)) \
    X(double, mean_from_time, (double t, double q, double e, double mu)) \
    X(void, mean_from_time_batch, (const double *t, const double *q, const double *e, \
        const double *mu, double *M, Py_ssize_t n)) \
    X(void, mean_from_time_strided, (const double *t, const double *q, const double *e, \
        const double *mu, double *M, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, time_from_mean, (double M, double q, double e, double mu)) \
    X(void, time_from_mean_batch, (const double *M, const double *q, const double *e, \
        const double *mu, double *t, Py_ssize_t n)) \
    X(void, time_from_mean_strided, (const double *M, const double *q, const double *e, \
        const double *mu, double *t, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(void, state_in_plane, (double t, double q, double e, double mu, double *x, double *y, \
        double *vx, double *vy)) \
    X(void, state_in_plane_batch, (const double *t, const double *q, const double *e, \
        const double *mu, double *x, double *y, double *vx, double *vy, Py_ssize_t n)) \
    X(void, state_in_plane_strided, (const double *t, const double *q, const double *e, \
        const double *mu, double *x, double *y, double *vx, double *vy, Py_ssize_t n, \
        const Py_ssize_t *strides)) \
    X(void, state_with_jacobian, (double t, double q, double e, double inc, double node, \
        double argp, double mu, double *r, double *v, double *jacobian)) \
    X(void, state_with_jacobian_batch, (const double *t, const double *q, const double *e, \
        const double *inc, const double *node, const double *argp, const double *mu, double *r, \
        double *v, double *jacobian, Py_ssize_t n)) \
    X(void, state_with_jacobian_strided, (const double *t, const double *q, const double *e, \
        const double *inc, const double *node, const double *argp, const double *mu, double *r, \
        double *v, double *jacobian, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(void, propagate_dust, (const double *r, const double *v, double dt, double mu, double beta, \
        double *r_out, double *v_out)) \
    X(void, propagate_dust_batch, (const double *r, const double *v, const double *dt, \
        const double *mu, const double *beta, double *r_out, double *v_out, Py_ssize_t n)) \
    X(void, propagate_dust_strided, (const double *r, const double *v, const double *dt, \
        const double *mu, const double *beta, double *r_out, double *v_out, Py_ssize_t n, \
        const Py_ssize_t *strides)) \
    X(void, lambert, (const double *r1, const double *r2, double dt, double mu, double turns, \
        double prograde, double long_period, const double *pole, double *v1, double *v2)) \
    X(void, lambert_batch, (const double *r1, const double *r2, const double *dt, \
        const double *mu, const double *turns, const double *prograde, const double *long_period, \
        const double *pole, double *v1, double *v2, Py_ssize_t n)) \
    X(void, lambert_strided, (const double *r1, const double *r2, const double *dt, \
        const double *mu, const double *turns, const double *prograde, const double *long_period, \
        const double *pole, double *v1, double *v2, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, lambert_least_time, (const double *r1, const double *r2, double mu, double turns, \
        double prograde, const double *pole)) \
    X(void, lambert_least_time_batch, (const double *r1, const double *r2, const double *mu, \
        const double *turns, const double *prograde, const double *pole, double *dt, \
        Py_ssize_t n)) \
    X(void, lambert_least_time_strided, (const double *r1, const double *r2, const double *mu, \
        const double *turns, const double *prograde, const double *pole, double *dt, Py_ssize_t n, \
        const Py_ssize_t *strides)) \
    X(void, flyby, (const double *incoming, const double *outgoing, double mu, double *q, \
        double *burn)) \
    X(void, flyby_batch, (const double *incoming, const double *outgoing, const double *mu, \
        double *q, double *burn, Py_ssize_t n)) \
    X(void, flyby_strided, (const double *incoming, const double *outgoing, const double *mu, \
        double *q, double *burn, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, sphere_of_influence, (double a, double mu, double mu_primary)) \
    X(void, sphere_of_influence_batch, (const double *a, const double *mu, \
        const double *mu_primary, double *radius, Py_ssize_t n)) \
    X(void, sphere_of_influence_strided, (const double *a, const double *mu, \
        const double *mu_primary, double *radius, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(void, moid, (double q1, double e1, double inc1, double node1, double argp1, double q2, \
        double e2, double inc2, double node2, double argp2, double *distance, double *nu1, \
        double *nu2)) \
    X(void, moid_batch, (const double *q1, const double *e1, const double *inc1, \
        const double *node1, const double *argp1, const double *q2, const double *e2, \
        const double *inc2, const double *node2, const double *argp2, double *distance, \
        double *nu1, double *nu2, Py_ssize_t n)) \
    X(void, moid_strided, (const double *q1, const double *e1, const double *inc1, \
        const double *node1, const double *argp1, const double *q2, const double *e2, \
        const double *inc2, const double *node2, const double *argp2, double *distance, \
        double *nu1, double *nu2, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(void, closest_approach, (const double *r1, const double *v1, const double *r2, \
        const double *v2, double dt, double mu, double *t, double *distance)) \
    X(void, closest_approach_batch, (const double *r1, const double *v1, const double *r2, \
        const double *v2, const double *dt, const double *mu, double *t, double *distance, \
        Py_ssize_t n)) \
    X(void, closest_approach_strided, (const double *r1, const double *v1, const double *r2, \
        const double *v2, const double *dt, const double *mu, double *t, double *distance, \
        Py_ssize_t n, const Py_ssize_t *strides)) \
    X(double, time_to_distance, (const double *r1, const double *v1, const double *r2, \
        const double *v2, double distance, double dt, double mu)) \
    X(void, time_to_distance_batch, (const double *r1, const double *v1, const double *r2, \
        const double *v2, const double *distance, const double *dt, const double *mu, double *t, \
        Py_ssize_t n)) \
    X(void, time_to_distance_strided, (const double *r1, const double *v1, const double *r2, \
        const double *v2, const double *distance, const double *dt, const double *mu, double *t, \
        Py_ssize_t n, const Py_ssize_t *strides)) \
    X(void, lambert_with_jacobian, (const double *r1, const double *r2, double dt, double mu, \
        double turns, double prograde, double long_period, const double *pole, double *v1, \
        double *v2, double *jacobian, double *dv1_dt, double *dv2_dt)) \
    X(void, lambert_with_jacobian_batch, (const double *r1, const double *r2, const double *dt, \
        const double *mu, const double *turns, const double *prograde, const double *long_period, \
        const double *pole, double *v1, double *v2, double *jacobian, double *dv1_dt, \
        double *dv2_dt, Py_ssize_t n)) \
    X(void, lambert_with_jacobian_strided, (const double *r1, const double *r2, const double *dt, \
        const double *mu, const double *turns, const double *prograde, const double *long_period, \
        const double *pole, double *v1, double *v2, double *jacobian, double *dv1_dt, \
        double *dv2_dt, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(void, propagate_increments, (const double *r, const double *v, double dt, double mu, \
        double *dr, double *dv)) \
    X(void, propagate_increments_batch, (const double *r, const double *v, const double *dt, \
        const double *mu, double *dr, double *dv, Py_ssize_t n)) \
    X(void, propagate_increments_strided, (const double *r, const double *v, const double *dt, \
        const double *mu, double *dr, double *dv, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(void, observe, (const double *r, const double *v, double dt, double mu, \
        const double *observer, double c, double *offset, double *v_out, double *delay)) \
    X(void, observe_batch, (const double *r, const double *v, const double *dt, const double *mu, \
        const double *observer, const double *c, double *offset, double *v_out, double *delay, \
        Py_ssize_t n)) \
    X(void, observe_strided, (const double *r, const double *v, const double *dt, \
        const double *mu, const double *observer, const double *c, double *offset, double *v_out, \
        double *delay, Py_ssize_t n, const Py_ssize_t *strides)) \
    X(void, observe_with_jacobian, (const double *r, const double *v, double dt, double mu, \
        const double *observer, double c, double *offset, double *v_out, double *delay, \
        double *jacobian)) \
    X(void, observe_with_jacobian_batch, (const double *r, const double *v, const double *dt, \
        const double *mu, const double *observer, const double *c, double *offset, double *v_out, \
        double *delay, double *jacobian, Py_ssize_t n)) \
    X(void, observe_with_jacobian_strided, (const double *r, const double *v, const double *dt, \
        const double *mu, const double *observer, const double *c, double *offset, double *v_out, \
        double *delay, double *jacobian, Py_ssize_t n, const Py_ssize_t *strides))
/* to here. */

#ifdef __cplusplus
extern "C" {
#endif

#if defined(KX_NO_IMPORT)
#define KX_POINTER(result, name, parameters) extern result (*kx_##name) parameters;
#elif defined(KX_SHARED_TABLE)
#define KX_POINTER(result, name, parameters) result (*kx_##name) parameters = NULL;
#else
#define KX_POINTER(result, name, parameters) static result (*kx_##name) parameters = NULL;
#endif
KX_FUNCTIONS(KX_POINTER)
#undef KX_POINTER

/* Whether a result marks a bad row. Under -Ofast or -ffast-math, isnan() is always false. */
static inline int kx_failed(double result) {
    volatile union { double number; uint64_t bits; } x;
    x.number = result;
    return x.bits << 1 > (uint64_t)0x7FF << 53;
}

#ifndef KX_NO_IMPORT
/* Copies one exported address into *pointer. Returns 0, or -1 with an exception set. */
static inline int kx_import_function(PyObject *exports, const char *name, void *pointer) {
    PyObject *capsule = PyMapping_GetItemString(exports, name);
    void *address = capsule ? PyCapsule_GetPointer(capsule, PyCapsule_GetName(capsule)) : NULL;
    Py_XDECREF(capsule);
    memcpy(pointer, &address, sizeof address);
    return address ? 0 : -1;
}

/* Returns 0, or -1 with an exception set: ImportError if kepler_ext is older than this header. */
static inline int kx_import(void) {
    int (*version)(void);
    int failed;
    PyObject *module = PyImport_ImportModule("kepler_ext.cython_api");
    PyObject *exports = module ? PyObject_GetAttrString(module, "__pyx_capi__") : NULL;
    Py_XDECREF(module);
    failed = !exports || kx_import_function(exports, "api_version", &version);
    if (!failed && version() < KX_API_VERSION) {
        PyErr_Format(PyExc_ImportError,
                     "this module was compiled for version %d of kepler_ext's C API, but the "
                     "installed kepler_ext has version %d: upgrade it",
                     KX_API_VERSION, version());
        failed = 1;
    }
#define KX_BIND(result, name, parameters) \
    failed = failed || kx_import_function(exports, #name, &kx_##name);
    KX_FUNCTIONS(KX_BIND)
#undef KX_BIND
    Py_XDECREF(exports);
    return failed ? -1 : 0;
}
#endif

#ifdef __cplusplus
}
#endif

#endif
