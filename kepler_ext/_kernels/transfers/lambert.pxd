from ..maths.vectors cimport Vector
from ..runtime.blocks cimport Column, In, Out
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

cdef extern void ordinary_transfers "KX(lambert_ordinary_transfers)"(
    In r1, In r2, In dt, In mu, In turns, In prograde, In long_period, In pole, Out v1, Out v2,
    Solution* s, Py_ssize_t n) noexcept nogil
cdef extern bint scale_transfer "KX(lambert_scale_transfer)"(
    Vector r1, Vector r2, double dt, double mu, Vector pole, ScaledTransfer* out) noexcept nogil

cdef extern void lambert "KX(lambert_lambert)"(
    In r1, In r2, In dt, In mu, In turns, In prograde, In long_period, In pole, Out v1, Out v2,
    Py_ssize_t n) noexcept nogil
cdef extern void lambert_least_time "KX(lambert_lambert_least_time)"(
    In r1, In r2, In mu, In turns, In prograde, In pole, Out dt, Py_ssize_t n) noexcept nogil
