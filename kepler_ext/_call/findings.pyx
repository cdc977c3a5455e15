"""Sorts the rows that a kernel leaves NaN: silent, outside the domain, or work for SciPy."""

from libc.stdlib cimport realloc
from libc.string cimport memcpy
from libc.time cimport time

from .._kernels.maths.arithmetic cimport bits, is_nan
from .._kernels.runtime.blocks cimport unfinished
from .._kernels.runtime.layout cimport copy_rows

cdef extern from "Python.h":
    int check_signals "PyErr_CheckSignals"()  # which leaves its exception set


cdef inline bint breaks_bounds(const Domain* domain, const double* row) noexcept nogil:
    cdef Bounds bounds
    cdef bint zero
    cdef int j, k
    for j in range(domain.kernel.inputs):
        bounds, zero = domain.bounds[j], True
        for k in range(domain.kernel.offset[j], domain.kernel.offset[j + 1]):
            if row[k] < bounds.low or row[k] > bounds.high:
                return True
            zero &= row[k] == 0
        if zero and bounds.nonzero:
            return True
    return False


cdef inline void refuse(Findings* found, const double* row, Py_ssize_t index) noexcept nogil:
    cdef const Kernel* kernel = found.domain.kernel
    if found.outside == 0 or index < found.first:
        found.first = index
        memcpy(found.culprit, row, 8 * kernel.offset[kernel.inputs])
    found.outside += 1


cdef inline void keep(Findings* found, const double* row, Py_ssize_t index) noexcept nogil:
    cdef Py_ssize_t width = found.domain.kernel.offset[found.domain.kernel.operands]
    cdef void* larger
    if found.kept == found.room:
        larger = realloc(found.table, 8 * (width + 1) * (2 * found.room + 64))
        if larger == NULL:
            found.out_of_memory = True
            return
        found.table, found.room = <double*>larger, 2 * found.room + 64
    memcpy(found.table + found.kept * (width + 1), row, 8 * width)
    found.table[found.kept * (width + 1) + width] = index
    found.kept += 1


cdef void sort_row(Watch* watch, const double* row, Py_ssize_t index) noexcept nogil:
    cdef Findings* found = <Findings*>watch
    cdef const Domain* domain = found.domain
    cdef int k, result = domain.kernel.offset[domain.kernel.inputs]
    for k in range(result):
        if is_nan(row[k]):
            return
    if breaks_bounds(domain, row):
        refuse(found, row, index)
    elif watch.bounds != NULL:
        return
    elif (domain.has_limits and is_nan(row[result])
          and bits(row[result]) != bits(unfinished())):
        refuse(found, row, index)
    elif domain.has_reference:
        keep(found, row, index)


cdef bint gives_up(Watch* watch) noexcept nogil:
    # Taking the GIL can wait for another thread, so it is done once a second.
    cdef Findings* found = <Findings*>watch
    if found.interrupted or (found.stop != NULL and found.stop[0]):
        return True
    cdef time_t now = time(NULL)
    if found.last_poll and now != found.last_poll:
        with gil:
            found.interrupted = check_signals() < 0
    found.last_poll = now
    return found.interrupted


cdef void begin(Findings* found, const Domain* domain, bint every_row) noexcept nogil:
    found.watch = Watch(sort_row, every_row, NULL, gives_up)
    found.stop, found.interrupted, found.last_poll = NULL, False, 0
    found.domain, found.table = domain, NULL
    found.outside = found.kept = found.room = found.out_of_memory = 0


cdef void put_back(Findings* found, const Layout* layout) noexcept nogil:
    """Store the results of the rows kept, which SciPy has seen by now."""
    cdef const Kernel* kernel = found.domain.kernel
    cdef Py_ssize_t i, rest, width = kernel.offset[kernel.operands]
    cdef double* row
    cdef char* target
    cdef int axis, j, result = kernel.offset[kernel.inputs]
    for i in range(found.kept):
        row = found.table + i * (width + 1)
        if found.domain.has_limits and is_nan(row[result]):
            refuse(found, row, <Py_ssize_t>row[width])
        for j in range(kernel.inputs, kernel.operands):
            target, rest = layout.data[j], <Py_ssize_t>row[width]
            for axis in range(layout.axes - 1, -1, -1):
                target += rest % layout.length[axis] * layout.stride[axis][j]
                rest //= layout.length[axis]
            copy_rows(row + kernel.offset[j], target, 0, layout.core[j], kernel.rank[j], 1, True)
