"""The limits that several functions share, and the words for a row that breaks one."""

import math
import sys

from .shared import PI_ROUNDED_UP
from .slots import Limit, Row

HALF_TURN = PI_ROUNDED_UP / 1e4


def in_radians(name: str, rule: str) -> str:
    return f"{rule}. Angles are radians: if this is in degrees, pass np.radians({name})"


def _shape(row: Row) -> tuple[float, float]:
    """e and e - 1. An orbit that is sized by two other numbers passes as a circle or a parabola."""
    is_closed = "apoapsis" in row or "period" in row or row.get("a", 0) > 0
    e = row.get("e", 0.0 if is_closed else 1.0)
    return e, row.get("gap", e - 1)


def _turning_though_open(row: Row) -> str | None:
    if _shape(row)[1] < 0 or abs(row["nu"]) <= 2 * HALF_TURN:
        return None
    return in_radians("nu", "must lie within 2 pi, as an open orbit makes no whole turn")


def _past_asymptote(row: Row) -> str | None:
    nu, (e, gap) = row["nu"], _shape(row)
    limit = math.atan2(math.sqrt(max(gap, 0)) * math.sqrt(1 + e), -1)
    if gap < 0 or math.acos(math.cos(nu)) < limit * (1 - 1e-7):
        return None
    text = f"must lie short of the asymptote, where |nu| = acos(-1/e) = {limit!r}"
    return f"{text}; angles are radians, not degrees" if abs(nu) > 2 * math.pi else text


def _unreached(row: Row) -> str | None:
    r, q, e = row["r"], row["q"], row["e"]
    gap = row.get("gap", e - 1)
    if (r - q) / q < -10 * sys.float_info.epsilon:  # the kernel's allowance for rounding
        return f"is never reached: it is below the periapsis q = {q!r}"
    if gap < 0 and r > (apoapsis := q * (1 + e) / -gap):
        return f"is never reached: it is beyond the apoapsis q (1 + e) / (1 - e) = {apoapsis!r}"
    return None


def flag_limit(name: str) -> Limit:
    return Limit(name, lambda row: None if row[name] in (0, 1) else "must be True or False")


ASYMPTOTE = Limit("nu", _past_asymptote)
ON_AN_ORBIT = Limit("nu", _turning_though_open), ASYMPTOTE
APSIDES = Limit("r", _unreached)
NOT_RADIAL = Limit(
    "v",
    lambda _: (
        "must not be zero or parallel to r: a radial orbit has no plane and no periapsis "
        "distance. Orbit.from_state takes such a state"
    ),
)
