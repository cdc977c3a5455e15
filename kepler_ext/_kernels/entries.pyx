"""Each kernel behind one signature, so that the driver can call any."""

from .runtime.blocks cimport Column

# Written by _kernels/write_faces.py, from here
from .conics cimport arrival
from .conics cimport elliptic
from .conics cimport hyperbolic
from .conics cimport mean
from .conics cimport newton
from .conics cimport parabolic
from .conics cimport placement
from .orbits cimport building
from .orbits cimport crossings
from .orbits cimport equinoctial
from .orbits cimport quantities
from .states cimport elements
from .states cimport jacobian
from .states cimport motion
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
    cdef placement.Conic table
    placement.conic_of(p[1], p[2], p[3], &table, n)
    placement.position(&table, p[0], p[1], p[2], p[3], p[4], p[5], n)


cdef void position_per_orbit(double** p, Py_ssize_t n) noexcept nogil:
    placement.conic_of(p[1], p[2], p[3], <placement.Conic*>p[6], n)


cdef void position_per_time(double** p, Py_ssize_t n) noexcept nogil:
    placement.position(<placement.Conic*>p[6], p[0], p[1], p[2], p[3], p[4], p[5], n)


cdef void radius_from_true(double** p, Py_ssize_t n) noexcept nogil:
    placement.radius_from_true(p[0], p[1], p[2], p[3], n)


cdef void time_from_true(double** p, Py_ssize_t n) noexcept nogil:
    arrival.time_from_true(p[0], p[1], p[2], p[3], p[4], n)


cdef void time_from_radius(double** p, Py_ssize_t n) noexcept nogil:
    arrival.time_from_radius(p[0], p[1], p[2], p[3], p[4], n)


cdef void state_from_elements(double** p, Py_ssize_t n) noexcept nogil:
    cdef motion.Oriented table
    motion.oriented_of(p[1], p[2], p[3], p[4], p[5], p[6], &table, n)
    motion.state_from_elements(&table, p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], n)


cdef void state_from_elements_per_orbit(double** p, Py_ssize_t n) noexcept nogil:
    motion.oriented_of(p[1], p[2], p[3], p[4], p[5], p[6], <motion.Oriented*>p[9], n)


cdef void state_from_elements_per_time(double** p, Py_ssize_t n) noexcept nogil:
    motion.state_from_elements(<motion.Oriented*>p[9], p[0], p[1], p[2], p[3], p[4], p[5], p[6],
                               p[7], p[8], n)


cdef void elements_from_state(double** p, Py_ssize_t n) noexcept nogil:
    elements.elements_from_state(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], n)


cdef void propagate(double** p, Py_ssize_t n) noexcept nogil:
    propagation.propagate(p[0], p[1], p[2], p[3], p[4], p[5], n)


cdef void propagate_per_orbit(double** p, Py_ssize_t n) noexcept nogil:
    propagation.anchor_of(p[0], p[1], p[3], <propagation.Anchor*>p[6], n)


cdef void propagate_per_time(double** p, Py_ssize_t n) noexcept nogil:
    propagation.propagate_from(<propagation.Anchor*>p[6], p[0], p[1], p[2], p[3], p[4], p[5], n)


cdef void propagate_with_stm(double** p, Py_ssize_t n) noexcept nogil:
    transition.propagate_with_stm(p[0], p[1], p[2], p[3], p[4], p[5], p[6], n)


cdef void mean_from_time(double** p, Py_ssize_t n) noexcept nogil:
    mean.mean_from_time(p[0], p[1], p[2], p[3], p[4], n)


cdef void time_from_mean(double** p, Py_ssize_t n) noexcept nogil:
    mean.time_from_mean(p[0], p[1], p[2], p[3], p[4], n)


cdef void state_in_plane(double** p, Py_ssize_t n) noexcept nogil:
    cdef motion.Moving table
    motion.moving_of(p[1], p[2], p[3], &table, n)
    motion.state_in_plane(&table, p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], n)


cdef void state_in_plane_per_orbit(double** p, Py_ssize_t n) noexcept nogil:
    motion.moving_of(p[1], p[2], p[3], <motion.Moving*>p[8], n)


cdef void state_in_plane_per_time(double** p, Py_ssize_t n) noexcept nogil:
    motion.state_in_plane(<motion.Moving*>p[8], p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], n)


cdef void state_with_jacobian(double** p, Py_ssize_t n) noexcept nogil:
    jacobian.state_with_jacobian(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], n)


cdef void propagate_dust(double** p, Py_ssize_t n) noexcept nogil:
    propagation.propagate_dust(p[0], p[1], p[2], p[3], p[4], p[5], p[6], n)


cdef void _newton_from_guess(double** p, Py_ssize_t n) noexcept nogil:
    newton.newton_from_guess(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], n)


cdef void _newton_from_start(double** p, Py_ssize_t n) noexcept nogil:
    newton.newton_from_start(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], n)


cdef void _from_elements(double** p, Py_ssize_t n) noexcept nogil:
    building.from_elements(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p + 10, n)


cdef void _from_state(double** p, Py_ssize_t n) noexcept nogil:
    building.from_state(p[0], p[1], p[2], p[3], p + 4, n)


cdef void _from_equinoctial(double** p, Py_ssize_t n) noexcept nogil:
    equinoctial.from_equinoctial(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p + 8, n)


cdef void _equinoctial(double** p, Py_ssize_t n) noexcept nogil:
    equinoctial.equinoctial(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p[10],
                            p[11], n)


cdef void _motion(double** p, Py_ssize_t n) noexcept nogil:
    quantities.motion(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], n)


cdef void _mean_with_gap(double** p, Py_ssize_t n) noexcept nogil:
    mean.mean_with_gap(p[0], p[1], p[2], p[3], p[4], p[5], n)


cdef void _radius_with_gap(double** p, Py_ssize_t n) noexcept nogil:
    placement.radius_with_gap(p[0], p[1], p[2], p[3], p[4], n)


cdef void _state_in_plane(double** p, Py_ssize_t n) noexcept nogil:
    cdef motion.Moving table
    motion.moving_with_gap(p[1], p[2], p[3], p[4], &table, n)
    motion.state_in_plane(&table, p[0], p[1], p[2], p[3], p[5], p[6], p[7], p[8], n)


cdef void _state_in_plane_per_orbit(double** p, Py_ssize_t n) noexcept nogil:
    motion.moving_with_gap(p[1], p[2], p[3], p[4], <motion.Moving*>p[9], n)


cdef void _state_in_plane_per_time(double** p, Py_ssize_t n) noexcept nogil:
    motion.state_in_plane(<motion.Moving*>p[9], p[0], p[1], p[2], p[3], p[5], p[6], p[7], p[8], n)


cdef void _quantity(double** p, Py_ssize_t n) noexcept nogil:
    quantities.quantity(p[0], p[1], p[2], p[3], p[4], p[5], p[6], n)


cdef void _b_plane(double** p, Py_ssize_t n) noexcept nogil:
    quantities.b_plane(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], n)


cdef void _since(double** p, Py_ssize_t n) noexcept nogil:
    crossings.since(p[0], p[1], p[2], p[3], n)


cdef void _crossing(double** p, Py_ssize_t n) noexcept nogil:
    crossings.crossing(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p[10], p[11],
                       p[12], n)


cdef void _position(double** p, Py_ssize_t n) noexcept nogil:
    cdef placement.Conic table
    placement.conic_with_gap(p[1], p[2], p[3], p[4], &table, n)
    placement.position(&table, p[0], p[1], p[2], p[3], p[5], p[6], n)


cdef void _position_per_orbit(double** p, Py_ssize_t n) noexcept nogil:
    placement.conic_with_gap(p[1], p[2], p[3], p[4], <placement.Conic*>p[7], n)


cdef void _position_per_time(double** p, Py_ssize_t n) noexcept nogil:
    placement.position(<placement.Conic*>p[7], p[0], p[1], p[2], p[3], p[5], p[6], n)


cdef void _state_from_elements(double** p, Py_ssize_t n) noexcept nogil:
    cdef motion.Oriented table
    motion.oriented_with_gap(p[1], p[2], p[3], p[4], p[5], p[6], p[7], &table, n)
    motion.state_from_elements(&table, p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[8], p[9], n)


cdef void _state_from_elements_per_orbit(double** p, Py_ssize_t n) noexcept nogil:
    motion.oriented_with_gap(p[1], p[2], p[3], p[4], p[5], p[6], p[7], <motion.Oriented*>p[10], n)


cdef void _state_from_elements_per_time(double** p, Py_ssize_t n) noexcept nogil:
    motion.state_from_elements(<motion.Oriented*>p[10], p[0], p[1], p[2], p[3], p[4], p[5], p[6],
                               p[8], p[9], n)


ENTRIES = {
    "parabolic_anomaly_from_mean": (<size_t>parabolic_anomaly_from_mean,),
    "parabolic_mean_from_anomaly": (<size_t>parabolic_mean_from_anomaly,),
    "parabolic_true_from_anomaly": (<size_t>parabolic_true_from_anomaly,),
    "parabolic_anomaly_from_true": (<size_t>parabolic_anomaly_from_true,),
    "parabolic_true_from_mean": (<size_t>parabolic_true_from_mean,),
    "parabolic_mean_from_true": (<size_t>parabolic_mean_from_true,),
    "parabolic_mean_from_time": (<size_t>parabolic_mean_from_time,),
    "parabolic_time_from_mean": (<size_t>parabolic_time_from_mean,),
    "parabolic_radius": (<size_t>parabolic_radius,),
    "hyperbolic_anomaly_from_mean": (<size_t>hyperbolic_anomaly_from_mean,),
    "hyperbolic_mean_from_anomaly": (<size_t>hyperbolic_mean_from_anomaly,),
    "hyperbolic_true_from_anomaly": (<size_t>hyperbolic_true_from_anomaly,),
    "hyperbolic_anomaly_from_true": (<size_t>hyperbolic_anomaly_from_true,),
    "hyperbolic_true_from_mean": (<size_t>hyperbolic_true_from_mean,),
    "hyperbolic_mean_from_true": (<size_t>hyperbolic_mean_from_true,),
    "hyperbolic_mean_from_time": (<size_t>hyperbolic_mean_from_time,),
    "hyperbolic_time_from_mean": (<size_t>hyperbolic_time_from_mean,),
    "hyperbolic_radius": (<size_t>hyperbolic_radius,),
    "elliptic_anomaly_from_mean": (<size_t>elliptic_anomaly_from_mean,),
    "elliptic_mean_from_anomaly": (<size_t>elliptic_mean_from_anomaly,),
    "elliptic_true_from_anomaly": (<size_t>elliptic_true_from_anomaly,),
    "elliptic_anomaly_from_true": (<size_t>elliptic_anomaly_from_true,),
    "elliptic_true_from_mean": (<size_t>elliptic_true_from_mean,),
    "elliptic_mean_from_true": (<size_t>elliptic_mean_from_true,),
    "elliptic_mean_from_time": (<size_t>elliptic_mean_from_time,),
    "elliptic_time_from_mean": (<size_t>elliptic_time_from_mean,),
    "elliptic_radius": (<size_t>elliptic_radius,),
    "position": (<size_t>position, <size_t>position_per_orbit, <size_t>position_per_time,
                 sizeof(placement.Conic) // sizeof(Column)),
    "radius_from_true": (<size_t>radius_from_true,),
    "time_from_true": (<size_t>time_from_true,),
    "time_from_radius": (<size_t>time_from_radius,),
    "state_from_elements": (<size_t>state_from_elements, <size_t>state_from_elements_per_orbit,
                            <size_t>state_from_elements_per_time,
                            sizeof(motion.Oriented) // sizeof(Column)),
    "elements_from_state": (<size_t>elements_from_state,),
    "propagate": (<size_t>propagate, <size_t>propagate_per_orbit, <size_t>propagate_per_time,
                  sizeof(propagation.Anchor) // sizeof(Column)),
    "propagate_with_stm": (<size_t>propagate_with_stm,),
    "mean_from_time": (<size_t>mean_from_time,),
    "time_from_mean": (<size_t>time_from_mean,),
    "state_in_plane": (<size_t>state_in_plane, <size_t>state_in_plane_per_orbit,
                       <size_t>state_in_plane_per_time, sizeof(motion.Moving) // sizeof(Column)),
    "state_with_jacobian": (<size_t>state_with_jacobian,),
    "propagate_dust": (<size_t>propagate_dust,),
    "_newton_from_guess": (<size_t>_newton_from_guess,),
    "_newton_from_start": (<size_t>_newton_from_start,),
    "_from_elements": (<size_t>_from_elements,),
    "_from_state": (<size_t>_from_state,),
    "_from_equinoctial": (<size_t>_from_equinoctial,),
    "_equinoctial": (<size_t>_equinoctial,),
    "_motion": (<size_t>_motion,),
    "_mean_with_gap": (<size_t>_mean_with_gap,),
    "_radius_with_gap": (<size_t>_radius_with_gap,),
    "_state_in_plane": (<size_t>_state_in_plane, <size_t>_state_in_plane_per_orbit,
                        <size_t>_state_in_plane_per_time, sizeof(motion.Moving) // sizeof(Column)),
    "_quantity": (<size_t>_quantity,),
    "_b_plane": (<size_t>_b_plane,),
    "_since": (<size_t>_since,),
    "_crossing": (<size_t>_crossing,),
    "_position": (<size_t>_position, <size_t>_position_per_orbit, <size_t>_position_per_time,
                  sizeof(placement.Conic) // sizeof(Column)),
    "_state_from_elements": (<size_t>_state_from_elements, <size_t>_state_from_elements_per_orbit,
                             <size_t>_state_from_elements_per_time,
                             sizeof(motion.Oriented) // sizeof(Column)),
}
# to here.
