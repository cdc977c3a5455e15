# Changes of units by powers of two, which are exact. They bring a row of extreme magnitude into
# the range where the vectorised formulas can neither overflow nor underflow.

from libc.math cimport fabs, frexp, ldexp

from ..maths.arithmetic cimport two_to, within

cdef enum:
    # Lengths, times and mu are ordinary within 2**200 of 1, and e below 2**100: their largest
    # product, the mean anomaly, then stays within 2**750 of 1.
    ORDINARY = 200
    STRAIGHT = 100

cdef struct Split:
    double mantissa  # in [1/4, 1), or 0
    int exponent  # even, so that it has a square root

cdef struct ScaledOrbit:
    double q
    double e
    double mu
    double gap
    int length  # the units, as powers of two
    int time
    int boost  # e was lowered, and mu raised, by this power of two


cdef inline Split split(double x) noexcept nogil:
    cdef int exponent
    cdef double mantissa = frexp(x, &exponent)
    if exponent & 1:
        return Split(0.5 * mantissa, exponent + 1)
    return Split(mantissa, exponent)


cdef inline bint ordinary_orbit(double q, double e, double mu, double k) noexcept nogil:
    return (within(q, ORDINARY) & within(mu, ORDINARY) & (e >= 0) & (e < two_to(STRAIGHT))
            & within(k, ORDINARY))


cdef inline bint is_all_but_parabolic(double gap) noexcept nogil:
    # So near a parabola that, very far out, it follows neither that conic's law nor its own.
    return 0 < fabs(gap) < two_to(-80)


cdef inline ScaledOrbit scale_orbit(double q, double e, double mu, double gap) noexcept nogil:
    cdef Split length = split(q), gravity = split(mu), shape = split(e)
    cdef int boost = max(shape.exponent - STRAIGHT, 0)
    if boost:
        # The path is straight to the last digit, and only its speed, sqrt(mu e / q), matters.
        e = gap = ldexp(shape.mantissa, STRAIGHT)
        gravity.exponent += boost
    if fabs(gap) <= two_to(-ORDINARY):  # a parabola to the last digit, out to 2**140 q
        gap = 0
    return ScaledOrbit(length.mantissa, e, gravity.mantissa, gap, length.exponent,
                       (3 * length.exponent - gravity.exponent) // 2, boost)
