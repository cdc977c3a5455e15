"""How near one Orbit comes to another."""

import numpy as np

from ..._types import Moid, Values
from ..declaration import Declaration, Kernel, Reference
from ..encounters import DISTANCE, IN_RANGE, NEAREST, too_many_turns
from ..shared import ONE_CENTRE_PERCENT
from ..slots import TIME, Limit, Row, Slot, T, numbered
from .fields import KEPT

_SHAPE = KEPT.q, KEPT.e, KEPT.inc, KEPT.node, KEPT.argp


def _of_both(*slots: Slot) -> list[Slot]:
    return [*numbered(1, slots), *(x._replace(owner="other") for x in numbered(2, slots))]


MOID = Declaration(
    "Orbit.moid",
    Kernel("encounters.two_orbits.moid_with_gaps", slow=True),
    _of_both(*_SHAPE, KEPT.gap),
    NEAREST,
    bundle=Moid,
    reference=Reference("encounters.moid", "moids"),
)


def centres_differ(mu: Values, other: Values) -> bool:
    return bool(np.any(abs(other / mu - 1) > ONE_CENTRE_PERCENT / 100))


def _another_centre(row: Row) -> str | None:
    if not centres_differ(row["mu1"], row["mu2"]):
        return None
    return f"must be within 1% of this orbit's mu, {row['mu1']!r}: they have different centres"


def _span(row: Row) -> str:
    if row["end"] < row["start"]:
        return "must not be before start"
    span = row["end"] - row["start"]
    whys = (too_many_turns(span, row[f"mu{k}"], [-row[f"gap{k}"] / row[f"q{k}"]]) for k in "12")
    return next(filter(None, whys), f"- start {IN_RANGE}")


def _approach(name: str, reference: Reference, is_entry: bool) -> Declaration:
    orbit = T._replace(owner="the orbit"), *_SHAPE, KEPT.mu, KEPT.gap
    return Declaration(
        f"Orbit.{name}",
        Kernel("encounters.two_bodies.approach_of_orbits", slow=True),
        [Slot("start", TIME), Slot("end", TIME), DISTANCE.passed_as("reach"), *_of_both(*orbit)],
        [T, DISTANCE._replace(ignoring=("distance",))],
        reference=reference,
        limits=[Limit("mu2", _another_centre), Limit("end", _span)],
        constants={"is_entry": is_entry},
    )


CLOSEST = _approach(
    "closest_approach", Reference("encounters.closest_of_orbits", "approaches_of_orbits"), False
)
ENTRY = _approach(
    "time_to_distance", Reference("encounters.entry_of_orbits", "entries_of_orbits"), True
)
