from ..conics.geometry cimport periapsis_ratio, radius_ratio
from ..conics.placement cimport Conic, Plane
from ..maths.arithmetic cimport mul_add, select
from ..runtime.blocks cimport Column, In, Out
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

cdef extern void directions "KX(motion_directions)"(
    In x, Directions* out, Py_ssize_t n) noexcept nogil
cdef extern void orient "KX(motion_orient)"(
    In inc, In node, In argp, Vectors* apse, Vectors* ahead, Py_ssize_t n) noexcept nogil
cdef extern void moving_with_gap "KX(motion_moving_with_gap)"(
    In q, In e, In mu, In gap, Moving* orbit, Py_ssize_t n) noexcept nogil
cdef extern void moving_of "KX(motion_moving_of)"(
    In q, In e, In mu, Moving* orbit, Py_ssize_t n) noexcept nogil
cdef extern void oriented_with_gap "KX(motion_oriented_with_gap)"(
    In q, In e, In inc, In node, In argp, In mu, In gap, Oriented* orbit,
    Py_ssize_t n) noexcept nogil
cdef extern void oriented_of "KX(motion_oriented_of)"(
    In q, In e, In inc, In node, In argp, In mu, Oriented* orbit, Py_ssize_t n) noexcept nogil
cdef extern void states_at "KX(motion_states_at)"(
    Oriented* orbit, Plane* plane, In q, In e, Out r, Out v, Py_ssize_t n) noexcept nogil
cdef extern void state_in_plane "KX(motion_state_in_plane)"(
    Moving* orbit, In t, In q, In e, In mu, Out x, Out y, Out vx, Out vy,
    Py_ssize_t n) noexcept nogil
cdef extern void state_from_elements "KX(motion_state_from_elements)"(
    Oriented* orbit, In t, In q, In e, In inc, In node, In argp, In mu, Out r, Out v,
    Py_ssize_t n) noexcept nogil
cdef extern void state_of "KX(motion_state_of)"(
    Elements x, double* state) noexcept nogil


cdef inline PlaneState plane_state(Moving* orbit, Plane* plane, Py_ssize_t i, double q,
                                   double e) noexcept nogil:
    # Far out on a hyperbola the velocity's floor is its own rounding, so it takes the fewest steps.
    cdef double gap = orbit.conic.gap[i], k = periapsis_ratio(gap), versine = plane.versine[i]
    cdef double inverse = 1 / radius_ratio(versine, k, e), lost = versine * inverse
    cdef double kept = select(lost < 0.5, 1 - lost, mul_add(gap, versine, k) * inverse)
    return PlaneState(q * mul_add(-versine, orbit.conic.inverse_k[i], 1),
                      q * (plane.sine[i] * orbit.conic.breadth[i]),
                      -orbit.conic.speed[i] * (plane.sine[i] * inverse), orbit.speed[i] * kept)
