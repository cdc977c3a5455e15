from ..runtime.blocks cimport Column
from .bodies cimport Bodies
from .locating cimport Place
from .moving cimport Turn
from .rates cimport Steps

# What this way needs of an orbit, beside its rates.
cdef struct Located:
    Place place
    Column form  # BOUND, UNBOUND or REPELLED
    Column spin2

cdef struct Arrival:
    Turn turn
    Column x  # the universal anomaly covered, as in rates.pxd

include "kepler_ext/_kernels/states/by_periapsis.pxi"  # prototypes, written by the build
