from libc.math cimport fabs

from ..maths.arithmetic cimport select
from ..shared cimport PI_ROUNDED_UP

include "kepler_ext/_kernels/orbits/periods.pxi"  # prototypes, written by the build


cdef inline double with_turns(double x, double turns, double period) noexcept nogil:
    # With none, the period may be NaN, and a zero keeps its sign.
    return select(turns == 0, x, x + turns * period)


cdef inline bint within_half_turns(double x, int count) noexcept nogil:
    # An angle that has such a bound, and is past it, can only be in degrees.
    return fabs(x) <= count * (PI_ROUNDED_UP / 1e4)
