# A step as pure numbers, which hold in any units. The unit of length is |r|, and that of time is
# the power of two in dt = span * unit. In those units mu is T, r.v is A, and 1 / a is Z / T. The
# universal Kepler equation for the anomaly x, and the radius that it reaches, are then
#
#     x + A x**2 c2(z) + B x**3 c3(z) = span,    r = 1 + A x c1(z) + B x**2 c2(z),
#
# with B = v**2 - T, Z = 2 T - v**2, z = Z x**2, and Stumpff's functions c1, c2 and c3.
#
# Why not dt itself as the unit? A product by a round number, such as 0.9, is rounded one way more
# often than the other. In A, B and Z that would make the energy drift. In the time it does not.

from libc.math cimport sqrt

from ..maths.arithmetic cimport HAS_FMA, Exact, exact_product, mul_add, only_if
from ..maths.vectors cimport Vector, dot
from ..runtime.blocks cimport Column
from .natural cimport Lagrange, ordinary_state

cdef struct Arc:
    double A
    double B
    double Z
    double pull  # T / unit, which stays finite at dt = 0
    double inverse_r2  # in the caller's units

cdef struct Arcs:
    Column A
    Column B
    Column Z
    Column pull
    Column dt
    Column across2  # the speed across r, squared. Only a long open step needs it.
    Column inverse_r2


cdef inline Arc arc_of(Vector r, Vector v, double unit, double mu) noexcept nogil:
    # The square root and the division do not wait for each other.
    cdef double r2 = dot(r, r), radius = sqrt(r2), inverse_r2 = 1 / r2
    cdef double per_area = unit * inverse_r2, v2 = (dot(v, v) * unit) * per_area
    # mu may be a round number too. So its product is kept exact, or else it is divided.
    mu = only_if(ordinary_state(r2, mu), mu) * unit
    cdef Exact over_r4 = exact_product(mu, inverse_r2 * inverse_r2)
    cdef double pull = (mul_add(over_r4.rounded, radius, over_r4.error * radius) if HAS_FMA
                        else mu / (r2 * radius))
    return Arc(dot(r, v) * per_area, mul_add(-pull, unit, v2), mul_add(pull, 2 * unit, -v2), pull,
               inverse_r2)


cdef inline void set_increments(Arcs* arc, Lagrange* out, Py_ssize_t i, double unit, double g1,
                                double g2, double inverse_r) noexcept nogil:
    # f - 1, g, f_dot and g_dot - 1, in the caller's units. g1 is x c1(z), and g2 is x**2 c2(z).
    out.f[i] = -(arc.pull[i] * unit) * g2
    out.g[i] = unit * mul_add(arc.A[i], g2, g1)
    out.f_dot[i], out.g_dot[i] = (-arc.pull[i] * g1) * inverse_r, out.f[i] * inverse_r
