"""A hyperbola from its incoming velocity and its aim, and the velocities at its two ends.

With S along the incoming velocity, T lies along S x z and R = S x T. So S must not lie along z.
"""

from libc.math cimport sqrt

from ..conics.geometry cimport slope_of
from ..maths.arithmetic cimport hypotenuse
from ..maths.vectors cimport Vector, blend, cross, times
from ..runtime.blocks cimport Column, In, Out
from ..runtime.columns cimport Vectors, get, put, store, unpack
from ..states.elements cimport Angles, angles_of, within_a_turn
from ..states.motion cimport Directions, directions, orient
from .building cimport build
from .choices cimport AT_PERIAPSIS, EXCESS_AND_AIM, EXCESS_AND_Q


cdef void from_flyby(In incoming, In mu, In first, In second, In t_periapsis, In by_b_plane,
                     double** out, Py_ssize_t n) noexcept nogil:
    """`first` and `second` are q and the aim's angle from T toward R, or else B.T and B.R."""
    cdef Column speed, level, size, slope, inc, node, argp
    cdef Vectors inward, pole, apse
    cdef Directions aim
    cdef Angles angles
    cdef Vector v, t_axis, b
    cdef double gap
    cdef Py_ssize_t i
    unpack(incoming, &inward, n)
    for i in range(n):
        level[i] = hypotenuse(inward.x[i], inward.y[i])
        speed[i] = hypotenuse(level[i], inward.z[i])
    if by_b_plane[0]:
        for i in range(n):
            size[i] = hypotenuse(first[i], second[i])
            aim.cos[i], aim.sin[i] = first[i] / size[i], second[i] / size[i]
            slope[i] = size[i] * (speed[i] * speed[i]) / mu[i]
    else:
        directions(second, &aim, n)
        for i in range(n):
            size[i], gap = first[i], first[i] * (speed[i] * speed[i]) / mu[i]
            slope[i] = sqrt(gap) * sqrt(2 + gap)
    for i in range(n):
        v = times(1 / speed[i], get(&inward, i))
        t_axis = Vector(inward.y[i] / level[i], -inward.x[i] / level[i], 0)
        b = blend(aim.cos[i], t_axis, aim.sin[i], cross(v, t_axis))
        put(&pole, i, cross(b, v))
        put(&apse, i, times(1 / hypotenuse(1, slope[i]), blend(1, v, slope[i], b)))
    for i in range(n):
        angles = angles_of(get(&pole, i), get(&apse, i))
        inc[i], node[i], argp[i] = angles.inc, angles.node, within_a_turn(angles.latitude)
    build(EXCESS_AND_AIM if by_b_plane[0] else EXCESS_AND_Q, speed, size, mu, inc, node, argp,
          AT_PERIAPSIS, NULL, t_periapsis, out, n)


cdef void excess_velocity(In q, In e, In mu, In c3, In gap, In inc, In node, In argp, In way,
                          Out v, Py_ssize_t n) noexcept nogil:
    """`way` is 1 for the incoming one and -1 for the outgoing. NaN on an ellipse."""
    cdef Vectors apse, ahead
    cdef double unit
    cdef Py_ssize_t i
    orient(inc, node, argp, &apse, &ahead, n)
    for i in range(n):
        unit = sqrt(c3[i]) / e[i]
        store(v, i, blend(way[i] * unit, get(&apse, i),
                          slope_of(e[i], gap[i]) * unit, get(&ahead, i)))
