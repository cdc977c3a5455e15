from ..runtime.blocks cimport In, Out

cdef extern void lambert_with_jacobian "KX(sensitivity_lambert_with_jacobian)"(
    In r1, In r2, In dt, In mu, In turns, In prograde, In long_period, In pole, Out v1, Out v2,
    Out jacobian, Out dv1_dt, Out dv2_dt, Py_ssize_t n) noexcept nogil
cdef extern void lambert_by_mu "KX(sensitivity_lambert_by_mu)"(
    In r1, In r2, In dt, In mu, In turns, In prograde, In long_period, In pole, Out v1, Out v2,
    Out jacobian, Out v1_mu, Out v2_mu, Py_ssize_t n) noexcept nogil
