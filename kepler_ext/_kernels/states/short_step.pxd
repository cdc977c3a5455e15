# A short step, as increments to the state, so that rounding errors stay small and unbiased.
#
# Domain: rows that look short, with mu of either sign. One that turns out not to be gets NaN.
# Method: one Newton step of fifth order, from the guess of short_guess.pxd. It is all inline, so
# that the same lines serve a block, and compile to straight code for one row or one vector.

from libc.math cimport fabs

from ..conics.solving cimport extend_newton_step
from ..maths.arithmetic cimport mantissa_of, mul_add, only_if, power_in
from ..maths.polynomials cimport stumpff_c2, stumpff_c3
from ..maths.ratios cimport Ratios, advance
from ..runtime.blocks cimport Column
from .arc cimport Arcs, set_increments
from .natural cimport Lagrange
from .short_guess cimport RoughArcs, guess

# What the matrix needs of a step, beside its increments.
cdef struct Ends:
    Column g1  # x c1(z)
    Column g2  # x**2 c2(z)
    Column inverse_r


cdef inline void increments(Arcs* arc, RoughArcs* rough, Lagrange* out, Ends* ends,
                            Py_ssize_t n) noexcept nogil:
    # x goes in place of chi. `ends` may be NULL.
    cdef Column x, g1, g2, g3, step
    cdef Ratios at
    cdef double A, B, Z, span, z, x2, r, inverse_r, newton, cosine
    guess(rough, x, n)
    for i in range(n):
        x2 = x[i] * x[i]
        z = arc.Z[i] * x2
        g2[i] = only_if(fabs(z) < 2.5, x2) * stumpff_c2(z)  # the range of its fit
        g3[i] = (x2 * x[i]) * stumpff_c3(z)
    for i in range(n):
        A, B, Z, span = arc.A[i], arc.B[i], arc.Z[i], mantissa_of(arc.dt[i])
        g1[i], cosine = mul_add(-Z, g3[i], x[i]), mul_add(-Z, g2[i], 1)
        r = mul_add(A, g1[i], mul_add(B, g2[i], 1))
        inverse_r = 1 / r
        newton = mul_add(-A, g2[i], mul_add(-B, g3[i], span - x[i])) * inverse_r
        # The terms of r add up to 4 or so. Outside r = 0.4 they cancel by at most 10, and the two
        # slopes below are under 5. The step then drops under 1e4 newton**5, which is 3e-18.
        step[i] = only_if(
            (fabs(newton) < 5e-5 * span) & (r > 0.4),
            extend_newton_step(
                newton, (0.5 * mul_add(A, cosine, B * g1[i])) * inverse_r,
                (mul_add(B, cosine, -Z * A * g1[i]) * (1 / 6.0)) * inverse_r, -Z))
    for i in range(n):
        at = advance(Ratios(g1[i], g2[i], g3[i]), step[i], -arc.Z[i])
        inverse_r = 1 / mul_add(arc.A[i], at.sine, mul_add(arc.B[i], at.versine, 1))
        set_increments(arc, out, i, power_in(arc.dt[i]), at.sine, at.versine, inverse_r)
        out.chi[i] = x[i] + step[i]
        if ends != NULL:
            ends.g1[i], ends.g2[i], ends.inverse_r[i] = at.sine, at.versine, inverse_r
