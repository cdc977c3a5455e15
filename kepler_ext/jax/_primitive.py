"""A kernel as an operation that JAX can compile and batch. It has no derivative of its own."""

import functools
from collections.abc import Sequence
from typing import Any, NoReturn

import jax
import jax.numpy as jnp
import numpy as np
from jax.extend.core import Primitive
from jax.interpreters import ad, batching, mlir

from .._declarations import PUBLIC, slopes
from . import _support

_SLOPES = slopes.PLANE_WITH_SLOPES, slopes.PROPAGATE_BY_MU, slopes.LAMBERT_BY_MU
_RANKS = {declared.entry: declared.ranks for declared in (*PUBLIC, *_SLOPES)}
_CORES = (), (3,), (6, 6)
_CALL = Primitive(_support.TARGET)
_CALL.multiple_results = True


def _rows(kernel: str, arrays: Sequence[Any]) -> list[tuple[int, ...]]:
    ranks = _RANKS[kernel]
    return [x.shape[: x.ndim - rank] for x, rank in zip(arrays, ranks, strict=False)]


def aligned(kernel: str, arrays: Sequence[Any]) -> list[Any]:
    """With equally many axes. The kernel broadcasts them, so it can do an orbit's work once."""
    rows = _rows(kernel, arrays)
    axes = len(np.broadcast_shapes(*rows))
    return [x[(None,) * (axes - len(own))] for x, own in zip(arrays, rows, strict=True)]


def _reshaped(kind: Any, shape: tuple[int, ...]) -> Any:
    """An abstract value, which keeps the axes of a mesh that it varies over."""
    placed = getattr(kind, "sharding", None)
    whole = placed and jax.sharding.NamedSharding(placed.mesh, jax.sharding.PartitionSpec())
    return kind.update(shape=shape, weak_type=False, sharding=whole)


def varying_alike(arrays: Sequence[Any]) -> Sequence[Any]:
    """Under shard_map, an argument that the shards share must become one that they do not.

    Its gradient is then summed over them. Any of JAX's own operations on them all sees to that.
    """
    kind_of = getattr(jax, "typeof", None) or jax.core.get_aval
    if len({_reshaped(kind_of(x), ()) for x in arrays}) == 1:
        return arrays
    never = jnp.concatenate([x.ravel()[:0] for x in arrays]).any()
    return [jnp.where(never, 0, x) for x in arrays]


def run(kernel: str, *arrays: Any) -> list[Any]:
    """The arrays are aligned, share a dtype, and vary alike."""
    return list(_CALL.bind(*arrays, kernel=kernel))


def _results(*arrays: Any, kernel: str) -> list[Any]:
    shape, ranks = np.broadcast_shapes(*_rows(kernel, arrays)), _RANKS[kernel]
    return [_reshaped(arrays[0], shape + _CORES[k]) for k in ranks[len(arrays) :]]


def batch_first(arrays: Sequence[Any], axes: Sequence[int | None]) -> list[Any]:
    pairs = zip(arrays, axes, strict=True)
    return [x[None] if axis is None else jnp.moveaxis(x, axis, 0) for x, axis in pairs]


def _batched(arrays: Sequence[Any], axes: Sequence[int | None], *, kernel: str) -> Any:
    results = _CALL.bind(*batch_first(arrays, axes), kernel=kernel)
    return results, [0] * len(results)


def _on_the_cpu(context: Any, *operands: Any, kernel: str) -> Any:
    _support.register()
    return jax.ffi.ffi_lowering(_support.TARGET)(context, *operands, kernel=kernel)


def _elsewhere(*_: Any, kernel: str) -> NoReturn:
    raise NotImplementedError(
        "kepler_ext.jax runs on the CPU only: set JAX_PLATFORMS=cpu, or call it under "
        "`with jax.default_device(jax.devices('cpu')[0])`"
    )


def _no_derivative(*_: Any, kernel: str) -> NoReturn:
    raise NotImplementedError(
        "kepler_ext.jax has second derivatives only for the anomalies. For the other functions, "
        "take finite differences of the first"
    )


@functools.partial(jax.jit, static_argnames="kernel")
def _compiled(*arrays: Any, kernel: str) -> Any:
    return _CALL.bind(*arrays, kernel=kernel)


def _at_once(*arrays: Any, kernel: str) -> Any:
    with jax.disable_jit(False):  # or it would come back here
        return _compiled(*arrays, kernel=kernel)


_CALL.def_impl(_at_once)
_CALL.def_abstract_eval(_results)
mlir.register_lowering(_CALL, _elsewhere)
mlir.register_lowering(_CALL, _on_the_cpu, platform="cpu")
batching.primitive_batchers[_CALL] = _batched
ad.primitive_jvps[_CALL] = _no_derivative
