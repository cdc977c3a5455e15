"""What XLA calls, on its own threads and without Python, to run a kernel.

The call's one attribute names the kernel. The operands are float64 in C order, with equally many
axes of rows. An argument's axis of length 1 is broadcast.
"""

from cpython.pycapsule cimport PyCapsule_New
from libc.string cimport memset

from .._call.views cimport View, run_views
from .._kernels.registry cimport find
from .._kernels.runtime.driver cimport Kernel
from .._kernels.runtime.layout cimport MOST_OPERANDS
from ._xla cimport (
    Api, Api_Version, AttrType_STRING, Buffer, ByteSpan, CallFrame, DataType_F64,
    Error_Code_INVALID_ARGUMENT, Error_Create_Args, ExecutionStage_EXECUTE, Extension_Metadata,
    Metadata, Metadata_Extension,
)

cdef enum:
    MOST_AXES = 32

cdef struct Arrays:
    View[MOST_OPERANDS] view
    Py_ssize_t[MOST_OPERANDS][MOST_AXES + 2] stride

cdef Api_Version declared


cdef const Kernel* kernel_of(const CallFrame* frame) noexcept nogil:
    if frame.attrs.size != 1 or frame.attrs.types[0] != AttrType_STRING:
        return NULL
    cdef const ByteSpan* text = <ByteSpan*>frame.attrs.attrs[0]
    return find(text.ptr, text.len)


cdef bint describe(const Kernel* kernel, Buffer** operands, Arrays* arrays) noexcept nogil:
    # Returns whether the operands fit the kernel. XLA checks nothing of the sort.
    cdef const Buffer* first = operands[kernel.inputs]
    cdef const Buffer* x
    cdef Py_ssize_t axis, stride, rows = first.rank - kernel.rank[kernel.inputs]
    cdef int j
    if not 0 <= rows <= MOST_AXES:
        return False
    for j in range(kernel.operands):
        x, stride = operands[j], 8
        if x.dtype != DataType_F64 or x.rank != rows + kernel.rank[j]:
            return False
        for axis in range(x.rank - 1, -1, -1):
            if (x.dims[axis] != (first.dims[axis] if axis < rows else 3 * kernel.rank[j])
                    and not (x.dims[axis] == 1 and axis < rows and j < kernel.inputs)):
                return False
            arrays.stride[j][axis] = stride
            stride *= x.dims[axis]
        # JAX runs only where those two integers are alike.
        arrays.view[j] = View(<char*>x.data, 8, x.rank, <Py_ssize_t*>x.dims, &arrays.stride[j][0])
    return True


cdef void* error(const CallFrame* frame, const char* message) noexcept nogil:
    # XLA counts a struct's size up to the end of its last field.
    cdef Error_Create_Args new = Error_Create_Args(0, NULL, message, Error_Code_INVALID_ARGUMENT)
    new.struct_size = <char*>(&new.errc + 1) - <char*>&new
    return frame.api.XLA_FFI_Error_Create(&new)


cdef void* handle(CallFrame* frame) noexcept nogil:
    cdef Buffer* operands[MOST_OPERANDS]
    cdef Arrays arrays
    cdef int j
    if frame.extension_start != NULL and frame.extension_start.type == Extension_Metadata:
        (<Metadata_Extension*>frame.extension_start).metadata.api_version = declared
        (<Metadata_Extension*>frame.extension_start).metadata.traits = 0
        return NULL
    cdef const Kernel* kernel = kernel_of(frame)
    if (kernel == NULL or frame.stage != ExecutionStage_EXECUTE or frame.args.size != kernel.inputs
            or frame.rets.size != kernel.operands - kernel.inputs):
        return error(frame, "kepler_ext has no such kernel")
    memset(operands, 0, sizeof(operands))  # or GCC fears that a kernel may have none
    for j in range(kernel.operands):
        operands[j] = (frame.args.items[j] if j < kernel.inputs
                       else frame.rets.items[j - kernel.inputs])
    if not describe(kernel, operands, &arrays):
        return error(frame, "kepler_ext needs float64 operands that fit its kernel, with at most "
                            "32 axes of rows")
    run_views(kernel, arrays.view)
    return NULL


def capsule(int major, int minor):
    """The handler, which will tell XLA that it follows this version of the interface."""
    global declared
    declared = Api_Version(sizeof(Api_Version), NULL, major, minor)
    return PyCapsule_New(<void*>handle, NULL, NULL)


cdef Py_ssize_t offset(const void* field, const void* whole) noexcept:
    return <char*>field - <char*>whole


def assumptions():
    """All that the handler relies on: each constant's value, and each field's offset and size."""
    cdef CallFrame f
    cdef Buffer b
    cdef ByteSpan s
    cdef Api a
    cdef Error_Create_Args e
    cdef Metadata m
    cdef Metadata_Extension x
    word = sizeof(void*)
    return {
        "Extension_Metadata": Extension_Metadata,
        "ExecutionStage_EXECUTE": ExecutionStage_EXECUTE,
        "AttrType_STRING": AttrType_STRING,
        "DataType_F64": DataType_F64,
        "Error_Code_INVALID_ARGUMENT": Error_Code_INVALID_ARGUMENT,
        "CallFrame.extension_start": (offset(&f.extension_start, &f), word),
        "CallFrame.api": (offset(&f.api, &f), word),
        "CallFrame.stage": (offset(&f.stage, &f), sizeof(f.stage)),
        "CallFrame.args.size": (offset(&f.args.size, &f), sizeof(f.args.size)),
        "CallFrame.args.args": (offset(&f.args.items, &f), word),
        "CallFrame.rets.size": (offset(&f.rets.size, &f), sizeof(f.rets.size)),
        "CallFrame.rets.rets": (offset(&f.rets.items, &f), word),
        "CallFrame.attrs.size": (offset(&f.attrs.size, &f), sizeof(f.attrs.size)),
        "CallFrame.attrs.types": (offset(&f.attrs.types, &f), word),
        "CallFrame.attrs.attrs": (offset(&f.attrs.attrs, &f), word),
        "Buffer.dtype": (offset(&b.dtype, &b), sizeof(b.dtype)),
        "Buffer.data": (offset(&b.data, &b), word),
        "Buffer.rank": (offset(&b.rank, &b), sizeof(b.rank)),
        "Buffer.dims": (offset(&b.dims, &b), word),
        "ByteSpan.ptr": (offset(&s.ptr, &s), word),
        "ByteSpan.len": (offset(&s.len, &s), sizeof(s.len)),
        "Api.XLA_FFI_Error_Create": (offset(&a.XLA_FFI_Error_Create, &a), word),
        "Error_Create_Args.message": (offset(&e.message, &e), word),
        "Error_Create_Args.errc": (offset(&e.errc, &e), sizeof(e.errc)),
        "Metadata.api_version.major_version": (offset(&m.api_version.major_version, &m), 4),
        "Metadata.api_version.minor_version": (offset(&m.api_version.minor_version, &m), 4),
        "Metadata.traits": (offset(&m.traits, &m), sizeof(m.traits)),
        "Metadata_Extension.extension_base.type": (offset(&x.extension_base.type, &x), 4),
        "Metadata_Extension.metadata": (offset(&x.metadata, &x), word),
    }
