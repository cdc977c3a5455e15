# What the circular and hyperbolic functions share. `sign` is -1 for the first and +1 for the other.

from .arithmetic cimport mul_add

cdef struct Ratios:
    double sine  # sin x or sinh x
    double versine  # 1 - cos x or cosh x - 1
    double excess  # x - sin x or sinh x - x


cdef inline Ratios advance(Ratios at, double step, double sign) noexcept nogil:
    # The sine and versine a step of at most 1e-3 further on; the excess is left as it was.
    # It drops step**6 / 720.
    cdef double step2 = step * step, z = sign * step2
    cdef double sine = mul_add(step * z, mul_add(z, 1 / 120.0, 1 / 6.0), step)
    cdef double versine = step2 * mul_add(z, 1 / 24.0, 0.5)
    cdef double cosine = mul_add(sign, at.versine, 1)
    return Ratios(at.sine + mul_add(cosine, sine, sign * at.sine * versine),
                  at.versine + mul_add(at.sine, sine, cosine * versine), at.excess)
