from ..runtime.blocks cimport Column
from .flight cimport Curve
from .triangle cimport ScaledTriangle, Triangle

cdef struct Solution:
    Triangle triangle
    Curve curve  # whose time is held within the range where x can be found
    Column root  # on that curve
    Column time  # the true T; NaN where the row is invalid or not of ordinary magnitude
    Column x  # at the true T

# An extreme row as an ordinary one.
cdef struct ScaledTransfer:
    ScaledTriangle ends
    double dt
    int time  # the units of dt and of the velocities, as powers of two
    int speed

include "kepler_ext/_kernels/transfers/lambert.pxi"  # prototypes, written by the build
