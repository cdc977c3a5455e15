"""The derivative of the state by (t, q, e, inc, node, argp).

Domain: as for the state, but |t| sqrt(mu (1 + e) / q**3) must be below 2**180.
Method: the t column is the velocity and the acceleration, the q column follows from scaling, and
the angles' columns are rotations. The e column differentiates t = U1 + U3 at a fixed t, in units
where q = mu = 1, and the universal functions give it no seam at e = 1.
"""

from libc.math cimport NAN, fabs, ldexp, sqrt

from ..conics.geometry cimport radius_ratio
from ..conics.placement cimport Conic, Plane, ScaledPoint, place, scale_point
from ..conics.scaling cimport ScaledOrbit
from ..maths.arithmetic cimport (
    Exact, exact_product, exact_sum, is_nan, mul_add, only_if, select, two_to,
)
from ..maths.vectors cimport Vector, blend, times
from ..runtime.blocks cimport TILE, Column, In, Out, Tile, next_nan, place_matrices
from ..runtime.columns cimport get, refuse_matrix
from .motion cimport (
    Directions, Elements, Moving, Oriented, PlaneState, directions, moving_of, oriented_of,
    plane_state, state_in_plane, state_of, states_at,
)
from .universal cimport Series, universal_series

cdef enum:
    LONGEST = 180

# The derivatives of U1, U2 and U3 by e, at a fixed anomaly.
cdef struct Slopes:
    Column u1
    Column u2
    Column d1
    Column d2
    Column d3


cdef inline Exact wide_product(Exact a, Exact b) noexcept nogil:
    cdef Exact leading = exact_product(a.rounded, b.rounded)
    return Exact(leading.rounded,
                 mul_add(a.rounded, b.error, mul_add(a.error, b.rounded, leading.error)))


cdef void sharpen_phase(Plane* plane, Conic* conic, In t, In q, In e, In mu,
                        Py_ssize_t n) noexcept nogil:
    # Over many turns, the rounding of M would swamp a column that passes near zero. What it
    # dropped shows in M**2 q**3 = mu t**2 k**3, taken with twice the digits.
    cdef Column step
    cdef Exact k, Mq, kt, rounded, wanted
    cdef double M, slope, miss, shift, sine
    for i in range(n):
        M, k = t[i] * conic.motion[i], exact_sum(1, -e[i])
        Mq, kt = exact_product(M, q[i]), wide_product(k, Exact(t[i], 0))
        rounded = wide_product(wide_product(Mq, Mq), Exact(q[i], 0))
        wanted = wide_product(wide_product(kt, kt), wide_product(k, Exact(mu[i], 0)))
        miss = (wanted.rounded - rounded.rounded) + (wanted.error - rounded.error)
        slope = radius_ratio(plane.at.versine[i], k.rounded, e[i])
        shift = 0.5 * M * miss / (rounded.rounded * slope)
        # The step is of first order, so a long one would leave the orbit.
        step[i] = select((e[i] < 1) & (fabs(M) > 4) & (shift * shift < two_to(-40) * slope),
                         shift, 0)
    for i in range(n):
        sine = plane.at.sine[i]
        plane.at.sine[i] = mul_add(step[i], 1 - plane.at.versine[i], sine)
        plane.at.versine[i] = mul_add(step[i], sine, plane.at.versine[i])


cdef void find_slopes(Plane* plane, Conic* conic, Slopes* out, Py_ssize_t n) noexcept nogil:
    # dUn/de = (chi U[n+1] - n U[n+2]) / 2. The anomaly becomes the universal one.
    cdef Series near
    cdef double root_a, chi, a, u1, u2, u3
    cdef bint is_near
    for i in range(n):
        root_a = sqrt(conic.inverse_k[i])
        plane.anomaly[i] *= root_a
        out.u1[i], out.u2[i] = plane.at.sine[i] * root_a, plane.at.versine[i] * conic.inverse_k[i]
    for i in range(n):
        chi, u1, u2 = plane.anomaly[i], out.u1[i], out.u2[i]
        a, near = -1 / conic.gap[i], universal_series(chi, -conic.gap[i])
        is_near = not is_nan(near.u1)
        u3 = select(is_near, near.u3, (chi - u1) * a)
        out.d1[i] = 0.5 * mul_add(chi, u2, -u3)
        out.d2[i] = 0.5 * select(is_near, mul_add(u2, u2, -u1 * u3), mul_add(-chi, u1, 2 * u2) * a)
        out.d3[i] = -0.5 * select(is_near, near.secular, mul_add(chi, u2, -3 * u3) * a)


cdef void by_eccentricity(Plane* plane, Moving* orbit, In q, In e, Out x, Out y, Out vx, Out vy,
                          Py_ssize_t n) noexcept nogil:
    cdef Slopes s
    cdef double u0, u1, u2, inverse_r, shift, du0, du1, du2, stretch, h, half_inverse_h, speed
    find_slopes(plane, &orbit.conic, &s, n)
    for i in range(n):
        # Here x = 1 - U2, y = h U1, r = 1 + e U2, vx = -U1 / r and vy = h U0 / r.
        u1, u2, h = s.u1[i], s.u2[i], sqrt(1 + e[i])
        u0, inverse_r = mul_add(orbit.conic.gap[i], u2, 1), 1 / mul_add(e[i], u2, 1)
        shift = -(s.d1[i] + s.d3[i]) * inverse_r  # of the anomaly
        du0 = u1 * mul_add(orbit.conic.gap[i], shift, 0.5 * plane.anomaly[i])
        du1, du2 = mul_add(u0, shift, s.d1[i]), mul_add(u1, shift, s.d2[i])
        stretch, half_inverse_h = mul_add(e[i], du2, u2) * inverse_r, 0.5 / h
        speed = orbit.speed[i] * (2 * half_inverse_h) * inverse_r
        x[i], y[i] = -q[i] * du2, q[i] * mul_add(h, du1, u1 * half_inverse_h)
        vx[i] = speed * mul_add(u1, stretch, -du1)
        vy[i] = speed * mul_add(h, mul_add(-u0, stretch, du0), u0 * half_inverse_h)


cdef inline double over_q(Conic* conic, Plane* plane, Py_ssize_t i, double e) noexcept nogil:
    # The radius, in units of q.
    return mul_add(e, plane.at.versine[i] * conic.inverse_k[i], 1)


cdef inline Vector gravity(Vector r, double inverse_r, double mu) noexcept nogil:
    return times(-mu * inverse_r * inverse_r, times(inverse_r, r))


cdef inline void fill_column(Tile* top, Py_ssize_t j, Vector r, Vector v) noexcept nogil:
    top[0][j], top[6][j], top[12][j] = r.x, r.y, r.z
    top[18][j], top[24][j], top[30][j] = v.x, v.y, v.z


cdef inline Vector about_node(Vector a, double cos_node, double sin_node) noexcept nogil:
    return Vector(sin_node * a.z, -cos_node * a.z, mul_add(cos_node, a.y, -sin_node * a.x))


cdef void fill_matrices(Oriented* orbit, Plane* plane, In t, In q, In e, In node, In mu,
                        Out jacobian, Py_ssize_t n) noexcept nogil:
    cdef Column x_e, y_e, vx_e, vy_e
    cdef Directions rising
    cdef Tile[36] entry
    cdef PlaneState s
    cdef Vector apse, ahead, r, v, falling
    cdef double inverse_q, lag
    by_eccentricity(plane, &orbit.moving, q, e, x_e, y_e, vx_e, vy_e, n)
    directions(node, &rising, n)
    for tile in range((n + TILE - 1) // TILE):
        first = tile * TILE
        rows = min(<Py_ssize_t>TILE, n - first)
        for j in range(rows):
            i = first + j
            s = plane_state(&orbit.moving, plane, i, q[i], e[i])
            apse, ahead = get(&orbit.apse, i), get(&orbit.ahead, i)
            r, v = blend(s.x, apse, s.y, ahead), blend(s.vx, apse, s.vy, ahead)
            inverse_q = 1 / q[i]
            falling = gravity(r, inverse_q / over_q(&orbit.moving.conic, plane, i, e[i]), mu[i])
            lag = -1.5 * t[i] * inverse_q
            fill_column(entry, j, v, falling)
            fill_column(entry + 1, j, blend(inverse_q, r, lag, v),
                        blend(-0.5 * inverse_q, v, lag, falling))
            fill_column(entry + 2, j, blend(x_e[i], apse, y_e[i], ahead),
                        blend(vx_e[i], apse, vy_e[i], ahead))
            fill_column(entry + 3, j, about_node(r, rising.cos[i], rising.sin[i]),
                        about_node(v, rising.cos[i], rising.sin[i]))
            fill_column(entry + 4, j, Vector(-r.y, r.x, 0), Vector(-v.y, v.x, 0))
            fill_column(entry + 5, j, blend(-s.y, apse, s.x, ahead),
                        blend(-s.vy, apse, s.vx, ahead))
        place_matrices(entry[0], jacobian, NULL, first, rows)


cdef inline bint is_in_range(double t, double q, double speed) noexcept nogil:
    return fabs(t) * speed < two_to(LONGEST) * q


cdef void ordinary_jacobians(In t, In q, In e, In inc, In node, In argp, In mu,
                             Out r, Out v, Out jacobian, Out done, Py_ssize_t n) noexcept nogil:
    # `done` is NaN where the row is invalid, too long, or not of ordinary magnitude.
    cdef Oriented orbit
    cdef Plane plane
    oriented_of(q, e, inc, node, argp, mu, &orbit, n)
    place(&orbit.moving.conic, t, e, &plane, True, n)
    states_at(&orbit, &plane, q, e, r, v, n)
    sharpen_phase(&plane, &orbit.moving.conic, t, q, e, mu, n)
    fill_matrices(&orbit, &plane, t, q, e, node, mu, jacobian, n)
    for i in range(n):
        done[i] = only_if(is_in_range(t[i], q[i], orbit.moving.speed[i]),
                          plane.at.versine[i] + orbit.apse.x[i])


cdef bint extreme_jacobian(double t, double q, double e, double inc, double node, double argp,
                           double mu, double* jacobian) noexcept nogil:
    # Returns whether there is an answer.
    cdef ScaledPoint point = scale_point(t, q, e, mu, e - 1)
    cdef ScaledOrbit* o = &point.orbit
    cdef double[6] state
    cdef double done
    cdef int power
    if is_nan(point.t):
        return False
    ordinary_jacobians(&point.t, &o.q, &o.e, &inc, &node, &argp, &o.mu, state, state + 3, jacobian,
                       &done, 1)
    cdef int[6] per = [o.time, o.length, o.boost, 0, 0, 0]
    for row in range(6):
        for column in range(6):
            power = (point.length if row < 3 else point.speed) - per[column]
            if row < 3 and column == 2:  # just after periapsis, this grows as t
                power += point.angle
            if row >= 3 and column == 0:  # the acceleration goes with mu
                power -= o.boost
            jacobian[6 * row + column] = ldexp(jacobian[6 * row + column], power)
    return not is_nan(done)


cdef void state_with_jacobian(In t, In q, In e, In inc, In node, In argp, In mu,
                              Out r, Out v, Out jacobian, Py_ssize_t n) noexcept nogil:
    cdef Column done
    ordinary_jacobians(t, q, e, inc, node, argp, mu, r, v, jacobian, done, n)
    cdef Py_ssize_t i = next_nan(done, 0, n)
    while i < n:
        if extreme_jacobian(t[i], q[i], e[i], inc[i], node[i], argp[i], mu[i], jacobian + 36 * i):
            state_of(Elements(t[i], q[i], e[i], inc[i], node[i], argp[i], mu[i], e[i] - 1),
                     r + 3 * i, v + 3 * i)
        else:
            refuse_matrix(r, v, jacobian, i)
        i = next_nan(done, i + 1, n)


cdef void extreme_plane(double t, double q, double e, double mu, double* out) noexcept nogil:
    cdef Moving orbit
    cdef double[36] jacobian
    if not extreme_jacobian(t, q, e, 0, 0, 0, mu, jacobian):
        for j in range(10):
            out[j] = NAN
        return
    moving_of(&q, &e, &mu, &orbit, 1)
    state_in_plane(&orbit, &t, &q, &e, &mu, out, out + 1, out + 2, out + 3, 1)
    out[4], out[5] = jacobian[18], jacobian[24]
    out[6], out[7], out[8], out[9] = jacobian[2], jacobian[8], jacobian[20], jacobian[26]


cdef void plane_with_slopes(Moving* orbit, In t, In q, In e, In mu, Out x, Out y, Out vx, Out vy,
                            Out ax, Out ay, Out x_e, Out y_e, Out vx_e, Out vy_e,
                            Py_ssize_t n) noexcept nogil:
    cdef Plane plane
    cdef PlaneState s
    cdef Vector falling
    cdef double[10] row
    cdef double radius
    place(&orbit.conic, t, e, &plane, True, n)
    for i in range(n):
        s = plane_state(orbit, &plane, i, q[i], e[i])
        radius = q[i] * over_q(&orbit.conic, &plane, i, e[i])
        falling = gravity(Vector(s.x, s.y, 0), 1 / radius, mu[i])
        x[i], y[i], vx[i], vy[i], ax[i], ay[i] = s.x, s.y, s.vx, s.vy, falling.x, falling.y
    by_eccentricity(&plane, orbit, q, e, x_e, y_e, vx_e, vy_e, n)
    for i in range(n):
        ax[i] += select(is_in_range(t[i], q[i], orbit.speed[i]), 0, NAN)
    i = next_nan(ax, 0, n)
    while i < n:
        extreme_plane(t[i], q[i], e[i], mu[i], row)
        x[i], y[i], vx[i], vy[i], ax[i], ay[i] = row[0], row[1], row[2], row[3], row[4], row[5]
        x_e[i], y_e[i], vx_e[i], vy_e[i] = row[6], row[7], row[8], row[9]
        i = next_nan(ax, i + 1, n)
