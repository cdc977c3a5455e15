from ..maths.arithmetic cimport select

include "kepler_ext/_kernels/orbits/periods.pxi"  # prototypes, written by the build


cdef inline double with_turns(double x, double turns, double period) noexcept nogil:
    # With none, the period may be NaN, and a zero keeps its sign.
    return select(turns == 0, x, x + turns * period)
