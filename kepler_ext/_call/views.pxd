from .._kernels.runtime.driver cimport Kernel
from .._kernels.runtime.layout cimport Layout

cdef enum:
    NUMPY_AXES = 64

# An array, whoever owns it: NumPy, numba or XLA. Strides are in bytes.
cdef struct View:
    char* data
    Py_ssize_t item_size
    Py_ssize_t axes
    const Py_ssize_t* length
    const Py_ssize_t* stride

# That of the rows of a call.
cdef struct Shape:
    int axes
    Py_ssize_t rows
    Py_ssize_t[NUMPY_AXES + 2] length

cdef void set_axes(Layout* layout, const Shape* shape) noexcept nogil
cdef void set_view(Layout* layout, int j, const View* x, int rank,
                   const Shape* shape) noexcept nogil
cdef void run_views(const Kernel* kernel, const View* operands) noexcept nogil
cdef bint overlap(const View* x, const View* y) noexcept nogil
cdef bint would_spoil(const View* given, const View* result) noexcept nogil
