"""astropy quantities. The kernels get one unit of length, one of time, and radians."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from astropy import units

from ..._declarations.declaration import Declaration
from ..._declarations.slots import LENGTH, TIME, Dimension, Slot
from ..arguments import ZERO
from .astropy_values import Measured, dressed, measured, refuse_what_may_be_radians
from .kinds import Inner


def _base_unit(given: Sequence[tuple[Slot, Any]], dimension: Dimension, fallback: Any) -> Any:
    """The caller's own unit of length or time, if any argument shows one."""
    whole = [unit for slot, unit in given if slot.dimension == dimension]
    parts = [base for _, unit in given for base in getattr(unit, "bases", ())]
    return next((unit for unit in whole + parts if unit.is_equivalent(fallback)), fallback)


def _unit_for(dimension: Dimension, given: Sequence[tuple[Slot, Any]]) -> Any:
    """In the one unit of length and the one of time that these arguments suggest."""
    if dimension == "rate":
        return units.rad / _base_unit(given, TIME, units.s)
    if not isinstance(dimension, tuple):
        return units.rad if dimension == "angle" else units.one
    length, time = _base_unit(given, LENGTH, units.m), _base_unit(given, TIME, units.s)
    return length ** dimension[0] * time ** dimension[1]


def _shown_unit(dimension: Dimension, given: Sequence[tuple[Slot, Any]]) -> Any:
    own = [unit for slot, unit in given if slot.dimension == dimension]
    return own[0] if own else _unit_for(dimension, given)


def _scales(
    slots: Sequence[Slot], given: Sequence[tuple[Slot, Any]], own: Mapping[str, Any]
) -> list[float]:
    """For each of their components, the kernel's unit in the caller's."""
    return [
        _unit_for(x.dimension, given).to(own.get(x.name, _shown_unit(x.dimension, given)))
        for x in slots
        for _ in range(math.prod(x.core))
    ]


def _bare(slot: Slot, x: Measured, unit: Any) -> Any:
    """x as numbers in `unit`, with its mask if it has one."""
    refuse_what_may_be_radians(slot, x)
    data = x.data
    if x.unit is not None and slot.dimension != "direction":
        if slot.dimension == "angle" and x.unit.is_equivalent(units.one, equivalencies=None):
            unit = units.one
        try:
            # No equivalencies: one that the caller has enabled could hide a wrong dimension.
            data = x.unit.to(unit, data.astype(np.float64, copy=False), equivalencies=None)
        except (units.UnitsError, ValueError):
            raise units.UnitConversionError(
                f"{slot.label} has the unit '{x.unit}', which does not convert to "
                f"'{str(unit) or 'a pure number'}'"
            ) from None
    return (
        data if x.mask is None else np.ma.MaskedArray(data, np.broadcast_to(x.mask, x.data.shape))
    )


def _listed(slots: Sequence[Slot]) -> str:
    return " and ".join(dict.fromkeys(slot.label for slot in slots))


def _units_given(arguments: Sequence[tuple[Slot, Any]]) -> list[tuple[Slot, Any]]:
    """Those of the arguments that have a dimension, which is all of them or none."""
    dimensional = [
        (slot, x.unit if isinstance(x, Measured) else None)
        for slot, x in arguments
        if isinstance(slot.dimension, tuple) and x is not ZERO
    ]
    given = [(slot, unit) for slot, unit in dimensional if unit is not None]
    if given and (missing := [slot for slot, unit in dimensional if unit is None]):
        raise units.UnitConversionError(
            f"{given[0][0].label} has a unit, so {_listed(missing)} must have one too"
        )
    return given


def apply(
    declaration: Declaration, values: Sequence[Any], kinds: Sequence[str], inner: Inner
) -> Sequence[Any]:
    arguments = [
        (slot, measured(slot, x) if kind == "astropy" else x)
        for slot, x, kind in zip(declaration.arguments, values, kinds, strict=True)
    ]
    given = _units_given(arguments)

    def result(slot: Slot, x: Any) -> Any:
        if slot.matrix and given:  # no one unit fits, so it is plain, in those of what it relates
            own = {y.name: unit for y, unit in given}
            rows, columns = (
                _scales(slot.matrix.rows, given, {}),
                _scales(slot.matrix.columns, given, own),
            )
            x *= np.divide.outer(rows, columns)
        needs_units = isinstance(slot.dimension, tuple) or slot.dimension == "rate"
        if slot.dimension == "plain" or (needs_units and not given):
            return x
        shown = _shown_unit(slot.dimension, [y for y in given if y[0].name not in slot.ignoring])
        return dressed(x, _unit_for(slot.dimension, given)).to(shown, copy=False)

    bare = [
        _bare(slot, x, _unit_for(slot.dimension, given)) if isinstance(x, Measured) else x
        for slot, x in arguments
    ]
    found = inner(bare)
    if all(x.unit is None for _, x in arguments if isinstance(x, Measured)):
        return found
    return list(map(result, declaration.results, found))
