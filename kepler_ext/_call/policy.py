"""What SciPy does with the rows that it is shown, and what a call then says."""

import importlib
import math
import sys
import warnings
from collections.abc import Sequence
from types import FrameType
from typing import Any, NamedTuple

import numpy as np

from .._declarations.declaration import Declaration
from .._declarations.slots import Slot
from .._errors import CrossCheckWarning, DomainError, FallbackWarning
from .._types import Array
from .refusals import explain

# SciPy's root finder holds some fifty arrays of this length.
BATCH = 8192


class Report(NamedTuple):
    """What one chunk has to say."""

    outside: int  # rows outside the domain
    first: int  # the flat index of the first of them
    culprit: list[float]  # its inputs
    fell_back: int
    disputed: int


def _columns(table: Array, first: int, slots: Sequence[Slot]) -> list[Array]:
    views = []
    for slot in slots:
        last = first + math.prod(slot.core)
        views.append(table[:, first:last].reshape(len(table), *slot.core))
        first = last
    return views


def _from_scipy(name: str) -> Any:
    module, function = name.split(".")
    return getattr(importlib.import_module(f".._scipy.{module}", __package__), function)


def review(declaration: Declaration, table: Array, check: bool) -> tuple[int, int]:
    """Mend the results in a table of valid rows. Returns how many fell back, and were disputed."""
    reference, fell_back, disputed = declaration.reference, 0, 0
    assert reference is not None
    n_inputs = sum(math.prod(slot.core) for slot in declaration.arguments) + len(
        declaration.constants
    )
    for start in range(0, len(table), BATCH):
        rows = table[start : start + BATCH]
        arguments = [x.copy() for x in _columns(rows, 0, declaration.arguments)]
        found = _columns(rows, n_inputs, declaration.results)
        wrong = np.isnan(rows[:, n_inputs])
        fell_back += int(wrong.sum())
        if reference.flag is not None:
            found[reference.flag][wrong] = True
        with np.errstate(all="ignore"):
            expected = _from_scipy(reference.solve)(*arguments)
            expected = expected if isinstance(expected, tuple) else (expected,)
            if check and reference.disputed:
                disputes = _from_scipy(f"agreement.{reference.disputed}")
                doubt = disputes(arguments, found[: len(expected)], expected) & ~wrong
                disputed += int(doubt.sum())
                wrong |= doubt
        for x, better in zip(found, expected, strict=False):
            x[wrong] = better[wrong]
    return fell_back if declaration.kernel else 0, disputed


def conclude(
    declaration: Declaration, shape: tuple[int, ...], reports: Sequence[Report], raising: bool
) -> None:
    """Raise or warn, once for the whole call."""
    if raising and (count := sum(report.outside for report in reports)):
        first = min((report for report in reports if report.outside), key=lambda x: x.first)
        index = tuple(map(int, np.unravel_index(first.first, shape)))
        raise DomainError(*explain(declaration, first.culprit), index, count)
    name, total = declaration.name, math.prod(shape)
    if count := sum(report.fell_back for report in reports):
        _warn(FallbackWarning(f"{name} did not finish {count} of {total} rows; SciPy solved them"))
    if count := sum(report.disputed for report in reports):
        _warn(
            CrossCheckWarning(
                f"{name} disagreed with SciPy in {count} of {total} rows, which took SciPy's values"
            )
        )


def _warn(warning: Warning) -> None:
    """At the caller's line."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__name__", "").startswith("kepler_ext."):
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)
