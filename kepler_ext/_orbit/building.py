"""The operations behind Orbit's constructors. Each validates once, and gives all the fields."""

from collections.abc import Sequence

from .._call.domain import NOT_RADIAL
from .._call.operation import Operation
from .._call.slots import (
    ARGP,
    ECCENTRICITY,
    ENERGY,
    INC,
    LENGTH,
    MU,
    NODE,
    NOT_NEGATIVE,
    PERIAPSIS,
    POSITIVE,
    SPEED,
    STATE,
    TIME,
    Limit,
    Row,
    Slot,
    T,
)
from .._kernels.orbits import building as kinds
from .fields import Fields

_T_PERIAPSIS = Slot("t_periapsis", TIME)
_FIELDS = (
    PERIAPSIS,
    ECCENTRICITY,
    MU,
    Slot("c3", ENERGY),
    Slot("gap", "number"),
    INC,
    NODE,
    ARGP,
    _T_PERIAPSIS,
    Slot("epoch", TIME),
    Slot("elapsed", TIME),
)
# For the operations that take them back.
KEPT = Fields(*(Slot(x.name, x.dimension, owner="the orbit") for x in _FIELDS))

_SPEED = Slot("speed", SPEED, (POSITIVE,))
_AIM = Slot("impact_parameter", LENGTH, (POSITIVE,))


def _overflows(_: Row) -> str:
    return "gives an orbit whose size, energy or time is beyond the range of a float"


def _below_circular(row: Row) -> str | None:
    if row["q"] * row["speed"] * row["speed"] >= row["mu"]:
        return None
    return "must be at least the circular speed sqrt(mu / q), or q is not the periapsis"


# By what is given: the kernel's name for it, the two arguments, and their limits.
_SIZES: dict[str, tuple[int, Slot, Slot, Sequence[Limit]]] = {
    "q, e": (kinds.Q_AND_E, PERIAPSIS, ECCENTRICITY, []),
    "speed": (kinds.SPEED_ALONE, _SPEED, _SPEED, []),
    "speed, q": (kinds.SPEED_AND_Q, _SPEED, PERIAPSIS, [Limit("speed", _below_circular)]),
    "excess, q": (kinds.EXCESS_AND_Q, Slot("speed", SPEED, (NOT_NEGATIVE,)), PERIAPSIS, []),
    "excess, aim": (kinds.EXCESS_AND_AIM, _SPEED, _AIM, []),
}


def _from_elements(size: str) -> Operation:
    kind, first, second, limits = _SIZES[size]
    return Operation(
        "_from_elements",
        [first, second, MU, INC, NODE, ARGP, _T_PERIAPSIS, _T_PERIAPSIS],
        _FIELDS,
        name=f"Orbit from {size}",
        bundle=Fields,
        limits=[*limits, Limit(first.name, _overflows)],
        constants=[kind, kinds.AT_PERIAPSIS],
    )


FROM_ELEMENTS = {size: _from_elements(size) for size in _SIZES}
FROM_STATE = Operation(
    "_from_state", [*STATE, MU, T], [*_FIELDS, *STATE], name="Orbit.from_state", limits=[NOT_RADIAL]
)
