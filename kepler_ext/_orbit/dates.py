"""astropy's Time as an Orbit's clock. The fields then count from a date, and astropy subtracts."""

from typing import Any

import numpy as np

from .._call.arguments import ZERO
from .._call.containers.kinds import is_date
from .._types import Values


def origin_of(t: Any) -> tuple[Values, Any]:
    """A constructor's time as the kernel takes it, and the date that it counts from, if any."""
    if t is None:
        return ZERO, None
    return (t - t, t) if is_date(t) else (t, None)


def to_span(date: Any, name: str, t: Any) -> Values:
    if not is_date(t):
        raise TypeError(f"this orbit was built with a Time, so {name} must be a Time too")
    return t - date


def to_date(date: Any, span: Values) -> Any:
    """A Time has no NaN, so such rows are masked."""
    bare = span.unmasked if hasattr(span, "unmasked") else span
    missing = ~np.isfinite(bare) | getattr(span, "mask", False)
    result = date + (np.where(missing, 0, bare.value) << bare.unit)
    if missing.any():
        result[missing] = np.ma.masked
    return result
