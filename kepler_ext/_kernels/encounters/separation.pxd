from ..maths.vectors cimport Vector
from ..states.motion cimport Elements, Oriented
from .search cimport Line, Samples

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

cdef extern Body body_of "KX(separation_body_of)"(Vector r, Vector v, double mu) noexcept nogil
cdef extern Body body_on "KX(separation_body_on)"(Elements x, Placed* room) noexcept nogil
cdef extern void sample "KX(separation_sample)"(void* bodies, Samples* s, int n) noexcept nogil
