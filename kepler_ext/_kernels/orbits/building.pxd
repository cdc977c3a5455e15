from ..runtime.blocks cimport Column

# What an Orbit keeps.
cdef struct Fields:
    Column q
    Column e
    Column mu
    Column c3  # twice the energy
    Column gap
    Column inc
    Column node
    Column argp
    Column t_periapsis
    # At `epoch`, the time since t_periapsis is `elapsed` and so many whole `turns`. Apart, they
    # lose no digits to a Julian date or to a long period.
    Column epoch
    Column elapsed
    Column turns

include "kepler_ext/_kernels/orbits/building.pxi"  # prototypes, written by the build
