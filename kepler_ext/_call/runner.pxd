from .._kernels.runtime.driver cimport Kernel
from .findings cimport Domain
from .operands cimport Operands
from .views cimport Shape

cdef enum Mode:
    WRITE  # the results go straight to their arrays
    HOLD  # they wait until it is known that the call neither raises nor warns
    VALIDATE  # only find the rows outside the domain

cdef struct Options:
    bint raising
    bint check
    Py_ssize_t workers
    bint* stop  # set when another thread of the call has failed; or NULL
    bint is_large  # for the cache


cdef class Runner:
    cdef readonly object declaration
    cdef const Kernel* kernel
    cdef Kernel stand_in
    cdef Domain domain
    cdef Py_ssize_t chunk_rows

    cdef object run_chunk(self, Operands* operands, Shape* shape, Options options, Mode mode)
    cdef int run_row(self, double* row, Options options) except -1
