"""Tells containers apart, without importing their libraries."""

import sys
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from ..arguments import require_no_units

# The rest of a call, once an adapter has peeled its layer: from the arguments to the results.
Inner: TypeAlias = Callable[[Sequence[Any]], Sequence[Any]]


def is_instance(value: Any, module: str, *classes: str) -> bool:
    """isinstance, without importing the module."""
    library = sys.modules.get(module)
    return any(isinstance(value, getattr(library, name, ())) for name in classes)


def kind_of(name: str, value: Any) -> str:
    """The adapter for the value's outermost layer, or "plain". Refuses what none can keep whole."""
    attributes = getattr(value, "attrs", None)
    if isinstance(attributes, Mapping) and (attributes.get("units") or attributes.get("unit")):
        raise TypeError(
            f"{name} names a unit in its attrs, which would be ignored: convert it to radians or "
            "to the units of mu, and remove that attribute"
        )
    if is_instance(value, "xarray", "DataArray"):
        return "xarray"
    if is_instance(value, "pandas", "Series", "DataFrame"):
        return "pandas"
    if is_instance(value, "dask.array", "Array"):
        return "dask"
    if is_instance(value, "astropy.units", "Quantity") or (
        is_instance(value, "astropy.table", "Column") and value.unit is not None
    ):
        return "astropy"
    require_no_units(name, value)
    if hasattr(value, "__dask_graph__") or is_instance(value, "xarray", "Dataset", "Variable"):
        raise TypeError(
            f"{name} is a {type(value).__name__}: pass a Dask array or an xarray DataArray"
        )
    if isinstance(value, np.ndarray) and hasattr(value, "mask"):
        return "masked"
    return "plain"
