"""Large results that start on a cache line.

NumPy aligns to 16 bytes, so most of a kernel's vector stores would straddle two lines, which costs
`propagate` a twelfth of its time. This wraps NumPy's own allocator, and the arrays own their data
like any others.
"""

cimport numpy as cnp
from cpython.pycapsule cimport PyCapsule_GetPointer, PyCapsule_New
from libc.stdint cimport uintptr_t
from libc.string cimport memcpy, strcpy

cdef extern from "numpy/arrayobject.h":
    ctypedef struct PyDataMemAllocator:
        void* ctx
        void* (*malloc)(void* ctx, size_t size) noexcept
        void* (*calloc)(void* ctx, size_t count, size_t size) noexcept
        void* (*realloc)(void* ctx, void* data, size_t size) noexcept
        void (*free)(void* ctx, void* data, size_t size) noexcept

    ctypedef struct PyDataMem_Handler:
        char[127] name
        unsigned char version
        PyDataMemAllocator allocator

    void* PyDataMem_DefaultHandler
    object PyDataMem_GetHandler()
    object PyDataMem_SetHandler(object handler)

cnp.import_array()

cdef enum:
    LINE = 64

# It stands just before the data.
cdef struct Origin:
    void* block
    size_t size

cdef PyDataMemAllocator usual = (<PyDataMem_Handler*>PyCapsule_GetPointer(
    <object>PyDataMem_DefaultHandler, "mem_handler")).allocator


cdef inline Origin* origin_of(void* data) noexcept:
    return <Origin*>data - 1


cdef void* place_in(void* block, size_t size) noexcept:
    if block == NULL:
        return NULL
    cdef void* data = <void*>((<uintptr_t>block + sizeof(Origin) + LINE - 1) // LINE * LINE)
    origin_of(data)[0] = Origin(block, size)
    return data


cdef void* allocate(void* _ctx, size_t size) noexcept:
    return place_in(usual.malloc(usual.ctx, size + 2 * LINE), size)


cdef void* allocate_zeros(void* _ctx, size_t count, size_t size) noexcept:
    return place_in(usual.calloc(usual.ctx, count * size + 2 * LINE, 1), count * size)


cdef void release(void* _ctx, void* data, size_t _size) noexcept:
    if data != NULL:
        usual.free(usual.ctx, origin_of(data).block, origin_of(data).size + 2 * LINE)


cdef void* reallocate(void* ctx, void* data, size_t size) noexcept:
    cdef void* moved = allocate(ctx, size)
    if moved != NULL and data != NULL:
        memcpy(moved, data, min(size, origin_of(data).size))
        release(ctx, data, 0)
    return moved


cdef PyDataMem_Handler handler
strcpy(handler.name, "kepler_ext_aligned")
handler.version = 1
handler.allocator = PyDataMemAllocator(NULL, allocate, allocate_zeros, reallocate, release)
cdef object capsule = PyCapsule_New(&handler, "mem_handler", NULL)


cdef object aligned_array(int axes, cnp.npy_intp* lengths, int dtype):
    before = PyDataMem_GetHandler()
    if <void*>before != PyDataMem_DefaultHandler:  # the user's choice stands
        return cnp.PyArray_SimpleNew(axes, lengths, dtype)
    PyDataMem_SetHandler(capsule)
    try:
        return cnp.PyArray_SimpleNew(axes, lengths, dtype)
    finally:
        PyDataMem_SetHandler(before)
