from ..runtime.blocks cimport Column, In, Out
from .scaling cimport ScaledOrbit

# What placing a body needs of its orbit.
cdef struct Conic:
    Column gap
    Column motion  # NaN unless the orbit is valid and of ordinary magnitude
    Column inverse_k
    Column breadth  # b / q
    Column speed  # sqrt(mu / a)

# A point in the orbit's plane: x = q - a versine toward periapsis, y = b sine, r = q + a e versine.
cdef struct Plane:
    Column versine
    Column sine
    Column anomaly

# An extreme row as an ordinary one, with the powers of two that restore its results.
cdef struct ScaledPoint:
    ScaledOrbit orbit
    double t
    int length
    int speed
    int angle
    int narrower  # y and vy are smaller by this power of two than x and vx

cdef extern void conic_with_gap "KX(placement_conic_with_gap)"(
    In q, In e, In mu, In gap, Conic* conic, Py_ssize_t n) noexcept nogil
cdef extern void conic_of "KX(placement_conic_of)"(
    In q, In e, In mu, Conic* conic, Py_ssize_t n) noexcept nogil
cdef extern void place "KX(placement_place)"(
    Conic* conic, In t, In e, Plane* plane, bint with_anomaly, Py_ssize_t n) noexcept nogil
cdef extern ScaledPoint scale_point "KX(placement_scale_point)"(
    double t, double q, double e, double mu, double gap) noexcept nogil

cdef extern void position "KX(placement_position)"(
    Conic* conic, In t, In q, In e, In mu, Out r, Out nu, Py_ssize_t n) noexcept nogil
cdef extern void radius_with_gap "KX(placement_radius_with_gap)"(
    In nu, In q, In e, In gap, Out r, Py_ssize_t n) noexcept nogil
cdef extern void radius_from_true "KX(placement_radius_from_true)"(
    In nu, In q, In e, Out r, Py_ssize_t n) noexcept nogil
