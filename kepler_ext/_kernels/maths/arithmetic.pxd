# Operations on one double that compile to a few instructions and never to a branch or a call.

from libc.math cimport NAN, fabs, fma, fmaf, sqrt
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memcpy

cdef extern from *:
    """
    #ifdef _MSC_VER /* before 2022 it fuses even under /fp:precise */
    #pragma fp_contract(off)
    #endif
    #if defined(__FMA__) || defined(__AVX2__) || defined(__FP_FAST_FMA) \
        || defined(__aarch64__) || defined(_M_ARM64)
    #define KX_HAS_FMA 1
    #else
    #define KX_HAS_FMA 0
    #endif
    """
    const bint HAS_FMA "KX_HAS_FMA"
    # A .pxd cannot define a constant, but it can give a literal a name.
    const double LARGEST "0x1.fffffffffffffp1023"
    const double EPSILON "0x1p-52"
    # Adding this rounds to a whole number and leaves that number in the low bits.
    const double ROUNDER "0x1.8p52"

ctypedef fused real:
    float
    double

# A result, and what rounding it dropped.
cdef struct Exact:
    double rounded
    double error


cdef inline uint64_t bits(double x) noexcept nogil:
    cdef uint64_t pattern
    memcpy(&pattern, &x, 8)
    return pattern


cdef inline double from_bits(uint64_t pattern) noexcept nogil:
    cdef double x
    memcpy(&x, &pattern, 8)
    return x


cdef inline uint32_t bits32(float x) noexcept nogil:
    cdef uint32_t pattern
    memcpy(&pattern, &x, 4)
    return pattern


cdef inline float from_bits32(uint32_t pattern) noexcept nogil:
    cdef float x
    memcpy(&x, &pattern, 4)
    return x


cdef inline double two_to(int power) noexcept nogil:
    return from_bits(<uint64_t>(power + 1023) << 52)


cdef inline double select(bint condition, double if_true, double if_false) noexcept nogil:
    # Both sides are computed first, which lets the compiler blend where it would branch.
    return if_true if condition else if_false


cdef inline uint64_t mask_if_negative(double x) noexcept nogil:
    return 0 - (bits(x) >> 63)


cdef inline double either(uint64_t mask, double if_true, double if_false) noexcept nogil:
    # A select for a condition found in an earlier pass. The compiler cannot make a branch of it.
    return from_bits((bits(if_true) & mask) | (bits(if_false) & ~mask))


cdef inline Py_ssize_t one_if(bint condition) noexcept nogil:
    # For counting. Without AVX, a plain sum of comparisons would keep its loop scalar.
    return bits(select(condition, from_bits(1), 0))


cdef inline Py_ssize_t one_if_nan(double x) noexcept nogil:
    # By its bits, which lie above infinity's. So it can be joined with other counts.
    return (0x7FF0000000000000ULL - bits(fabs(x))) >> 63


cdef inline double only_if(bint condition, double x) noexcept nogil:
    return select(condition, x, NAN)


cdef inline double at_most(double x, double limit) noexcept nogil:
    # NaN stays NaN.
    return select(limit < x, limit, x)


cdef inline double at_least(double x, double limit) noexcept nogil:
    return select(limit > x, limit, x)


cdef inline double positive_part(double x) noexcept nogil:
    # With at_least(x, 0), the compiler would give what follows a branch for the zero.
    return 0.5 * (x + fabs(x))


cdef inline double nearest(double x) noexcept nogil:
    # For |x| < 2**51. The baseline has no instruction for rint.
    return (x + ROUNDER) - ROUNDER


cdef inline float nearest32(float x) noexcept nogil:
    # For |x| < 2**22.
    return (x + <float>12582912) - <float>12582912


cdef inline bint is_nan(double x) noexcept nogil:
    # The C library's may be a call, which would keep a loop scalar.
    return x != x


cdef inline bint finite(double x) noexcept nogil:
    return fabs(x) <= LARGEST


cdef inline bint positive(double x) noexcept nogil:
    return (x > 0) & (x <= LARGEST)


cdef inline bint is_flag(double x) noexcept nogil:
    return (x == 0) | (x == 1)


cdef inline bint within(double x, int octaves) noexcept nogil:
    return (x > two_to(-octaves)) & (x < two_to(octaves))


cdef inline double mul_add(double a, double b, double c) noexcept nogil:
    # The build turns contraction off and fuses here alone, so that a row gets the same bits
    # in a vector lane as in the scalar tail.
    return fma(a, b, c) if HAS_FMA else a * b + c


cdef inline float mul_add32(float a, float b, float c) noexcept nogil:
    return fmaf(a, b, c) if HAS_FMA else a * b + c


cdef inline real mul_add_real(real a, real b, real c) noexcept nogil:
    if real is float:
        return mul_add32(a, b, c)
    else:
        return mul_add(a, b, c)


cdef inline double leading_half(double x) noexcept nogil:
    # The first 26 bits of x, whose square is exact.
    return from_bits(bits(x) & 0xFFFFFFFFF8000000ULL)


cdef inline Exact exact_sum(double a, double b) noexcept nogil:
    cdef double rounded = a + b, b_part = rounded - a
    return Exact(rounded, (a - (rounded - b_part)) + (b - b_part))


cdef inline Exact exact_product(double a, double b) noexcept nogil:
    # Without FMA this is Dekker's product, split by masking so that it cannot overflow.
    cdef double rounded = a * b
    if HAS_FMA:
        return Exact(rounded, fma(a, b, -rounded))
    cdef double a1 = leading_half(a), a2 = a - a1
    cdef double b1 = leading_half(b), b2 = b - b1
    return Exact(rounded, (((a1 * b1 - rounded) + a1 * b2) + a2 * b1) + a2 * b2)


cdef inline double hypotenuse(double a, double b) noexcept nogil:
    # For any magnitudes: the squares are taken in a unit that is a power of two.
    cdef double size = fabs(a) + fabs(b)
    cdef double down = select(size > two_to(400), two_to(-600), 1.0)
    cdef double up = select(size < two_to(-400), two_to(600), 1.0)
    a, b = a * down * up, b * down * up
    return sqrt(mul_add(a, a, b * b)) / (down * up)


# A vector's division or square root takes as long as 30 or 40 multiplications, in a unit of its
# own. Where a loop would wait for that unit, these two give part of its work to the others. They
# are for positive numbers between 2**-1000 and 2**1000, and all but correctly rounded.

cdef inline double reciprocal(double x) noexcept nogil:
    if not HAS_FMA:
        return 1 / x
    cdef double y = from_bits(0x7FDE623822FC16E6ULL - bits(x))  # to 5%
    cdef double miss = fma(-x, y, 1), miss2 = miss * miss
    y = fma(y, miss, y)
    y = fma(y, miss2, y)
    y = fma(y, miss2 * miss2, y)
    return fma(y, fma(-x, y, 1), y)


cdef inline double square_root(double x) noexcept nogil:
    if not HAS_FMA:
        return sqrt(x)
    cdef double y = from_bits(0x5FE6EB50C7B537A9ULL - (bits(x) >> 1))  # 1 / the root, to 3.5%
    cdef double miss = fma(-x * y, y, 1)
    y = fma(y * miss, fma(fma(0.3125, miss, 0.375), miss, 0.5), y)
    cdef double root = x * y, half = 0.5 * y
    miss = fma(-root, half, 0.5)
    root, half = fma(root, miss, root), fma(half, miss, half)
    return fma(fma(-root, root, x), half, root)
