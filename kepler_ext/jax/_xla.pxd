# As much of XLA's foreign function interface as a handler needs, so that building needs no JAX.
# These are the layouts of its version 0.1, which each later 0.x extends.

from libc.stdint cimport int64_t, uint32_t

cdef enum:
    METADATA = 1  # an extension's type
    EXECUTE = 3  # a stage
    STRING = 4  # an attribute's type
    FLOAT32 = 11
    FLOAT64 = 12
    INVALID_ARGUMENT = 3  # error codes
    RESOURCE_EXHAUSTED = 8

cdef struct Extension:
    size_t size
    int kind
    Extension* next

cdef struct Version:
    size_t size
    Extension* extensions
    int major
    int minor

cdef struct Metadata:
    size_t size
    Version version
    uint32_t traits

cdef struct MetadataRequest:
    Extension base
    Metadata* metadata

cdef struct NewError:
    size_t size
    Extension* extensions
    const char* message
    int code

cdef struct Api:
    size_t size
    Extension* extensions
    Version version
    const void* internal
    void* (*create_error)(NewError*) noexcept nogil

cdef struct Buffer:
    size_t size
    Extension* extensions
    int dtype
    void* data
    int64_t rank
    int64_t* shape

cdef struct Buffers:
    size_t size
    Extension* extensions
    int64_t count
    int* kinds
    Buffer** items

cdef struct Text:
    const char* start
    size_t length

cdef struct Attributes:
    size_t size
    Extension* extensions
    int64_t count
    int* kinds
    Text** names
    void** values

cdef struct CallFrame:
    size_t size
    Extension* extensions
    const Api* api
    void* context
    int stage
    Buffers arguments
    Buffers results
    Attributes attributes
