from ..maths.vectors cimport Vector
from ..runtime.blocks cimport In, Out

# The change from one excess velocity to another.
cdef struct Turn:
    double speed_in
    double speed_out
    double gain  # speed_out - speed_in, with its digits
    double slope  # cot(angle / 2); NaN if they are in line
    Vector pole

cdef extern Turn turn_of "KX(patching_turn_of)"(Vector incoming, Vector outgoing) noexcept nogil
cdef extern void flyby "KX(patching_flyby)"(
    In incoming, In outgoing, In mu, Out q, Out burn, Py_ssize_t n) noexcept nogil
cdef extern void sphere_of_influence "KX(patching_sphere_of_influence)"(
    In a, In mu, In mu_primary, Out radius, Py_ssize_t n) noexcept nogil
