from ..runtime.blocks cimport In, Out

cdef extern void find_h "KX(quantities_find_h)"(
    In q, In e, In mu, Out x, Py_ssize_t n) noexcept nogil
cdef extern void find_a "KX(quantities_find_a)"(
    In mu, In c3, Out x, Py_ssize_t n) noexcept nogil
cdef extern void find_p "KX(quantities_find_p)"(
    In q, In e, Out x, Py_ssize_t n) noexcept nogil
cdef extern void find_apoapsis "KX(quantities_find_apoapsis)"(
    In q, In e, In gap, Out x, Py_ssize_t n) noexcept nogil
cdef extern void find_mean_motion "KX(quantities_find_mean_motion)"(
    In q, In mu, In gap, Out x, Py_ssize_t n) noexcept nogil
cdef extern void find_period "KX(quantities_find_period)"(
    In mu, In c3, Out x, Py_ssize_t n) noexcept nogil
cdef extern void find_excess_speed "KX(quantities_find_excess_speed)"(
    In c3, Out x, Py_ssize_t n) noexcept nogil
cdef extern void find_asymptote "KX(quantities_find_asymptote)"(
    In e, In gap, Out x, Py_ssize_t n) noexcept nogil
cdef extern void find_turn_angle "KX(quantities_find_turn_angle)"(
    In e, In gap, Out x, Py_ssize_t n) noexcept nogil
cdef extern void find_impact_parameter "KX(quantities_find_impact_parameter)"(
    In q, In e, In gap, Out x, Py_ssize_t n) noexcept nogil
cdef extern void find_gap "KX(quantities_find_gap)"(
    In q, In e, In mu, In c3, Out x, Py_ssize_t n) noexcept nogil
cdef extern void b_plane "KX(quantities_b_plane)"(
    In q, In e, In mu, In c3, In gap, In inc, In node, In argp, Out b_dot_t, Out b_dot_r,
    Py_ssize_t n) noexcept nogil
cdef extern void motion "KX(quantities_motion)"(
    In x, In y, In vx, In q, In e, In mu, Out speed, Out radial, Out transverse, Out slope,
    Py_ssize_t n) noexcept nogil
