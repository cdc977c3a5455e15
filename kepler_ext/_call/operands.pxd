cimport numpy as cnp
from cpython.object cimport PyObject

from .._kernels.runtime.driver cimport WIDEST_ROW, Kernel
from .._kernels.runtime.layout cimport MOST_OPERANDS, Layout
from .views cimport Shape, View, overlap, set_view

# The arguments and results of one call. Whoever fills this keeps the arrays alive.
cdef struct Operands:
    PyObject* array[MOST_OPERANDS]  # NULL for a single row, which is then held here
    double[WIDEST_ROW] row  # at the kernel's offsets

cdef bint read_operand(value, int rank, bint is_flag, PyObject** array, double* row) except -1
cdef object array_of_list(value)
cdef bint broadcast(const Kernel* kernel, const Operands* operands, Shape* shape) noexcept
cdef int set_shape(Shape* shape, tuple lengths) except -1
cdef tuple shape_tuple(const Shape* shape)
cdef object new_array(Shape* shape, int rank, int dtype)
cdef object new_vector()
cdef object widened(cnp.ndarray array)
cdef bint fits(target, const Shape* shape, int rank) noexcept


cdef inline bint is_native(cnp.ndarray array) noexcept:
    return cnp.PyArray_TYPE(array) == cnp.NPY_DOUBLE and cnp.PyArray_ISBEHAVED_RO(array)


cdef inline View view_of(cnp.ndarray x) noexcept:
    return View(cnp.PyArray_BYTES(x), cnp.PyArray_ITEMSIZE(x), cnp.PyArray_NDIM(x),
                <Py_ssize_t*>cnp.PyArray_DIMS(x), <Py_ssize_t*>cnp.PyArray_STRIDES(x))


cdef inline void set_array(Layout* layout, int j, cnp.ndarray x, int rank,
                           const Shape* shape) noexcept:
    cdef View view = view_of(x)
    set_view(layout, j, &view, rank, shape)


cdef inline bint share_memory(cnp.ndarray x, cnp.ndarray y) noexcept:
    cdef View[2] views = [view_of(x), view_of(y)]
    return overlap(&views[0], &views[1])
