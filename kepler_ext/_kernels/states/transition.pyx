"""The state transition matrix, d(r', v') / d(r, v).

Domain: as for propagation, but in the state's own units the speed must be below 2**95 and the
step below 2**189.
Method: Battin's closed form in the universal functions U1 to U5, which has no seam at e = 1
(An Introduction to the Mathematics and Methods of Astrodynamics, section 9.7).
"""

from libc.math cimport copysign, fabs, ldexp, sqrt

from ..conics.scaling cimport split
from ..conics.turns cimport wrap
from ..maths.arithmetic cimport at_most, finite, positive_part, select
from ..maths.exponential cimport SINH_LIMIT, hyperbolic_ratios
from ..maths.ratios cimport Ratios
from ..maths.trigonometry cimport circular_ratios
from ..maths.vectors cimport Vector, blend, cross, dot, times
from ..runtime.blocks cimport TILE, Column, In, Out, Tile, any_nan, matrices_by_row
from ..runtime.columns cimport Vectors, get, load, refuse_matrix, store, unpack
from .natural cimport (
    Natural, ScaledState, Start, exact_alpha, natural, scale_state, sharpen, valid_state,
)
from .periapsis cimport Place, locate_unbound
from .propagation cimport propagate_with_anomaly
from .universal cimport Series, universal_series

cdef extern from *:
    # Over an arc F of a hyperbola the closed form loses up to exp(2 F) / 4 ulp. Longer arcs than
    # this are cut into pieces, each of which multiplies the time from periapsis by PIECE.
    const double LONGEST_ARC "6.5"
    const double PIECE "32.0"

cdef struct Universal:
    Column u1
    Column u2
    Column u3
    Column secular  # 3 U5 - chi U4


cdef void beyond_series(In chi, In alpha, Universal* u, Py_ssize_t n) noexcept nogil:
    # Fills the rows whose u1 is NaN.
    cdef Column w, arc, wrapped, u1, u2
    cdef Ratios turning, growing
    cdef Series near
    cdef double u3
    cdef bint bound, done
    cdef Py_ssize_t i
    for i in range(n):
        w[i] = sqrt(fabs(alpha[i]))
        arc[i] = chi[i] * w[i]
    wrap(arc, wrapped, n)
    for i in range(n):
        bound = alpha[i] > 0
        turning = circular_ratios(fabs(wrapped[i]))
        growing = hyperbolic_ratios(at_most(fabs(arc[i]), SINH_LIMIT))
        u1[i] = select(bound, copysign(turning.sine, wrapped[i]),
                       copysign(growing.sine, arc[i])) / w[i]
        u2[i] = select(bound, turning.versine, growing.versine) / fabs(alpha[i])
    for i in range(n):
        near = universal_series(chi[i], alpha[i])
        done, u3 = near.u1 == near.u1, (chi[i] - u1[i]) / alpha[i]
        u.u1[i], u.u2[i] = select(done, near.u1, u1[i]), select(done, near.u2, u2[i])
        u.u3[i] = select(done, near.u3, u3)
        u.secular[i] = select(done, near.secular, (chi[i] * u2[i] - 3 * u3) / alpha[i])


cdef inline void universal_functions(In chi, In alpha, Universal* u, Py_ssize_t n) noexcept nogil:
    cdef Series at
    cdef Py_ssize_t i
    for i in range(n):
        at = universal_series(chi[i], alpha[i])
        u.u1[i], u.u2[i], u.u3[i], u.secular[i] = at.u1, at.u2, at.u3, at.secular
    if any_nan(u.u1, n):
        beyond_series(chi, alpha, u, n)


cdef inline void fill_row(Tile* entry, Py_ssize_t i, double unit, Vector diagonal,
                          Vector a, Vector b, Vector c, Vector weights) noexcept nogil:
    entry[0][i] = unit * (diagonal.x + dot(weights, Vector(a.x, b.x, c.x)))
    entry[1][i] = unit * (diagonal.y + dot(weights, Vector(a.y, b.y, c.y)))
    entry[2][i] = unit * (diagonal.z + dot(weights, Vector(a.z, b.z, c.z)))


cdef inline void fill_quarter(Tile* corner, Py_ssize_t i, double unit, double diagonal,
                              Vector u, Vector a, Vector v, Vector b,
                              Vector w, Vector c) noexcept nogil:
    # unit (diagonal I + u a^T + v b^T + w c^T)
    fill_row(corner, i, unit, Vector(diagonal, 0, 0), a, b, c, Vector(u.x, v.x, w.x))
    fill_row(corner + 6, i, unit, Vector(0, diagonal, 0), a, b, c, Vector(u.y, v.y, w.y))
    fill_row(corner + 12, i, unit, Vector(0, 0, diagonal), a, b, c, Vector(u.z, v.z, w.z))


cdef inline void fill_matrix(Tile* entry, Py_ssize_t i, Vector r0, Vector v0, Vector r1,
                             Vector v1, double tau, double u1, double u2, double u3,
                             double secular, double time, double rate) noexcept nogil:
    cdef double radius = sqrt(dot(r1, r1)), inverse_r = 1 / radius
    cdef double g = tau - u3, f_dot = -u1 * inverse_r, c = secular - tau * u2
    cdef Vector outward = times(inverse_r, r1), pull = times(inverse_r * inverse_r, outward)
    cdef Vector dr = blend(-u2, r0, g, v0), dv = blend(f_dot, r0, -u2 * inverse_r, v0)
    cdef Vector swing = cross(outward, cross(r1, v1))
    cdef Vector none = Vector(0, 0, 0)
    fill_quarter(entry, i, 1, 1 - u2,
                 blend(u2, r1, c, v1), r0, times(radius, dv), dv, none, none)
    fill_quarter(entry + 3, i, time, g,
                 times(-u2, dv), r0, blend(u2, dr, c, v1), v0, none, none)
    fill_quarter(entry + 18, i, rate, f_dot,
                 blend(-1, dv, -c, pull), r0, blend(-inverse_r, outward, f_dot, swing), dv,
                 times(-f_dot, outward), outward)
    fill_quarter(entry + 21, i, 1, 1 - u2 * inverse_r,
                 times(u2, pull), r0, times(-c, pull), v0, dv, dv)


cdef inline bint is_plunging(double sigma, double alpha) noexcept nogil:
    # On the way in, from beyond F = -2.3, the closed form loses the square of the usual factor.
    return (sigma < 0) & (alpha < -4) & (sigma * sigma > 0.96 * (2 - alpha))


cdef void matrices(In r, In v, In dt, In mu, In r_out, In v_out, In chi, Out stm, Out arc,
                   Py_ssize_t n) noexcept nogil:
    cdef Vectors r0, v0, r1, v1
    cdef Column alpha, sigma, inverse_r, time, rate
    cdef Universal u
    cdef Tile[36] entry
    cdef Natural state
    cdef double per_length, per_speed, doubling
    cdef Py_ssize_t tile, first, rows, i, j
    unpack(r, &r0, n)
    unpack(v, &v0, n)
    unpack(r_out, &r1, n)
    unpack(v_out, &v1, n)
    for i in range(n):
        state = natural(get(&r0, i), get(&v0, i), mu[i])
        alpha[i], inverse_r[i], time[i], rate[i] = (
            state.alpha, state.inverse_r, state.time, state.rate)
        sigma[i] = state.sigma
    sharpen(&r0, &v0, mu, alpha, n)
    for i in range(n):
        doubling = select(is_plunging(sigma[i] * copysign(1.0, dt[i]), alpha[i]), 1.0, 0.0)
        arc[i] = fabs(chi[i]) * sqrt(positive_part(-alpha[i])) * (1 + doubling)
    universal_functions(chi, alpha, &u, n)
    for tile in range((n + TILE - 1) // TILE):
        first = tile * TILE
        rows = min(<Py_ssize_t>TILE, n - first)
        for j in range(rows):
            i = first + j
            per_length, per_speed = inverse_r[i], inverse_r[i] * time[i]
            fill_matrix(entry, j, times(per_length, get(&r0, i)), times(per_speed, get(&v0, i)),
                        times(per_length, get(&r1, i)), times(per_speed, get(&v1, i)),
                        dt[i] * rate[i], u.u1[i], u.u2[i], u.u3[i], u.secular[i], time[i], rate[i])
        matrices_by_row(entry[0], TILE, stm + 36 * first, rows)


cdef void closed_form(In r, In v, In dt, In mu, Out r_out, Out v_out, Out stm, Out arc,
                      Py_ssize_t n) noexcept nogil:
    # `arc` measures the loss: it is 0 if bound, and NaN where the matrix is.
    cdef Column chi
    propagate_with_anomaly(r, v, dt, mu, r_out, v_out, chi, n)
    matrices(r, v, dt, mu, r_out, v_out, chi, stm, arc, n)


cdef void append(double* state, double dt, double mu, double* stm) noexcept nogil:
    # Move a state of six numbers on by dt, and multiply that step's matrix into stm.
    cdef double[36] piece, before
    cdef double[6] after
    cdef double arc
    cdef int i, j, k
    closed_form(state, state + 3, &dt, &mu, after, after + 3, piece, &arc, 1)
    for i in range(36):
        before[i], stm[i] = stm[i], 0
    for i in range(6):
        state[i] = after[i]
        for k in range(6):
            for j in range(6):
                stm[6 * i + j] += piece[6 * i + k] * before[6 * k + j]


cdef double time_since_periapsis(Vector r, Vector v, double mu, double* nearest) noexcept nogil:
    # On a hyperbola. `nearest` gets the time at |M| = 4 e.
    cdef Natural state = natural(r, v, mu)
    cdef Vector spin = times(state.inverse_r * state.inverse_r * state.time, cross(r, v))
    cdef Start start
    cdef Place place
    start.sigma[0], start.alpha[0], start.p[0] = state.sigma, exact_alpha(r, v, mu), dot(spin, spin)
    locate_unbound(&start, &place, 1)
    nearest[0] = 4 * place.e[0] * (state.time / place.motion[0])
    return place.mean[0] * (state.time / place.motion[0])


cdef void chain_pieces(Vector r, Vector v, double dt, double mu, double* stm) noexcept nogil:
    # The cuts fall at |M| = 4 e PIECE**j, so that none is near periapsis, where the matrix of
    # an almost radial orbit is almost singular. Times run from there, in the direction of dt.
    cdef double[6] moving
    cdef double nearest, way = copysign(1.0, dt)
    cdef double now = way * time_since_periapsis(r, v, mu, &nearest)
    cdef double end = now + fabs(dt), cut = -nearest
    cdef int i
    store(moving, 0, r)
    store(moving, 1, v)
    for i in range(36):
        stm[i] = i % 7 == 0
    while cut * PIECE > now:
        cut *= PIECE
    while cut < end:
        if cut > now:
            append(moving, way * (cut - now), mu, stm)
            now = cut
        cut = nearest if cut == -nearest else cut / PIECE if cut < 0 else cut * PIECE
    append(moving, way * (end - now), mu, stm)


cdef bint rare_matrix(Vector r, Vector v, double dt, double mu, double* stm) noexcept nogil:
    # Extreme units, a long arc of a hyperbola, or both. Returns whether there is an answer.
    if not (valid_state(r, v, mu) and finite(dt)):
        return False
    cdef ScaledState s = scale_state(r, v, split(mu))
    cdef double[6] before, after
    cdef double arc, step = ldexp(dt, -s.time)
    cdef int i, j
    store(before, 0, s.r)
    store(before, 1, s.v)
    closed_form(before, before + 3, &step, &s.mu, after, after + 3, stm, &arc, 1)
    if arc != arc or s.boost:
        return False
    if arc > LONGEST_ARC:
        chain_pieces(s.r, s.v, step, s.mu, stm)
    for i in range(3):
        for j in range(3):
            stm[6 * i + j + 3] = ldexp(stm[6 * i + j + 3], s.time)
            stm[6 * i + j + 18] = ldexp(stm[6 * i + j + 18], -s.time)
    return not any_nan(stm, 36)


cdef void propagate_with_stm(In r, In v, In dt, In mu, Out r_out, Out v_out, Out stm,
                             Py_ssize_t n) noexcept nogil:
    cdef Column arc
    cdef Py_ssize_t i
    closed_form(r, v, dt, mu, r_out, v_out, stm, arc, n)
    for i in range(n):
        if not (arc[i] <= LONGEST_ARC
                or rare_matrix(load(r, i), load(v, i), dt[i], mu[i], stm + 36 * i)):
            refuse_matrix(r_out, v_out, stm, i)
