from ..runtime.blocks cimport In, Out

cdef extern void from_flyby "KX(flyby_from_flyby)"(
    In incoming, In mu, In first, In second, In t_periapsis, In by_b_plane, double** out,
    Py_ssize_t n) noexcept nogil
cdef extern void from_both_asymptotes "KX(flyby_from_both_asymptotes)"(
    In incoming, In outgoing, In mu, In t_periapsis, double** out, Py_ssize_t n) noexcept nogil
cdef extern void from_inclination "KX(flyby_from_inclination)"(
    In v, In mu, In q, In inc, In ascending, In t_periapsis, In way, In is_least, double** out,
    Py_ssize_t n) noexcept nogil
cdef extern void excess_velocity "KX(flyby_excess_velocity)"(
    In q, In e, In mu, In c3, In gap, In inc, In node, In argp, In way, Out v,
    Py_ssize_t n) noexcept nogil
