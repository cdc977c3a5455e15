from ..maths.arithmetic cimport select
from ..runtime.blocks cimport In, Out

cdef extern void time_and_turns "KX(periods_time_and_turns)"(
    bint is_true, In anomaly, In q, In e, In mu, In gap, Out t, Out turns,
    Py_ssize_t n) noexcept nogil
cdef extern void mean_with_turns "KX(periods_mean_with_turns)"(
    In t, In q, In e, In mu, In gap, In turns, Out M, Py_ssize_t n) noexcept nogil


cdef inline double with_turns(double x, double turns, double period) noexcept nogil:
    # With none, the period may be NaN, and a zero keeps its sign.
    return select(turns == 0, x, x + turns * period)
