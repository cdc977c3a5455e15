# Which steps look short, and a first guess at their anomaly.
#
# It is all in single precision, which has twice the lanes.
# Over dt, the equation of rates.pxd is one in pure numbers, for a share s = x / dt that is near 1:
#
#     1 = s + A s**2 c2(z) + B s**3 c3(z),    z = Z s**2,
#
# with A = climb dt, B = surplus dt**2 and Z = binding dt**2.

from libc.math cimport NAN, fabs, fabsf

from ..maths.arithmetic cimport leading_half, mul_add32
from ..runtime.blocks cimport BLOCK, Column, In, Out, widen
from .rates cimport Rates

cdef struct Rough:
    float[BLOCK] A
    float[BLOCK] B
    float[BLOCK] Z


cdef inline bint looks_short(Rough* step, Py_ssize_t i) noexcept nogil:
    # Wide enough for an integrator at 20 steps an orbit, and for a body almost at rest until it
    # has gathered speed: from periapsis, its small velocity would be lost to rounding.
    # On the way out nothing cancels, so it reaches further: until the change is as large as the
    # state. This only sorts. The step has guards of its own.
    return ((fabsf(step.A[i] - <float>0.85) < <float>1.65)
            & (fabsf(step.B[i] - <float>1.25) < <float>1.75) & (fabsf(step.Z[i]) < <float>2.4))


cdef inline bint may_look_short(double pull, double dt) noexcept nogil:
    # B + Z is pull dt**2, and the limits above keep it within 5.4 of 0.
    return fabs(pull) * (dt * dt) < 5.5


cdef inline int roughen(Rates* rates, In dt, Rough* step, Py_ssize_t n) noexcept nogil:
    # Returns how many steps look short.
    cdef int count = 0
    for i in range(n):
        step.A[i] = <float>(rates.climb[i] * dt[i])
        step.B[i] = <float>(rates.surplus[i] * (dt[i] * dt[i]))
        step.Z[i] = <float>(rates.binding[i] * (dt[i] * dt[i]))
        count += looks_short(step, i)
    return count


cdef inline float halley_step(float s, float miss, float slope, float second) noexcept nogil:
    # From a function's value at s, and its first two derivatives.
    return s - miss * slope / mul_add32(slope, slope, miss * (<float>-0.5 * second))


cdef inline float first_guess(float A, float B, float Z) noexcept nogil:
    # A step from s = 1, with c2 and c3 to first order in Z.
    cdef float c2 = mul_add32(-1 / 24.0, Z, 0.5), c3 = mul_add32(-1 / 120.0, Z, 1 / 6.0)
    return halley_step(1, mul_add32(A, c2, B * c3), mul_add32(B, 0.5, A + <float>1), A + B)


cdef inline float first_error(float s, float A, float B, float Z) noexcept nogil:
    # About the most that the first guess s is off by. The 1e-4 avoids underflow, which is slow.
    cdef float d = fabsf(s - <float>1) + mul_add32(0.01, fabsf(Z), 1e-4)
    return (fabsf(A) + fabsf(B)) * (mul_add32(d, d, <float>0.2 * fabsf(Z)) * d)


cdef inline float second_guess(float s, float A, float B, float Z) noexcept nogil:
    # NaN where it may well fail the step's guard, by being still rough or by ending too far in.
    cdef float one = 1, nan = NAN, s2 = s * s, z = Z * s2, z2 = z * z
    cdef float u2 = s2 * mul_add32(mul_add32(-1 / 40320.0, z, 1 / 720.0), z2,
                                   mul_add32(-1 / 24.0, z, 1 / 2.0))
    cdef float u3 = s2 * s * mul_add32(mul_add32(-1 / 362880.0, z, 1 / 5040.0), z2,
                                       mul_add32(-1 / 120.0, z, 1 / 6.0))
    cdef float AZ = A * Z, radius = mul_add32(-AZ, u3, mul_add32(B, u2, mul_add32(A, s, one)))
    cdef float better = halley_step(
        s, mul_add32(A, u2, mul_add32(B, u3, s - one)), radius,
        mul_add32(-AZ, u2, mul_add32(-B * Z, u3, mul_add32(B, s, A))))
    cdef bint holds = ((fabsf(better - s) < <float>0.06) & (radius > <float>0.42)
                       & (fabsf(Z) * better * better < <float>2.499))
    return better if holds else nan


cdef inline void guess_short(Rough* step, In dt, bint are_all_short, Out x,
                             Py_ssize_t n) noexcept nogil:
    # NaN in the rows that are not short.
    cdef float[BLOCK] share, error, better
    cdef float first, second, nan = NAN, enough = 4e-5  # the step itself has the guard
    cdef Column wide
    cdef bint any_rough = False
    for i in range(n):
        first = first_guess(step.A[i], step.B[i], step.Z[i])
        share[i] = first if are_all_short | looks_short(step, i) else nan
        error[i] = first_error(share[i], step.A[i], step.B[i], step.Z[i])
        any_rough |= error[i] > enough
    for i in range(n if any_rough else 0):
        first, second = share[i], second_guess(share[i], step.A[i], step.B[i], step.Z[i])
        better[i] = second if error[i] > enough else first
    widen(&better[0] if any_rough else &share[0], wide, n)
    for i in range(n):
        x[i] = leading_half(wide[i] * dt[i])  # so that its square is exact
