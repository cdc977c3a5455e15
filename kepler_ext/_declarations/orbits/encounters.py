"""How near one Orbit comes to another."""

import numpy as np

from ..._types import Moid, Values
from ..declaration import Declaration, Kernel, Reference
from ..encounters import DISTANCE, IN_RANGE, NEAREST, UNSETTLED, too_many_turns
from ..shared import FIND_ENTRY, FIND_LEAST, ONE_CENTRE_PERCENT, SCREEN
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
    limits=[UNSETTLED],
)


def centres_differ(mu: Values, other: Values) -> bool:
    least = 1 - ONE_CENTRE_PERCENT / 100
    return bool(np.any((other / mu < least) | (mu / other < least)))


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


_SPAN = Slot("start", TIME), Slot("end", TIME)
ORIGIN = Declaration("a search's origin", Kernel("encounters.two_bodies.origin"), _SPAN, [T])


def _approach(name: str, task: int, reference: Reference | None = None) -> Declaration:
    orbit = T._replace(owner="the orbit"), *_SHAPE, KEPT.mu, KEPT.gap
    return Declaration(
        f"Orbit.{name}",
        Kernel("encounters.two_bodies.approach_of_orbits", slow=True),
        [*_SPAN, DISTANCE.passed_as("reach"), *_of_both(*orbit)],
        [T, DISTANCE._replace(ignoring=("distance",))],
        reference=reference,
        limits=[Limit("mu2", _another_centre), Limit("end", _span)],
        constants={"task": task},
        screen=reference and _SCREEN,
    )


_SCREEN = _approach("screen", SCREEN)
CLOSEST = _approach(
    "closest_approach",
    FIND_LEAST,
    Reference("encounters.closest_of_orbits", "approaches_of_orbits"),
)
ENTRY = _approach(
    "time_to_distance", FIND_ENTRY, Reference("encounters.entry_of_orbits", "entries_of_orbits")
)
