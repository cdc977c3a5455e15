"""The change of a state over a long step, from the states at its two ends.

Under weak gravity the change of velocity is far below the velocity, so a difference would lose it.
In the start's own units, with `across` the part of v at right angles to r, it is

    v' - v = -(g r + |a| (cosh D - 1) across) / |r'|,    g = dt - |a|**1.5 (sinh D - D),

where D is the hyperbolic anomaly covered. No term cancels unless the other is larger.
"""

from libc.math cimport copysign, fabs, sqrt

from ..maths.arithmetic cimport is_nan, mul_add, only_if, select
from ..maths.exponential cimport log_one_plus
from ..maths.vectors cimport Vector, blend, chosen, cross, dot, length, times
from ..runtime.blocks cimport Column, In, Out, Table, any_nan
from ..runtime.columns cimport put
from .bodies cimport Bodies, States, pack_states
from .moving cimport Increments, State, Turn, state_at, turned, unless_direct
from .own_units cimport OwnUnits, own_units


cdef inline double grown(double radius, double sigma, double speed) noexcept nogil:
    # e exp|F| = e cosh F + e |sinh F|, where `speed` is that at infinity.
    return mul_add(speed, mul_add(speed, radius, fabs(sigma)), 1)


cdef inline Vector deflection(Vector r, Vector v, Vector r1, Vector v1, double dt,
                              double mu) noexcept nogil:
    cdef OwnUnits own = own_units(r, v, mu)
    cdef double speed2 = -own.alpha, speed = sqrt(speed2), way = copysign(1.0, dt)
    cdef double per_speed = own.inverse_r * own.time
    r, v, r1 = times(own.inverse_r, r), times(per_speed, v), times(own.inverse_r, r1)
    cdef Vector spin = cross(r, v)
    cdef double radius = length(r1), sigma = dot(r1, times(per_speed, v1))
    cdef double first = grown(1, own.sigma, speed), last = grown(radius, sigma, speed)
    # exp|D|: on the way out, on the way in, and through periapsis.
    cdef bint is_out = way * own.sigma >= 0, is_in = way * sigma <= 0
    cdef double growth = (
        select(is_out, last, first * select(is_in, 1, last))
        / select(is_out, first, select(is_in, last, mul_add(speed2, dot(spin, spin), 1))))
    cdef double versine = 0.5 * (growth - 1) * (1 - 1 / growth)
    cdef double excess = 0.5 * (growth - 1 / growth) - log_one_plus(growth - 1)
    cdef double g = dt * own.rate - way * excess / (speed2 * speed)
    return times(-1 / (radius * per_speed), blend(g, r, versine / speed2, cross(spin, r)))


cdef void write_changes(Table given, Table increments, Table turn, In mu, Out dr, Out dv,
                        Py_ssize_t n) noexcept nogil:
    """For a block of Bodies, some of which have gone by periapsis."""
    cdef Bodies* bodies = <Bodies*>given
    cdef Increments* by = <Increments*>increments
    cdef States ends
    cdef State start, end
    cdef Column is_plain  # NaN in a row whose velocity changes too little
    cdef Vector change
    cdef double speed2
    for i in range(n):
        start = state_at(&bodies.states, i)
        end, speed2 = turned(bodies, <Turn*>turn, i), dot(start.v, start.v)
        put(&ends.r, i, end.r)
        put(&ends.v, i, end.v)
        change = blend(1, end.v, -1, start.v)
        is_plain[i] = only_if((not is_nan(by.r_by_r[i])) | (dot(change, change) >= 0.25 * speed2)
                              | (speed2 * length(start.r) <= 3 * mu[i]), 1)
    for i in range(n if any_nan(is_plain, n) else 0):
        start, end = state_at(&bodies.states, i), state_at(&ends, i)
        change = deflection(start.r, start.v, end.r, end.v, bodies.steps.dt[i], mu[i])
        put(&ends.v, i, chosen(is_plain[i] == 1, end.v, change))
    for i in range(n):
        start, end = state_at(&bodies.states, i), state_at(&ends, i)
        end = State(blend(1, end.r, -1, start.r),
                    blend(1, end.v, select(is_plain[i] == 1, -1, 0), start.v))
        end = unless_direct(end, bodies, by, i, True)
        put(&ends.r, i, end.r)
        put(&ends.v, i, end.v)
    pack_states(&ends, dr, dv, n)
