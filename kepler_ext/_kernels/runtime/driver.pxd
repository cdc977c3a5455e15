from .layout cimport MOST_OPERANDS, Layout

cdef enum:
    WIDEST_ROW = 64  # numbers in all the operands of one row
    TABLE_COLUMNS = 30
    STAGED_COLUMNS = 19  # a full block of the widest rows that have a table
    BUFFER_COLUMNS = 24  # a full block of nearly any rows but the matrices'

cdef extern from "kernel.h":
    ctypedef void (*Entry "kx_entry")(double** operands, Py_ssize_t n) noexcept nogil

    ctypedef struct Kernel "kx_kernel":
        const char* name
        const char* parameters
        Entry entry
        int inputs
        int operands
        int[MOST_OPERANDS] rank
        int[MOST_OPERANDS + 1] offset
        bint slow
        bint looks_ahead
        Entry per_orbit
        Entry per_time
        int (*table_columns)() noexcept nogil
        unsigned int orbit_inputs
        int least_times

# What every component of an input must satisfy. NaN breaks nothing.
cdef struct Bounds:
    double low
    double high
    bint nonzero  # in some component

# Is shown the numbers of each row whose first result is NaN, with its index in C order.
cdef struct Watch "kx_watch":
    void (*show_row)(Watch* watch, const double* row, Py_ssize_t index) noexcept nogil
    bint every_row
    # If set, the kernel is not run, and the rows shown are those of blocks that may break these.
    const Bounds* bounds
    # For a slow kernel, this is asked before each row. Once it says yes, no more are done.
    bint (*gives_up)(Watch* watch) noexcept nogil

cdef extern void run "KX(driver_run)"(
    const Kernel* kernel, const Layout* layout, Watch* watch) noexcept nogil
cdef extern void run_contiguous "KX(driver_run_contiguous)"(
    const Kernel* kernel, const double** data, Py_ssize_t n) noexcept nogil
cdef extern void run_row "KX(driver_run_row)"(
    const Kernel* kernel, double* row, Watch* watch) noexcept nogil
cdef extern void run_strided "KX(driver_run_strided)"(
    const Kernel* kernel, const double** data, Py_ssize_t n,
    const Py_ssize_t* strides) noexcept nogil
