"""Numbers, lists and arrays as the driver needs them. What is not plainly right is only reported
here: arguments.py and outputs.py find the words.
"""

cimport numpy as cnp
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_CheckExact
from cpython.long cimport PyLong_AsLongLongAndOverflow, PyLong_CheckExact
from cpython.pyport cimport PY_SSIZE_T_MAX
from cpython.ref cimport Py_INCREF, Py_XDECREF

import numpy as np

from . import arguments

cdef extern from *:
    """
    #ifdef Py_GIL_DISABLED
    #define KX_HAS_GIL 0
    #else
    #define KX_HAS_GIL 1
    #endif
    #define kx_is_spare(x) (Py_REFCNT(x) == 1 && !((PyArrayObject_fields *)(x))->weakreflist)
    """
    const bint HAS_GIL "KX_HAS_GIL"
    bint is_spare "kx_is_spare"(PyObject* array)

cnp.import_array()

cdef enum:
    RECENT = 4  # enough for a loop that holds one state while it gets the next

cdef object float64 = np.float64
cdef frozenset NUMPY_NUMBERS = arguments.NUMPY_NUMBERS


cdef inline bint read_number(value, double* number) except -1:
    cdef int overflow = 0
    if PyFloat_CheckExact(value) or type(value) is float64:
        number[0] = PyFloat_AS_DOUBLE(value)
    elif PyLong_CheckExact(value):
        number[0] = <double>PyLong_AsLongLongAndOverflow(value, &overflow)
    elif type(value) in NUMPY_NUMBERS:
        number[0] = value
    else:
        return False
    return not overflow


cdef bint read_operand(value, int rank, bint is_flag, PyObject** array, double* row) except -1:
    """Takes an array of reals, a number, or a vector as a list or tuple of three numbers."""
    if type(value) is cnp.ndarray:
        array[0] = <PyObject*>value
        return (cnp.PyArray_ISFLOAT(value) or cnp.PyArray_ISINTEGER(value)
                or (is_flag and cnp.PyArray_ISBOOL(value)))
    if is_flag and (value is True or value is False):
        row[0] = value is True
        return True
    if rank == 0:
        return read_number(value, row)
    if (type(value) is list or type(value) is tuple) and len(value) == 3:
        x, y, z = value
        return read_number(x, row) and read_number(y, row + 1) and read_number(z, row + 2)
    return False


cdef bint fill(items, int axes, const cnp.npy_intp* length, double** end) except -1:
    if axes == 0:
        end[0] += 1
        return read_number(items, end[0] - 1)
    if (type(items) is not list and type(items) is not tuple) or len(items) != length[0]:
        return False
    cdef Py_ssize_t i
    items = tuple(items)  # another thread may be changing a list
    for i in range(length[0]):
        if i >= len(<tuple>items) or not fill((<tuple>items)[i], axes - 1, length + 1, end):
            return False
    return True


cdef object array_of_list(value):
    """An array of nested lists or tuples of numbers, or None."""
    cdef cnp.npy_intp[8] length
    cdef int axes = 0
    items = value
    while (type(items) is list or type(items) is tuple) and axes < 8 and len(items):
        length[axes], items = len(items), items[0]
        axes += 1
    array = cnp.PyArray_EMPTY(axes, length, cnp.NPY_DOUBLE, 0)
    cdef double* end = <double*>cnp.PyArray_DATA(array)
    return array if fill(value, axes, length, &end) else None


cdef bint broadcast(const Kernel* kernel, const Operands* operands, Shape* shape) noexcept:
    """Whether the inputs have the right last axes and broadcast together."""
    cdef cnp.npy_intp* length
    cdef int i, j, axes, more
    shape.axes, shape.rows = 0, 1
    for j in range(kernel.inputs):
        if operands.array[j] == NULL:
            continue
        axes = cnp.PyArray_NDIM(<cnp.ndarray>operands.array[j]) - kernel.rank[j]
        length = cnp.PyArray_DIMS(<cnp.ndarray>operands.array[j])
        if axes < 0 or (kernel.rank[j] and length[axes] != 3):
            return False
        more = axes - shape.axes
        if more > 0:
            for i in range(axes - 1, -1, -1):
                shape.length[i] = shape.length[i - more] if i >= more else 1
            shape.axes, more = axes, 0
        for i in range(axes):
            if shape.length[i - more] == 1:
                shape.length[i - more] = length[i]
            elif length[i] != 1 and length[i] != shape.length[i - more]:
                return False
    for i in range(shape.axes):
        if i and shape.length[i] and shape.rows > PY_SSIZE_T_MAX // shape.length[i]:
            return False
        shape.rows *= shape.length[i]
    return True


cdef int set_shape(Shape* shape, tuple lengths) except -1:
    shape.axes, shape.rows = len(lengths), 1
    for i in range(shape.axes):
        shape.length[i] = lengths[i]
        shape.rows *= shape.length[i]
    return 0


cdef tuple shape_tuple(const Shape* shape):
    return tuple([shape.length[i] for i in range(shape.axes)])


cdef object new_array(Shape* shape, int rank, int dtype):
    shape.length[shape.axes] = shape.length[shape.axes + 1] = 3 * rank
    return cnp.PyArray_SimpleNew(shape.axes + rank, <cnp.npy_intp*>shape.length, dtype)


cdef PyObject* recent[RECENT]
cdef unsigned int oldest = 0
cdef cnp.dtype DOUBLE = np.dtype(float)


cdef inline bint is_as_made(cnp.ndarray x) noexcept:
    return (cnp.PyArray_NDIM(x) == 1 and cnp.PyArray_DIM(x, 0) == 3
            and <void*>cnp.PyArray_DESCR(x) == <void*>DOUBLE
            and cnp.PyArray_CHKFLAGS(x, cnp.NPY_ARRAY_CARRAY | cnp.NPY_ARRAY_OWNDATA))


cdef object new_vector():
    """As zip() does with its tuples, this uses a recent array again if nothing else refers to it.
    That saves a third of `propagate` on one state.
    """
    global oldest
    cdef cnp.npy_intp three = 3
    cdef PyObject** place = &recent[oldest % RECENT]
    cdef PyObject* before = place[0]
    oldest += HAS_GIL
    if before != NULL and is_spare(before) and is_as_made(<cnp.ndarray>before):
        return <object>before
    array = cnp.PyArray_SimpleNew(1, &three, cnp.NPY_DOUBLE)
    if HAS_GIL:  # without it, another thread could be taking the same array
        Py_INCREF(array)
        before, place[0] = place[0], <PyObject*>array
        Py_XDECREF(before)
    return array


cdef object widened(cnp.ndarray array):
    if cnp.PyArray_ITEMSIZE(array) <= 8:
        return cnp.PyArray_Cast(array, cnp.NPY_DOUBLE)
    with np.errstate(all="ignore"):  # a long double may overflow
        return cnp.PyArray_Cast(array, cnp.NPY_DOUBLE)


cdef bint fits(target, const Shape* shape, int rank) noexcept:
    """Whether this is a writable float64 array of just the result's shape."""
    cdef int i
    if not (type(target) is cnp.ndarray and is_native(target) and cnp.PyArray_ISWRITEABLE(target)
            and cnp.PyArray_NDIM(target) == shape.axes + rank):
        return False
    for i in range(shape.axes + rank):
        if cnp.PyArray_DIM(target, i) != (shape.length[i] if i < shape.axes else 3 * rank):
            return False
    return True


def arrays_overlap(cnp.ndarray x not None, cnp.ndarray y not None):
    return share_memory(x, y)
