"""Where the body is, on any conic.

Domain: finite t or a reachable nu; q and mu positive; e >= 0.
Method: the radius comes from the solver's own cosh F - 1, never from nu or a rounded F.
"""

from libc.math cimport NAN, fabs, ldexp, sqrt

from ..maths.arithmetic cimport finite, mul_add, only_if, positive, within
from ..maths.trigonometry cimport Direction, angle, direction
from ..runtime.blocks cimport Column, In, Out, Table, any_nan
from . cimport elliptic, hyperbolic, parabolic
from .geometry cimport conic_denominator, is_conic, mean_motion, periapsis_ratio, reachable
from .scaling cimport ORDINARY, ScaledOrbit, Split, ordinary_orbit, scale_orbit, split
from .sorting cimport by_conic
from .turns cimport wrap

cdef struct Phase:
    Column mean
    Column e

ctypedef void (*Solver)(In M, In k, In e, Out x, Out sine, Out versine,
                        Py_ssize_t n) noexcept nogil


cdef inline void place_with(Solver solve, Phase* at, Plane* plane, Py_ssize_t n) noexcept nogil:
    cdef Column k, anomaly, sine, versine
    cdef double inverse_k
    cdef Py_ssize_t i
    for i in range(n):
        k[i] = fabs(at.e[i] - 1)
    solve(at.mean, k, at.e, anomaly, sine, versine, n)
    for i in range(n):
        inverse_k = 1 / k[i]
        plane.back[i] = versine[i] * inverse_k
        plane.y[i] = sine[i] * sqrt((1 + at.e[i]) * inverse_k)


cdef void on_ellipse(Table at, Table plane, Py_ssize_t n) noexcept nogil:
    place_with(elliptic.solve, <Phase*>at, <Plane*>plane, n)


cdef void on_hyperbola(Table at, Table plane, Py_ssize_t n) noexcept nogil:
    place_with(hyperbolic.solve, <Phase*>at, <Plane*>plane, n)


cdef void on_parabola(Table at, Table found, Py_ssize_t n) noexcept nogil:
    cdef Plane* plane = <Plane*>found
    cdef Column D
    cdef Py_ssize_t i
    parabolic.anomaly_from_mean((<Phase*>at).mean, D, n)
    for i in range(n):
        plane.back[i], plane.y[i] = D[i] * D[i], 2 * D[i]


cdef void place(In t, In q, In e, In mu, Plane* plane, Py_ssize_t n) noexcept nogil:
    """The point at time t, or NaN where the row is invalid or not of ordinary magnitude."""
    cdef Phase at
    cdef Py_ssize_t i
    for i in range(n):
        at.e[i] = e[i]
        at.mean[i] = only_if(
            ordinary_orbit(q[i], e[i], mu[i]) & (within(fabs(t[i]), ORDINARY) | (t[i] == 0)),
            t[i] * mean_motion(periapsis_ratio(e[i]) / q[i], mu[i]))
    by_conic(e, on_ellipse, on_parabola, on_hyperbola, &at, 2, plane, 2, n)


cdef ScaledPoint scale_point(double t, double q, double e, double mu) noexcept nogil:
    """The result's t is NaN for an invalid row."""
    if not (finite(t) and positive(q) and is_conic(e) and positive(mu)):
        return ScaledPoint(ScaledOrbit(1, 1, 1, 0, 0), NAN, 0, 0, 0)
    cdef ScaledOrbit orbit = scale_orbit(q, e, mu)
    cdef ScaledPoint point = ScaledPoint(orbit, 0, orbit.length, orbit.length - orbit.time, 0)
    cdef Split time = split(t)
    cdef int thirds, limit = ORDINARY - 10
    cdef int power = time.exponent - orbit.time if t != 0 else 0
    if power < -limit:  # the angle still grows in proportion to t
        point.angle, power = power + limit, -limit
    elif power > limit:  # r grows as t or t**(2/3); on an ellipse, t no longer holds a phase
        thirds = (power - limit) // 3
        power -= 3 * thirds
        if e > 1:
            point.length += 3 * thirds
        elif e == 1:
            point.length += 2 * thirds
            point.speed -= thirds
    point.t = ldexp(time.mantissa, power)
    return point


cdef void ordinary_position(In t, In q, In e, In mu, Out r, Out nu, Py_ssize_t n) noexcept nogil:
    cdef Plane plane
    cdef Py_ssize_t i
    place(t, q, e, mu, &plane, n)
    for i in range(n):
        r[i] = q[i] * mul_add(e[i], plane.back[i], 1)
        nu[i] = angle(plane.y[i], 1 - plane.back[i])


cdef void position(In t, In q, In e, In mu, Out r, Out nu, Py_ssize_t n) noexcept nogil:
    cdef ScaledPoint point
    cdef Py_ssize_t i
    ordinary_position(t, q, e, mu, r, nu, n)
    if any_nan(r, n):
        for i in range(n):
            if r[i] != r[i]:
                point = scale_point(t[i], q[i], e[i], mu[i])
                r[i] = nu[i] = NAN
                if point.t == point.t:
                    ordinary_position(&point.t, &point.orbit.q, &point.orbit.e, &point.orbit.mu,
                                      &r[i], &nu[i], 1)
                    r[i], nu[i] = ldexp(r[i], point.length), ldexp(nu[i], point.angle)


cdef void radius_from_true(In nu, In q, In e, Out r, Py_ssize_t n) noexcept nogil:
    cdef Direction half
    cdef double beyond
    cdef Py_ssize_t i
    wrap(nu, r, n)
    for i in range(n):
        # As q plus the rest, r is exact at periapsis and on a circle, and never below q.
        half = direction(0.5 * r[i])
        beyond = e[i] * (half.sin * half.sin) / conic_denominator(half, e[i])
        r[i] = only_if(positive(q[i]) & is_conic(e[i]) & reachable(half, e[i]),
                       q[i] * (1 + beyond))
