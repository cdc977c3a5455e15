"""The many astropy classes that hold numbers, as numbers, a unit and a mask."""

from typing import Any, NamedTuple

import numpy as np
from astropy import units
from astropy.utils.masked import Masked

from ..._declarations.domain import HALF_TURN
from ..._declarations.slots import MEAN, Slot
from ..arguments import require_real
from .kinds import is_instance, under_mask


class Measured(NamedTuple):
    data: Any
    unit: Any  # None for plain numbers
    mask: Any  # None if it has none
    column: Any = None  # the table's column that it was, whose unit NumPy's functions do not change


def _parts(slot: Slot, x: Any) -> Measured:
    if is_instance(x, "astropy.time", "TimeDelta"):
        return _parts(slot, x.to_value("sec"))._replace(unit=units.s)
    if is_instance(x, "astropy.coordinates", "CartesianRepresentation", "CartesianDifferential"):
        if not slot.core:
            raise TypeError(f"{slot.label} is a number, not a {type(x).__name__} with its .xyz")
        return _parts(slot, (x.get_xyz if hasattr(x, "xyz") else x.get_d_xyz)(xyz_axis=-1))
    mask, unit = getattr(x, "mask", None), getattr(x, "unit", None)
    if is_instance(x, "astropy.nddata", "NDData"):
        if x.uncertainty is not None:
            raise TypeError(f"{slot.label} has an uncertainty, which would be lost: remove it")
        return _parts(slot, x.data)._replace(unit=unit, mask=mask)
    is_column = is_instance(x, "astropy.table", "Column")
    if isinstance(x, np.ma.MaskedArray) and not is_column:
        return _parts(slot, under_mask(x))._replace(mask=mask)
    return Measured(np.asarray(getattr(x, "unmasked", x)), unit, mask, x if is_column else None)


def measured(slot: Slot, x: Any) -> Measured:
    parts = _parts(slot, x)
    require_real(slot, parts.data.dtype)
    return parts._replace(unit=units.one) if str(parts.unit) == "---" else parts  # astroquery's


def dressed(x: Any, unit: Any) -> Any:
    if isinstance(x, np.ma.MaskedArray):
        return Masked(x.data << unit, mask=np.ma.getmaskarray(x))
    return x << unit


def as_quantity(slot: Slot, x: Any) -> Any:
    """In a class whose items keep their unit and mask, as a table column's do not."""
    data, unit, mask, _ = measured(slot, x)
    data = data if mask is None else np.ma.MaskedArray(data, mask)
    return data if unit is None else dressed(data, unit)


def refuse_what_may_be_radians(slot: Slot, x: Measured) -> None:
    """np.radians leaves the unit "deg" on a table's column, so only its numbers can tell.

    A catalogue's angles are within a turn, but for a hyperbola's mean anomaly. So that must also be
    a column that a table still holds, which the result of np.radians is not.
    """
    if x.column is None or x.unit in (None, units.rad) or not x.unit.is_equivalent(units.rad):
        return
    seen = np.isfinite(x.data) if x.mask is None else np.isfinite(x.data) & ~x.mask
    largest = np.max(np.abs(x.data), initial=0, where=seen)
    is_sure = slot.name != MEAN.name or x.column.info.parent_table is not None
    if largest > 0 and not (is_sure and largest > 2 * HALF_TURN):
        raise ValueError(
            f"{slot.label} is a column with the unit '{x.unit}', but its numbers could be radians, "
            "since np.radians keeps a column's unit: pass the original column's .quantity"
        )
