from ..maths.vectors cimport Vector
from .search cimport Samples

cdef struct Body:
    Vector r
    Vector v
    double mu
    double c3  # twice the energy
    double q
    double period  # infinite on an open orbit

cdef struct Bodies:
    Body[2] body

cdef extern Body body_of "KX(separation_body_of)"(Vector r, Vector v, double mu) noexcept nogil
cdef extern void sample "KX(separation_sample)"(void* bodies, Samples* s, int n) noexcept nogil
