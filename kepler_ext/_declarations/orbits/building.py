"""The functions behind Orbit's constructors. Each validates once, and gives all the fields."""

import itertools
import math
from collections.abc import Callable, Sequence

from .. import shared
from ..declaration import Declaration, Kernel
from ..domain import ASYMPTOTE
from ..slots import (
    ARGP,
    ECCENTRICITY,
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
from .fields import EPOCH, FIELDS, T_PERIAPSIS, Fields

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
SIZES: dict[str, tuple[int, Slot, Slot, Sequence[Limit]]] = {
    "q, e": (shared.Q_AND_E, PERIAPSIS, ECCENTRICITY, []),
    "a, e": (shared.A_AND_E, _A, ECCENTRICITY, [Limit("a", _no_axis)]),
    "p, e": (shared.P_AND_E, _P, ECCENTRICITY, []),
    "h, e": (shared.H_AND_E, H, ECCENTRICITY, []),
    "period, e": (
        shared.PERIOD_AND_E,
        _PERIOD,
        ECCENTRICITY,
        [Limit("period", _no_period)],
    ),
    "q, a": (shared.Q_AND_A, PERIAPSIS, _A, [Limit("a", _axis_inside_periapsis)]),
    "q, p": (shared.Q_AND_P, PERIAPSIS, _P, [_at_least_a_circle("p", lambda x: x["q"])]),
    "q, h": (
        shared.Q_AND_H,
        PERIAPSIS,
        H,
        [_at_least_a_circle("h", lambda x: math.sqrt(x["mu"] * x["q"]))],
    ),
    "q, period": (
        shared.Q_AND_PERIOD,
        PERIAPSIS,
        _PERIOD,
        [_at_least_a_circle("period", lambda x: math.tau * x["q"] * math.sqrt(x["q"] / x["mu"]))],
    ),
    "q, apoapsis": (
        shared.Q_AND_APOAPSIS,
        PERIAPSIS,
        Slot("apoapsis", LENGTH),
        [Limit("apoapsis", _inside_periapsis)],
    ),
}
_SPEEDS: dict[str, tuple[int, Slot, Slot, Sequence[Limit]]] = {
    "speed": (shared.SPEED_ALONE, _SPEED, _SPEED, []),
    "speed, q": (shared.SPEED_AND_Q, _SPEED, PERIAPSIS, [Limit("speed", _below_circular)]),
    "excess, q": (shared.EXCESS_AND_Q, Slot("speed", SPEED, (NOT_NEGATIVE,)), PERIAPSIS, []),
    "excess, aim": (shared.EXCESS_AND_AIM, _SPEED, _AIM, []),
}
_PLACES: dict[str, tuple[int, Slot, Slot, Sequence[Limit]]] = {
    "t_periapsis": (shared.AT_PERIAPSIS, T_PERIAPSIS, T_PERIAPSIS, []),
    "M": (shared.AT_MEAN, MEAN, EPOCH, []),
    "nu": (shared.AT_TRUE, TRUE, EPOCH, [ASYMPTOTE]),
}
# The kernel also refuses an orbit that overflows, for which there are general words.
RANGE = Limit("mu", lambda _: None)


def _from_elements(size: str, place: str) -> Declaration:
    size_kind, first, second, size_limits = (SIZES | _SPEEDS)[size]
    place_kind, at, epoch, place_limits = _PLACES[place]
    return Declaration(
        f"Orbit from {size} and {place}" + " at an epoch" * (epoch is EPOCH),
        Kernel("orbits.building.from_elements"),
        [
            first.passed_as("first"),
            second.passed_as("second"),
            MU,
            INC,
            NODE,
            ARGP,
            at.passed_as("place"),
            epoch.passed_as("epoch"),
        ],
        FIELDS,
        bundle=Fields,
        limits=[*size_limits, *place_limits, RANGE],
        constants={"size_kind": size_kind, "place_kind": place_kind},
    )


FROM_ELEMENTS = {
    key: _from_elements(*key)
    for key in [*itertools.product(SIZES, _PLACES), *itertools.product(_SPEEDS, ["t_periapsis"])]
}
FROM_STATE = Declaration(
    "Orbit from a state",
    Kernel("orbits.building.from_state"),
    [*STATE, MU, T],
    [*FIELDS._replace(t_periapsis=T_PERIAPSIS._replace(ignoring=("t", "v"))), *STATE],
    limits=[RANGE],
)


def _longitude_past_asymptote(row: Row) -> str | None:
    e, apse = math.hypot(row["f"], row["g"]), math.atan2(row["g"], row["f"])
    text = ASYMPTOTE.explain(Row(nu=row["L"] - apse, e=e))
    return text and f"gives nu = L - atan2(g, f), which {text}"


EQUINOCTIAL = (_P, *(Slot(name, "number") for name in "fghk"), Slot("L", "angle"))
FROM_EQUINOCTIAL = Declaration(
    "Orbit.from_equinoctial",
    Kernel("orbits.equinoctial.from_equinoctial"),
    [*EQUINOCTIAL, MU, EPOCH],
    FIELDS,
    bundle=Fields,
    limits=[Limit("L", _longitude_past_asymptote)],
)
