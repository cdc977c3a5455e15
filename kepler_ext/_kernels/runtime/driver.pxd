from .layout cimport MOST_OPERANDS, Layout

cdef enum:
    WIDEST_ROW = 56  # numbers in all the operands of one row
    TABLE_COLUMNS = 13
    BUFFER_COLUMNS = 27  # a full block of the widest rows but the matrices'

ctypedef void (*Entry)(double** operands, Py_ssize_t n) noexcept nogil  # inputs first

cdef struct Kernel:
    Entry entry  # NULL leaves every row unfinished, for the watch
    int inputs
    int operands
    int[MOST_OPERANDS] rank
    int[MOST_OPERANDS + 1] offset  # of each operand among the numbers of one row
    # A kernel may come in two stages as well. The first fills a table from every input but the
    # clock. The second takes that table after the kernel's own operands, and may scribble in
    # a column that it does not read.
    Entry per_orbit
    Entry per_time
    int clock
    int table_columns

# What every component of an input must satisfy. NaN breaks nothing.
cdef struct Bounds:
    double low
    double high
    bint nonzero  # in some component

# Is shown the numbers of each row whose first result is NaN, with its index in C order.
cdef struct Watch:
    void (*see)(Watch* watch, const double* row, Py_ssize_t index) noexcept nogil
    bint every_row
    # If set, the kernel is not run, and the rows shown are those of blocks that may break these.
    const Bounds* screen

cdef void run(const Kernel* kernel, const Layout* layout, Watch* watch) noexcept nogil
cdef void run_contiguous(const Kernel* kernel, const double** data, Py_ssize_t n) noexcept nogil
cdef void run_row(const Kernel* kernel, double* row, Watch* watch) noexcept nogil
