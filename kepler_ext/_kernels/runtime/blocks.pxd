# A kernel works on a block: at most BLOCK rows, each argument contiguous, no output overlapping
# anything else. Its loops are branch-free and leave NaN in the rows that they cannot do; a
# scalar pass then finishes those that are valid. A row that stays NaN is NaN in every output.

from libc.stdint cimport uint64_t

from ..maths.arithmetic cimport bits, select

cdef extern from *:
    ctypedef double* In "double *__restrict"
    ctypedef double* Out "double *__restrict"
    ctypedef void* Table "void *__restrict"  # a struct made of Columns

cdef enum:
    # Small enough for a kernel's columns to stay in L1; no power of two, or they would
    # compete for the same cache sets.
    BLOCK = 208
    LANES = 8  # doubles in the widest vector
    MOST_COLUMNS = 8  # in a Table that passes through on_group

ctypedef double[BLOCK] Column
ctypedef void (*Stage)(Table given, Table found, Py_ssize_t n) noexcept nogil

# The rows of a block that take the same path, such as its hyperbolas.
cdef struct Group:
    Py_ssize_t size
    int[BLOCK] rows


cdef inline bint any_nan(const double* x, Py_ssize_t n) noexcept nogil:
    cdef uint64_t seen = 0
    cdef Py_ssize_t i
    for i in range(n):
        seen |= bits(select(x[i] != x[i], 1.0, 0.0))
    return seen != 0


cdef inline Py_ssize_t enlist(Group* group, Py_ssize_t size, Py_ssize_t row,
                              bint belongs) noexcept nogil:
    # Returns the new size. Writing always avoids a branch that shuffled rows would mispredict.
    group.rows[size] = <int>row
    return size + belongs


cdef inline void on_group(Stage stage, Group* group, void* given, int n_given,
                          void* found, int n_found, Py_ssize_t n) noexcept nogil:
    # Run a stage on one group's rows, packed together so that it stays vectorised.
    cdef Column[MOST_COLUMNS] packed, results
    cdef Py_ssize_t i, row, size = group.size
    cdef int j
    if size == n:
        stage(given, found, n)
    elif size > 0:
        while size % LANES:  # repeating a row is cheaper than a scalar tail
            group.rows[size] = group.rows[size - 1]
            size += 1
        for i in range(size):
            row = group.rows[i]
            for j in range(n_given):
                packed[j][i] = (<Column*>given)[j][row]
        stage(packed, results, size)
        for i in range(group.size):
            row = group.rows[i]
            for j in range(n_found):
                (<Column*>found)[j][row] = results[j][i]
