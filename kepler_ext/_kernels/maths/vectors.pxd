# Three-vectors.

from libc.math cimport fabs, fmax, ldexp, sqrt
from libc.stdint cimport uint64_t

from .arithmetic cimport (
    Exact, either, exact_product, exact_sum, finite, mul_add, select, two_to,
)

cdef extern from *:
    # An angle of 2.8e-14. Directions that come from sines and cosines are off by a tenth of it.
    const double ALIGNED "0x1p-45"

cdef struct Vector:
    double x
    double y
    double z


cdef inline double dot(Vector a, Vector b) noexcept nogil:
    return mul_add(a.x, b.x, mul_add(a.y, b.y, a.z * b.z))


cdef inline double length(Vector a) noexcept nogil:
    return sqrt(dot(a, a))


cdef inline Exact exact_square(Vector a) noexcept nogil:
    cdef Exact x = exact_product(a.x, a.x), y = exact_product(a.y, a.y), z = exact_product(a.z, a.z)
    cdef Exact two = exact_sum(x.rounded, y.rounded), three = exact_sum(two.rounded, z.rounded)
    return Exact(three.rounded, (x.error + y.error + z.error) + (two.error + three.error))


cdef inline Vector cross(Vector a, Vector b) noexcept nogil:
    # Unfused, so that parallel vectors give exactly zero.
    return Vector(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x)


cdef inline double exact_minor(double a, double b, double c, double d) noexcept nogil:
    cdef Exact first = exact_product(a, b), second = exact_product(c, d)
    return (first.rounded - second.rounded) + (first.error - second.error)


cdef inline Vector exact_cross(Vector a, Vector b) noexcept nogil:
    # Keeps its digits when a and b are almost parallel.
    return Vector(exact_minor(a.y, b.z, a.z, b.y), exact_minor(a.z, b.x, a.x, b.z),
                  exact_minor(a.x, b.y, a.y, b.x))


cdef inline Vector plus(Vector a, Vector b) noexcept nogil:
    return Vector(a.x + b.x, a.y + b.y, a.z + b.z)


cdef inline Vector times(double s, Vector a) noexcept nogil:
    return Vector(s * a.x, s * a.y, s * a.z)


cdef inline Vector over(Vector a, double s) noexcept nogil:
    # 1 / s could overflow.
    return Vector(a.x / s, a.y / s, a.z / s)


cdef inline Vector blend(double s, Vector a, double t, Vector b) noexcept nogil:
    return Vector(mul_add(s, a.x, t * b.x), mul_add(s, a.y, t * b.y), mul_add(s, a.z, t * b.z))


cdef inline Vector chosen(bint condition, Vector a, Vector b) noexcept nogil:
    return Vector(select(condition, a.x, b.x), select(condition, a.y, b.y),
                  select(condition, a.z, b.z))


cdef inline Vector either_vector(uint64_t mask, Vector a, Vector b) noexcept nogil:
    return Vector(either(mask, a.x, b.x), either(mask, a.y, b.y), either(mask, a.z, b.z))


cdef inline Vector shifted(Vector a, int power) noexcept nogil:
    return Vector(ldexp(a.x, power), ldexp(a.y, power), ldexp(a.z, power))


cdef inline bint all_finite(Vector a) noexcept nogil:
    return finite(a.x) & finite(a.y) & finite(a.z)


cdef inline double largest(Vector a) noexcept nogil:
    return fmax(fabs(a.x), fmax(fabs(a.y), fabs(a.z)))


cdef inline double safe_length(Vector a) noexcept nogil:
    # For any magnitude.
    cdef double size = largest(a)
    cdef double scale = select(size > two_to(400), two_to(-600),
                               select(size < two_to(-400), two_to(600), 1))
    return length(times(scale, a)) / scale


cdef inline Vector unit_along(Vector a) noexcept nogil:
    # For any magnitude, also where the length itself would overflow or be subnormal.
    a = over(a, largest(a))
    return times(1 / length(a), a)
