"""The functions behind Orbit's properties, and the methods that ask where."""

from ..._types import BPlane, Equinoctial, Motion, Position, Sighting, State
from .. import conic, elements, sightings
from ..declaration import Declaration, Kernel, Reference
from ..domain import ON_AN_ORBIT
from ..slots import (
    ANGULAR_MOMENTUM,
    LENGTH,
    MEAN,
    PLANE_STATE,
    POLAR,
    RADIUS,
    SPEED,
    STATE,
    TIME,
    TRUE,
    VELOCITY,
    Dimension,
    Limit,
    Slot,
    T,
)
from .building import EQUINOCTIAL
from .fields import ANGLES, KEPT, SIZE, SIZE_AND_ANGLES

_CONIC = (KEPT.q, KEPT.e, KEPT.mu, KEPT.gap)
_CLOCK = (KEPT.epoch, KEPT.elapsed)


def _quantity(name: str, dimension: Dimension, *ignoring: str) -> Declaration:
    kernel = Kernel(f"orbits.quantities.find_{name}", takes_all=False)
    return Declaration(
        f"Orbit's {name}",
        kernel,
        KEPT[SIZE],
        [Slot(name, dimension, ignoring=ignoring, parameter="x")],
    )


H = _quantity("h", ANGULAR_MOMENTUM)
A = _quantity("a", LENGTH)
P = _quantity("p", LENGTH)
APOAPSIS = _quantity("apoapsis", LENGTH)
MEAN_MOTION = _quantity("mean_motion", "rate")
PERIOD = _quantity("period", TIME, "mu")
EXCESS_SPEED = _quantity("excess_speed", SPEED, "mu")
ASYMPTOTE_ANGLE = _quantity("asymptote", "angle")
TURN_ANGLE = _quantity("turn_angle", "angle")
IMPACT_PARAMETER = _quantity("impact_parameter", LENGTH)
GAP = _quantity("gap", "number")
B_PLANE = Declaration(
    "Orbit's b_plane",
    Kernel("orbits.quantities.b_plane"),
    KEPT[SIZE_AND_ANGLES],
    [Slot("b_dot_t", LENGTH), Slot("b_dot_r", LENGTH)],
    bundle=BPlane,
)
INCOMING, OUTGOING = (
    Declaration(
        f"Orbit.{name}_velocity",
        Kernel("orbits.flyby.excess_velocity"),
        KEPT[SIZE_AND_ANGLES],
        [VELOCITY._replace(ignoring=("mu",))],
        constants={"way": way},
    )
    for name, way in (("incoming", 1), ("outgoing", -1))
)

_TOO_FAR = Limit("t", lambda _: "is too far from periapsis for this orbit")
SINCE = Declaration(
    "Orbit's clock",
    Kernel("orbits.crossings.since"),
    [T, *_CLOCK],
    [T.passed_as("dt")],
    limits=[_TOO_FAR],
)
POSITION = Declaration(
    "Orbit.position_at",
    Kernel("conics.placement.position", per_orbit="conic_with_gap"),
    [T, *_CONIC],
    POLAR,
    bundle=Position,
    reference=conic.POSITION.reference,
)
STATE_OF_ELEMENTS = Declaration(
    "Orbit.state_at",
    Kernel("states.motion.state_from_elements", per_orbit="oriented_with_gap"),
    [T, KEPT.q, KEPT.e, *KEPT[ANGLES], KEPT.mu, KEPT.gap],
    STATE,
    bundle=State,
    reference=elements.IN_SPACE,
)
SEEN_FROM = Declaration(
    "Orbit.seen_from",
    Kernel("encounters.sighting.observe_orbit", per_orbit="states.motion.oriented_with_gap"),
    [*STATE_OF_ELEMENTS.arguments, *sightings.LIGHT],
    [*sightings.SEEN, sightings.DELAY],
    bundle=Sighting,
    reference=Reference("sightings.observe_orbit", "sightings_of_orbits"),
    limits=[sightings.TOO_SLOW],
)
STATE_SEEN_FROM = Declaration(
    "Orbit.seen_from, by its state",
    sightings.OBSERVE.kernel,
    [*(x._replace(owner="the orbit") for x in STATE), *sightings.OBSERVE.arguments[2:]],
    sightings.OBSERVE.results,
    bundle=Sighting,
    reference=sightings.OBSERVE.reference,
    limits=[sightings.TOO_SLOW],
)
IN_PLANE = Declaration(
    "Orbit.motion_at",
    Kernel("states.motion.state_in_plane", per_orbit="moving_with_gap"),
    [T, *_CONIC],
    PLANE_STATE,
    reference=elements.IN_PLANE,
)
MOTION = Declaration(
    "Orbit's speeds",
    Kernel("orbits.quantities.motion"),
    [Slot("x", LENGTH), Slot("y", LENGTH), Slot("vx", SPEED), KEPT.q, KEPT.e, KEPT.mu],
    [
        Slot("speed", SPEED),
        Slot("radial_speed", SPEED, parameter="radial"),
        Slot("transverse_speed", SPEED, parameter="transverse"),
        Slot("flight_path_angle", "angle", parameter="slope"),
    ],
    bundle=Motion,
)
MEAN_ANOMALY = Declaration(
    "Orbit's mean anomaly",
    Kernel("orbits.periods.mean_with_turns"),
    [T, *_CONIC, KEPT.turns],
    [MEAN],
)
RADIUS_AT_TRUE = Declaration(
    "Orbit.radius_at_true",
    Kernel("orbits.periods.radius_at_true"),
    [TRUE, KEPT.q, KEPT.e, KEPT.gap],
    [RADIUS],
    limits=ON_AN_ORBIT,
)
TO_EQUINOCTIAL = Declaration(
    "Orbit.equinoctial_at",
    Kernel("orbits.equinoctial.equinoctial"),
    [TRUE, KEPT.q, KEPT.e, *KEPT[ANGLES]],
    EQUINOCTIAL,
    bundle=Equinoctial,
)
