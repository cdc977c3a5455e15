"""Flybys and encounters, and the words for a row that has no answer."""

import math
from collections.abc import Sequence

from .._types import Approach, Flyby, Moid
from .declaration import Declaration, Kernel, Reference
from .shared import MOST_TURNS
from .slots import (
    DT,
    ELEMENTS,
    LENGTH,
    MU,
    NOT_NEGATIVE,
    NOT_ZERO,
    PERIAPSIS,
    POSITIVE,
    SPEED,
    STATE,
    Limit,
    Row,
    Slot,
    T,
    numbered,
)

INCOMING, OUTGOING = (
    Slot(name, SPEED, (NOT_ZERO,), core=(3,)) for name in ("incoming", "outgoing")
)


def speed_ratio(row: Row) -> float:
    return math.hypot(*row["outgoing"]) / math.hypot(*row["incoming"])


def _in_line(row: Row) -> str | None:
    if not 1e-30 < speed_ratio(row) < 1e30:
        return "must be within a factor of 1e30 of incoming in speed"
    return (
        "must not be parallel or opposite to incoming: no turn needs an infinite periapsis, and a "
        "reversal needs one of zero"
    )


IN_LINE = Limit("outgoing", _in_line)


def too_many_turns(span: float, mu: float, inverse_axes: Sequence[float]) -> str | None:
    inverse_a = max(0, *inverse_axes)
    turns = span * math.sqrt(mu * inverse_a) * inverse_a / math.tau
    if turns < MOST_TURNS * (1 - 1e-6):
        return None
    return f"must span at most {MOST_TURNS:,} turns of each body, not {turns:.6g}: cut it up"


def _turns_of_states(row: Row) -> str | None:
    mu, sizes = row["mu"], [[math.hypot(*row[f"{x}{k}"]) for x in "rv"] for k in "12"]
    return too_many_turns(row["dt"], mu, [2 / r - v / mu * v for r, v in sizes])


IN_RANGE = (
    "must be below 1e29 sqrt(|r|**3 / mu) for the farther body, with both speeds below 1e29 "
    "sqrt(mu / |r|) and the nearer body beyond 1e-29 |r|; or else the search gave up: cut it up"
)
UNSETTLED = Limit(
    "q1", lambda _: "and q2 give orbits whose nearest places the search cannot settle"
)
_SPAN_LIMITS = [Limit("dt", _turns_of_states), Limit("dt", lambda _: IN_RANGE)]
NEAREST = [Slot("distance", LENGTH), Slot("nu1", "angle"), Slot("nu2", "angle")]
DISTANCE = Slot("distance", LENGTH, (NOT_NEGATIVE,))
_BODIES = [*numbered(1, STATE), *numbered(2, STATE)]
_SPAN = DT.obeying(NOT_NEGATIVE)


def _screen(kernel: str, *arguments: Slot) -> Declaration:
    source = Kernel(f"encounters.two_bodies.{kernel}")
    return Declaration(kernel, source, [*_BODIES, *arguments], [T], limits=_SPAN_LIMITS)


FLYBY = Declaration(
    "flyby",
    Kernel("encounters.patching.flyby"),
    [INCOMING, OUTGOING, MU],
    [PERIAPSIS, Slot("burn", SPEED)],
    bundle=Flyby,
    reference=Reference("encounters.flyby", "flybys"),
    limits=[IN_LINE],
    public=True,
)
SPHERE_OF_INFLUENCE = Declaration(
    "sphere_of_influence",
    Kernel("encounters.patching.sphere_of_influence"),
    [Slot("a", LENGTH, (POSITIVE,)), MU, MU._replace(name="mu_primary")],
    [Slot("radius", LENGTH)],
    public=True,
)
MOID = Declaration(
    "moid",
    Kernel("encounters.two_orbits.moid", slow=True),
    [*numbered(1, ELEMENTS[1:]), *numbered(2, ELEMENTS[1:])],
    NEAREST,
    bundle=Moid,
    reference=Reference("encounters.moid", "moids"),
    limits=[UNSETTLED],
    public=True,
)
CLOSEST_APPROACH = Declaration(
    "closest_approach",
    Kernel("encounters.two_bodies.closest_approach", slow=True),
    [*_BODIES, _SPAN, MU],
    [T, DISTANCE],
    bundle=Approach,
    reference=Reference("encounters.closest_approach", "approaches"),
    limits=_SPAN_LIMITS,
    screen=_screen("screen_approaches", _SPAN, MU),
    public=True,
)
TIME_TO_DISTANCE = Declaration(
    "time_to_distance",
    Kernel("encounters.two_bodies.time_to_distance", slow=True),
    [*_BODIES, DISTANCE, _SPAN, MU],
    [T],
    reference=Reference("encounters.time_to_distance", "entries"),
    limits=_SPAN_LIMITS,
    screen=_screen("screen_entries", DISTANCE, _SPAN, MU),
    public=True,
)
