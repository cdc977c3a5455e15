"""Masked arrays, NumPy's or astropy's. A row is masked if any number in it is."""

import sys
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._declarations.declaration import Declaration
from ..arguments import as_array, row_shape
from .kinds import Inner, is_instance


def mask_class(values: Sequence[Any]) -> Any:
    """astropy's if any is, since a unit would later take NumPy's mask off."""
    if any(is_instance(x, "astropy.utils.masked", "Masked") for x in values):
        return sys.modules["astropy.utils.masked"].Masked
    return np.ma.MaskedArray


def apply(
    declaration: Declaration, values: Sequence[Any], kinds: Sequence[str], inner: Inner
) -> Sequence[Any]:
    plain, masks = list(values), []
    for i, (slot, x) in enumerate(zip(declaration.arguments, values, strict=True)):
        if kinds[i] == "masked":
            data = as_array(slot, getattr(x, "unmasked", x))
            row_shape(slot, data.shape)
            mask = np.broadcast_to(x.mask, data.shape)
            plain[i] = np.where(mask, np.nan, data.astype(np.float64))  # a NaN row raises nothing
            masks.append(np.asarray(mask.any(axis=-1)) if slot.core else mask)
    results = []
    for slot, x in zip(declaration.results, inner(plain), strict=True):
        hidden = np.zeros(np.shape(x), bool)
        for mask in masks:
            hidden |= np.reshape(mask, np.shape(mask) + (1,) * len(slot.core))
        results.append(mask_class(values)(x, mask=hidden))
    return results
