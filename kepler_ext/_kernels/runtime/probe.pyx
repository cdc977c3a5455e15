"""Shows how the compiler treats the kernels' arithmetic."""

from .blocks cimport In, Out


cdef void product_and_sum(In a, In b, In c, Out x, Py_ssize_t n) noexcept nogil:
    """The product must be rounded before the sum."""
    for i in range(n):
        x[i] = a[i] * b[i] + c[i]
