"""Feeds a kernel from memory of any layout, one block at a time."""

from libc.stdint cimport uintptr_t

from .blocks cimport BLOCK, LANES, any_nan

cdef extern from "float_state.h" nogil:
    ctypedef struct FloatState "kx_float_state":
        pass
    void enter_kernel "kx_enter_kernel"(FloatState* saved)
    void leave_kernel "kx_leave_kernel"(FloatState* saved)

cdef enum:
    BUFFER = 14 * BLOCK  # a full block of the widest rows but the matrix's

ctypedef double* P
ctypedef Py_ssize_t N


cdef inline N width(int rank) noexcept nogil:
    return 1 if rank == 0 else 3 if rank == 1 else 36


cdef inline N offset(const Operand* x, int rank, N item) noexcept nogil:
    if rank == 2:
        return item // 6 * x.core_stride[0] + item % 6 * x.core_stride[1]
    return item * x.core_stride[0] if rank else 0


cdef Operand contiguous(const double* data, int rank) noexcept nogil:
    cdef Operand x
    x.data, x.row_stride = <char*>data, 8 * width(rank)
    x.core_stride[0], x.core_stride[1] = 48 if rank == 2 else 8, 8
    return x


cdef inline bint is_contiguous(const Operand* x, int rank, N n) noexcept nogil:
    return ((n == 1 or x.row_stride == 8 * width(rank))
            and (rank == 0 or offset(x, rank, 1) == 8)
            and (rank < 2 or x.core_stride[0] == 48))


cdef inline bint overlap(P a, N a_size, P b, N b_size) noexcept nogil:
    return <uintptr_t>a < <uintptr_t>(b + b_size) and <uintptr_t>b < <uintptr_t>(a + a_size)


cdef inline void copy(const Operand* x, int rank, N first, P rows, N n, bint out) noexcept nogil:
    cdef N i, item, size = width(rank), stride = x.row_stride
    cdef char* source
    for item in range(size):
        source = x.data + first * stride + offset(x, rank, item)
        for i in range(n):
            if out:
                (<P>(source + i * stride))[0] = rows[i * size + item]
            else:
                rows[i * size + item] = (<P>(source + i * stride))[0]


cdef inline bint feeds_back(const Kernel* kernel, const Operand* x) noexcept nogil:
    # ufunc.reduce and ufunc.accumulate hand each result to the next row.
    return (kernel.inputs == 2 and kernel.operands == 3
            and <uintptr_t>x[2].data == <uintptr_t>x[0].data + <uintptr_t>x[2].row_stride)


cdef inline bint run_numbers(const Kernel* kernel, const Operand* operand) noexcept nogil:
    # One row with no vector in it, for which setting up blocks would take as long as the kernel.
    cdef double[MOST_OPERANDS] row
    cdef P[MOST_OPERANDS] p
    cdef int j
    for j in range(kernel.operands):
        p[j] = &row[j] if j >= kernel.inputs else <P>operand[j].data
    kernel.entry(p, 1)
    for j in range(kernel.inputs, kernel.operands):
        (<P>operand[j].data)[0] = row[j]
    return row[kernel.inputs] != row[kernel.inputs]


cdef bint run_blocks(const Kernel* kernel, const Operand* operand, N n) noexcept nogil:
    cdef double[BUFFER] buffer
    cdef P[MOST_OPERANDS] spare, p
    cdef bint[MOST_OPERANDS] direct
    cdef N[MOST_OPERANDS] size
    cdef N first = 0, rows, total = 0, block = BLOCK
    cdef bint failed = False
    cdef int j, k, inputs = kernel.inputs, operands = kernel.operands
    for j in range(operands):
        size[j] = width(kernel.rank[j])
        direct[j] = is_contiguous(&operand[j], kernel.rank[j], n)
        total += size[j]
    if feeds_back(kernel, operand):
        block = 1
    elif total * BLOCK > BUFFER:
        block = BUFFER // total // LANES * LANES
    total = 0
    for j in range(operands):
        spare[j] = &buffer[total * block]
        total += size[j]

    while first < n:
        rows = min(block, n - first)
        for j in range(operands):
            p[j] = <P>(operand[j].data + first * operand[j].row_stride) if direct[j] else spare[j]
        for j in range(inputs):
            # A broadcast input needs copying only once.
            if not direct[j] and (first == 0 or operand[j].row_stride != 0 or block == 1):
                copy(&operand[j], kernel.rank[j], first, spare[j], rows, False)
        for j in range(inputs, operands):
            for k in range(j):
                if overlap(p[j], rows * size[j], p[k], rows * size[k]):
                    p[j] = spare[j]
        kernel.entry(p, rows)
        failed |= any_nan(p[inputs], rows * size[inputs])
        for j in range(inputs, operands):
            if p[j] == spare[j]:
                copy(&operand[j], kernel.rank[j], first, spare[j], rows, True)
        first += rows
    return failed


cdef bint run(const Kernel* kernel, const Operand* operand, Py_ssize_t n) noexcept nogil:
    """Returns whether any row came out NaN. An output may be one of the inputs."""
    cdef FloatState saved
    cdef bint failed
    enter_kernel(&saved)
    # A kernel with vectors has one as its first input or its first output.
    if n == 1 and kernel.rank[0] == 0 and kernel.rank[kernel.inputs] == 0:
        failed = run_numbers(kernel, operand)
    else:
        failed = run_blocks(kernel, operand, n)
    leave_kernel(&saved)
    return failed


cdef void run_contiguous(const Kernel* kernel, const double** data, Py_ssize_t n) noexcept nogil:
    cdef Operand[MOST_OPERANDS] operand
    cdef int j
    for j in range(kernel.operands):
        operand[j] = contiguous(data[j], kernel.rank[j])
    run(kernel, operand, n)
