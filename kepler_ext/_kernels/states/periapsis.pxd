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

cdef extern void locate_bound "KX(periapsis_locate_bound)"(
    Table start, Table place, Py_ssize_t n) noexcept nogil
cdef extern void locate_unbound "KX(periapsis_locate_unbound)"(
    Table start, Table place, Py_ssize_t n) noexcept nogil
cdef extern void arrive_bound "KX(periapsis_arrive_bound)"(
    Table place, Table lagrange, Py_ssize_t n) noexcept nogil
cdef extern void arrive_unbound "KX(periapsis_arrive_unbound)"(
    Table place, Table lagrange, Py_ssize_t n) noexcept nogil
cdef extern void step_bound "KX(periapsis_step_bound)"(
    Table start, Table lagrange, Py_ssize_t n) noexcept nogil
cdef extern void step_unbound "KX(periapsis_step_unbound)"(
    Table start, Table lagrange, Py_ssize_t n) noexcept nogil
cdef extern void step_repelled "KX(periapsis_step_repelled)"(
    Table start, Table lagrange, Py_ssize_t n) noexcept nogil
