from .runtime.driver cimport Kernel, Watch
from .runtime.layout cimport Layout

cdef extern from "level.h":
    ctypedef struct Level "kx_level":
        unsigned long fingerprint
        const char* name
        const char* compiler
        const Level* below
        const Kernel* kernels
        void (*run)(const Kernel*, const Layout*, Watch*) noexcept nogil
        void (*run_row)(const Kernel*, double*, Watch*) noexcept nogil
        void (*run_contiguous)(const Kernel*, const double**, Py_ssize_t) noexcept nogil
        void (*run_strided)(const Kernel*, const double**, Py_ssize_t,
                            const Py_ssize_t*) noexcept nogil

cdef const Level* level  # the one in use

cdef const Kernel* find(const char* name, size_t length) noexcept nogil
cdef const Kernel* kernel_of(declaration) except NULL
cdef int set_operands(Kernel* kernel, int inputs, list ranks) except -1
