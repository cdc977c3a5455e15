"""The functions that build an Orbit from an excess velocity."""

import math

from ..declaration import Declaration, Kernel
from ..domain import flag_limit
from ..encounters import IN_LINE, INCOMING, OUTGOING, speed_ratio
from ..slots import INC, LENGTH, MU, PERIAPSIS, Limit, Row, Rule, Slot, flag
from .building import ranges_of
from .fields import FIELDS, T_PERIAPSIS, Fields


def _no_t_axis(row: Row) -> str | None:
    if any(row["incoming"][:2]):
        return None
    return "must not lie along z, where the B-plane has no T axis: turn the frame"


def _from_flyby(first: Slot, second: Slot, *limits: Limit) -> Declaration:
    return Declaration(
        f"Orbit.from_flyby with {first.label}",
        Kernel("orbits.flyby.from_flyby"),
        [INCOMING, MU, first.passed_as("first"), second.passed_as("second"), T_PERIAPSIS],
        FIELDS,
        bundle=Fields,
        limits=[Limit("incoming", _no_t_axis), *limits, *ranges_of(INCOMING, first)],
        constants={"by_b_plane": first is not PERIAPSIS},
    )


FROM_FLYBY_AND_Q = _from_flyby(PERIAPSIS, Slot("b_angle", "angle"))
FROM_FLYBY_AND_B_PLANE = _from_flyby(
    Slot("b_plane[0]", LENGTH, owner="b_plane"),
    Slot("b_plane[1]", LENGTH, owner="b_plane"),
    Limit(
        "b_plane[0]",
        lambda row: (
            None
            if row["b_plane[0]"] or row["b_plane[1]"]
            else "and b_plane[1] must not both be zero"
        ),
    ),
)


def _unequal(row: Row) -> str | None:
    if abs(speed_ratio(row) - 1) < 0.999e-9:
        return None
    return (
        f"must have the speed of incoming, not {speed_ratio(row):.12g} times it: for the burn "
        "that joins two speeds, use kepler_ext.flyby"
    )


FROM_BOTH_ASYMPTOTES = Declaration(
    "Orbit.from_flyby with outgoing",
    Kernel("orbits.flyby.from_both_asymptotes"),
    [INCOMING, OUTGOING, MU, T_PERIAPSIS],
    FIELDS,
    bundle=Fields,
    limits=[Limit("outgoing", _unequal), IN_LINE, *ranges_of(INCOMING)],
)


def _from_inclination(velocity: Slot, is_least: bool) -> Declaration:
    def below_declination(row: Row) -> str | None:
        x, y, z = row[velocity.name]
        least = math.atan2(abs(z), math.hypot(x, y))
        if is_least or least <= row["inc"] <= math.pi - least:
            return None
        return (
            f"must be at least {least!r}, the declination of {velocity.name}, and at most pi less "
            "that: no other plane holds the asymptote"
        )

    in_radians = Rule("must lie between 0 and pi; angles are radians", low=0, high=math.pi)
    return Declaration(
        f"Orbit from {velocity.name} and {'the least ' * is_least}inc",
        Kernel("orbits.flyby.from_inclination"),
        [
            velocity.passed_as("v"),
            MU,
            PERIAPSIS,
            INC.obeying(in_radians),
            flag("ascending"),
            T_PERIAPSIS,
        ],
        FIELDS,
        bundle=Fields,
        limits=[
            flag_limit("ascending"),
            Limit("inc", below_declination),
            *ranges_of(velocity, PERIAPSIS),
        ],
        constants={"way": 1 if velocity is INCOMING else -1, "is_least": is_least},
    )


FROM_FLYBY_AND_INC = _from_inclination(INCOMING, False)
FROM_DEPARTURE = [_from_inclination(OUTGOING, is_least) for is_least in (False, True)]
