from ..runtime.blocks cimport Column, In, Out
from .scaling cimport ScaledOrbit

# A point in the orbit's plane, in units of q: x = 1 - back toward periapsis, r = 1 + e back.
cdef struct Plane:
    Column back
    Column y

# An extreme row as an ordinary one, with the powers of two that restore its results.
cdef struct ScaledPoint:
    ScaledOrbit orbit
    double t
    int length
    int speed
    int angle

cdef void place(In t, In q, In e, In mu, Plane* plane, Py_ssize_t n) noexcept nogil
cdef ScaledPoint scale_point(double t, double q, double e, double mu) noexcept nogil

cdef void position(In t, In q, In e, In mu, Out r, Out nu, Py_ssize_t n) noexcept nogil
cdef void radius_from_true(In nu, In q, In e, Out r, Py_ssize_t n) noexcept nogil
