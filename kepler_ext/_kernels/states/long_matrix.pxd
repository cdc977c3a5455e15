from ..runtime.blocks cimport In, Out

cdef extern void long_matrices "KX(long_matrix_long_matrices)"(
    In r, In v, In dt, In mu, Out r_out, Out v_out, Out stm, const int* places,
    Py_ssize_t n) noexcept nogil
cdef extern void propagate_by_mu "KX(long_matrix_propagate_by_mu)"(
    In r, In v, In dt, In mu, Out r_mu, Out v_mu, Out stm, Py_ssize_t n) noexcept nogil
