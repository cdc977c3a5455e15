"""Lambert's problem, and the words for a row that has no solution."""

import math
from typing import Any

import numpy as np

from .._types import Transfer, TransferWithJacobian
from .declaration import Declaration, Kernel, Reference
from .domain import flag_limit
from .slots import (
    ACCELERATION,
    DT,
    LENGTH,
    MU,
    NOT_NEGATIVE,
    NOT_ZERO,
    POSITIVE,
    SPEED,
    Limit,
    Row,
    Slot,
    flag,
    matrix,
)

_ENDS = [Slot(name, LENGTH, (NOT_ZERO,), core=(3,)) for name in ("r1", "r2")]
_TURNS = Slot("turns", "plain", (NOT_NEGATIVE,))
_POLE = Slot("pole", "direction", (NOT_ZERO,), core=(3,))
PATH = [*_ENDS, MU, _TURNS, flag("prograde"), _POLE]
TRANSFER = [*_ENDS, DT.obeying(POSITIVE), MU, _TURNS, flag("prograde"), flag("long_period"), _POLE]
VELOCITIES = [Slot(name, SPEED, core=(3,)) for name in ("v1", "v2")]
DERIVATIVES = [
    matrix("jacobian", VELOCITIES, _ENDS, "position"),
    *(Slot(f"d{x.name}_dt", ACCELERATION, core=(3,)) for x in VELOCITIES),
]


def _attempt(declared: Declaration, row: Row, **changes: object) -> Any:
    values = row | changes
    return getattr(row.ufuncs, declared.name)(*(values[slot.name] for slot in declared.arguments))


def _least_time(row: Row, **changes: object) -> float:
    return float(_attempt(LAMBERT_LEAST_TIME, row, **changes))


def _not_whole(row: Row) -> str | None:
    whole = row["turns"] % 1 == 0 and row["turns"] < 2**31
    return None if whole else "must be a whole number, below 2**31"


def _no_triangle(row: Row) -> str | None:
    if any(not math.isnan(_least_time(row, turns=0, pole=pole)) for pole in np.eye(3)):
        return None
    if row["r1"] == row["r2"]:
        return "must differ from r1: any orbit through a point comes back to it"
    return "must differ from r1 by more than 1e-26 of it, and be within a factor of 1e26 in length"


def _no_plane(row: Row) -> str | None:
    if not math.isnan(_least_time(row, turns=0)):
        return None
    return "must not lie along r1 and r2: they are half a turn apart, so it has to choose the plane"


def _on_a_ray(row: Row) -> str | None:
    if not math.isnan(_least_time(row)):
        return None
    return "must be 0 when r1 and r2 lie on one ray: such an orbit would pass through the centre"


def _too_short(row: Row) -> str | None:
    if row["turns"] == 0 or not math.isnan(_attempt(LAMBERT, row)[0][0]):
        return None
    return f"is too short for turns = {row['turns']:g}: the least time is {_least_time(row)!r}"


def _half_a_turn(row: Row) -> str | None:
    first, second = (np.divide(row[x.name], np.abs(row[x.name]).max()) for x in _ENDS)
    if math.hypot(*(first / math.hypot(*first) + second / math.hypot(*second))) > 4e-14:
        return None
    return (
        "must not be half a turn from r1: the least change would swing the plane, so there is no "
        "derivative. `lambert` gives the velocities"
    )


def _least(row: Row) -> str | None:
    if row["dt"] > 1.001 * _least_time(row):
        return None
    return f"is the least time for turns = {row['turns']:g}, where the derivatives are infinite"


PATH_LIMITS = [
    Limit("turns", _not_whole),
    flag_limit("prograde"),
    Limit("r2", _no_triangle),
    Limit("pole", _no_plane),
    Limit("turns", _on_a_ray),
]
TRANSFER_LIMITS = [flag_limit("long_period"), *PATH_LIMITS, Limit("dt", _too_short)]
DERIVATIVE_LIMITS = [
    Limit("r2", _half_a_turn),
    *TRANSFER_LIMITS,
    Limit("dt", _least),
    Limit("dt", lambda _: "must be below 1e114 sqrt(|r|**3 / mu), for the derivatives"),
]
_BY_SCIPY = Reference("transfers.lambert", "transfers")

LAMBERT = Declaration(
    "lambert",
    Kernel("transfers.lambert.lambert"),
    TRANSFER,
    VELOCITIES,
    bundle=Transfer,
    reference=_BY_SCIPY,
    limits=TRANSFER_LIMITS,
    public=True,
)
LAMBERT_WITH_JACOBIAN = Declaration(
    "lambert_with_jacobian",
    Kernel("transfers.sensitivity.lambert_with_jacobian"),
    TRANSFER,
    [*VELOCITIES, *DERIVATIVES],
    bundle=TransferWithJacobian,
    reference=_BY_SCIPY,
    limits=DERIVATIVE_LIMITS,
    public=True,
)
LAMBERT_LEAST_TIME = Declaration(
    "lambert_least_time",
    Kernel("transfers.lambert.lambert_least_time"),
    PATH,
    [DT],
    reference=Reference("transfers.least_time", "least_times"),
    limits=PATH_LIMITS,
    public=True,
)
