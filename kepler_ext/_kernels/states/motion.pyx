"""Cometary elements to a state, in the orbit's plane or in space.

Domain: finite values; q and mu positive; e >= 0.
Error: within 4 floors. The worst seen is at t = -6.45e8, q = 4.83, e = 1.0287, mu = 1.29.
"""

from libc.math cimport NAN, fabs, ldexp, sqrt

from ..conics.geometry cimport gaps_of
from ..conics.placement cimport Plane, ScaledPoint, conic_with_gap, place, scale_point
from ..conics.scaling cimport ScaledOrbit
from ..conics.turns cimport wrap
from ..maths.arithmetic cimport is_nan, only_if, two_to
from ..maths.trigonometry cimport Direction, direction
from ..maths.vectors cimport Vector, blend, shifted
from ..runtime.blocks cimport Column, In, Out, any_nan, next_nan
from ..runtime.columns cimport Vectors, get, put, store


cdef void directions(In x, Directions* out, Py_ssize_t n) noexcept nogil:
    cdef Direction along
    cdef double wrapped
    for i in range(n):  # wrapping would round, and turn the orbit by an ulp
        along = direction(only_if(fabs(x[i]) < two_to(23), x[i]))
        out.cos[i], out.sin[i] = along.cos, along.sin
    i = next_nan(out.cos, 0, n)
    while i < n:
        wrap(x + i, &wrapped, 1)
        along = direction(wrapped)
        out.cos[i], out.sin[i] = along.cos, along.sin
        i = next_nan(out.cos, i + 1, n)


cdef void orient(In inc, In node, In argp, Vectors* apse, Vectors* ahead,
                 Py_ssize_t n) noexcept nogil:
    """The axes of the orbit's plane. Their x components are NaN unless every angle is finite."""
    cdef Directions tilt, rising, turn
    cdef Vector line, beyond
    directions(inc, &tilt, n)
    directions(node, &rising, n)
    directions(argp, &turn, n)
    for i in range(n):
        line = Vector(rising.cos[i], rising.sin[i], 0)
        beyond = Vector(-rising.sin[i] * tilt.cos[i], rising.cos[i] * tilt.cos[i], tilt.sin[i])
        put(apse, i, blend(turn.cos[i], line, turn.sin[i], beyond))
        put(ahead, i, blend(turn.cos[i], beyond, -turn.sin[i], line))


cdef void moving_with_gap(In q, In e, In mu, In gap, Moving* orbit, Py_ssize_t n) noexcept nogil:
    conic_with_gap(q, e, mu, gap, &orbit.conic, n)
    for i in range(n):
        orbit.speed[i] = sqrt(mu[i] * (1 + e[i]) / q[i])


cdef void moving_of(In q, In e, In mu, Moving* orbit, Py_ssize_t n) noexcept nogil:
    cdef Column gap
    gaps_of(e, gap, n)
    moving_with_gap(q, e, mu, gap, orbit, n)


cdef void oriented_with_gap(In q, In e, In inc, In node, In argp, In mu, In gap, Oriented* orbit,
                            Py_ssize_t n) noexcept nogil:
    moving_with_gap(q, e, mu, gap, &orbit.moving, n)
    orient(inc, node, argp, &orbit.apse, &orbit.ahead, n)


cdef void oriented_of(In q, In e, In inc, In node, In argp, In mu, Oriented* orbit,
                      Py_ssize_t n) noexcept nogil:
    cdef Column gap
    gaps_of(e, gap, n)
    oriented_with_gap(q, e, inc, node, argp, mu, gap, orbit, n)


cdef void states_at(Oriented* orbit, Plane* plane, In q, In e, Out r, Out v,
                    Py_ssize_t n) noexcept nogil:
    cdef PlaneState s
    for i in range(n):
        s = plane_state(&orbit.moving, plane, i, q[i], e[i])
        store(r, i, blend(s.x, get(&orbit.apse, i), s.y, get(&orbit.ahead, i)))
        store(v, i, blend(s.vx, get(&orbit.apse, i), s.vy, get(&orbit.ahead, i)))


cdef PlaneState extreme_plane_state(ScaledPoint point, int length, int speed) noexcept nogil:
    # The result is in the point's own units, times these powers of two. A boost raised mu, so the
    # fall toward the centre, in x and in vx, is divided by it again.
    cdef Moving orbit
    cdef Plane plane
    cdef ScaledOrbit* o = &point.orbit
    if is_nan(point.t):
        return PlaneState(NAN, NAN, NAN, NAN)
    moving_with_gap(&o.q, &o.e, &o.mu, &o.gap, &orbit, 1)
    place(&orbit.conic, &point.t, &o.e, &plane, False, 1)
    cdef PlaneState s = plane_state(&orbit, &plane, 0, o.q, o.e)
    cdef double fallen = ldexp(o.q * (plane.at.versine[0] * orbit.conic.inverse_k[0]),
                               length - o.boost + 2 * point.angle)
    return PlaneState(ldexp(o.q, length + o.length - point.length) - fallen,
                      ldexp(s.y, length + point.angle - point.narrower),
                      ldexp(s.vx, speed + point.angle - o.boost),
                      ldexp(s.vy, speed - point.narrower))


cdef void state_in_plane(Moving* orbit, In t, In q, In e, In mu, Out x, Out y, Out vx, Out vy,
                         Py_ssize_t n) noexcept nogil:
    cdef Plane plane
    cdef ScaledPoint point
    cdef PlaneState s
    place(&orbit.conic, t, e, &plane, False, n)
    for i in range(n):
        s = plane_state(orbit, &plane, i, q[i], e[i])
        x[i], y[i], vx[i], vy[i] = s.x, s.y, s.vx, s.vy
    i = next_nan(x, 0, n)
    while i < n:
        point = scale_point(t[i], q[i], e[i], mu[i], orbit.conic.gap[i])
        s = extreme_plane_state(point, point.length, point.speed)
        x[i], y[i], vx[i], vy[i] = s.x, s.y, s.vx, s.vy
        i = next_nan(x, i + 1, n)


cdef void state_from_elements(Oriented* orbit, In t, In q, In e, In inc, In node, In argp, In mu,
                              Out r, Out v, Py_ssize_t n) noexcept nogil:
    cdef Plane plane
    cdef ScaledPoint point
    cdef PlaneState s
    cdef Vector apse, ahead
    place(&orbit.moving.conic, t, e, &plane, False, n)
    states_at(orbit, &plane, q, e, r, v, n)
    if not (any_nan(plane.at.versine, n) or any_nan(orbit.apse.x, n)):
        return
    for i in range(n):
        if is_nan(r[3 * i]):
            point = scale_point(t[i], q[i], e[i], mu[i], orbit.moving.conic.gap[i])
            apse, ahead = get(&orbit.apse, i), get(&orbit.ahead, i)
            point.t = only_if(not is_nan(apse.x), point.t)
            s = extreme_plane_state(point, 0, 0)
            store(r, i, shifted(blend(s.x, apse, s.y, ahead), point.length))
            store(v, i, shifted(blend(s.vx, apse, s.vy, ahead), point.speed))


cdef void state_of(Elements x, double* r, double* v) noexcept nogil:
    cdef Oriented orbit
    oriented_with_gap(&x.q, &x.e, &x.inc, &x.node, &x.argp, &x.mu, &x.gap, &orbit, 1)
    state_from_elements(&orbit, &x.t, &x.q, &x.e, &x.inc, &x.node, &x.argp, &x.mu, r, v, 1)
