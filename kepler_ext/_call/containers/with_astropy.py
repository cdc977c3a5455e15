"""astropy quantities. The kernels get one unit of length, one of time, and radians."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from astropy import units
from astropy.utils.masked import Masked

from ..arguments import ZERO, require_real
from ..slots import LENGTH, SPEED, TIME, Dimension, Signature, Slot
from .kinds import Inner


def _base_unit(given: Sequence[tuple[Slot, Any]], dimension: Dimension, fallback: Any) -> Any:
    """The caller's own unit of length or time, if any argument shows one."""
    whole = [unit for slot, unit in given if slot.dimension == dimension]
    parts = [base for _, unit in given for base in getattr(unit, "bases", ())]
    return next((unit for unit in whole + parts if unit.is_equivalent(fallback)), fallback)


def _bare(slot: Slot, x: Any, unit: Any) -> Any:
    """x as numbers in `unit`, with its mask if it has one."""
    data = np.asarray(getattr(x, "unmasked", x))
    require_real(slot, data.dtype)
    if slot.dimension == "angle" and x.unit.is_equivalent(units.one, equivalencies=None):
        unit = units.one
    try:
        # No equivalencies: one that the caller has enabled could hide a wrong dimension.
        data = x.unit.to(unit, data.astype(np.float64, copy=False), equivalencies=None)
    except (units.UnitsError, ValueError):
        raise units.UnitConversionError(
            f"{slot.name} has the unit '{x.unit}', which does not convert to "
            f"'{str(unit) or 'a pure number'}'"
        ) from None
    return np.ma.MaskedArray(data, x.mask) if hasattr(x, "mask") else data


def _dressed(x: Any, unit: Any) -> Any:
    if isinstance(x, np.ma.MaskedArray):
        return Masked(x.data << unit, mask=np.ma.getmaskarray(x))
    return x << unit


def apply(
    signature: Signature, values: Sequence[Any], kinds: Sequence[str], inner: Inner
) -> Sequence[Any]:
    arguments = list(zip(signature.arguments, values, kinds, strict=True))
    dimensional = [
        (s, x, kind) for s, x, kind in arguments if isinstance(s.dimension, tuple) and x is not ZERO
    ]
    given = [(slot, x.unit) for slot, x, kind in dimensional if kind == "astropy"]
    if missing := [slot.name for slot, _, kind in dimensional if given and kind != "astropy"]:
        raise units.UnitConversionError(
            f"{given[0][0].name} has a unit, so {' and '.join(missing)} must have one too"
        )
    length, time = _base_unit(given, LENGTH, units.m), _base_unit(given, TIME, units.s)
    preferred = {slot.dimension: unit for slot, unit in reversed(given)}

    def working_unit(dimension: Dimension) -> Any:
        if isinstance(dimension, tuple):
            return length ** dimension[0] * time ** dimension[1]
        return units.rad if dimension == "angle" else units.one

    def result(slot: Slot, x: Any) -> Any:
        if slot.core == (6, 6):  # no one unit fits, so it is plain, in the units of r and v
            per_speed = working_unit(SPEED).to(preferred[SPEED])
            x[..., :3, 3:] /= per_speed
            x[..., 3:, :3] *= per_speed
        if slot.dimension == "plain" or (isinstance(slot.dimension, tuple) and not given):
            return x
        unit = working_unit(slot.dimension)
        return _dressed(x, unit).to(preferred.get(slot.dimension, unit), copy=False)

    bare = [
        _bare(slot, x, working_unit(slot.dimension)) if kind == "astropy" else x
        for slot, x, kind in arguments
    ]
    return list(map(result, signature.results, inner(bare)))
