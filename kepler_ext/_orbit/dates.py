"""astropy's Time as an Orbit's clock. The fields then count from a date, in that date's scale."""

import sys
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._call.arguments import ZERO
from .._call.containers.handling import numbers, zero_where_missing
from .._call.containers.kinds import is_date
from .._types import Values

_CALENDAR = 1721426.0, 5373484.0  # the years 1 to 9999, as Julian dates
_SAME_RATE = {"utc", "tai", "tt"}


def origin_of(t: Any) -> tuple[Values, Any]:
    """A constructor's time as the kernel takes it, and the date that it counts from, if any."""
    if t is None:
        return ZERO, None
    return (t - t, t) if is_date(t) else (t, None)


def on_clock(date: Any, t: Any) -> Any:
    """In the scale in which spans from `date` are counted. UTC has leap seconds, so it uses TAI."""
    return getattr(t, "tai" if date.scale == "utc" else date.scale)


def require_one_clock(dates: Sequence[Any]) -> None:
    if len({x is None for x in dates}) > 1:
        raise TypeError("some of the orbits were built with a Time, and some were not")
    scales = {x.scale for x in dates if x is not None}
    if len(scales) > 1 and not scales <= _SAME_RATE:
        raise ValueError(
            f"the orbits keep different clocks, {' and '.join(sorted(scales))}: build them with "
            "dates of one scale, such as date.tdb"
        )


def between(date: Any, start: Any, end: Any) -> Values:
    """The span from one time to another, on the clock that counts from `date`, if there is one."""
    return end - start if date is None else on_clock(date, end) - on_clock(date, start)


def require_date(name: str, t: Any) -> None:
    if not is_date(t):
        raise TypeError(f"this orbit was built with a Time, so {name} must be a Time too")


def to_span(date: Any, name: str, t: Any) -> Values:
    require_date(name, t)
    return between(date, date, t)


def on_own_clock(date: Any, name: str, t: Any) -> Values:
    return t if date is None else to_span(date, name, t)


def tick(date: Any) -> Values:
    """How far a change of scale, or a sum, may move a Time: a few ulp of one day."""
    return ZERO if date is None else 1e-10 * sys.modules["astropy.units"].s


def to_date(date: Any, span: Values, asked: Any = None) -> Any:
    """A Time has no NaN, so such rows are masked. The span of an `asked` date gives that date."""
    step, missing = zero_where_missing(span)
    days = date.jd + step.to_value("d")
    if np.any((days < _CALENDAR[0]) | (days > _CALENDAR[1])):  # astropy could not print it
        date = on_clock(date, date).replicate(format="jd")
    result = date + step
    if asked is not None:
        own = numbers(between(date, date, asked).to(step.unit))
        if np.any(same := np.isclose(step.value, own, rtol=1e-15, atol=0)):
            result[same] = np.broadcast_to(asked, result.shape)[same]
    if missing.any():
        result[missing] = np.ma.masked
    return result


def joined(dates: Sequence[Any]) -> Any:
    require_one_clock(dates)
    if dates[0] is None:
        return None
    parts = [getattr(x, dates[0].scale).reshape(x.shape or 1) for x in dates]
    if not sys.modules["astropy"].__version__.startswith("6."):  # whose dates NumPy cannot join
        return np.concatenate(parts)
    whole, start = max(parts, key=len)[np.zeros(sum(map(len, parts)), int)], 0
    for part in parts:
        whole[start : (start := start + len(part))] = part
    return whole
