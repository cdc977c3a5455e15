from ..runtime.blocks cimport In, Out

cdef extern void stumpff "KX(stumpff_stumpff)"(
    In z, In order, Out c2, Out c3, Py_ssize_t n) noexcept nogil
