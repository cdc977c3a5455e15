"""What XLA calls, on its own threads and without Python, to run a kernel.

The call's one attribute names the kernel. The operands are in C order, all float32 or all float64,
with equally many axes of rows. An argument's axis of length 1 is broadcast.
"""

from cpython.pycapsule cimport PyCapsule_New
from libc.stdlib cimport free, malloc
from libc.string cimport memcmp, strlen

from .._kernels.registry cimport find, level
from .._kernels.runtime.driver cimport Kernel
from .._kernels.runtime.layout cimport MOST_AXES, MOST_OPERANDS, Layout, width_of
from ._xla cimport (
    EXECUTE, FLOAT32, FLOAT64, INVALID_ARGUMENT, METADATA, RESOURCE_EXHAUSTED, STRING, Buffer,
    CallFrame, MetadataRequest, NewError, Text, Version,
)

from .._kernels.table import KERNELS

cdef enum:
    MOST_KERNELS = 128

cdef struct Named:
    const char* name
    const Kernel* kernel

cdef Version declared
cdef Named[MOST_KERNELS] named
cdef list names = [x.name.encode() for x in KERNELS]
cdef int count = len(names)

assert count <= MOST_KERNELS
for _place in range(count):
    named[_place] = Named(<bytes>names[_place], find(KERNELS[_place].name))


cdef const Kernel* kernel_of(const CallFrame* frame) noexcept nogil:
    if frame.attributes.count != 1 or frame.attributes.kinds[0] != STRING:
        return NULL
    cdef const Text* text = <Text*>frame.attributes.values[0]
    cdef int k
    for k in range(count):
        if (strlen(named[k].name) == text.length
                and memcmp(named[k].name, text.start, text.length) == 0):
            return named[k].kernel
    return NULL


cdef Py_ssize_t size_of(const Buffer* x) noexcept nogil:
    cdef Py_ssize_t axis, size = 1
    for axis in range(x.rank):
        size *= x.shape[axis]
    return size


cdef bint lay_out(const Kernel* kernel, Buffer** operands, Layout* at) noexcept nogil:
    # Returns whether the operands fit the kernel. XLA checks nothing of the sort.
    cdef const Buffer* first = operands[kernel.inputs]
    cdef const Buffer* x
    cdef Py_ssize_t axis, stride, rows = first.rank - kernel.rank[kernel.inputs]
    cdef int j, rank, place
    at.axes = 0
    for axis in range(rows):
        at.axes += first.shape[axis] != 1
    if rows < 0 or at.axes > MOST_AXES or first.dtype not in (FLOAT32, FLOAT64):
        return False
    for j in range(kernel.operands):
        x, rank, place = operands[j], kernel.rank[j], at.axes
        if x.dtype != first.dtype or x.rank != rows + rank:
            return False
        for axis in range(rows, x.rank):
            if x.shape[axis] != 3 * rank:
                return False
        at.data[j], stride = <char*>x.data, 8 * width_of(rank)
        at.core[j][0], at.core[j][1] = 48 if rank == 2 else 8, 8
        for axis in range(rows - 1, -1, -1):
            if x.shape[axis] != first.shape[axis] and (x.shape[axis] != 1 or j >= kernel.inputs):
                return False
            if first.shape[axis] != 1:
                place -= 1
                at.length[place] = first.shape[axis]
                at.stride[place][j] = 0 if x.shape[axis] == 1 else stride
            stride *= x.shape[axis]
    return True


cdef bint run_widened(const Kernel* kernel, Buffer** operands, Layout* at) noexcept nogil:
    # Returns whether there was memory for copies in float64.
    cdef Py_ssize_t i, size = 0
    cdef int j
    for j in range(kernel.operands):
        size += size_of(operands[j])
    cdef double* wide = <double*>malloc(8 * size)
    if wide == NULL:
        return False
    size = 0
    for j in range(kernel.operands):
        at.data[j] = <char*>(wide + size)
        size += size_of(operands[j])
    for j in range(kernel.inputs):
        for i in range(size_of(operands[j])):
            (<double*>at.data[j])[i] = (<float*>operands[j].data)[i]
    level.run(kernel, at, NULL)
    for j in range(kernel.inputs, kernel.operands):
        for i in range(size_of(operands[j])):
            (<float*>operands[j].data)[i] = <float>(<double*>at.data[j])[i]
    free(wide)
    return True


cdef void* error(const CallFrame* frame, int code, const char* message) noexcept nogil:
    # XLA counts a struct's size up to the end of its last field.
    cdef NewError new = NewError(0, NULL, message, code)
    new.size = <char*>(&new.code + 1) - <char*>&new
    return frame.api.create_error(&new)


cdef void* handle(CallFrame* frame) noexcept nogil:
    cdef Buffer* operands[MOST_OPERANDS]
    cdef Layout at
    cdef int j
    if frame.extensions != NULL and frame.extensions.kind == METADATA:
        (<MetadataRequest*>frame.extensions).metadata.version = declared
        (<MetadataRequest*>frame.extensions).metadata.traits = 0
        return NULL
    cdef const Kernel* kernel = kernel_of(frame)
    if (kernel == NULL or frame.stage != EXECUTE or frame.arguments.count != kernel.inputs
            or frame.results.count != kernel.operands - kernel.inputs):
        return error(frame, INVALID_ARGUMENT, "kepler_ext has no such kernel")
    for j in range(kernel.operands):
        operands[j] = (frame.arguments.items[j] if j < kernel.inputs
                       else frame.results.items[j - kernel.inputs])
    if not lay_out(kernel, operands, &at):
        return error(frame, INVALID_ARGUMENT,
                     "kepler_ext needs operands that fit its kernel, with at most 16 axes of rows")
    if size_of(operands[kernel.inputs]) == 0:
        return NULL
    if operands[0].dtype == FLOAT64:
        level.run(kernel, &at, NULL)
    elif not run_widened(kernel, operands, &at):
        return error(frame, RESOURCE_EXHAUSTED, "kepler_ext is out of memory")
    return NULL


def capsule(int major, int minor):
    """The handler, which will tell XLA that it follows this version of the interface."""
    global declared
    declared = Version(sizeof(Version), NULL, major, minor)
    return PyCapsule_New(<void*>handle, NULL, NULL)
