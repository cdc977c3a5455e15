"""Finds the words for a row that was refused."""

import math
from collections.abc import Sequence
from typing import Any

from .. import ufuncs
from .._declarations.declaration import Declaration
from .._declarations.slots import Row, Rule


def _breaks(rule: Rule, numbers: Sequence[float]) -> bool:
    outside = min(numbers) < rule.low or max(numbers) > rule.high
    return outside or (rule.nonzero and not any(numbers))


def explain(declaration: Declaration, numbers: Sequence[float]) -> tuple[str, Any, str]:
    """The argument at fault in a refused row, its value, and the rule."""
    rest = iter(numbers)
    parts = [(x, [next(rest) for _ in range(math.prod(x.core))]) for x in declaration.arguments]
    row = Row((slot.name, x if slot.core else x[0]) for slot, x in parts)
    row.ufuncs = ufuncs
    for slot, x in parts:
        if not (slot.unbounded or all(map(math.isfinite, x))):
            return slot.name, row[slot.name], "must be finite"
    for slot, x in parts:
        for rule in slot.rules:
            if _breaks(rule, x):
                return slot.name, row[slot.name], rule.text
    for limit in declaration.limits:
        if text := limit.explain(row):
            return limit.argument, row[limit.argument], text
    first = declaration.arguments[0].name
    return first, row[first], "takes this orbit beyond the range of a float"
