# Where the rows of a call lie in memory, and copies between there and a block.

from libc.string cimport memcpy

cdef enum:
    MOST_OPERANDS = 22  # as KX_MOST_OPERANDS
    MOST_STREAMS = 24  # of addresses: the operands', the rows' index and a first stage's table
    MOST_AXES = 16  # none of length 1, so that is enough for 2**16 rows

# Strides are in bytes, and may be zero or negative.
cdef struct Layout "kx_layout":
    int axes
    bint is_part  # of a call too large for the cache
    Py_ssize_t[MOST_AXES] length
    char* data[MOST_STREAMS]
    Py_ssize_t[MOST_STREAMS][2] core  # within a vector or a matrix
    Py_ssize_t[MOST_AXES][MOST_STREAMS] stride


cdef inline int width_of(int rank) noexcept nogil:
    # Rank 0 is a number, 1 a vector of 3, and 2 a matrix of 6 by 6.
    return 1 if rank == 0 else 3 if rank == 1 else 36


cdef inline void set_contiguous(Layout* at, int j, const void* data, int rank) noexcept nogil:
    cdef Py_ssize_t stride = 8 * width_of(rank)
    cdef int axis
    at.data[j] = <char*>data
    at.core[j][0], at.core[j][1] = 48 if rank == 2 else 8, 8
    for axis in range(at.axes - 1, -1, -1):
        at.stride[axis][j] = stride
        stride *= at.length[axis]


cdef inline bint core_is_packed(const Py_ssize_t* core, int rank) noexcept nogil:
    return rank == 0 or (core[0] == 8 if rank == 1 else core[0] == 48 and core[1] == 8)


cdef inline void move(double* packed, char* strided, bint outward) noexcept nogil:
    if outward:
        (<double*>strided)[0] = packed[0]
    else:
        packed[0] = (<double*>strided)[0]


cdef inline void copy_rows(double* packed, char* strided, Py_ssize_t stride,
                           const Py_ssize_t* core, int rank, Py_ssize_t n,
                           bint outward) noexcept nogil:
    cdef Py_ssize_t i, m, step, size = 8 * width_of(rank)
    cdef double same, y, z
    if rank == 0 and stride == 0 and not outward:
        same = (<double*>strided)[0]
        for i in range(n):
            packed[i] = same
    elif rank == 1 and stride == 0 and not outward:
        same, y = (<double*>strided)[0], (<double*>(strided + core[0]))[0]
        z = (<double*>(strided + 2 * core[0]))[0]
        for i in range(n):
            packed[3 * i], packed[3 * i + 1], packed[3 * i + 2] = same, y, z
    elif stride == size and n > 1 and core_is_packed(core, rank):
        if outward:
            memcpy(strided, packed, n * size)
        else:
            memcpy(packed, strided, n * size)
    elif rank == 0:
        for i in range(n):
            move(packed + i, strided + i * stride, outward)
    elif rank == 1:
        step = core[0]
        for i in range(n):
            for m in range(3):
                move(packed + 3 * i + m, strided + i * stride + m * step, outward)
    else:
        for i in range(n):
            for m in range(36):
                move(packed + 36 * i + m,
                     strided + i * stride + m // 6 * core[0] + m % 6 * core[1], outward)
