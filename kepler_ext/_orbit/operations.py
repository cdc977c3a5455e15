"""The operations behind Orbit's properties and methods."""

from .._call import agreement
from .._call.domain import APSIDES, ASYMPTOTE
from .._call.operation import Operation
from .._call.slots import (
    ANGULAR_MOMENTUM,
    LENGTH,
    POLAR,
    RADIUS,
    SPEED,
    STATE,
    TIME,
    TRUE,
    Dimension,
    Limit,
    Reference,
    Slot,
    T,
)
from .._kernels.orbits import quantities
from .._scipy import placement
from .._types import BPlane, Position, State
from .building import KEPT

_CONIC = (KEPT.q, KEPT.e, KEPT.mu, KEPT.gap)
_ANGLES = (KEPT.inc, KEPT.node, KEPT.argp)
_CLOCK = (KEPT.epoch, KEPT.elapsed)


def _quantity(name: str, dimension: Dimension, which: int) -> Operation:
    result = Slot(name, dimension)
    return Operation("_quantity", KEPT[:5], [result], name=f"Orbit.{name}", constants=[which])


H = _quantity("h", ANGULAR_MOMENTUM, quantities.ANGULAR_MOMENTUM)
A = _quantity("a", LENGTH, quantities.SEMI_MAJOR_AXIS)
PERIOD = _quantity("period", TIME, quantities.PERIOD)
EXCESS_SPEED = _quantity("excess_speed", SPEED, quantities.EXCESS_SPEED)
ASYMPTOTE_ANGLE = _quantity("asymptote", "angle", quantities.ASYMPTOTE)
TURN_ANGLE = _quantity("turn_angle", "angle", quantities.TURN_ANGLE)
IMPACT_PARAMETER = _quantity("impact_parameter", LENGTH, quantities.IMPACT_PARAMETER)
GAP = _quantity("gap", "number", quantities.GAP)
B_PLANE = Operation(
    "_b_plane",
    KEPT[:8],
    [Slot("b_dot_t", LENGTH), Slot("b_dot_r", LENGTH)],
    name="Orbit.b_plane",
    bundle=BPlane,
)

_TOO_FAR = Limit("t", lambda _: "is too far from periapsis for this orbit")
SINCE = Operation("_since", [T, *_CLOCK], [T], name="Orbit's clock", limits=[_TOO_FAR])
POSITION = Operation(
    "_position",
    [T, *_CONIC],
    POLAR,
    name="Orbit.position_at",
    bundle=Position,
    reference=Reference(placement.position, agreement.positions),
    limits=[_TOO_FAR],
)
STATE_OF_ELEMENTS = Operation(
    "_state_from_elements",
    [T, KEPT.q, KEPT.e, *_ANGLES, KEPT.mu, KEPT.gap],
    STATE,
    name="Orbit.state_at",
    bundle=State,
    reference=Reference(placement.state_from_elements, agreement.states_from_elements),
    limits=[_TOO_FAR],
)


def _crossing(target: Slot, limit: Limit) -> Operation:
    return Operation(
        "_crossing",
        [target, *_CONIC, KEPT.c3, *_CLOCK],
        [T],
        name=f"Orbit's time at {target.name}",
        limits=[limit],
        constants=[0, 0, target is RADIUS, False],
    )


TIME_AT_TRUE = _crossing(TRUE, ASYMPTOTE)
TIME_AT_RADIUS = _crossing(RADIUS, APSIDES)
