# Sines, cosines and arctangents that vectorise, as calls to libm do not.

from libc.math cimport copysign, copysignf, fabs, fabsf

from .arithmetic cimport mul_add, nearest, select, two_to
from .polynomials cimport atan_tail, quadrant_c2, quadrant_c3, rough_atan
from .ratios cimport Ratios

cdef extern from *:
    const double PI "0x1.921fb54442d18p1"
    const double PI_TAIL "0x1.1a62633145c07p-53"
    # pi in three parts. The first two have 30 bits, so their multiples up to 2**23 are exact.
    const double PI_1 "0x1.921fb54p1"
    const double PI_2 "0x1.10b46118p-29"
    const double PI_3 "0x1.313198a2e037p-60"

cdef struct Direction:
    double cos
    double sin


cdef inline double subtract_pi(double x, double count, double share) noexcept nogil:
    # x - count * share * pi, for a whole count and a share that is a power of two.
    x = mul_add(count, -share * PI_1, x)
    x = mul_add(count, -share * PI_2, x)
    return mul_add(count, -share * PI_3, x)


cdef inline Ratios quadrant_ratios(double x) noexcept nogil:
    # |x| <= pi/2.
    cdef double z = x * x
    cdef double excess = (z * x) * quadrant_c3(z)
    return Ratios(x - excess, z * quadrant_c2(z), excess)


cdef inline Ratios circular_ratios(double x) noexcept nogil:
    # 0 <= x <= pi, or a hair beyond.
    cdef bint obtuse = x > PI / 2
    cdef Ratios at = quadrant_ratios(select(obtuse, (PI - x) + PI_TAIL, x))
    return Ratios(at.sine, select(obtuse, 2 - at.versine, at.versine),
                  select(obtuse, x - at.sine, at.excess))


cdef inline Direction direction(double x) noexcept nogil:
    # cos x and sin x, each within an ulp or so even near its zeros, for |x| < 2**23.
    cdef double quarters = nearest(fabs(x) * (2 / PI))
    cdef Ratios at = quadrant_ratios(subtract_pi(fabs(x), quarters, 0.5))
    quarters = mul_add(-4, nearest(0.25 * quarters), quarters)
    cdef double c = 1 - fabs(quarters), s = quarters * (2 - fabs(quarters))  # of -2 to 2 of them
    return Direction(mul_add(c, 1 - at.versine, -s * at.sine),
                     mul_add(s, 1 - at.versine, c * at.sine) * copysign(1.0, x))


cdef inline double angle(double y, double x) noexcept nogil:
    # atan2(y, x) within 2 ulp, if the larger is finite and above 2**-960; 0 at the origin.
    # Signs stand in for selects, around which the compiler would copy the division.
    cdef double shallow = copysign(1.0, fabs(x) - fabs(y)), right = copysign(1.0, x)
    cdef double low = select(fabs(x) < fabs(y), fabs(x), fabs(y))
    cdef double high = select(fabs(x) < fabs(y), fabs(y), fabs(x))
    # 1 past a slope of 1/2, to measure from the diagonal: low - high is exact there.
    cdef double diagonal = 0.5 - copysign(0.5, mul_add(0.5, high, -low))
    cdef double t = mul_add(-diagonal, high, low) / (mul_add(diagonal, low, high) + two_to(-1022))
    cdef double z = t * t
    cdef double rest = mul_add(-t * z, atan_tail(z), t)
    cdef double eighths = mul_add(-right, mul_add(shallow, 1 - diagonal, 1), 2)
    rest = mul_add(shallow * right, rest, eighths * (PI_TAIL / 4))
    return copysign(mul_add(eighths, PI / 4, rest), y)


cdef inline float rough_angle(float y, float x) noexcept nogil:
    # atan2(y, x) to 3e-6, measured from the diagonal of its quadrant. The small term gives the
    # origin an angle.
    cdef float t = (fabsf(x) - fabsf(y)) / (fabsf(x) + fabsf(y) + <float>1e-18)
    return copysignf(<float>(PI / 2) - copysignf(<float>(PI / 4) + rough_atan(t), x), y)
