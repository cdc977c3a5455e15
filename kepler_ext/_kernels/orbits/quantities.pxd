from ..runtime.blocks cimport In, Out

cdef extern void quantity "KX(quantities_quantity)"(
    In q, In e, In mu, In c3, In gap, In which, Out x, Py_ssize_t n) noexcept nogil
cdef extern void b_plane "KX(quantities_b_plane)"(
    In q, In e, In mu, In c3, In gap, In inc, In node, In argp, Out b_dot_t, Out b_dot_r,
    Py_ssize_t n) noexcept nogil
cdef extern void motion "KX(quantities_motion)"(
    In x, In y, In q, In e, In mu, Out speed, Out radial, Out transverse, Out slope,
    Py_ssize_t n) noexcept nogil
