"""One field of several orbits, end to end, in whatever container they hold it."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._declarations.slots import Slot
from ..._types import Values
from .kinds import classify
from .with_masks import mask_class


def _with_rows(slot: Slot, x: Values) -> Values:
    x = np.asanyarray(x) if type(x) is float else x
    return x[None] if x.ndim == len(slot.core) else x


def _quantities(slot: Slot, parts: Sequence[Values]) -> Values:
    from astropy.units import UnitConversionError

    from .astropy_values import dressed

    unit = next(x.unit for x in parts if hasattr(x, "unit"))
    if isinstance(slot.dimension, tuple) and not all(hasattr(x, "unit") for x in parts):
        raise UnitConversionError("some of the orbits have units, so all must have them")
    return np.concatenate([x if hasattr(x, "unit") else dressed(x, unit) for x in parts])


def _pandas(parts: Sequence[Values]) -> Values:
    import pandas as pd

    def table(x: Any) -> Any:
        return x if hasattr(x, "iloc") else pd.Series(x) if x.ndim == 1 else pd.DataFrame(x)

    tables = [*map(table, parts)]
    if any(x.ndim == 2 and not x.columns.equals(tables[0].columns) for x in tables):
        raise ValueError("the labels of the orbits' second axis differ: align them first")
    return pd.concat(tables)


def _xarray(parts: Sequence[Values]) -> Values:
    import xarray as xr

    along = next((x.dims[0] for x in parts if getattr(x, "dims", ())), "orbit")
    named = [x if hasattr(x, "dims") else xr.DataArray(np.atleast_1d(x), dims=along) for x in parts]
    return xr.concat(named, along, join="exact", coords="different", compat="equals")


def joined(slot: Slot, parts: Sequence[Values]) -> Values:
    kinds = {classify(slot, x)[0] for x in parts} - {"plain"}
    if len(kinds) > 1 and kinds != {"astropy", "masked"}:
        raise TypeError(f"{' and '.join(sorted(kinds))} orbits cannot be joined into one array")
    if "xarray" in kinds:
        return _xarray(parts)
    parts = [_with_rows(slot, x) for x in parts]
    if len({x.shape[1:] for x in parts}) > 1:
        raise ValueError("the orbits' shapes must agree after their first axis")
    if "astropy" in kinds:
        return _quantities(slot, parts)
    if "pandas" in kinds:
        return _pandas(parts)
    if (masked := mask_class(parts)) is not np.ma.MaskedArray:
        return np.concatenate([*map(masked, parts)])
    return (np.ma if "masked" in kinds else np).concatenate(parts)
