"""Warnings for an angle that can hardly be in radians."""

import numpy as np

from .._call.containers.handling import has_unit, is_lazy, numbers, product
from .._call.policy import warn
from .._types import Values

HALF_TURN = 3.1416  # pi, however it was rounded


def _complain(name: str, largest: float, rule: str) -> None:
    warn(
        UserWarning(
            f"|{name}| = {largest:g}, but {rule}. Angles are radians: if this is in degrees, pass "
            f"np.radians({name})"
        )
    )


def check_inclination(inc: Values, kept: Values) -> None:
    """`kept` is the orbit's own copy, which has been read as numbers."""
    if not (has_unit(inc) or is_lazy(kept)):
        size = abs(kept if type(kept) is float else numbers(kept))
        if np.any(size > HALF_TURN):
            _complain("inc", np.nanmax(size), "an inclination lies within pi")


def check_true_anomaly(nu: Values, gap: Values) -> None:
    if type(nu) is float and abs(nu) <= 2 * HALF_TURN:
        return
    if has_unit(nu) or is_lazy(nu) or is_lazy(gap) or not np.any(abs(numbers(nu)) > 2 * HALF_TURN):
        return
    if np.any((size := abs(product(nu, gap >= 0))) > 2 * HALF_TURN):
        _complain("nu", np.nanmax(size), "a true anomaly on an open orbit makes no whole turn")
