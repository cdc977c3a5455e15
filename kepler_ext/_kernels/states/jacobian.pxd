from ..runtime.blocks cimport In, Out

cdef extern void state_with_jacobian "KX(jacobian_state_with_jacobian)"(
    In t, In q, In e, In inc, In node, In argp, In mu, Out r, Out v, Out jacobian,
    Py_ssize_t n) noexcept nogil
