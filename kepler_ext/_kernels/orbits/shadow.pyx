"""The arcs of an orbit that lie in a shadow. No time is needed, and no arc is too short to find.

The body is in shadow while theta - half_angle is below asin(radius / |r|). That is where it is
below a right angle, and where this depth is positive:

    depth = radius / |r| - sin(theta - half_angle) = L - cos_half sin(theta),
    L = level + (along + sin_half cos_tilt) cos(phi) + across sin(phi).

On an open orbit this goes on past the asymptotes, where radius / |r| is negative.

Method: on each side of the sphere, depth / |cos(phi)| turns only where, with y = sin(phi),

    cos_half y / sin(theta) - level y = across.

That has a maximum, and at most one minimum either side of it. Between those few headings the depth
can change sign only once, so each edge of the shadow is found within a bracket. Squared, the
equation of an edge is a quartic in T, so there are two arcs at most. The second needs a penumbra
and an orbit that all but touches the sphere.
"""

from libc.math cimport NAN, copysign, fabs, sqrt

from ..maths.arithmetic cimport at_least, at_most, is_nan, two_to

cdef extern from *:
    const double ROUNDING "0x1p-50"  # of a depth, whose terms are below 1

cdef enum:
    QUICK_STEPS = 16  # three or four are usual
    HALVINGS = 60  # these take any bracket down to rounding


cdef double turning_point(Shadow* s, double across, bint is_maximum) noexcept nogil:
    # Its T, for y > 0; or NaN if there is none. In z = y / sin(theta), which also runs from 0 to 1,
    # the left side of its equation is concave. So from either end, Newton's method goes straight
    # to the root on that branch, or else off the branch.
    cdef double at_one = s.cos_half - s.level, z, cos2, shrink, y, slope, step = 1
    # A root at y = 1 would have no depth to show, since cos(phi) is 0. One just short of it has.
    if fabs(across - at_one) < ROUNDING:
        across = at_one - ROUNDING if is_maximum else at_one + ROUNDING
    z = at_least(across / s.cos_half, 0) if is_maximum else 1
    for _ in range(HALVINGS):  # scalar: it iterates, and at a double root only halves its error
        if not 0 <= z <= 1:
            return NAN
        cos2 = (1 - z) * (1 + z)
        shrink = 1 / sqrt(cos2 + (s.sin_tilt * z) * (s.sin_tilt * z))
        y = (s.sin_tilt * shrink) * z
        if fabs(step) * (shrink * shrink) < two_to(-30):  # that step left about its own square
            break
        slope = s.cos_half - s.level * (s.sin_tilt * shrink) * (shrink * shrink)
        if (slope > 0) != is_maximum:
            return NAN
        step = (across - (s.cos_half * z - s.level * y)) / slope
        z += step
    return y / (1 + sqrt(cos2) * shrink)


# Polynomials in T, which are 1 + T**2 times the quantities above.

cdef inline double lean(Shadow* s, double side) noexcept nogil:
    return side * (s.along + s.sin_half * s.cos_tilt)


cdef inline double L_at(Shadow* s, double side, double T) noexcept nogil:
    return s.level * (1 + T * T) + lean(s, side) * ((1 - T) * (1 + T)) + 2 * s.across * T


cdef inline double sine_at(Shadow* s, double T) noexcept nogil:
    # Of theta.
    cdef double height = s.sin_tilt * ((1 - T) * (1 + T))
    return sqrt(height * height + 4 * T * T)


cdef inline bint is_behind(Shadow* s, double side, double T, double sine) noexcept nogil:
    # Whether cos(theta - half_angle) > 0. The cone goes on in front of the sphere, but is lit.
    return side * s.cos_tilt * ((1 - T) * (1 + T)) * s.cos_half + sine * s.sin_half > 0


cdef inline bint is_dark(Shadow* s, double side, double T) noexcept nogil:
    cdef double sine = sine_at(s, T)
    return L_at(s, side, T) > s.cos_half * sine and is_behind(s, side, T, sine)


cdef double edge(Shadow* s, double side, double dark, double lit) noexcept nogil:
    # The T of the edge between two others. Each step solves the parabola that fits the quartic
    # F = L**2 - (cos_half sine)**2, which is exact for a narrow shadow and for a grazing pass.
    cdef double T = dark, L, L1, sine, F, F1, F2, slope, step
    cdef double L2 = s.level - lean(s, side), c2 = s.cos_half * s.cos_half
    cdef double tilt2 = s.sin_tilt * s.sin_tilt
    cdef bint may_be_true
    for count in range(QUICK_STEPS + HALVINGS):  # scalar: it iterates
        L, L1, sine = L_at(s, side, T), 2 * (L2 * T + s.across), sine_at(s, T)
        may_be_true = L > 0 and is_behind(s, side, T, sine)  # the quartic has false roots too
        if may_be_true and L > s.cos_half * sine:
            dark = T
        else:
            lit = T
        F = (L - s.cos_half * sine) * (L + s.cos_half * sine)
        F1 = 2 * L * L1 - 4 * c2 * T * (2 - tilt2 * (1 - T * T))
        F2 = L1 * L1 + 2 * L * L2 - 2 * c2 * (2 - tilt2 * (1 - 3 * T * T))  # half of F''
        slope = copysign(sqrt(F1 * F1 - 4 * F * F2), dark - lit)  # at the parabola's root
        step = -2 * F / (F1 + slope) if F1 * slope > 0 else (slope - F1) / (2 * F2)
        # The parabola drops under 32 step**3 of F.
        if may_be_true and 32 * fabs(step * step * step) <= two_to(-55) * fabs(slope):
            return at_most(at_least(T + step, min(dark, lit)), max(dark, lit))
        if fabs(dark - lit) <= two_to(-53):
            break
        T += step
        if not (count < QUICK_STEPS and min(dark, lit) < T < max(dark, lit)):
            T = 0.5 * (dark + lit)
    return dark


cdef inline int sort_turning_points(Shadow* s, double* T) noexcept nogil:
    # They go in rising order, between -1 and 1. Returns how many numbers that makes.
    cdef double highest = copysign(turning_point(s, fabs(s.across), True), s.across)
    cdef double[3] found = [NAN, 0 if is_nan(highest) else highest, NAN]
    cdef int count = 1
    if s.level - s.across > s.cos_half - ROUNDING:  # the depth is positive at phi = -pi / 2
        found[0] = -turning_point(s, -s.across, False)
    if s.level + s.across > s.cos_half - ROUNDING:
        found[2] = turning_point(s, s.across, False)
    T[0] = -1
    for j in range(3):
        if T[count - 1] < found[j] < 1:
            T[count], count = found[j], count + 1
    T[count] = 1
    return count + 1


cdef inline double rough_turns(Heading at) noexcept nogil:
    # From phi = -pi / 2.
    return 0.25 * (2 + at.side * (at.T - 1))


cdef int find_arcs(Shadow* s, Arc* arcs) noexcept nogil:
    """Returns how many there are, or ALL_AROUND."""
    cdef double[5] T
    cdef Heading[8] edges
    cdef int spans = sort_turning_points(s, T) - 1, found = 0, first, last
    cdef double side, start, end
    cdef bint starts_dark = is_dark(s, 1, -1), was_dark = starts_dark
    for j in range(2 * spans):  # scalar: up the night side, and back down the day side
        side = 1 if j < spans else -1
        start = T[j] if j < spans else T[2 * spans - j]
        end = T[j + 1] if j < spans else T[2 * spans - j - 1]
        if is_dark(s, side, end) != was_dark:
            edges[found] = Heading(side, edge(s, side, start, end) if was_dark
                                   else edge(s, side, end, start))
            found, was_dark = found + 1, not was_dark
    if found == 0:
        return ALL_AROUND if starts_dark else 0
    for j in range(min(found // 2, <int>MOST_ARCS)):  # scalar: any more are rounding
        first = starts_dark + 2 * j
        last = first + 1 if j == 0 else starts_dark + found - 1
        arcs[j].enters, arcs[j].leaves = edges[first], edges[last % found]
        arcs[j].turns = (rough_turns(arcs[j].leaves) + last // found
                         - rough_turns(arcs[j].enters))
    return min(found // 2, <int>MOST_ARCS)
