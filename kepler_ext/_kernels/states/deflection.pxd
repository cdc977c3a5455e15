# The change of velocity along a hyperbola, from the states at its two ends.
#
# Under weak gravity that change is far below the velocity, so their difference would lose it.

from libc.math cimport copysign, sqrt

from ..maths.arithmetic cimport mul_add
from ..maths.exponential cimport log_one_plus
from ..maths.vectors cimport Vector, blend, cross, dot, length, times
from .natural cimport Natural, natural


cdef inline double grown(double radius, double sigma, double speed) noexcept nogil:
    # e exp|F| = e cosh F + e |sinh F|, where mu = 1 and `speed` is that at infinity.
    return mul_add(speed, mul_add(speed, radius, copysign(sigma, 1.0)), 1)


cdef inline Vector deflection(Vector r, Vector v, Vector r1, Vector v1, double dt,
                              double mu) noexcept nogil:
    # v1 - v, after a step that is not short. In the start's own units, and with `across` the part
    # of v across r, it is -(g r + U2 across) / |r1|: no term cancels unless the other is larger.
    cdef Natural state = natural(r, v, mu)
    cdef double speed2 = -state.alpha, speed = sqrt(speed2), way = copysign(1.0, dt)
    cdef Vector difference = blend(1, v1, -1, v)
    if not (speed2 > 1 and length(difference) < 0.5 * length(v)):  # it has its digits
        return difference
    cdef double per_speed = state.inverse_r * state.time
    r, v, r1 = times(state.inverse_r, r), times(per_speed, v), times(state.inverse_r, r1)
    cdef Vector spin = cross(r, v)
    cdef double radius = length(r1), sigma = dot(r1, times(per_speed, v1))
    cdef double first = grown(1, state.sigma, speed), last = grown(radius, sigma, speed)
    cdef double growth  # exp of the anomaly covered
    if way * state.sigma >= 0:
        growth = last / first
    elif way * sigma <= 0:
        growth = first / last
    else:
        growth = first / mul_add(speed2, dot(spin, spin), 1) * last
    cdef double versine = 0.5 * (growth - 1) * (1 - 1 / growth)
    cdef double excess = 0.5 * (growth - 1 / growth) - log_one_plus(growth - 1)
    cdef double g = dt * state.rate - way * excess / (speed2 * speed)
    return times(-1 / (radius * per_speed), blend(g, r, versine / speed2, cross(spin, r)))
