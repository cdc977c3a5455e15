from ..runtime.blocks cimport Column
from ..runtime.columns cimport Vectors

# Some bodies. After a step, `dt` is the universal anomaly covered, in the start's own units.
cdef struct Movers:
    Vectors r
    Vectors v
    Column dt
    Column mu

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
    Column anomaly

# The ways in which a step can go.
cdef enum:
    SHORT
    BOUND
    UNBOUND
    REPELLED

include "kepler_ext/_kernels/states/periapsis.pxi"  # prototypes, written by the build
