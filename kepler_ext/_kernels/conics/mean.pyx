"""Time and mean anomaly on any conic, each row by its own conic's M.

Domain: t or M finite; q and mu positive; e >= 0.
"""

from libc.math cimport NAN, ldexp

from ..maths.arithmetic cimport finite, only_if
from ..runtime.blocks cimport Column, In, Out, next_nan
from .geometry cimport gaps_of, mean_motion, periapsis_ratio, valid_orbit
from .scaling cimport Split, ordinary_orbit, split
from .timing cimport TO_MEAN, TO_TIME, Conversion


cdef inline double converted(Conversion way, double x, double q, double mu,
                             double k) noexcept nogil:
    return x * mean_motion(k / q, mu) if way == TO_MEAN else x / mean_motion(k / q, mu)


cdef double extreme_conversion(Conversion way, double x, double q, double e, double mu,
                               double gap) noexcept nogil:
    if not (finite(x) and valid_orbit(q, e, mu, gap)):
        return NAN
    cdef Split value = split(x), size = split(q), gravity = split(mu)
    cdef Split k = split(periapsis_ratio(gap))
    cdef int power = (3 * (k.exponent - size.exponent) + gravity.exponent) // 2
    return ldexp(converted(way, value.mantissa, size.mantissa, gravity.mantissa, k.mantissa),
                 value.exponent + (power if way == TO_MEAN else -power))


cdef inline void convert(Conversion way, In x, In q, In e, In mu, In gap, Out y,
                         Py_ssize_t n) noexcept nogil:
    cdef Column k
    for i in range(n):
        k[i] = periapsis_ratio(gap[i])
    for i in range(n):
        y[i] = only_if(finite(x[i]) & ordinary_orbit(q[i], e[i], mu[i], k[i]),
                       converted(way, x[i], q[i], mu[i], k[i]))
    i = next_nan(y, 0, n)
    while i < n:
        y[i] = extreme_conversion(way, x[i], q[i], e[i], mu[i], gap[i])
        i = next_nan(y, i + 1, n)


cdef void mean_with_gap(In t, In q, In e, In mu, In gap, Out M, Py_ssize_t n) noexcept nogil:
    convert(TO_MEAN, t, q, e, mu, gap, M, n)


cdef void time_with_gap(In M, In q, In e, In mu, In gap, Out t, Py_ssize_t n) noexcept nogil:
    convert(TO_TIME, M, q, e, mu, gap, t, n)


cdef void mean_from_time(In t, In q, In e, In mu, Out M, Py_ssize_t n) noexcept nogil:
    cdef Column gap
    gaps_of(e, gap, n)
    mean_with_gap(t, q, e, mu, gap, M, n)


cdef void time_from_mean(In M, In q, In e, In mu, Out t, Py_ssize_t n) noexcept nogil:
    cdef Column gap
    gaps_of(e, gap, n)
    time_with_gap(M, q, e, mu, gap, t, n)
