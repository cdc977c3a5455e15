from libc.math cimport fabs

from ..maths.arithmetic cimport bits
from ..runtime.blocks cimport Column
from .own_units cimport NEAR_PARABOLA
from .rates cimport Rates

# What a guess needs of an ellipse. The last three have a float's precision.
cdef struct Ellipses:
    Column period
    Column motion  # the mean motion; NaN if the orbit does not suit
    Column inverse_w  # 1 / sqrt(binding), which turns a change of E into x
    Column e
    Column anomaly  # E at the start
    Column mean  # M at the start

cdef struct Guesses:
    Column x
    Column left  # dt, less the whole periods that x leaves out
    Column turned  # what those add to x
    Column is_long  # 1 or 0

include "kepler_ext/_kernels/states/ellipse_guess.pxi"  # prototypes, written by the build


cdef inline bint is_plain_ellipse(Rates* rates, Py_ssize_t i) noexcept nogil:
    # Bound, and not near the parabola.
    return NEAR_PARABOLA * fabs(rates.pull[i]) < rates.binding[i]


cdef inline Py_ssize_t one_if_plain_ellipse(Rates* rates, Py_ssize_t i) noexcept nogil:
    # For counting: below AVX2, GCC keeps a loop scalar if it joins two comparisons. A row of NaN
    # may count too, which can only cost time.
    return bits(NEAR_PARABOLA * fabs(rates.pull[i]) - rates.binding[i]) >> 63
