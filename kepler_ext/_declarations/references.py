"""The functions that only SciPy answers."""

from .._types import Position, State, Transfer
from .anomalies import D, E, F
from .declaration import Declaration, Reference
from .slots import (
    ABOVE_ONE,
    BELOW_ONE,
    DT,
    ECCENTRICITY,
    MEAN,
    MU,
    ORBIT,
    POLAR,
    STATE,
    Limit,
    Rule,
    Slot,
    T,
)
from .transfers import TRANSFER, TRANSFER_LIMITS, VELOCITIES


def _anomaly(name: str, result: Slot, *rules: Rule) -> Declaration:
    arguments = [MEAN, *map(ECCENTRICITY.obeying, rules)]
    return Declaration(
        f"reference.{name}", None, arguments, [result], reference=Reference(f"anomalies.{name}")
    )


_OPEN = "must be greater than 1; otherwise use eccentric_anomaly or parabolic_anomaly"
_CLOSED = "must be less than 1; otherwise use parabolic_anomaly or hyperbolic_anomaly"
_IN_RANGE = (
    "must be below 1e59 sqrt(|r|**3 / mu), and |v| below 1e29 sqrt(mu / |r|), for the reference"
)
_LONG_ENOUGH = "must be above 1e-100 sqrt(|r|**3 / mu), for the reference"

PARABOLIC_ANOMALY = _anomaly("parabolic_anomaly", D)
HYPERBOLIC_ANOMALY = _anomaly("hyperbolic_anomaly", F, Rule(_OPEN, low=ABOVE_ONE))
ECCENTRIC_ANOMALY = _anomaly("eccentric_anomaly", E, Rule(_CLOSED, high=BELOW_ONE))
POSITION = Declaration(
    "reference.position",
    None,
    [T, *ORBIT],
    POLAR,
    bundle=Position,
    reference=Reference("placement.position"),
)
PROPAGATE = Declaration(
    "reference.propagate",
    None,
    [*STATE, DT, MU],
    STATE,
    bundle=State,
    reference=Reference("propagation.propagate"),
    limits=[Limit("dt", lambda _: _IN_RANGE)],
)
LAMBERT = Declaration(
    "reference.lambert",
    None,
    TRANSFER,
    VELOCITIES,
    bundle=Transfer,
    reference=Reference("transfers.lambert"),
    limits=[*TRANSFER_LIMITS, Limit("dt", lambda _: _LONG_ENOUGH)],
)
