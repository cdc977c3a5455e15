# Cube roots that vectorise. The rough ones are for a first guess.

from libc.stdint cimport int32_t

from .arithmetic cimport (
    bits, bits32, from_bits, from_bits32, mul_add, mul_add32, only_if, two_to, within,
)


cdef inline double rough_inverse_cbrt(double x) noexcept nogil:
    # To 2e-5. A double's bits are nearly its logarithm, so a third of the top 32, taken from
    # 0x553eec00, is good to 4%. The constant is that plus 2**54 / 3, which undoes the 2**52.
    cdef double top = from_bits(bits(two_to(52)) | (bits(x) >> 32))
    cdef double w = from_bits(bits(mul_add(top, -1 / 3.0, 6004800933347669.0)) << 32)
    cdef double miss = mul_add(-x * w, w * w, 1)
    return mul_add(w * miss, mul_add(mul_add(14 / 81.0, miss, 2 / 9.0), miss, 1 / 3.0), w)


cdef inline float rough_inverse_cbrt32(float x) noexcept nogil:
    # The same for a float, whose bits need no detour to be divided.
    cdef float w = from_bits32(<int32_t>mul_add32(<int32_t>bits32(x), -1 / 3.0, 0x54a21000))
    cdef float miss = mul_add32(-x * w, w * w, 1)
    return mul_add32(w * miss, mul_add32(mul_add32(14 / 81.0, miss, 2 / 9.0), miss, 1 / 3.0), w)


cdef inline double cube_root(double x) noexcept nogil:
    # Within an ulp; NaN unless x is positive and normal.
    cdef double w = rough_inverse_cbrt(x)
    cdef double third = w * w * (1 / 3.0), root = x * (w * w)
    root = mul_add(mul_add(-root * root, root, x), third, root)
    root = mul_add(mul_add(-root * root, root, x), third, root)
    return only_if(within(x, 1020), mul_add(mul_add(-root * root, root, x), third, root))
