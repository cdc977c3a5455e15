# A step as pure numbers, which hold in any units. The unit of length is |r|, and that of time is
# the power of two in dt = span * unit. The universal Kepler equation for the anomaly x is then
#
#     x + A x**2 c2(z) + (W - T) x**3 c3(z) = span,  z = Z x**2,  Z = 2 T - W.
#
# Why not dt itself as the unit? A product by a round number, such as 0.9, is rounded one way more
# often than the other. In A, W and T that would make the energy drift. In the time it does not.

from libc.math cimport sqrt

from ..maths.arithmetic cimport HAS_FMA, Exact, exact_product, mul_add, only_if
from ..maths.vectors cimport Vector, dot
from ..runtime.blocks cimport Column
from .natural cimport Lagrange, ordinary_state

cdef struct Arc:
    double A  # unit r.v / r**2
    double W  # (unit v / r)**2
    double pull  # unit mu / r**3, so that T = unit pull
    double sweep  # unit / r**2

cdef struct Arcs:
    Column A
    Column W
    Column pull
    Column dt
    Column sweep  # for a long open step, it is then made (sweep |r x v|)**2, or W - A**2


cdef inline Arc arc_of(Vector r, Vector v, double unit, double mu) noexcept nogil:
    # The square root and the division do not wait for each other.
    cdef double r2 = dot(r, r), radius = sqrt(r2), inverse_r2 = 1 / r2
    cdef double sweep = unit * inverse_r2
    # mu may be a round number too. Its product is rounded fairly if the other factor has more
    # digits than a double, and so is a quotient of it.
    cdef Exact by = exact_product(inverse_r2, inverse_r2 * radius)
    cdef double pull = mul_add(mu, by.rounded, mu * by.error) if HAS_FMA else mu / (r2 * radius)
    return Arc(dot(r, v) * sweep, (dot(v, v) * unit) * sweep,
               only_if(ordinary_state(r2, mu), pull * unit), sweep)


cdef inline double refined_inverse(double near, double x) noexcept nogil:
    # 1 / x, given a value within 2e-3 of it. The series spares a division, and drops miss**7.
    cdef double miss = mul_add(-near, x, 1), miss2 = miss * miss
    return mul_add(near * (miss + miss2), mul_add(miss2, miss2, 1 + miss2), near)


cdef inline void set_increments(Arcs* arc, Lagrange* out, Py_ssize_t i, double unit, double g1,
                                double g2, double inverse_r) noexcept nogil:
    # f - 1, g, f_dot and g_dot - 1, in the caller's units. g1 is x c1(z), and g2 is x**2 c2(z).
    out.f[i] = -(arc.pull[i] * unit) * g2
    out.g[i] = unit * mul_add(arc.A[i], g2, g1)
    out.f_dot[i], out.g_dot[i] = (-arc.pull[i] * g1) * inverse_r, out.f[i] * inverse_r
