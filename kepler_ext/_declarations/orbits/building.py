"""The operations behind Orbit's constructors. Each validates once, and gives all the fields."""

import itertools
import math
from collections.abc import Callable, Sequence

from ..._call.operation import Operation
from ..._orbit.fields import Fields
from ..._types import Values
from ..domain import ASYMPTOTE
from ..slots import (
    ARGP,
    ECCENTRICITY,
    ENERGY,
    INC,
    LENGTH,
    MEAN,
    MU,
    NODE,
    NOT_NEGATIVE,
    NOT_ZERO,
    PERIAPSIS,
    POSITIVE,
    SPEED,
    STATE,
    TIME,
    TRUE,
    H,
    Limit,
    Row,
    Slot,
    T,
)
from . import choices

T_PERIAPSIS, _EPOCH = Slot("t_periapsis", TIME), Slot("epoch", TIME)
FIELDS = (
    PERIAPSIS,
    ECCENTRICITY,
    MU,
    Slot("c3", ENERGY, ignoring=("t", "t_periapsis", "epoch")),
    Slot("gap", "number"),
    INC,
    NODE,
    ARGP,
    T_PERIAPSIS,
    _EPOCH,
    Slot("elapsed", TIME),
    Slot("turns", "number"),
)
# For the operations that take them back.
KEPT = Fields(*(Slot(x.name, x.dimension, owner="the orbit") for x in FIELDS))

_SPEED = Slot("speed", SPEED, (POSITIVE,))
_AIM = Slot("impact_parameter", LENGTH, (POSITIVE,))


def _below_circular(row: Row) -> str | None:
    if row["q"] * row["speed"] * row["speed"] >= row["mu"]:
        return None
    return "must be at least the circular speed sqrt(mu / q), or q is not the periapsis"


def _no_axis(row: Row) -> str | None:
    if row["e"] == 1:
        return "cannot size a parabola, e = 1: give q, p or h instead"
    return "must be positive on an ellipse" if row["e"] < 1 and row["a"] < 0 else None


def _no_period(row: Row) -> str | None:
    if row["e"] < 1:
        return None
    return f"cannot size an open orbit: give {'q, p or h' if row['e'] == 1 else 'q, a, p or h'}"


def _inside_periapsis(row: Row) -> str | None:
    return f"must be at least q = {row['q']!r}" if row["apoapsis"] < row["q"] else None


def _axis_inside_periapsis(row: Row) -> str | None:
    if not 0 < row["a"] < row["q"]:
        return None
    return f"must be at least q = {row['q']!r}, or negative for a hyperbola"


def _at_least_a_circle(name: str, of_circle: Callable[[Row], float]) -> Limit:
    def explain(row: Row) -> str | None:
        least = of_circle(row)
        return f"must be at least {least!r}, as on a circle at q" if row[name] < least else None

    return Limit(name, explain)


_P = Slot("p", LENGTH, (POSITIVE,))
_A, _PERIOD = Slot("a", LENGTH, (NOT_ZERO,)), Slot("period", TIME, (POSITIVE,))
# By what is given: the kernel's name for it, the two arguments, and their limits.
_SIZES: dict[str, tuple[int, Slot, Slot, Sequence[Limit]]] = {
    "q, e": (choices.Q_AND_E, PERIAPSIS, ECCENTRICITY, []),
    "a, e": (choices.A_AND_E, _A, ECCENTRICITY, [Limit("a", _no_axis)]),
    "p, e": (choices.P_AND_E, _P, ECCENTRICITY, []),
    "h, e": (choices.H_AND_E, H, ECCENTRICITY, []),
    "period, e": (
        choices.PERIOD_AND_E,
        _PERIOD,
        ECCENTRICITY,
        [Limit("period", _no_period)],
    ),
    "q, a": (choices.Q_AND_A, PERIAPSIS, _A, [Limit("a", _axis_inside_periapsis)]),
    "q, p": (choices.Q_AND_P, PERIAPSIS, _P, [_at_least_a_circle("p", lambda x: x["q"])]),
    "q, h": (
        choices.Q_AND_H,
        PERIAPSIS,
        H,
        [_at_least_a_circle("h", lambda x: math.sqrt(x["mu"] * x["q"]))],
    ),
    "q, period": (
        choices.Q_AND_PERIOD,
        PERIAPSIS,
        _PERIOD,
        [_at_least_a_circle("period", lambda x: math.tau * x["q"] * math.sqrt(x["q"] / x["mu"]))],
    ),
    "q, apoapsis": (
        choices.Q_AND_APOAPSIS,
        PERIAPSIS,
        Slot("apoapsis", LENGTH),
        [Limit("apoapsis", _inside_periapsis)],
    ),
}
_SPEEDS: dict[str, tuple[int, Slot, Slot, Sequence[Limit]]] = {
    "speed": (choices.SPEED_ALONE, _SPEED, _SPEED, []),
    "speed, q": (choices.SPEED_AND_Q, _SPEED, PERIAPSIS, [Limit("speed", _below_circular)]),
    "excess, q": (choices.EXCESS_AND_Q, Slot("speed", SPEED, (NOT_NEGATIVE,)), PERIAPSIS, []),
    "excess, aim": (choices.EXCESS_AND_AIM, _SPEED, _AIM, []),
}
_PLACES: dict[str, tuple[int, Slot, Slot, Sequence[Limit]]] = {
    "t_periapsis": (choices.AT_PERIAPSIS, T_PERIAPSIS, T_PERIAPSIS, []),
    "M": (choices.AT_MEAN, MEAN, _EPOCH, []),
    "nu": (choices.AT_TRUE, TRUE, _EPOCH, [ASYMPTOTE]),
}
# The kernel also refuses an orbit that overflows, for which there are general words.
RANGE = Limit("mu", lambda _: None)


def _from_elements(size: str, place: str) -> Operation:
    size_kind, first, second, size_limits = (_SIZES | _SPEEDS)[size]
    place_kind, at, epoch, place_limits = _PLACES[place]
    return Operation(
        "_from_elements",
        [first, second, MU, INC, NODE, ARGP, at, epoch],
        FIELDS,
        name=f"Orbit from {size} and {place}" + " at an epoch" * (epoch is _EPOCH),
        bundle=Fields,
        limits=[*size_limits, *place_limits, RANGE],
        constants=[size_kind, place_kind],
    )


FROM_ELEMENTS = {
    key: _from_elements(*key)
    for key in [*itertools.product(_SIZES, _PLACES), *itertools.product(_SPEEDS, ["t_periapsis"])]
}
FROM_STATE = Operation(
    "_from_state",
    [*STATE, MU, T],
    [*Fields(*FIELDS)._replace(t_periapsis=T_PERIAPSIS._replace(ignoring=("t", "v"))), *STATE],
    name="Orbit from a state",
    limits=[RANGE],
)


def _longitude_past_asymptote(row: Row) -> str | None:
    e, apse = math.hypot(row["f"], row["g"]), math.atan2(row["g"], row["f"])
    text = ASYMPTOTE.explain({"nu": row["L"] - apse, "e": e})
    return text and f"gives nu = L - atan2(g, f), which {text}"


EQUINOCTIAL = (_P, *(Slot(name, "number") for name in "fghk"), Slot("L", "angle"))
FROM_EQUINOCTIAL = Operation(
    "_from_equinoctial",
    [*EQUINOCTIAL, MU, _EPOCH],
    FIELDS,
    name="Orbit.from_equinoctial",
    bundle=Fields,
    limits=[Limit("L", _longitude_past_asymptote)],
)


def size_of(**values: Values) -> tuple[str, Values, Values]:
    """Which of the sizes the values other than None make."""
    given = {name: x for name, x in values.items() if x is not None}
    size = ", ".join(given)
    if size not in _SIZES:
        raise TypeError(
            "give e with one of q, a, p, h or period, or else q with one of a, p, h, period or "
            "apoapsis; "
            f"not {' and '.join(given) or 'none of them'}"
        )
    first, second = given.values()
    return size, first, second


def place_of(
    M: Values, nu: Values, epoch: Values, t_periapsis: Values
) -> tuple[str, Values, Values]:
    """Which of the places is given, any anomaly, and the time."""
    if M is None and nu is None and epoch is None:
        return "t_periapsis", None, t_periapsis
    if (M is None) == (nu is None) or t_periapsis is not None:
        raise TypeError("give one of M or nu, at an optional epoch, or else t_periapsis alone")
    return ("nu", nu, epoch) if M is None else ("M", M, epoch)
