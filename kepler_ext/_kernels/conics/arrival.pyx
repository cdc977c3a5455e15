"""When the body gets there, on any conic.

Domain: a true anomaly or radius that the orbit reaches; q and mu positive; e >= 0.
Method: each conic's mean anomaly, over the mean motion.
"""

from libc.math cimport NAN, fabs, ldexp, sqrt

from ..maths.arithmetic cimport EPSILON, at_most, finite, is_nan, only_if, select, two_to
from ..maths.exponential cimport known_hyperbolic_ratios, log_one_plus
from ..maths.trigonometry cimport PI, angle, circular_ratios
from ..runtime.blocks cimport Column, Extent, In, Out, Table, extent, next_nan
from . cimport elliptic, hyperbolic, parabolic
from .geometry cimport gaps_of, mean_motion, periapsis_ratio, valid_orbit
from .scaling cimport (
    ORDINARY, ScaledOrbit, Split, is_all_but_parabolic, ordinary_orbit, scale_orbit, split,
)
from .solving cimport mean_anomaly
from .sorting cimport Phase, by_conic


cdef void true_on_ellipse(Table given, Table mean, Py_ssize_t n) noexcept nogil:
    cdef Phase* phase = <Phase*>given
    elliptic.mean_at_true(phase.at, phase.k, phase.e, <Out>mean, n)


cdef void true_on_parabola(Table given, Table mean, Py_ssize_t n) noexcept nogil:
    parabolic.mean_from_true((<Phase*>given).at, <Out>mean, n)


cdef void true_on_hyperbola(Table given, Table mean, Py_ssize_t n) noexcept nogil:
    cdef Phase* phase = <Phase*>given
    hyperbolic.mean_at_true(phase.at, phase.k, phase.e, <Out>mean, n)


cdef void height_on_ellipse(Table given, Table mean, Py_ssize_t n) noexcept nogil:
    cdef Phase* phase = <Phase*>given
    cdef Column E
    cdef double k, e, climbed, left, slack
    for i in range(n):
        # tan(E/2)**2 = (r - q) / (Q - r). Where e is all that is known of k, the rounding of
        # (Q - q) / (Q + q) moves Q too.
        k, e = phase.k[i], phase.e[i]
        climbed = k * phase.at[i]
        left = 2 * e - climbed
        slack = EPSILON * (APSIS_ROUNDING * (1 + e) + select(k == 1 - e, 2.5, 0.0) * e / k)
        E[i] = only_if(left >= -slack, 2 * angle(sqrt(climbed), sqrt(fabs(at_most(-left, 0)))))
    for i in range(n):
        (<Out>mean)[i] = mean_anomaly(E[i], circular_ratios(E[i]).excess, phase.k[i], phase.e[i])


cdef void height_on_parabola(Table given, Table mean, Py_ssize_t n) noexcept nogil:
    cdef Column D
    for i in range(n):
        D[i] = sqrt((<Phase*>given).at[i])
    parabolic.mean_from_anomaly(D, <Out>mean, n)


cdef void height_on_hyperbola(Table given, Table mean, Py_ssize_t n) noexcept nogil:
    cdef Phase* phase = <Phase*>given
    cdef double versine, sinh, excess
    for i in range(n):
        versine = phase.at[i] * phase.k[i] / phase.e[i]
        sinh = sqrt(versine * (versine + 2))
        excess = known_hyperbolic_ratios(log_one_plus(sinh + versine), sinh, versine).excess
        (<Out>mean)[i] = mean_anomaly(sinh, excess, phase.k[i], 1)  # k sinh F + (sinh F - F)


cdef void mean_at(bint by_radius, In x, In q, In e, In mu, In gap, Out mean,
                  Py_ssize_t n) noexcept nogil:
    # NaN where the row is invalid or not of ordinary magnitude. `mean` is a whole Column.
    cdef Column[4] room
    cdef Extent columns = extent(room, sizeof(Phase), sizeof(Column))
    cdef Phase phase
    cdef double height
    for i in range(n):
        phase.k[i], phase.e[i] = periapsis_ratio(gap[i]), e[i]
    if by_radius:
        for i in range(n):
            height = (x[i] - q[i]) / q[i]
            phase.at[i] = only_if(
                ordinary_orbit(q[i], e[i], mu[i], phase.k[i])
                & (height >= -APSIS_ROUNDING * EPSILON) & (height < two_to(ORDINARY + 10)),
                fabs(at_most(-height, 0)))
        by_conic(gap, height_on_ellipse, height_on_parabola, height_on_hyperbola,
                 &phase, mean, columns, n)
    else:
        for i in range(n):
            phase.at[i] = only_if(
                ordinary_orbit(q[i], e[i], mu[i], phase.k[i])
                & ((fabs(x[i]) > two_to(-ORDINARY)) | (x[i] == 0)), x[i])
        by_conic(gap, true_on_ellipse, true_on_parabola, true_on_hyperbola, &phase, mean, columns,
                 n)


cdef inline double time_at(double mean, double q, double mu, double gap) noexcept nogil:
    return mean / mean_motion(periapsis_ratio(gap) / q, mu)


cdef double extreme_time(bint by_radius, double x, double q, double e, double mu,
                         double gap) noexcept nogil:
    if not (finite(x) and valid_orbit(q, e, mu, gap)):
        return NAN
    cdef ScaledOrbit orbit = scale_orbit(q, e, mu, gap)
    cdef Split value = split(x)
    cdef int halves, power = orbit.time, limit = ORDINARY - 10
    cdef Column mean
    if by_radius:
        value.exponent -= orbit.length
        if is_all_but_parabolic(gap) and value.exponent > 140:
            # So far out only a matters. Widen the orbit, with a as it is, until q is in range.
            power = min(value.exponent - 120, -70 - split(gap).exponent)
            return extreme_time(True, x, ldexp(q, power), e, mu, ldexp(gap, power))
        if value.exponent > limit:  # far out, t grows as r or as r**(3/2)
            halves = (value.exponent - limit) // 2
            value.exponent -= 2 * halves
            power += (3 if gap == 0 else 2) * halves
    elif value.exponent < -limit:  # near periapsis, t grows as nu
        power += value.exponent + limit
        value.exponent = -limit
    elif gap < 0 and orbit.gap == 0 and fabs(x) > PI:  # a turn of what was taken for a parabola
        return NAN
    x = ldexp(value.mantissa, value.exponent)
    mean_at(by_radius, &x, &orbit.q, &orbit.e, &orbit.mu, &orbit.gap, mean, 1)
    if is_nan(mean[0]):
        return NAN
    value = split(mean[0])
    return ldexp(time_at(value.mantissa, orbit.q, orbit.mu, orbit.gap), power + value.exponent)


cdef void time_to(bint by_radius, In x, In q, In e, In mu, In gap, Out t,
                  Py_ssize_t n) noexcept nogil:
    cdef Column mean
    mean_at(by_radius, x, q, e, mu, gap, mean, n)
    for i in range(n):
        t[i] = time_at(mean[i], q[i], mu[i], gap[i])
    i = next_nan(t, 0, n)
    while i < n:
        t[i] = extreme_time(by_radius, x[i], q[i], e[i], mu[i], gap[i])
        i = next_nan(t, i + 1, n)


cdef void time_from_true(In nu, In q, In e, In mu, Out t, Py_ssize_t n) noexcept nogil:
    cdef Column gap
    gaps_of(e, gap, n)
    time_to(False, nu, q, e, mu, gap, t, n)


cdef void time_from_radius(In r, In q, In e, In mu, Out t, Py_ssize_t n) noexcept nogil:
    cdef Column gap
    gaps_of(e, gap, n)
    time_to(True, r, q, e, mu, gap, t, n)
