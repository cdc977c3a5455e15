"""What Lambert's problem needs of two positions, with no digit lost where they are almost in line.

Domain: r1, r2 and the pole finite and not zero; mu positive; turns whole and below 2**31. The
chord and the shorter radius must be above 2**-88 of the longer one.
Conventions: a plane that contains the pole is prograde the short way. At half a turn the plane is
the one whose normal is nearest the pole. Positions on one ray have the radial transfer, with no
whole turn. Each case holds if moving the positions by ALIGNED would make it exact.
"""

from libc.math cimport NAN, fabs, fmax, sqrt

from ..conics.scaling cimport ORDINARY, Split, split
from ..maths.arithmetic cimport (
    at_most, is_flag, mul_add, nearest, only_if, positive, select, two_to, within,
)
from ..maths.vectors cimport (
    ALIGNED, Vector, all_finite, cross, dot, exact_cross, largest, length, plus, shifted, times,
)
from ..runtime.blocks cimport Column, In, next_nan
from ..runtime.columns cimport get, load, put, store
from .flight cimport Curve

cdef struct Sides:
    Column chord
    Column dot  # r1 . r2
    Column area  # |r1 x r2|
    Column way  # -1 the long way round


cdef void follow_conventions(Vector r1, Vector r2, Vector pole, double turns, double prograde,
                             Triangle* out, Sides* sides, Py_ssize_t i) noexcept nogil:
    # For a row whose plane may contain the pole, as it does if the positions are in line.
    cdef Vector spin = exact_cross(r1, r2), normal = Vector(0, 0, 0)
    cdef Vector beside1 = exact_cross(r1, pole), beside2 = cross(r2, pole)
    cdef double area = length(spin), way = 2 * prograde - 1, lean = dot(spin, pole)
    cdef bint in_line = area <= ALIGNED * out.radius1[i] * out.radius2[i]
    if in_line and sides.dot[i] < 0:
        normal = cross(times(1 / length(beside1), beside1), times(way / out.radius1[i], r1))
        area = dot(spin, normal)  # what is left of the angle, in that plane
        way, area = -1 if area < 0 else 1, fabs(area)
        if length(beside1) <= ALIGNED * out.radius1[i] * length(pole):
            sides.chord[i] = NAN
    else:
        if in_line:
            way = 1
            if turns != 0:
                sides.chord[i] = NAN
        elif lean < -0.5 * ALIGNED * (out.radius1[i] * length(beside2)
                                      + out.radius2[i] * length(beside1)):
            way = -way
        area = area if area > two_to(-450) else 0
        normal = times(way / area, spin) if area else normal
    sides.area[i], sides.way[i] = area, way
    put(&out.normal, i, normal)


cdef inline bint is_ordinary(Vector pole, double mu, double turns, double prograde) noexcept nogil:
    return (within(dot(pole, pole), 200) & within(mu, ORDINARY) & is_flag(prograde)
            & (turns >= 0) & (turns < two_to(31)) & (nearest(turns) == turns))


cdef void survey(In r1, In r2, In mu, In turns, In prograde, In pole, Triangle* out, Curve* curve,
                 Py_ssize_t n) noexcept nogil:
    """Fills all of the curve but its time and branch."""
    cdef Sides sides
    cdef Vector a, b, apart, spin
    cdef double both, lean, blur, root, wide, narrow, inverse_c, inverse_s, s, lam
    cdef bint ordinary
    for i in range(n):
        a, b = load(r1, i), load(r2, i)
        apart = plus(a, times(-1, b))
        out.radius1[i], out.radius2[i] = length(a), length(b)
        sides.chord[i], sides.dot[i] = length(apart), dot(a, b)
        out.rho[i] = dot(apart, plus(a, b))  # radius1**2 - radius2**2, for now
        put(&out.normal, i, exact_cross(a, b))
    for i in range(n):
        spin, both = get(&out.normal, i), out.radius1[i] + out.radius2[i]
        lean, blur = dot(spin, load(pole, i)), 2 * ALIGNED * out.radius1[i] * out.radius2[i]
        sides.area[i] = only_if(lean * lean > blur * blur * dot(load(pole, i), load(pole, i)),
                                length(spin))
        sides.way[i] = select(lean >= 0, 1.0, -1.0) * (2 * prograde[i] - 1)
        put(&out.normal, i, times(sides.way[i] / sides.area[i], spin))
        ordinary = (within(both, 100) & is_ordinary(load(pole, i), mu[i], turns[i], prograde[i])
                    & (at_most(sides.chord[i], at_most(out.radius1[i], out.radius2[i]))
                       > two_to(-89) * both))
        out.rate[i] = only_if(ordinary, mu[i])
    i = next_nan(sides.area, 0, n)
    while i < n:
        follow_conventions(load(r1, i), load(r2, i), load(pole, i), turns[i], prograde[i], out,
                           &sides, i)
        i = next_nan(sides.area, i + 1, n)
    for i in range(n):
        # sqrt(r1 r2 (1 + cos)) and sqrt(r1 r2 (1 - cos)): the smaller is the area over the larger.
        both = out.radius1[i] + out.radius2[i]
        wide = sqrt(mul_add(out.radius1[i], out.radius2[i], fabs(sides.dot[i])) * 0.5)
        narrow, s = 0.5 * sides.area[i] / wide, 0.5 * (both + sides.chord[i])
        inverse_c, inverse_s = 1 / sides.chord[i], 1 / s
        lam = sides.way[i] * select(sides.dot[i] > 0, wide, narrow) * inverse_s
        curve.kappa[i], curve.turns[i] = sides.chord[i] * inverse_s, turns[i]
        # Near 1, lam**2 = 1 - kappa has less rounding in it. This leans that way as lam grows.
        curve.lam[i] = mul_add(0.5 * lam * (lam * lam), mul_add(-lam, lam, 1) - curve.kappa[i], lam)
        out.breadth[i] = 2 * select(sides.dot[i] > 0, narrow, wide) * inverse_c
        out.rho[i] *= inverse_c / both
        root = sqrt(2 * out.rate[i] * inverse_s)
        out.speed[i], out.rate[i] = 0.5 * s * root, root * inverse_s


cdef bint scale_triangle(Vector r1, Vector r2, double mu, Vector pole,
                         ScaledTriangle* out) noexcept nogil:
    """Returns whether the numbers are at least finite."""
    if not (all_finite(r1) and all_finite(r2) and all_finite(pole) and positive(mu)):
        return False
    cdef Split gravity = split(mu)
    out.length, out.mu = split(fmax(largest(r1), largest(r2))).exponent, gravity.mantissa
    out.time = (3 * out.length - gravity.exponent) // 2
    store(out.r1, 0, shifted(r1, -out.length))
    store(out.r2, 0, shifted(r2, -out.length))
    store(out.pole, 0, shifted(pole, -split(largest(pole)).exponent))
    return True
