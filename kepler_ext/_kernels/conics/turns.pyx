"""Taking the whole turns off an angle."""

from libc.math cimport NAN, fabs
from libc.stdint cimport int64_t, uint32_t, uint64_t

from ..maths.arithmetic cimport (
    Exact, bits, exact_product, exact_sum, finite, is_nan, nearest, only_if, select, two_to,
)
from ..maths.trigonometry cimport PI, PI_TAIL, subtract_pi
from ..runtime.blocks cimport In, Out, any_nan

cdef extern from *:
    """
    static const uint32_t kx_turns_per_radian[] = {
        0x00000000, 0x28BE60DB, 0x9391054A, 0x7F09D5F4, 0x7D4D3770, 0x36D8A566, 0x4F10E410,
        0x7F9458EA, 0xF7AEF158, 0x6DC91B8E, 0x909374B8, 0x01924BBA, 0x82746487, 0x3F877AC7,
        0x2C4A69CF, 0xBA208D7D, 0x4BAED121, 0x3A671C09, 0xAD17DF90, 0x4E64758E, 0x60D4CE7D,
        0x272117E2, 0xEF7E4A0E, 0xC7FE25FF, 0xF7816603, 0xFBCBC462, 0xD6829B47, 0xDB4D9FB3,
        0xC9F2C26D, 0xD3D18FD9, 0xA797FA8B, 0x5D49EEB1, 0xFAF97C5E, 0xCF41CE7D, 0xE294A4BA,
        0x9AFED7EC, 0x47E35742, 0x1580CC11,
    };
    """
    # 1 / (2 pi) in base 2**32, starting with its whole part.
    const uint32_t* TURNS_PER_RADIAN "kx_turns_per_radian"

cdef enum:
    DIGITS = 6  # 53 bits for x, 62 that can cancel, and 53 for the result


cdef double wrap_huge(double x) noexcept nogil:
    # By Payne and Hanek's method, for |x| > 2**21. With x = m 2**power, the bits of 1 / (2 pi) down
    # to 2**-power only add whole turns. C libraries differ here, and some are wrong.
    cdef uint64_t m = bits(x) & ((1ULL << 52) - 1) | 1ULL << 52, pair, digit, low, carry = 0
    cdef int j, skipped = <int>(bits(x) >> 52 & 0x7FF) - 1075 + 32
    cdef uint32_t[DIGITS] turn
    for j in range(DIGITS - 1, -1, -1):
        pair = <uint64_t>TURNS_PER_RADIAN[skipped // 32 + j] << 32
        pair |= TURNS_PER_RADIAN[skipped // 32 + j + 1]
        digit = pair << (skipped % 32) >> 32
        low = digit * (m & 0xFFFFFFFFU) + (carry & 0xFFFFFFFFU)
        turn[j], carry = <uint32_t>low, (low >> 32) + (carry >> 32) + digit * (m >> 32)
    # The first digit, taken as signed, chooses the nearest whole turn.
    cdef Exact part = Exact((turn[0] - (<int64_t>(turn[0] >> 31) << 32)) * two_to(-32), 0), more
    for j in range(1, DIGITS):
        more = exact_sum(part.rounded, turn[j] * two_to(-32 * (j + 1)))
        part = Exact(more.rounded, part.error + more.error)
    more = exact_product(part.rounded, 2 * PI)
    more.error += part.rounded * (2 * PI_TAIL) + part.error * (2 * PI)
    return (more.rounded + more.error) * (1 if x > 0 else -1)


cdef void wrap(In x, Out wrapped, Py_ssize_t n) noexcept nogil:
    # x less its whole turns, in [-pi, pi] or a hair beyond; NaN unless x is finite.
    cdef double turns
    for i in range(n):
        turns = nearest(x[i] * (0.5 / PI))
        wrapped[i] = only_if(fabs(turns) < two_to(23),
                             select(turns == 0, x[i], subtract_pi(x[i], turns, 2)))
    if any_nan(wrapped, n):
        for i in range(n):
            if is_nan(wrapped[i]):
                wrapped[i] = wrap_huge(x[i]) if finite(x[i]) else NAN


cdef bint has_turns(In x, Py_ssize_t n) noexcept nogil:
    """False only if wrapping would change nothing."""
    cdef uint64_t seen = 0
    for i in range(n):
        seen |= bits(PI) - bits(fabs(x[i]))  # which borrows the sign bit beyond pi, and for NaN
    return seen >> 63
