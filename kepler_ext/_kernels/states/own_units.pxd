# A state in its own units, where |r| = 1 and |mu| = 1. No threshold then depends on the caller's.
# A negative mu repels.

from libc.math cimport copysign, fabs, sqrt

from ..conics.scaling cimport ORDINARY, STRAIGHT
from ..maths.arithmetic cimport Exact, exact_product, mul_add, only_if, select, two_to, within
from ..maths.vectors cimport Vector, dot, exact_square
from ..runtime.blocks cimport Column, In, Out, any_nan
from ..runtime.columns cimport Vectors, get

cdef extern from *:
    # Where |r| / |a| is below this, finding it as 2 - v**2 has cost over five bits, which whole
    # turns would put into the phase.
    const double NEAR_PARABOLA "0x1p-5"

cdef struct OwnUnits:
    double sigma  # the radial speed
    double alpha  # |r| / a: positive if bound; NaN unless the state is of ordinary magnitude
    double inverse_r  # 1 / the unit of length
    double time  # the unit of time, sqrt(|r|**3 / |mu|)
    double rate  # its inverse


cdef inline bint ordinary_state(double r2, double mu) noexcept nogil:
    return within(r2, 300) & within(fabs(mu), ORDINARY)


cdef inline OwnUnits own_units(Vector r, Vector v, double mu) noexcept nogil:
    cdef double radius = sqrt(dot(r, r))
    cdef double slowness2 = radius / fabs(mu), slowness = sqrt(slowness2)  # 1 / the circular speed
    cdef double time = radius * slowness, rate = 1 / time
    cdef double alpha = mul_add(-dot(v, v), slowness2, copysign(2.0, mu))
    # Within these limits the largest product, |r x v|**2, stays below 2**850.
    cdef bint ordinary = ordinary_state(radius * radius, mu) & (alpha > -two_to(2 * STRAIGHT))
    return OwnUnits(sigma=dot(r, v) * slowness2 * rate, alpha=only_if(ordinary, alpha),
                    inverse_r=rate * slowness, time=time, rate=rate)


cdef inline double exact_alpha(Vector r, Vector v, double mu) noexcept nogil:
    # (2 mu - v**2 |r|) / |mu|, with twice the digits up to the subtraction.
    cdef Exact r2 = exact_square(r), v2 = exact_square(v)
    cdef double radius = sqrt(r2.rounded)
    cdef Exact square = exact_product(radius, radius), product = exact_product(v2.rounded, radius)
    cdef double radius_error = (r2.rounded - square.rounded - square.error + r2.error) / radius / 2
    cdef double error = mul_add(v2.rounded, radius_error, mul_add(v2.error, radius, product.error))
    cdef double alpha = ((2 * mu - product.rounded) - error) / fabs(mu)
    return select(fabs(alpha) < two_to(-100), 0, alpha)  # below that, it is rounding again


cdef inline void sharpen(Vectors* r, Vectors* v, In mu, Out alpha, Py_ssize_t n) noexcept nogil:
    cdef Column kept
    for i in range(n):
        kept[i] = only_if(fabs(alpha[i]) > NEAR_PARABOLA, 0)
    if any_nan(kept, n):
        for i in range(n):
            alpha[i] = select(fabs(alpha[i]) <= NEAR_PARABOLA,
                              exact_alpha(get(r, i), get(v, i), mu[i]), alpha[i])
