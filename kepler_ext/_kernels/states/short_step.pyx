"""A short step, as increments to the state, so that rounding errors stay small and unbiased.

Domain: rows that look short. One that turns out not to be gets NaN, and goes by periapsis.
Method: the universal Kepler equation in x = chi / tau, which is close to 1,

    x + A x**2 c2(z) + B x**3 c3(z) = 1,  z = Z x**2,

with A = sigma tau, B = (1 - alpha) tau**2 and Z = alpha tau**2. Two Halley steps in single
precision, then one Newton step of fifth order.
"""

from libc.math cimport fabs

from ..conics.solving cimport extend_newton_step
from ..maths.arithmetic cimport mul_add, mul_add32, only_if
from ..maths.polynomials cimport stumpff_c2, stumpff_c3
from ..maths.ratios cimport Ratios, advance
from ..runtime.blocks cimport BLOCK, Column, Table
from .natural cimport Lagrange, Start


cdef inline float halley(float x, float A, float B, float Z) noexcept nogil:
    cdef float one = 1, x2 = x * x, z = Z * x2
    cdef float g2 = x2 * mul_add32(
        mul_add32(mul_add32(-1 / 40320.0, z, 1 / 720.0), z, -1 / 24.0), z, 1 / 2.0)
    cdef float g3 = x2 * x * mul_add32(
        mul_add32(mul_add32(-1 / 362880.0, z, 1 / 5040.0), z, -1 / 120.0), z, 1 / 6.0)
    cdef float g1 = mul_add32(-Z, g3, x)
    cdef float miss = mul_add32(A, g2, mul_add32(B, g3, x - one))
    cdef float slope = mul_add32(A, g1, mul_add32(B, g2, one))
    cdef float bend = mul_add32(A, mul_add32(-Z, g2, one), B * g1)
    return x - miss * slope / mul_add32(slope, slope, <float>-0.5 * miss * bend)


cdef void increments(Table given, Table found, Py_ssize_t n) noexcept nogil:
    """f - 1, g, f_dot and g_dot - 1."""
    cdef Start* start = <Start*>given
    cdef Lagrange* out = <Lagrange*>found
    cdef Column A, B, Z, x, g1, g2, g3, step
    cdef float[BLOCK] A32, B32, Z32, x32
    cdef Ratios at
    cdef double tau, z, x2, inverse_r, newton, cosine, G1, G2
    cdef Py_ssize_t i
    for i in range(n):
        tau = start.tau[i]
        A[i], Z[i] = start.sigma[i] * tau, start.alpha[i] * (tau * tau)
        B[i] = tau * tau - Z[i]
        A32[i], B32[i], Z32[i] = <float>A[i], <float>B[i], <float>Z[i]
        x32[i] = halley(1, A32[i], B32[i], Z32[i])
    for i in range(n):
        x[i] = halley(x32[i], A32[i], B32[i], Z32[i])
    for i in range(n):
        x2 = x[i] * x[i]
        z = Z[i] * x2
        g2[i] = only_if(fabs(z) < 2.5, x2 * stumpff_c2(z))
        g3[i] = (x2 * x[i]) * stumpff_c3(z)
        g1[i] = mul_add(-Z[i], g3[i], x[i])
    for i in range(n):
        inverse_r = 1 / mul_add(A[i], g1[i], mul_add(B[i], g2[i], 1))
        newton = mul_add(-A[i], g2[i], mul_add(-B[i], g3[i], 1 - x[i])) * inverse_r
        cosine = mul_add(-Z[i], g2[i], 1)
        # Closer in than 0.4, or from a worse guess, the step would not be exact.
        step[i] = only_if(
            (fabs(newton) < 5e-5) & (inverse_r > 0) & (inverse_r < 2.5),
            extend_newton_step(
                newton, mul_add(A[i], cosine, B[i] * g1[i]) * (0.5 * inverse_r),
                mul_add(B[i], cosine, -Z[i] * A[i] * g1[i]) * (inverse_r * (1 / 6.0)), -Z[i]))
    for i in range(n):
        at = advance(Ratios(g1[i], g2[i], g3[i]), step[i], -Z[i])
        tau = start.tau[i]
        G1, G2 = tau * at.sine, tau * (tau * at.versine)
        inverse_r = 1 / (1 + mul_add(start.sigma[i], G1, mul_add(-start.alpha[i], G2, G2)))
        out.f[i], out.g[i] = -G2, mul_add(start.sigma[i], G2, G1)
        out.f_dot[i], out.g_dot[i] = -G1 * inverse_r, -G2 * inverse_r
        out.chi[i] = tau * (x[i] + step[i])
