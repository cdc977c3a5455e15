from ..runtime.blocks cimport In, Out

cdef extern void newton_from_start "KX(newton_newton_from_start)"(
    In M, In e, In start, In tol, In max_iter, In keep, Out F, Out iterations, Out fell_back,
    Py_ssize_t n) noexcept nogil
cdef extern void newton_from_guess "KX(newton_newton_from_guess)"(
    In M, In e, In tol, In max_iter, In keep, Out F, Out iterations, Out fell_back,
    Py_ssize_t n) noexcept nogil
