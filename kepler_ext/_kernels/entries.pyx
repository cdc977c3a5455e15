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
from .encounters cimport patching
from .encounters cimport two_bodies
from .encounters cimport two_orbits
from .orbits cimport building
from .orbits cimport crossings
from .orbits cimport equinoctial
from .orbits cimport flyby
from .orbits cimport periods
from .orbits cimport quantities
from .states cimport elements
from .states cimport jacobian
from .states cimport motion
from .states cimport propagation
from .states cimport transition
from .transfers cimport lambert
from .transfers cimport sensitivity


cdef extern void run_parabolic_anomaly_from_mean "KX(run_parabolic_anomaly_from_mean)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    parabolic.anomaly_from_mean(p[0], p[1], n)


cdef extern void run_parabolic_mean_from_anomaly "KX(run_parabolic_mean_from_anomaly)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    parabolic.mean_from_anomaly(p[0], p[1], n)


cdef extern void run_parabolic_true_from_anomaly "KX(run_parabolic_true_from_anomaly)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    parabolic.true_from_anomaly(p[0], p[1], n)


cdef extern void run_parabolic_anomaly_from_true "KX(run_parabolic_anomaly_from_true)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    parabolic.anomaly_from_true(p[0], p[1], n)


cdef extern void run_parabolic_true_from_mean "KX(run_parabolic_true_from_mean)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    parabolic.true_from_mean(p[0], p[1], n)


cdef extern void run_parabolic_mean_from_true "KX(run_parabolic_mean_from_true)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    parabolic.mean_from_true(p[0], p[1], n)


cdef extern void run_parabolic_mean_from_time "KX(run_parabolic_mean_from_time)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    parabolic.mean_from_time(p[0], p[1], p[2], p[3], n)


cdef extern void run_parabolic_time_from_mean "KX(run_parabolic_time_from_mean)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    parabolic.time_from_mean(p[0], p[1], p[2], p[3], n)


cdef extern void run_parabolic_radius "KX(run_parabolic_radius)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    parabolic.radius(p[0], p[1], p[2], n)


cdef extern void run_hyperbolic_anomaly_from_mean "KX(run_hyperbolic_anomaly_from_mean)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    hyperbolic.anomaly_from_mean(p[0], p[1], p[2], n)


cdef extern void run_hyperbolic_mean_from_anomaly "KX(run_hyperbolic_mean_from_anomaly)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    hyperbolic.mean_from_anomaly(p[0], p[1], p[2], n)


cdef extern void run_hyperbolic_true_from_anomaly "KX(run_hyperbolic_true_from_anomaly)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    hyperbolic.true_from_anomaly(p[0], p[1], p[2], n)


cdef extern void run_hyperbolic_anomaly_from_true "KX(run_hyperbolic_anomaly_from_true)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    hyperbolic.anomaly_from_true(p[0], p[1], p[2], n)


cdef extern void run_hyperbolic_true_from_mean "KX(run_hyperbolic_true_from_mean)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    hyperbolic.true_from_mean(p[0], p[1], p[2], n)


cdef extern void run_hyperbolic_mean_from_true "KX(run_hyperbolic_mean_from_true)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    hyperbolic.mean_from_true(p[0], p[1], p[2], n)


cdef extern void run_hyperbolic_mean_from_time "KX(run_hyperbolic_mean_from_time)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    hyperbolic.mean_from_time(p[0], p[1], p[2], p[3], p[4], n)


cdef extern void run_hyperbolic_time_from_mean "KX(run_hyperbolic_time_from_mean)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    hyperbolic.time_from_mean(p[0], p[1], p[2], p[3], p[4], n)


cdef extern void run_hyperbolic_radius "KX(run_hyperbolic_radius)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    hyperbolic.radius(p[0], p[1], p[2], p[3], n)


cdef extern void run_elliptic_anomaly_from_mean "KX(run_elliptic_anomaly_from_mean)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    elliptic.anomaly_from_mean(p[0], p[1], p[2], n)


cdef extern void run_elliptic_mean_from_anomaly "KX(run_elliptic_mean_from_anomaly)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    elliptic.mean_from_anomaly(p[0], p[1], p[2], n)


cdef extern void run_elliptic_true_from_anomaly "KX(run_elliptic_true_from_anomaly)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    elliptic.true_from_anomaly(p[0], p[1], p[2], n)


cdef extern void run_elliptic_anomaly_from_true "KX(run_elliptic_anomaly_from_true)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    elliptic.anomaly_from_true(p[0], p[1], p[2], n)


cdef extern void run_elliptic_true_from_mean "KX(run_elliptic_true_from_mean)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    elliptic.true_from_mean(p[0], p[1], p[2], n)


cdef extern void run_elliptic_mean_from_true "KX(run_elliptic_mean_from_true)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    elliptic.mean_from_true(p[0], p[1], p[2], n)


cdef extern void run_elliptic_mean_from_time "KX(run_elliptic_mean_from_time)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    elliptic.mean_from_time(p[0], p[1], p[2], p[3], p[4], n)


cdef extern void run_elliptic_time_from_mean "KX(run_elliptic_time_from_mean)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    elliptic.time_from_mean(p[0], p[1], p[2], p[3], p[4], n)


cdef extern void run_elliptic_radius "KX(run_elliptic_radius)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    elliptic.radius(p[0], p[1], p[2], p[3], n)


cdef extern void run_position_per_orbit "KX(run_position_per_orbit)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    placement.conic_of(p[1], p[2], p[3], <placement.Conic*>p[6], n)


cdef extern void run_position_per_time "KX(run_position_per_time)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    placement.position(<placement.Conic*>p[6], p[0], p[1], p[2], p[3], p[4], p[5], n)


cdef extern int run_position_columns "KX(run_position_columns)"() noexcept nogil:
    return sizeof(placement.Conic) // sizeof(Column)


cdef extern void run_position "KX(run_position)"(double** p, Py_ssize_t n) noexcept nogil:
    cdef placement.Conic table
    placement.conic_of(p[1], p[2], p[3], &table, n)
    placement.position(&table, p[0], p[1], p[2], p[3], p[4], p[5], n)


cdef extern void run_radius_from_true "KX(run_radius_from_true)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    placement.radius_from_true(p[0], p[1], p[2], p[3], n)


cdef extern void run_time_from_true "KX(run_time_from_true)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    arrival.time_from_true(p[0], p[1], p[2], p[3], p[4], n)


cdef extern void run_time_from_radius "KX(run_time_from_radius)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    arrival.time_from_radius(p[0], p[1], p[2], p[3], p[4], n)


cdef extern void run_state_from_elements_per_orbit "KX(run_state_from_elements_per_orbit)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    motion.oriented_of(p[1], p[2], p[3], p[4], p[5], p[6], <motion.Oriented*>p[9], n)


cdef extern void run_state_from_elements_per_time "KX(run_state_from_elements_per_time)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    motion.state_from_elements(<motion.Oriented*>p[9], p[0], p[1], p[2], p[3], p[4], p[5], p[6],
                               p[7], p[8], n)


cdef extern int run_state_from_elements_columns \
        "KX(run_state_from_elements_columns)"() noexcept nogil:
    return sizeof(motion.Oriented) // sizeof(Column)


cdef extern void run_state_from_elements "KX(run_state_from_elements)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    cdef motion.Oriented table
    motion.oriented_of(p[1], p[2], p[3], p[4], p[5], p[6], &table, n)
    motion.state_from_elements(&table, p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], n)


cdef extern void run_elements_from_state "KX(run_elements_from_state)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    elements.elements_from_state(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], n)


cdef extern void run_propagate "KX(run_propagate)"(double** p, Py_ssize_t n) noexcept nogil:
    propagation.propagate(p[0], p[1], p[2], p[3], p[4], p[5], n)


cdef extern void run_propagate_with_stm "KX(run_propagate_with_stm)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    transition.propagate_with_stm(p[0], p[1], p[2], p[3], p[4], p[5], p[6], n)


cdef extern void run_mean_from_time "KX(run_mean_from_time)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    mean.mean_from_time(p[0], p[1], p[2], p[3], p[4], n)


cdef extern void run_time_from_mean "KX(run_time_from_mean)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    mean.time_from_mean(p[0], p[1], p[2], p[3], p[4], n)


cdef extern void run_state_in_plane_per_orbit "KX(run_state_in_plane_per_orbit)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    motion.moving_of(p[1], p[2], p[3], <motion.Moving*>p[8], n)


cdef extern void run_state_in_plane_per_time "KX(run_state_in_plane_per_time)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    motion.state_in_plane(<motion.Moving*>p[8], p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], n)


cdef extern int run_state_in_plane_columns "KX(run_state_in_plane_columns)"() noexcept nogil:
    return sizeof(motion.Moving) // sizeof(Column)


cdef extern void run_state_in_plane "KX(run_state_in_plane)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    cdef motion.Moving table
    motion.moving_of(p[1], p[2], p[3], &table, n)
    motion.state_in_plane(&table, p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], n)


cdef extern void run_state_with_jacobian "KX(run_state_with_jacobian)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    jacobian.state_with_jacobian(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], n)


cdef extern void run_propagate_dust "KX(run_propagate_dust)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    propagation.propagate_dust(p[0], p[1], p[2], p[3], p[4], p[5], p[6], n)


cdef extern void run_lambert "KX(run_lambert)"(double** p, Py_ssize_t n) noexcept nogil:
    lambert.lambert(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], n)


cdef extern void run_lambert_least_time "KX(run_lambert_least_time)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    lambert.lambert_least_time(p[0], p[1], p[2], p[3], p[4], p[5], p[6], n)


cdef extern void run_flyby "KX(run_flyby)"(double** p, Py_ssize_t n) noexcept nogil:
    patching.flyby(p[0], p[1], p[2], p[3], p[4], n)


cdef extern void run_sphere_of_influence "KX(run_sphere_of_influence)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    patching.sphere_of_influence(p[0], p[1], p[2], p[3], n)


cdef extern void run_moid "KX(run_moid)"(double** p, Py_ssize_t n) noexcept nogil:
    two_orbits.moid(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p[10], p[11], p[12],
                    n)


cdef extern void run_closest_approach "KX(run_closest_approach)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    two_bodies.closest_approach(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], n)


cdef extern void run_time_to_distance "KX(run_time_to_distance)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    two_bodies.time_to_distance(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], n)


cdef extern void run_lambert_with_jacobian "KX(run_lambert_with_jacobian)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    sensitivity.lambert_with_jacobian(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9],
                                      p[10], p[11], p[12], n)


cdef extern void run__newton_from_guess "KX(run__newton_from_guess)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    newton.newton_from_guess(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], n)


cdef extern void run__newton_from_start "KX(run__newton_from_start)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    newton.newton_from_start(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], n)


cdef extern void run__plane_with_slopes_per_orbit "KX(run__plane_with_slopes_per_orbit)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    motion.moving_of(p[1], p[2], p[3], <motion.Moving*>p[14], n)


cdef extern void run__plane_with_slopes_per_time "KX(run__plane_with_slopes_per_time)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    jacobian.plane_with_slopes(<motion.Moving*>p[14], p[0], p[1], p[2], p[3], p[4], p[5], p[6],
                               p[7], p[8], p[9], p[10], p[11], p[12], p[13], n)


cdef extern int run__plane_with_slopes_columns \
        "KX(run__plane_with_slopes_columns)"() noexcept nogil:
    return sizeof(motion.Moving) // sizeof(Column)


cdef extern void run__plane_with_slopes "KX(run__plane_with_slopes)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    cdef motion.Moving table
    motion.moving_of(p[1], p[2], p[3], &table, n)
    jacobian.plane_with_slopes(&table, p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9],
                               p[10], p[11], p[12], p[13], n)


cdef extern void run__propagate_by_mu "KX(run__propagate_by_mu)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    transition.propagate_by_mu(p[0], p[1], p[2], p[3], p[4], p[5], p[6], n)


cdef extern void run__lambert_by_mu "KX(run__lambert_by_mu)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    sensitivity.lambert_by_mu(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p[10],
                              p[11], p[12], n)


cdef extern void run__from_elements "KX(run__from_elements)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    building.from_elements(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p + 10, n)


cdef extern void run__from_state "KX(run__from_state)"(double** p, Py_ssize_t n) noexcept nogil:
    building.from_state(p[0], p[1], p[2], p[3], p + 4, n)


cdef extern void run__from_equinoctial "KX(run__from_equinoctial)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    equinoctial.from_equinoctial(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p + 8, n)


cdef extern void run__equinoctial "KX(run__equinoctial)"(double** p, Py_ssize_t n) noexcept nogil:
    equinoctial.equinoctial(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p[10],
                            p[11], n)


cdef extern void run__motion "KX(run__motion)"(double** p, Py_ssize_t n) noexcept nogil:
    quantities.motion(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], n)


cdef extern void run__mean_with_turns "KX(run__mean_with_turns)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    periods.mean_with_turns(p[0], p[1], p[2], p[3], p[4], p[5], p[6], n)


cdef extern void run__radius_with_gap "KX(run__radius_with_gap)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    placement.radius_with_gap(p[0], p[1], p[2], p[3], p[4], n)


cdef extern void run__state_in_plane_per_orbit "KX(run__state_in_plane_per_orbit)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    motion.moving_with_gap(p[1], p[2], p[3], p[4], <motion.Moving*>p[9], n)


cdef extern void run__state_in_plane_per_time "KX(run__state_in_plane_per_time)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    motion.state_in_plane(<motion.Moving*>p[9], p[0], p[1], p[2], p[3], p[5], p[6], p[7], p[8], n)


cdef extern int run__state_in_plane_columns "KX(run__state_in_plane_columns)"() noexcept nogil:
    return sizeof(motion.Moving) // sizeof(Column)


cdef extern void run__state_in_plane "KX(run__state_in_plane)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    cdef motion.Moving table
    motion.moving_with_gap(p[1], p[2], p[3], p[4], &table, n)
    motion.state_in_plane(&table, p[0], p[1], p[2], p[3], p[5], p[6], p[7], p[8], n)


cdef extern void run__from_flyby "KX(run__from_flyby)"(double** p, Py_ssize_t n) noexcept nogil:
    flyby.from_flyby(p[0], p[1], p[2], p[3], p[4], p[5], p + 6, n)


cdef extern void run__from_both_asymptotes "KX(run__from_both_asymptotes)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    flyby.from_both_asymptotes(p[0], p[1], p[2], p[3], p + 4, n)


cdef extern void run__from_inclination "KX(run__from_inclination)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    flyby.from_inclination(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p + 8, n)


cdef extern void run__moid_with_gaps "KX(run__moid_with_gaps)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    two_orbits.moid_with_gaps(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p[10],
                              p[11], p[12], p[13], p[14], n)


cdef extern void run__approach_of_orbits "KX(run__approach_of_orbits)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    two_bodies.approach_of_orbits(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p[10],
                                  p[11], p[12], p[13], p[14], p[15], p[16], p[17], p[18], p[19],
                                  p[20], p[21], n)


cdef extern void run__excess_velocity "KX(run__excess_velocity)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    flyby.excess_velocity(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], n)


cdef extern void run__quantity "KX(run__quantity)"(double** p, Py_ssize_t n) noexcept nogil:
    quantities.quantity(p[0], p[1], p[2], p[3], p[4], p[5], p[6], n)


cdef extern void run__b_plane "KX(run__b_plane)"(double** p, Py_ssize_t n) noexcept nogil:
    quantities.b_plane(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], n)


cdef extern void run__since "KX(run__since)"(double** p, Py_ssize_t n) noexcept nogil:
    crossings.since(p[0], p[1], p[2], p[3], n)


cdef extern void run__crossing "KX(run__crossing)"(double** p, Py_ssize_t n) noexcept nogil:
    crossings.crossing(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p[10], p[11],
                       p[12], p[13], n)


cdef extern void run__position_per_orbit "KX(run__position_per_orbit)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    placement.conic_with_gap(p[1], p[2], p[3], p[4], <placement.Conic*>p[7], n)


cdef extern void run__position_per_time "KX(run__position_per_time)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    placement.position(<placement.Conic*>p[7], p[0], p[1], p[2], p[3], p[5], p[6], n)


cdef extern int run__position_columns "KX(run__position_columns)"() noexcept nogil:
    return sizeof(placement.Conic) // sizeof(Column)


cdef extern void run__position "KX(run__position)"(double** p, Py_ssize_t n) noexcept nogil:
    cdef placement.Conic table
    placement.conic_with_gap(p[1], p[2], p[3], p[4], &table, n)
    placement.position(&table, p[0], p[1], p[2], p[3], p[5], p[6], n)


cdef extern void run__state_from_elements_per_orbit "KX(run__state_from_elements_per_orbit)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    motion.oriented_with_gap(p[1], p[2], p[3], p[4], p[5], p[6], p[7], <motion.Oriented*>p[10], n)


cdef extern void run__state_from_elements_per_time "KX(run__state_from_elements_per_time)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    motion.state_from_elements(<motion.Oriented*>p[10], p[0], p[1], p[2], p[3], p[4], p[5], p[6],
                               p[8], p[9], n)


cdef extern int run__state_from_elements_columns \
        "KX(run__state_from_elements_columns)"() noexcept nogil:
    return sizeof(motion.Oriented) // sizeof(Column)


cdef extern void run__state_from_elements "KX(run__state_from_elements)"(
    double** p, Py_ssize_t n
) noexcept nogil:
    cdef motion.Oriented table
    motion.oriented_with_gap(p[1], p[2], p[3], p[4], p[5], p[6], p[7], &table, n)
    motion.state_from_elements(&table, p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[8], p[9], n)
# to here.
