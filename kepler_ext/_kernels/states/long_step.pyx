"""A long step, straight from the start: Kepler's equation for the change of anomaly, y.

    k y + S versine(y) + C excess(y) = M,  with k = |r / a|, and the start's S = e sin, C = e cos.

On the way in along a hyperbola, S versine and C excess cancel. There the equation is taken as

    (P - sense) y + |S| (1 - exp(-y)) + P excess(y) = M,  with P = C - |S| = e**2 / (C + |S|),

where sense is 1, or -1 for a repelled body.
Domain: orbits not near the parabola. A row gets NaN if its terms cancel too far, or if it makes
over 2**23 turns, and then goes by way of periapsis.
Method: the start is located, and the end guessed, in single precision. One sine or sinh in double
precision and one Newton step of fifth order then give f and g.
"""

from libc.math cimport copysign, copysignf, fabs, fabsf, sqrt, sqrtf
from libc.stdint cimport uint64_t

from ..conics.guesses cimport (
    Cubics, cubic_roots, elliptic_guess, hyperbolic_guess, hyperbolic_sine, repelled_newton,
    set_cubic,
)
from ..conics.solving cimport extend_newton_step
from ..maths.arithmetic cimport (
    EPSILON, at_most, either, mantissa_of, mask_if_negative, mul_add, mul_add32, nearest, nearest32,
    only_if, power_in, reciprocal, select, two_to,
)
from ..maths.exponential cimport hyperbolic_ratios, rough_asinh
from ..maths.ratios cimport Ratios, advance
from ..maths.trigonometry cimport PI, circular_ratios, rough_angle
from ..runtime.blocks cimport BLOCK, Column, In, Table
from .arc cimport Arcs, set_increments
from .natural cimport Lagrange

cdef extern from *:
    # One step in 200 goes past these, by ending near a close periapsis.
    # A term that is m times M brings up to 6 m ulp of rounding to the time, whose floor is 3 ulp
    # on a radial path. On any other, turning v by an ulp moves that term too, which allows more.
    const double MOST_IF_RADIAL "1.7"
    const double MOST_OVER_M "3.0"
    # Terms that are m times the slope cost r, and so the energy, m ulp. By then rounding the state
    # at that r / a moves the energy by as much.
    const double MOST_OVER_SLOPE "256.0"

# With both sides times |T|, which spares each term a rounding.
cdef struct Equation:
    Column k
    Column S
    Column C
    Column M
    Column T
    Column W  # the speed squared
    Column allowed  # what the step may drop, times the slope
    Column most  # the largest |S bent| W whose rounding the time can bear
    Column inverse_T  # of |T|
    Column inverse_w  # 1 / sqrt|Z|, which turns y into x
    Column y
    Column sine
    Column versine
    Column excess
    Column step  # from the guess y to the root
    Column near  # 1 / the slope at the guess

# linear y + C excess + S bent, where `bent` is the versine or 1 - exp(-y).
cdef struct Terms:
    double linear
    double C
    double S
    double bent
    double bent1  # its first two derivatives
    double bent2


cdef inline void set_up(Arcs* arc, Equation* eq, Py_ssize_t i) noexcept nogil:
    cdef double T = arc.pull[i] * power_in(arc.dt[i]), Z = fabs(arc.Z[i])
    cdef double w = sqrt(Z), inverse = reciprocal(fabs(T) * w), M = Z * mantissa_of(arc.dt[i]) * w
    eq.k[i], eq.S[i], eq.C[i], eq.M[i] = Z, arc.A[i] * w, arc.B[i], M
    cdef double W = arc.B[i] + T, across2 = mul_add(-arc.A[i], arc.A[i], W)
    eq.W[i], eq.most[i] = W, M * at_most(mul_add(7, across2, MOST_IF_RADIAL * W), MOST_OVER_M * W)
    eq.allowed[i] = (EPSILON / 28) * M
    eq.T[i], eq.inverse_T[i], eq.inverse_w[i] = T, inverse * w, inverse * fabs(T)


cdef inline double slope_of(Terms t, double versine) noexcept nogil:
    return mul_add(t.S, t.bent1, mul_add(t.C, versine, t.linear))


cdef inline void find_step(Equation* eq, Py_ssize_t i, Terms t, double sign) noexcept nogil:
    # `sign` is -1 on an ellipse and +1 on a hyperbola.
    cdef double inverse = 1 / slope_of(t, eq.versine[i]), cosine = mul_add(sign, eq.versine[i], 1)
    cdef double newton = inverse * mul_add(
        -t.S, t.bent, mul_add(-t.C, eq.excess[i], mul_add(-t.linear, eq.y[i], eq.M[i])))
    cdef double bend = mul_add(t.S, t.bent2, t.C * eq.sine[i]) * (0.5 * inverse)
    cdef double twist = mul_add(sign * t.S, t.bent1, t.C * cosine) * (inverse * (1 / 6.0))
    # The step drops under 14 curved**2 |newton|: see extend_newton_step. That must be less than
    # half an ulp of the time, in which y is M / slope.
    cdef double curved = (newton * newton) * mul_add(bend, bend, mul_add(0.75, fabs(twist), 0.06))
    cdef double dropped = (curved * curved) * fabs(newton)
    cdef bint exact = (
        (dropped < eq.allowed[i] * inverse)
        # `advance` holds to a step of 1e-3, and `refined_inverse` to a change of 2e-3 in the slope.
        & (fabs(newton) < 1e-3) & (curved < 1e-6)
        & (fabs(t.S * t.bent) * eq.W[i] <= eq.most[i])
        & (mul_add(fabs(t.S), fabs(t.bent1), fabs(t.linear)) * inverse < MOST_OVER_SLOPE))
    eq.near[i], eq.step[i] = inverse, only_if(exact, extend_newton_step(newton, bend, twist, sign))


cdef inline double refined_inverse(double near, double x) noexcept nogil:
    # 1 / x, given a value within 2e-3 of it. The series spares a division, and drops miss**7.
    cdef double miss = mul_add(-near, x, 1), miss2 = miss * miss
    return mul_add(near * (miss + miss2), mul_add(miss2, miss2, 1 + miss2), near)


cdef inline void arrive(Arcs* arc, Equation* eq, Lagrange* out, Py_ssize_t i, Ratios at,
                        double slope) noexcept nogil:
    # x goes in place of chi.
    cdef double unit = eq.inverse_w[i]
    set_increments(arc, out, i, power_in(arc.dt[i]), at.sine * unit, at.versine * (unit * unit),
                   eq.k[i] * refined_inverse(eq.near[i], slope))
    out.chi[i] = (eq.y[i] + eq.step[i]) * unit


cdef inline Terms on_ellipse(Equation* eq, Py_ssize_t i, double sine,
                             double versine) noexcept nogil:
    return Terms(eq.k[i], eq.C[i], eq.S[i], versine, sine, 1 - versine)


cdef inline float roughly_wrapped(float x) noexcept nogil:
    return mul_add32(nearest32(x * <float>(0.5 / PI)), -2 * PI, x)


cdef void guess_bound(Equation* eq, Py_ssize_t n) noexcept nogil:
    cdef Cubics c
    cdef float[BLOCK] S, C, start, mean
    cdef double M
    cdef float e
    for i in range(n):
        S[i], C[i] = <float>(eq.S[i] * eq.inverse_T[i]), <float>(eq.C[i] * eq.inverse_T[i])
        M = eq.M[i] * eq.inverse_T[i]
        mean[i] = <float>mul_add(nearest(M * (0.5 / PI)), -2 * PI, M)
    for i in range(n):
        start[i] = rough_angle(S[i], C[i])
        c.e[i] = sqrtf(mul_add32(S[i], S[i], C[i] * C[i]))
    for i in range(n):
        mean[i], e = roughly_wrapped(mean[i] + (start[i] - S[i])), c.e[i]
        set_cubic(&c, i, fabsf(mean[i]), fabsf(<float>1 - e), e)
    cubic_roots(&c, n)
    for i in range(n):
        eq.y[i] = roughly_wrapped(copysignf(elliptic_guess(&c, i), mean[i]) - start[i])


cdef void long_bound(Table arcs, Table lagrange, Py_ssize_t n) noexcept nogil:
    cdef Equation eq
    cdef Column turned
    cdef double turns
    cdef Ratios at
    for i in range(n):
        set_up(<Arcs*>arcs, &eq, i)
    guess_bound(&eq, n)
    for i in range(n):
        # M and y differ by 2 e at most, but for the whole turns.
        turns = nearest(mul_add(eq.M[i], eq.inverse_T[i], -eq.y[i]) * (0.5 / PI))
        # Past 2**23 of them, the rounding of M could spoil the float's guess.
        turned[i] = only_if(turns < two_to(23), turns * (2 * PI))
        eq.M[i] = mul_add(-turned[i], eq.T[i], eq.M[i])
        at = circular_ratios(fabs(eq.y[i]))
        eq.sine[i], eq.versine[i] = at.sine * copysign(1.0, eq.y[i]), at.versine
        eq.excess[i] = copysign(at.excess, eq.y[i])
    for i in range(n):
        find_step(&eq, i, on_ellipse(&eq, i, eq.sine[i], eq.versine[i]), -1)
    for i in range(n):
        at = advance(Ratios(eq.sine[i], eq.versine[i], 0), eq.step[i], -1)
        eq.y[i] += turned[i]
        arrive(<Arcs*>arcs, &eq, <Lagrange*>lagrange, i, at,
               slope_of(on_ellipse(&eq, i, at.sine, at.versine), at.versine))


cdef inline void guess_open(Equation* eq, In e_squared, bint repelled, Py_ssize_t n) noexcept nogil:
    cdef Cubics c
    cdef float[BLOCK] S, e2, start, mean, sinh
    cdef float e
    for i in range(n):
        S[i], mean[i] = <float>(eq.S[i] * eq.inverse_T[i]), <float>(eq.M[i] * eq.inverse_T[i])
        e2[i] = <float>e_squared[i]
    for i in range(n):
        c.e[i] = sqrtf(e2[i])
        start[i] = fabsf(S[i]) / c.e[i]
    for i in range(n):
        start[i] = copysignf(rough_asinh(start[i]), S[i])
    if repelled:
        for i in range(n):
            mean[i] += S[i] + start[i]
            c.weight[i], sinh[i] = <float>1 / c.e[i], fabsf(mean[i]) / (c.e[i] + <float>1)
        for _ in range(2):
            for i in range(n):
                sinh[i] = repelled_newton(sinh[i], fabsf(mean[i]) * c.weight[i], c.weight[i])
        for i in range(n):
            eq.y[i] = copysignf(rough_asinh(sinh[i]), mean[i]) - start[i]
        return
    for i in range(n):
        mean[i], e = mean[i] + (S[i] - start[i]), c.e[i]
        set_cubic(&c, i, fabsf(mean[i]), fabsf(e - <float>1), e)
    cubic_roots(&c, n)
    for i in range(n):
        sinh[i] = hyperbolic_sine(&c, i)
    for i in range(n):
        eq.y[i] = copysignf(hyperbolic_guess(sinh[i]), mean[i]) - start[i]


cdef void finish_open(Table arcs, Table equation, Table lagrange, Py_ssize_t n) noexcept nogil:
    cdef Arcs* arc = <Arcs*>arcs
    cdef Equation* eq = <Equation*>equation
    cdef Lagrange* out = <Lagrange*>lagrange
    cdef uint64_t[BLOCK] inward
    cdef Column linear, decay
    cdef Ratios at
    cdef double grown, inverse, P, Q, step, bent, fallen
    for i in range(n):
        eq.y[i] = at_most(fabs(eq.y[i]), 60)  # a guess that overflowed may be anything
        at = hyperbolic_ratios(eq.y[i])
        eq.sine[i], eq.versine[i], eq.excess[i] = at.sine, at.versine, at.excess
    for i in range(n):
        # Past |S| = 0.6 C the usual form's terms are 2.5 times their sum. Where k < 1, this form's
        # P - sense cancels more than that.
        inward[i] = mask_if_negative(eq.S[i] + 0.6 * eq.C[i]) & mask_if_negative(eq.T[i] - eq.k[i])
    for i in range(n):
        grown, Q = 1 + (eq.sine[i] + eq.versine[i]), eq.C[i] + fabs(eq.S[i])
        inverse = 1 / (grown * Q)
        decay[i] = inverse * Q
        P = mul_add(eq.k[i], arc.across2[i], eq.T[i] * eq.T[i]) * (inverse * grown)
        linear[i] = either(inward[i], P - eq.T[i], eq.k[i])
        # As C - P, |S| agrees with the other terms, so that its rounding cancels with them.
        eq.S[i] = either(inward[i], eq.C[i] - P, eq.S[i])
        eq.C[i] = either(inward[i], P, eq.C[i])
    for i in range(n):
        bent = select(decay[i] < 0.6, 1 - decay[i], (eq.sine[i] + eq.versine[i]) * decay[i])
        bent = either(inward[i], bent, eq.versine[i])
        find_step(eq, i, Terms(linear[i], eq.C[i], eq.S[i], bent,
                               either(inward[i], decay[i], eq.sine[i]),
                               either(inward[i], -decay[i], 1 + eq.versine[i])), 1)
    for i in range(n):
        step, at = eq.step[i], advance(Ratios(eq.sine[i], eq.versine[i], 0), eq.step[i], 1)
        bent = either(inward[i], decay[i] * mul_add(step, mul_add(step, mul_add(
            step, mul_add(step, 1 / 24.0, -1 / 6.0), 0.5), -1), 1), at.sine)
        arrive(arc, eq, out, i, at,
               slope_of(Terms(linear[i], eq.C[i], eq.S[i], 0, bent, 0), at.versine))
        # On the way in g cancels too, but not as dt (1 - T x**3 c3).
        inverse = eq.inverse_w[i]
        fallen = ((at.sine - eq.y[i]) - step) * (eq.T[i] * inverse) * (inverse * inverse)
        out.g[i] = either(inward[i], mul_add(-fallen, power_in(arc.dt[i]), arc.dt[i]), out.g[i])


cdef inline void long_open(Arcs* arc, Lagrange* out, bint repelled, Py_ssize_t n) noexcept nogil:
    cdef Equation eq
    cdef Column e_squared
    for i in range(n):
        set_up(arc, &eq, i)
        e_squared[i] = mul_add(eq.k[i] * eq.inverse_T[i], arc.across2[i] * eq.inverse_T[i], 1)
    guess_open(&eq, e_squared, repelled, n)
    finish_open(arc, &eq, out, n)


cdef void long_unbound(Table arcs, Table lagrange, Py_ssize_t n) noexcept nogil:
    long_open(<Arcs*>arcs, <Lagrange*>lagrange, False, n)


cdef void long_repelled(Table arcs, Table lagrange, Py_ssize_t n) noexcept nogil:
    long_open(<Arcs*>arcs, <Lagrange*>lagrange, True, n)
