from ..runtime.blocks cimport In, Out

cdef void newton_from_start(In M, In e, In start, In tol, In max_iter,
                            Out F, Out iterations, Py_ssize_t n) noexcept nogil
cdef void newton_from_guess(In M, In e, In tol, In max_iter,
                            Out F, Out iterations, Py_ssize_t n) noexcept nogil
