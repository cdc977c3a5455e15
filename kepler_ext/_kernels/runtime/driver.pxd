cdef enum:
    MOST_OPERANDS = 9

ctypedef void (*Entry)(double** operands, Py_ssize_t n) noexcept nogil  # inputs first

cdef struct Kernel:
    Entry entry
    int inputs
    int operands
    int[MOST_OPERANDS] rank  # 0 for a number, 1 for a vector of 3, 2 for a matrix of 6 by 6

# Strides are in bytes, and may be zero or negative.
cdef struct Operand:
    char* data
    Py_ssize_t row_stride
    Py_ssize_t[2] core_stride

cdef Operand contiguous(const double* data, int rank) noexcept nogil
cdef bint run(const Kernel* kernel, const Operand* operand, Py_ssize_t n) noexcept nogil
cdef void run_contiguous(const Kernel* kernel, const double** data, Py_ssize_t n) noexcept nogil
