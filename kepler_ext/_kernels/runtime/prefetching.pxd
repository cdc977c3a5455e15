# Asks memory for the next block's rows while this block is being worked on.
#
# The processor's own prefetcher rests while a kernel computes, and it can wait for only a dozen or
# so lines at once. So a kernel may take an `Upcoming*`, and ask for a share between its passes. The
# pointer may be NULL, and asks for nothing unless the call is too large for the cache.

from libc.stdint cimport uintptr_t

from .blocks cimport BLOCK, next_nan, prefetch
from .layout cimport MOST_OPERANDS

cdef enum:
    WORTH_PREFETCHING = 100000  # rows
    SHARES = 6
    MOST_OF_A_BLOCK = 16  # rows that may be postponed

cdef struct Upcoming:
    int count  # of operands that are read or written where they lie
    int asked  # shares
    Py_ssize_t room  # for rows that the kernel postpones: see postponing.pxd
    Py_ssize_t postponed
    int[MOST_OF_A_BLOCK] places  # of those rows
    uintptr_t[MOST_OPERANDS] start
    int[MOST_OPERANDS] share  # bytes


cdef inline void expect(Upcoming* rows, const double* block, int width) noexcept nogil:
    rows.start[rows.count] = <uintptr_t>block + 8 * width * BLOCK
    rows.share[rows.count] = 8 * width * BLOCK // SHARES
    rows.count += 1


cdef inline void fetch_share(Upcoming* rows) noexcept nogil:
    cdef uintptr_t at
    cdef int j
    if rows == NULL or rows.asked == SHARES:
        return
    for j in range(rows.count):
        at = rows.start[j]
        rows.start[j] += rows.share[j]
        while at < rows.start[j]:
            prefetch(<void*>at)
            at += 64
    rows.asked += 1


cdef inline bint may_postpone(const Upcoming* rows, Py_ssize_t count) noexcept nogil:
    return rows != NULL and count <= rows.room


cdef inline void postpone_nan(Upcoming* rows, const double* x, Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t i = next_nan(x, 0, n)
    while i < n:
        rows.places[rows.postponed] = <int>i
        rows.postponed += 1
        i = next_nan(x, i + 1, n)
