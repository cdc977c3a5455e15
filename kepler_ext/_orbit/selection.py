"""Some of an array of orbits. Indices count positions, whatever labels the fields have."""

from typing import Any

import numpy as np

from .._call.containers.kinds import is_instance
from .._types import Values


def positions(key: Any, field: Values) -> Any:
    """A labelled mask must have the orbits' labels. A masked entry selects nothing."""
    if is_instance(key, "pandas", "Series"):
        if key.dtype.kind == "b" and hasattr(field, "iloc") and not key.index.equals(field.index):
            raise ValueError("the labels of the mask and of the orbits differ: align them first")
        return key.to_numpy(bool, na_value=False) if key.dtype.kind == "b" else key.to_numpy()
    if isinstance(key, np.ndarray) and key.dtype.kind == "b" and hasattr(key, "filled"):
        return key.filled(False)
    return key


def selected(x: Values, key: Any, is_vector: bool = False) -> Values:
    if is_vector and any(part is Ellipsis for part in (key if type(key) is tuple else (key,))):
        key = (*key, slice(None)) if type(key) is tuple else (key, slice(None))
    part = (x.iloc if hasattr(x, "iloc") else x)[key]
    return float(part) if type(part) is np.float64 else part
