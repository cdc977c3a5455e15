from ..maths.vectors cimport Vector

# Writes a body's r and v at a time, as six numbers.
ctypedef void (*Path)(void* body, double t, double* state) noexcept nogil

cdef struct Sighting:
    Vector offset
    Vector v
    double delay

include "kepler_ext/_kernels/encounters/light_time.pxi"  # prototypes, written by the build
