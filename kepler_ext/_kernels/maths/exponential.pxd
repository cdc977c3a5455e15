# Hyperbolic functions and logarithms that vectorise, as calls to libm do not.

from libc.math cimport sqrtf
from libc.stdint cimport int32_t, uint32_t, uint64_t

from .arithmetic cimport (
    ROUNDER, at_most, bits, bits32, from_bits, from_bits32, mul_add, mul_add32, select,
)
from .polynomials cimport atanh_tail, octave_c2, octave_c3, stumpff_c3
from .ratios cimport Ratios

cdef extern from *:
    const double LN2 "0x1.62e42fefa39efp-1"
    # ln 2 in two parts. The first has 32 bits, so its multiples by an exponent are exact.
    const double LN2_1 "0x1.62e42feep-1"
    const double LN2_2 "0x1.a39ef35793c76p-33"
    # sinh overflows just below this.
    const double SINH_LIMIT "710.6"


cdef inline double subtract_ln2(double x, double count) noexcept nogil:
    return mul_add(count, -LN2_2, mul_add(count, -LN2_1, x))


cdef inline Ratios hyperbolic_ratios(double x) noexcept nogil:
    # 0 <= x <= SINH_LIMIT. With x = j ln 2 + r and 0 <= r < ln 2, the addition formulas have
    # positive terms only, so one expression serves small and large x without cancelling.
    # The offset falls short of 1/2 so that x = 0 cannot round down to j = -1.
    cdef double shifted = mul_add(x, 1 / LN2, -0.4999999) + ROUNDER
    cdef double j = shifted - ROUNDER
    cdef double r = subtract_ln2(x, j), z = r * r
    cdef double r_excess = (z * r) * octave_c3(-z), r_versine = z * octave_c2(-z)

    cdef double up = from_bits((bits(shifted) + 1022) << 52)  # 2**j / 2
    cdef double down = from_bits((1022 - bits(at_most(shifted, ROUNDER + 1000))) << 52)
    cdef double j_sinh = up - down, j_cosh = up + down, j_versine = j_cosh - 1
    # The largest term comes last, so that only one rounding is of the result's own size.
    cdef double rest = mul_add(j_sinh, r_versine, mul_add(j_cosh, r_excess, j * -LN2_2))
    cdef double excess = mul_add(j, -LN2_1, j_sinh) + mul_add(j_versine, r, rest)
    cdef double versine = j_versine + mul_add(j_sinh, r + r_excess, j_cosh * r_versine)
    return Ratios(x + excess, versine, excess)


cdef inline double log_one_plus(double x) noexcept nogil:
    # 0 <= x < 2**1000. 1 + x = 2**j (1 + f) with 1 + f within sqrt(2) of 1, and
    # log(1 + f) = 2 atanh(f / (2 + f)).
    cdef uint64_t biased = (bits(1 + x) + 0x00095F6200000000ULL) >> 52
    cdef double j = from_bits(bits(ROUNDER) + biased) - (ROUNDER + 1023)
    cdef double shrink = from_bits((2046 - biased) << 52)
    cdef double f = mul_add(x, shrink, shrink - 1)
    cdef double s = f / (2 + f), z = s * s
    cdef double rest = mul_add(s, mul_add(z, atanh_tail(z), -f), j * LN2_2)
    return mul_add(j, LN2_1, f + rest)


cdef inline Ratios known_hyperbolic_ratios(double x, double sinh, double versine) noexcept nogil:
    # Rounding x costs x ulp of sinh x, so keep a sinh that is known; subtract where it is safe.
    cdef double z = x * x
    return Ratios(sinh, versine, select(z < 2.5, (z * x) * stumpff_c3(-z), sinh - x))


cdef inline float rough_asinh(float x) noexcept nogil:
    # 0 <= x < 2**60, with an absolute error of 2e-6, and of 1e-7 near 0.
    cdef uint32_t pattern = bits32(x + sqrtf(mul_add32(x, x, 1)))
    cdef uint32_t j = (pattern - 0x3F3504F3U) >> 23
    cdef float m = from_bits32(pattern - (j << 23))
    cdef float s = (m - <float>1) / (m + <float>1), z = s * s
    return mul_add32(<float><int32_t>j, LN2, s * mul_add32(mul_add32(0.4, z, 2 / 3.0), z, 2))
