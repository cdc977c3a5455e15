from ..maths.vectors cimport Vector
from ..runtime.blocks cimport In, Out

# Writes a body's r and v at a time, as six numbers.
ctypedef void (*Path)(void* body, double t, double* state) noexcept nogil

cdef struct Sighting:
    Vector offset
    Vector v
    double delay

cdef extern void look_back "KX(light_time_look_back)"(
    In mu, In observer, In c, Out r, Out v, Out delay, Py_ssize_t n) noexcept nogil
cdef extern Sighting search_back "KX(light_time_search_back)"(
    Path path, void* body, double now, double mu, Vector observer, double c) noexcept nogil
