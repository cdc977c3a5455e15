"""The state transition matrix of a short step, from that step's own numbers.

Method: Shepperd (1985), Celest. Mech. 35, 129. Each quarter of the matrix is f, g, f_dot or g_dot
times the identity, plus [r1 v1] M [r v]^T, where M is two rows and two columns of a 3 by 3 matrix.
Domain: the short step's guards serve here too. The form drops no term, and loses digits only where
its terms cancel. In the step's own units those guards keep v**2 below 9, the radius above 0.4 and
|z| below 2.5. Each term is then under a thousand times its quarter, which costs at most 3 digits.
"""

from ..maths.arithmetic cimport mantissa_of, mul_add, only_if, power_in
from ..maths.polynomials cimport secular_c
from ..maths.vectors cimport Vector, blend
from ..runtime.blocks cimport TILE, Column, In, Out, Tile, place_matrices
from ..runtime.columns cimport get
from .arc cimport Arcs
from .moving cimport States, measure, move
from .natural cimport Lagrange
from .short_guess cimport RoughArcs, looks_short, roughen
from .short_step cimport Ends, increments

ctypedef Column[3] Weights  # one row of M


cdef inline void weigh(Arcs* arc, Lagrange* by, Ends* end, Weights* M, Py_ssize_t n) noexcept nogil:
    # M, in the caller's units. As in Lagrange, f and g_dot here are less 1.
    cdef Column late  # Shepperd's W: span g2 - T (3 U5 - x U4)
    cdef double unit, T, x2, g1, g2, near, f, f_dot, g_dot, rate, late_fall, per_area, cosine
    for i in range(n):
        T, x2 = arc.pull[i] * power_in(arc.dt[i]), by.chi[i] * by.chi[i]
        late[i] = mul_add(-T * by.chi[i] * (x2 * x2), secular_c(arc.Z[i] * x2),
                          mantissa_of(arc.dt[i]) * end.g2[i])
    for i in range(n):
        unit, g1, g2, near = power_in(arc.dt[i]), end.g1[i], end.g2[i], end.inverse_r[i]
        f, f_dot, g_dot, per_area = by.f[i], by.f_dot[i], by.g_dot[i], arc.inverse_r2[i]
        T, rate, cosine = arc.pull[i] * unit, f_dot * unit, mul_add(-arc.Z[i], g2, 1)
        late_fall = (T * near) * (near * near) * late[i]
        M[0][0][i] = per_area * mul_add(f_dot, mul_add(cosine + near, near, 1),
                                        -arc.pull[i] * late_fall)
        M[0][1][i] = per_area * near * mul_add(rate, g1, g_dot * near)
        M[1][0][i] = -per_area * mul_add(rate, g1, f)
        per_area *= unit
        M[0][2][i] = per_area * mul_add(g_dot * g1, near, -late_fall)
        M[1][1][i] = -per_area * g2 * rate
        M[2][0][i] = per_area * mul_add(f, g1, -T * late[i])
        per_area *= unit
        M[1][2][i], M[2][1][i] = -per_area * g2 * g_dot, per_area * g2 * f
        M[2][2][i] = per_area * mul_add(by.g[i], g2, -unit * late[i])


cdef inline void fill_row(Tile* entry, Py_ssize_t j, int axis, Vector r, Vector v, Vector by,
                          double left, double right) noexcept nogil:
    # `left` and `right` are the identity's factors in the row's two quarters.
    cdef Vector by_r = blend(by.x, r, by.y, v), by_v = blend(by.y, r, by.z, v)
    entry[0][j], entry[1][j], entry[2][j] = by_r.x, by_r.y, by_r.z
    entry[3][j], entry[4][j], entry[5][j] = by_v.x, by_v.y, by_v.z
    entry[axis][j] += left
    entry[axis + 3][j] += right


cdef inline void fill_half(Tile* entry, Py_ssize_t j, States* start, States* end, Weights* M,
                           Py_ssize_t i, double sign, double left, double right) noexcept nogil:
    cdef Vector r = get(&start.r, i), v = get(&start.v, i), r1 = get(&end.r, i), v1 = get(&end.v, i)
    cdef Vector a = blend(sign * M[0][0][i], r1, sign * M[1][0][i], v1)
    cdef Vector b = blend(sign * M[0][1][i], r1, sign * M[1][1][i], v1)
    cdef Vector c = blend(sign * M[0][2][i], r1, sign * M[1][2][i], v1)
    fill_row(entry, j, 0, r, v, Vector(a.x, b.x, c.x), left, right)
    fill_row(entry + 6, j, 1, r, v, Vector(a.y, b.y, c.y), left, right)
    fill_row(entry + 12, j, 2, r, v, Vector(a.z, b.z, c.z), left, right)


cdef bint short_matrices(In r, In v, In dt, In mu, Out r_out, Out v_out, Out stm,
                         const int* places, Out is_short, Py_ssize_t n) noexcept nogil:
    """Returns whether all rows look short, and otherwise only sorts them.

    `is_short` gets NaN in the rows that are not. For `places`, see `place_matrices`.
    """
    cdef States start, end
    cdef Arcs arcs
    cdef RoughArcs rough
    cdef Lagrange by
    cdef Ends ends
    cdef Weights[3] M
    cdef Tile[36] entry
    measure(r, v, dt, mu, 0, &start, &arcs, False, n)
    if not roughen(&arcs, &rough, n):
        for i in range(n):
            is_short[i] = only_if(looks_short(&rough, i), 0)
        return False
    increments(&arcs, &rough, &by, &ends, n)
    move(&start, &by, False, &end, r_out, v_out, False, n)
    for i in range(n):
        is_short[i] = by.f[i]
    weigh(&arcs, &by, &ends, M, n)
    for tile in range((n + TILE - 1) // TILE):
        first = tile * TILE
        rows = min(<Py_ssize_t>TILE, n - first)
        for j in range(rows):
            i = first + j
            fill_half(entry, j, &start, &end, M + 1, i, 1, 1 + by.f[i], by.g[i])
            fill_half(entry + 18, j, &start, &end, M, i, -1, by.f_dot[i], 1 + by.g_dot[i])
        place_matrices(entry[0], stm, places, first, rows)
    return True
