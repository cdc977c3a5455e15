"""The kernels as NumPy ufuncs: no checks, no warnings, and NaN in rows outside the domain.

Each takes the arguments of the function it is named after, by position, and gives the same bits.
"""

cimport numpy as cnp
from cpython.mem cimport PyMem_Calloc
from libc.stdint cimport uintptr_t

from ._kernels.registry cimport kernel_of, level
from ._kernels.runtime.driver cimport Kernel
from ._kernels.runtime.layout cimport MOST_OPERANDS

from ._declarations import PUBLIC

cdef extern from "numpy/ufuncobject.h":
    object PyUFunc_FromFuncAndDataAndSignature(
        cnp.PyUFuncGenericFunction* loops, void** data, char* types, int n_loops, int n_in,
        int n_out, int identity, const char* name, const char* doc, int unused,
        const char* signature)

cnp.import_array()
cnp.import_ufunc()

# NumPy keeps pointers into these, so they are never freed.
cdef struct Tables:
    cnp.PyUFuncGenericFunction loop
    void* data
    char[MOST_OPERANDS] types

cdef list texts = []

__all__ = []


cdef inline bint feeds_back(const Kernel* kernel, char** data, cnp.npy_intp stride) noexcept nogil:
    # ufunc.reduce and ufunc.accumulate hand each result to the next row.
    return (kernel.inputs == 2 and kernel.operands == 3
            and <uintptr_t>data[2] == <uintptr_t>data[0] + <uintptr_t>stride)


cdef void loop(char** data, const cnp.npy_intp* sizes, const cnp.npy_intp* strides,
               void* context) noexcept nogil:
    cdef Kernel* kernel = <Kernel*>context
    cdef const double* row[MOST_OPERANDS]
    cdef Py_ssize_t i
    cdef int j
    if not feeds_back(kernel, data, strides[kernel.operands - 1]):
        level.run_strided(kernel, <const double**>data, sizes[0], <const Py_ssize_t*>strides)
        return
    for i in range(sizes[0]):
        for j in range(kernel.operands):
            row[j] = <double*>(data[j] + i * strides[j])
        level.run_strided(kernel, row, 1, <const Py_ssize_t*>strides)


cdef str listed(slots):
    return ", ".join([slot.name + ("", "[3]", "[6][6]")[len(slot.core)] for slot in slots])


cdef define(declared):
    """Add a ufunc to this module."""
    cdef Tables* tables = <Tables*>PyMem_Calloc(1, sizeof(Tables))
    if tables == NULL:
        raise MemoryError
    name, n_in, ranks = declared.name, declared.n_inputs, declared.ranks
    tables.loop, tables.data = <cnp.PyUFuncGenericFunction><void*>loop, <void*>kernel_of(declared)
    for j in range(len(ranks)):
        tables.types[j] = cnp.NPY_DOUBLE

    cores = [("()", "(3)", "(6,6)")[rank] for rank in ranks]
    cdef bytes signature = f"{','.join(cores[:n_in])}->{','.join(cores[n_in:])}".encode()
    cdef bytes label = name.encode()
    cdef bytes doc = (f"({listed(declared.arguments)}) -> {listed(declared.results)}. "
                      "NaN outside the domain.").encode()
    texts.extend((label, doc))
    ufunc = PyUFunc_FromFuncAndDataAndSignature(
        &tables.loop, &tables.data, tables.types, 1, n_in, len(ranks) - n_in, cnp.PyUFunc_None,
        label, doc, 0, <const char*>signature if any(ranks) else NULL)
    if hasattr(ufunc, "__dict__"):  # from NumPy 2.2; before it, pickle searches the modules
        ufunc.__module__, ufunc.__qualname__ = __name__, name
    globals()[name] = ufunc
    __all__.append(name)


for _declared in PUBLIC:
    define(_declared)
