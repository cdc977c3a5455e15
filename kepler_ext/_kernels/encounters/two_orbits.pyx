"""The least distance between two conics that share a focus.

Domain: finite values; q positive; e >= 0.
Method: a search along the orbit that reaches less far. At each place the separation is (h, z):
the signed distance from the other conic within its plane, and the height above that plane.
h is a convex function of position, so it can hide no dip between two samples whose values, slopes
and curvatures agree with one cubic. How far they disagree is taken for the cubic's error. It has a
kink on the other conic's axis, where the nearest point changes sides, and almost one at its centre.
"""

from libc.math cimport INFINITY, NAN, copysign, fabs, fmax, frexp, ldexp, sqrt

from ..conics.geometry cimport is_conic
from ..maths.arithmetic cimport (
    EPSILON, at_least, at_most, finite, is_nan, mul_add, only_if, positive, positive_part, select,
    two_to,
)
from ..maths.exponential cimport hyperbolic_ratios, log_one_plus
from ..maths.ratios cimport Ratios
from ..maths.trigonometry cimport PI, angle, circular_ratios
from ..maths.vectors cimport Vector, blend, cross, dot
from ..runtime.blocks cimport In, Out
from ..runtime.columns cimport Vectors, get
from ..states.motion cimport orient
from .foot cimport Feet, Target, find_feet
from .search cimport (
    Line, Samples, Search, begin, least_at_the_ends, polish, scan_about_zero, settle,
)

cdef enum:
    FARTHEST = 48  # 2**48 of the larger q, where a place's rounding outweighs any distance found
    SMALLEST = 120  # an orbit smaller than the other by this power of two is as good as any smaller
    STRAIGHTEST = 60  # and likewise for e

cdef extern from *:
    # A cubic's error is 1/32 of the miss in its second derivative, and 1/27 across a kink. The
    # rest is a margin.
    const double ERROR_PER_MISS "0.25"

cdef struct Shape:
    double q
    double e
    double gap

# The orbit that is sampled by its anomaly, in the frame of the other.
cdef struct Pair:
    Shape own
    double sign  # -1 on an ellipse, and +1 on a hyperbola
    double a  # the lengths of the semi-axes
    double b
    Vector apse
    Vector ahead
    Target other
    double x  # of the last sample, in its own plane
    double y
    Feet feet


cdef inline double missed(Samples* s, const double* second, int axis, Py_ssize_t i,
                          double width) noexcept nogil:
    # By how much the cubic misses the second derivative, at the worse end.
    cdef double rise = 6 * (s.w[axis][i + 1] - s.w[axis][i])
    cdef double first = width * s.rate[axis][i], last = width * s.rate[axis][i + 1]
    return at_least(fabs(mul_add(width * width, second[i], mul_add(4, first, 2 * last) - rise)),
                    fabs(mul_add(width * width, second[i + 1], rise - mul_add(2, first, 4 * last))))


cdef inline double hidden_crossing(const double* y, const double* rise, Feet* feet, Py_ssize_t i,
                                   double third) noexcept nogil:
    # Between two samples on one side of the axis, the path may cross it and come back, no further
    # than its Bezier points. There h is that of the mirror image, 2 |y normal_y| more.
    cdef double side = copysign(1.0, y[i])
    cdef double depth = at_least(-side * mul_add(third, rise[i], y[i]),
                                 -side * mul_add(-third, rise[i + 1], y[i + 1]))
    cdef double lean = at_least(fabs(feet.normal_y[i]), fabs(feet.normal_y[i + 1]))
    return 2 * lean * positive_part(depth)


cdef void sample(void* problem, Samples* s, int count) noexcept nogil:
    cdef Pair* pair = <Pair*>problem
    cdef Line sine, versine, x, y, rise, speed, noise
    cdef Line[2] second  # w''
    cdef Vector r, v, curl, apse = pair.apse, ahead = pair.ahead
    cdef Ratios at
    cdef double a = pair.a, b = pair.b, q = pair.own.q, e = pair.own.e, sign = pair.sign
    cdef double cosine, h, along, bent, width, miss, path, alike, hidden
    cdef bint smooth
    cdef Feet* feet = &pair.feet
    cdef Py_ssize_t i, n = count
    if sign < 0:
        for i in range(n):
            at = circular_ratios(fabs(s.at[i]))
            sine[i], versine[i] = at.sine * copysign(1.0, s.at[i]), at.versine
    else:
        for i in range(n):
            at = hyperbolic_ratios(fabs(s.at[i]))
            sine[i], versine[i] = copysign(at.sine, s.at[i]), at.versine
    for i in range(n):
        r = blend(mul_add(-a, versine[i], q), apse, b * sine[i], ahead)
        x[i], y[i], s.w[1][i], s.w[2][i], s.rate[2][i] = r.x, r.y, r.z, 0, 0
    find_feet(&pair.other, x, y, feet, n)
    for i in range(n):
        cosine = mul_add(sign, versine[i], 1)
        v = blend(-a * sine[i], apse, b * cosine, ahead)
        curl = blend(-a * cosine, apse, sign * b * sine[i], ahead)
        h = mul_add(feet.normal_x[i], x[i] - feet.x[i], feet.normal_y[i] * (y[i] - feet.y[i]))
        along = mul_add(feet.normal_x[i], v.y, -feet.normal_y[i] * v.x)
        bent = feet.curvature[i] / at_least(mul_add(feet.curvature[i], h, 1), two_to(-60))
        s.w[0][i], s.rate[1][i], second[1][i], speed[i] = h, v.z, curl.z, sqrt(dot(v, v))
        s.rate[0][i], rise[i] = mul_add(feet.normal_x[i], v.x, feet.normal_y[i] * v.y), v.y
        second[0][i] = mul_add(along * along, bent,
                               mul_add(feet.normal_x[i], curl.x, feet.normal_y[i] * curl.y))
        s.bend[i] = mul_add(h, second[0][i], s.w[1][i] * curl.z)
        noise[i] = 8 * EPSILON * (mul_add(a * e, versine[i], q) + fabs(h))
    pair.x, pair.y = mul_add(-a, versine[0], q), b * sine[0]
    speed[n] = noise[n] = s.at[n] = y[n] = rise[n] = feet.normal_x[n] = feet.normal_y[n] = 0
    for i in range(2):
        s.w[i][n] = s.rate[i][n] = second[i][n] = 0
    for i in range(n):
        width = s.at[i + 1] - s.at[i]
        miss = missed(s, second[0], 0, i, width) + missed(s, second[1], 1, i, width)
        # Below the noise, the miss is only that of rounding.
        miss = at_least(ERROR_PER_MISS * miss - 4 * noise[i], 0)
        path = 1.5 * width * at_least(speed[i], speed[i + 1])  # w cannot stray further than that
        # Beside a kink, the error does not fall to nothing at the ends as a cubic's does.
        alike = feet.normal_y[i] * feet.normal_y[i + 1]
        smooth = ((miss < path) & (alike > 0)
                  & (mul_add(feet.normal_x[i], feet.normal_x[i + 1], alike) > 0.7))
        hidden = hidden_crossing(y, rise, feet, i, width * (1 / 3.0))
        s.error[i] = select(smooth, miss, 0)
        s.blur[i] = select(alike > 0, hidden, 0) + select(smooth, 0, at_most(miss, path))
    for i in range(n):
        s.noise[i], s.calm[i] = noise[i], least_at_the_ends(noise, i)


cdef Shape in_range(Shape given, int length) noexcept nogil:
    cdef Shape s = Shape(ldexp(given.q, -length), at_most(given.e, two_to(STRAIGHTEST)),
                         at_most(given.gap, two_to(STRAIGHTEST)))
    cdef double stretched
    if s.q < two_to(-SMALLEST):
        if 0 < fabs(s.gap) < two_to(-60):  # a needle keeps its length
            stretched = ldexp(fabs(s.gap), length - SMALLEST) / given.q
            s.gap = copysign(at_most(stretched, two_to(-60)), s.gap)
        s.q = two_to(-SMALLEST)
    if fabs(s.gap) < two_to(-110) * s.q:  # a parabola goes as a hyperbola that is just as near
        s.gap = two_to(-110) * s.q
    return s


cdef inline double apoapsis_of(Shape s) noexcept nogil:
    return s.q * (1 + s.e) / -s.gap if s.gap < 0 else INFINITY


cdef double widest_anomaly(Pair* pair) noexcept nogil:
    cdef double versine = two_to(FARTHEST) / (pair.a * fabs(pair.own.e))  # e may be -0.0
    if pair.sign > 0:
        return log_one_plus(versine + sqrt(versine * (versine + 2)))
    return PI if versine >= 2 else 2 * angle(sqrt(versine), sqrt(2 - versine))


cdef void nearest_places(Shape own, Shape other, Vectors* apse, Vectors* ahead, int first,
                         double* distance, double* nu, double* other_nu) noexcept nogil:
    cdef Pair pair
    cdef Search search
    cdef Vector x = get(apse, 1 - first), y = get(ahead, 1 - first), z = cross(x, y)
    cdef Vector u = get(apse, first), v = get(ahead, first)
    pair.apse = Vector(dot(u, x), dot(u, y), dot(u, z))
    pair.ahead = Vector(dot(v, x), dot(v, y), dot(v, z))
    pair.own, pair.sign, pair.a = own, copysign(1.0, own.gap), own.q / fabs(own.gap)
    pair.b = own.q * sqrt((1 + own.e) / fabs(own.gap))
    pair.other = Target(other.q, other.e, other.q * (1 + other.e), -other.gap * (1 + other.e))
    cdef double widest = widest_anomaly(&pair)
    begin(&search, sample, &pair, -1)
    scan_about_zero(&search, widest)
    settle(&search)
    polish(&search, -1.001 * widest, 1.001 * widest)
    distance[0] = only_if(finite(search.distance) and not search.lost, search.distance)
    nu[0], other_nu[0] = angle(pair.y, pair.x), angle(pair.feet.y[0], pair.feet.x[0])


cdef inline bint is_valid(Shape s) noexcept nogil:
    return positive(s.q) and is_conic(s.e) and finite(s.gap)


cdef void moid_with_gaps(In q1, In e1, In inc1, In node1, In argp1, In gap1, In q2, In e2, In inc2,
                         In node2, In argp2, In gap2, Out distance, Out nu1, Out nu2,
                         Py_ssize_t n) noexcept nogil:
    cdef Vectors apse, ahead
    cdef Shape one, two
    cdef int length
    for row in range(n):  # scalar: it searches
        one, two = Shape(q1[row], e1[row], gap1[row]), Shape(q2[row], e2[row], gap2[row])
        orient([inc1[row], inc2[row]], [node1[row], node2[row]], [argp1[row], argp2[row]],
               &apse, &ahead, 2)
        distance[row] = NAN
        if is_valid(one) and is_valid(two) and finite(apse.x[0] + apse.x[1]):
            frexp(fmax(one.q, two.q), &length)
            one, two = in_range(one, length), in_range(two, length)
            if apoapsis_of(one) <= apoapsis_of(two):
                nearest_places(one, two, &apse, &ahead, 0, &distance[row], &nu1[row], &nu2[row])
            else:
                nearest_places(two, one, &apse, &ahead, 1, &distance[row], &nu2[row], &nu1[row])
        if not is_nan(distance[row]):
            distance[row] = ldexp(distance[row], length)
        else:
            nu1[row] = nu2[row] = NAN


cdef void moid(In q1, In e1, In inc1, In node1, In argp1, In q2, In e2, In inc2, In node2,
               In argp2, Out distance, Out nu1, Out nu2, Py_ssize_t n) noexcept nogil:
    for row in range(n):  # scalar: it searches
        moid_with_gaps(q1 + row, e1 + row, inc1 + row, node1 + row, argp1 + row, [e1[row] - 1],
                       q2 + row, e2 + row, inc2 + row, node2 + row, argp2 + row, [e2[row] - 1],
                       distance + row, nu1 + row, nu2 + row, 1)
