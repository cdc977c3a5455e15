"""The state transition matrix of a short step, from that step's own numbers.

Method: Shepperd (1985), Celest. Mech. 35, 129. Each quarter of the matrix is f, g, f_dot or g_dot
times the identity, plus [r1 v1] M [r v]^T, where M is two rows and two columns of a 3 by 3 matrix.
Domain: the short step's guards serve here too. The form drops no term, and loses digits only where
its terms cancel. Those guards keep |v| dt below 3 |r|, the radius above 0.4 |r| and
|z| below 2.5. Each term is then under a thousand times its quarter, which costs at most 3 digits.
"""

from ..maths.arithmetic cimport is_nan, mul_add, only_if
from ..maths.polynomials cimport secular_c
from ..maths.vectors cimport Vector, blend, dot
from ..runtime.blocks cimport TILE, Column, In, Out, Tile, place_matrices
from ..runtime.columns cimport get, put
from .bodies cimport Bodies, States, measure, pack_states
from .direct_step cimport SHORT, Ends, Solved, solve_directly
from .ellipse_guess cimport Guesses
from .moving cimport Increments, State, incremented
from .rates cimport Steps
from .short_guess cimport Rough, guess_short, looks_short, roughen

ctypedef Column[3] Weights  # one row of M


cdef inline void weigh(Bodies* bodies, Solved* solved, Ends* end, Weights* M,
                       Py_ssize_t n) noexcept nogil:
    cdef Increments* by = &solved.by
    cdef Steps* steps = &bodies.steps
    cdef Column late, per_area  # Shepperd's W, which is dt u2 - pull (3 u5 - x u4); and 1 / |r|**2
    cdef double x, x2, pull, u1, u2, nearer, v_by_r, v_by_v, late_fall, cosine, area
    for i in range(n):
        x, x2 = solved.x[i], solved.x[i] * solved.x[i]
        per_area[i] = 1 / dot(get(&bodies.states.r, i), get(&bodies.states.r, i))
        late[i] = mul_add(-(steps.rates.pull[i] * x2) * (x * x2),
                          secular_c(steps.rates.binding[i] * x2), steps.dt[i] * end.u2[i])
    for i in range(n):
        pull, u1, u2, nearer = steps.rates.pull[i], end.u1[i], end.u2[i], end.nearer[i]
        v_by_r, v_by_v, area = by.v_by_r[i], by.v_by_v[i], per_area[i]
        cosine = mul_add(-steps.rates.binding[i], u2, 1)
        late_fall = (pull * late[i]) * nearer * (nearer * nearer)
        M[0][0][i] = area * mul_add(v_by_r, mul_add(cosine + nearer, nearer, 1), -pull * late_fall)
        M[0][1][i] = area * nearer * mul_add(v_by_r, u1, v_by_v * nearer)
        M[0][2][i] = area * mul_add(v_by_v * u1, nearer, -late_fall)
        M[1][0][i] = -area * mul_add(v_by_r, u1, by.r_by_r[i])
        M[1][1][i], M[1][2][i] = -area * (u2 * v_by_r), -area * (u2 * v_by_v)
        M[2][0][i] = area * mul_add(by.r_by_r[i], u1, -pull * late[i])
        M[2][1][i] = area * (u2 * by.r_by_r[i])
        M[2][2][i] = area * mul_add(by.r_by_v[i], u2, -late[i])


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
                         const int* places, Out if_short, Py_ssize_t n) noexcept nogil:
    """Returns whether all rows look short, and otherwise only sorts them.

    `if_short` gets 1 in the rows that are, and NaN in the rest. For `places`, see `place_matrices`.
    """
    cdef Bodies bodies
    cdef States* start = &bodies.states
    cdef Steps* steps = &bodies.steps
    cdef States end
    cdef State after
    cdef Rough rough
    cdef Guesses guesses
    cdef Solved solved
    cdef Increments* by = &solved.by
    cdef Ends ends
    cdef Weights[3] M
    cdef Tile[36] entry
    measure(r, v, dt, mu, 0, &bodies, False, n)
    if roughen(&steps.rates, steps.dt, &rough, n) < n:
        for i in range(n):
            if_short[i] = only_if(looks_short(&rough, i), 1)
        return False
    guess_short(&rough, steps.dt, True, guesses.x, n)
    solve_directly(SHORT, steps, &guesses, &solved, &ends, n)
    for i in range(n):
        after = incremented(&bodies, by, i, False)
        put(&end.r, i, after.r)
        put(&end.v, i, after.v)
        if_short[i] = only_if(not is_nan(by.r_by_r[i]), 1)
    pack_states(&end, r_out, v_out, n)
    weigh(&bodies, &solved, &ends, M, n)
    for tile in range((n + TILE - 1) // TILE):
        first = tile * TILE
        rows = min(<Py_ssize_t>TILE, n - first)
        for j in range(rows):
            i = first + j
            fill_half(entry, j, start, &end, M + 1, i, 1, 1 + by.r_by_r[i], by.r_by_v[i])
            fill_half(entry + 18, j, start, &end, M, i, -1, by.v_by_r[i], 1 + by.v_by_v[i])
        place_matrices(entry[0], stm, places, first, rows)
    return True
