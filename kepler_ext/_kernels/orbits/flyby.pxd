from ..runtime.blocks cimport In, Out

cdef extern void from_flyby "KX(flyby_from_flyby)"(
    In incoming, In mu, In first, In second, In t_periapsis, In by_b_plane, double** out,
    Py_ssize_t n) noexcept nogil
cdef extern void excess_velocity "KX(flyby_excess_velocity)"(
    In q, In e, In mu, In c3, In gap, In inc, In node, In argp, In way, Out v,
    Py_ssize_t n) noexcept nogil
