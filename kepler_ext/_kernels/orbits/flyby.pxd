from ..runtime.blocks cimport In, Out

cdef void from_flyby(In incoming, In mu, In first, In second, In t_periapsis, In by_b_plane,
                     double** out, Py_ssize_t n) noexcept nogil
cdef void excess_velocity(In q, In e, In mu, In c3, In gap, In inc, In node, In argp, In way,
                          Out v, Py_ssize_t n) noexcept nogil
