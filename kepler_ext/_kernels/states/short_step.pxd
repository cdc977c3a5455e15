# A short step, as increments to the state, so that rounding errors stay small and unbiased.
#
# Domain: rows that look short, with mu of either sign. One that turns out not to be gets NaN.
# Method: x is close to the span. One or two Halley steps in single precision, then one Newton
# step of fifth order. It is all inline, so that a call on one row or one vector compiles to
# straight code.

from libc.math cimport fabs, fabsf

from ..conics.solving cimport extend_newton_step
from ..maths.arithmetic cimport mantissa_of, mul_add, mul_add32, only_if, power_in, two_to
from ..maths.polynomials cimport stumpff_c2, stumpff_c3
from ..maths.ratios cimport Ratios, advance
from ..runtime.blocks cimport BLOCK, Column
from .arc cimport Arc, Arcs, refined_inverse, set_increments
from .natural cimport LINEAR, Lagrange


cdef inline bint looks_short(Arc arc, double dt) noexcept nogil:
    # Wide enough for an integrator at 20 steps an orbit, and for a body almost at rest until it
    # has gathered speed: from periapsis, its small velocity would be lost to rounding.
    # The first four keep x near 1 and z in range. They only sort: `increments` has the guards.
    # Below the last, T would soon underflow, and the rare rows' pass takes the step as linear.
    cdef double span = mantissa_of(dt)
    cdef double A = arc.A * span, W = arc.W * (span * span), T = (arc.pull * dt) * span
    return ((fabs(A) < 0.8) & (W - T > -0.5) & (W - T < 3) & (fabs(2 * T - W) < 2.4)
            & ((fabs(T) > two_to(-2 * LINEAR)) | (dt == 0)))


cdef inline float halley(float x, float A, float B, float Z) noexcept nogil:
    cdef float one = 1, x2 = x * x, z = Z * x2, z2 = z * z
    cdef float g2 = x2 * mul_add32(mul_add32(-1 / 40320.0, z, 1 / 720.0), z2,
                                   mul_add32(-1 / 24.0, z, 1 / 2.0))
    cdef float g3 = x2 * x * mul_add32(mul_add32(-1 / 362880.0, z, 1 / 5040.0), z2,
                                       mul_add32(-1 / 120.0, z, 1 / 6.0))
    cdef float AZ = A * Z
    cdef float miss = mul_add32(A, g2, mul_add32(B, g3, x - one))
    cdef float slope = mul_add32(-AZ, g3, mul_add32(B, g2, mul_add32(A, x, one)))
    cdef float bend = mul_add32(-AZ, g2, mul_add32(-B * Z, g3, mul_add32(B, x, A)))
    return x - miss * slope / mul_add32(slope, slope, <float>-0.5 * miss * bend)


cdef inline bint is_rough(float x, float A, float B) noexcept nogil:
    # Whether a Halley step from 1 to x needs another. It leaves about (|A| + |B|) |x - 1|**3 at the
    # most. This only saves time: `increments` has the guard.
    cdef float step = x - <float>1
    return fabsf((fabsf(A) + fabsf(B)) * step) * (step * step) > <float>4e-5


cdef inline void increments(Arcs* arc, Lagrange* out, Py_ssize_t n) noexcept nogil:
    # x goes in place of chi.
    cdef Column B, Z, x, g1, g2, g3, step, near
    cdef float[BLOCK] A32, B32, Z32, span32, x32
    cdef float first, second
    cdef bint any_rough = False
    cdef Ratios at
    cdef double A, T, span, z, x2, inverse_r, newton, cosine
    cdef Py_ssize_t i
    for i in range(n):
        T = arc.pull[i] * power_in(arc.dt[i])
        B[i], Z[i] = arc.W[i] - T, mul_add(2, T, -arc.W[i])
        A32[i], B32[i], Z32[i] = <float>arc.A[i], <float>B[i], <float>Z[i]
        span32[i] = <float>mantissa_of(arc.dt[i])
    for i in range(n):  # the guess is of x / span
        A32[i] *= span32[i]
        B32[i] *= span32[i] * span32[i]
        Z32[i] *= span32[i] * span32[i]
        x32[i] = halley(1, A32[i], B32[i], Z32[i])
        any_rough |= is_rough(x32[i], A32[i], B32[i])
    if any_rough:
        for i in range(n):
            first, second = x32[i], halley(x32[i], A32[i], B32[i], Z32[i])
            x32[i] = second if is_rough(first, A32[i], B32[i]) else first
    for i in range(n):
        x[i] = x32[i] * span32[i]
        x2 = x[i] * x[i]
        z = Z[i] * x2
        g2[i] = only_if(fabs(z) < 2.5, x2) * stumpff_c2(z)  # the range of its fit
        g3[i] = (x2 * x[i]) * stumpff_c3(z)
    for i in range(n):
        A, span, g1[i] = arc.A[i], mantissa_of(arc.dt[i]), mul_add(-Z[i], g3[i], x[i])
        near[i] = inverse_r = 1 / mul_add(A, g1[i], mul_add(B[i], g2[i], 1))
        newton = mul_add(-A, g2[i], mul_add(-B[i], g3[i], span - x[i])) * inverse_r
        cosine = mul_add(-Z[i], g2[i], 1)
        # The terms of r add up to 4 or so. Outside r = 0.4 they cancel by at most 10, and the two
        # slopes below are under 5. The step then drops under 1e4 newton**5, which is 3e-18.
        step[i] = only_if(
            (fabs(newton) < 5e-5 * span) & (inverse_r > 0) & (inverse_r < 2.5),
            extend_newton_step(
                newton, (0.5 * mul_add(A, cosine, B[i] * g1[i])) * inverse_r,
                (mul_add(B[i], cosine, -Z[i] * A * g1[i]) * (1 / 6.0)) * inverse_r, -Z[i]))
    for i in range(n):
        A, at = arc.A[i], advance(Ratios(g1[i], g2[i], g3[i]), step[i], -Z[i])
        inverse_r = refined_inverse(near[i], mul_add(A, at.sine, mul_add(B[i], at.versine, 1)))
        set_increments(arc, out, i, power_in(arc.dt[i]), at.sine, at.versine, inverse_r)
        out.chi[i] = x[i] + step[i]
