# A state in its own units, where |r| = 1 and |mu| = 1. No threshold then depends on the caller's.
# A negative mu repels.

from libc.math cimport copysign, fabs, sqrt

from ..conics.scaling cimport ORDINARY, STRAIGHT, Split, split
from ..maths.arithmetic cimport (
    Exact, exact_product, mul_add, only_if, positive, select, two_to, within,
)
from ..maths.vectors cimport Vector, all_finite, dot, exact_square, largest, shifted
from ..runtime.blocks cimport Column, In, Out, any_nan
from ..runtime.columns cimport Vectors, get

cdef enum:
    # A step below 2**-300 is linear in time to the last digit.
    LINEAR = 300

cdef struct Natural:
    double sigma  # radial speed
    double alpha  # |r| / a: positive if bound; NaN unless the state is of ordinary magnitude
    double inverse_r  # 1 / the unit of length
    double time  # the unit of time
    double rate  # its inverse

cdef struct Start:
    Column sigma
    Column alpha
    Column p  # the transverse speed squared
    Column tau  # the time step

# How to get from the start: r' = f r + g v and v' = f_dot r + g_dot v.
cdef struct Lagrange:
    Column f
    Column g
    Column f_dot
    Column g_dot
    Column chi  # the universal anomaly covered

# An extreme state as an ordinary one.
cdef struct ScaledState:
    Vector r
    Vector v
    double mu
    int length  # the units, as powers of two
    int time
    int boost  # mu was raised by this power of two: it was too weak to be an ordinary number


cdef inline bint ordinary_state(double r2, double mu) noexcept nogil:
    return within(r2, 300) & within(fabs(mu), ORDINARY)


cdef inline Natural natural(Vector r, Vector v, double mu) noexcept nogil:
    cdef double radius = sqrt(dot(r, r))
    cdef double slowness2 = radius / fabs(mu), slowness = sqrt(slowness2)  # 1 / the circular speed
    cdef double time = radius * slowness, rate = 1 / time
    cdef double alpha = mul_add(-dot(v, v), slowness2, copysign(2.0, mu))
    # Within these limits the largest product, |r x v|**2, stays below 2**850.
    cdef bint ordinary = ordinary_state(radius * radius, mu) & (alpha > -two_to(2 * STRAIGHT))
    return Natural(dot(r, v) * slowness2 * rate, only_if(ordinary, alpha), rate * slowness,
                   time, rate)


cdef inline double exact_alpha(Vector r, Vector v, double mu) noexcept nogil:
    # (2 mu - v**2 |r|) / mu, with twice the digits up to the subtraction.
    cdef Exact r2 = exact_square(r), v2 = exact_square(v)
    cdef double radius = sqrt(r2.rounded)
    cdef Exact square = exact_product(radius, radius), product = exact_product(v2.rounded, radius)
    cdef double radius_error = (r2.rounded - square.rounded - square.error + r2.error) / radius / 2
    cdef double error = mul_add(v2.rounded, radius_error, mul_add(v2.error, radius, product.error))
    cdef double alpha = ((2 * mu - product.rounded) - error) / mu
    return select(fabs(alpha) < two_to(-100), 0, alpha)  # below that, it is rounding again


cdef inline void sharpen(Vectors* r, Vectors* v, In mu, Out alpha, Py_ssize_t n) noexcept nogil:
    # Near escape speed alpha cancels, and over many turns its error would grow into the phase.
    cdef Column kept
    for i in range(n):
        kept[i] = only_if(fabs(alpha[i]) > 1 / 32.0, 0)
    if any_nan(kept, n):
        for i in range(n):
            alpha[i] = select(fabs(alpha[i]) <= 1 / 32.0,
                              exact_alpha(get(r, i), get(v, i), mu[i]), alpha[i])


cdef inline bint valid_state(Vector r, Vector v, double mu) noexcept nogil:
    return all_finite(r) and all_finite(v) and positive(mu) and largest(r) > 0


cdef inline ScaledState scale_state(Vector r, Vector v, Split gravity) noexcept nogil:
    cdef int length = split(largest(r)).exponent
    cdef int time = (3 * length - gravity.exponent) // 2
    cdef int too_fast = split(largest(v)).exponent + time - length - (STRAIGHT - 4)
    if too_fast < 0 or largest(v) == 0:
        too_fast = 0
    time -= too_fast
    return ScaledState(shifted(r, -length), shifted(v, time - length), gravity.mantissa,
                       length, time, 2 * too_fast)
