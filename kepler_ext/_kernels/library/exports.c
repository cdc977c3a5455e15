/* The library's public functions, and its choice of a SIMD level. Built for the baseline alone. */
#include <stdlib.h>
#include <string.h>

#include "cpu.h"
#include "level.h"

#ifdef _MSC_VER /* where an aligned pointer is read whole, and all it points to is constant */
#include <intrin.h>
#define LOAD(place) (*(const kx_level *volatile *)(place))
#define SET_IF_NULL(place, x) \
    _InterlockedCompareExchangePointer((void **)(place), (void *)(x), NULL)
#else
#define LOAD(place) __atomic_load_n(place, __ATOMIC_RELAXED)
#define SET_IF_NULL(place, x) (void)__sync_val_compare_and_swap(place, NULL, x)
#endif

extern const kx_level kx_baseline_level, kx_avx2_level, kx_avx512_level;

static const kx_level *chosen;

const kx_level *kx_private_highest_level(void) {
#if defined(__x86_64__) || defined(_M_X64)
    const kx_level *const levels[] = {&kx_baseline_level, &kx_avx2_level, &kx_avx512_level};
#else
    const kx_level *const levels[] = {&kx_baseline_level};
#endif
    return levels[kx_widest_level()];
}

/* Threads may race to choose. The first to finish decides for all. */
static const kx_level *choose(void) {
    const char *asked = getenv("KEPLER_EXT_SIMD");
    const kx_level *highest = kx_private_highest_level(), *found = highest;
    while (asked && found && strcmp(found->name, asked) != 0) found = found->below;
    SET_IF_NULL(&chosen, found ? found : highest);
    return LOAD(&chosen);
}

static inline const kx_level *level(void) {
    const kx_level *known = LOAD(&chosen);
    return known ? known : choose();
}

const kx_level *kx_private_chosen_level(void) { return level(); }

const char *kx_simd_level(void) { return level()->name; }

int kx_api_version(void) { return KX_API_VERSION; }

static inline void contiguous(int kernel, const double **data, ptrdiff_t n) {
    const kx_level *at = level();
    at->run_contiguous(at->kernels + kernel, data, n);
}

static inline void strided(int kernel, const double **data, ptrdiff_t n, const ptrdiff_t *strides) {
    const kx_level *at = level();
    at->run_strided(at->kernels + kernel, data, n, strides);
}

#define OPERANDS(...) (const double *[]){__VA_ARGS__}

/* Written by _kernels/write_faces.py, from here */
double kx_parabolic_anomaly_from_mean(double M) {
    double D;
    contiguous(0, OPERANDS(&M, &D), 1);
    return D;
}

void kx_parabolic_anomaly_from_mean_batch(const double *M, double *D, ptrdiff_t n) {
    contiguous(0, OPERANDS(M, D), n);
}

void kx_parabolic_anomaly_from_mean_strided(const double *M, double *D, ptrdiff_t n,
        const ptrdiff_t *strides) {
    strided(0, OPERANDS(M, D), n, strides);
}

double kx_parabolic_mean_from_anomaly(double D) {
    double M;
    contiguous(1, OPERANDS(&D, &M), 1);
    return M;
}

void kx_parabolic_mean_from_anomaly_batch(const double *D, double *M, ptrdiff_t n) {
    contiguous(1, OPERANDS(D, M), n);
}

void kx_parabolic_mean_from_anomaly_strided(const double *D, double *M, ptrdiff_t n,
        const ptrdiff_t *strides) {
    strided(1, OPERANDS(D, M), n, strides);
}

double kx_parabolic_true_from_anomaly(double D) {
    double nu;
    contiguous(2, OPERANDS(&D, &nu), 1);
    return nu;
}

void kx_parabolic_true_from_anomaly_batch(const double *D, double *nu, ptrdiff_t n) {
    contiguous(2, OPERANDS(D, nu), n);
}

void kx_parabolic_true_from_anomaly_strided(const double *D, double *nu, ptrdiff_t n,
        const ptrdiff_t *strides) {
    strided(2, OPERANDS(D, nu), n, strides);
}

double kx_parabolic_anomaly_from_true(double nu) {
    double D;
    contiguous(3, OPERANDS(&nu, &D), 1);
    return D;
}

void kx_parabolic_anomaly_from_true_batch(const double *nu, double *D, ptrdiff_t n) {
    contiguous(3, OPERANDS(nu, D), n);
}

void kx_parabolic_anomaly_from_true_strided(const double *nu, double *D, ptrdiff_t n,
        const ptrdiff_t *strides) {
    strided(3, OPERANDS(nu, D), n, strides);
}

double kx_parabolic_true_from_mean(double M) {
    double nu;
    contiguous(4, OPERANDS(&M, &nu), 1);
    return nu;
}

void kx_parabolic_true_from_mean_batch(const double *M, double *nu, ptrdiff_t n) {
    contiguous(4, OPERANDS(M, nu), n);
}

void kx_parabolic_true_from_mean_strided(const double *M, double *nu, ptrdiff_t n,
        const ptrdiff_t *strides) {
    strided(4, OPERANDS(M, nu), n, strides);
}

double kx_parabolic_mean_from_true(double nu) {
    double M;
    contiguous(5, OPERANDS(&nu, &M), 1);
    return M;
}

void kx_parabolic_mean_from_true_batch(const double *nu, double *M, ptrdiff_t n) {
    contiguous(5, OPERANDS(nu, M), n);
}

void kx_parabolic_mean_from_true_strided(const double *nu, double *M, ptrdiff_t n,
        const ptrdiff_t *strides) {
    strided(5, OPERANDS(nu, M), n, strides);
}

double kx_parabolic_mean_from_time(double t, double h, double mu) {
    double M;
    contiguous(6, OPERANDS(&t, &h, &mu, &M), 1);
    return M;
}

void kx_parabolic_mean_from_time_batch(const double *t, const double *h, const double *mu,
        double *M, ptrdiff_t n) {
    contiguous(6, OPERANDS(t, h, mu, M), n);
}

void kx_parabolic_mean_from_time_strided(const double *t, const double *h, const double *mu,
        double *M, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(6, OPERANDS(t, h, mu, M), n, strides);
}

double kx_parabolic_time_from_mean(double M, double h, double mu) {
    double t;
    contiguous(7, OPERANDS(&M, &h, &mu, &t), 1);
    return t;
}

void kx_parabolic_time_from_mean_batch(const double *M, const double *h, const double *mu,
        double *t, ptrdiff_t n) {
    contiguous(7, OPERANDS(M, h, mu, t), n);
}

void kx_parabolic_time_from_mean_strided(const double *M, const double *h, const double *mu,
        double *t, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(7, OPERANDS(M, h, mu, t), n, strides);
}

double kx_parabolic_radius(double D, double q) {
    double r;
    contiguous(8, OPERANDS(&D, &q, &r), 1);
    return r;
}

void kx_parabolic_radius_batch(const double *D, const double *q, double *r, ptrdiff_t n) {
    contiguous(8, OPERANDS(D, q, r), n);
}

void kx_parabolic_radius_strided(const double *D, const double *q, double *r, ptrdiff_t n,
        const ptrdiff_t *strides) {
    strided(8, OPERANDS(D, q, r), n, strides);
}

double kx_hyperbolic_anomaly_from_mean(double M, double e) {
    double F;
    contiguous(9, OPERANDS(&M, &e, &F), 1);
    return F;
}

void kx_hyperbolic_anomaly_from_mean_batch(const double *M, const double *e, double *F,
        ptrdiff_t n) {
    contiguous(9, OPERANDS(M, e, F), n);
}

void kx_hyperbolic_anomaly_from_mean_strided(const double *M, const double *e, double *F,
        ptrdiff_t n, const ptrdiff_t *strides) {
    strided(9, OPERANDS(M, e, F), n, strides);
}

double kx_hyperbolic_mean_from_anomaly(double F, double e) {
    double M;
    contiguous(10, OPERANDS(&F, &e, &M), 1);
    return M;
}

void kx_hyperbolic_mean_from_anomaly_batch(const double *F, const double *e, double *M,
        ptrdiff_t n) {
    contiguous(10, OPERANDS(F, e, M), n);
}

void kx_hyperbolic_mean_from_anomaly_strided(const double *F, const double *e, double *M,
        ptrdiff_t n, const ptrdiff_t *strides) {
    strided(10, OPERANDS(F, e, M), n, strides);
}

double kx_hyperbolic_true_from_anomaly(double F, double e) {
    double nu;
    contiguous(11, OPERANDS(&F, &e, &nu), 1);
    return nu;
}

void kx_hyperbolic_true_from_anomaly_batch(const double *F, const double *e, double *nu,
        ptrdiff_t n) {
    contiguous(11, OPERANDS(F, e, nu), n);
}

void kx_hyperbolic_true_from_anomaly_strided(const double *F, const double *e, double *nu,
        ptrdiff_t n, const ptrdiff_t *strides) {
    strided(11, OPERANDS(F, e, nu), n, strides);
}

double kx_hyperbolic_anomaly_from_true(double nu, double e) {
    double F;
    contiguous(12, OPERANDS(&nu, &e, &F), 1);
    return F;
}

void kx_hyperbolic_anomaly_from_true_batch(const double *nu, const double *e, double *F,
        ptrdiff_t n) {
    contiguous(12, OPERANDS(nu, e, F), n);
}

void kx_hyperbolic_anomaly_from_true_strided(const double *nu, const double *e, double *F,
        ptrdiff_t n, const ptrdiff_t *strides) {
    strided(12, OPERANDS(nu, e, F), n, strides);
}

double kx_hyperbolic_true_from_mean(double M, double e) {
    double nu;
    contiguous(13, OPERANDS(&M, &e, &nu), 1);
    return nu;
}

void kx_hyperbolic_true_from_mean_batch(const double *M, const double *e, double *nu, ptrdiff_t n) {
    contiguous(13, OPERANDS(M, e, nu), n);
}

void kx_hyperbolic_true_from_mean_strided(const double *M, const double *e, double *nu, ptrdiff_t n,
        const ptrdiff_t *strides) {
    strided(13, OPERANDS(M, e, nu), n, strides);
}

double kx_hyperbolic_mean_from_true(double nu, double e) {
    double M;
    contiguous(14, OPERANDS(&nu, &e, &M), 1);
    return M;
}

void kx_hyperbolic_mean_from_true_batch(const double *nu, const double *e, double *M, ptrdiff_t n) {
    contiguous(14, OPERANDS(nu, e, M), n);
}

void kx_hyperbolic_mean_from_true_strided(const double *nu, const double *e, double *M, ptrdiff_t n,
        const ptrdiff_t *strides) {
    strided(14, OPERANDS(nu, e, M), n, strides);
}

double kx_hyperbolic_mean_from_time(double t, double h, double e, double mu) {
    double M;
    contiguous(15, OPERANDS(&t, &h, &e, &mu, &M), 1);
    return M;
}

void kx_hyperbolic_mean_from_time_batch(const double *t, const double *h, const double *e,
        const double *mu, double *M, ptrdiff_t n) {
    contiguous(15, OPERANDS(t, h, e, mu, M), n);
}

void kx_hyperbolic_mean_from_time_strided(const double *t, const double *h, const double *e,
        const double *mu, double *M, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(15, OPERANDS(t, h, e, mu, M), n, strides);
}

double kx_hyperbolic_time_from_mean(double M, double h, double e, double mu) {
    double t;
    contiguous(16, OPERANDS(&M, &h, &e, &mu, &t), 1);
    return t;
}

void kx_hyperbolic_time_from_mean_batch(const double *M, const double *h, const double *e,
        const double *mu, double *t, ptrdiff_t n) {
    contiguous(16, OPERANDS(M, h, e, mu, t), n);
}

void kx_hyperbolic_time_from_mean_strided(const double *M, const double *h, const double *e,
        const double *mu, double *t, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(16, OPERANDS(M, h, e, mu, t), n, strides);
}

double kx_hyperbolic_radius(double F, double a, double e) {
    double r;
    contiguous(17, OPERANDS(&F, &a, &e, &r), 1);
    return r;
}

void kx_hyperbolic_radius_batch(const double *F, const double *a, const double *e, double *r,
        ptrdiff_t n) {
    contiguous(17, OPERANDS(F, a, e, r), n);
}

void kx_hyperbolic_radius_strided(const double *F, const double *a, const double *e, double *r,
        ptrdiff_t n, const ptrdiff_t *strides) {
    strided(17, OPERANDS(F, a, e, r), n, strides);
}

double kx_elliptic_anomaly_from_mean(double M, double e) {
    double E;
    contiguous(18, OPERANDS(&M, &e, &E), 1);
    return E;
}

void kx_elliptic_anomaly_from_mean_batch(const double *M, const double *e, double *E, ptrdiff_t n) {
    contiguous(18, OPERANDS(M, e, E), n);
}

void kx_elliptic_anomaly_from_mean_strided(const double *M, const double *e, double *E, ptrdiff_t n,
        const ptrdiff_t *strides) {
    strided(18, OPERANDS(M, e, E), n, strides);
}

double kx_elliptic_mean_from_anomaly(double E, double e) {
    double M;
    contiguous(19, OPERANDS(&E, &e, &M), 1);
    return M;
}

void kx_elliptic_mean_from_anomaly_batch(const double *E, const double *e, double *M, ptrdiff_t n) {
    contiguous(19, OPERANDS(E, e, M), n);
}

void kx_elliptic_mean_from_anomaly_strided(const double *E, const double *e, double *M, ptrdiff_t n,
        const ptrdiff_t *strides) {
    strided(19, OPERANDS(E, e, M), n, strides);
}

double kx_elliptic_true_from_anomaly(double E, double e) {
    double nu;
    contiguous(20, OPERANDS(&E, &e, &nu), 1);
    return nu;
}

void kx_elliptic_true_from_anomaly_batch(const double *E, const double *e, double *nu,
        ptrdiff_t n) {
    contiguous(20, OPERANDS(E, e, nu), n);
}

void kx_elliptic_true_from_anomaly_strided(const double *E, const double *e, double *nu,
        ptrdiff_t n, const ptrdiff_t *strides) {
    strided(20, OPERANDS(E, e, nu), n, strides);
}

double kx_elliptic_anomaly_from_true(double nu, double e) {
    double E;
    contiguous(21, OPERANDS(&nu, &e, &E), 1);
    return E;
}

void kx_elliptic_anomaly_from_true_batch(const double *nu, const double *e, double *E,
        ptrdiff_t n) {
    contiguous(21, OPERANDS(nu, e, E), n);
}

void kx_elliptic_anomaly_from_true_strided(const double *nu, const double *e, double *E,
        ptrdiff_t n, const ptrdiff_t *strides) {
    strided(21, OPERANDS(nu, e, E), n, strides);
}

double kx_elliptic_true_from_mean(double M, double e) {
    double nu;
    contiguous(22, OPERANDS(&M, &e, &nu), 1);
    return nu;
}

void kx_elliptic_true_from_mean_batch(const double *M, const double *e, double *nu, ptrdiff_t n) {
    contiguous(22, OPERANDS(M, e, nu), n);
}

void kx_elliptic_true_from_mean_strided(const double *M, const double *e, double *nu, ptrdiff_t n,
        const ptrdiff_t *strides) {
    strided(22, OPERANDS(M, e, nu), n, strides);
}

double kx_elliptic_mean_from_true(double nu, double e) {
    double M;
    contiguous(23, OPERANDS(&nu, &e, &M), 1);
    return M;
}

void kx_elliptic_mean_from_true_batch(const double *nu, const double *e, double *M, ptrdiff_t n) {
    contiguous(23, OPERANDS(nu, e, M), n);
}

void kx_elliptic_mean_from_true_strided(const double *nu, const double *e, double *M, ptrdiff_t n,
        const ptrdiff_t *strides) {
    strided(23, OPERANDS(nu, e, M), n, strides);
}

double kx_elliptic_mean_from_time(double t, double h, double e, double mu) {
    double M;
    contiguous(24, OPERANDS(&t, &h, &e, &mu, &M), 1);
    return M;
}

void kx_elliptic_mean_from_time_batch(const double *t, const double *h, const double *e,
        const double *mu, double *M, ptrdiff_t n) {
    contiguous(24, OPERANDS(t, h, e, mu, M), n);
}

void kx_elliptic_mean_from_time_strided(const double *t, const double *h, const double *e,
        const double *mu, double *M, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(24, OPERANDS(t, h, e, mu, M), n, strides);
}

double kx_elliptic_time_from_mean(double M, double h, double e, double mu) {
    double t;
    contiguous(25, OPERANDS(&M, &h, &e, &mu, &t), 1);
    return t;
}

void kx_elliptic_time_from_mean_batch(const double *M, const double *h, const double *e,
        const double *mu, double *t, ptrdiff_t n) {
    contiguous(25, OPERANDS(M, h, e, mu, t), n);
}

void kx_elliptic_time_from_mean_strided(const double *M, const double *h, const double *e,
        const double *mu, double *t, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(25, OPERANDS(M, h, e, mu, t), n, strides);
}

double kx_elliptic_radius(double E, double a, double e) {
    double r;
    contiguous(26, OPERANDS(&E, &a, &e, &r), 1);
    return r;
}

void kx_elliptic_radius_batch(const double *E, const double *a, const double *e, double *r,
        ptrdiff_t n) {
    contiguous(26, OPERANDS(E, a, e, r), n);
}

void kx_elliptic_radius_strided(const double *E, const double *a, const double *e, double *r,
        ptrdiff_t n, const ptrdiff_t *strides) {
    strided(26, OPERANDS(E, a, e, r), n, strides);
}

void kx_position(double t, double q, double e, double mu, double *radius, double *true_anomaly) {
    contiguous(27, OPERANDS(&t, &q, &e, &mu, radius, true_anomaly), 1);
}

void kx_position_batch(const double *t, const double *q, const double *e, const double *mu,
        double *radius, double *true_anomaly, ptrdiff_t n) {
    contiguous(27, OPERANDS(t, q, e, mu, radius, true_anomaly), n);
}

void kx_position_strided(const double *t, const double *q, const double *e, const double *mu,
        double *radius, double *true_anomaly, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(27, OPERANDS(t, q, e, mu, radius, true_anomaly), n, strides);
}

double kx_radius_from_true(double nu, double q, double e) {
    double r;
    contiguous(28, OPERANDS(&nu, &q, &e, &r), 1);
    return r;
}

void kx_radius_from_true_batch(const double *nu, const double *q, const double *e, double *r,
        ptrdiff_t n) {
    contiguous(28, OPERANDS(nu, q, e, r), n);
}

void kx_radius_from_true_strided(const double *nu, const double *q, const double *e, double *r,
        ptrdiff_t n, const ptrdiff_t *strides) {
    strided(28, OPERANDS(nu, q, e, r), n, strides);
}

double kx_time_from_true(double nu, double q, double e, double mu) {
    double t;
    contiguous(29, OPERANDS(&nu, &q, &e, &mu, &t), 1);
    return t;
}

void kx_time_from_true_batch(const double *nu, const double *q, const double *e, const double *mu,
        double *t, ptrdiff_t n) {
    contiguous(29, OPERANDS(nu, q, e, mu, t), n);
}

void kx_time_from_true_strided(const double *nu, const double *q, const double *e, const double *mu,
        double *t, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(29, OPERANDS(nu, q, e, mu, t), n, strides);
}

double kx_time_from_radius(double r, double q, double e, double mu) {
    double t;
    contiguous(30, OPERANDS(&r, &q, &e, &mu, &t), 1);
    return t;
}

void kx_time_from_radius_batch(const double *r, const double *q, const double *e, const double *mu,
        double *t, ptrdiff_t n) {
    contiguous(30, OPERANDS(r, q, e, mu, t), n);
}

void kx_time_from_radius_strided(const double *r, const double *q, const double *e,
        const double *mu, double *t, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(30, OPERANDS(r, q, e, mu, t), n, strides);
}

void kx_state_from_elements(double t, double q, double e, double inc, double node, double argp,
        double mu, double *r, double *v) {
    contiguous(31, OPERANDS(&t, &q, &e, &inc, &node, &argp, &mu, r, v), 1);
}

void kx_state_from_elements_batch(const double *t, const double *q, const double *e,
        const double *inc, const double *node, const double *argp, const double *mu, double *r,
        double *v, ptrdiff_t n) {
    contiguous(31, OPERANDS(t, q, e, inc, node, argp, mu, r, v), n);
}

void kx_state_from_elements_strided(const double *t, const double *q, const double *e,
        const double *inc, const double *node, const double *argp, const double *mu, double *r,
        double *v, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(31, OPERANDS(t, q, e, inc, node, argp, mu, r, v), n, strides);
}

void kx_elements_from_state(const double *r, const double *v, double mu, double *t, double *q,
        double *e, double *inc, double *node, double *argp) {
    contiguous(32, OPERANDS(r, v, &mu, t, q, e, inc, node, argp), 1);
}

void kx_elements_from_state_batch(const double *r, const double *v, const double *mu, double *t,
        double *q, double *e, double *inc, double *node, double *argp, ptrdiff_t n) {
    contiguous(32, OPERANDS(r, v, mu, t, q, e, inc, node, argp), n);
}

void kx_elements_from_state_strided(const double *r, const double *v, const double *mu, double *t,
        double *q, double *e, double *inc, double *node, double *argp, ptrdiff_t n,
        const ptrdiff_t *strides) {
    strided(32, OPERANDS(r, v, mu, t, q, e, inc, node, argp), n, strides);
}

void kx_propagate(const double *r, const double *v, double dt, double mu, double *r_out,
        double *v_out) {
    contiguous(33, OPERANDS(r, v, &dt, &mu, r_out, v_out), 1);
}

void kx_propagate_batch(const double *r, const double *v, const double *dt, const double *mu,
        double *r_out, double *v_out, ptrdiff_t n) {
    contiguous(33, OPERANDS(r, v, dt, mu, r_out, v_out), n);
}

void kx_propagate_strided(const double *r, const double *v, const double *dt, const double *mu,
        double *r_out, double *v_out, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(33, OPERANDS(r, v, dt, mu, r_out, v_out), n, strides);
}

void kx_propagate_with_stm(const double *r, const double *v, double dt, double mu, double *r_out,
        double *v_out, double *stm) {
    contiguous(34, OPERANDS(r, v, &dt, &mu, r_out, v_out, stm), 1);
}

void kx_propagate_with_stm_batch(const double *r, const double *v, const double *dt,
        const double *mu, double *r_out, double *v_out, double *stm, ptrdiff_t n) {
    contiguous(34, OPERANDS(r, v, dt, mu, r_out, v_out, stm), n);
}

void kx_propagate_with_stm_strided(const double *r, const double *v, const double *dt,
        const double *mu, double *r_out, double *v_out, double *stm, ptrdiff_t n,
        const ptrdiff_t *strides) {
    strided(34, OPERANDS(r, v, dt, mu, r_out, v_out, stm), n, strides);
}

double kx_mean_from_time(double t, double q, double e, double mu) {
    double M;
    contiguous(35, OPERANDS(&t, &q, &e, &mu, &M), 1);
    return M;
}

void kx_mean_from_time_batch(const double *t, const double *q, const double *e, const double *mu,
        double *M, ptrdiff_t n) {
    contiguous(35, OPERANDS(t, q, e, mu, M), n);
}

void kx_mean_from_time_strided(const double *t, const double *q, const double *e, const double *mu,
        double *M, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(35, OPERANDS(t, q, e, mu, M), n, strides);
}

double kx_time_from_mean(double M, double q, double e, double mu) {
    double t;
    contiguous(36, OPERANDS(&M, &q, &e, &mu, &t), 1);
    return t;
}

void kx_time_from_mean_batch(const double *M, const double *q, const double *e, const double *mu,
        double *t, ptrdiff_t n) {
    contiguous(36, OPERANDS(M, q, e, mu, t), n);
}

void kx_time_from_mean_strided(const double *M, const double *q, const double *e, const double *mu,
        double *t, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(36, OPERANDS(M, q, e, mu, t), n, strides);
}

void kx_state_in_plane(double t, double q, double e, double mu, double *x, double *y, double *vx,
        double *vy) {
    contiguous(37, OPERANDS(&t, &q, &e, &mu, x, y, vx, vy), 1);
}

void kx_state_in_plane_batch(const double *t, const double *q, const double *e, const double *mu,
        double *x, double *y, double *vx, double *vy, ptrdiff_t n) {
    contiguous(37, OPERANDS(t, q, e, mu, x, y, vx, vy), n);
}

void kx_state_in_plane_strided(const double *t, const double *q, const double *e, const double *mu,
        double *x, double *y, double *vx, double *vy, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(37, OPERANDS(t, q, e, mu, x, y, vx, vy), n, strides);
}

void kx_state_with_jacobian(double t, double q, double e, double inc, double node, double argp,
        double mu, double *r, double *v, double *jacobian) {
    contiguous(38, OPERANDS(&t, &q, &e, &inc, &node, &argp, &mu, r, v, jacobian), 1);
}

void kx_state_with_jacobian_batch(const double *t, const double *q, const double *e,
        const double *inc, const double *node, const double *argp, const double *mu, double *r,
        double *v, double *jacobian, ptrdiff_t n) {
    contiguous(38, OPERANDS(t, q, e, inc, node, argp, mu, r, v, jacobian), n);
}

void kx_state_with_jacobian_strided(const double *t, const double *q, const double *e,
        const double *inc, const double *node, const double *argp, const double *mu, double *r,
        double *v, double *jacobian, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(38, OPERANDS(t, q, e, inc, node, argp, mu, r, v, jacobian), n, strides);
}

void kx_propagate_dust(const double *r, const double *v, double dt, double mu, double beta,
        double *r_out, double *v_out) {
    contiguous(39, OPERANDS(r, v, &dt, &mu, &beta, r_out, v_out), 1);
}

void kx_propagate_dust_batch(const double *r, const double *v, const double *dt, const double *mu,
        const double *beta, double *r_out, double *v_out, ptrdiff_t n) {
    contiguous(39, OPERANDS(r, v, dt, mu, beta, r_out, v_out), n);
}

void kx_propagate_dust_strided(const double *r, const double *v, const double *dt, const double *mu,
        const double *beta, double *r_out, double *v_out, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(39, OPERANDS(r, v, dt, mu, beta, r_out, v_out), n, strides);
}

void kx_lambert(const double *r1, const double *r2, double dt, double mu, double turns,
        double prograde, double long_period, const double *pole, double *v1, double *v2) {
    contiguous(40, OPERANDS(r1, r2, &dt, &mu, &turns, &prograde, &long_period, pole, v1, v2), 1);
}

void kx_lambert_batch(const double *r1, const double *r2, const double *dt, const double *mu,
        const double *turns, const double *prograde, const double *long_period, const double *pole,
        double *v1, double *v2, ptrdiff_t n) {
    contiguous(40, OPERANDS(r1, r2, dt, mu, turns, prograde, long_period, pole, v1, v2), n);
}

void kx_lambert_strided(const double *r1, const double *r2, const double *dt, const double *mu,
        const double *turns, const double *prograde, const double *long_period, const double *pole,
        double *v1, double *v2, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(40, OPERANDS(r1, r2, dt, mu, turns, prograde, long_period, pole, v1, v2), n, strides);
}

double kx_lambert_least_time(const double *r1, const double *r2, double mu, double turns,
        double prograde, const double *pole) {
    double dt;
    contiguous(41, OPERANDS(r1, r2, &mu, &turns, &prograde, pole, &dt), 1);
    return dt;
}

void kx_lambert_least_time_batch(const double *r1, const double *r2, const double *mu,
        const double *turns, const double *prograde, const double *pole, double *dt, ptrdiff_t n) {
    contiguous(41, OPERANDS(r1, r2, mu, turns, prograde, pole, dt), n);
}

void kx_lambert_least_time_strided(const double *r1, const double *r2, const double *mu,
        const double *turns, const double *prograde, const double *pole, double *dt, ptrdiff_t n,
        const ptrdiff_t *strides) {
    strided(41, OPERANDS(r1, r2, mu, turns, prograde, pole, dt), n, strides);
}

void kx_flyby(const double *incoming, const double *outgoing, double mu, double *q, double *burn) {
    contiguous(42, OPERANDS(incoming, outgoing, &mu, q, burn), 1);
}

void kx_flyby_batch(const double *incoming, const double *outgoing, const double *mu, double *q,
        double *burn, ptrdiff_t n) {
    contiguous(42, OPERANDS(incoming, outgoing, mu, q, burn), n);
}

void kx_flyby_strided(const double *incoming, const double *outgoing, const double *mu, double *q,
        double *burn, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(42, OPERANDS(incoming, outgoing, mu, q, burn), n, strides);
}

double kx_sphere_of_influence(double a, double mu, double mu_primary) {
    double radius;
    contiguous(43, OPERANDS(&a, &mu, &mu_primary, &radius), 1);
    return radius;
}

void kx_sphere_of_influence_batch(const double *a, const double *mu, const double *mu_primary,
        double *radius, ptrdiff_t n) {
    contiguous(43, OPERANDS(a, mu, mu_primary, radius), n);
}

void kx_sphere_of_influence_strided(const double *a, const double *mu, const double *mu_primary,
        double *radius, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(43, OPERANDS(a, mu, mu_primary, radius), n, strides);
}

void kx_moid(double q1, double e1, double inc1, double node1, double argp1, double q2, double e2,
        double inc2, double node2, double argp2, double *distance, double *nu1, double *nu2) {
    contiguous(44, OPERANDS(&q1, &e1, &inc1, &node1, &argp1, &q2, &e2, &inc2, &node2, &argp2,
               distance, nu1, nu2), 1);
}

void kx_moid_batch(const double *q1, const double *e1, const double *inc1, const double *node1,
        const double *argp1, const double *q2, const double *e2, const double *inc2,
        const double *node2, const double *argp2, double *distance, double *nu1, double *nu2,
        ptrdiff_t n) {
    contiguous(44, OPERANDS(q1, e1, inc1, node1, argp1, q2, e2, inc2, node2, argp2, distance, nu1,
               nu2), n);
}

void kx_moid_strided(const double *q1, const double *e1, const double *inc1, const double *node1,
        const double *argp1, const double *q2, const double *e2, const double *inc2,
        const double *node2, const double *argp2, double *distance, double *nu1, double *nu2,
        ptrdiff_t n, const ptrdiff_t *strides) {
    strided(44, OPERANDS(q1, e1, inc1, node1, argp1, q2, e2, inc2, node2, argp2, distance, nu1,
            nu2), n, strides);
}

void kx_closest_approach(const double *r1, const double *v1, const double *r2, const double *v2,
        double dt, double mu, double *t, double *distance) {
    contiguous(45, OPERANDS(r1, v1, r2, v2, &dt, &mu, t, distance), 1);
}

void kx_closest_approach_batch(const double *r1, const double *v1, const double *r2,
        const double *v2, const double *dt, const double *mu, double *t, double *distance,
        ptrdiff_t n) {
    contiguous(45, OPERANDS(r1, v1, r2, v2, dt, mu, t, distance), n);
}

void kx_closest_approach_strided(const double *r1, const double *v1, const double *r2,
        const double *v2, const double *dt, const double *mu, double *t, double *distance,
        ptrdiff_t n, const ptrdiff_t *strides) {
    strided(45, OPERANDS(r1, v1, r2, v2, dt, mu, t, distance), n, strides);
}

double kx_time_to_distance(const double *r1, const double *v1, const double *r2, const double *v2,
        double distance, double dt, double mu) {
    double t;
    contiguous(46, OPERANDS(r1, v1, r2, v2, &distance, &dt, &mu, &t), 1);
    return t;
}

void kx_time_to_distance_batch(const double *r1, const double *v1, const double *r2,
        const double *v2, const double *distance, const double *dt, const double *mu, double *t,
        ptrdiff_t n) {
    contiguous(46, OPERANDS(r1, v1, r2, v2, distance, dt, mu, t), n);
}

void kx_time_to_distance_strided(const double *r1, const double *v1, const double *r2,
        const double *v2, const double *distance, const double *dt, const double *mu, double *t,
        ptrdiff_t n, const ptrdiff_t *strides) {
    strided(46, OPERANDS(r1, v1, r2, v2, distance, dt, mu, t), n, strides);
}

void kx_lambert_with_jacobian(const double *r1, const double *r2, double dt, double mu,
        double turns, double prograde, double long_period, const double *pole, double *v1,
        double *v2, double *jacobian, double *dv1_dt, double *dv2_dt) {
    contiguous(47, OPERANDS(r1, r2, &dt, &mu, &turns, &prograde, &long_period, pole, v1, v2,
               jacobian, dv1_dt, dv2_dt), 1);
}

void kx_lambert_with_jacobian_batch(const double *r1, const double *r2, const double *dt,
        const double *mu, const double *turns, const double *prograde, const double *long_period,
        const double *pole, double *v1, double *v2, double *jacobian, double *dv1_dt,
        double *dv2_dt, ptrdiff_t n) {
    contiguous(47, OPERANDS(r1, r2, dt, mu, turns, prograde, long_period, pole, v1, v2, jacobian,
               dv1_dt, dv2_dt), n);
}

void kx_lambert_with_jacobian_strided(const double *r1, const double *r2, const double *dt,
        const double *mu, const double *turns, const double *prograde, const double *long_period,
        const double *pole, double *v1, double *v2, double *jacobian, double *dv1_dt,
        double *dv2_dt, ptrdiff_t n, const ptrdiff_t *strides) {
    strided(47, OPERANDS(r1, r2, dt, mu, turns, prograde, long_period, pole, v1, v2, jacobian,
            dv1_dt, dv2_dt), n, strides);
}
/* to here. */
