# As much of XLA's foreign function interface as a handler needs, so that building needs no JAX.
# The names are XLA's own. _header.py compares what we use of them with the installed header.

from libc.stdint cimport int64_t, uint32_t

cdef enum:
    Extension_Metadata = 1
    ExecutionStage_EXECUTE = 3
    AttrType_STRING = 4
    DataType_F64 = 12
    Error_Code_INVALID_ARGUMENT = 3

cdef struct Extension:
    size_t struct_size
    int type
    Extension* next

cdef struct Api_Version:
    size_t struct_size
    Extension* extension_start
    int major_version
    int minor_version

cdef struct Metadata:
    size_t struct_size
    Api_Version api_version
    uint32_t traits

cdef struct Metadata_Extension:
    Extension extension_base
    Metadata* metadata

cdef struct Error_Create_Args:
    size_t struct_size
    Extension* extension_start
    const char* message
    int errc

cdef struct Api:
    size_t struct_size
    Extension* extension_start
    Api_Version api_version
    const void* internal_api
    void* (*XLA_FFI_Error_Create)(Error_Create_Args*) noexcept nogil

cdef struct Buffer:
    size_t struct_size
    Extension* extension_start
    int dtype
    void* data
    int64_t rank
    int64_t* dims

cdef struct Buffers:  # XLA's Args and Rets, which name their items differently
    size_t struct_size
    Extension* extension_start
    int64_t size
    int* types
    Buffer** items

cdef struct ByteSpan:
    const char* ptr
    size_t len

cdef struct Attrs:
    size_t struct_size
    Extension* extension_start
    int64_t size
    int* types
    ByteSpan** names
    void** attrs

cdef struct CallFrame:
    size_t struct_size
    Extension* extension_start
    const Api* api
    void* ctx
    int stage
    Buffers args
    Buffers rets
    Attrs attrs
