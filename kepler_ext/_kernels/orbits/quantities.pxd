from ..runtime.blocks cimport In, Out

cdef void quantity(In q, In e, In mu, In c3, In gap, In which, Out x, Py_ssize_t n) noexcept nogil
cdef void b_plane(In q, In e, In mu, In c3, In gap, In inc, In node, In argp,
                  Out b_dot_t, Out b_dot_r, Py_ssize_t n) noexcept nogil
cdef void motion(In x, In y, In q, In e, In mu, Out speed, Out radial, Out transverse, Out slope,
                 Py_ssize_t n) noexcept nogil
