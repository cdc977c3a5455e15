from ..maths.arithmetic cimport select
from ..runtime.blocks cimport In, Out

cdef extern void wrap "KX(turns_wrap)"(In x, Out wrapped, Py_ssize_t n) noexcept nogil
cdef extern bint has_turns "KX(turns_has_turns)"(In x, Py_ssize_t n) noexcept nogil


cdef inline double restore_turns(double y, double wrapped, double x) noexcept nogil:
    # y, found for the wrapped x, with the turns of x put back.
    return select(wrapped == x, y, x + (y - wrapped))
