from ..conics.geometry cimport periapsis_ratio, radius_ratio
from ..conics.placement cimport Conic, Plane
from ..maths.arithmetic cimport mul_add, select
from ..runtime.blocks cimport Column
from ..runtime.columns cimport Vectors

cdef struct Moving:
    Conic conic
    Column speed  # at periapsis

cdef struct Oriented:
    Moving moving
    Vectors apse  # toward periapsis
    Vectors ahead  # along the velocity there

# One body on its orbit.
cdef struct Elements:
    double t  # since periapsis
    double q
    double e
    double inc
    double node
    double argp
    double mu
    double gap

cdef struct PlaneState:
    double x
    double y
    double vx
    double vy

cdef struct Directions:
    Column cos
    Column sin

include "kepler_ext/_kernels/states/motion.pxi"  # prototypes, written by the build


cdef inline PlaneState plane_state(Moving* orbit, Plane* plane, Py_ssize_t i, double q,
                                   double e) noexcept nogil:
    # Far out on a hyperbola the velocity's floor is its own rounding, so it takes the fewest steps.
    cdef double gap = orbit.conic.gap[i], k = periapsis_ratio(gap), versine = plane.at.versine[i]
    cdef double inverse = 1 / radius_ratio(versine, k, e), lost = versine * inverse
    cdef double kept = select(lost < 0.5, 1 - lost, mul_add(gap, versine, k) * inverse)
    return PlaneState(q * mul_add(-versine, orbit.conic.inverse_k[i], 1),
                      q * (plane.at.sine[i] * orbit.conic.breadth[i]),
                      -orbit.conic.speed[i] * (plane.at.sine[i] * inverse), orbit.speed[i] * kept)
