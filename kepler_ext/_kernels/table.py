"""Every kernel, declared once. After a change here, run write_faces.py."""

from typing import NamedTuple

# Rises when public kernels are added.
API_VERSION = 3


class Kernel(NamedTuple):
    """A kernel whose name starts with an underscore has no ufunc, Cython or C face."""

    name: str
    source: str  # the function, below kepler_ext._kernels
    inputs: str  # r[3] is a vector, and stm[6][6] a matrix
    outputs: str  # with a * in front, they are passed as one array of pointers
    # With a time among its inputs, a kernel may come in two stages, so that the driver can do an
    # orbit's own work once. This names a struct, the function that fills it from the other inputs,
    # and the function that takes it before the operands. If that is `source` itself, the kernel
    # is the two in turn. They are in the kernel's own module unless one is named. An input called
    # `gap` goes to the first stage alone.
    stages: str = ""
    slow: bool = False  # it searches, so the driver gives it one row at a time and can be stopped

    @property
    def public(self) -> bool:
        return not self.name.startswith("_")

    @property
    def n_inputs(self) -> int:
        return len(self.inputs.split(", "))

    @property
    def clock(self) -> int:
        return next(j for j, x in enumerate(self.inputs.split(", ")) if x in ("t", "dt"))

    @property
    def ranks(self) -> list[int]:
        return [x.count("[") for x in f"{self.inputs}, {self.outputs}".split(", ")]


def _of_conic(conic: str, anomaly: str, size: str, e: str) -> list[Kernel]:
    return [
        Kernel(f"{conic}_{name}", f"conics.{conic}.{name}", inputs, outputs)
        for name, inputs, outputs in (
            ("anomaly_from_mean", f"M{e}", anomaly),
            ("mean_from_anomaly", f"{anomaly}{e}", "M"),
            ("true_from_anomaly", f"{anomaly}{e}", "nu"),
            ("anomaly_from_true", f"nu{e}", anomaly),
            ("true_from_mean", f"M{e}", "nu"),
            ("mean_from_true", f"nu{e}", "M"),
            ("mean_from_time", f"t, h{e}, mu", "M"),
            ("time_from_mean", f"M, h{e}, mu", "t"),
            ("radius", f"{anomaly}, {size}{e}", "r"),
        )
    ]


def _named(source: str, inputs: str, outputs: str, stages: str = "") -> Kernel:
    return Kernel(source.rpartition(".")[2], source, inputs, outputs, stages)


def _private(source: str, inputs: str, outputs: str, stages: str = "") -> Kernel:
    return Kernel(f"_{source.rpartition('.')[2]}", source, inputs, outputs, stages)


def _slow(kernel: Kernel) -> Kernel:
    return kernel._replace(slow=True)


def _both(names: str) -> str:
    return ", ".join(f"{name}{k}" for k in "12" for name in names.split(", "))


_BODIES = "r1[3], v1[3], r2[3], v2[3]"
_TRANSFER = "r1[3], r2[3], dt, mu, turns, prograde, long_period, pole[3]"
_NEAREST = "distance, nu1, nu2"
_STATE = "r[3], v[3]"
_POLAR = "radius, true_anomaly"
_ELEMENTS = "t, q, e, inc, node, argp"
_NEWTON = "F, iterations, fell_back"
_SIZE = "q, e, mu, c3, gap"
_FIELDS = f"*{_SIZE}, inc, node, argp, t_periapsis, epoch, elapsed, turns"

KERNELS = [
    *_of_conic("parabolic", "D", "q", ""),
    *_of_conic("hyperbolic", "F", "a", ", e"),
    *_of_conic("elliptic", "E", "a", ", e"),
    _named("conics.placement.position", "t, q, e, mu", _POLAR, "Conic, conic_of, position"),
    _named("conics.placement.radius_from_true", "nu, q, e", "r"),
    _named("conics.arrival.time_from_true", "nu, q, e, mu", "t"),
    _named("conics.arrival.time_from_radius", "r, q, e, mu", "t"),
    _named(
        "states.motion.state_from_elements",
        f"{_ELEMENTS}, mu",
        _STATE,
        "Oriented, oriented_of, state_from_elements",
    ),
    _named("states.elements.elements_from_state", f"{_STATE}, mu", _ELEMENTS),
    _named("states.propagation.propagate", f"{_STATE}, dt, mu", _STATE),
    _named("states.transition.propagate_with_stm", f"{_STATE}, dt, mu", f"{_STATE}, stm[6][6]"),
    _named("conics.mean.mean_from_time", "t, q, e, mu", "M"),
    _named("conics.mean.time_from_mean", "M, q, e, mu", "t"),
    _named(
        "states.motion.state_in_plane",
        "t, q, e, mu",
        "x, y, vx, vy",
        "Moving, moving_of, state_in_plane",
    ),
    _named("states.jacobian.state_with_jacobian", f"{_ELEMENTS}, mu", f"{_STATE}, jacobian[6][6]"),
    _named("states.propagation.propagate_dust", f"{_STATE}, dt, mu, beta", _STATE),
    _named("transfers.lambert.lambert", _TRANSFER, "v1[3], v2[3]"),
    _named(
        "transfers.lambert.lambert_least_time", "r1[3], r2[3], mu, turns, prograde, pole[3]", "dt"
    ),
    _named("encounters.patching.flyby", "incoming[3], outgoing[3], mu", "q, burn"),
    _named("encounters.patching.sphere_of_influence", "a, mu, mu_primary", "radius"),
    _slow(_named("encounters.two_orbits.moid", _both("q, e, inc, node, argp"), _NEAREST)),
    _slow(_named("encounters.two_bodies.closest_approach", f"{_BODIES}, dt, mu", "t, distance")),
    _slow(_named("encounters.two_bodies.time_to_distance", f"{_BODIES}, distance, dt, mu", "t")),
    _named(
        "transfers.sensitivity.lambert_with_jacobian",
        _TRANSFER,
        "v1[3], v2[3], jacobian[6][6], dv1_dt[3], dv2_dt[3]",
    ),
    _private("conics.newton.newton_from_guess", "M, e, tol, max_iter, keep", _NEWTON),
    _private("conics.newton.newton_from_start", "M, e, start, tol, max_iter, keep", _NEWTON),
    # For JAX: after the state, the acceleration, and then the state's derivatives by e.
    _private(
        "states.jacobian.plane_with_slopes",
        "t, q, e, mu",
        "x, y, vx, vy, ax, ay, x_e, y_e, vx_e, vy_e",
        "motion.Moving, motion.moving_of, plane_with_slopes",
    ),
    _private(
        "states.transition.propagate_by_mu", f"{_STATE}, dt, mu", "r_mu[3], v_mu[3], stm[6][6]"
    ),
    _private(
        "transfers.sensitivity.lambert_by_mu",
        _TRANSFER,
        "v1[3], v2[3], jacobian[6][6], v1_mu[3], v2_mu[3]",
    ),
    # For Orbit.
    _private(
        "orbits.building.from_elements",
        "first, second, mu, inc, node, argp, place, epoch, size_kind, place_kind",
        _FIELDS,
    ),
    _private("orbits.building.from_state", f"{_STATE}, mu, t", f"{_FIELDS}, {_STATE}"),
    _private("orbits.equinoctial.from_equinoctial", "p, f, g, h, k, L, mu, epoch", _FIELDS),
    _private("orbits.equinoctial.equinoctial", "nu, q, e, inc, node, argp", "p, f, g, h, k, L"),
    _private("orbits.quantities.motion", "x, y, q, e, mu", "speed, radial, transverse, slope"),
    _private("orbits.periods.mean_with_turns", "t, q, e, mu, gap, turns", "M"),
    _private("conics.placement.radius_with_gap", "nu, q, e, gap", "r"),
    _private(
        "states.motion.state_in_plane",
        "t, q, e, mu, gap",
        "x, y, vx, vy",
        "Moving, moving_with_gap, state_in_plane",
    ),
    _private("orbits.flyby.from_flyby", "incoming[3], mu, first, second, t, by_b_plane", _FIELDS),
    _private("orbits.flyby.from_both_asymptotes", "incoming[3], outgoing[3], mu, t", _FIELDS),
    _private(
        "orbits.flyby.from_inclination", "v[3], mu, q, inc, ascending, t, way, is_least", _FIELDS
    ),
    _slow(
        _private(
            "encounters.two_orbits.moid_with_gaps", _both("q, e, inc, node, argp, gap"), _NEAREST
        )
    ),
    _slow(
        _private(
            "encounters.two_bodies.approach_of_orbits",
            f"start, end, reach, {_both(f'{_ELEMENTS}, mu, gap')}, is_entry",
            "t, distance",
        )
    ),
    _private("orbits.flyby.excess_velocity", f"{_SIZE}, inc, node, argp, way", "v[3]"),
    _private("orbits.quantities.quantity", f"{_SIZE}, which", "x"),
    _private("orbits.quantities.b_plane", f"{_SIZE}, inc, node, argp", "b_dot_t, b_dot_r"),
    _private("orbits.crossings.since", "t, epoch, elapsed", "dt"),
    _private(
        "orbits.crossings.crossing",
        "x, q, e, mu, gap, c3, epoch, elapsed, inbound, after, turns, by_radius, bounded",
        "t",
    ),
    _private(
        "conics.placement.position", "t, q, e, mu, gap", _POLAR, "Conic, conic_with_gap, position"
    ),
    _private(
        "states.motion.state_from_elements",
        f"{_ELEMENTS}, mu, gap",
        _STATE,
        "Oriented, oriented_with_gap, state_from_elements",
    ),
]
