from ..maths.vectors cimport Vector
from ..states.motion cimport Oriented
from .search cimport Line

# A body that is placed by its elements, which are repeated for each sample.
cdef struct Placed:
    Oriented orbit
    Line q
    Line e
    Line inc
    Line node
    Line argp
    Line mu

cdef struct Body:
    Vector r  # at time 0, unless it is placed
    Vector v
    Placed* placed  # or NULL
    double since  # the time from periapsis at time 0, if it is placed
    double mu
    double c3  # twice the energy
    double c3_scale  # the largest term in c3, which sets its rounding
    double q
    double period  # infinite on an open orbit

cdef struct Bodies:
    Body[2] body

include "kepler_ext/_kernels/encounters/separation.pxi"  # prototypes, written by the build
