from libc.time cimport time_t

from .._kernels.runtime.driver cimport WIDEST_ROW, Bounds, Kernel, Watch
from .._kernels.runtime.layout cimport MOST_OPERANDS, Layout

cdef struct Domain:
    const Kernel* kernel
    Bounds[MOST_OPERANDS] bounds
    bint has_limits  # it has limits too, which only the kernel can tell
    bint has_reference

cdef struct Findings:
    Watch watch
    const Domain* domain
    Py_ssize_t outside
    Py_ssize_t first  # the index of the first row outside
    double[WIDEST_ROW] culprit  # its numbers
    Py_ssize_t kept
    Py_ssize_t room
    double* table  # the numbers and then the index of each row kept; to be freed
    bint out_of_memory
    bint* stop  # shared by the threads of one call, or NULL
    bint interrupted  # an exception is set
    time_t last_poll

cdef void begin(Findings* found, const Domain* domain, bint every_row) noexcept nogil
cdef void put_back(Findings* found, const Layout* layout) noexcept nogil
