"""Taking the whole turns off an angle."""

from libc.math cimport NAN, atan2, cos, fabs, sin
from libc.stdint cimport uint64_t

from ..maths.arithmetic cimport bits, finite, nearest, only_if, select, two_to
from ..maths.trigonometry cimport PI, subtract_pi
from ..runtime.blocks cimport In, Out, any_nan


cdef void wrap(In x, Out wrapped, Py_ssize_t n) noexcept nogil:
    # x less its whole turns, in [-pi, pi] or a hair beyond; NaN unless x is finite.
    cdef double turns
    cdef Py_ssize_t i
    for i in range(n):
        turns = nearest(x[i] * (0.5 / PI))
        wrapped[i] = only_if(fabs(turns) < two_to(23),
                             select(turns == 0, x[i], subtract_pi(x[i], turns, 2)))
    if any_nan(wrapped, n):
        for i in range(n):
            if wrapped[i] != wrapped[i]:
                wrapped[i] = atan2(sin(x[i]), cos(x[i])) if finite(x[i]) else NAN


cdef bint has_turns(In x, Py_ssize_t n) noexcept nogil:
    """False only if wrapping would change nothing."""
    cdef uint64_t seen = 0
    cdef Py_ssize_t i
    for i in range(n):
        seen |= bits(PI) - bits(fabs(x[i]))  # which borrows the sign bit beyond pi, and for NaN
    return seen >> 63
