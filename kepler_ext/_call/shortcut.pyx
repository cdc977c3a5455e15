"""The way round the Python machinery, for floats and small float64 arrays with no bad row.

It decides nothing: whatever it cannot finish, it hands to the full path.
"""

from types import MethodType

cimport cython
cimport numpy as cnp
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_CheckExact
from cpython.long cimport PyLong_AsLongAndOverflow, PyLong_CheckExact
from cpython.object cimport PyObject
from cpython.sequence cimport PySequence_Fast_ITEMS

from .._kernels.runtime.driver cimport MOST_OPERANDS, Kernel, Operand, contiguous, run

cdef extern from "Python.h":
    """
    static void kx_enable_vectorcall(PyObject *instance, void **slot) {
        Py_TYPE(instance)->tp_vectorcall_offset = (char *)slot - (char *)instance;
        Py_TYPE(instance)->tp_flags |= Py_TPFLAGS_HAVE_VECTORCALL;
    }
    """
    void enable_vectorcall "kx_enable_vectorcall"(instance, void** slot)
    object PyObject_Vectorcall(function, PyObject** args, size_t count, PyObject* keywords)
    Py_ssize_t PyVectorcall_NARGS(size_t count)

cnp.import_array()

cdef enum:
    # Ctrl-C waits for these rows, and a bad one among them has them done twice.
    MOST_ROWS = 131072
    ROWS_WORTH_THE_GIL = 256
    MOST_AXES = 8

cdef object float64 = cnp.PyArray_DescrFromType(cnp.NPY_DOUBLE).type
cdef object new_tuple = tuple.__new__

cdef struct Shape:
    int axes
    cnp.npy_intp[MOST_AXES + 2] length
    cnp.npy_intp rows


cdef bint read_number(value, double* number) except -1:
    cdef int overflow = 0
    if PyFloat_CheckExact(value) or type(value) is float64:
        number[0] = PyFloat_AS_DOUBLE(value)
        return True
    if PyLong_CheckExact(value):
        number[0] = <double>PyLong_AsLongAndOverflow(value, &overflow)
        return not overflow
    return False


cdef bint read_array(cnp.ndarray array, int rank, Operand* operand, Shape* shape) noexcept:
    # The array must be a single row, or have the same shape as the others that are not.
    cdef int i, axes = cnp.PyArray_NDIM(array) - rank
    cdef cnp.npy_intp* length = cnp.PyArray_DIMS(array)
    cdef cnp.npy_intp* stride = cnp.PyArray_STRIDES(array)
    if not (cnp.PyArray_TYPE(array) == cnp.NPY_DOUBLE and cnp.PyArray_ISBEHAVED_RO(array)
            and 0 <= axes <= MOST_AXES and (rank == 0 or length[axes] == 3)):
        return False
    operand[0] = contiguous(<double*>cnp.PyArray_DATA(array), rank)
    if not cnp.PyArray_IS_C_CONTIGUOUS(array):
        if axes > 1:  # its rows may not be evenly spaced
            return False
        operand.row_stride, operand.core_stride[0] = stride[0], stride[axes] if rank else 0
    if axes == 0:
        operand.row_stride = 0
    elif shape.axes == 0:
        shape.axes = axes
        for i in range(axes):
            shape.length[i] = length[i]
            shape.rows *= length[i]
    else:
        return axes == shape.axes and cnp.PyArray_CompareLists(length, shape.length, axes)
    return True


cdef object new_array(int rank, Operand* operand, Shape* shape):
    shape.length[shape.axes] = shape.length[shape.axes + 1] = 3 * rank
    array = cnp.PyArray_EMPTY(shape.axes + rank, shape.length, cnp.NPY_DOUBLE, 0)
    operand[0] = contiguous(<double*>cnp.PyArray_DATA(array), rank)
    return array


@cython.final
cdef class Direct:
    """Runs a ufunc's kernel without NumPy's dispatch."""

    cdef const Kernel* kernel
    cdef object bundle

    def __cinit__(self, cnp.ufunc ufunc not None, bundle):
        self.kernel, self.bundle = <Kernel*>ufunc.data[0], bundle

    def attempt(self, tuple values, Py_ssize_t most_rows):
        """The results as a tuple, or None."""
        results = self.results(PySequence_Fast_ITEMS(values), len(values), most_rows)
        return results if results is None or type(results) is tuple else (results,)

    cdef object results(self, PyObject** values, Py_ssize_t count, Py_ssize_t most_rows):
        # The one result, a tuple of several, or None.
        cdef const Kernel* kernel = self.kernel
        cdef Operand[MOST_OPERANDS] operand
        cdef double[MOST_OPERANDS] number
        cdef Shape shape
        cdef bint failed
        cdef int j, rank, inputs = kernel.inputs
        if count != inputs:
            return None
        shape.axes, shape.rows = 0, 1
        for j in range(inputs):
            value, rank = <object>values[j], kernel.rank[j]
            if rank == 0 and read_number(value, &number[j]):
                operand[j].data, operand[j].row_stride = <char*>&number[j], 0
            elif type(value) is not cnp.ndarray or not read_array(value, rank, &operand[j], &shape):
                return None
        if shape.rows > most_rows:
            return None

        cdef bint floats = shape.axes == 0 and kernel.rank[inputs] == 0
        cdef list results = None if floats else []
        for j in range(inputs, kernel.operands):
            if floats:
                operand[j].data, operand[j].row_stride = <char*>&number[j], 8
            else:
                results.append(new_array(kernel.rank[j], &operand[j], &shape))
        if shape.rows < ROWS_WORTH_THE_GIL:
            failed = run(kernel, operand, shape.rows)
        else:
            with nogil:
                failed = run(kernel, operand, shape.rows)
        if failed:
            return None
        if kernel.operands == inputs + 1:
            return number[inputs] if floats else results[0]
        return tuple([number[j] for j in range(inputs, kernel.operands)] if floats else results)


@cython.final
cdef class Shortcut:
    """A public function with a compiled front door."""

    cdef dict __dict__
    cdef object __weakref__
    cdef object function
    cdef Direct direct
    cdef void* vectorcall

    def __cinit__(self, function, Direct direct not None):
        self.function, self.direct = function, direct
        # PEP 590, which Cython has no syntax for. It spares each call a tuple and a dict.
        self.vectorcall = <void*>enter
        enable_vectorcall(self, &self.vectorcall)

    def __call__(self, *args, **kwargs):
        return self.function(*args, **kwargs)

    def __get__(self, instance, owner):
        # Binds as a function does, which is also how help() and doctest know one.
        return self if instance is None else MethodType(self, instance)

    def __reduce__(self):
        return self.__qualname__

    def __repr__(self):
        return f"<function {self.__module__}.{self.__qualname__}>"


cdef object enter(Shortcut shortcut, PyObject** args, size_t count, PyObject* keywords):
    if keywords == NULL:
        results = shortcut.direct.results(args, PyVectorcall_NARGS(count), MOST_ROWS)
        if results is not None:
            bundle = shortcut.direct.bundle
            return results if bundle is None else new_tuple(bundle, results)
    return PyObject_Vectorcall(shortcut.function, args, count, keywords)
