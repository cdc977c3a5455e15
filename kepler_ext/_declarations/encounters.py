"""The arguments of flybys and encounters, and the words for a row that has no answer."""

import math
from collections.abc import Sequence

from .slots import NOT_ZERO, SPEED, Limit, Row, Slot

MOST_TURNS = 100_000
INCOMING, OUTGOING = (
    Slot(name, SPEED, (NOT_ZERO,), core=(3,)) for name in ("incoming", "outgoing")
)


def numbered(k: int, slots: Sequence[Slot]) -> list[Slot]:
    return [slot._replace(name=f"{slot.name}{k}") for slot in slots]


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
    "sqrt(mu / |r|) and the nearer body beyond 1e-29 |r|"
)
SPAN_LIMITS = [Limit("dt", _turns_of_states), Limit("dt", lambda _: IN_RANGE)]
