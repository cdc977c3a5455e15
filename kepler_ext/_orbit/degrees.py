"""Warnings for an angle that can hardly be in radians."""

from typing import Any

import numpy as np

from .._call.policy import warn
from .._types import Values

HALF_TURN = 3.1416  # pi, however it was rounded


def _numbers(x: Values) -> Any:
    """None for an angle that has a unit, and for one that a look would compute."""
    if getattr(x, "unit", None) is not None or getattr(x, "chunks", None) is not None:
        return None
    return np.abs(np.ma.filled(np.ma.asanyarray(getattr(x, "unmasked", x), float), np.nan))


def _complain(name: str, largest: float, rule: str) -> None:
    warn(
        UserWarning(
            f"|{name}| = {largest:g}, but {rule}. Angles are radians: if this is in degrees, pass "
            f"np.radians({name})"
        )
    )


def check_inclination(inc: Values, kept: Values) -> None:
    """`kept` is the orbit's own copy, which has been read as numbers."""
    if getattr(inc, "unit", None) is None:
        size = abs(kept) if type(kept) is float else _numbers(getattr(kept, "value", kept))
        if size is not None and np.any(size > HALF_TURN):
            _complain("inc", np.nanmax(size), "an inclination lies within pi")


def check_true_anomaly(nu: Values, gap: Values) -> None:
    if type(nu) is float and abs(nu) <= 2 * HALF_TURN:
        return
    size = _numbers(nu)
    if size is None or getattr(gap, "chunks", None) is not None or not np.any(size > 2 * HALF_TURN):
        return
    if hasattr(nu, "dims") or hasattr(gap, "dims"):  # which meet by name
        size = np.asarray(np.abs(nu) * (gap >= 0))
    else:
        size = size * (np.asarray(gap) >= 0)
    if np.any(size > 2 * HALF_TURN):
        _complain("nu", np.nanmax(size), "a true anomaly on an open orbit makes no whole turn")
