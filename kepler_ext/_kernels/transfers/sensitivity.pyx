"""The derivatives of a transfer's velocities by its two positions, its time and mu.

Domain: that of the transfer, but for half a turn and the least time, where there are none. T must
be below 2**LONGEST.
Method: with u1, u2 and c the directions of r1, r2 and the chord, Lagrange's velocities are

    v1 = C c + B (c + u1),    v2 = C c + B (c - u2),    C = 2 K x,    B = K (y - lam x) / lam,

where K**2 = mu / (2 s). Differentiating T(x, lam) = T gives dx. The transition matrix would give
the same, but loses every digit on a long flight.
"""

from libc.math cimport NAN, fabs, ldexp, sqrt
from libc.stdint cimport uint64_t

from ..maths.arithmetic cimport (
    EPSILON, at_most, hypotenuse, is_nan, mask_if_negative, mul_add, select, two_to,
)
from ..maths.cube_root cimport cube_root
from ..maths.exponential cimport log_one_plus
from ..maths.vectors cimport ALIGNED, Vector, blend, cross, dot, either_vector, plus, shifted, times
from ..runtime.blocks cimport (
    TILE, Column, In, Out, Table, Tile, any_nan, next_nan, place_matrices,
)
from ..runtime.columns cimport Vectors, get, load, put, refuse_matrix, store
from .flight cimport Flight, fly, one_plus, scaled_slope
from .lambert cimport ScaledTransfer, Solution, ordinary_transfers, scale_transfer

cdef enum:
    LONGEST = 380

# Derivatives by the logarithms of dt, of s, and of lam s, through which alone the positions act.
cdef struct Slopes:
    Column by_time
    Column by_size
    Column by_spread

# Each division is made once.
cdef struct Shared:
    Column y
    Column eta  # y - lam x
    Column zeta  # y + lam x
    Column s
    Column inverse_y
    Column inverse_lam
    Column inverse_s
    Column inverse_chord
    Column inverse_r1
    Column inverse_r2

cdef struct Terms:
    Column A  # B + C
    Column B
    Column C
    Slopes of_B
    Slopes of_C

cdef struct Directions:
    Vectors chord
    Vectors spread  # times the other radius, the gradient of log(lam s) by either position
    Vectors first  # c + u1
    Vectors second  # c - u2


cdef void share(Solution* s, Shared* out, Py_ssize_t n) noexcept nogil:
    cdef double lam_x, more, less, r1, r2, chord, inverse
    for i in range(n):
        lam_x = s.curve.lam[i] * s.x[i]
        out.y[i] = sqrt(mul_add(lam_x, lam_x, s.curve.kappa[i]))
        more = out.y[i] + fabs(lam_x)
        inverse = 1 / (more * out.y[i] * s.curve.lam[i])
        less = s.curve.kappa[i] * (inverse * out.y[i] * s.curve.lam[i])
        out.eta[i], out.zeta[i] = select(lam_x > 0, less, more), select(lam_x > 0, more, less)
        out.inverse_y[i] = inverse * more * s.curve.lam[i]
        out.inverse_lam[i] = inverse * (more * out.y[i])
    for i in range(n):
        r1, r2 = s.triangle.radius1[i], s.triangle.radius2[i]
        out.s[i] = (r1 + r2) / (2 - s.curve.kappa[i])
        chord = s.curve.kappa[i] * out.s[i]
        inverse = 1 / (r1 * r2 * chord)
        out.inverse_r1[i], out.inverse_r2[i] = inverse * (r2 * chord), inverse * (r1 * chord)
        out.inverse_chord[i] = inverse * (r1 * r2)
        out.inverse_s[i] = out.inverse_chord[i] * s.curve.kappa[i]


cdef void careful_slopes(Solution* s, In quick, Out inverse, Py_ssize_t n) noexcept nogil:
    # For the rows where `quick` is NaN: near the parabola, the least time or an end of the curve.
    cdef Flight at
    cdef double ratio
    cdef Py_ssize_t i = next_nan(quick, 0, n)
    fly(&s.curve, s.root, &at, n)
    while i < n:
        inverse[i] = NAN
        if s.curve.turns[i] == 0 or at.d1[i] * at.d1[i] > 16 * EPSILON * at.time[i] * at.d2[i]:
            # Near an end, x has too few digits to give the true T. There T' goes as T**(5/3).
            ratio = at.time[i] / s.time[i]
            inverse[i] = ratio * (ratio / cube_root(ratio)) / at.d1[i]
        i = next_nan(quick, i + 1, n)


cdef void find_inverse_slopes(Solution* s, Shared* shared, Out inverse,
                              Py_ssize_t n) noexcept nogil:
    # dx/dT, or NaN where the row has no derivatives.
    cdef Column quick
    cdef double u, slope, lam_s
    for i in range(n):
        u = (1 - s.x[i]) * (1 + s.x[i])
        slope = scaled_slope(s.time[i], s.x[i], s.curve.lam[i], s.curve.kappa[i], shared.eta[i],
                             shared.inverse_y[i])
        inverse[i] = u / slope
        quick[i] = select((fabs(u) < 1e-3) | (fabs(slope) < 1e-4 * s.curve.turns[i]), NAN, 0)
    if any_nan(quick, n):
        careful_slopes(s, quick, inverse, n)
    for i in range(n):
        lam_s = s.curve.lam[i] * shared.s[i]  # sqrt(r1 r2) times the cosine of half the angle
        inverse[i] += select((s.time[i] < two_to(LONGEST)) & (
            lam_s * lam_s * shared.inverse_r1[i] * shared.inverse_r2[i]
            > 0.251 * ALIGNED * ALIGNED), 0, NAN)


cdef void find_terms(Solution* s, Shared* shared, In inverse, Table terms,
                     Py_ssize_t n) noexcept nogil:
    cdef Terms* out = <Terms*>terms
    cdef double lam, K, eta_y, over_lam_y, by_time, by_lam, by_size
    for i in range(n):
        lam, K = s.curve.lam[i], s.triangle.speed[i] * shared.inverse_s[i]
        eta_y = shared.eta[i] * shared.inverse_y[i]
        over_lam_y = shared.inverse_lam[i] * shared.inverse_y[i]
        # Of x, with dT/dlam = -2 lam**2 / y.
        by_time = s.time[i] * inverse[i]
        by_lam = 2 * lam * lam * lam * shared.inverse_y[i] * inverse[i]
        by_size = -mul_add(1.5, by_time, by_lam)
        out.A[i] = K * shared.zeta[i] * shared.inverse_lam[i]
        out.B[i] = K * shared.eta[i] * shared.inverse_lam[i]
        out.C[i] = 2 * K * s.x[i]
        out.of_C.by_time[i], out.of_C.by_spread[i] = 2 * K * by_time, 2 * K * by_lam
        out.of_C.by_size[i] = K * mul_add(2, by_size, -s.x[i])
        out.of_B.by_time[i] = -K * eta_y * by_time
        out.of_B.by_spread[i] = -K * mul_add(eta_y, by_lam, over_lam_y)
        out.of_B.by_size[i] = mul_add(K, mul_add(-eta_y, by_size, over_lam_y), -0.5 * out.B[i])


cdef inline double slack_of(Solution* s, Shared* shared, Py_ssize_t i) noexcept nogil:
    # The two radii less the chord.
    return 2 * s.curve.lam[i] * s.curve.lam[i] * shared.s[i]


cdef void find_directions(In r1, In r2, Solution* s, Shared* shared, Table directions,
                          Py_ssize_t n) noexcept nogil:
    # Each sum of two directions has a second form, for where the first would cancel.
    cdef Directions* out = <Directions*>directions
    cdef Vectors units1, units2
    cdef uint64_t wide
    cdef Vector u1, u2, c, middle, other
    cdef double inverse_lam_s
    for i in range(n):
        put(&units1, i, times(shared.inverse_r1[i], load(r1, i)))
        put(&units2, i, times(shared.inverse_r2[i], load(r2, i)))
        put(&out.chord, i,
            times(shared.inverse_chord[i], plus(load(r2, i), times(-1, load(r1, i)))))
    for i in range(n):
        u1, u2, c = get(&units1, i), get(&units2, i), get(&out.chord, i)
        other = times(2 * s.curve.lam[i] / (s.triangle.breadth[i] * s.curve.kappa[i]),
                      cross(plus(u2, times(-1, u1)), get(&s.triangle.normal, i)))
        middle = either_vector(mask_if_negative(dot(u1, u2) + 0.5), other, plus(u1, u2))
        wide = mask_if_negative(0.5 - s.curve.kappa[i])
        other = blend(s.triangle.radius2[i], middle, -slack_of(s, shared, i), u1)
        put(&out.first, i, either_vector(wide, times(shared.inverse_chord[i], other), plus(c, u1)))
        other = blend(slack_of(s, shared, i), u2, -s.triangle.radius1[i], middle)
        put(&out.second, i, either_vector(wide, times(shared.inverse_chord[i], other),
                                          plus(c, times(-1, u2))))
        inverse_lam_s = shared.inverse_lam[i] * shared.inverse_s[i]
        put(&out.spread, i, times(0.25 * inverse_lam_s * inverse_lam_s, middle))


cdef inline void fill_line(Tile* first, int step, Py_ssize_t j, Vector a) noexcept nogil:
    first[0][j], first[step][j], first[2 * step][j] = a.x, a.y, a.z


cdef inline void fill_block(Tile* corner, int down, int along, Py_ssize_t j, double scale, Vector c,
                            Vector p, Vector m, Vector w) noexcept nogil:
    # scale (I - c c') + c p' + m w'
    p = blend(-scale, c, 1, p)
    fill_line(corner, along, j, blend(c.x, p, m.x, w))
    fill_line(corner + down, along, j, blend(c.y, p, m.y, w))
    fill_line(corner + 2 * down, along, j, blend(c.z, p, m.z, w))
    corner[0][j] += scale
    corner[7][j] += scale
    corner[14][j] += scale


cdef inline Vector gradient(Slopes* of, Py_ssize_t i, Vector size, Vector spread) noexcept nogil:
    return blend(of.by_size[i], size, of.by_spread[i], spread)


cdef inline double sideways(Solution* s, Shared* shared, Terms* t, Py_ssize_t i, double turn,
                            double other_radius) noexcept nogil:
    # A / chord - B / radius, where `turn` is the second term.
    cdef double wide = (mul_add(turn, slack_of(s, shared, i) - other_radius, t.C[i])
                        * shared.inverse_chord[i])
    return select(s.curve.kappa[i] > 0.5, wide, mul_add(t.A[i], shared.inverse_chord[i], -turn))


cdef void fill_matrices(In r1, In r2, Solution* s, Shared* shared, Terms* t, Directions* d,
                        Out jacobian, Py_ssize_t n) noexcept nogil:
    cdef Tile[36] entry
    cdef Vector c, m, u, size, spread, of_B, of_C
    cdef double turn, swing
    for tile in range((n + TILE - 1) // TILE):
        first = tile * TILE
        rows = min(<Py_ssize_t>TILE, n - first)
        for j in range(rows):
            i = first + j  # v1 by r1
            c, m, u = get(&d.chord, i), get(&d.first, i), times(shared.inverse_r1[i], load(r1, i))
            size = times(0.5 * shared.inverse_s[i], plus(u, times(-1, c)))
            spread = times(s.triangle.radius2[i], get(&d.spread, i))
            turn = t.B[i] * shared.inverse_r1[i]
            fill_block(entry, 6, 1, j, -sideways(s, shared, t, i, turn, s.triangle.radius2[i]),
                       c, blend(turn, m, 1, gradient(&t.of_C, i, size, spread)),
                       m, blend(-turn, u, 1, gradient(&t.of_B, i, size, spread)))
        for j in range(rows):
            i = first + j  # v2 and v1 by r2
            c, m, u = get(&d.chord, i), get(&d.second, i), times(shared.inverse_r2[i], load(r2, i))
            size = times(0.5 * shared.inverse_s[i], plus(u, c))
            spread = times(s.triangle.radius1[i], get(&d.spread, i))
            turn = t.B[i] * shared.inverse_r2[i]
            of_B, of_C = gradient(&t.of_B, i, size, spread), gradient(&t.of_C, i, size, spread)
            fill_block(entry + 21, 6, 1, j, sideways(s, shared, t, i, turn, s.triangle.radius1[i]),
                       c, blend(-turn, m, 1, of_C), m, blend(-turn, u, 1, of_B))
            swing, m = t.A[i] * shared.inverse_chord[i], get(&d.first, i)
            fill_block(entry + 3, 6, 1, j, swing, c, of_C, m, of_B)
            # The flow is symplectic, so v2 by r1 is minus the transpose of that.
            fill_block(entry + 18, 1, 6, j, -swing, c, times(-1, of_C), m, times(-1, of_B))
        place_matrices(entry[0], jacobian, NULL, first, rows)


cdef double stretch_of(Solution* s, Shared* shared, Py_ssize_t i, double inverse) noexcept nogil:
    # x + T dx/dT. Where gravity is weak, x T is almost constant and that sum cancels. But with no
    # whole turn, d(x T)/dx is the integral from lam to 1 of 2 l**2 (1 - l**2) / y(l)**3.
    cdef double x = s.x[i], lam = s.curve.lam[i], kappa = s.curve.kappa[i]
    cdef double half = 0.5 * one_plus(-lam, kappa), total = 0, below, at, y, w, psi
    if s.curve.turns[i] == 0 and lam > 0 and x > 0 and kappa < 0.01 * at_most(x * x, 1):
        # The integrand's poles are 100 spans away, so Gauss's three points drop 400**-6 of it.
        for node in range(-1, 2):
            below = half * (1 + node * sqrt(0.6))
            at = 1 - below
            y = hypotenuse(sqrt(below * (1 + at)), at * x)
            total += (5 if node else 8) * (at * at * below * (1 + at) / y) * (inverse / y / y)
        return total * half * (2 / 9.0)
    if x < 3:  # the sum cancels by x**2 / kappa, so by under 1000
        return mul_add(s.time[i], inverse, x)
    w = sqrt(x - 1) * sqrt(x + 1)
    psi = shared.eta[i] * w  # its sinh
    psi = log_one_plus(psi + psi * (psi / (1 + hypotenuse(1, psi))))
    return (2 * (psi / w + lam * kappa * shared.inverse_y[i]) - 3 * s.time[i]) * (inverse / w / w)


cdef void weigh(Solution* s, Shared* shared, In inverse, Terms* t, Py_ssize_t n) noexcept nogil:
    # Puts the derivatives by log mu in place of those by log dt.
    cdef double stretch
    for row in range(n):  # scalar: only JAX's slope by mu needs it
        stretch = stretch_of(s, shared, row, inverse[row])
        t.of_C.by_time[row] = s.triangle.speed[row] * shared.inverse_s[row] * stretch
        t.of_B.by_time[row] = (0.5 * t.B[row] * shared.inverse_y[row]
                               * mul_add(-s.curve.lam[row], stretch, shared.zeta[row]))


cdef void differentiate(In r1, In r2, In varied, bint is_mu, Solution* s, Out jacobian, Out dv1,
                        Out dv2, Out inverse, Py_ssize_t n) noexcept nogil:
    # dv1 and dv2 are the derivatives by `varied`, which is mu if `is_mu` and otherwise dt.
    cdef Shared shared
    cdef Terms t
    cdef Directions d
    cdef Vector along
    cdef double per_unit
    share(s, &shared, n)
    find_inverse_slopes(s, &shared, inverse, n)
    find_terms(s, &shared, inverse, &t, n)
    find_directions(r1, r2, s, &shared, &d, n)
    fill_matrices(r1, r2, s, &shared, &t, &d, jacobian, n)
    if is_mu:
        weigh(s, &shared, inverse, &t, n)
    for i in range(n):
        along, per_unit = times(t.of_C.by_time[i], get(&d.chord, i)), 1 / varied[i]
        store(dv1, i, times(per_unit, blend(t.of_B.by_time[i], get(&d.first, i), 1, along)))
        store(dv2, i, times(per_unit, blend(t.of_B.by_time[i], get(&d.second, i), 1, along)))


cdef void find_slopes(In r1, In r2, In dt, In mu, In turns, In prograde, In long_period, In pole,
                      bint by_mu, Out v1, Out v2, Out jacobian, Out dv1_dt, Out dv2_dt,
                      Py_ssize_t n) noexcept nogil:
    cdef Solution solution  # solving one row again spoils only its first
    cdef Column inverse
    cdef ScaledTransfer s
    cdef int per
    ordinary_transfers(r1, r2, dt, mu, turns, prograde, long_period, pole, v1, v2, &solution, n)
    differentiate(r1, r2, mu if by_mu else dt, by_mu, &solution, jacobian, dv1_dt, dv2_dt, inverse,
                  n)
    cdef Py_ssize_t i = next_nan(inverse, 0, n)
    while i < n:
        if (is_nan(solution.time[i])
                and scale_transfer(load(r1, i), load(r2, i), dt[i], mu[i], load(pole, i), &s)):
            ordinary_transfers(s.ends.r1, s.ends.r2, &s.dt, &s.ends.mu, &turns[i], &prograde[i],
                               &long_period[i], s.ends.pole, v1 + 3 * i, v2 + 3 * i, &solution, 1)
            differentiate(s.ends.r1, s.ends.r2, &s.ends.mu if by_mu else &s.dt, by_mu, &solution,
                          jacobian + 36 * i, dv1_dt + 3 * i, dv2_dt + 3 * i, &inverse[i], 1)
            per = 3 * s.ends.length - 2 * s.ends.time if by_mu else s.time
            if by_mu and s.speed != s.ends.length - s.ends.time:  # mu does not scale as 1 / dt does
                inverse[i] = NAN
        if not is_nan(inverse[i]):
            store(v1, i, shifted(load(v1, i), s.speed))
            store(v2, i, shifted(load(v2, i), s.speed))
            store(dv1_dt, i, shifted(load(dv1_dt, i), s.speed - per))
            store(dv2_dt, i, shifted(load(dv2_dt, i), s.speed - per))
            for j in range(36):
                jacobian[36 * i + j] = ldexp(jacobian[36 * i + j], s.speed - s.ends.length)
        else:
            refuse_matrix(v1, v2, jacobian, i)
            store(dv1_dt, i, Vector(NAN, NAN, NAN))
            store(dv2_dt, i, Vector(NAN, NAN, NAN))
        i = next_nan(inverse, i + 1, n)


cdef void lambert_with_jacobian(In r1, In r2, In dt, In mu, In turns, In prograde, In long_period,
                                In pole, Out v1, Out v2, Out jacobian, Out dv1_dt, Out dv2_dt,
                                Py_ssize_t n) noexcept nogil:
    find_slopes(r1, r2, dt, mu, turns, prograde, long_period, pole, False, v1, v2, jacobian,
                dv1_dt, dv2_dt, n)


cdef void lambert_by_mu(In r1, In r2, In dt, In mu, In turns, In prograde, In long_period, In pole,
                        Out v1, Out v2, Out jacobian, Out v1_mu, Out v2_mu,
                        Py_ssize_t n) noexcept nogil:
    find_slopes(r1, r2, dt, mu, turns, prograde, long_period, pole, True, v1, v2, jacobian,
                v1_mu, v2_mu, n)
