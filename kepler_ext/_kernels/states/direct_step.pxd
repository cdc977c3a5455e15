# A step straight from the start, as increments, so that rounding errors stay small and unbiased.
#
# Domain: a short step on any conic, or a step of any length on an ellipse that is not near the
# parabola. A row that fails its guard gets NaN.
# Method: one Newton step of fifth order on the equation of rates.pxd, from a guess at x. Lagrange's
# coefficients are then
#
#     f - 1 = -pull u2,    g = u1 + climb u2,
#     f_dot = -pull u1 |r| / |r'|,    g_dot - 1 = (f - 1) |r| / |r'|.
#
# It is all inline, so that the same lines serve a block, and compile to straight code for one row.

from libc.math cimport fabs

from ..conics.solving cimport extend_newton_step
from ..maths.arithmetic cimport EPSILON, at_most, mul_add, only_if, select
from ..maths.polynomials cimport stumpff_c2, stumpff_c3
from ..maths.ratios cimport Ratios, advance
from ..runtime.blocks cimport Column
from .ellipse_guess cimport Guesses
from .moving cimport Increments
from .rates cimport Rates, Steps

# The lengths of the steps in a block.
cdef enum:
    SHORT = 1
    LONG
    MIXED

cdef struct Solved:
    Increments by
    Column x

# What the matrix needs of a step besides.
cdef struct Ends:
    Column u1
    Column u2
    Column nearer  # |r| / |r'|

# The equation at the guess, over its slope there: a change d of x solves it if
# d + second d**2 + third d**3 + ... = newton.
cdef struct Taylor:
    Column newton
    Column second
    Column third
    Column nearer  # the inverse of the slope, which is |r'| / |r|


cdef inline Ratios by_series(double x, double binding) noexcept nogil:
    # u1, u2 and u3, which are the sine, the versine and the excess of the universal anomaly.
    cdef double x2 = x * x, z = binding * x2, u3 = (x2 * x) * stumpff_c3(z)
    return Ratios(sine=mul_add(-binding, u3, x), excess=u3,
                  versine=only_if(fabs(z) < 2.5, x2) * stumpff_c2(z))  # the range of their fits


cdef inline Ratios doubled(Ratios half, double binding) noexcept nogil:
    # The series reach a quarter of a turn. The formulas for twice an angle take that to half.
    cdef double twice = half.sine + half.sine
    return Ratios(sine=mul_add(-twice, binding * half.versine, twice), versine=twice * half.sine,
                  excess=mul_add(twice, half.versine, half.excess + half.excess))


cdef inline double time_left(double climb, double surplus, Ratios u, double x,
                             double dt) noexcept nogil:
    return mul_add(-climb, u.versine, mul_add(-surplus, u.excess, dt - x))


cdef inline double nearer_by(double climb, double surplus, double u1, double u2) noexcept nogil:
    # |r| / |r'|
    return 1 / mul_add(climb, u1, mul_add(surplus, u2, 1))


cdef inline void expand(Taylor* t, Rates* rates, Py_ssize_t i, Ratios u, double x,
                        double dt) noexcept nogil:
    cdef double climb = rates.climb[i], surplus = rates.surplus[i], binding = rates.binding[i]
    cdef double cosine = mul_add(-binding, u.versine, 1)
    cdef double nearer = nearer_by(climb, surplus, u.sine, u.versine)
    t.newton[i] = time_left(climb, surplus, u, x, dt) * nearer
    t.second[i], t.nearer[i] = (0.5 * mul_add(climb, cosine, surplus * u.sine)) * nearer, nearer
    t.third[i] = (mul_add(surplus, cosine, -binding * climb * u.sine) * (1 / 6.0)) * nearer


cdef inline bint holds_if_short(Taylor* t, Py_ssize_t i, double dt) noexcept nogil:
    # The terms of the radius add up to 4 or so. Above 0.4 they cancel by at most 10, and `second`
    # and `third` are under 5 in units of dt. The step then drops under 1e4 (newton / dt)**5 of dt,
    # which is 3e-18.
    return (fabs(t.newton[i]) <= 5e-5 * fabs(dt)) & (fabs(t.nearer[i]) < 2.5)


cdef inline bint holds_if_long(Taylor* t, Rates* rates, Py_ssize_t i, Ratios u, double dt,
                               double left) noexcept nogil:
    # One step in 200 fails this, by ending near a close periapsis.
    cdef double climb = rates.climb[i], speed2 = rates.surplus[i] + rates.pull[i]
    cdef double newton = fabs(t.newton[i]), arc2 = rates.binding[i] * (newton * newton)
    # extend_newton_step drops under 14 curved**2 |newton| of x. Times the slope, that must be less
    # than half an ulp of dt. And `advance` holds only to an arc of 1e-3.
    cdef double curved = mul_add(
        newton * newton, mul_add(t.second[i], t.second[i], 0.75 * fabs(t.third[i])), 0.06 * arc2)
    cdef bint converges = (((curved * curved) * newton < (EPSILON / 28) * fabs(dt) * t.nearer[i])
                           & (curved + arc2 < 1e-6))
    # On the way in, climb u2 cancels the other terms. If it is m times dt, it brings 6 m ulp of
    # rounding to a time whose floor is 3 ulp on a radial path. On any other path, turning v by an
    # ulp moves that term too. So m may be 1.7 + 7 sin(slant)**2, up to 3.
    cdef double most = at_most(mul_add(-7 * climb, climb, 8.7 * speed2), 3 * speed2)
    cdef bint keeps_the_time = fabs(climb * u.versine) * speed2 <= most * fabs(dt)
    # A quick swing past periapsis goes as a period, less the long way back. If that period is many
    # times dt, so is its rounding.
    keeps_the_time &= fabs(left) <= 2.5 * fabs(dt)
    # Terms that are m times the radius cost it, and so the energy, m ulp. At m = 256, rounding the
    # state so near the centre moves the energy by as much.
    cdef bint keeps_the_radius = (fabs(climb * u.sine) + 1) * t.nearer[i] < 256
    return converges & keeps_the_time & keeps_the_radius


cdef inline double guarded_step(Taylor* t, Steps* steps, Py_ssize_t i, Ratios u, double left,
                                bint is_long) noexcept nogil:
    cdef bint holds = ((is_long & holds_if_long(t, &steps.rates, i, u, steps.dt[i], left))
                       | ((not is_long) & holds_if_short(t, i, steps.dt[i])))
    return only_if(holds, extend_newton_step(t.newton[i], t.second[i], t.third[i],
                                             -steps.rates.binding[i]))


cdef inline void set_increments(Increments* by, Py_ssize_t i, double climb, double pull, double u1,
                                double u2, double nearer) noexcept nogil:
    by.r_by_r[i], by.r_by_v[i] = -pull * u2, mul_add(climb, u2, u1)
    by.v_by_r[i], by.v_by_v[i] = (-pull * u1) * nearer, by.r_by_r[i] * nearer


cdef inline void solve_directly(int lengths, Steps* steps, Guesses* guess, Solved* out,
                                Ends* ends, Py_ssize_t n) noexcept nogil:
    # If all are SHORT, only the guess's x is read. `ends` may be NULL.
    cdef Column u1, u2, u3, step
    cdef Rates* rates = &steps.rates
    cdef Ratios u, whole
    cdef Taylor t
    cdef double nearer
    cdef bint is_long, any_long = lengths != SHORT
    for i in range(n):
        is_long = guess.is_long[i] == 1 if lengths == MIXED else any_long
        u = by_series(guess.x[i] * select(is_long, 0.5, 1), rates.binding[i])
        whole = doubled(u, rates.binding[i])
        u1[i] = select(is_long, whole.sine, u.sine)
        u2[i] = select(is_long, whole.versine, u.versine)
        u3[i] = select(is_long, whole.excess, u.excess)
    for i in range(n):
        u = Ratios(sine=u1[i], versine=u2[i], excess=u3[i])
        expand(&t, rates, i, u, guess.x[i], guess.left[i] if any_long else steps.dt[i])
        if not any_long:  # with the other guard, the loop would be too long to overlap its rows
            step[i] = guarded_step(&t, steps, i, u, steps.dt[i], False)
    for i in range(n if any_long else 0):
        step[i] = guarded_step(&t, steps, i, Ratios(sine=u1[i], versine=u2[i], excess=u3[i]),
                               guess.left[i], guess.is_long[i] == 1 if lengths == MIXED else True)
    for i in range(n):
        u = advance(Ratios(sine=u1[i], versine=u2[i], excess=u3[i]), step[i], -rates.binding[i])
        u1[i], u2[i] = u.sine, u.versine
        out.x[i] = (guess.x[i] + step[i]) + (guess.turned[i] if any_long else -0.0)
    for i in range(n):
        nearer = nearer_by(rates.climb[i], rates.surplus[i], u1[i], u2[i])
        set_increments(&out.by, i, rates.climb[i], rates.pull[i], u1[i], u2[i], nearer)
        if ends != NULL:
            ends.u1[i], ends.u2[i], ends.nearer[i] = u1[i], u2[i], nearer
