# A call on a few rows, for which setting up a sweep would take as long as the kernel.
#
# The rows are filled out to whole vectors, which go faster than a scalar tail. Results wait in a
# buffer, as they may replace the inputs.

from libc.string cimport memcpy

from ..maths.arithmetic cimport is_nan
from .blocks cimport BLOCK, LANES, in_whole_vectors, unfinished
from .driver cimport WIDEST_ROW, Entry, Kernel, Watch
from .float_state cimport FloatState, enter_kernel, leave_kernel
from .layout cimport MOST_STREAMS, copy_rows, width_of

cdef enum:
    ROOM = 16  # in the buffer, for so many of the widest rows


cdef inline void call(const Kernel* kernel, Entry entry, double** p, Py_ssize_t n) noexcept nogil:
    if entry != NULL:
        entry(p, n)
        return
    for j in range(kernel.inputs, kernel.operands):
        for i in range(n * width_of(kernel.rank[j])):
            p[j][i] = unfinished()


cdef inline bint is_few(const Kernel* kernel, Py_ssize_t n) noexcept nogil:
    return n == 1 or (1 < n <= BLOCK and not kernel.slow
                      and in_whole_vectors(n) * kernel.offset[kernel.operands] <= ROOM * WIDEST_ROW)


cdef inline void gather_few(double* packed, const double* first, Py_ssize_t stride, Py_ssize_t step,
                            int rank, Py_ssize_t n, Py_ssize_t padded) noexcept nogil:
    # The last row is repeated. No input is a matrix.
    cdef const char* row = <const char*>first
    if rank == 0:
        for i in range(padded):
            packed[i] = (<const double*>row)[0]
            row += stride if i + 1 < n else 0
        return
    for i in range(padded):
        packed[3 * i], packed[3 * i + 1] = (<const double*>row)[0], (<const double*>(row + step))[0]
        packed[3 * i + 2] = (<const double*>(row + 2 * step))[0]
        row += stride if i + 1 < n else 0


cdef inline void copy_few(double* target, const double* source, Py_ssize_t count) noexcept nogil:
    cdef volatile double* singly = <volatile double*>source  # or this would call memcpy
    cdef Py_ssize_t done = 0
    while done + LANES <= count:
        memcpy(target + done, source + done, 8 * LANES)
        done += LANES
    while done < count:
        target[done], done = singly[done], done + 1


cdef inline void copy_row(const double* source, double* target, int rank) noexcept nogil:
    # Number by number: a wider load would have to wait for the stores before it.
    cdef volatile double* first = <volatile double*>source
    if rank == 2:
        memcpy(target, source, 8 * 36)
    elif rank == 1:
        target[0], target[1], target[2] = first[0], first[1], first[2]
    else:
        target[0] = first[0]


cdef inline void show_rows(const Kernel* kernel, double** p, Py_ssize_t n, const Py_ssize_t* index,
                           Watch* watch) noexcept nogil:
    # `index` is NULL if these are the call's first rows.
    cdef double[WIDEST_ROW] row
    cdef double first
    cdef int width
    for i in range(n):
        first = p[kernel.inputs][i * width_of(kernel.rank[kernel.inputs])]
        if watch.every_row or is_nan(first):
            for j in range(kernel.operands):
                width = width_of(kernel.rank[j])
                memcpy(row + kernel.offset[j], p[j] + i * width, 8 * width)
            watch.show_row(watch, row, i if index == NULL else index[i])


cdef inline void run_few(const Kernel* kernel, const double** data, Py_ssize_t n,
                         const Py_ssize_t* strides, Watch* watch) noexcept nogil:
    # `strides` is NULL for contiguous rows.
    # The buffer is aligned by hand: Clang makes no tail call from a frame that it has aligned, so
    # this one would stay on the stack while the caller ran many rows.
    cdef double[ROOM * WIDEST_ROW + 8] room
    cdef double* buffer = <double*>((<size_t>room + 63) // 64 * 64)
    cdef double* p[MOST_STREAMS]
    cdef volatile size_t* given = <volatile size_t*>data  # or a loop over it would call memcpy
    cdef FloatState saved
    cdef Py_ssize_t padded = 1 if n == 1 else in_whole_vectors(n)
    cdef const Py_ssize_t* core = strides + kernel.operands if strides != NULL else NULL
    cdef int rank
    for j in range(kernel.inputs):
        p[j], rank = buffer + kernel.offset[j] * padded, kernel.rank[j]
        if strides != NULL:
            gather_few(p[j], data[j], strides[j], core[0] if rank else 0, rank, n, padded)
            core += rank
        elif padded > n:
            gather_few(p[j], data[j], 8 + 16 * rank, 8, rank, n, padded)
        else:
            p[j] = <double*>given[j]
    for j in range(kernel.inputs, kernel.operands):
        p[j] = buffer + kernel.offset[j] * padded
    p[kernel.operands] = NULL
    enter_kernel(&saved)
    call(kernel, kernel.entry, p, padded)
    if watch != NULL:
        show_rows(kernel, p, n, NULL, watch)
    leave_kernel(&saved)
    for j in range(kernel.inputs, kernel.operands):
        rank = kernel.rank[j]
        if strides != NULL:
            copy_rows(p[j], <char*>data[j], strides[j], core, rank, n, True)
            core += rank
        elif n == 1:
            copy_row(p[j], <double*>data[j], rank)
        else:
            copy_few(<double*>data[j], p[j], n * width_of(rank))
