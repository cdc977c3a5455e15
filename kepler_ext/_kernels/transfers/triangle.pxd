from ..runtime.blocks cimport Column
from ..runtime.columns cimport Vectors

# The centre and the two positions.
cdef struct Triangle:
    Vectors normal  # along the angular momentum; of length 1, or 0 for a radial transfer
    Column radius1
    Column radius2
    Column rho  # (radius1 - radius2) / chord
    Column breadth  # sqrt(1 - rho**2)
    Column speed  # sqrt(mu s / 2), for the semi-perimeter s
    Column rate  # T / dt; NaN where the row is invalid or not of ordinary magnitude

# An extreme row as an ordinary one.
cdef struct ScaledTriangle:
    double[3] r1
    double[3] r2
    double[3] pole
    double mu
    int length  # the units, as powers of two
    int time

include "kepler_ext/_kernels/transfers/triangle.pxi"  # prototypes, written by the build
