"""When the body gets there, on any conic.

Domain: a true anomaly or radius that the orbit reaches; q and mu positive; e >= 0.
Method: each conic's mean anomaly, over the mean motion.
"""

from libc.math cimport NAN, fabs, ldexp, sqrt

from ..maths.arithmetic cimport EPSILON, at_most, finite, only_if, positive, two_to
from ..maths.exponential cimport known_hyperbolic_ratios, log_one_plus
from ..maths.trigonometry cimport angle
from ..runtime.blocks cimport Column, In, Out, Table, any_nan
from . cimport elliptic, hyperbolic, parabolic
from .geometry cimport is_conic, mean_motion, periapsis_ratio
from .scaling cimport ORDINARY, ScaledOrbit, Split, ordinary_orbit, scale_orbit, split
from .solving cimport mean_anomaly
from .sorting cimport by_conic

cdef struct Target:
    Column at  # nu, or the height (r - q) / q
    Column e


cdef void true_on_ellipse(Table target, Table mean, Py_ssize_t n) noexcept nogil:
    elliptic.mean_from_true((<Target*>target).at, (<Target*>target).e, <Out>mean, n)


cdef void true_on_parabola(Table target, Table mean, Py_ssize_t n) noexcept nogil:
    parabolic.mean_from_true((<Target*>target).at, <Out>mean, n)


cdef void true_on_hyperbola(Table target, Table mean, Py_ssize_t n) noexcept nogil:
    hyperbolic.mean_from_true((<Target*>target).at, (<Target*>target).e, <Out>mean, n)


cdef void height_on_ellipse(Table given, Table mean, Py_ssize_t n) noexcept nogil:
    cdef Target* target = <Target*>given
    cdef Column E
    cdef double e, climbed, left
    cdef Py_ssize_t i
    for i in range(n):
        # tan(E/2)**2 = (r - q) / (Q - r). A radius that is Q but for rounding counts as Q.
        e = target.e[i]
        climbed = (1 - e) * target.at[i]
        left = 2 * e - climbed
        E[i] = only_if(left >= -4 * EPSILON * (1 + e),
                       2 * angle(sqrt(climbed), sqrt(fabs(at_most(-left, 0)))))
    elliptic.mean_from_anomaly(E, target.e, <Out>mean, n)


cdef void height_on_parabola(Table target, Table mean, Py_ssize_t n) noexcept nogil:
    cdef Column D
    cdef Py_ssize_t i
    for i in range(n):
        D[i] = sqrt((<Target*>target).at[i])
    parabolic.mean_from_anomaly(D, <Out>mean, n)


cdef void height_on_hyperbola(Table given, Table mean, Py_ssize_t n) noexcept nogil:
    cdef Target* target = <Target*>given
    cdef double k, versine, sinh, excess
    cdef Py_ssize_t i
    for i in range(n):
        k = target.e[i] - 1
        versine = target.at[i] * k / target.e[i]
        sinh = sqrt(versine * (versine + 2))
        excess = known_hyperbolic_ratios(log_one_plus(sinh + versine), sinh, versine).excess
        (<Out>mean)[i] = mean_anomaly(sinh, excess, k, 1)  # k sinh F + (sinh F - F)


cdef void mean_at(bint by_radius, In x, In q, In e, In mu, Out mean, Py_ssize_t n) noexcept nogil:
    # NaN where the row is invalid or not of ordinary magnitude.
    cdef Target target
    cdef double height
    cdef Py_ssize_t i
    for i in range(n):
        target.e[i] = e[i]
    if by_radius:
        for i in range(n):
            height = (x[i] - q[i]) / q[i]
            target.at[i] = only_if(
                ordinary_orbit(q[i], e[i], mu[i]) & (height >= 0) & (height < two_to(ORDINARY)),
                height)
        by_conic(e, height_on_ellipse, height_on_parabola, height_on_hyperbola,
                 &target, 2, mean, 1, n)
    else:
        for i in range(n):
            target.at[i] = only_if(
                ordinary_orbit(q[i], e[i], mu[i])
                & ((fabs(x[i]) > two_to(-ORDINARY)) | (x[i] == 0)), x[i])
        by_conic(e, true_on_ellipse, true_on_parabola, true_on_hyperbola, &target, 2, mean, 1, n)


cdef inline double time_at(double mean, double q, double e, double mu) noexcept nogil:
    return mean / mean_motion(periapsis_ratio(e) / q, mu)


cdef double extreme_time(bint by_radius, double x, double q, double e, double mu) noexcept nogil:
    if not (finite(x) and positive(q) and is_conic(e) and positive(mu)):
        return NAN
    cdef ScaledOrbit orbit = scale_orbit(q, e, mu)
    cdef Split value = split(x)
    cdef int halves, power = orbit.time, limit = ORDINARY - 10
    cdef double mean
    if by_radius:
        value.exponent -= orbit.length
        if value.exponent > limit:  # far out, t grows as r or as r**(3/2)
            halves = (value.exponent - limit) // 2
            value.exponent -= 2 * halves
            power += (3 if e == 1 else 2) * halves
    elif value.exponent < -limit:  # near periapsis, t grows as nu
        power += value.exponent + limit
        value.exponent = -limit
    x = ldexp(value.mantissa, value.exponent)
    mean_at(by_radius, &x, &orbit.q, &orbit.e, &orbit.mu, &mean, 1)
    if mean != mean:
        return NAN
    value = split(mean)
    return ldexp(time_at(value.mantissa, orbit.q, orbit.e, orbit.mu), power + value.exponent)


cdef void time_to(bint by_radius, In x, In q, In e, In mu, Out t, Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t i
    mean_at(by_radius, x, q, e, mu, t, n)
    for i in range(n):
        t[i] = time_at(t[i], q[i], e[i], mu[i])
    if any_nan(t, n):
        for i in range(n):
            if t[i] != t[i]:
                t[i] = extreme_time(by_radius, x[i], q[i], e[i], mu[i])


cdef void time_from_true(In nu, In q, In e, In mu, Out t, Py_ssize_t n) noexcept nogil:
    time_to(False, nu, q, e, mu, t, n)


cdef void time_from_radius(In r, In q, In e, In mu, Out t, Py_ssize_t n) noexcept nogil:
    time_to(True, r, q, e, mu, t, n)
