from ..runtime.blocks cimport Table

cdef extern void long_bound "KX(long_step_long_bound)"(
    Table arcs, Table lagrange, Py_ssize_t n) noexcept nogil
cdef extern void long_unbound "KX(long_step_long_unbound)"(
    Table arcs, Table lagrange, Py_ssize_t n) noexcept nogil
cdef extern void long_repelled "KX(long_step_long_repelled)"(
    Table arcs, Table lagrange, Py_ssize_t n) noexcept nogil
