# Written by building/fit_polynomials.py: change that, not this.

from .arithmetic cimport mul_add, mul_add32


cdef inline double stumpff_c2(double z) noexcept nogil:
    # (1 - cos x) / x**2 with z = x**2, for z in [-2.5, 2.5]. Error 3e-20.
    cdef double z2 = z * z
    cdef double odd = -4.1105302033099534e-19
    odd = mul_add(odd, z2, -4.7794773238344966e-14)
    odd = mul_add(odd, z2, -2.0876756987869056e-09)
    odd = mul_add(odd, z2, -2.48015873015873e-05)
    odd = mul_add(odd, z2, -2.313131931602953e-18)
    cdef double even = 1.1974853758225898e-21
    even = mul_add(even, z2, 1.561870550508053e-16)
    even = mul_add(even, z2, 1.1470745626533514e-11)
    even = mul_add(even, z2, 2.755731922397912e-07)
    even = mul_add(even, z2, 0.001388888888888889)
    cdef double rest = mul_add(even, z, odd) - 0.041666666666666664
    return mul_add(rest, z, 0.5)


cdef inline double stumpff_c3(double z) noexcept nogil:
    # (x - sin x) / x**3 with z = x**2, for z in [-2.5, 2.5]. Error 1e-20.
    cdef double z2 = z * z
    cdef double odd = -1.9571418582954385e-20
    odd = mul_add(odd, z2, -2.81145728315911e-15)
    odd = mul_add(odd, z2, -1.6059043836808102e-10)
    odd = mul_add(odd, z2, -2.7557319223985893e-06)
    odd = mul_add(odd, z2, -1.1565492357570745e-19)
    cdef double even = 8.221163444030078e-18
    even = mul_add(even, z2, 7.647163708818262e-13)
    even = mul_add(even, z2, 2.5052108385444903e-08)
    even = mul_add(even, z2, 0.0001984126984126984)
    even = mul_add(even, z2, 9.25185853854297e-18)
    return mul_add(odd - 0.008333333333333333, z, even) + 0.16666666666666666


cdef inline double quadrant_c2(double z) noexcept nogil:
    # c2 up to a right angle, for z in [0, 2.47]. Error 2e-20.
    cdef double z2 = z * z
    cdef double odd = -4.7774347527274845e-14
    odd = mul_add(odd, z2, -2.0876756269037887e-09)
    odd = mul_add(odd, z2, -2.4801587301559566e-05)
    odd = mul_add(odd, z2, -1.826715168100445e-18)
    cdef double even = 1.5171962626611909e-16
    even = mul_add(even, z2, 1.1470695319230834e-11)
    even = mul_add(even, z2, 2.7557319217989356e-07)
    even = mul_add(even, z2, 0.0013888888888888827)
    cdef double rest = mul_add(even, z, odd) - 0.041666666666666664
    return mul_add(rest, z, 0.5)


cdef inline double quadrant_c3(double z) noexcept nogil:
    # c3 up to a right angle, for z in [0, 2.47]. Error 2e-20.
    cdef double z2 = z * z
    cdef double odd = -2.810185733091345e-15
    odd = mul_add(odd, z2, -1.6059043219887002e-10)
    odd = mul_add(odd, z2, -2.7557319223949898e-06)
    odd = mul_add(odd, z2, -0.008333333333333333)
    cdef double even = 7.978402419501686e-18
    even = mul_add(even, z2, 7.647127288096909e-13)
    even = mul_add(even, z2, 2.5052108379210403e-08)
    even = mul_add(even, z2, 0.00019841269841269736)
    even = mul_add(even, z2, 9.25185853854297e-18)
    return mul_add(odd, z, even) + 0.16666666666666666


cdef inline double octave_c2(double z) noexcept nogil:
    # c2 for real exponents up to ln 2, for z in [-0.481, 0]. Error 9e-20.
    cdef double z2 = z * z
    cdef double odd = -2.087627187325006e-09
    odd = mul_add(odd, z2, -2.4801587299415746e-05)
    odd = mul_add(odd, z2, -0.041666666666666664)
    cdef double even = 1.1548240986342533e-11
    even = mul_add(even, z2, 2.755732069118772e-07)
    even = mul_add(even, z2, 0.0013888888888890264)
    cdef double rest = mul_add(even, z, odd)
    return mul_add(rest, z, 0.5)


cdef inline double octave_c3(double z) noexcept nogil:
    # c3 for real exponents up to ln 2, for z in [-0.481, 0]. Error 2e-20.
    cdef double z2 = z * z
    cdef double odd = -1.605876144525408e-10
    odd = mul_add(odd, z2, -2.755731922275114e-06)
    odd = mul_add(odd, z2, -0.008333333333333333)
    cdef double even = 7.692543679236745e-13
    even = mul_add(even, z2, 2.505210923203654e-08)
    even = mul_add(even, z2, 0.000198412698412706)
    even = mul_add(even, z2, 9.25185853854297e-18)
    return mul_add(odd, z, even) + 0.16666666666666666


cdef inline double secular_c(double z) noexcept nogil:
    # 3 c5 - c4, for z in [-2.5, 2.5]. Error 1e-17.
    cdef double z2 = z * z
    cdef double odd = 1.315401859658961e-16
    odd = mul_add(odd, z2, 9.17659643765908e-12)
    odd = mul_add(odd, z2, 2.004168670835836e-07)
    odd = mul_add(odd, z2, 0.0007936507936507937)
    cdef double even = -3.480679113816869e-19
    even = mul_add(even, z2, -3.936046163268486e-14)
    even = mul_add(even, z2, -1.6059043833994436e-09)
    even = mul_add(even, z2, -1.6534391534392027e-05)
    cdef double rest = mul_add(even, z, odd)
    return mul_add(rest, z, -0.016666666666666666)


cdef inline double atan_tail(double z) noexcept nogil:
    # (x - atan x) / x**3 with z = x**2, for z in [0, 0.25]. Error 6e-17.
    cdef double z2 = z * z
    cdef double odd = -0.024775090844662402
    odd = mul_add(odd, z2, -0.04621639231710205)
    odd = mul_add(odd, z2, -0.05879298779673642)
    odd = mul_add(odd, z2, -0.07692292179551273)
    odd = mul_add(odd, z2, -0.11111111096824772)
    odd = mul_add(odd, z2, -0.19999999999998888)
    cdef double even = 0.009068222361623574
    even = mul_add(even, z2, 0.03790676841517074)
    even = mul_add(even, z2, 0.05238465324098506)
    even = mul_add(even, z2, 0.06666403233265539)
    even = mul_add(even, z2, 0.09090908490940641)
    even = mul_add(even, z2, 0.14285714285526535)
    cdef double rest = mul_add(even, z, odd)
    return mul_add(rest, z, 0.3333333333333333)


cdef inline double atanh_tail(double z) noexcept nogil:
    # 2 (atanh x - x) / x**3 with z = x**2, for z in [0, 0.0295]. Error 5e-16.
    cdef double z2 = z * z
    cdef double odd = 0.15332895188226145
    odd = mul_add(odd, z2, 0.22222211996140767)
    odd = mul_add(odd, z2, 0.39999999999929997)
    cdef double even = 0.14604956134196653
    even = mul_add(even, z2, 0.18182843176530364)
    even = mul_add(even, z2, 0.28571428618141853)
    cdef double rest = mul_add(even, z, odd)
    return mul_add(rest, z, 0.6666666666666666)


cdef inline float elliptic_starter_excess(float z, float e) noexcept nogil:
    # The part by which the cubic's root s, z = s**2, overshoots sin(E/3). Leaves 3.1e-04 in E.
    cdef float low = mul_add32(mul_add32(-0.000334, e, 0.007353), e, 0.002964)
    cdef float high = mul_add32(mul_add32(0.018046, e, -0.063987), e, 0.071348)
    return z * mul_add32(high, z, low)


cdef inline float hyperbolic_starter_deficit(float z, float P, float weight) noexcept nogil:
    # The part by which the cubic's root s, z = min(s**2, 1e6), falls short of sinh(F/3).
    # Leaves 1.1e-04 of min(F, 2) in F.
    cdef float slope = mul_add32(mul_add32(-0.320766, weight, 1), z, P)
    cdef float below = mul_add32(mul_add32(0.036469, z, 0.566901), z, 1)
    return (weight * z) * (z * mul_add32(0.006095, z, 0.068177)) / (slope * below)


cdef inline float lambert_shape(float v) noexcept nogil:
    # v**3 (x - sin x) / sin(x)**3 with v**2 = 1 + cos x, for real and imaginary x. To 7.3e-06.
    cdef float above = mul_add32(mul_add32(v + <float>42.739820, v, 319.657373), v, 565.955969)
    cdef float below = mul_add32(mul_add32(v + <float>42.749875, v, 328.306484), v, 746.573776)
    return above / mul_add32(below, v, 509.537205)


cdef inline float rough_atan(float x) noexcept nogil:
    # For |x| <= 1, to 2.4e-06.
    cdef float z = x * x, z2 = z * z
    cdef float odd = mul_add32(mul_add32(-0.012117, z2, -0.117293), z2, -0.332651)
    return x * mul_add32(odd, z, mul_add32(mul_add32(0.053645, z2, 0.193836), z2, 0.999976))
