from libc.math cimport fabs

from ..maths.arithmetic cimport EPSILON, at_most, select
from ..maths.trigonometry cimport PI

include "kepler_ext/_kernels/conics/turns.pxi"  # prototypes, written by the build


cdef inline double restore_turns(double y, double wrapped, double x) noexcept nogil:
    # y, found for the wrapped x, with the turns of x put back.
    return select(wrapped == x, y, x + (y - wrapped))


cdef inline bint is_half_turn(double wrapped, double x) noexcept nogil:
    # Whether x is the double nearest an odd multiple of pi. On a needle, the sliver by which it
    # misses would be most of the orbit.
    return fabs(PI - fabs(wrapped)) <= at_most(0.5 * EPSILON * fabs(x), 1e-9)
