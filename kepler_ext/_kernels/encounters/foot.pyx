"""The point of a conic that is nearest to a given point of its plane.

Method: by symmetry, only the quarter of the conic next to the point matters. There one normal
passes through the point, and Newton's method closes in on it from one side.
"""

from libc.math cimport copysign, fabs, sqrt
from libc.stdint cimport uint64_t

from ..maths.arithmetic cimport at_least, at_most, bits, mul_add, select, two_to
from ..maths.cube_root cimport rough_inverse_cbrt
from ..runtime.blocks cimport Table
from .search cimport Line

cdef enum:
    MOST_STEPS = 300  # from the worst start, each takes off a third

cdef extern from *:
    const double SETTLED "3e-8"  # a step that leaves an error of its square

# The points, and then their feet. The inward normal there is (m, -Y), with m = p - kappa X.
cdef struct Points:
    Line X
    Line Y
    Line m


cdef inline double newton_step(double w, double Y, double linear, double cubic,
                               double kappa) noexcept nogil:
    # With w = X / Y at the foot, Y kappa**2 w**4 + cubic w**3 + linear w = Y, which is convex.
    cdef double w2 = w * w, quartic = Y * (kappa * kappa) * w
    return (mul_add(mul_add(quartic + cubic, w2, linear), w, -Y)
            / at_least(mul_add(mul_add(4, quartic, 3 * cubic), w2, linear), two_to(-800)))


cdef void on_ellipse(Target c, Table points, Py_ssize_t n) noexcept nogil:
    cdef Points* at = <Points*>points
    cdef Line linear, cubic, w
    cdef double top = 1 / sqrt(c.kappa), a = c.p * top * top, start, w2, step, scale, X
    cdef uint64_t moving
    for i in range(n):
        linear[i] = 2 * (c.p - at.X[i])
        cubic[i] = (2 * (at_least(mul_add(-c.kappa, at.X[i], c.p), 0) + c.p * c.e * c.e)
                    + two_to(-400))
    if c.e < 0.3:  # a step from a circle's foot lands just above the root
        for i in range(n):
            X = fabs(a - at.X[i])
            start = top * at.Y[i] / (X + sqrt(mul_add(X, X, at.Y[i] * at.Y[i])))
            step = newton_step(start, at.Y[i], linear[i], cubic[i], c.kappa)
            w[i] = at_most(fabs(start - step), top)
    else:
        for i in range(n):
            scale = 1 / cubic[i]
            start = at.Y[i] * scale
            step = rough_inverse_cbrt(start)
            start = 1.001 * start * step * step + sqrt(at_least(-linear[i] * scale, 0))
            w[i] = at_most(at_most(start, top), at.Y[i] / at_least(linear[i], two_to(-400)))
    for _ in range(MOST_STEPS):
        moving = 0
        for i in range(n):
            step = newton_step(w[i], at.Y[i], linear[i], cubic[i], c.kappa)
            step = at_most(at_least(step, 0), w[i])
            moving |= bits(select(step > SETTLED * w[i], 1.0, 0.0))
            w[i] -= step
        if not moving:
            break
    for i in range(n):
        w2 = c.kappa * (w[i] * w[i])
        scale = c.p / (1 + w2)
        at.Y[i], at.m[i] = 2 * scale * w[i], scale * (1 - w2)
        at.X[i] = at.Y[i] * w[i]


cdef void on_open_conic(Target c, Table points, Py_ssize_t n) noexcept nogil:
    # With y at the foot, y (1 + (X(y) - X) / m(y)) = Y. That is convex, but concave for a point
    # beyond a hyperbola's centre.
    cdef Points* at = <Points*>points
    cdef Line y
    cdef double m, inverse, lead, step, inward, rise
    cdef uint64_t moving
    for i in range(n):
        inward = at_least(at.X[i], 0)
        # No higher than the conic is there, and no further from the point than periapsis is.
        rise = at_most(sqrt(inward * mul_add(-c.kappa, inward, 2 * c.p)), 2 * at.Y[i] + inward)
        y[i] = select(c.kappa * at.X[i] > c.p, 0.0, 1.0) * at_least(at.Y[i], rise)
    for _ in range(MOST_STEPS):
        moving = 0
        for i in range(n):
            m = sqrt(mul_add(-c.kappa * y[i], y[i], c.p * c.p))
            inverse = 1 / (m * (c.p + m))
            lead = mul_add(y[i] * y[i], inverse, -at.X[i] * (inverse * (c.p + m)))
            inverse *= c.p + m
            step = mul_add(y[i], lead, y[i] - at.Y[i]) / at_least(
                1 + inverse * inverse * mul_add(c.p * c.p, lead, y[i] * y[i]), two_to(-200))
            step = select(c.kappa * at.X[i] > c.p, at_most(step, 0), at_least(step, 0))
            step = at_most(step, y[i]) * (1 - two_to(-40))  # or rounding could cross the root
            moving |= bits(select(fabs(step) > SETTLED * y[i], 1.0, 0.0))
            y[i] -= step
        if not moving:
            break
    for i in range(n):
        at.Y[i], at.m[i] = y[i], sqrt(mul_add(-c.kappa * y[i], y[i], c.p * c.p))
        at.X[i] = y[i] * y[i] / (c.p + at.m[i])


cdef void find_feet(const Target* conic, const double* x, const double* y, Feet* feet,
                    Py_ssize_t n) noexcept nogil:
    cdef Points at
    cdef Line half  # -1 on the far half of an ellipse
    cdef Target c = conic[0]
    cdef double axis = 2 * c.p / c.kappa if c.kappa > 0 else two_to(500), inverse
    for i in range(n):
        half[i] = copysign(1.0, 0.5 * axis - (c.q - x[i]))
        at.X[i] = at_most(c.q - x[i], axis - (c.q - x[i]))
        at.Y[i] = fabs(y[i]) + two_to(-300)  # on the axis, either side will do
    if c.kappa > 0:
        on_ellipse(c, &at, n)
    else:
        on_open_conic(c, &at, n)
    for i in range(n):
        inverse = 1 / sqrt(mul_add(at.m[i], at.m[i], at.Y[i] * at.Y[i]))
        feet.x[i] = c.q - mul_add(half[i], at.X[i], (0.5 - 0.5 * half[i]) * axis)
        feet.y[i], feet.normal_x[i] = copysign(at.Y[i], y[i]), half[i] * at.m[i] * inverse
        feet.normal_y[i] = feet.y[i] * inverse
        feet.curvature[i] = (c.p * inverse) * (c.p * inverse) * inverse
