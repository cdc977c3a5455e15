/* The four outer planets, by Wisdom and Holman's method with compensated sums.

       cc -O2 outer_planets.c $(kepler-ext-config --cflags --libs) -lm
       ./a.out YEARS DAYS_A_STEP

   prints the time in years and the relative error of the energy, a thousand times. Do not build it
   with -Ofast, which would optimise the compensation away.

   Positions are from the Sun, and velocities from the barycentre: the "democratic heliocentric"
   coordinates of Duncan, Levison and Lee (1998). The state is that of 1994 September 5, from
   Hairer, Lubich and Wanner, Geometric Numerical Integration, in au, days and solar masses. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <libkepler_ext.h>

enum { N = 4, ALL = 3 * N };
static const double G = 2.95912208286e-4, SUN = 1.00000597682; /* with the inner planets */
static const double mass[N] = {9.54786104043e-4, 2.85583733151e-4,
                               4.37273164546e-5, 5.17759138449e-5};

/* Three components for each planet, and what rounding has so far dropped from each. */
typedef struct { double sum[ALL], lost[ALL]; } Sums;

static Sums r = {{-3.5023653, -3.8169847, -1.5507963, 9.0755314, -3.0458353, -1.6483708,
                  8.3101420, -16.2901086, -7.2521278, 11.4707666, -25.7294829, -10.8169456}, {0}};
static Sums v = {{0.00565429, -0.00412490, -0.00190589, 0.00168318, 0.00483525, 0.00192462,
                  0.00354178, 0.00137102, 0.00055029, 0.00288930, 0.00114527, 0.00039677}, {0}};

static void add(Sums *x, const double change[ALL]) {
    for (int k = 0; k < ALL; k++) {
        double before = x->sum[k], step = change[k] + x->lost[k];
        x->sum[k] += step;
        x->lost[k] = step - (x->sum[k] - before);
    }
}

static double momentum(int axis) {
    double total = 0;
    for (int i = 0; i < N; i++) total += mass[i] * v.sum[3 * i + axis];
    return total;
}

static double distance(const double *a, const double *b) {
    double x = a[0] - b[0], y = a[1] - b[1], z = a[2] - b[2];
    return sqrt(x * x + y * y + z * z);
}

/* Each planet follows its own conic about the Sun. */
static void drift(double dt) {
    double dts[N], mu[N], dr[ALL], dv[ALL];
    for (int i = 0; i < N; i++) dts[i] = dt, mu[i] = G * SUN;
    kx_propagate_increments_batch(r.sum, v.sum, dts, mu, dr, dv, N);
    for (int i = 0; i < N; i++) {
        if (kx_failed(dr[3 * i])) fprintf(stderr, "planet %d has no orbit\n", i), exit(1);
    }
    add(&r, dr);
    add(&v, dv);
}

/* The planets pull on each other, and the Sun recoils. The two may come in either order. */
static void kick(double dt) {
    double dr[ALL], dv[ALL] = {0};
    for (int i = 0; i < N; i++) {
        for (int j = 0; j < i; j++) {
            double d = distance(r.sum + 3 * i, r.sum + 3 * j), pull = G * dt / (d * d * d);
            for (int k = 0; k < 3; k++) {
                double toward_j = pull * (r.sum[3 * j + k] - r.sum[3 * i + k]);
                dv[3 * i + k] += mass[j] * toward_j;
                dv[3 * j + k] -= mass[i] * toward_j;
            }
        }
    }
    for (int k = 0; k < ALL; k++) dr[k] = k < 3 ? dt * momentum(k) / SUN : dr[k - 3];
    add(&r, dr);
    add(&v, dv);
}

static double energy(void) {
    const double origin[3] = {0};
    double total = 0;
    for (int k = 0; k < 3; k++) total += momentum(k) * momentum(k) / (2 * SUN);
    for (int i = 0; i < N; i++) {
        double speed = distance(v.sum + 3 * i, origin);
        total += mass[i] * (speed * speed / 2 - G * SUN / distance(r.sum + 3 * i, origin));
        for (int j = 0; j < i; j++) {
            total -= G * mass[i] * mass[j] / distance(r.sum + 3 * i, r.sum + 3 * j);
        }
    }
    return total;
}

int main(int count, char **words) {
    double years = count == 3 ? atof(words[1]) : 0, dt = count == 3 ? atof(words[2]) : 0;
    if (!(years > 0 && dt > 0)) return fprintf(stderr, "give the years, and days a step\n"), 2;
    double whole = SUN + mass[0] + mass[1] + mass[2] + mass[3];
    for (int k = 0; k < 3; k++) { /* the velocities above are from the Sun */
        double barycentre = momentum(k) / whole;
        for (int i = 0; i < N; i++) v.sum[3 * i + k] -= barycentre;
    }
    double start = energy(), steps = ceil(years * 365.25 / dt / 1000);
    for (int line = 1; line <= 1000; line++) {
        drift(dt / 2);
        for (double step = 1; step <= steps; step++) kick(dt), drift(step < steps ? dt : dt / 2);
        printf("%g %g\n", line * steps * dt / 365.25, energy() / start - 1);
    }
}
