/* Two-body motion by the textbook formulas, in quadruple precision. quad.py calls it.

   Each function maps the numbers of one row, x, to its results, y. */
#include <float.h>
#include <math.h>

#if LDBL_MANT_DIG == 113
typedef long double Quad;
#define Q(function) function##l
#else
#include <quadmath.h>
typedef __float128 Quad;
#define Q(function) function##q
#endif

#define PI (4 * Q(atan)(1))
#define EACH(k) for (int k = 0; k < 3; k++)

static Quad dot(const Quad *a, const Quad *b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
static Quad norm(const Quad *a) { return Q(sqrt)(dot(a, a)); }

static void cross(const Quad *a, const Quad *b, Quad *c) {
    EACH(k) c[k] = a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3];
}

/* The root of a rising function in (low, high), by Newton's method inside a bracket. It starts
   from the last root, which serves well for a row that has only been nudged. NaN counts as high. */
typedef Quad Rising(Quad x, const Quad *given, Quad *slope);

static Quad root(Rising *f, const Quad *given, Quad low, Quad high, Quad *last) {
    Quad x = low < *last && *last < high ? *last : (low + high) / 2, slope, before = INFINITY;
    for (int k = 0; k < 600; k++) {
        Quad miss = f(x, given, &slope), step = miss / slope, size = Q(fabs)(step);
        *(miss < 0 ? &low : &high) = x;
        if (miss == 0) return *last = x;
        if (size < 1e-20 * Q(fabs)(x) && size < 1e-12 * (1 + x)) return *last = x - step;
        if (high - low < 1e-32 * Q(fabs)(x)) return *last = x;
        if (low < x - step && x - step < high && size < before / 2) {
            x -= step, before = size;
        } else {
            x = low > 0 && high > 4 * low ? Q(sqrt)(low * high) : (low + high) / 2;
            before = INFINITY;
        }
    }
    return NAN;
}

/* u[k] is the universal function U_k of the anomaly s, where beta is mu / a. */
static void universal(Quad s, Quad beta, Quad u[4]) {
    Quad z = beta * s * s, w = Q(sqrt)(Q(fabs)(beta)), term = s * s / 2;
    if (Q(fabs)(z) > 0.01) {
        Quad half = beta > 0 ? Q(sin)(w * s / 2) : Q(sinh)(w * s / 2);
        u[1] = (beta > 0 ? Q(sin)(w * s) : Q(sinh)(w * s)) / w;
        u[2] = 2 * half * half / Q(fabs)(beta), u[3] = (s - u[1]) / beta;
    } else {
        u[2] = u[3] = 0;
        for (int n = 3; n < 23; n += 2) {
            u[2] += term, u[3] += term * s / n;
            term *= -z / (n * (n + 1));
        }
        u[1] = s - beta * u[3];
    }
    u[0] = 1 - beta * u[2];
}

static Quad too_late(Quad s, const Quad *given, Quad *radius) {
    Quad r = given[0], climb = given[1], beta = given[2], mu = given[3], u[4];
    universal(s, beta, u);
    *radius = r * u[0] + climb * u[1] + mu * u[2];
    return r * u[1] + climb * u[2] + mu * u[3] - given[4];
}

static Quad anomaly_after(Quad dt, Quad r, Quad climb, Quad beta, Quad mu) {
    static Quad last;
    Quad way = dt < 0 ? -1 : 1, given[] = {r, way * climb, beta, mu, way * dt};
    return dt == 0 ? 0 : way * root(too_late, given, way * dt / r * 1e-60, way * dt / r * 1e60, &last);
}

/* r, v, dt, mu, beta to the changes of r and v. */
void increments(const Quad *x, Quad *y) {
    const Quad *r = x, *v = x + 3;
    Quad mu = x[7] * (1 - x[8]), size = norm(r), beta = 2 * mu / size - dot(v, v), u[4];
    universal(anomaly_after(x[6], size, dot(r, v), beta, mu), beta, u);
    EACH(k) y[k] = -mu * u[2] / size * r[k] + (size * u[1] + dot(r, v) * u[2]) * v[k];
    Quad end = norm((Quad[]){r[0] + y[0], r[1] + y[1], r[2] + y[2]});
    EACH(k) y[3 + k] = -mu / end * (u[1] / size * r[k] + u[2] * v[k]);
}

void propagate(const Quad *x, Quad *y) {
    increments(x, y);
    for (int k = 0; k < 6; k++) y[k] += x[k];
}

/* r, v, dt, mu, the observer and c, to the offset, the velocity and the delay. By Newton's method
   within a bracket. */
void observe(const Quad *x, Quad *y) {
    Quad step[9] = {0}, c = x[11], low = 0, high = -1, delay = 0;
    for (int k = 0; k < 8; k++) step[k] = x[k];
    for (int tries = 0; tries < 200; tries++) {
        step[6] = x[6] - delay;
        propagate(step, y);
        EACH(k) y[k] -= x[8 + k];
        y[6] = delay;
        Quad far = norm(y), change = (far - c * delay) / (c + dot(y, y + 3) / far);
        if (!(Q(fabs)(change) > 1e-29 * delay) || (high > 0 && high - low < 1e-29 * high)) break;
        *(change > 0 ? &low : &high) = delay;
        delay += change;
        if (high > 0 && !(low < delay && delay < high && tries % 8 < 7)) delay = (low + high) / 2;
    }
}

/* One of M, the anomaly, nu, r and t, which of them that is, q, h, a, e, mu, to all five.
   Only one of q, h and a is not zero. */
void along(const Quad *x, Quad *y) {
    enum { MEAN, ANOMALY, TRUE, RADIUS, TIME };
    int given = (int)x[1];
    Quad e = x[5], mu = x[6], sign = (e < 1) - (e > 1), k = e == 1 ? 0.5 : Q(fabs)(1 - e);
    Quad q = x[2] + x[3] * x[3] / mu / (1 + e) + x[4] * k, a = q / k, s = x[0], u[4];
    Quad motion = Q(sqrt)(mu / a) / a, stretch = Q(sqrt)((1 + e) / k), turns = 0;
    if (given == TIME) s *= motion;
    if (e < 1 && given != RADIUS) turns = 2 * PI * Q(nearbyint)(s / (2 * PI)), s -= turns;
    if (given == MEAN || given == TIME) s = anomaly_after(s, k, 0, sign, 1);
    if (given == TRUE) {
        s = Q(tan)(s / 2) / stretch;
        s = 2 * (e < 1 ? Q(atan)(s) : e > 1 ? Q(atanh)(s) : s);
    } else if (given == RADIUS) {
        s = Q(sqrt)((s - q) / (2 * a * e));
        s = 2 * (e < 1 ? Q(asin)(s) : e > 1 ? Q(asinh)(s) : s);
    }
    universal(s, sign, u);
    y[MEAN] = turns + k * u[1] + u[3], y[ANOMALY] = turns + s;
    y[TRUE] = turns + Q(atan2)(k * stretch * u[1], k - u[2]);
    y[RADIUS] = q + a * e * u[2], y[TIME] = y[MEAN] / motion;
}

/* A point (x, y) of the orbit's plane, in space. `angles` are inc, node and argp. */
static void turn(Quad x, Quad y, const Quad *angles, Quad *out) {
    Quad c = Q(cos)(angles[2]), s = Q(sin)(angles[2]), line = x * c - y * s, up = x * s + y * c;
    Quad level = up * Q(cos)(angles[0]);
    c = Q(cos)(angles[1]), s = Q(sin)(angles[1]);
    out[0] = line * c - level * s, out[1] = line * s + level * c, out[2] = up * Q(sin)(angles[0]);
}

/* t, q, e, inc, node, argp, mu, and the true anomaly at t = 0, to r, v. */
void state(const Quad *x, Quad *y) {
    Quad e = x[2], p = x[1] * (1 + e), c = Q(cos)(x[7]), s = Q(sin)(x[7]), plane[6];
    Quad radius = p / (1 + e * c), speed = Q(sqrt)(x[6] / p);
    propagate((Quad[]){radius * c, radius * s, 0, -speed * s, speed * (e + c), 0, x[0], x[6], 0}, plane);
    turn(plane[0], plane[1], x + 3, y), turn(plane[3], plane[4], x + 3, y + 3);
}

/* t, q, e, mu to the four parts of a Motion. */
void motion(const Quad *x, Quad *y) {
    Quad at[6];
    state((Quad[]){x[0], x[1], x[2], 0, 0, 0, x[3], 0}, at);
    y[0] = norm(at + 3), y[2] = Q(sqrt)(x[3] * x[1] * (1 + x[2])) / norm(at);
    y[1] = y[2] * x[2] * at[1] / (x[1] * (1 + x[2])), y[3] = Q(atan2)(y[1], y[2]);
}

/* As for `state`, and then a direction, a sphere's radius and a half angle. To the angle by which
   the body is in the shadow of a light in that direction, and its latitude about it. */
void lighting(const Quad *x, Quad *y) {
    Quad at[6], across[3];
    state(x, at);
    cross(at, x + 8, across);
    y[1] = Q(atan2)(dot(at, x + 8), norm(across));
    y[0] = Q(asin)(Q(fmin)(x[11] / norm(at), 1)) + x[12] - (PI / 2 + y[1]);
}

/* r, v, mu to t, q, e, inc, node, argp; then a and the period. */
void elements(const Quad *x, Quad *y) {
    const Quad *r = x, *v = x + 3;
    Quad mu = x[6], h[3], size = norm(r), beta = 2 * mu / size - dot(v, v), u[4];
    cross(r, v, h);
    Quad p = dot(h, h) / mu, w = Q(sqrt)(Q(fabs)(beta));
    Quad e_cos = p / size - 1, e_sin = dot(r, v) * norm(h) / (mu * size), e = Q(hypot)(e_cos, e_sin);
    Quad s = beta > 0 ? Q(atan2)(dot(r, v) * w, mu - beta * size) : Q(asinh)(dot(r, v) * w / (mu * e));
    universal(s / w, beta, u);
    y[1] = p / (1 + e), y[0] = y[1] * u[1] + mu * u[3], y[2] = e;
    y[3] = Q(atan2)(Q(hypot)(h[0], h[1]), h[2]), y[4] = PI + Q(atan2)(-h[0], h[1]);
    y[5] = Q(atan2)(r[2] * norm(h), r[1] * h[0] - r[0] * h[1]) - Q(atan2)(e_sin, e_cos);
    y[5] += y[5] < 0 ? 2 * PI : 0;
    y[6] = mu / beta, y[7] = beta > 0 ? 2 * PI * mu / (beta * w) : INFINITY;
}

/* Lagrange's time in Lancaster and Blanchard's units, and Izzo's (2015) two derivatives of it. */
static Quad flight(Quad x, Quad lam, Quad turns, Quad *d1, Quad *d2) {
    Quad u = (1 - x) * (1 + x), w = Q(sqrt)(Q(fabs)(u)), y = Q(sqrt)(1 - lam * lam * u), a[4], b[4];
    universal(2 * (u > 0 ? Q(acos)(x) : Q(asinh)(w)), u > 0 ? 1 : -1, a);
    universal(2 * (u > 0 ? Q(asin)(lam * w) : Q(asinh)(lam * w)), u > 0 ? 1 : -1, b);
    Quad time = ((a[3] - b[3]) / 2 + turns * PI) / (w * w * w), cube = lam * lam * lam;
    *d1 = (3 * time * x - 2 + 2 * cube * x / y) / u;
    *d2 = (3 * time + 5 * x * *d1 + 2 * (1 - lam * lam) * cube / (y * y * y)) / u;
    return time;
}

static Quad time_slope(Quad x, const Quad *given, Quad *d2) {
    Quad d1;
    flight(x, given[0], given[1], &d1, d2);
    return d1;
}

static Quad time_missed(Quad x, const Quad *given, Quad *slope) {
    Quad d2, time = flight(x, given[0], given[1], slope, &d2);
    *slope *= given[3];
    return given[3] * (time - given[2]);
}

/* r1, r2, dt, turns, long_period to v1, v2 and the least time. mu is 1, and the way prograde. */
void lambert(const Quad *x, Quad *y) {
    static Quad last, last_quickest;
    const Quad *r1 = x, *r2 = x + 3;
    Quad n1 = norm(r1), n2 = norm(r2), chord[3], h[3], d1, d2, low = -1, high = 1e9, side = -1;
    EACH(k) chord[k] = r2[k] - r1[k];
    cross(r1, r2, h);
    Quad c = norm(chord), s = (n1 + n2 + c) / 2, rate = Q(sqrt)(2 / s) / s, speed = Q(sqrt)(0.5 / s);
    Quad lam = Q(copysign)(Q(sqrt)((n1 * n2 + dot(r1, r2)) / 2) / s, h[2]);
    y[6] = 0;
    if (x[7] > 0) {
        Quad quickest = root(time_slope, (Quad[]){lam, x[7]}, 0, 0.9, &last_quickest);
        y[6] = flight(quickest, lam, x[7], &d1, &d2) / rate;
        if (x[8]) low = quickest, high = side = 1; else high = quickest;
    }
    Quad at = root(time_missed, (Quad[]){lam, x[7], x[6] * rate, side}, low, high, &last);
    Quad other = Q(sqrt)(1 - lam * lam * (1 - at * at)) / lam;
    EACH(k) y[k] = speed * ((other + at) * chord[k] / c + (other - at) * r1[k] / n1);
    EACH(k) y[3 + k] = speed * ((other + at) * chord[k] / c - (other - at) * r2[k] / n2);
}

static Quad too_straight(Quad q, const Quad *given, Quad *slope) {
    Quad miss = given[2];
    *slope = 0;
    for (int k = 0; k < 2; k++) {
        Quad gap = q * given[k], steep = Q(sqrt)(gap * (2 + gap));
        miss -= Q(atan2)(1, steep), *slope += given[k] / ((1 + gap) * steep);
    }
    return miss;
}

/* incoming, outgoing, mu to q and the burn. */
void flyby(const Quad *x, Quad *y) {
    static Quad last;
    Quad h[3], first = dot(x, x), second = dot(x + 3, x + 3);
    cross(x, x + 3, h);
    Quad given[] = {first / x[6], second / x[6], Q(atan2)(norm(h), dot(x, x + 3))};
    y[0] = root(too_straight, given, 1e-60, 1e60, &last);
    y[1] = (second - first) / (Q(sqrt)(second + 2 * x[6] / y[0]) + Q(sqrt)(first + 2 * x[6] / y[0]));
}

/* q, e, inc, node, argp and nu of two points, to their distance, and how far a radian moves them. */
void apart(const Quad *x, Quad *y) {
    Quad at[2][3];
    y[1] = 0;
    for (int j = 0; j < 2; j++, x += 6) {
        Quad c = Q(cos)(x[5]), s = Q(sin)(x[5]), radius = x[0] * (1 + x[1]) / (1 + x[1] * c);
        turn(radius * c, radius * s, x + 2, at[j]);
        y[1] += radius * Q(hypot)(1, x[1] * s / (1 + x[1] * c));
    }
    EACH(k) at[0][k] -= at[1][k];
    y[0] = norm(at[0]);
}

/* For n rows: each result as two doubles, and its change for a change `sizes` in each argument. */
void evaluate(void (*f)(const Quad *, Quad *), int n, int n_in, int n_out, const double *rows,
              const double *sizes, double *high, double *low, double *changes) {
    const Quad nudge = 0x1p-60;
    Quad x[16], y[16], moved[16];
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n_in; j++) x[j] = *rows++;
        f(x, y);
        for (int k = 0; k < n_out; k++) *high = (double)y[k], *low++ = (double)(y[k] - *high), high++;
        for (int j = 0; j < n_in; j++, sizes++, changes += n_out) {
            if (*sizes == 0) continue;
            Quad kept = x[j];
            x[j] += nudge * *sizes, f(x, moved), x[j] = kept;
            for (int k = 0; k < n_out; k++) changes[k] = (double)((moved[k] - y[k]) / nudge);
        }
    }
}
