from .blocks cimport In, Out

cdef extern void product_and_sum "KX(probe_product_and_sum)"(
    In a, In b, In c, Out x, Py_ssize_t n) noexcept nogil
