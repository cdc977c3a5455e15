"""Cometary elements to a state, and back.

Domain: finite values; q and mu positive; e >= 0; r and v not parallel.
Conventions: an equatorial orbit has node = 0, and a circular one argp = 0.
"""

from libc.math cimport NAN, fabs, ldexp, sqrt

from ..conics.placement cimport Plane, ScaledPoint, place, scale_point
from ..conics.turns cimport wrap
from ..maths.arithmetic cimport finite, mul_add, only_if, select, two_to
from ..maths.trigonometry cimport PI, Direction, angle, direction
from ..maths.vectors cimport Vector, blend, dot, exact_cross, shifted, times
from ..runtime.blocks cimport Column, Group, In, Out, any_nan, enlist, on_group
from ..runtime.columns cimport Vectors, get, load, pack, put, store, unpack
from .natural cimport Natural, ScaledState, Start, natural, scale_state, sharpen, valid_state
from .periapsis cimport Place, locate_bound, locate_unbound

cdef struct Directions:
    Column cos
    Column sin


cdef void directions(In x, Directions* out, Py_ssize_t n) noexcept nogil:
    cdef Column wrapped
    cdef Direction along
    cdef Py_ssize_t i
    wrap(x, wrapped, n)
    for i in range(n):
        along = direction(wrapped[i])
        out.cos[i], out.sin[i] = along.cos, along.sin


cdef bint ordinary_states(In t, In q, In e, In inc, In node, In argp, In mu,
                          Out r, Out v, Py_ssize_t n) noexcept nogil:
    # Returns whether a row was left NaN, being invalid or not of ordinary magnitude.
    cdef Plane plane
    cdef Directions tilt, rising, apse
    cdef Vectors position, velocity
    cdef Column x, y, vx, vy
    cdef Vector line, ahead
    cdef double back, speed
    cdef Py_ssize_t i
    place(t, q, e, mu, &plane, n)
    directions(inc, &tilt, n)
    directions(node, &rising, n)
    directions(argp, &apse, n)
    for i in range(n):
        back = only_if(finite(inc[i]) & finite(node[i]), plane.back[i])
        speed = sqrt(mu[i] / (q[i] * (1 + e[i]))) / mul_add(e[i], back, 1)
        x[i], y[i] = q[i] * (1 - back), q[i] * plane.y[i]
        vx[i], vy[i] = -speed * plane.y[i], speed * (1 + e[i]) * mul_add(e[i] - 1, back, 1)
    for i in range(n):
        line = Vector(rising.cos[i], rising.sin[i], 0)
        ahead = Vector(-rising.sin[i] * tilt.cos[i], rising.cos[i] * tilt.cos[i], tilt.sin[i])
        line, ahead = (blend(apse.cos[i], line, apse.sin[i], ahead),
                       blend(apse.cos[i], ahead, -apse.sin[i], line))
        put(&position, i, blend(x[i], line, y[i], ahead))
        put(&velocity, i, blend(vx[i], line, vy[i], ahead))
    pack(&position, r, n)
    pack(&velocity, v, n)
    return any_nan(position.x, n)


cdef void state_from_elements(In t, In q, In e, In inc, In node, In argp, In mu,
                              Out r, Out v, Py_ssize_t n) noexcept nogil:
    cdef ScaledPoint point
    cdef Py_ssize_t i
    if not ordinary_states(t, q, e, inc, node, argp, mu, r, v, n):
        return
    for i in range(n):
        if r[3 * i] == r[3 * i]:
            continue
        point = scale_point(t[i], q[i], e[i], mu[i])
        if point.t == point.t:
            if point.angle:  # within rounding of periapsis
                point.t = 0
            ordinary_states(&point.t, &point.orbit.q, &point.orbit.e, &inc[i], &node[i], &argp[i],
                            &point.orbit.mu, &r[3 * i], &v[3 * i], 1)
            store(r, i, shifted(load(r, i), point.length))
            store(v, i, shifted(load(v, i), point.speed))


cdef inline double within_a_turn(double x) noexcept nogil:
    # From [-2 pi, 2 pi] to [0, 2 pi).
    x = select(x < 0, x + 2 * PI, fabs(x))
    return select(x >= 2 * PI, 0, x)


cdef void ordinary_elements(In r, In v, In mu, Out t, Out q, Out e,
                            Out inc, Out node, Out argp, Py_ssize_t n) noexcept nogil:
    # NaN in t where the row is invalid or not of ordinary magnitude.
    cdef Vectors position, velocity, spin
    cdef Column time, inverse_r, latitude
    cdef Start start
    cdef Place at
    cdef Group bound, unbound
    cdef Natural state
    cdef Vector h, outward
    cdef double across, mean
    cdef bint flat
    cdef Py_ssize_t i, size = 0
    unpack(r, &position, n)
    unpack(v, &velocity, n)
    for i in range(n):
        state = natural(get(&position, i), get(&velocity, i), mu[i])
        h = times(state.inverse_r * state.inverse_r * state.time,
                  exact_cross(get(&position, i), get(&velocity, i)))
        put(&spin, i, h)
        start.sigma[i], start.alpha[i], start.tau[i] = state.sigma, state.alpha, 0
        start.p[i], time[i], inverse_r[i] = dot(h, h), state.time, state.inverse_r
    sharpen(&position, &velocity, mu, start.alpha, n)
    for i in range(n):
        enlist(&unbound, i - size, i, True)
        size = enlist(&bound, size, i, start.alpha[i] > 0)
    bound.size, unbound.size = size, n - size
    on_group(locate_bound, &bound, &start, 4, &at, 7, n)
    on_group(locate_unbound, &unbound, &start, 4, &at, 7, n)
    for i in range(n):
        # The node lies along (-h.y, h.x). The latitude is the angle from it to the body.
        h = times(1 / sqrt(start.p[i]), get(&spin, i))
        outward = times(inverse_r[i], get(&position, i))
        across = sqrt(mul_add(h.x, h.x, h.y * h.y))
        flat = across < two_to(-400)  # where its square would soon underflow
        inc[i] = angle(across, h.z)
        node[i] = select(flat, 0, within_a_turn(angle(h.x, -h.y)))
        latitude[i] = angle(select(flat, h.z * outward.y, outward.z),
                            select(flat, outward.x, outward.y * h.x - outward.x * h.y))
    for i in range(n):
        e[i] = select(at.e[i] < 0.5, at.e[i],
                      select(start.alpha[i] > 0, 1 - at.k[i], 1 + at.k[i]))
        q[i] = at.q[i] / inverse_r[i]
        argp[i] = select(e[i] == 0, 0, within_a_turn(
            latitude[i] - angle(sqrt(start.p[i]) * at.g1[i], at.x[i])))
        mean = select(e[i] == 0, latitude[i], at.mean[i])
        # Below 2**-700, p is too near underflow to give q its digits.
        t[i] = only_if(start.p[i] > two_to(-700),
                       mean / (at.w[i] * at.w[i] * at.w[i]) * time[i])


cdef void elements_from_state(In r, In v, In mu, Out t, Out q, Out e,
                              Out inc, Out node, Out argp, Py_ssize_t n) noexcept nogil:
    cdef ScaledState s
    cdef double[3] position, velocity
    cdef Py_ssize_t i
    ordinary_elements(r, v, mu, t, q, e, inc, node, argp, n)
    if not any_nan(t, n):
        return
    for i in range(n):
        if t[i] == t[i]:
            continue
        if valid_state(load(r, i), load(v, i), mu[i]):
            s = scale_state(load(r, i), load(v, i), mu[i])
            store(position, 0, s.r)
            store(velocity, 0, s.v)
            ordinary_elements(position, velocity, &s.mu, &t[i], &q[i], &e[i],
                              &inc[i], &node[i], &argp[i], 1)
            if s.boost and e[i] < two_to(60):  # the raised mu has bent a straight path
                t[i] = NAN
            t[i], q[i], e[i] = ldexp(t[i], s.time), ldexp(q[i], s.length), ldexp(e[i], s.boost)
        if t[i] != t[i] or q[i] == 0:
            t[i] = q[i] = e[i] = inc[i] = node[i] = argp[i] = NAN
