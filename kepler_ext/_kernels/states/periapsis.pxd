from ..runtime.blocks cimport Column, Table

# A state as a point on its conic, in the state's own units.
cdef struct Place:
    Column e
    Column k  # |1 - e|, which keeps its digits where e cannot
    Column q
    Column w  # 1 / sqrt|a|
    Column mean
    Column x  # toward periapsis
    Column g1  # y / sqrt(p), which stays defined on a radial orbit
    Column anomaly

cdef void locate_bound(Table start, Table place, Py_ssize_t n) noexcept nogil
cdef void locate_unbound(Table start, Table place, Py_ssize_t n) noexcept nogil
cdef void step_bound(Table start, Table lagrange, Py_ssize_t n) noexcept nogil
cdef void step_unbound(Table start, Table lagrange, Py_ssize_t n) noexcept nogil
