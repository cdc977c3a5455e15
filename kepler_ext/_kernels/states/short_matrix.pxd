from ..runtime.blocks cimport In, Out

cdef extern bint short_matrices "KX(short_matrix_short_matrices)"(
    In r, In v, In dt, In mu, Out r_out, Out v_out, Out stm, const int* places, Out is_short,
    Py_ssize_t n) noexcept nogil
