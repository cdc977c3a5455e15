"""The one path from any call to its kernel.

Python is entered for containers, for SciPy, to start threads, and for input that is not plainly
right, which it converts or finds the words to refuse.
"""

import sys
from types import MethodType

cimport cython
cimport numpy as cnp
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_CheckExact
from cpython.mem cimport PyMem_RawFree, PyMem_RawMalloc
from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF, Py_XDECREF
from cpython.sequence cimport PySequence_Fast_ITEMS
from cpython.tuple cimport PyTuple_New, PyTuple_SET_ITEM
from libc.string cimport memcpy

from .._kernels.runtime.driver cimport Kernel
from .._kernels.runtime.layout cimport MOST_OPERANDS, width_of
from .chunks cimport run_in_chunks
from .operands cimport (
    Operands, array_of_list, broadcast, fits, new_array, new_vector, read_operand,
    set_shape, shape_tuple, share_memory,
)
from .runner cimport HOLD, WRITE, Options, Runner
from .views cimport Shape

import numpy as np

from .arguments import PLAIN, as_array, broadcast_shape, read_options
from .outputs import read_out
from .policy import conclude

cdef extern from "Python.h":
    """
    static void kx_enable_vectorcall(PyObject *instance, void **field) {
        Py_TYPE(instance)->tp_vectorcall_offset = (char *)field - (char *)instance;
        Py_TYPE(instance)->tp_flags |= Py_TPFLAGS_HAVE_VECTORCALL;
    }

    /* An empty named tuple, which saves a quarter of `position` on floats, beside tuple.__new__.
       From Python 3.14 a tuple also holds its hash, where -1 is none yet. */
    static PyObject *kx_new_bundle(PyObject *type, Py_ssize_t n) {
        PyObject *bundle = ((PyTypeObject *)type)->tp_alloc((PyTypeObject *)type, n);
    #if PY_VERSION_HEX >= 0x030E0000
        if (bundle) ((PyTupleObject *)bundle)->ob_hash = -1;
    #endif
        return bundle;
    }
    """
    void enable_vectorcall "kx_enable_vectorcall"(instance, void** field)
    object new_bundle "kx_new_bundle"(kind, Py_ssize_t n)
    object PyObject_Vectorcall(function, PyObject** args, size_t count, PyObject* keywords)
    object PyVectorcall_Call(function, args, kwargs)
    Py_ssize_t PyVectorcall_NARGS(size_t count)

cnp.import_array()

cdef enum:
    HELD_ROWS = 8192  # up to here, `out` is written only by a call that has wholly succeeded
    # Where a public function's parameters go, after its arguments.
    OUT = 0
    ERRORS = 1
    WORKERS = 2
    CHECK = 3
    KEYWORDS = 4


cdef inline Options options_of(errors, workers, check) except *:
    if not ((errors is "raise" or errors is "nan") and (check is True or check is False)
            and (workers is 1 or (type(workers) is int and 0 < workers < 4096))):
        errors, workers, check = read_options(errors, workers, check)
        return Options(errors == "raise", check, min(workers, 4096), NULL, False)
    return Options(errors is "raise", check is True, workers, NULL, False)


cdef inline void announce(double size) noexcept:
    # glibc keeps twice the largest block that it has seen freed, up to 32 MB, and returns the rest
    # to the system. Unless it has seen all the results as one block, a loop of calls faults their
    # pages in anew each time: `propagate` on 100,000 rows then takes six times as long.
    if size < 32e6:
        PyMem_RawFree(PyMem_RawMalloc(<size_t>size))


cdef class Engine(Runner):
    """Calls the kernel that a Declaration names."""

    cdef int n_arguments  # any further inputs are constants
    cdef tuple constants
    cdef PyObject* constant[MOST_OPERANDS]
    cdef object bundle
    cdef Engine screen
    cdef bint[MOST_OPERANDS] is_flag
    cdef int[MOST_OPERANDS] dtype

    def __cinit__(self, declaration, *args, **kwargs):
        self.n_arguments = len(declaration.arguments)
        self.constants = tuple(map(float, declaration.constants.values()))
        for j, constant in enumerate(self.constants, self.n_arguments):
            self.constant[j] = <PyObject*>constant
        self.bundle = declaration.bundle
        self.screen = declaration.screen and Engine(declaration.screen)
        slots = (*declaration.arguments, *[None] * len(self.constants), *declaration.results)
        for j, slot in enumerate(slots):
            if slot is not None:
                self.is_flag[j], self.dtype[j] = slot.dtype is np.bool_, np.dtype(slot.dtype).num

    def __call__(self, *values, out=None, errors="raise", workers=1, check=False):
        return self.run(values, errors, workers, check, out)

    cpdef run(self, tuple values, errors="raise", workers=1, check=False, out=None):
        if len(values) != self.n_arguments:
            raise TypeError(f"{self.declaration.name} takes {self.n_arguments} arguments")
        return self.call(PySequence_Fast_ITEMS(values), out, options_of(errors, workers, check))

    @cython.final
    cdef object call(self, PyObject** values, out, Options options):
        cdef const Kernel* kernel = self.kernel
        cdef Operands operands
        cdef list converted = None
        cdef bint one_row = out is None
        cdef PyObject* value
        cdef double* row
        cdef int j
        for j in range(kernel.inputs):
            value = values[j] if j < self.n_arguments else self.constant[j]
            row, operands.array[j] = operands.row + kernel.offset[j], NULL
            if PyFloat_CheckExact(<object>value) and kernel.rank[j] == 0:
                row[0] = PyFloat_AS_DOUBLE(<object>value)
            elif not read_operand(<object>value, kernel.rank[j], self.is_flag[j],
                                  &operands.array[j], row):
                if converted is None:
                    converted = [<object>values[k] for k in range(self.n_arguments)]
                    if not PLAIN.issuperset(map(type, converted)):
                        return self.through_containers(
                            converted, "raise" if options.raising else "nan", options.workers,
                            options.check, out)
                converted[j] = self.array_of(j, <object>value)
                operands.array[j] = <PyObject*>converted[j]
            one_row &= operands.array[j] == NULL
        if not one_row:
            return self.call_on_arrays(values, &operands, out, options)
        self.run_row(operands.row, options)
        if kernel.operands == kernel.inputs + 1:
            return self.result_in(operands.row, kernel.inputs)
        results = self.new_results()
        for j in range(kernel.inputs, kernel.operands):
            put(results, j - kernel.inputs, self.result_in(operands.row, j))
        return results

    @cython.final
    cdef object array_of(self, int j, value):
        array = array_of_list(value)
        return as_array(self.declaration.arguments[j], value) if array is None else array

    @cython.final
    cdef object call_on_arrays(self, PyObject** values, Operands* operands, out, Options options):
        cdef const Kernel* kernel = self.kernel
        cdef Shape shape
        cdef int j
        if not broadcast(kernel, operands, &shape):
            broadcast_shape(self.declaration.arguments,
                            [np.shape(<object>values[j]) for j in range(self.n_arguments)])
            raise ValueError("the arguments broadcast to more rows than an array can have")
        if self.screen is not None and options.raising and shape.rows > 1:
            self.screen.call(values, None, Options(True, False, options.workers, NULL, False))

        results = self.targets(out, operands, &shape)
        if shape.rows > (self.chunk_rows if out is None else <Py_ssize_t>HELD_ROWS):
            run_in_chunks(self, operands, &shape, options, out is not None)
        elif shape.rows:
            report = self.run_chunk(operands, &shape, options, WRITE if out is None else HOLD)
            if report is not None:
                conclude(self.declaration, shape_tuple(&shape), [report], options.raising)
        for j in range(kernel.inputs, kernel.operands):
            if operands.array[j] == NULL:
                put(results, j - kernel.inputs, self.result_in(operands.row, j))
        return results if kernel.operands > kernel.inputs + 1 else (<tuple>results)[0]

    @cython.final
    cdef inline object result_in(self, const double* row, int j):
        cdef Shape none
        row += self.kernel.offset[j]
        if self.kernel.rank[j]:
            none.axes = 0
            array = (new_vector() if self.kernel.rank[j] == 1
                     else new_array(&none, 2, cnp.NPY_DOUBLE))
            memcpy(cnp.PyArray_DATA(array), row, 8 * width_of(self.kernel.rank[j]))
            return array
        if self.dtype[j] == cnp.NPY_DOUBLE:
            return row[0]
        if self.is_flag[j]:
            return row[0] != 0
        return int(row[0])

    @cython.final
    cdef inline object new_results(self):
        cdef int count = self.kernel.operands - self.kernel.inputs
        return PyTuple_New(count) if self.bundle is None else new_bundle(self.bundle, count)

    @cython.final
    cdef inline object targets(self, out, Operands* operands, Shape* shape):
        """The tuple to return. None holds the place of a result that will be a number."""
        cdef const Kernel* kernel = self.kernel
        cdef int j
        cdef tuple given = None
        if out is not None:
            given = out if type(out) is tuple else (out,)
            if not self.all_fit(given, shape):
                given, lengths = read_out(self.declaration.results, out, shape_tuple(shape))
                set_shape(shape, lengths)
        elif kernel.operands > kernel.inputs + 1 and shape.rows > HELD_ROWS:
            announce(8.0 * shape.rows
                     * (kernel.offset[kernel.operands] - kernel.offset[kernel.inputs]))
        results = self.new_results()
        for j in range(kernel.inputs, kernel.operands):
            if given is not None and given[j - kernel.inputs] is not None:
                array = given[j - kernel.inputs]
            elif given is not None or shape.axes or kernel.rank[j]:
                array = new_array(shape, kernel.rank[j], self.dtype[j])
            else:
                array = None
            operands.array[j] = NULL if array is None else <PyObject*>array
            put(results, j - kernel.inputs, array)
        return results

    @cython.final
    cdef inline bint all_fit(self, tuple given, Shape* shape) noexcept:
        cdef int j, k, count = len(given)
        if count != self.kernel.operands - self.kernel.inputs:
            return False
        for j in range(count):
            if given[j] is None:
                continue
            if not fits(given[j], shape, self.kernel.rank[self.kernel.inputs + j]):
                return False
            for k in range(j):
                if given[k] is not None and share_memory(given[j], given[k]):
                    return False
        return True


cdef inline void put(results, int i, result) noexcept:
    cdef PyObject* before = PySequence_Fast_ITEMS(results)[i]
    Py_INCREF(result)
    PyTuple_SET_ITEM(results, i, result)
    Py_XDECREF(before)


@cython.final
cdef class Function:
    """Calls an Engine, with the signature of a function that has no body."""

    cdef dict __dict__
    cdef object __weakref__
    cdef object function
    cdef Engine engine
    cdef int n_positional
    cdef tuple names  # of the arguments and then of the keywords; None for one that it lacks
    cdef tuple defaults  # None for a required argument
    cdef void* vectorcall

    def __cinit__(self, function, Engine engine not None):
        code, optional = function.__code__, function.__kwdefaults__
        own = code.co_varnames[:code.co_argcount + code.co_kwonlyargcount]
        keywords = {"out": None, "errors": "raise", "workers": 1, "check": False}
        arguments = [name for name in own if name not in keywords]
        self.function, self.engine, self.n_positional = function, engine, code.co_argcount
        self.names = (*arguments, *[name if name in own else None for name in keywords])
        self.defaults = (*map(optional.get, arguments), *keywords.values())
        # PEP 590, which Cython has no syntax for. It spares each call a tuple and a dict, which
        # are a quarter of `position` on floats with one keyword.
        self.vectorcall = <void*>enter
        enable_vectorcall(self, &self.vectorcall)

    def __call__(self, *args, **kwargs):
        return PyVectorcall_Call(self, args, kwargs)

    def __get__(self, instance, owner):
        # Binds as a function does, which is also how help() and doctest know one.
        return self if instance is None else MethodType(self, instance)

    def __reduce__(self):
        return self.__qualname__

    def __repr__(self):
        return f"<function {self.__module__}.{self.__qualname__}>"


cdef inline bint bind(Function self, PyObject** args, Py_ssize_t given, PyObject* keywords,
                      PyObject** values) noexcept:
    cdef PyObject** names = PySequence_Fast_ITEMS(self.names)
    cdef PyObject** defaults = PySequence_Fast_ITEMS(self.defaults)
    cdef PyObject* name
    cdef Py_ssize_t i, j, count = len(self.names), missing = self.n_positional - given
    if missing < 0:
        return False
    for j in range(count):
        values[j] = args[j] if j < given else defaults[j]
    for i in range(len(<tuple>keywords) if keywords != NULL else 0):
        name, j = PySequence_Fast_ITEMS(<object>keywords)[i], given
        while j < count and names[j] != name:
            j += 1
        if j == count:
            return False
        values[j] = args[given + i]
        missing -= j < self.n_positional
    return missing == 0


cdef object enter(Function self, PyObject** args, size_t count, PyObject* keywords):
    cdef PyObject* values[MOST_OPERANDS + KEYWORDS]
    cdef PyObject** rest = values + self.engine.n_arguments
    if keywords == NULL and PyVectorcall_NARGS(count) == self.n_positional == rest - values:
        return self.engine.call(args, None, Options(True, False, 1, NULL, False))
    if not bind(self, args, PyVectorcall_NARGS(count), keywords, values):
        PyObject_Vectorcall(self.function, args, count, keywords)  # Python words any error
        interned = tuple([sys.intern(str.__str__(name)) for name in <tuple>keywords])
        if not bind(self, args, PyVectorcall_NARGS(count), <PyObject*>interned, values):
            raise TypeError(f"{self.__name__} cannot read the keywords {interned}")
    return self.engine.call(values, <object>rest[OUT], options_of(
        <object>rest[ERRORS], <object>rest[WORKERS], <object>rest[CHECK]))
