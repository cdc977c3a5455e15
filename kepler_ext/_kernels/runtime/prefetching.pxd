# Asks memory for the next block's rows while this block is being worked on.
#
# The processor's own prefetcher rests while a kernel computes, and it can wait for only a dozen or
# so lines at once. So a kernel asks for a few between its passes. If the next rows are not where
# they would follow on, the request is wasted but does no harm.

from libc.stdint cimport uintptr_t

from .blocks cimport BLOCK, prefetch

cdef enum:
    LINE = 64  # bytes
    VECTOR_BYTES = 24 * BLOCK

cdef struct Ahead:
    uintptr_t[4] vectors
    uintptr_t numbers
    uintptr_t done  # bytes of each operand that is a vector


cdef inline Ahead after_block(const double* r, const double* v, const double* dt,
                              const double* r_out, const double* v_out,
                              Py_ssize_t n) noexcept nogil:
    cdef Ahead ahead
    ahead.vectors[0], ahead.vectors[1] = <uintptr_t>(r + 3 * n), <uintptr_t>(v + 3 * n)
    ahead.vectors[2], ahead.vectors[3] = <uintptr_t>(r_out + 3 * n), <uintptr_t>(v_out + 3 * n)
    ahead.numbers, ahead.done = <uintptr_t>(dt + n), 0 if n == BLOCK else VECTOR_BYTES
    return ahead


cdef inline void fetch_some(Ahead* ahead) noexcept nogil:
    # `ahead` may be NULL.
    cdef uintptr_t at
    cdef int k
    if ahead == NULL or ahead.done >= VECTOR_BYTES:
        return
    for k in range(4):
        at = ahead.vectors[k] + ahead.done
        prefetch(<void*>at)
        prefetch(<void*>(at + LINE))
        prefetch(<void*>(at + 2 * LINE))
    prefetch(<void*>(ahead.numbers + ahead.done // 3))
    ahead.done += 3 * LINE
