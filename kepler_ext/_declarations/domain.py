"""The limits that several functions share, and the words for a row that breaks one."""

import math
import sys

from .slots import Limit, Row


def _past_asymptote(row: Row) -> str | None:
    nu, e = row["nu"], row.get("e", 0.0 if "apoapsis" in row else 1.0)
    gap = row.get("gap", e - 1)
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
APSIDES = Limit("r", _unreached)
NOT_RADIAL = Limit(
    "v",
    lambda _: (
        "must not be zero or parallel to r: a radial orbit has no plane and no periapsis "
        "distance. Orbit.from_state takes such a state"
    ),
)
