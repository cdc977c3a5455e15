from ..runtime.blocks cimport In, Out
from .motion cimport Moving

cdef extern void state_with_jacobian "KX(jacobian_state_with_jacobian)"(
    In t, In q, In e, In inc, In node, In argp, In mu, Out r, Out v, Out jacobian,
    Py_ssize_t n) noexcept nogil
cdef extern void plane_with_slopes "KX(jacobian_plane_with_slopes)"(
    Moving* orbit, In t, In q, In e, In mu, Out x, Out y, Out vx, Out vy, Out ax, Out ay, Out x_e,
    Out y_e, Out vx_e, Out vy_e, Py_ssize_t n) noexcept nogil
