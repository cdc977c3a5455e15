"""The calls into compiled code, as intrinsics."""

import functools
import math
from collections.abc import Sequence
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import impl_ret_borrowed
from numba.extending import intrinsic

from .._declarations.slots import Slot

_ADDRESS = ir.DoubleType().as_pointer()
_VOID = ir.VoidType()


def _emit(
    builder: Any, symbol: str, addresses: Sequence[Any], *layout: Any, returns: Any = _VOID
) -> Any:
    parameters = [_ADDRESS] * len(addresses) + [x.type for x in layout]
    signature = ir.FunctionType(returns, parameters)
    function = cgutils.get_or_insert_function(builder.module, signature, symbol)
    return builder.call(function, [*(builder.bitcast(x, _ADDRESS) for x in addresses), *layout])


def one_row(symbol: str, results: Sequence[Slot]) -> Any:
    """From a tuple of floats and triples, to a tuple of floats for each result, on the stack."""
    kinds = [types.UniTuple(types.float64, math.prod(slot.core)) for slot in results]

    def typer(_: Any, inputs: Any) -> Any:
        def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            items = cgutils.unpack_tuple(builder, values[0])
            given = [cgutils.alloca_once_value(builder, x) for x in items]
            found = [cgutils.alloca_once(builder, context.get_value_type(x)) for x in kinds]
            _emit(builder, symbol, given + found, context.get_constant(types.intp, 1))
            return context.make_tuple(builder, signature.return_type, [*map(builder.load, found)])

        return types.BaseTuple.from_types(kinds)(inputs), lower

    return intrinsic(typer)


def _views(context: Any, builder: Any, kinds: Sequence[Any], arrays: Sequence[Any]) -> Any:
    """The address of a `View` of each array, as in _call/views.pxd."""
    word, fields = context.get_value_type(types.intp), []
    for kind, value in zip(kinds, arrays, strict=True):
        x = context.make_array(kind)(context, builder, value)
        shape, strides = (cgutils.alloca_once_value(builder, part) for part in (x.shape, x.strides))
        data, shape, strides = (builder.ptrtoint(part, word) for part in (x.data, shape, strides))
        fields += [data, x.itemsize, word(kind.ndim), shape, strides]
    return cgutils.alloca_once_value(builder, cgutils.pack_array(builder, fields))


def many_rows(kernel: str) -> Any:
    """Runs the kernel at this symbol on a tuple of arrays of float64."""

    def typer(_: Any, arrays: Any) -> Any:
        def lower(context: Any, builder: Any, _: Any, values: Any) -> None:
            views = _views(context, builder, list(arrays), cgutils.unpack_tuple(builder, values[0]))
            found = builder.module.globals.get(kernel)
            found = found or ir.GlobalVariable(builder.module, ir.DoubleType(), kernel)
            _emit(builder, "kx_numba_run_views", [found, views])

        return types.void(arrays), lower

    return intrinsic(typer)


def _of_two_arrays(name: str) -> Any:
    def typer(_: Any, x: Any, y: Any) -> Any:
        def lower(context: Any, builder: Any, _: Any, values: Any) -> Any:
            views = [
                _views(context, builder, [k], [v]) for k, v in zip((x, y), values, strict=True)
            ]
            return _emit(builder, f"kx_numba_{name}", views, returns=ir.IntType(32))

        return types.int32(x, y), lower

    return intrinsic(typer)


def new_results(bundle: Any, results: Sequence[Slot]) -> Any:
    """The named tuple of what `one_row` found. Allocating is slow, so its arrays share memory.

    Built in one piece, it leaves numba no references to count on the way.
    """
    kinds = [
        types.Array(types.float64, len(x.core), "C") if x.core else types.float64 for x in results
    ]
    sizes = [math.prod(x.core) if x.core else 0 for x in results]

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        index, parts = functools.partial(context.get_constant, types.intp), []
        memory = context.nrt.meminfo_alloc(builder, index(8 * sum(sizes)))
        first = builder.bitcast(context.nrt.meminfo_data(builder, memory), _ADDRESS)
        for k, found in enumerate(cgutils.unpack_tuple(builder, values[0])):
            if not (core := results[k].core):
                parts.append(builder.extract_value(found, 0))
                continue
            data = builder.gep(first, [index(sum(sizes[:k]))])
            builder.store(found, builder.bitcast(data, found.type.as_pointer()), align=8)
            shape, strides = ([*map(index, x)] for x in (core, (48, 8)[-len(core) :]))
            array = context.make_array(kinds[k])(context, builder)
            context.populate_array(
                array, data=data, shape=shape, strides=strides, itemsize=8, meminfo=memory
            )
            parts.append(array._getvalue())
            if any(sizes[:k]):
                context.nrt.incref(builder, kinds[k], parts[-1])
        return context.make_tuple(builder, signature.return_type, parts)

    return intrinsic(lambda _, found: (types.BaseTuple.from_types(kinds, bundle)(found), lower))


def _present(_: Any, x: Any) -> Any:
    def lower(context: Any, builder: Any, _: Any, values: Any) -> Any:
        return impl_ret_borrowed(
            context, builder, x.type, context.cast(builder, values[0], x, x.type)
        )

    return x.type(x), lower


overlap, would_spoil = _of_two_arrays("overlap"), _of_two_arrays("would_spoil")
present = intrinsic(_present)  # an optional value as its type, or TypeError if it is None
