"""What joins one conic to the next: the flyby between two excess velocities, and where it begins.

Domain: velocities finite, not zero, more than 2**-200 rad from being in line, and within a factor
of 2**100 in speed; mu positive.
Method: two hyperbolas share a periapsis, and their half-turns add up to the whole. With
s = sqrt(e**2 - 1), that is (s1 e2 + s2 e1) / (e1 + e2) = cot(turn / 2), in which nothing cancels.
"""

from libc.math cimport NAN, fabs, fmax, fmin, frexp, ldexp, sqrt

from ..conics.geometry cimport slope_of
from ..conics.scaling cimport Split, split
from ..maths.arithmetic cimport EPSILON, hypotenuse, is_nan, only_if, positive, within
from ..maths.vectors cimport all_finite, blend, dot, exact_cross, largest, length, shifted, times
from ..runtime.blocks cimport In, Out, unfinished
from ..runtime.columns cimport load

cdef enum:
    MOST_STEPS = 200


cdef Turn turn_of(Vector incoming, Vector outgoing) noexcept nogil:
    cdef int power = split(fmax(largest(incoming), largest(outgoing))).exponent
    cdef Vector a = shifted(incoming, -power), b = shifted(outgoing, -power)
    cdef Vector spin = exact_cross(a, b)
    cdef double first = length(a), second = length(b), along = dot(a, b), across = length(spin)
    cdef double wide = first * second + fabs(along)
    cdef double slope = wide / across if along > 0 else across / wide
    cdef double gain = dot(blend(1, b, -1, a), blend(1, b, 1, a)) / (first + second)
    cdef bint valid = (all_finite(incoming) and all_finite(outgoing) and within(slope, 200)
                       and within(first / second, 100))
    return Turn(ldexp(first, power), ldexp(second, power), ldexp(gain, power),
                only_if(valid, slope), times(1 / across, spin))


cdef double slower_root(double wanted, double ratio) noexcept nogil:
    # sqrt(e - 1) of the slower hyperbola. The faster one's is `ratio` times that. Equal speeds
    # would give each the same, which lies between them.
    cdef double high = wanted / sqrt(1 + hypotenuse(1, wanted)), low = high / ratio
    cdef double x = high if wanted > 1 else low, y, e1, e2, s1, s2, total, mean, slope, after
    low, high = low * (1 - 4 * EPSILON), high * (1 + 4 * EPSILON)
    for _ in range(MOST_STEPS):
        y = ratio * x
        e1, e2 = 1 + x * x, 1 + y * y
        s1, s2 = slope_of(e1, x * x), slope_of(e2, y * y)
        total = e1 + e2
        mean = s1 * (e2 / total) + s2 * (e1 / total)
        slope = 2 * (x * x * (e2 / total) * ((1 + e1 * e2) / s1 + s2)  # x times the derivative
                     + y * y * (e1 / total) * ((1 + e1 * e2) / s2 + s1)) / total
        after = x + x * (wanted - mean) / slope
        if fabs(after - x) < 1e-9 * x:
            return after
        if fabs(wanted - mean) <= 2 * EPSILON * wanted:  # where it is too flat to tell more
            return x
        low, high = (x, high) if mean < wanted else (low, x)
        x = after if low < after < high else sqrt(low * high)
    return unfinished()


cdef void flyby(In incoming, In outgoing, In mu, Out q, Out burn, Py_ssize_t n) noexcept nogil:
    cdef Turn turn
    cdef Split slower, gravity
    cdef double least, ratio, x, escape, speeds
    for row in range(n):  # scalar: it iterates
        turn = turn_of(load(incoming, row), load(outgoing, row))
        q[row] = burn[row] = NAN
        if not (turn.slope > 0 and positive(mu[row]) and positive(turn.speed_in + turn.speed_out)):
            continue
        least = fmin(turn.speed_in, turn.speed_out)
        ratio = fmax(turn.speed_in, turn.speed_out) / least
        q[row] = x = slower_root(turn.slope, ratio)
        if not is_nan(x):
            slower, gravity, escape = split(least), split(mu[row]), sqrt(2.0) / x
            q[row] = ldexp(gravity.mantissa * (x / slower.mantissa) * (x / slower.mantissa),
                           gravity.exponent - 2 * slower.exponent)
            # The difference of the two speeds at periapsis, by way of that of their squares.
            speeds = hypotenuse(1, escape) + hypotenuse(ratio, escape)
            burn[row] = turn.gain * ((1 + ratio) / speeds)


cdef inline double two_fifths_power(double x) noexcept nogil:
    # Within a factor of 32 of 1, x**(13/32) is good to 3%, and Newton's method squares that.
    cdef double eighth = sqrt(sqrt(sqrt(x))), y = eighth * eighth * eighth * sqrt(sqrt(eighth))
    for _ in range(4):
        y += 0.2 * ((x / (y * y)) * (x / (y * y)) - y)
    return y


cdef void sphere_of_influence(In a, In mu, In mu_primary, Out radius, Py_ssize_t n) noexcept nogil:
    # Whole fifth powers come out first.
    cdef double ratio, size
    cdef int own, primary, power, fifths
    for row in range(n):  # scalar: it rescales each row
        radius[row] = NAN
        if positive(a[row]) and positive(mu[row]) and positive(mu_primary[row]):
            ratio = frexp(mu[row], &own) / frexp(mu_primary[row], &primary)
            size = frexp(a[row], &power)
            fifths = (own - primary) // 5
            ratio = ldexp(ratio, own - primary - 5 * fifths)
            radius[row] = ldexp(size * two_fifths_power(ratio), power + 2 * fifths)
