"""Keeps a bad row's NaN out of the derivatives of the other rows.

A bad row's slopes are NaN. In reverse mode, an argument that the rows share gets the sum of each
row's slope times its weight in the result. A NaN would spoil that sum even at a weight of zero.
"""

from collections.abc import Sequence
from typing import Any

import jax.numpy as jnp
from jax.extend.core import Primitive
from jax.interpreters import ad, mlir

from ._primitive import batch_first, set_batching

_PRODUCT, _EXCUSED = Primitive("kepler_ext_product"), Primitive("kepler_ext_excused")


def product(slope: Any, tangent: Any) -> Any:
    """Zero wherever either is zero, even beside a NaN. So are its derivatives, to any order."""
    return _PRODUCT.bind(slope, tangent * jnp.ones_like(slope))


def excused(tangent: Any, bad: Any, argument: Any) -> Any:
    """A result's change that is due to this argument. In reverse, a weight of NaN may count as 0.

    Such a weight is most often zero times the row's own value, as under a sum of squares. It is
    excused in a bad row, if a good row uses the same element of the argument.
    """
    broadcast = [axis for axis in range(bad.ndim) if argument.shape[axis] == 1]
    shared = ~bad.all(broadcast, keepdims=True)
    witness = argument[None][:0] > 0  # empty, but under vmap it is batched if the argument is
    masks = (jnp.broadcast_to(widened(x, tangent), tangent.shape) for x in (bad, shared))
    return _EXCUSED.bind(tangent, *masks, witness, reverse=False)


def widened(x: Any, like: Any) -> Any:
    return x[(..., *[None] * (like.ndim - x.ndim))]


def _product(x: Any, y: Any) -> Any:
    return jnp.where((x == 0) | (y == 0), jnp.zeros_like(y), x * y)


def _product_transposed(weight: Any, x: Any, _: Any) -> Any:
    # A tangent is always bound second.
    return None, None if isinstance(weight, ad.Zero) else _PRODUCT.bind(x, weight)


def _product_batched(arrays: Sequence[Any], axes: Sequence[int | None]) -> Any:
    x, y = batch_first(arrays, axes)
    return product(x * jnp.ones_like(y), y), 0


def _excused(x: Any, bad: Any, shared: Any, _: Any, *, reverse: bool) -> Any:
    return jnp.where(bad & shared & jnp.isnan(x), jnp.zeros_like(x), x) if reverse else x


def _excused_transposed(x: Any, _: Any, *rest: Any, reverse: bool) -> Any:
    back = None if isinstance(x, ad.Zero) else _EXCUSED.bind(x, *rest, reverse=not reverse)
    return back, None, None, None


def _excused_batched(arrays: Sequence[Any], axes: Sequence[int | None], *, reverse: bool) -> Any:
    x, bad, shared = jnp.broadcast_arrays(*batch_first(arrays[:3], axes[:3]))
    if axes[3] is None and not reverse:  # the rows of this batch share the argument too
        shared = jnp.broadcast_to(shared.any(0, keepdims=True), shared.shape)
    return _EXCUSED.bind(x, bad, shared, arrays[3], reverse=reverse), 0


def _excused_changed(dx: Any, _: Any, *rest: Any, reverse: bool) -> Any:
    return _EXCUSED.bind(dx, *rest, reverse=reverse)


for _primitive, _value, _transposed, _batched in (
    (_PRODUCT, _product, _product_transposed, _product_batched),
    (_EXCUSED, _excused, _excused_transposed, _excused_batched),
):
    _primitive.def_impl(_value)
    _primitive.def_abstract_eval(lambda x, *_, **__: x)
    mlir.register_lowering(_primitive, mlir.lower_fun(_value, multiple_results=False))
    ad.primitive_transposes[_primitive] = _transposed
    set_batching(_primitive, _batched)
ad.defjvp(_PRODUCT, lambda dx, _, y: _PRODUCT.bind(y, dx), lambda dy, x, _: _PRODUCT.bind(x, dy))
ad.defjvp(_EXCUSED, _excused_changed, None, None, None)
