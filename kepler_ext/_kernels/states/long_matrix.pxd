from ..runtime.blocks cimport In, Out

cdef extern void propagate_with_stm "KX(long_matrix_propagate_with_stm)"(
    In r, In v, In dt, In mu, Out r_out, Out v_out, Out stm, Py_ssize_t n) noexcept nogil
cdef extern void propagate_by_mu "KX(long_matrix_propagate_by_mu)"(
    In r, In v, In dt, In mu, Out r_mu, Out v_mu, Out stm, Py_ssize_t n) noexcept nogil
