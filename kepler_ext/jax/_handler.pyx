"""What XLA calls, on its own threads and without Python, to run a kernel.

The call's one attribute names the kernel. The operands are in C order, all float32 or all float64,
with equally many axes of rows. An argument's axis of length 1 is broadcast.
"""

from cpython.pycapsule cimport PyCapsule_New
from libc.stdlib cimport free, malloc

from .._call.views cimport View, run_views
from .._kernels.registry cimport find
from .._kernels.runtime.driver cimport Kernel
from .._kernels.runtime.layout cimport MOST_OPERANDS
from ._xla cimport (
    EXECUTE, FLOAT32, FLOAT64, INVALID_ARGUMENT, METADATA, RESOURCE_EXHAUSTED, STRING, Buffer,
    CallFrame, MetadataRequest, NewError, Text, Version,
)

cdef enum:
    MOST_AXES = 32

cdef struct Arrays:
    View[MOST_OPERANDS] view
    Py_ssize_t[MOST_OPERANDS][MOST_AXES + 2] length
    Py_ssize_t[MOST_OPERANDS][MOST_AXES + 2] stride

cdef Version declared


cdef const Kernel* kernel_of(const CallFrame* frame) noexcept nogil:
    if frame.attributes.count != 1 or frame.attributes.kinds[0] != STRING:
        return NULL
    cdef const Text* text = <Text*>frame.attributes.values[0]
    return find(text.start, text.length)


cdef Py_ssize_t size_of(const Buffer* x) noexcept nogil:
    cdef Py_ssize_t axis, size = 1
    for axis in range(x.rank):
        size *= x.shape[axis]
    return size


cdef bint describe(const Kernel* kernel, Buffer** operands, Arrays* arrays) noexcept nogil:
    # Returns whether the operands fit the kernel. XLA checks nothing of the sort.
    cdef const Buffer* first = operands[kernel.inputs]
    cdef const Buffer* x
    cdef Py_ssize_t axis, stride, rows = first.rank - kernel.rank[kernel.inputs]
    cdef int j
    if not 0 <= rows <= MOST_AXES or first.dtype not in (FLOAT32, FLOAT64):
        return False
    for j in range(kernel.operands):
        x, stride = operands[j], 8
        if x.dtype != first.dtype or x.rank != rows + kernel.rank[j]:
            return False
        for axis in range(x.rank - 1, -1, -1):
            if (x.shape[axis] != (first.shape[axis] if axis < rows else 3 * kernel.rank[j])
                    and not (x.shape[axis] == 1 and axis < rows and j < kernel.inputs)):
                return False
            arrays.length[j][axis], arrays.stride[j][axis] = x.shape[axis], stride
            stride *= x.shape[axis]
        arrays.view[j] = View(<char*>x.data, 8, x.rank, &arrays.length[j][0],
                              &arrays.stride[j][0])
    return True


cdef bint run_widened(const Kernel* kernel, Buffer** operands, View* views) noexcept nogil:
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
        views[j].data = <char*>(wide + size)
        size += size_of(operands[j])
    for j in range(kernel.inputs):
        for i in range(size_of(operands[j])):
            (<double*>views[j].data)[i] = (<float*>operands[j].data)[i]
    run_views(kernel, views)
    for j in range(kernel.inputs, kernel.operands):
        for i in range(size_of(operands[j])):
            (<float*>operands[j].data)[i] = <float>(<double*>views[j].data)[i]
    free(wide)
    return True


cdef void* error(const CallFrame* frame, int code, const char* message) noexcept nogil:
    # XLA counts a struct's size up to the end of its last field.
    cdef NewError new = NewError(0, NULL, message, code)
    new.size = <char*>(&new.code + 1) - <char*>&new
    return frame.api.create_error(&new)


cdef void* handle(CallFrame* frame) noexcept nogil:
    cdef Buffer* operands[MOST_OPERANDS]
    cdef Arrays arrays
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
    if not describe(kernel, operands, &arrays):
        return error(frame, INVALID_ARGUMENT,
                     "kepler_ext needs operands that fit its kernel, with at most 32 axes of rows")
    if size_of(operands[kernel.inputs]) == 0:
        return NULL
    if operands[0].dtype == FLOAT64:
        run_views(kernel, arrays.view)
    elif not run_widened(kernel, operands, arrays.view):
        return error(frame, RESOURCE_EXHAUSTED, "kepler_ext is out of memory")
    return NULL


def capsule(int major, int minor):
    """The handler, which will tell XLA that it follows this version of the interface."""
    global declared
    declared = Version(sizeof(Version), NULL, major, minor)
    return PyCapsule_New(<void*>handle, NULL, NULL)
