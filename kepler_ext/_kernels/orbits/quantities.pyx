"""The properties of an Orbit. NaN marks a quantity that the conic lacks."""

from libc.math cimport INFINITY, sqrt

from ..conics.geometry cimport mean_motion, periapsis_ratio, period_of, slope_of
from ..maths.arithmetic cimport hypotenuse, mul_add, only_if, select, within
from ..maths.trigonometry cimport angle
from ..runtime.blocks cimport Column, In, Out
from ..runtime.columns cimport Vectors
from ..states.motion cimport Directions, directions, orient


cdef inline double impact_parameter(double q, double e, double gap) noexcept nogil:
    return q * (1 + e) / slope_of(e, gap)


cdef void find_h(In q, In e, In mu, Out x, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        x[i] = sqrt(mu[i]) * sqrt(q[i] * (1 + e[i]))


cdef void find_a(In mu, In c3, Out x, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        x[i] = select(c3[i] == 0, INFINITY, -mu[i] / c3[i])


cdef void find_p(In q, In e, Out x, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        x[i] = q[i] * (1 + e[i])


cdef void find_apoapsis(In q, In e, In gap, Out x, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        x[i] = select(gap[i] >= 0, INFINITY, q[i] * (1 + e[i]) / -gap[i])


cdef void find_mean_motion(In q, In mu, In gap, Out x, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        x[i] = mean_motion(periapsis_ratio(gap[i]) / q[i], mu[i])


cdef void find_period(In mu, In c3, Out x, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        x[i] = select(c3[i] >= 0, INFINITY, period_of(c3[i], mu[i]))


cdef void find_excess_speed(In c3, Out x, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        x[i] = sqrt(c3[i])


cdef void find_asymptote(In e, In gap, Out x, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        x[i] = angle(slope_of(e[i], gap[i]), -1)


cdef void find_turn_angle(In e, In gap, Out x, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        x[i] = 2 * angle(1, slope_of(e[i], gap[i]))


cdef void find_impact_parameter(In q, In e, In gap, Out x, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        x[i] = impact_parameter(q[i], e[i], gap[i])


cdef void find_gap(In q, In e, In mu, In c3, Out x, Py_ssize_t n) noexcept nogil:
    """e - 1 from e and c3 alone, as the first pickles have them."""
    for i in range(n):
        x[i] = select(mu[i] / q[i] * (e[i] - 1) == c3[i], e[i] - 1, c3[i] * q[i] / mu[i])


cdef void b_plane(In q, In e, In mu, In c3, In gap, In inc, In node, In argp,
                  Out b_dot_t, Out b_dot_r, Py_ssize_t n) noexcept nogil:
    cdef Vectors apse, ahead
    cdef Directions tilt
    cdef double aim, scale
    orient(inc, node, argp, &apse, &ahead, n)
    directions(inc, &tilt, n)
    for i in range(n):
        # `aim` and the cosine are the z components of the impact vector's direction and of the
        # orbit's pole. Those two are orthonormal with S, so |S x z| is their hypotenuse.
        aim = (slope_of(e[i], gap[i]) * apse.z[i] - ahead.z[i]) / e[i]
        scale = only_if(gap[i] > 0, impact_parameter(q[i], e[i], gap[i]))
        scale /= hypotenuse(aim, tilt.cos[i])
        b_dot_t[i], b_dot_r[i] = scale * tilt.cos[i], -scale * aim


cdef void motion(In x, In y, In vx, In q, In e, In mu, Out speed, Out radial, Out transverse,
                 Out slope, Py_ssize_t n) noexcept nogil:
    """From a place in the orbit's plane. No term cancels, even on an almost circular orbit."""
    cdef Column rise, run, radius
    cdef double p, h, outward, across, square
    for i in range(n):
        # Near a circle, the first form hides the rounding of x. Far out, it rounds the least.
        radius[i] = select((e[i] < 0.5) | (x[i] < -q[i]),
                           mul_add(-e[i], x[i], mul_add(q[i], e[i], q[i])), hypotenuse(x[i], y[i]))
        rise[i], run[i] = e[i] * (y[i] / radius[i]), (1 + e[i]) * (q[i] / radius[i])
    for i in range(n):  # the second form of each select rounds more, but cannot overflow
        p = mul_add(q[i], e[i], q[i])
        h = select(within(mu[i] * p, 1000), sqrt(mu[i] * p), sqrt(mu[i]) * sqrt(p))
        outward, across = -e[i] * vx[i], h / radius[i]
        square = mul_add(outward, outward, across * across)
        speed[i] = select(within(square, 900), sqrt(square), h / p * hypotenuse(rise[i], run[i]))
        radial[i], transverse[i] = outward, across
    for i in range(n):
        slope[i] = angle(rise[i], run[i])
