# A step as three pure numbers, which hold in any units. With x = chi / tau, the universal Kepler
# equation is then
#
#     x + A x**2 c2(z) + (W - T) x**3 c3(z) = 1,  z = Z x**2,  Z = 2 T - W.

from libc.math cimport sqrt

from ..maths.arithmetic cimport mul_add, only_if
from ..maths.vectors cimport Vector, dot
from ..runtime.blocks cimport Column
from .natural cimport Lagrange, ordinary_state

cdef struct Arc:
    double A  # dt r.v / r**2
    double W  # (dt v / r)**2
    double pull  # dt mu / r**3, so that T = dt pull
    double sweep  # dt / r**2

cdef struct Arcs:
    Column A
    Column W
    Column pull
    Column dt
    Column sweep  # for a long open step, it is then made (sweep |r x v|)**2, or W - A**2


cdef inline Arc arc_of(Vector r, Vector v, double dt, double mu) noexcept nogil:
    # The square root and the division do not wait for each other.
    cdef double r2 = dot(r, r), radius = sqrt(r2), inverse_r2 = 1 / r2
    cdef double s = dt * inverse_r2
    return Arc(dot(r, v) * s, (dot(v, v) * dt) * s,
               only_if(ordinary_state(r2, mu), (mu * s) * (inverse_r2 * radius)), s)


cdef inline double refined_inverse(double near, double x) noexcept nogil:
    # 1 / x, given a value within 2e-3 of it. The series spares a division, and drops miss**7.
    cdef double miss = mul_add(-near, x, 1), miss2 = miss * miss
    return mul_add(near * (miss + miss2), mul_add(miss2, miss2, 1 + miss2), near)


cdef inline void set_increments(Arcs* arc, Lagrange* out, Py_ssize_t i, double g1, double g2,
                                double inverse_r) noexcept nogil:
    # f - 1, g, f_dot and g_dot - 1, in the caller's units. g1 is x c1(z), and g2 is x**2 c2(z).
    out.f[i] = -(arc.pull[i] * arc.dt[i]) * g2
    out.g[i] = arc.dt[i] * mul_add(arc.A[i], g2, g1)
    out.f_dot[i], out.g_dot[i] = (-arc.pull[i] * g1) * inverse_r, out.f[i] * inverse_r
