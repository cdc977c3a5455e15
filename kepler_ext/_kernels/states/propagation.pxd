from ..runtime.blocks cimport Column, In, Out
from .periapsis cimport Place

# What a step of any length needs of its start.
cdef struct Anchor:
    Place place
    Column path
    Column time
    Column rate

cdef extern void anchor_of "KX(propagation_anchor_of)"(
    In r, In v, In mu, Anchor* anchor, Py_ssize_t n) noexcept nogil
cdef extern void propagate_from "KX(propagation_propagate_from)"(
    Anchor* anchor, In r, In v, In dt, In mu, Out r_out, Out v_out, Py_ssize_t n) noexcept nogil
cdef extern void propagate_with_anomaly "KX(propagation_propagate_with_anomaly)"(
    In r, In v, In dt, In mu, Out r_out, Out v_out, Out chi, Py_ssize_t n) noexcept nogil
cdef extern void propagate "KX(propagation_propagate)"(
    In r, In v, In dt, In mu, Out r_out, Out v_out, Py_ssize_t n) noexcept nogil
cdef extern void propagate_dust "KX(propagation_propagate_dust)"(
    In r, In v, In dt, In mu, In beta, Out r_out, Out v_out, Py_ssize_t n) noexcept nogil
