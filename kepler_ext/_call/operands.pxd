cimport numpy as cnp
from cpython.object cimport PyObject

from .._kernels.runtime.driver cimport WIDEST_ROW, Kernel
from .._kernels.runtime.layout cimport MOST_OPERANDS, Layout

cdef enum:
    NUMPY_AXES = 64

# The arguments and results of one call. Whoever fills this keeps the arrays alive.
cdef struct Operands:
    PyObject* array[MOST_OPERANDS]  # NULL for a single row, which is then held here
    double[WIDEST_ROW] row  # at the kernel's offsets

cdef struct Shape:
    int axes
    Py_ssize_t rows
    cnp.npy_intp[NUMPY_AXES + 2] length

cdef bint read_operand(value, int rank, bint is_flag, PyObject** array, double* row) except -1
cdef object array_of_list(value)
cdef bint broadcast(const Kernel* kernel, const Operands* operands, Shape* shape) noexcept
cdef int set_shape(Shape* shape, tuple lengths) except -1
cdef tuple shape_tuple(const Shape* shape)
cdef object new_array(Shape* shape, int rank, int dtype)
cdef object new_vector()
cdef object widened(cnp.ndarray array)
cdef void set_axes(Layout* layout, const Shape* shape) noexcept
cdef void set_array(Layout* layout, int j, cnp.ndarray array, int rank, const Shape* shape) noexcept
cdef bint fits(target, const Shape* shape, int rank) noexcept
cdef bint surely_apart(cnp.ndarray a, cnp.ndarray b) noexcept


cdef inline bint is_native(cnp.ndarray array) noexcept:
    return cnp.PyArray_TYPE(array) == cnp.NPY_DOUBLE and cnp.PyArray_ISBEHAVED_RO(array)
