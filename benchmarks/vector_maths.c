/* Kepler's equation as plain loops, which GCC vectorises with glibc's libmvec. They take no care
   near e = 1, and the first wants |M| <= pi. */
#include <math.h>

/* The root of f0 + f1 d + f2 d^2 / 2 + f3 d^3 / 6 + sign f2 d^4 / 24, by substitution. */
static inline double correction(double f0, double f1, double f2, double f3, double sign) {
    double d = -f0 * f1 / (f1 * f1 - f0 * f2 / 2);
    d = -f0 / (f1 + d * (f2 / 2 + d * f3 / 6));
    return -f0 / (f1 + d * (f2 / 2 + d * (f3 / 6 + d * sign * f2 / 24)));
}

/* From the cubic of Markley (1995). */
void ellipses(long n, const double *restrict M, const double *restrict e, double *restrict E) {
    for (long i = 0; i < n; i++) {
        const double pi2 = M_PI * M_PI, size = fabs(M[i]), gap = 1 - e[i];
        double fit = (3 * pi2 + 1.6 * M_PI * (M_PI - size) / (1 + e[i])) / (pi2 - 6);
        double lead = 3 * gap + fit * e[i], p = 2 * fit * lead * gap - size * size;
        double q = size * (3 * fit * lead * (lead - gap) + size * size);
        double w = cbrt(q + sqrt(p * p * p + q * q));
        w *= w;
        double guess = (size + 2 * q * w / (w * (w + p) + p * p)) / lead;
        /* A cosine would be merged with the sine into a call that does not vectorise. */
        double sine = e[i] * sin(guess), cosine = e[i] * sin(M_PI_2 - guess);
        guess += correction(guess - sine - size, 1 - cosine, sine, cosine, -1);
        E[i] = copysign(guess, M[i]);
    }
}

/* From the cubic of Mikkola (1987), in s = sinh(F / 3). */
void hyperbolas(long n, const double *restrict M, const double *restrict e, double *restrict F) {
    for (long i = 0; i < n; i++) {
        const double size = fabs(M[i]), scale = 1 / (4 * e[i] + 0.5);
        double p = (e[i] - 1) * scale, q = size * scale / 2, w = cbrt(q + sqrt(p * p * p + q * q));
        w *= w;
        double s = 2 * q * w / (w * (w + p) + p * p), square = s * s;
        s *= 1 + 0.071 * square * square / (e[i] * (1 + 0.45 * square) * (1 + 4 * square));
        double guess = 3 * asinh(s), sine = e[i] * s * (4 * s * s + 3);
        double cosine = sqrt(e[i] * e[i] + sine * sine);
        guess += correction(sine - guess - size, cosine - 1, sine, cosine, 1);
        F[i] = copysign(guess, M[i]);
    }
}
