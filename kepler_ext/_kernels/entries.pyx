"""Each kernel behind one signature, so that the driver can call any."""

# Written by _kernels/write_faces.py, from here
from .conics cimport arrival
from .conics cimport elliptic
from .conics cimport hyperbolic
from .conics cimport newton
from .conics cimport parabolic
from .conics cimport placement
from .states cimport elements
from .states cimport propagation
from .states cimport transition


cdef void parabolic_anomaly_from_mean(double** p, Py_ssize_t n) noexcept nogil:
    parabolic.anomaly_from_mean(p[0], p[1], n)


cdef void parabolic_mean_from_anomaly(double** p, Py_ssize_t n) noexcept nogil:
    parabolic.mean_from_anomaly(p[0], p[1], n)


cdef void parabolic_true_from_anomaly(double** p, Py_ssize_t n) noexcept nogil:
    parabolic.true_from_anomaly(p[0], p[1], n)


cdef void parabolic_anomaly_from_true(double** p, Py_ssize_t n) noexcept nogil:
    parabolic.anomaly_from_true(p[0], p[1], n)


cdef void parabolic_true_from_mean(double** p, Py_ssize_t n) noexcept nogil:
    parabolic.true_from_mean(p[0], p[1], n)


cdef void parabolic_mean_from_true(double** p, Py_ssize_t n) noexcept nogil:
    parabolic.mean_from_true(p[0], p[1], n)


cdef void parabolic_mean_from_time(double** p, Py_ssize_t n) noexcept nogil:
    parabolic.mean_from_time(p[0], p[1], p[2], p[3], n)


cdef void parabolic_time_from_mean(double** p, Py_ssize_t n) noexcept nogil:
    parabolic.time_from_mean(p[0], p[1], p[2], p[3], n)


cdef void parabolic_radius(double** p, Py_ssize_t n) noexcept nogil:
    parabolic.radius(p[0], p[1], p[2], n)


cdef void hyperbolic_anomaly_from_mean(double** p, Py_ssize_t n) noexcept nogil:
    hyperbolic.anomaly_from_mean(p[0], p[1], p[2], n)


cdef void hyperbolic_mean_from_anomaly(double** p, Py_ssize_t n) noexcept nogil:
    hyperbolic.mean_from_anomaly(p[0], p[1], p[2], n)


cdef void hyperbolic_true_from_anomaly(double** p, Py_ssize_t n) noexcept nogil:
    hyperbolic.true_from_anomaly(p[0], p[1], p[2], n)


cdef void hyperbolic_anomaly_from_true(double** p, Py_ssize_t n) noexcept nogil:
    hyperbolic.anomaly_from_true(p[0], p[1], p[2], n)


cdef void hyperbolic_true_from_mean(double** p, Py_ssize_t n) noexcept nogil:
    hyperbolic.true_from_mean(p[0], p[1], p[2], n)


cdef void hyperbolic_mean_from_true(double** p, Py_ssize_t n) noexcept nogil:
    hyperbolic.mean_from_true(p[0], p[1], p[2], n)


cdef void hyperbolic_mean_from_time(double** p, Py_ssize_t n) noexcept nogil:
    hyperbolic.mean_from_time(p[0], p[1], p[2], p[3], p[4], n)


cdef void hyperbolic_time_from_mean(double** p, Py_ssize_t n) noexcept nogil:
    hyperbolic.time_from_mean(p[0], p[1], p[2], p[3], p[4], n)


cdef void hyperbolic_radius(double** p, Py_ssize_t n) noexcept nogil:
    hyperbolic.radius(p[0], p[1], p[2], p[3], n)


cdef void elliptic_anomaly_from_mean(double** p, Py_ssize_t n) noexcept nogil:
    elliptic.anomaly_from_mean(p[0], p[1], p[2], n)


cdef void elliptic_mean_from_anomaly(double** p, Py_ssize_t n) noexcept nogil:
    elliptic.mean_from_anomaly(p[0], p[1], p[2], n)


cdef void elliptic_true_from_anomaly(double** p, Py_ssize_t n) noexcept nogil:
    elliptic.true_from_anomaly(p[0], p[1], p[2], n)


cdef void elliptic_anomaly_from_true(double** p, Py_ssize_t n) noexcept nogil:
    elliptic.anomaly_from_true(p[0], p[1], p[2], n)


cdef void elliptic_true_from_mean(double** p, Py_ssize_t n) noexcept nogil:
    elliptic.true_from_mean(p[0], p[1], p[2], n)


cdef void elliptic_mean_from_true(double** p, Py_ssize_t n) noexcept nogil:
    elliptic.mean_from_true(p[0], p[1], p[2], n)


cdef void elliptic_mean_from_time(double** p, Py_ssize_t n) noexcept nogil:
    elliptic.mean_from_time(p[0], p[1], p[2], p[3], p[4], n)


cdef void elliptic_time_from_mean(double** p, Py_ssize_t n) noexcept nogil:
    elliptic.time_from_mean(p[0], p[1], p[2], p[3], p[4], n)


cdef void elliptic_radius(double** p, Py_ssize_t n) noexcept nogil:
    elliptic.radius(p[0], p[1], p[2], p[3], n)


cdef void position(double** p, Py_ssize_t n) noexcept nogil:
    placement.position(p[0], p[1], p[2], p[3], p[4], p[5], n)


cdef void radius_from_true(double** p, Py_ssize_t n) noexcept nogil:
    placement.radius_from_true(p[0], p[1], p[2], p[3], n)


cdef void time_from_true(double** p, Py_ssize_t n) noexcept nogil:
    arrival.time_from_true(p[0], p[1], p[2], p[3], p[4], n)


cdef void time_from_radius(double** p, Py_ssize_t n) noexcept nogil:
    arrival.time_from_radius(p[0], p[1], p[2], p[3], p[4], n)


cdef void state_from_elements(double** p, Py_ssize_t n) noexcept nogil:
    elements.state_from_elements(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], n)


cdef void elements_from_state(double** p, Py_ssize_t n) noexcept nogil:
    elements.elements_from_state(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], n)


cdef void propagate(double** p, Py_ssize_t n) noexcept nogil:
    propagation.propagate(p[0], p[1], p[2], p[3], p[4], p[5], n)


cdef void propagate_with_stm(double** p, Py_ssize_t n) noexcept nogil:
    transition.propagate_with_stm(p[0], p[1], p[2], p[3], p[4], p[5], p[6], n)


cdef void _newton_from_guess(double** p, Py_ssize_t n) noexcept nogil:
    newton.newton_from_guess(p[0], p[1], p[2], p[3], p[4], p[5], n)


cdef void _newton_from_start(double** p, Py_ssize_t n) noexcept nogil:
    newton.newton_from_start(p[0], p[1], p[2], p[3], p[4], p[5], p[6], n)


ENTRIES = {
    "parabolic_anomaly_from_mean": <size_t>parabolic_anomaly_from_mean,
    "parabolic_mean_from_anomaly": <size_t>parabolic_mean_from_anomaly,
    "parabolic_true_from_anomaly": <size_t>parabolic_true_from_anomaly,
    "parabolic_anomaly_from_true": <size_t>parabolic_anomaly_from_true,
    "parabolic_true_from_mean": <size_t>parabolic_true_from_mean,
    "parabolic_mean_from_true": <size_t>parabolic_mean_from_true,
    "parabolic_mean_from_time": <size_t>parabolic_mean_from_time,
    "parabolic_time_from_mean": <size_t>parabolic_time_from_mean,
    "parabolic_radius": <size_t>parabolic_radius,
    "hyperbolic_anomaly_from_mean": <size_t>hyperbolic_anomaly_from_mean,
    "hyperbolic_mean_from_anomaly": <size_t>hyperbolic_mean_from_anomaly,
    "hyperbolic_true_from_anomaly": <size_t>hyperbolic_true_from_anomaly,
    "hyperbolic_anomaly_from_true": <size_t>hyperbolic_anomaly_from_true,
    "hyperbolic_true_from_mean": <size_t>hyperbolic_true_from_mean,
    "hyperbolic_mean_from_true": <size_t>hyperbolic_mean_from_true,
    "hyperbolic_mean_from_time": <size_t>hyperbolic_mean_from_time,
    "hyperbolic_time_from_mean": <size_t>hyperbolic_time_from_mean,
    "hyperbolic_radius": <size_t>hyperbolic_radius,
    "elliptic_anomaly_from_mean": <size_t>elliptic_anomaly_from_mean,
    "elliptic_mean_from_anomaly": <size_t>elliptic_mean_from_anomaly,
    "elliptic_true_from_anomaly": <size_t>elliptic_true_from_anomaly,
    "elliptic_anomaly_from_true": <size_t>elliptic_anomaly_from_true,
    "elliptic_true_from_mean": <size_t>elliptic_true_from_mean,
    "elliptic_mean_from_true": <size_t>elliptic_mean_from_true,
    "elliptic_mean_from_time": <size_t>elliptic_mean_from_time,
    "elliptic_time_from_mean": <size_t>elliptic_time_from_mean,
    "elliptic_radius": <size_t>elliptic_radius,
    "position": <size_t>position,
    "radius_from_true": <size_t>radius_from_true,
    "time_from_true": <size_t>time_from_true,
    "time_from_radius": <size_t>time_from_radius,
    "state_from_elements": <size_t>state_from_elements,
    "elements_from_state": <size_t>elements_from_state,
    "propagate": <size_t>propagate,
    "propagate_with_stm": <size_t>propagate_with_stm,
    "_newton_from_guess": <size_t>_newton_from_guess,
    "_newton_from_start": <size_t>_newton_from_start,
}
# to here.
