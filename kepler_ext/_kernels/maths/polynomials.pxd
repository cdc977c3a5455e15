# Written by fit_polynomials.py: change that, not this.

from .arithmetic cimport mul_add, mul_add32


cdef inline double stumpff_c2(double z) noexcept nogil:
    # (1 - cos x) / x**2 with z = x**2, for z in [-2.5, 2.5]. Fit error 7e-20.
    cdef double z2 = z * z
    cdef double odd = -4.1105442782322125e-19
    odd = mul_add(odd, z2, -4.779477321762872e-14)
    odd = mul_add(odd, z2, -2.0876756987869945e-09)
    odd = mul_add(odd, z2, -2.48015873015873e-05)
    odd = mul_add(odd, z2, -2.3129646346357427e-18)
    cdef double even = 1.5620458112566173e-16
    even = mul_add(even, z2, 1.1470745539081868e-11)
    even = mul_add(even, z2, 2.7557319223996074e-07)
    even = mul_add(even, z2, 0.001388888888888889)
    cdef double rest = mul_add(even, z, odd) - 0.041666666666666664
    return mul_add(rest, z, 0.5)


cdef inline double stumpff_c3(double z) noexcept nogil:
    # (x - sin x) / x**3 with z = x**2, for z in [-2.5, 2.5]. Fit error 4e-18.
    cdef double z2 = z * z
    cdef double odd = -2.8117019230343377e-15
    odd = mul_add(odd, z2, -1.6059043741247072e-10)
    odd = mul_add(odd, z2, -2.7557319223997836e-06)
    odd = mul_add(odd, z2, -1.1564823173178714e-19)
    cdef double even = 8.221118777761047e-18
    even = mul_add(even, z2, 7.647163712931762e-13)
    even = mul_add(even, z2, 2.505210838544408e-08)
    even = mul_add(even, z2, 0.0001984126984126984)
    cdef double rest = mul_add(even, z, odd) - 0.008333333333333333
    return mul_add(rest, z, 9.25185853854297e-18) + 0.16666666666666666


cdef inline double quadrant_c2(double z) noexcept nogil:
    # c2 up to a right angle, for z in [0, 2.47]. Fit error 5e-17.
    cdef double z2 = z * z
    cdef double odd = -4.646297754969035e-14
    odd = mul_add(odd, z2, -2.0876681321898228e-09)
    odd = mul_add(odd, z2, -2.4801587298899503e-05)
    odd = mul_add(odd, z2, -0.04166666666666666)
    cdef double even = 1.1466242875752339e-11
    even = mul_add(even, z2, 2.7557318570635553e-07)
    even = mul_add(even, z2, 0.0013888888888884741)
    cdef double rest = mul_add(even, z, odd)
    return mul_add(rest, z, 0.5)


cdef inline double quadrant_c3(double z) noexcept nogil:
    # c3 up to a right angle, for z in [0, 2.47]. Fit error 8e-18.
    cdef double z2 = z * z
    cdef double odd = -2.7412707688805834e-15
    odd = mul_add(odd, z2, -1.6059003934889337e-10)
    odd = mul_add(odd, z2, -2.7557319222568243e-06)
    odd = mul_add(odd, z2, -0.008333333333333333)
    cdef double even = 7.644789743791722e-13
    even = mul_add(even, z2, 2.5052108040862444e-08)
    even = mul_add(even, z2, 0.00019841269841267654)
    cdef double rest = mul_add(even, z, odd)
    return mul_add(rest, z, 9.25185853854297e-18) + 0.16666666666666666


cdef inline double octave_c2(double z) noexcept nogil:
    # c2 for real exponents up to ln 2, for z in [-0.481, 0]. Fit error 3e-19.
    cdef double z2 = z * z
    cdef double odd = -2.0876382326706434e-09
    odd = mul_add(odd, z2, -2.480158730053316e-05)
    odd = mul_add(odd, z2, -0.041666666666666664)
    cdef double even = 1.1539917114218442e-11
    even = mul_add(even, z2, 2.7557320158835707e-07)
    even = mul_add(even, z2, 0.0013888888888889323)
    cdef double rest = mul_add(even, z, odd)
    return mul_add(rest, z, 0.5)


cdef inline double octave_c3(double z) noexcept nogil:
    # c3 for real exponents up to ln 2, for z in [-0.481, 0]. Fit error 5e-20.
    cdef double z2 = z * z
    cdef double odd = -1.6058823538390086e-10
    odd = mul_add(odd, z2, -2.7557319223366106e-06)
    odd = mul_add(odd, z2, -0.008333333333333333)
    cdef double even = 7.687840229189142e-13
    even = mul_add(even, z2, 2.5052108935101795e-08)
    even = mul_add(even, z2, 0.00019841269841270096)
    cdef double rest = mul_add(even, z, odd)
    return mul_add(rest, z, 9.25185853854297e-18) + 0.16666666666666666


cdef inline double secular_c(double z) noexcept nogil:
    # 3 c5 - c4, for z in [-2.5, 2.5]. Fit error 1e-18.
    cdef double z2 = z * z
    cdef double odd = 1.3153983460818555e-16
    odd = mul_add(odd, z2, 9.17659644040747e-12)
    odd = mul_add(odd, z2, 2.0041686708358098e-07)
    odd = mul_add(odd, z2, 0.0007936507936507937)
    cdef double even = -3.523306685702112e-19
    even = mul_add(even, z2, -3.936040149158133e-14)
    even = mul_add(even, z2, -1.605904383682248e-09)
    even = mul_add(even, z2, -1.6534391534391536e-05)
    cdef double rest = mul_add(even, z, odd)
    return mul_add(rest, z, -0.016666666666666666)


cdef inline double atan_tail(double z) noexcept nogil:
    # (x - atan x) / x**3 with z = x**2, for z in [0, 0.25]. Fit error 5e-17.
    cdef double z2 = z * z
    cdef double odd = -0.02653288070034593
    odd = mul_add(odd, z2, -0.046640728195796004)
    odd = mul_add(odd, z2, -0.05880859150404066)
    odd = mul_add(odd, z2, -0.07692303323774714)
    odd = mul_add(odd, z2, -0.11111111109623195)
    odd = mul_add(odd, z2, -0.19999999999999993)
    cdef double even = 0.010253315072166475
    even = mul_add(even, z2, 0.03904662825669013)
    even = mul_add(even, z2, 0.05248478099682574)
    even = mul_add(even, z2, 0.06666565563399604)
    even = mul_add(even, z2, 0.0909090897896687)
    even = mul_add(even, z2, 0.14285714285706513)
    cdef double rest = mul_add(even, z, odd)
    return mul_add(rest, z, 0.3333333333333333)


cdef inline double atanh_tail(double z) noexcept nogil:
    # 2 (atanh x - x) / x**3 with z = x**2, for z in [0, 0.0295]. Fit error 2e-15.
    cdef double z2 = z * z
    cdef double odd = 0.15347692064621793
    odd = mul_add(odd, z2, 0.22222218272297997)
    odd = mul_add(odd, z2, 0.399999999999959)
    cdef double even = 0.14428193375917947
    even = mul_add(even, z2, 0.18182387229166647)
    even = mul_add(even, z2, 0.2857142858143522)
    cdef double rest = mul_add(even, z, odd)
    return mul_add(rest, z, 0.6666666666666666)


cdef inline float elliptic_starter_excess(float z, float e) noexcept nogil:
    # The part by which the cubic's root s, z = s**2, overshoots sin(E/3). Leaves 3.1e-04 in E.
    cdef float low = mul_add32(mul_add32(-0.000334, e, 0.007352), e, 0.002964)
    cdef float high = mul_add32(mul_add32(0.018045, e, -0.063987), e, 0.071348)
    return z * mul_add32(high, z, low)


cdef inline float hyperbolic_starter_deficit(float z, float alpha, float weight) noexcept nogil:
    # The part by which the cubic's root s, z = min(s**2, 1e6), falls short of sinh(F/3).
    # Leaves 1.1e-04 of min(F, 2) in F.
    cdef float slope = mul_add32(mul_add32(-0.320766, weight, 1), z, alpha)
    cdef float below = mul_add32(mul_add32(0.036469, z, 0.566901), z, 1)
    return (weight * z) * (z * mul_add32(0.006095, z, 0.068177)) / (slope * below)


cdef inline float lambert_shape(float v) noexcept nogil:
    # v**3 (x - sin x) / sin(x)**3 with v**2 = 1 + cos x, for real and imaginary x. To 7.2e-06.
    cdef float above = mul_add32(mul_add32(v + <float>42.866298, v, 321.119628), v, 569.125412)
    cdef float below = mul_add32(mul_add32(v + <float>42.876311, v, 329.776238), v, 750.460147)
    return above / mul_add32(below, v, 512.390699)


cdef inline float rough_atan(float x) noexcept nogil:
    # For |x| <= 1, to 2.4e-06.
    cdef float z = x * x, z2 = z * z
    cdef float odd = mul_add32(mul_add32(-0.012117, z2, -0.117293), z2, -0.332651)
    return x * mul_add32(odd, z, mul_add32(mul_add32(0.053645, z2, 0.193836), z2, 0.999976))
