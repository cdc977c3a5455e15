from ..runtime.blocks cimport In, Out

cdef extern void propagate_with_stm "KX(transition_propagate_with_stm)"(
    In r, In v, In dt, In mu, Out r_out, Out v_out, Out stm, Py_ssize_t n) noexcept nogil
