from ..runtime.blocks cimport Column
from .scaling cimport ScaledOrbit

# What placing a body needs of its orbit.
cdef struct Conic:
    Column gap
    Column motion  # NaN unless the orbit is valid and of ordinary magnitude
    Column inverse_k
    Column breadth  # b / q
    Column speed  # sqrt(mu / a)

# A point in the orbit's plane: x = q - a versine toward periapsis, y = b sine, r = q + a e versine.
cdef struct Point:
    Column versine
    Column sine

cdef struct Plane:
    Point at
    Column anomaly

# An extreme row as an ordinary one, with the powers of two that restore its results.
cdef struct ScaledPoint:
    ScaledOrbit orbit
    double t
    int length
    int speed
    int angle
    int narrower  # y and vy are smaller by this power of two than x and vx

include "kepler_ext/_kernels/conics/placement.pxi"  # prototypes, written by the build
