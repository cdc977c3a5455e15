from ..runtime.blocks cimport Out
from .flight cimport Curve

cdef extern void find_least "KX(roots_find_least)"(
    Curve* curve, Out x, Out time, Out bend, Py_ssize_t n) noexcept nogil
cdef extern void find_roots "KX(roots_find_roots)"(Curve* curve, Out x, Py_ssize_t n) noexcept nogil
