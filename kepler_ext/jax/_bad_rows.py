"""Keeps a bad row's NaN out of the gradients of the other rows.

In reverse mode, an argument that the rows share gets the sum of each row's slope times its weight
in the result. A NaN slope would spoil that sum even at a weight of zero. So a bad row's slopes are
set to zero, and `marked` puts the NaN back where that row does count.
"""

from collections.abc import Sequence
from typing import Any

import jax.numpy as jnp
from jax.extend.core import Primitive
from jax.interpreters import ad, batching, mlir

from ._primitive import batch_first

_MARK = Primitive("kepler_ext_mark")


def marked(tangent: Any, bad: Any, argument: Any) -> Any:
    """The change of a result that is due to this argument."""
    broadcast = [axis for axis in range(bad.ndim) if argument.shape[axis] == 1]
    shared = ~bad.all(broadcast, keepdims=True)  # where a good row uses the same element of it
    witness = argument[None][:0] > 0  # empty, but under vmap it is batched if the argument is
    return _MARK.bind(tangent, *_like(tangent, bad, shared), witness, reverse=False)


def _like(x: Any, *masks: Any) -> list[Any]:
    return [
        jnp.broadcast_to(mask[(..., *[None] * (x.ndim - mask.ndim))], x.shape) for mask in masks
    ]


def _mark(x: Any, bad: Any, shared: Any, _: Any, *, reverse: bool) -> Any:
    if not reverse:
        return jnp.where(bad, jnp.nan, x)
    # A weight of NaN is most often zero times the row's own value, as under a sum of squares.
    idle = (x == 0) | (jnp.isnan(x) & shared)
    return jnp.where(bad, jnp.where(idle, jnp.zeros_like(x), jnp.nan), x)


def _transposed(x: Any, _: Any, *rest: Any, reverse: bool) -> Any:
    marked_back = x if isinstance(x, ad.Zero) else _MARK.bind(x, *rest, reverse=not reverse)
    return marked_back, None, None, None


def _batched(arrays: Sequence[Any], axes: Sequence[int | None], *, reverse: bool) -> Any:
    x, bad, shared = jnp.broadcast_arrays(*batch_first(arrays[:3], axes[:3]))
    if axes[3] is None and not reverse:  # the rows of this batch share the argument too
        shared = jnp.broadcast_to(shared.any(0, keepdims=True), shared.shape)
    return _MARK.bind(x, bad, shared, arrays[3], reverse=reverse), 0


def _changed(dx: Any, _: Any, *rest: Any, reverse: bool) -> Any:
    return _MARK.bind(dx, *rest, reverse=reverse)


_MARK.def_impl(_mark)
_MARK.def_abstract_eval(lambda x, *_, reverse: x)
mlir.register_lowering(_MARK, mlir.lower_fun(_mark, multiple_results=False))
batching.primitive_batchers[_MARK] = _batched
ad.primitive_transposes[_MARK] = _transposed
ad.defjvp(_MARK, _changed, None, None, None)
