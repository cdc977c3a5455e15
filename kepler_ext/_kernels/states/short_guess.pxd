# Which steps look short, and a first guess at their anomaly x.
#
# It is all in single precision, which has twice the lanes and leaves a guess whose square is exact.
# The unit of time is dt here, so that the equation of arc.pxd has a span of 1, and x is close to 1.

from libc.math cimport fabsf

from ..maths.arithmetic cimport mantissa_of, mul_add32
from ..runtime.blocks cimport BLOCK, Out, widen
from .arc cimport Arcs

cdef struct RoughArcs:
    float[BLOCK] A
    float[BLOCK] B
    float[BLOCK] Z
    float[BLOCK] span


cdef inline bint looks_short(RoughArcs* arc, Py_ssize_t i) noexcept nogil:
    # Wide enough for an integrator at 20 steps an orbit, and for a body almost at rest until it
    # has gathered speed: from periapsis, its small velocity would be lost to rounding.
    # This only sorts. The step has guards of its own.
    return ((fabsf(arc.A[i]) < <float>0.8) & (fabsf(arc.B[i] - <float>1.25) < <float>1.75)
            & (fabsf(arc.Z[i]) < <float>2.4))


cdef inline bint roughen(Arcs* arc, RoughArcs* rough, Py_ssize_t n) noexcept nogil:
    # Returns whether every step looks short.
    cdef bint any_long = False
    cdef float span
    for i in range(n):
        rough.span[i] = span = <float>mantissa_of(arc.dt[i])
        rough.A[i] = <float>arc.A[i] * span
        rough.B[i], rough.Z[i] = <float>arc.B[i] * (span * span), <float>arc.Z[i] * (span * span)
        any_long |= not looks_short(rough, i)
    return not any_long


cdef inline float halley_step(float x, float miss, float slope, float bend) noexcept nogil:
    # From a function's value at x, and its first two derivatives.
    return x - miss * slope / mul_add32(slope, slope, miss * (<float>-0.5 * bend))


cdef inline float first_guess(float A, float B, float Z) noexcept nogil:
    # A step from x = 1, with c2 and c3 to first order in Z.
    cdef float c2 = mul_add32(-1 / 24.0, Z, 0.5), c3 = mul_add32(-1 / 120.0, Z, 1 / 6.0)
    return halley_step(1, mul_add32(A, c2, B * c3), mul_add32(B, 0.5, A + <float>1), A + B)


cdef inline float first_error(float x, float A, float B, float Z) noexcept nogil:
    # About the most that the first guess x is off by. The 1e-4 avoids underflow, which is slow.
    cdef float d = fabsf(x - <float>1) + mul_add32(0.01, fabsf(Z), 1e-4)
    return (fabsf(A) + fabsf(B)) * (mul_add32(d, d, <float>0.2 * fabsf(Z)) * d)


cdef inline float second_guess(float x, float A, float B, float Z) noexcept nogil:
    cdef float one = 1, x2 = x * x, z = Z * x2, z2 = z * z
    cdef float g2 = x2 * mul_add32(mul_add32(-1 / 40320.0, z, 1 / 720.0), z2,
                                   mul_add32(-1 / 24.0, z, 1 / 2.0))
    cdef float g3 = x2 * x * mul_add32(mul_add32(-1 / 362880.0, z, 1 / 5040.0), z2,
                                       mul_add32(-1 / 120.0, z, 1 / 6.0))
    cdef float AZ = A * Z
    return halley_step(x, mul_add32(A, g2, mul_add32(B, g3, x - one)),
                       mul_add32(-AZ, g3, mul_add32(B, g2, mul_add32(A, x, one))),
                       mul_add32(-AZ, g2, mul_add32(-B * Z, g3, mul_add32(B, x, A))))


cdef inline void guess(RoughArcs* arc, Out x, Py_ssize_t n) noexcept nogil:
    # x is in the units of arc.pxd again.
    cdef float[BLOCK] first, error, best
    cdef float second, kept, enough = 4e-5  # this only saves time: the step has the guard
    cdef bint any_rough = False
    for i in range(n):
        first[i] = first_guess(arc.A[i], arc.B[i], arc.Z[i])
        error[i] = first_error(first[i], arc.A[i], arc.B[i], arc.Z[i])
        best[i] = first[i] * arc.span[i]
        any_rough |= error[i] > enough
    if any_rough:
        for i in range(n):
            second = second_guess(first[i], arc.A[i], arc.B[i], arc.Z[i]) * arc.span[i]
            kept = best[i]
            best[i] = second if error[i] > enough else kept
    widen(best, x, n)
