"""Time and mean anomaly: M = mu**2 |e**2 - 1|**1.5 t / h**3, without the e factor on the parabola.

Domain: t or M finite; h and mu positive; e on the conic whose `sign` is given.
"""

from libc.math cimport NAN, fabs, ldexp

from ..maths.arithmetic cimport EPSILON, finite, is_nan, only_if, positive, select, two_to, within
from ..runtime.blocks cimport In, Out, any_nan
from .geometry cimport is_conic, mean_motion, sign_of
from .scaling cimport STRAIGHT, Split, split


cdef inline double clock_row(Conversion way, double x, double h, double below, double above,
                             double mu) noexcept nogil:
    cdef double motion = mean_motion(mu * (below * above) / (h * h), mu)
    return x * motion if way == TO_MEAN else x / motion


cdef inline double below_one(double e) noexcept nogil:
    return select(e == 1, 1.0, fabs(e - 1))


cdef inline double above_one(double e) noexcept nogil:
    return select(e == 1, 1.0, e + 1)


cdef double extreme_clock_row(Conversion way, double x, double h, double e,
                              double mu) noexcept nogil:
    if not (finite(x) and positive(h) and positive(mu) and is_conic(e)):
        return NAN
    cdef Split value = split(x), spin = split(h), gravity = split(mu)
    cdef Split below = split(below_one(e)), above = split(above_one(e))
    cdef int power = (2 * gravity.exponent - 3 * spin.exponent
                      + 3 * (below.exponent + above.exponent) // 2)
    return ldexp(clock_row(way, value.mantissa, spin.mantissa, below.mantissa, above.mantissa,
                           gravity.mantissa),
                 value.exponent + (power if way == TO_MEAN else -power))


cdef void convert_time(Conversion way, double sign, In x, In h, In e, In mu, Out result,
                       Py_ssize_t n) noexcept nogil:
    cdef double least_e = 1 + EPSILON if sign > 0 else 0
    cdef double beyond_e = 1 if sign < 0 else two_to(STRAIGHT)
    for i in range(n):
        result[i] = only_if(
            finite(x[i]) & within(h[i], 120) & within(mu[i], 120) & (e[i] >= least_e)
            & (e[i] < beyond_e),
            clock_row(way, x[i], h[i], below_one(e[i]), above_one(e[i]), mu[i]))
    if any_nan(result, n):
        for i in range(n):
            if is_nan(result[i]) and sign_of(e[i] - 1) == sign:
                result[i] = extreme_clock_row(way, x[i], h[i], e[i], mu[i])
