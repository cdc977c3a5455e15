"""The step of a row of extreme magnitude, which is rescaled by powers of two until it is ordinary.

Some steps have no such units. A tiny one is linear in time. After a huge one, the distance follows
the conic's power law, so the step is shortened and the result stretched again.
"""

from libc.math cimport INFINITY, copysign, ldexp

from ..conics.scaling cimport ORDINARY, Split, split
from ..maths.arithmetic cimport only_if, two_to
from ..maths.vectors cimport Vector, blend, largest, plus, shifted, times
from ..runtime.columns cimport load, store
from .own_units cimport OwnUnits, own_units
from .rates cimport LINEAR
from .rescaling cimport ScaledState, scale_state
from .stepping cimport Request, ordinary_steps


cdef inline Vector result_of(Vector end, Vector start, bint as_change) noexcept nogil:
    return blend(1, end, -1, start) if as_change else end


cdef double extreme_step(Vector* r, Vector* v, double dt, Split gravity,
                         bint as_change) noexcept nogil:
    """In place, for a valid row. Returns x, or NaN if more than the units had to change."""
    if dt == 0:
        r[0], v[0] = result_of(r[0], r[0], as_change), result_of(v[0], v[0], as_change)
        return 0
    cdef ScaledState s = scale_state(r[0], v[0], gravity)
    cdef OwnUnits own = own_units(s.r, s.v, s.mu)
    cdef Split time = split(dt)
    cdef int thirds = 0, power = time.exponent - s.time, speed = s.length - s.time
    cdef double x, pull
    cdef double[3] r_in, v_in, r_out, v_out
    cdef Vector dv
    if power < 10 - LINEAR:
        pull = copysign(own.rate * own.rate, s.mu)
        dv = shifted(times(-time.mantissa * pull, s.r), power + speed - s.boost)
        if as_change:
            r[0], v[0] = times(dt, blend(1, v[0], 0.5, dv)), dv
        else:
            r[0], v[0] = plus(r[0], times(dt, v[0])), plus(v[0], dv)
        return only_if(s.boost == 0, dt)
    if power > ORDINARY - 10:  # r grows as t or t**(2/3); on an ellipse, t holds no phase
        thirds = (power - (ORDINARY - 10)) // 3
        if own.alpha < 0:
            s.length += 3 * thirds
        elif own.alpha == 0:
            s.length += 2 * thirds
            speed -= thirds
    dt = ldexp(time.mantissa, power - 3 * thirds)
    store(r_in, 0, s.r)
    store(v_in, 0, s.v)
    cdef bint slowed = thirds > 0 and own.alpha == 0  # v then has another unit at the end
    cdef Request asked = Request(least_mu=-INFINITY, as_change=as_change and not slowed, x=&x,
                                 upcoming=NULL)
    ordinary_steps(NULL, r_in, v_in, &dt, &s.mu, r_out, v_out, &asked, 1)
    if asked.as_change and largest(load(v_out, 0)) < two_to(-60) * largest(s.v):
        speed -= s.boost  # a slight change is in proportion to gravity
    r[0] = result_of(shifted(load(r_out, 0), s.length), r[0], as_change and slowed)
    v[0] = result_of(shifted(load(v_out, 0), speed), v[0], as_change and slowed)
    return only_if(s.boost == 0 and thirds == 0, ldexp(x, s.time))
