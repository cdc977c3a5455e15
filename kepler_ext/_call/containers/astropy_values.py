"""The many astropy classes that hold numbers, as numbers, a unit and a mask."""

from typing import Any, NamedTuple

import numpy as np
from astropy import units
from astropy.utils.masked import Masked

from ..._declarations.slots import Slot
from ..arguments import require_real
from .kinds import is_instance, under_mask


class Measured(NamedTuple):
    data: Any
    unit: Any  # None for plain numbers
    mask: Any  # None if it has none
    is_column: bool = False  # whose unit NumPy's functions leave as it was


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
    return Measured(np.asarray(getattr(x, "unmasked", x)), unit, mask, is_column)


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


def may_be_radians(x: Measured) -> bool:
    """np.radians leaves the unit "deg" on a table's column."""
    if not (x.is_column and x.unit == units.deg):
        return False
    seen = np.isfinite(x.data) if x.mask is None else np.isfinite(x.data) & ~x.mask
    return bool(0 < np.max(np.abs(x.data), initial=0, where=seen) <= 2 * np.pi)
