# Rare rows wait, until enough of them have come together to fill some vectors.
#
# A slow way costs a block as much for one row as for a whole vector of them. So a kernel that takes
# an `Upcoming*` may leave a few rows NaN, and say which. The driver keeps their arguments
# here, and later runs the kernel on those alone. A row's bits do not depend on its neighbours, so
# they are the same either way.

from libc.string cimport memcpy

from .blocks cimport in_whole_vectors
from .driver cimport Kernel, Watch
from .few cimport show_rows
from .layout cimport MOST_STREAMS, Layout, copy_rows, width_of

cdef enum:
    MOST_WAITING = 64
    MOST_RESULTS = 2

cdef struct Queue:
    Py_ssize_t count
    Py_ssize_t capacity  # 0 if the kernel cannot postpone
    double* p[MOST_STREAMS]
    char* target[MOST_WAITING][MOST_RESULTS]
    Py_ssize_t[MOST_WAITING] index  # in the whole call


cdef inline void set_up_queue(Queue* queue, const Kernel* kernel, double* spare,
                              Py_ssize_t room) noexcept nogil:
    cdef bint fits = (kernel.looks_ahead and kernel.operands - kernel.inputs <= MOST_RESULTS
                      and room >= MOST_WAITING * kernel.offset[kernel.operands])
    queue.count, queue.capacity, queue.p[kernel.operands] = 0, MOST_WAITING if fits else 0, NULL
    for j in range(kernel.operands if fits else 0):
        queue.p[j] = spare + MOST_WAITING * kernel.offset[j]


cdef inline void copy_arguments(const Kernel* kernel, double** source, Py_ssize_t row,
                                double** target, Py_ssize_t place) noexcept nogil:
    for j in range(kernel.inputs):
        if kernel.rank[j]:
            memcpy(target[j] + 3 * place, source[j] + 3 * row, 24)
        else:
            target[j][place] = source[j][row]


cdef inline void run_queue(Queue* queue, const Kernel* kernel, const Layout* at,
                           Watch* watch) noexcept nogil:
    cdef Py_ssize_t padded = in_whole_vectors(queue.count)
    cdef int rank
    for i in range(queue.count, padded):
        copy_arguments(kernel, queue.p, 0, queue.p, i)
    kernel.entry(queue.p, padded)
    if watch != NULL:
        show_rows(kernel, queue.p, queue.count, queue.index, watch)
    for j in range(kernel.inputs, kernel.operands):
        rank = kernel.rank[j]
        for i in range(queue.count):
            copy_rows(queue.p[j] + i * width_of(rank), queue.target[i][j - kernel.inputs], 0,
                      at.core[j], rank, 1, True)
    queue.count = 0
