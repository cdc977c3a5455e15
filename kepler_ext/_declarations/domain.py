"""The rules and limits that several functions share, and the words for a row that breaks one."""

import math
import sys
from collections.abc import Sequence
from typing import Any

from .slots import ABOVE_ONE, BELOW_ONE, ECCENTRICITY, Limit, Row, Rule, Signature, Slot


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
        "must not be zero or parallel to r: a radial orbit has no plane and no periapsis distance"
    ),
)


def eccentricity_of(conic: str, function: str) -> Slot:
    """The eccentricity of one conic, whose error names the same function for the others."""
    ellipse, parabola, hyperbola = (
        f"for {name} use kepler_ext.{module}.{function}"
        for name, module in (
            ("an ellipse", "elliptic"),
            ("a parabola", "parabolic"),
            ("a hyperbola", "hyperbolic"),
        )
    )
    if conic == "hyperbolic":
        return ECCENTRICITY.obeying(
            Rule(f"must be greater than 1; {ellipse}", low=1),
            Rule(f"must be greater than 1; {parabola}", low=ABOVE_ONE),
        )
    return ECCENTRICITY.obeying(
        Rule(f"must be less than 1; {hyperbola}", high=1),
        Rule(f"must be less than 1; {parabola}", high=BELOW_ONE),
    )


def _breaks(rule: Rule, numbers: Sequence[float]) -> bool:
    outside = min(numbers) < rule.low or max(numbers) > rule.high
    return outside or (rule.nonzero and not any(numbers))


def explain(signature: Signature, numbers: Sequence[float]) -> tuple[str, Any, str]:
    """The argument at fault in a refused row, its value, and the rule."""
    rest = iter(numbers)
    parts = [(x, [next(rest) for _ in range(math.prod(x.core))]) for x in signature.arguments]
    row = {slot.name: x if slot.core else x[0] for slot, x in parts}
    for slot, x in parts:
        if not all(map(math.isfinite, x)):
            return slot.name, row[slot.name], "must be finite"
    for slot, x in parts:
        for rule in slot.rules:
            if _breaks(rule, x):
                return slot.name, row[slot.name], rule.text
    for limit in signature.limits:
        if text := limit.explain(row):
            return limit.argument, row[limit.argument], text
    first = signature.arguments[0].name
    return first, row[first], "takes this orbit beyond the range of a float"
