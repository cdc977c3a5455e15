"""Where the body is, on any conic.

Domain: finite t or a reachable nu; q and mu positive; e >= 0.
Method: the radius comes from the solver's own cosh F - 1, never from nu or a rounded F.
Error: within 4 floors. The worst seen is at t = 29318, q = 5.67, e = 0.9976, mu = 4.84.
"""

from libc.math cimport NAN, fabs, ldexp

from ..maths.arithmetic cimport (
    finite, is_nan, mul_add, only_if, positive, reciprocal, select, square_root, within,
)
from ..maths.trigonometry cimport Direction, angle, direction
from ..runtime.blocks cimport Column, Extent, In, Out, Table, extent, next_nan, part
from . cimport elliptic, hyperbolic, parabolic
from .geometry cimport (
    conic_denominator, gaps_of, is_conic, mean_motion, mean_speed, periapsis_ratio, reachable,
    valid_orbit,
)
from .scaling cimport (
    ORDINARY, ScaledOrbit, Split, is_all_but_parabolic, ordinary_orbit, scale_orbit, split,
)
from .sorting cimport Phase, by_conic
from .turns cimport is_half_turn, wrap


cdef void on_ellipse(Table given, Table found, Py_ssize_t n) noexcept nogil:
    cdef Phase* phase = <Phase*>given
    cdef Plane* root = <Plane*>found
    elliptic.solve(phase.at, phase.k, phase.e, root.anomaly, root.at.sine, root.at.versine, n)


cdef void on_hyperbola(Table given, Table found, Py_ssize_t n) noexcept nogil:
    cdef Phase* phase = <Phase*>given
    cdef Plane* root = <Plane*>found
    hyperbolic.solve(phase.at, phase.k, phase.e, root.anomaly, root.at.sine, root.at.versine, n)


cdef void on_parabola(Table given, Table found, Py_ssize_t n) noexcept nogil:
    cdef Plane* root = <Plane*>found
    parabolic.anomaly_from_mean((<Phase*>given).at, root.anomaly, n)
    for i in range(n):
        root.at.sine[i] = root.anomaly[i]
        root.at.versine[i] = 0.5 * root.anomaly[i] * root.anomaly[i]


cdef inline void describe(Conic* conic, Py_ssize_t i, double q, double e, double mu,
                          double gap) noexcept nogil:
    cdef double k = periapsis_ratio(gap), inverse_k = reciprocal(k)
    conic.gap[i], conic.inverse_k[i] = gap, inverse_k
    conic.breadth[i] = square_root((1 + e) * inverse_k)
    conic.speed[i] = mean_speed(k / q, mu)
    conic.motion[i] = only_if(ordinary_orbit(q, e, mu, k), mean_motion(k / q, mu))


cdef void conic_with_gap(In q, In e, In mu, In gap, Conic* conic, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        describe(conic, i, q[i], e[i], mu[i], gap[i])


cdef void conic_of(In q, In e, In mu, Conic* conic, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        describe(conic, i, q[i], e[i], mu[i], e[i] - 1)


cdef void place(Conic* conic, In t, In e, Plane* plane, bint with_anomaly,
                Py_ssize_t n) noexcept nogil:
    """The point at time t, or NaN where the row is invalid or not of ordinary magnitude."""
    cdef Column[6] room
    cdef Extent columns = extent(room, sizeof(Phase), sizeof(Plane))
    cdef Phase phase
    for i in range(n):
        phase.k[i], phase.e[i] = fabs(conic.gap[i]), e[i]
        phase.at[i] = only_if(within(fabs(t[i]), ORDINARY) | (t[i] == 0), t[i] * conic.motion[i])
    if not with_anomaly:
        columns.wanted = part(plane, &plane.at, sizeof(plane.at))
    by_conic(conic.gap, on_ellipse, on_parabola, on_hyperbola, &phase, plane, columns, n)


cdef ScaledPoint scale_point(double t, double q, double e, double mu, double gap) noexcept nogil:
    """The result's t is NaN for an invalid row."""
    if not (finite(t) and valid_orbit(q, e, mu, gap)):
        return ScaledPoint(ScaledOrbit(1, 1, 1, 0, 0, 0, 0), NAN, 0, 0, 0, 0)
    cdef ScaledOrbit orbit = scale_orbit(q, e, mu, gap)
    cdef Split time = split(t)
    cdef int thirds, halves = 0, limit = ORDINARY - 10
    cdef int power = time.exponent - orbit.time if t != 0 else 0
    if power > limit and is_all_but_parabolic(gap):
        # So far out only a matters. Widen the orbit, with a as it is, until t is in range.
        halves = min((power - limit + 2) // 3, (-70 - split(gap).exponent) // 2)
        orbit = scale_orbit(q, e, mu, ldexp(gap, 2 * halves))
        orbit.length, orbit.time = orbit.length + 2 * halves, orbit.time + 3 * halves
        power -= 3 * halves
    cdef ScaledPoint point = ScaledPoint(orbit, 0, orbit.length, orbit.length - orbit.time, 0,
                                         halves)
    if power < -limit:  # the angle still grows in proportion to t
        point.angle, power = power + limit, -limit
    elif power > limit:  # r grows as t or t**(2/3); on an ellipse, t no longer holds a phase
        thirds = (power - limit) // 3
        power -= 3 * thirds
        if gap > 0:
            point.length += 3 * thirds
        elif gap == 0:  # y goes as sqrt(r)
            point.length, point.speed = point.length + 2 * thirds, point.speed - thirds
            point.narrower = thirds
    point.t = ldexp(time.mantissa, power)
    return point


cdef void ordinary_position(Conic* conic, In t, In q, In e, Out r, Out nu,
                            Py_ssize_t n) noexcept nogil:
    cdef Plane plane
    cdef double back
    place(conic, t, e, &plane, False, n)
    for i in range(n):
        # r = a (k + e versine) = q (1 + e back), and x = q - a versine = q (1 - back).
        back = plane.at.versine[i] * conic.inverse_k[i]
        r[i] = q[i] * mul_add(e[i], back, 1)
        nu[i] = angle(plane.at.sine[i] * conic.breadth[i], 1 - back)


cdef void position(Conic* conic, In t, In q, In e, In mu, Out r, Out nu,
                   Py_ssize_t n) noexcept nogil:
    cdef ScaledPoint point
    cdef Conic scaled
    ordinary_position(conic, t, q, e, r, nu, n)
    cdef Py_ssize_t i = next_nan(r, 0, n)
    while i < n:
        point = scale_point(t[i], q[i], e[i], mu[i], conic.gap[i])
        r[i] = nu[i] = NAN
        if not is_nan(point.t):
            conic_with_gap(&point.orbit.q, &point.orbit.e, &point.orbit.mu, &point.orbit.gap,
                           &scaled, 1)
            ordinary_position(&scaled, &point.t, &point.orbit.q, &point.orbit.e, &r[i], &nu[i], 1)
            r[i], nu[i] = ldexp(r[i], point.length), ldexp(nu[i], point.angle)
        i = next_nan(r, i + 1, n)


cdef void radius_with_gap(In nu, In q, In e, In gap, Out r, Py_ssize_t n) noexcept nogil:
    cdef Direction half
    cdef double beyond
    wrap(nu, r, n)
    for i in range(n):
        # As q plus the rest, r is exact at periapsis and on a circle, and never below q.
        half = direction(0.5 * r[i])
        half.cos = select((gap[i] < 0) & is_half_turn(r[i], nu[i]), 0, half.cos)
        beyond = e[i] * (half.sin * half.sin) / conic_denominator(half, e[i], gap[i])
        r[i] = only_if(positive(q[i]) & is_conic(e[i]) & reachable(half, e[i], gap[i]),
                       q[i] * (1 + beyond))


cdef void radius_from_true(In nu, In q, In e, Out r, Py_ssize_t n) noexcept nogil:
    cdef Column gap
    gaps_of(e, gap, n)
    radius_with_gap(nu, q, e, gap, r, n)
