/* An integrator's drift in C, by the linked library and by REBOUND. A particle is `width` doubles,
   which start with x, y, z, vx, vy and vz. */
#include <libkepler_ext.h>

typedef void (*Drift)(double *particle, double mu, double dt, void *simulation);

void by_rebound(double *p, int n, int width, double *dt, int steps, Drift drift, void *simulation) {
    while (steps--) {
        for (int i = 0; i < n; i++) drift(p + i * width, 1, dt[i], simulation);
    }
}

void by_rows(double *p, int n, int width, double *dt, int steps) {
    while (steps--) {
        for (int i = 0; i < n; i++) {
            double *r = p + i * width;
            kx_propagate(r, r + 3, dt[i], 1, r, r + 3);
        }
    }
}

void by_strides(double *p, int n, int width, double *dt, int steps) {
    const double mu = 1;
    const ptrdiff_t row = 8 * width, strides[] = {row, row, 8, 0, row, row, 8, 8, 8, 8};
    while (steps--) kx_propagate_strided(p, p + 3, dt, &mu, p, p + 3, n, strides);
}

void by_batch(double *r, double *v, double *dt, double *mu, int n, int steps) {
    while (steps--) kx_propagate_batch(r, v, dt, mu, r, v, n);
}
