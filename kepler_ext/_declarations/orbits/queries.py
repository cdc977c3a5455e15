"""The operations behind Orbit's properties and methods."""

from ..._call.operation import Operation
from ..._types import BPlane, Equinoctial, Motion, Position, State
from ..domain import APSIDES, ASYMPTOTE, flag_limit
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
    Reference,
    Slot,
    T,
    flag,
)
from . import choices
from .building import EQUINOCTIAL, KEPT

_CONIC = (KEPT.q, KEPT.e, KEPT.mu, KEPT.gap)
_ANGLES = (KEPT.inc, KEPT.node, KEPT.argp)
_CLOCK = (KEPT.epoch, KEPT.elapsed)


def _quantity(name: str, dimension: Dimension, which: int, *ignoring: str) -> Operation:
    result = Slot(name, dimension, ignoring=ignoring)
    return Operation("_quantity", KEPT[:5], [result], name=f"Orbit's {name}", constants=[which])


H = _quantity("h", ANGULAR_MOMENTUM, choices.ANGULAR_MOMENTUM)
A = _quantity("a", LENGTH, choices.SEMI_MAJOR_AXIS)
P = _quantity("p", LENGTH, choices.SEMI_LATUS_RECTUM)
APOAPSIS = _quantity("apoapsis", LENGTH, choices.APOAPSIS)
MEAN_MOTION = _quantity("mean_motion", "rate", choices.MEAN_MOTION)
PERIOD = _quantity("period", TIME, choices.PERIOD, "mu")
EXCESS_SPEED = _quantity("excess_speed", SPEED, choices.EXCESS_SPEED, "mu")
ASYMPTOTE_ANGLE = _quantity("asymptote", "angle", choices.ASYMPTOTE)
TURN_ANGLE = _quantity("turn_angle", "angle", choices.TURN_ANGLE)
IMPACT_PARAMETER = _quantity("impact_parameter", LENGTH, choices.IMPACT_PARAMETER)
GAP = _quantity("gap", "number", choices.GAP)
B_PLANE = Operation(
    "_b_plane",
    KEPT[:8],
    [Slot("b_dot_t", LENGTH), Slot("b_dot_r", LENGTH)],
    name="Orbit's b_plane",
    bundle=BPlane,
)
INCOMING, OUTGOING = (
    Operation(
        "_excess_velocity",
        KEPT[:8],
        [VELOCITY._replace(ignoring=("mu",))],
        name=f"Orbit.{name}_velocity",
        constants=[way],
    )
    for name, way in (("incoming", 1), ("outgoing", -1))
)

_TOO_FAR = Limit("t", lambda _: "is too far from periapsis for this orbit")
SINCE = Operation("_since", [T, *_CLOCK], [T], name="Orbit's clock", limits=[_TOO_FAR])
POSITION = Operation(
    "_position",
    [T, *_CONIC],
    POLAR,
    name="Orbit.position_at",
    bundle=Position,
    reference=Reference("placement.position", "positions"),
)
STATE_OF_ELEMENTS = Operation(
    "_state_from_elements",
    [T, KEPT.q, KEPT.e, *_ANGLES, KEPT.mu, KEPT.gap],
    STATE,
    name="Orbit.state_at",
    bundle=State,
    reference=Reference("placement.state_from_elements", "states_from_elements"),
)
IN_PLANE = Operation(
    "_state_in_plane",
    [T, *_CONIC],
    PLANE_STATE,
    name="Orbit.motion_at",
    reference=Reference("placement.state_in_plane", "plane_states"),
)
MOTION = Operation(
    "_motion",
    [*PLANE_STATE[:2], *_CONIC[:3]],
    [*(Slot(name, SPEED) for name in Motion._fields[:3]), Slot("flight_path_angle", "angle")],
    name="Orbit's motion",
    bundle=Motion,
)
MEAN_ANOMALY = Operation(
    "_mean_with_turns", [T, *_CONIC, KEPT.turns], [MEAN], name="Orbit's mean anomaly"
)
RADIUS_AT_TRUE = Operation(
    "_radius_with_gap",
    [TRUE, KEPT.q, KEPT.e, KEPT.gap],
    [RADIUS],
    name="Orbit.radius_at_true",
    limits=[ASYMPTOTE],
)
TO_EQUINOCTIAL = Operation(
    "_equinoctial",
    [TRUE, KEPT.q, KEPT.e, *_ANGLES],
    EQUINOCTIAL,
    name="Orbit.equinoctial_at",
    bundle=Equinoctial,
)

_PASSED = Limit(
    "after", lambda _: "is too late: the orbit is open, and the body has passed for good"
)


def _crossing(target: Slot, limit: Limit, bounded: bool) -> Operation:
    return Operation(
        "_crossing",
        [target, *_CONIC, KEPT.c3, *_CLOCK, flag("inbound"), Slot("after", TIME), KEPT.turns],
        [T._replace(ignoring=("epoch", "elapsed", "after"))],
        name=f"Orbit's {'next ' * bounded}crossing of {target.name}",
        limits=[flag_limit("inbound"), limit, *[_PASSED] * bounded],
        constants=[target is RADIUS, bounded],
    )


# By whether `after` is given.
TIME_AT_TRUE = [_crossing(TRUE, ASYMPTOTE, bounded) for bounded in (False, True)]
TIME_AT_RADIUS = [_crossing(RADIUS, APSIDES, bounded) for bounded in (False, True)]
