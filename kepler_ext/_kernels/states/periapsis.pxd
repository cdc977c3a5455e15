from ..runtime.blocks cimport Column, Table

# A state as a point on its conic, in the state's own units.
cdef struct Place:
    Column e
    Column k  # q / |a|, which keeps its digits where e cannot
    Column q
    Column root_a  # sqrt|a|
    Column motion
    Column mean
    Column x  # toward periapsis
    Column g1  # y / sqrt(p), which stays defined on a radial orbit
    Column p
    Column extra  # the anomaly, once located; the time step, before arriving

# The ways in which a step can go.
cdef enum:
    SHORT
    BOUND
    UNBOUND
    REPELLED

cdef void locate_bound(Table start, Table place, Py_ssize_t n) noexcept nogil
cdef void locate_unbound(Table start, Table place, Py_ssize_t n) noexcept nogil
cdef void arrive_bound(Table place, Table lagrange, Py_ssize_t n) noexcept nogil
cdef void arrive_unbound(Table place, Table lagrange, Py_ssize_t n) noexcept nogil
cdef void step_bound(Table start, Table lagrange, Py_ssize_t n) noexcept nogil
cdef void step_unbound(Table start, Table lagrange, Py_ssize_t n) noexcept nogil
cdef void step_repelled(Table start, Table lagrange, Py_ssize_t n) noexcept nogil
