/* The table of one SIMD level. It is all constant data, so it needs no set-up. */
#include "level.h"
#include "names.h"

#define ENTRY(name) void KX(name)(double **, ptrdiff_t);
#define STAGES(name) ENTRY(name##_per_orbit) ENTRY(name##_per_time) int KX(name##_columns)(void);
#define STAGED(name, clock) KX(name##_per_orbit), KX(name##_per_time), KX(name##_columns), clock

/* Written by _kernels/write_faces.py, from here */
ENTRY(run_parabolic_anomaly_from_mean)
ENTRY(run_parabolic_mean_from_anomaly)
ENTRY(run_parabolic_true_from_anomaly)
ENTRY(run_parabolic_anomaly_from_true)
ENTRY(run_parabolic_true_from_mean)
ENTRY(run_parabolic_mean_from_true)
ENTRY(run_parabolic_mean_from_time)
ENTRY(run_parabolic_time_from_mean)
ENTRY(run_parabolic_radius)
ENTRY(run_hyperbolic_anomaly_from_mean)
ENTRY(run_hyperbolic_mean_from_anomaly)
ENTRY(run_hyperbolic_true_from_anomaly)
ENTRY(run_hyperbolic_anomaly_from_true)
ENTRY(run_hyperbolic_true_from_mean)
ENTRY(run_hyperbolic_mean_from_true)
ENTRY(run_hyperbolic_mean_from_time)
ENTRY(run_hyperbolic_time_from_mean)
ENTRY(run_hyperbolic_radius)
ENTRY(run_elliptic_anomaly_from_mean)
ENTRY(run_elliptic_mean_from_anomaly)
ENTRY(run_elliptic_true_from_anomaly)
ENTRY(run_elliptic_anomaly_from_true)
ENTRY(run_elliptic_true_from_mean)
ENTRY(run_elliptic_mean_from_true)
ENTRY(run_elliptic_mean_from_time)
ENTRY(run_elliptic_time_from_mean)
ENTRY(run_elliptic_radius)
ENTRY(run_position) STAGES(run_position)
ENTRY(run_radius_from_true)
ENTRY(run_time_from_true)
ENTRY(run_time_from_radius)
ENTRY(run_state_from_elements) STAGES(run_state_from_elements)
ENTRY(run_elements_from_state)
ENTRY(run_propagate)
ENTRY(run_propagate_with_stm)
ENTRY(run_mean_from_time)
ENTRY(run_time_from_mean)
ENTRY(run_state_in_plane) STAGES(run_state_in_plane)
ENTRY(run_state_with_jacobian)
ENTRY(run_propagate_dust)
ENTRY(run_lambert)
ENTRY(run_lambert_least_time)
ENTRY(run_flyby)
ENTRY(run_sphere_of_influence)
ENTRY(run_moid)
ENTRY(run_closest_approach)
ENTRY(run_time_to_distance)
ENTRY(run_lambert_with_jacobian)
ENTRY(run__newton_from_guess)
ENTRY(run__newton_from_start)
ENTRY(run__plane_with_slopes) STAGES(run__plane_with_slopes)
ENTRY(run__propagate_by_mu)
ENTRY(run__lambert_by_mu)
ENTRY(run__from_elements)
ENTRY(run__from_state)
ENTRY(run__from_equinoctial)
ENTRY(run__equinoctial)
ENTRY(run__motion)
ENTRY(run__mean_with_turns)
ENTRY(run__radius_with_gap)
ENTRY(run__state_in_plane) STAGES(run__state_in_plane)
ENTRY(run__from_flyby)
ENTRY(run__from_both_asymptotes)
ENTRY(run__from_inclination)
ENTRY(run__moid_with_gaps)
ENTRY(run__approach_of_orbits)
ENTRY(run__excess_velocity)
ENTRY(run__quantity)
ENTRY(run__b_plane)
ENTRY(run__since)
ENTRY(run__crossing)
ENTRY(run__position) STAGES(run__position)
ENTRY(run__state_from_elements) STAGES(run__state_from_elements)

static const kx_kernel kernels[] = {
    {KX(run_parabolic_anomaly_from_mean), 1, 2, {0, 0}, {0, 1, 2}, 0},
    {KX(run_parabolic_mean_from_anomaly), 1, 2, {0, 0}, {0, 1, 2}, 0},
    {KX(run_parabolic_true_from_anomaly), 1, 2, {0, 0}, {0, 1, 2}, 0},
    {KX(run_parabolic_anomaly_from_true), 1, 2, {0, 0}, {0, 1, 2}, 0},
    {KX(run_parabolic_true_from_mean), 1, 2, {0, 0}, {0, 1, 2}, 0},
    {KX(run_parabolic_mean_from_true), 1, 2, {0, 0}, {0, 1, 2}, 0},
    {KX(run_parabolic_mean_from_time), 3, 4, {0, 0, 0, 0}, {0, 1, 2, 3, 4}, 0},
    {KX(run_parabolic_time_from_mean), 3, 4, {0, 0, 0, 0}, {0, 1, 2, 3, 4}, 0},
    {KX(run_parabolic_radius), 2, 3, {0, 0, 0}, {0, 1, 2, 3}, 0},
    {KX(run_hyperbolic_anomaly_from_mean), 2, 3, {0, 0, 0}, {0, 1, 2, 3}, 0},
    {KX(run_hyperbolic_mean_from_anomaly), 2, 3, {0, 0, 0}, {0, 1, 2, 3}, 0},
    {KX(run_hyperbolic_true_from_anomaly), 2, 3, {0, 0, 0}, {0, 1, 2, 3}, 0},
    {KX(run_hyperbolic_anomaly_from_true), 2, 3, {0, 0, 0}, {0, 1, 2, 3}, 0},
    {KX(run_hyperbolic_true_from_mean), 2, 3, {0, 0, 0}, {0, 1, 2, 3}, 0},
    {KX(run_hyperbolic_mean_from_true), 2, 3, {0, 0, 0}, {0, 1, 2, 3}, 0},
    {KX(run_hyperbolic_mean_from_time), 4, 5, {0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5}, 0},
    {KX(run_hyperbolic_time_from_mean), 4, 5, {0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5}, 0},
    {KX(run_hyperbolic_radius), 3, 4, {0, 0, 0, 0}, {0, 1, 2, 3, 4}, 0},
    {KX(run_elliptic_anomaly_from_mean), 2, 3, {0, 0, 0}, {0, 1, 2, 3}, 0},
    {KX(run_elliptic_mean_from_anomaly), 2, 3, {0, 0, 0}, {0, 1, 2, 3}, 0},
    {KX(run_elliptic_true_from_anomaly), 2, 3, {0, 0, 0}, {0, 1, 2, 3}, 0},
    {KX(run_elliptic_anomaly_from_true), 2, 3, {0, 0, 0}, {0, 1, 2, 3}, 0},
    {KX(run_elliptic_true_from_mean), 2, 3, {0, 0, 0}, {0, 1, 2, 3}, 0},
    {KX(run_elliptic_mean_from_true), 2, 3, {0, 0, 0}, {0, 1, 2, 3}, 0},
    {KX(run_elliptic_mean_from_time), 4, 5, {0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5}, 0},
    {KX(run_elliptic_time_from_mean), 4, 5, {0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5}, 0},
    {KX(run_elliptic_radius), 3, 4, {0, 0, 0, 0}, {0, 1, 2, 3, 4}, 0},
    {KX(run_position), 4, 6, {0, 0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5, 6}, 0, STAGED(run_position, 0)},
    {KX(run_radius_from_true), 3, 4, {0, 0, 0, 0}, {0, 1, 2, 3, 4}, 0},
    {KX(run_time_from_true), 4, 5, {0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5}, 0},
    {KX(run_time_from_radius), 4, 5, {0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5}, 0},
    {KX(run_state_from_elements), 7, 9, {0, 0, 0, 0, 0, 0, 0, 1, 1}, {0, 1, 2, 3, 4, 5, 6, 7, 10,
     13}, 0, STAGED(run_state_from_elements, 0)},
    {KX(run_elements_from_state), 3, 9, {1, 1, 0, 0, 0, 0, 0, 0, 0}, {0, 3, 6, 7, 8, 9, 10, 11, 12,
     13}, 0},
    {KX(run_propagate), 4, 6, {1, 1, 0, 0, 1, 1}, {0, 3, 6, 7, 8, 11, 14}, 0},
    {KX(run_propagate_with_stm), 4, 7, {1, 1, 0, 0, 1, 1, 2}, {0, 3, 6, 7, 8, 11, 14, 50}, 0},
    {KX(run_mean_from_time), 4, 5, {0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5}, 0},
    {KX(run_time_from_mean), 4, 5, {0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5}, 0},
    {KX(run_state_in_plane), 4, 8, {0, 0, 0, 0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5, 6, 7, 8}, 0,
     STAGED(run_state_in_plane, 0)},
    {KX(run_state_with_jacobian), 7, 10, {0, 0, 0, 0, 0, 0, 0, 1, 1, 2}, {0, 1, 2, 3, 4, 5, 6, 7,
     10, 13, 49}, 0},
    {KX(run_propagate_dust), 5, 7, {1, 1, 0, 0, 0, 1, 1}, {0, 3, 6, 7, 8, 9, 12, 15}, 0},
    {KX(run_lambert), 8, 10, {1, 1, 0, 0, 0, 0, 0, 1, 1, 1}, {0, 3, 6, 7, 8, 9, 10, 11, 14, 17, 20},
     0},
    {KX(run_lambert_least_time), 6, 7, {1, 1, 0, 0, 0, 1, 0}, {0, 3, 6, 7, 8, 9, 12, 13}, 0},
    {KX(run_flyby), 3, 5, {1, 1, 0, 0, 0}, {0, 3, 6, 7, 8, 9}, 0},
    {KX(run_sphere_of_influence), 3, 4, {0, 0, 0, 0}, {0, 1, 2, 3, 4}, 0},
    {KX(run_moid), 10, 13, {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
     10, 11, 12, 13}, 1},
    {KX(run_closest_approach), 6, 8, {1, 1, 1, 1, 0, 0, 0, 0}, {0, 3, 6, 9, 12, 13, 14, 15, 16}, 1},
    {KX(run_time_to_distance), 7, 8, {1, 1, 1, 1, 0, 0, 0, 0}, {0, 3, 6, 9, 12, 13, 14, 15, 16}, 1},
    {KX(run_lambert_with_jacobian), 8, 13, {1, 1, 0, 0, 0, 0, 0, 1, 1, 1, 2, 1, 1}, {0, 3, 6, 7, 8,
     9, 10, 11, 14, 17, 20, 56, 59, 62}, 0},
    {KX(run__newton_from_guess), 5, 8, {0, 0, 0, 0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5, 6, 7, 8}, 0},
    {KX(run__newton_from_start), 6, 9, {0, 0, 0, 0, 0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9},
     0},
    {KX(run__plane_with_slopes), 4, 14, {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, {0, 1, 2, 3, 4,
     5, 6, 7, 8, 9, 10, 11, 12, 13, 14}, 0, STAGED(run__plane_with_slopes, 0)},
    {KX(run__propagate_by_mu), 4, 7, {1, 1, 0, 0, 1, 1, 2}, {0, 3, 6, 7, 8, 11, 14, 50}, 0},
    {KX(run__lambert_by_mu), 8, 13, {1, 1, 0, 0, 0, 0, 0, 1, 1, 1, 2, 1, 1}, {0, 3, 6, 7, 8, 9, 10,
     11, 14, 17, 20, 56, 59, 62}, 0},
    {KX(run__from_elements), 10, 22, {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
     0}, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22}, 0},
    {KX(run__from_state), 4, 18, {1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1}, {0, 3, 6,
     7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 23, 26}, 0},
    {KX(run__from_equinoctial), 8, 20, {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0},
     {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20}, 0},
    {KX(run__equinoctial), 6, 12, {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5, 6, 7, 8,
     9, 10, 11, 12}, 0},
    {KX(run__motion), 5, 9, {0, 0, 0, 0, 0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, 0},
    {KX(run__mean_with_turns), 6, 7, {0, 0, 0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5, 6, 7}, 0},
    {KX(run__radius_with_gap), 4, 5, {0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5}, 0},
    {KX(run__state_in_plane), 5, 9, {0, 0, 0, 0, 0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, 0,
     STAGED(run__state_in_plane, 0)},
    {KX(run__from_flyby), 6, 18, {1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, {0, 3, 4,
     5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20}, 0},
    {KX(run__from_both_asymptotes), 4, 16, {1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, {0, 3,
     6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20}, 0},
    {KX(run__from_inclination), 8, 20, {1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0},
     {0, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22}, 0},
    {KX(run__moid_with_gaps), 12, 15, {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, {0, 1, 2, 3, 4,
     5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}, 1},
    {KX(run__approach_of_orbits), 20, 22, {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
     0, 0, 0}, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22},
     1},
    {KX(run__excess_velocity), 9, 10, {0, 0, 0, 0, 0, 0, 0, 0, 0, 1}, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
     12}, 0},
    {KX(run__quantity), 6, 7, {0, 0, 0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5, 6, 7}, 0},
    {KX(run__b_plane), 8, 10, {0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10},
     0},
    {KX(run__since), 3, 4, {0, 0, 0, 0}, {0, 1, 2, 3, 4}, 0},
    {KX(run__crossing), 13, 14, {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5, 6, 7,
     8, 9, 10, 11, 12, 13, 14}, 0},
    {KX(run__position), 5, 7, {0, 0, 0, 0, 0, 0, 0}, {0, 1, 2, 3, 4, 5, 6, 7}, 0,
     STAGED(run__position, 0)},
    {KX(run__state_from_elements), 8, 10, {0, 0, 0, 0, 0, 0, 0, 0, 1, 1}, {0, 1, 2, 3, 4, 5, 6, 7,
     8, 11, 14}, 0, STAGED(run__state_from_elements, 0)},
};
/* to here. */

kx_run KX(driver_run);
kx_run_row KX(driver_run_row);
kx_run_contiguous KX(driver_run_contiguous);
kx_run_strided KX(driver_run_strided);

#define TEXT(name) #name
#define TEXT_OF(name) TEXT(name)

#ifdef KX_LEVEL_BELOW
extern const kx_level KX_AT(KX_LEVEL_BELOW, level);
#define BELOW &KX_AT(KX_LEVEL_BELOW, level)
#else
#define BELOW NULL
#endif

const kx_level KX(level) = {
    KX_FINGERPRINT, TEXT_OF(KX_LEVEL), BELOW, kernels,
    KX(driver_run), KX(driver_run_row), KX(driver_run_contiguous), KX(driver_run_strided),
};
