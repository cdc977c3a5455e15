"""Tells containers apart, without importing their libraries."""

import sys
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from ..._declarations.slots import Slot
from ..arguments import PLAIN, require_no_units

# The rest of a call, once an adapter has peeled its layer: from the arguments to the results.
Inner: TypeAlias = Callable[[Sequence[Any]], Sequence[Any]]
IN_JAX = (
    "anomaly_from_mean",
    "true_from_mean",
    "position",
    "state_in_plane",
    "state_from_elements",
    "elements_from_state",
    "propagate",
    "observe",
    "lambert",
    "time_from_true",
    "time_from_radius",
    "flyby",
)


def is_instance(value: Any, module: str, *classes: str) -> bool:
    """isinstance, without importing the module."""
    library = sys.modules.get(module)
    return any(isinstance(value, getattr(library, name, ())) for name in classes)


def is_date(value: Any) -> bool:
    return is_instance(value, "astropy.time", "Time")


def under_mask(value: Any) -> Any:
    """The array that np.ma wraps. A table column's unit stays behind on the wrapper."""
    data: Any = np.ma.getdata(value)
    if is_instance(data, "astropy.table", "Column") and data.unit is None:
        data.unit = getattr(value, "_unit", None)
    return data


def names_in(value: Any) -> list[Any]:
    """Those of a named tuple's items, or of the columns of a table such as polars' or Arrow's."""
    if isinstance(value, tuple):
        return list(getattr(value, "_fields", ()))
    if not (hasattr(value, "__array__") and len(getattr(value, "shape", ())) == 2):
        return []
    return list(getattr(value, "column_names", None) or getattr(value, "columns", ()))


def _has_astropy_unit(value: Any) -> bool:
    if isinstance(value, np.ma.MaskedArray) and _has_astropy_unit(under_mask(value)):
        return True
    return (
        is_instance(value, "astropy.units", "Quantity")
        or is_instance(value, "astropy.time", "TimeDelta")
        or is_instance(value, "astropy.nddata", "NDData")
        or is_instance(
            value, "astropy.coordinates", "CartesianRepresentation", "CartesianDifferential"
        )
        or (is_instance(value, "astropy.table", "Column") and value.unit is not None)
    )


def _carries_a_derivative(value: Any) -> bool:
    if getattr(value, "requires_grad", None) is True:
        return True
    if is_instance(value, "torch", "Tensor"):
        return sys.modules["torch"].autograd.forward_ad.unpack_dual(value).tangent is not None
    return False


def _refuse_what_no_adapter_keeps(name: str, value: Any) -> None:
    if is_date(value):
        raise TypeError(
            f"{name} is a Time, where a span is meant: subtract an epoch, such as the time of "
            "periapsis. An Orbit takes dates if it was built with one"
        )
    placed = "BaseRepresentationOrDifferential", "BaseCoordinateFrame", "SkyCoord"
    if is_instance(value, "astropy.coordinates", *placed):
        raise TypeError(
            f"{name} is a {type(value).__name__}: pass its Cartesian representation, or that "
            "one's .xyz with the components moved to the last axis"
        )
    if _carries_a_derivative(value):
        raise TypeError(
            f"{name} carries a gradient or a tangent, which would be lost: pass {name}.detach() "
            "if you need no derivative"
        )
    if is_instance(value, "jax.core", "Tracer"):
        raise TypeError(
            f"{name} is being traced by JAX, which can follow only the functions of "
            f"kepler_ext.jax: {', '.join(IN_JAX)}. The others have no form for JAX"
        )
    require_no_units(name, value)
    if isinstance(value, np.ma.MaskedArray):
        require_no_units(name, np.ma.getdata(value))
    if hasattr(value, "__dask_graph__") or is_instance(value, "xarray", "Dataset", "Variable"):
        raise TypeError(
            f"{name} is a {type(value).__name__}: pass a Dask array or an xarray DataArray"
        )


def classify(slot: Slot, value: Any) -> tuple[str, Any]:
    """The adapter for the value's outermost layer, or "plain", and the value to give it."""
    if type(value) in PLAIN:
        return "plain", value
    attributes = getattr(value, "attrs", None)
    if isinstance(attributes, Mapping) and (attributes.get("units") or attributes.get("unit")):
        raise TypeError(
            f"{slot.label} names a unit in its attrs, which would be ignored: convert it to "
            "radians or to the units of mu, and remove that attribute"
        )
    if is_instance(value, "xarray", "DataArray"):
        return "xarray", value
    if is_instance(value, "pandas", "Series", "DataFrame"):
        return "pandas", value
    if is_instance(value, "dask.array", "Array"):
        return "dask", value
    if _has_astropy_unit(value):
        return "astropy", value
    _refuse_what_no_adapter_keeps(slot.label, value)
    if isinstance(value, np.ndarray):
        return "masked" if hasattr(value, "mask") else "plain", value
    if is_instance(value, "polars", "Series") and hasattr(value.dtype, "fields"):
        value = value.struct.unnest()
    if names_in(value):
        return "table", value
    if hasattr(value, "__array__"):  # which may give a mask or a unit, as netCDF4's does
        return classify(slot, np.asanyarray(value))
    return "plain", value
