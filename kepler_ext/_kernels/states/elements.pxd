from libc.math cimport fabs, sqrt

from ..maths.arithmetic cimport mul_add, select, two_to
from ..maths.trigonometry cimport PI, angle
from ..maths.vectors cimport Vector

cdef struct Angles:
    double inc
    double node
    double latitude  # from the node to the given direction

include "kepler_ext/_kernels/states/elements.pxi"  # prototypes, written by the build


cdef inline double within_a_turn(double x) noexcept nogil:
    # From [-2 pi, 2 pi] to [0, 2 pi).
    x = select(x < 0, x + 2 * PI, fabs(x))
    return select(x >= 2 * PI, 0, x)


cdef inline Angles angles_of(Vector pole, Vector outward) noexcept nogil:
    # For two unit vectors. The node lies along (-pole.y, pole.x).
    cdef double across = sqrt(mul_add(pole.x, pole.x, pole.y * pole.y))
    cdef bint flat = across < two_to(-400)  # where its square would soon underflow
    return Angles(angle(across, pole.z), select(flat, 0, within_a_turn(angle(pole.x, -pole.y))),
                  angle(select(flat, pole.z * outward.y, outward.z),
                        select(flat, outward.x, outward.y * pole.x - outward.x * pole.y)))
