from ..runtime.blocks cimport Out
from .flight cimport Curve

cdef void find_least(Curve* curve, Out x, Out time, Out bend, Py_ssize_t n) noexcept nogil
cdef void find_roots(Curve* curve, Out x, Py_ssize_t n) noexcept nogil
