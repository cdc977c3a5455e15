"""A hyperbola from an excess velocity and its aim, and the velocities at its two ends.

With S along that velocity, T lies along S x z and R = S x T. So an aim in the B-plane needs an S
that does not lie along z.
"""

from libc.math cimport fabs, sqrt
from libc.string cimport memcpy

from ..conics.geometry cimport slope_of
from ..encounters.patching cimport Turn, turn_of
from ..maths.arithmetic cimport EPSILON, at_least, hypotenuse, is_flag, only_if
from ..maths.trigonometry cimport PI
from ..maths.vectors cimport Vector, blend, cross, times
from ..runtime.blocks cimport Column, In, Out
from ..runtime.columns cimport Vectors, get, load, put, store, unpack
from ..shared cimport AT_PERIAPSIS, EXCESS_AND_AIM, EXCESS_AND_Q
from ..states.elements cimport Angles, angles_of, within_a_turn
from ..states.motion cimport Directions, directions, orient
from .building cimport build

cdef extern from *:
    const double SAME_SPEED "1e-9"

# A hyperbola by one of its asymptotes.
cdef struct Aimed:
    Vectors along  # S
    Vectors pole
    Column speed
    Column level  # |S x z|
    Column size  # q, or the impact parameter


cdef void read_velocity(In v, Aimed* x, Py_ssize_t n) noexcept nogil:
    cdef double level
    unpack(v, &x.along, n)
    for i in range(n):
        level = hypotenuse(x.along.x[i], x.along.y[i])
        x.speed[i] = hypotenuse(level, x.along.z[i])
        x.level[i] = level / x.speed[i]
        put(&x.along, i, times(1 / x.speed[i], get(&x.along, i)))


cdef inline Vector pole_of(Vector along, Vector t_axis, double cos, double sin) noexcept nogil:
    # For an aim at this angle from T toward R.
    return cross(blend(cos, t_axis, sin, cross(along, t_axis)), along)


cdef void finish(Aimed* x, bint by_aim, double way, In mu, In t_periapsis, double** out,
                 Py_ssize_t n) noexcept nogil:
    # `way` is 1 for the incoming asymptote and -1 for the outgoing.
    cdef Column slope, inc, node, argp
    cdef Angles angles
    cdef Vector along, pole
    for i in range(n):
        slope[i] = x.size[i] / mu[i] * (x.speed[i] * x.speed[i])
    for i in range(0 if by_aim else n):  # that was e - 1
        slope[i] = sqrt(slope[i]) * sqrt(2 + slope[i])
    for i in range(n):
        along, pole = get(&x.along, i), get(&x.pole, i)
        angles = angles_of(pole, times(1 / hypotenuse(1, slope[i]),
                                       blend(way, along, slope[i], cross(along, pole))))
        inc[i], node[i], argp[i] = angles.inc, angles.node, within_a_turn(angles.latitude)
    build(EXCESS_AND_AIM if by_aim else EXCESS_AND_Q, x.speed, x.size, mu, inc, node, argp,
          AT_PERIAPSIS, NULL, t_periapsis, out, n)


cdef void from_flyby(In incoming, In mu, In first, In second, In t_periapsis, In by_b_plane,
                     double** out, Py_ssize_t n) noexcept nogil:
    """`first` and `second` are q and the aim's angle from T toward R, or else B.T and B.R."""
    cdef Aimed x
    cdef Directions aim
    cdef Vector along
    read_velocity(incoming, &x, n)
    if by_b_plane[0]:
        for i in range(n):
            x.size[i] = hypotenuse(first[i], second[i])
            aim.cos[i], aim.sin[i] = first[i] / x.size[i], second[i] / x.size[i]
    else:
        directions(second, &aim, n)
        memcpy(x.size, first, 8 * n)
    for i in range(n):
        along = get(&x.along, i)
        put(&x.pole, i, pole_of(along, Vector(along.y / x.level[i], -along.x / x.level[i], 0),
                                aim.cos[i], aim.sin[i]))
    finish(&x, by_b_plane[0] != 0, 1, mu, t_periapsis, out, n)


cdef void from_both_asymptotes(In incoming, In outgoing, In mu, In t_periapsis, double** out,
                               Py_ssize_t n) noexcept nogil:
    cdef Aimed x
    cdef Turn turn
    read_velocity(incoming, &x, n)
    for row in range(n):  # scalar: it rescales each row
        turn = turn_of(load(incoming, row), load(outgoing, row))
        put(&x.pole, row, turn.pole)
        x.size[row] = only_if(fabs(turn.gain) <= SAME_SPEED * turn.speed_in,
                              turn.slope * (mu[row] / (x.speed[row] * x.speed[row])))
    finish(&x, True, 1, mu, t_periapsis, out, n)


cdef void from_inclination(In v, In mu, In q, In inc, In ascending, In t_periapsis, In way,
                           In is_least, double** out, Py_ssize_t n) noexcept nogil:
    """The aim's cosine is cos(inc) / |S x z|. Its sine is positive if the node is near S."""
    cdef Aimed x
    cdef Directions tilt
    cdef Vector along, t_axis
    cdef double level, spare, room, cos, sin, size
    read_velocity(v, &x, n)
    directions(inc, &tilt, n)
    for row in range(n):  # scalar: it branches
        along, level, cos = get(&x.along, row), x.level[row], tilt.cos[row]
        # sin(inc)**2 - S.z**2, in whichever form keeps its digits
        if level < 0.7:
            spare, room = level - fabs(cos), level + fabs(cos)
        else:
            spare, room = tilt.sin[row] - fabs(along.z), tilt.sin[row] + fabs(along.z)
        sin = (2 * ascending[row] - 1) * sqrt(at_least(spare * room, 0))
        if is_least[row]:
            cos, sin, spare = 1, 0, 0
        size = hypotenuse(cos, sin)
        t_axis = Vector(along.y / level, -along.x / level, 0) if level else Vector(0, -1, 0)
        put(&x.pole, row, pole_of(along, t_axis, cos / size, sin / size))
        x.size[row] = only_if(spare >= -4 * EPSILON and 0 <= inc[row] <= PI
                              and is_flag(ascending[row]), q[row])
    finish(&x, False, way[0], mu, t_periapsis, out, n)


cdef void excess_velocity(In q, In e, In mu, In c3, In gap, In inc, In node, In argp, In way,
                          Out v, Py_ssize_t n) noexcept nogil:
    """`way` is 1 for the incoming one and -1 for the outgoing. NaN on an ellipse."""
    cdef Vectors apse, ahead
    cdef double scale
    orient(inc, node, argp, &apse, &ahead, n)
    for i in range(n):
        scale = sqrt(c3[i]) / e[i]
        store(v, i, blend(way[i] * scale, get(&apse, i),
                          slope_of(e[i], gap[i]) * scale, get(&ahead, i)))
