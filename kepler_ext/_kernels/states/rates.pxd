# What every step needs of its orbit: four rates. Lengths are over |r|, and times are the caller's.
#
# Let x be the universal anomaly, scaled so that it begins by growing as the time does. With
# Stumpff's functions of z = binding x**2, let u1 = x c1(z), u2 = x**2 c2(z) and u3 = x**3 c3(z).
# On every conic, the time and the radius at x are then
#
#     dt = x + climb u2 + surplus u3,    |r'| / |r| = 1 + climb u1 + surplus u2.

from libc.math cimport fabs, sqrt

from ..conics.scaling cimport STRAIGHT
from ..maths.arithmetic cimport HAS_FMA, Exact, exact_product, mul_add, only_if, two_to, within
from ..maths.vectors cimport Vector, dot
from ..runtime.blocks cimport Column
from .own_units cimport NEAR_PARABOLA, ordinary_state

cdef enum:
    # A step below 2**-300 of sqrt(|r|**3 / mu) is linear in time to the last digit.
    LINEAR = 300

cdef struct Rates:
    Column climb  # r . v / |r|**2
    Column pull  # mu / |r|**3
    Column surplus  # v**2 / |r|**2 - pull, which is 0 on a circle
    Column binding  # 2 pull - v**2 / |r|**2, which is 0 on the parabola

cdef struct Steps:
    Rates rates
    Column dt  # NaN unless the row is valid and of ordinary magnitude


cdef inline void set_rates(Rates* rates, Py_ssize_t i, Vector r, Vector v,
                           double mu) noexcept nogil:
    # The square root and the division do not wait for each other.
    cdef double r2 = dot(r, r), radius = sqrt(r2), inverse_r2 = 1 / r2
    cdef double speed2 = dot(v, v) * inverse_r2
    # A product by a round number, such as mu = 0.9, is rounded one way more often than the other,
    # which would make the energy drift. So that product is kept exact, or else mu is divided.
    mu = only_if(ordinary_state(r2, mu), mu)
    cdef Exact over_r4 = exact_product(mu, inverse_r2 * inverse_r2)
    cdef double pull = (mul_add(over_r4.rounded, radius, over_r4.error * radius) if HAS_FMA
                        else mu / (r2 * radius))
    rates.climb[i], rates.pull[i] = dot(r, v) * inverse_r2, pull
    rates.surplus[i], rates.binding[i] = speed2 - pull, mul_add(2, pull, -speed2)


cdef inline void set_time(Steps* steps, Py_ssize_t i, double dt, bint is_valid) noexcept nogil:
    # This alone decides which rows are left to extreme.pyx, so no two guards can leave a gap.
    # Within these limits the cube of a time or of a rate fits a double, and so does f - 1.
    cdef double pull = fabs(steps.rates.pull[i])
    cdef bint is_ordinary = (
        within(pull, 300) & (steps.rates.binding[i] > -two_to(2 * STRAIGHT) * pull)
        & ((within(fabs(dt), LINEAR) & (pull * (dt * dt) > two_to(-2 * LINEAR))) | (dt == 0)))
    steps.dt[i] = only_if(is_valid & is_ordinary, dt)


cdef inline bint near_the_parabola(double binding, double pull) noexcept nogil:
    return fabs(binding) <= NEAR_PARABOLA * pull
