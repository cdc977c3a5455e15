"""The functions behind Orbit's constructors. Each validates once, and gives all the fields."""

import itertools
import math
from collections.abc import Callable, Sequence

from .. import shared
from ..declaration import Declaration, Kernel
from ..domain import ASYMPTOTE, HALF_TURN, ON_AN_ORBIT, in_radians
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
    Rule,
    Slot,
    T,
)
from .fields import EPOCH, FIELDS, T_PERIAPSIS, Fields

_SPEED = Slot("speed", SPEED, (POSITIVE,))
_AIM = Slot("impact_parameter", LENGTH, (POSITIVE,))
_INCLINED = Rule(in_radians("inc", "must lie between -pi and pi"), -HALF_TURN, HALF_TURN)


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


def _no_apoapsis(row: Row) -> str | None:
    return None if row["e"] < 1 else "cannot size an open orbit, which has none: give q"


def _apoapsis_beside_axis(row: Row) -> str | None:
    if row["a"] <= row["apoapsis"] < 2 * row["a"]:
        return None
    return f"must be at least a = {row['a']!r}, and less than twice that"


def _axis_inside_periapsis(row: Row) -> str | None:
    if not 0 < row["a"] < row["q"]:
        return None
    return f"must be at least q = {row['q']!r}, or negative for a hyperbola"


def _at_least_a_circle(name: str, of_circle: Callable[[Row], float]) -> Limit:
    def explain(row: Row) -> str | None:
        least = of_circle(row)
        return f"must be at least {least!r}, as on a circle at q" if row[name] < least else None

    return Limit(name, explain)


_P, _APOAPSIS = (Slot(name, LENGTH, (POSITIVE,)) for name in ("p", "apoapsis"))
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
    "apoapsis, e": (
        shared.APOAPSIS_AND_E,
        _APOAPSIS,
        ECCENTRICITY,
        [Limit("apoapsis", _no_apoapsis)],
    ),
    "a, apoapsis": (
        shared.A_AND_APOAPSIS,
        Slot("a", LENGTH, (POSITIVE,)),
        _APOAPSIS,
        [Limit("apoapsis", _apoapsis_beside_axis)],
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
    "nu": (shared.AT_TRUE, TRUE, EPOCH, ON_AN_ORBIT),
}
_IN_RANGE = "between 1e-150 and 1e150: choose other units"


def _out_of_range(slot: Slot) -> Limit:
    def explain(row: Row) -> str | None:
        size = math.hypot(*row[slot.name]) if slot.core else abs(row[slot.name])
        is_out = size >= 2.0**shared.ORBIT_OCTAVES or 0 < size <= 2.0**-shared.ORBIT_OCTAVES
        return f"must lie {_IN_RANGE}" if is_out else None

    return Limit(slot.name, explain)


def ranges_of(*slots: Slot) -> list[Limit]:
    """They come last, and end with words for an orbit that no one argument takes too far."""
    text = "and the other arguments give an orbit that is out of range: q and e must be below 1e150"
    whole = Limit("mu", lambda _: f"{text}, and a, c3 and e - 1 between 1e-300 and 1e300")
    return [*(_out_of_range(x) for x in (*slots, MU) if isinstance(x.dimension, tuple)), whole]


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
            INC.obeying(_INCLINED),
            NODE,
            ARGP,
            at.passed_as("place"),
            epoch.passed_as("epoch"),
        ],
        FIELDS,
        bundle=Fields,
        limits=[*size_limits, *place_limits, *ranges_of(first, second)],
        constants={"size_kind": size_kind, "place_kind": place_kind},
    )


FROM_ELEMENTS = {
    key: _from_elements(*key)
    for key in [*itertools.product(SIZES, _PLACES), *itertools.product(_SPEEDS, ["t_periapsis"])]
}
FROM_STATE, FROM_STORED_STATE = (
    Declaration(
        f"Orbit from a {'stored ' * is_stored}state",
        Kernel("orbits.building.from_state"),
        [*STATE, MU, T],
        [*FIELDS._replace(t_periapsis=T_PERIAPSIS._replace(ignoring=("t", "v"))), *STATE],
        limits=ranges_of(*STATE),
        constants={"is_stored": is_stored},
    )
    for is_stored in (False, True)
)


def _longitude_past_asymptote(row: Row) -> str | None:
    e, apse = math.hypot(row["f"], row["g"]), math.atan2(row["g"], row["f"])
    if e >= 1 and abs(row["L"]) > 6 * HALF_TURN:
        return in_radians("L", "must lie within 6 pi, as an open orbit makes no whole turn")
    text = ASYMPTOTE.explain(Row(nu=row["L"] - apse, e=e))
    return text and f"gives nu = L - atan2(g, f), which {text}"


EQUINOCTIAL = (_P, *(Slot(name, "number") for name in "fghk"), Slot("L", "angle"))
FROM_EQUINOCTIAL = Declaration(
    "Orbit.from_equinoctial",
    Kernel("orbits.equinoctial.from_equinoctial"),
    [*EQUINOCTIAL, MU, EPOCH],
    FIELDS,
    bundle=Fields,
    limits=[Limit("L", _longitude_past_asymptote), *ranges_of(_P)],
)
