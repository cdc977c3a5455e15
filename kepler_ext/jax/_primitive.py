"""A kernel as an operation that JAX can compile and batch. It has no derivative of its own."""

import functools
from collections.abc import Callable, Sequence
from typing import Any, NoReturn

import jax
import jax.numpy as jnp
import numpy as np
from jax.extend.core import Primitive
from jax.interpreters import batching, mlir

from .._declarations import PUBLIC, Declaration, slopes
from . import _support

_SLOPES = [x for x in vars(slopes).values() if isinstance(x, Declaration)]
_RANKS = {declared.entry: declared.ranks for declared in (*PUBLIC, *_SLOPES)}
_CORES = (), (3,), (6, 6)
_kind_of = getattr(jax, "typeof", None) or jax.core.get_aval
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
    if len({_reshaped(_kind_of(x), ()) for x in arrays}) == 1:
        return arrays
    never = functools.reduce(jnp.logical_or, (x[None][:0].any() for x in arrays))
    return [jnp.where(never, 0, x) for x in arrays]


def _spec(x: Any, axes: int) -> tuple[Any, ...]:
    """The explicit axes of a mesh that each axis of rows is split over."""
    spec = getattr(getattr(_kind_of(x), "sharding", None), "spec", ())
    return (*spec, *[None] * axes)[:axes]


def run(kernel: str, *arrays: Any) -> list[Any]:
    """The arrays are aligned, and vary alike."""
    specs = [_spec(x, len(own)) for x, own in zip(arrays, _rows(kernel, arrays), strict=True)]
    sharded = [x for x, spec in zip(arrays, specs, strict=True) if any(spec)]
    if not sharded:
        return list(_CALL.bind(*arrays, kernel=kernel))
    # On an explicit mesh, each device does its own rows.
    spec_of, mesh = jax.sharding.PartitionSpec, _kind_of(sharded[0]).sharding.mesh
    rows = [next(filter(None, x), None) for x in zip(*specs, strict=True)]
    own = tuple(
        spec_of(*(part if n > 1 else None for part, n in zip(rows, x.shape, strict=False)))
        for x in arrays
    )
    on_each = jax.shard_map(
        lambda *x: run(kernel, *varying_alike(x)), mesh=mesh, in_specs=own, out_specs=spec_of(*rows)
    )
    return list(on_each(*map(jax.sharding.reshard, arrays, own)))


def _results(*arrays: Any, kernel: str) -> list[Any]:
    shape, ranks = np.broadcast_shapes(*_rows(kernel, arrays)), _RANKS[kernel]
    return [_reshaped(arrays[0], shape + _CORES[k]) for k in ranks[len(arrays) :]]


def batch_first(arrays: Sequence[Any], axes: Sequence[int | None]) -> list[Any]:
    pairs = zip(arrays, axes, strict=True)
    return [
        jnp.expand_dims(x, 0) if axis is None else jnp.moveaxis(x, axis, 0) for x, axis in pairs
    ]


def set_batching(primitive: Primitive, rule: Callable[..., Any]) -> None:
    """`rule` takes the arrays and the axis of each, of which some is not None."""

    def batched(_: Any, arrays: Sequence[Any], axes: Sequence[int | None], **named: Any) -> Any:
        if any(axis is not None for axis in axes):
            return rule(arrays, axes, **named)
        results = primitive.bind(*arrays, **named)
        return results, [None] * len(results) if primitive.multiple_results else None

    batching.fancy_primitive_batchers[primitive] = batched


def _batched(arrays: Sequence[Any], axes: Sequence[int | None], *, kernel: str) -> Any:
    results = run(kernel, *batch_first(arrays, axes))
    return results, [0] * len(results)


def _on_the_cpu(context: Any, *operands: Any, kernel: str) -> Any:
    _support.register()
    return jax.ffi.ffi_lowering(_support.TARGET)(context, *operands, kernel=kernel)


def _elsewhere(*_: Any, kernel: str) -> NoReturn:
    raise NotImplementedError(
        "kepler_ext.jax runs on the CPU only: set JAX_PLATFORMS=cpu, or call it under "
        "`with jax.default_device(jax.devices('cpu')[0])`"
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
set_batching(_CALL, _batched)
