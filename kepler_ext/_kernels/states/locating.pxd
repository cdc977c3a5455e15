from ..runtime.blocks cimport Column

# A state, by the rates of rates.pxd.
cdef struct Start:
    Column climb
    Column pull
    Column binding
    Column spin2  # the rate at which r turns, squared: |r x v|**2 / |r|**4

# The same state as a point on its conic. Lengths are over |r|.
cdef struct Place:
    Column e
    Column k  # q / |a|, which keeps its digits where e cannot
    Column q
    Column a  # its size
    Column inverse_w  # 1 / sqrt|binding|
    Column motion  # the mean motion
    Column mean  # M
    Column anomaly  # E or F
    Column x  # toward periapsis
    Column y  # over sqrt(spin2), so that it stays defined on a radial orbit

# Which form of Kepler's equation an orbit obeys.
cdef enum:
    BOUND = 1
    UNBOUND
    REPELLED

include "kepler_ext/_kernels/states/locating.pxi"  # prototypes, written by the build
