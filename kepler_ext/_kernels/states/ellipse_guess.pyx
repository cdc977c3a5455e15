"""A first guess at the anomaly of a long step on an ellipse.

Once for the orbit, with w = sqrt(binding), the start's anomalies follow from

    e sin E = climb w / pull,    e cos E = surplus / pull,    M = E - e sin E.

For each time, Mikkola's cubic gives E at M + n dt. Then x is the change of E, over w. That is all
in single precision, and good to 4e-4 in E.
"""

from libc.math cimport copysignf, fabs, fabsf, sqrt, sqrtf

from ..conics.guesses cimport Cubics, cubic_roots, elliptic_guess, set_cubic
from ..maths.arithmetic cimport (
    at_least, is_nan, leading_half, mul_add, mul_add32, nearest, nearest32, only_if, select, two_to,
)
from ..maths.trigonometry cimport PI, rough_angle
from ..runtime.blocks cimport BLOCK, In, Table
from .own_units cimport NEAR_PARABOLA


cdef void describe_ellipses(Table given, Table found, Py_ssize_t n) noexcept nogil:
    cdef Rates* rates = <Rates*>given
    cdef Ellipses* orbit = <Ellipses*>found
    cdef float[BLOCK] e_sin, e_cos, e, anomaly
    cdef double binding, w, inverse, per_pull
    for i in range(n):
        # The other conics go along as ellipses, which keeps their numbers finite.
        binding = at_least(rates.binding[i], NEAR_PARABOLA * fabs(rates.pull[i]))
        w = sqrt(binding)
        inverse = 1 / (rates.pull[i] * w)
        orbit.period[i] = (2 * PI) * (rates.pull[i] / (binding * w))
        orbit.inverse_w[i], per_pull = inverse * rates.pull[i], inverse * w
        orbit.motion[i] = only_if(is_plain_ellipse(rates, i), binding * w * per_pull)
        e_sin[i] = <float>(rates.climb[i] * w * per_pull)
        e_cos[i] = <float>(rates.surplus[i] * per_pull)
    for i in range(n):
        anomaly[i] = rough_angle(e_sin[i], e_cos[i])
        e[i] = sqrtf(mul_add32(e_sin[i], e_sin[i], e_cos[i] * e_cos[i]))
    for i in range(n):
        orbit.e[i], orbit.anomaly[i], orbit.mean[i] = e[i], anomaly[i], anomaly[i] - e_sin[i]


cdef inline float roughly_wrapped(float x) noexcept nogil:
    return mul_add32(nearest32(x * <float>(0.5 / PI)), -2 * PI, x)


cdef void guess_on_ellipses(Table ellipses, In dt, Table guesses, Py_ssize_t n) noexcept nogil:
    """For the rows whose x is NaN."""
    cdef Ellipses* orbit = <Ellipses*>ellipses
    cdef Guesses* guess = <Guesses*>guesses
    cdef Cubics cubics
    cdef float[BLOCK] mean, e, start, change
    cdef double M, turns, x
    for i in range(n):
        M = mul_add(dt[i], orbit.motion[i], orbit.mean[i])
        mean[i] = <float>mul_add(nearest(M * (0.5 / PI)), -2 * PI, M)
        e[i], start[i] = <float>orbit.e[i], <float>orbit.anomaly[i]
    for i in range(n):
        set_cubic(&cubics, i, fabsf(mean[i]), fabsf(<float>1 - e[i]), e[i])
    cubic_roots(&cubics, n)
    for i in range(n):
        change[i] = roughly_wrapped(copysignf(elliptic_guess(&cubics, i), mean[i]) - start[i])
    for i in range(n):
        # The changes of M and of E differ by 2 e at most, but for the whole turns. Past 2**23 of
        # those, the rounding of M could spoil the guess.
        turns = nearest(mul_add(dt[i], orbit.motion[i], -change[i]) * (0.5 / PI))
        x = only_if(fabs(turns) < two_to(23), leading_half(change[i] * orbit.inverse_w[i]))
        guess.is_long[i] = select(is_nan(guess.x[i]), 1, 0)
        turns = select(is_nan(guess.x[i]), turns, 0)
        guess.left[i] = mul_add(-turns, orbit.period[i], dt[i])
        guess.turned[i] = turns * (2 * PI) * orbit.inverse_w[i]
        guess.x[i] = select(is_nan(guess.x[i]), x, guess.x[i])
