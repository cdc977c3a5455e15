"""The state transition matrix of any step, and the derivative by mu.

Method: Battin's closed form in the universal functions U1 to U5, which has no seam at e = 1
(An Introduction to the Mathematics and Methods of Astrodynamics, section 9.7).
"""

from libc.math cimport copysign, fabs, ldexp, sqrt
from libc.string cimport memcpy

from ..conics.scaling cimport split
from ..conics.turns cimport wrap
from ..maths.arithmetic cimport at_most, finite, is_nan, mul_add, only_if, positive_part, select
from ..maths.exponential cimport SINH_LIMIT
from ..maths.ratios cimport Ratios
from ..maths.vectors cimport Vector, blend, cross, dot, plus, times
from ..runtime.blocks cimport TILE, Column, In, Out, Tile, any_nan, place_matrices
from ..runtime.columns cimport Vectors, get, load, refuse_matrix, store, unpack
from .locating cimport Place, Start, locate_unbound
from .own_units cimport OwnUnits, exact_alpha, own_units, sharpen
from .propagation cimport propagate_with_anomaly
from .rescaling cimport ScaledState, scale_state, valid_state
from .universal cimport Series, conic_ratios, universal_series

cdef extern from *:
    # Over an arc F of a hyperbola the closed form loses up to exp(2 F) / 4 ulp. Longer arcs than
    # this are cut into pieces, each of which multiplies the time from periapsis by PIECE.
    const double LONGEST_ARC "5.75"
    const double PIECE "32.0"

cdef struct Universal:
    Column u1
    Column u2
    Column u3
    Column secular  # 3 U5 - chi U4

# Steps that have been taken, by their two ends.
cdef struct Legs:
    Vectors r0
    Vectors v0
    Vectors r1
    Vectors v1
    Column inverse_r  # the start's own units
    Column time
    Column rate
    Universal u

cdef struct Slopes:
    double[36] stm
    double[6] by_mu  # times mu

# One of the Legs, in its own units.
cdef struct Leg:
    Vector r0
    Vector v0
    Vector r1
    Vector v1
    Vector dv  # v1 - v0
    Vector outward
    Vector field  # r1 / radius**3
    double tau
    double radius
    double inverse_r
    double u2
    double u3
    double f_dot
    double c  # Battin's C


cdef void beyond_series(In chi, In alpha, Universal* u, Py_ssize_t n) noexcept nogil:
    # Fills the rows whose u1 is NaN.
    cdef Column w, arc, wrapped, u1, u2
    cdef Ratios at
    cdef Series near
    cdef double u3
    cdef bint bound, done
    for i in range(n):
        w[i] = sqrt(fabs(alpha[i]))
        arc[i] = chi[i] * w[i]
    wrap(arc, wrapped, n)
    for i in range(n):
        bound = alpha[i] > 0
        at = conic_ratios(bound, fabs(wrapped[i]), at_most(fabs(arc[i]), SINH_LIMIT))
        u1[i] = copysign(at.sine, select(bound, wrapped[i], arc[i])) / w[i]
        u2[i] = at.versine / fabs(alpha[i])
    for i in range(n):
        near = universal_series(chi[i], alpha[i])
        done, u3 = not is_nan(near.u1), (chi[i] - u1[i]) / alpha[i]
        u.u1[i], u.u2[i] = select(done, near.u1, u1[i]), select(done, near.u2, u2[i])
        u.u3[i] = select(done, near.u3, u3)
        u.secular[i] = select(done, near.secular, (chi[i] * u2[i] - 3 * u3) / alpha[i])


cdef inline void universal_functions(In chi, In alpha, Universal* u, Py_ssize_t n) noexcept nogil:
    cdef Series at
    for i in range(n):
        at = universal_series(chi[i], alpha[i])
        u.u1[i], u.u2[i], u.u3[i], u.secular[i] = at.u1, at.u2, at.u3, at.secular
    if any_nan(u.u1, n):
        beyond_series(chi, alpha, u, n)


cdef inline void fill_row(Tile* entry, Py_ssize_t i, double scale, Vector diagonal,
                          Vector a, Vector b, Vector c, Vector weights) noexcept nogil:
    entry[0][i] = scale * (diagonal.x + dot(weights, Vector(a.x, b.x, c.x)))
    entry[1][i] = scale * (diagonal.y + dot(weights, Vector(a.y, b.y, c.y)))
    entry[2][i] = scale * (diagonal.z + dot(weights, Vector(a.z, b.z, c.z)))


cdef inline void fill_quarter(Tile* corner, Py_ssize_t i, double scale, double diagonal,
                              Vector u, Vector a, Vector v, Vector b,
                              Vector w, Vector c) noexcept nogil:
    # scale (diagonal I + u a^T + v b^T + w c^T)
    fill_row(corner, i, scale, Vector(diagonal, 0, 0), a, b, c, Vector(u.x, v.x, w.x))
    fill_row(corner + 6, i, scale, Vector(0, diagonal, 0), a, b, c, Vector(u.y, v.y, w.y))
    fill_row(corner + 12, i, scale, Vector(0, 0, diagonal), a, b, c, Vector(u.z, v.z, w.z))


cdef inline Leg leg_of(Legs* legs, Py_ssize_t i, double dt) noexcept nogil:
    cdef Leg s
    cdef double per_length = legs.inverse_r[i], per_speed = legs.inverse_r[i] * legs.time[i]
    s.r0, s.v0 = times(per_length, get(&legs.r0, i)), times(per_speed, get(&legs.v0, i))
    s.r1, s.v1 = times(per_length, get(&legs.r1, i)), times(per_speed, get(&legs.v1, i))
    s.tau, s.u2, s.u3 = dt * legs.rate[i], legs.u.u2[i], legs.u.u3[i]
    s.radius = sqrt(dot(s.r1, s.r1))
    s.inverse_r = 1 / s.radius
    s.f_dot, s.c = -legs.u.u1[i] * s.inverse_r, legs.u.secular[i] - s.tau * s.u2
    s.outward = times(s.inverse_r, s.r1)
    s.field = times(s.inverse_r * s.inverse_r, s.outward)
    s.dv = blend(s.f_dot, s.r0, -s.u2 * s.inverse_r, s.v0)
    return s


cdef inline void fill_matrix(Tile* entry, Py_ssize_t i, Leg s, double time,
                             double rate) noexcept nogil:
    cdef double g = s.tau - s.u3
    cdef Vector dr = blend(-s.u2, s.r0, g, s.v0), swing = cross(s.outward, cross(s.r1, s.v1))
    cdef Vector none = Vector(0, 0, 0)
    fill_quarter(entry, i, 1, 1 - s.u2,
                 blend(s.u2, s.r1, s.c, s.v1), s.r0, times(s.radius, s.dv), s.dv, none, none)
    fill_quarter(entry + 3, i, time, g,
                 times(-s.u2, s.dv), s.r0, blend(s.u2, dr, s.c, s.v1), s.v0, none, none)
    fill_quarter(entry + 18, i, rate, s.f_dot, blend(-1, s.dv, -s.c, s.field), s.r0,
                 blend(-s.inverse_r, s.outward, s.f_dot, swing), s.dv,
                 times(-s.f_dot, s.outward), s.outward)
    fill_quarter(entry + 21, i, 1, 1 - s.u2 * s.inverse_r,
                 times(s.u2, s.field), s.r0, times(-s.c, s.field), s.v0, s.dv, s.dv)


cdef void weigh(Legs* legs, In dt, Out by_mu, Py_ssize_t n) noexcept nogil:
    # Six numbers a row: mu times the state's derivative by it. A change of the unit of time gives
    # that from the matrix. Here the terms of free motion, which cancel, are taken out beforehand.
    cdef Leg s
    cdef Vector r, v
    cdef double sigma, speed2, late, length
    for row in range(n):
        s = leg_of(legs, row, dt[row])
        sigma, speed2, length = dot(s.r0, s.v0), dot(s.v0, s.v0), 0.5 / legs.inverse_r[row]
        late = mul_add(s.u2, mul_add(speed2, s.tau, sigma), s.tau)
        r = plus(blend(late, s.dv, s.u3 * mul_add(speed2, s.u2, 1), s.v0),
                 times(speed2, blend(s.u2 * s.u2, s.r0, -legs.u.secular[row], s.v1)))
        late = mul_add(-speed2, legs.u.secular[row], late)
        v = plus(blend(s.f_dot, s.r0, -late, s.field), times(-dot(s.dv, s.v0), s.dv))
        store(by_mu, 2 * row, times(length, r))
        store(by_mu, 2 * row + 1, times(length * legs.rate[row], v))


cdef inline bint is_plunging(double sigma, double alpha) noexcept nogil:
    # On the way in, from beyond F = -2.3, the closed form loses the square of the usual factor.
    return (sigma < 0) & (alpha < -4) & (sigma * sigma > 0.96 * (2 - alpha))


cdef void matrices(In r, In v, In dt, In mu, In r_out, In v_out, In x, Out stm,
                   const int* places, Out by_mu, Out arc, Py_ssize_t n) noexcept nogil:
    cdef Legs legs
    cdef Column alpha, sigma, chi
    cdef Tile[36] entry
    cdef OwnUnits state
    cdef double doubling
    unpack(r, &legs.r0, n)
    unpack(v, &legs.v0, n)
    unpack(r_out, &legs.r1, n)
    unpack(v_out, &legs.v1, n)
    for i in range(n):
        state = own_units(get(&legs.r0, i), get(&legs.v0, i), mu[i])
        alpha[i], sigma[i], legs.inverse_r[i] = state.alpha, state.sigma, state.inverse_r
        legs.time[i], legs.rate[i] = state.time, state.rate
        chi[i] = x[i] * state.rate
    sharpen(&legs.r0, &legs.v0, mu, alpha, n)
    for i in range(n):
        doubling = select(is_plunging(sigma[i] * copysign(1.0, dt[i]), alpha[i]), 1.0, 0.0)
        arc[i] = fabs(chi[i]) * sqrt(positive_part(-alpha[i])) * (1 + doubling)
    universal_functions(chi, alpha, &legs.u, n)
    for tile in range((n + TILE - 1) // TILE):
        first = tile * TILE
        rows = min(<Py_ssize_t>TILE, n - first)
        for j in range(rows):
            i = first + j
            fill_matrix(entry, j, leg_of(&legs, i, dt[i]), legs.time[i], legs.rate[i])
        place_matrices(entry[0], stm, places, first, rows)
    if by_mu != NULL:
        weigh(&legs, dt, by_mu, n)


cdef void closed_form(In r, In v, In dt, In mu, Out r_out, Out v_out, Out stm, const int* places,
                      Out by_mu, Out arc, Py_ssize_t n) noexcept nogil:
    # `arc` measures the loss: it is 0 if bound, and NaN where the matrix is. `by_mu` may be NULL.
    cdef Column x
    propagate_with_anomaly(r, v, dt, mu, r_out, v_out, x, n)
    matrices(r, v, dt, mu, r_out, v_out, x, stm, places, by_mu, arc, n)


cdef void append(double* state, double dt, double mu, Slopes* total) noexcept nogil:
    # Move a state of six numbers on by dt, and chain that step's derivatives to the total.
    cdef Slopes piece, before = total[0]
    cdef double[6] after
    cdef double arc
    closed_form(state, state + 3, &dt, &mu, after, after + 3, piece.stm, NULL, total.by_mu, &arc, 1)
    for i in range(36):
        total.stm[i] = 0
    for i in range(6):
        state[i] = after[i]
        for m in range(6):
            total.by_mu[i] += piece.stm[6 * i + m] * before.by_mu[m]
            for j in range(6):
                total.stm[6 * i + j] += piece.stm[6 * i + m] * before.stm[6 * m + j]


cdef double time_since_periapsis(Vector r, Vector v, double mu, double* nearest) noexcept nogil:
    # On a hyperbola. `nearest` gets the time at |M| = 4 e.
    cdef OwnUnits state = own_units(r, v, mu)
    cdef Vector spin = times(state.inverse_r * state.inverse_r * state.time, cross(r, v))
    cdef Start start
    cdef Place place
    start.climb[0], start.pull[0] = state.sigma, 1
    start.binding[0], start.spin2[0] = exact_alpha(r, v, mu), dot(spin, spin)
    locate_unbound(&start, &place, 1)
    nearest[0] = 4 * place.e[0] * (state.time / place.motion[0])
    return place.mean[0] * (state.time / place.motion[0])


cdef void chain_pieces(Vector r, Vector v, double dt, double mu, Slopes* total) noexcept nogil:
    # The cuts fall at |M| = 4 e PIECE**j, so that none is near periapsis, where the matrix of
    # an almost radial orbit is almost singular. Times run from there, in the direction of dt.
    cdef double[6] moving
    cdef double nearest, way = copysign(1.0, dt)
    cdef double now = way * time_since_periapsis(r, v, mu, &nearest)
    cdef double end = now + fabs(dt), cut = -nearest
    store(moving, 0, r)
    store(moving, 1, v)
    for i in range(36):
        total.stm[i], total.by_mu[i // 6] = i % 7 == 0, 0
    while cut * PIECE > now:
        cut *= PIECE
    while cut < end:
        if cut > now:
            append(moving, way * (cut - now), mu, total)
            now = cut
        cut = nearest if cut == -nearest else cut / PIECE if cut < 0 else cut * PIECE
    append(moving, way * (end - now), mu, total)


cdef bint rare_slopes(Vector r, Vector v, double dt, double mu, Slopes* out) noexcept nogil:
    # Extreme units, a long arc of a hyperbola, or both. Returns whether there is an answer.
    if not (valid_state(r, v, mu) and finite(dt)):
        return False
    cdef ScaledState s = scale_state(r, v, split(mu))
    cdef double[6] before, after
    cdef double arc, step = ldexp(dt, -s.time)
    store(before, 0, s.r)
    store(before, 1, s.v)
    closed_form(before, before + 3, &step, &s.mu, after, after + 3, out.stm, NULL, out.by_mu, &arc,
                1)
    if is_nan(arc) or s.boost:
        return False
    if arc > LONGEST_ARC:
        chain_pieces(s.r, s.v, step, s.mu, out)
    for i in range(3):
        out.by_mu[i] = ldexp(out.by_mu[i], s.length)
        out.by_mu[i + 3] = ldexp(out.by_mu[i + 3], s.length - s.time)
        for j in range(3):
            out.stm[6 * i + j + 3] = ldexp(out.stm[6 * i + j + 3], s.time)
            out.stm[6 * i + j + 18] = ldexp(out.stm[6 * i + j + 18], -s.time)
    return not any_nan(out.stm, 36)


cdef void long_matrices(In r, In v, In dt, In mu, Out r_out, Out v_out, Out stm, const int* places,
                        Out by_mu, Py_ssize_t n) noexcept nogil:
    cdef Column arc
    cdef Slopes rare
    cdef double* matrix
    closed_form(r, v, dt, mu, r_out, v_out, stm, places, by_mu, arc, n)
    for i in range(n):
        if arc[i] <= LONGEST_ARC:
            continue
        matrix = stm + 36 * (i if places == NULL else places[i])
        if rare_slopes(load(r, i), load(v, i), dt[i], mu[i], &rare):
            memcpy(matrix, rare.stm, sizeof(rare.stm))
            if by_mu != NULL:
                memcpy(by_mu + 6 * i, rare.by_mu, sizeof(rare.by_mu))
        else:
            refuse_matrix(r_out + 3 * i, v_out + 3 * i, matrix, 0)


cdef void propagate_by_mu(In r, In v, In dt, In mu, Out r_mu, Out v_mu, Out stm,
                          Py_ssize_t n) noexcept nogil:
    """The state's derivatives by mu, and the matrix that they need."""
    cdef Column[6] by_mu
    cdef double per_mu
    long_matrices(r, v, dt, mu, r_mu, v_mu, stm, NULL, by_mu[0], n)
    for row in range(n):  # scalar: six numbers are already side by side
        per_mu = only_if(not is_nan(r_mu[3 * row]), 1 / mu[row])
        store(r_mu, row, times(per_mu, load(by_mu[0], 2 * row)))
        store(v_mu, row, times(per_mu, load(by_mu[0], 2 * row + 1)))
