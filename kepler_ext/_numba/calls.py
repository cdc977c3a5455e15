"""The calls into cython_api, as intrinsics."""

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


def _emit(builder: Any, symbol: str, addresses: Sequence[Any], *layout: Any) -> None:
    parameters = [_ADDRESS] * len(addresses) + [x.type for x in layout]
    signature = ir.FunctionType(ir.VoidType(), parameters)
    function = cgutils.get_or_insert_function(builder.module, signature, symbol)
    builder.call(function, [*(builder.bitcast(x, _ADDRESS) for x in addresses), *layout])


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


def strided(symbol: str, count: int) -> Any:
    """Takes a plan whose first column has so many addresses, the count of rows, and the strides."""

    def typer(_: Any, plan: Any, rows: Any, strides: Any) -> Any:
        def lower(context: Any, builder: Any, _: Any, values: Any) -> None:
            table = context.make_array(plan)(context, builder, values[0])
            index = values[1].type
            cells = (
                cgutils.get_item_pointer(context, builder, plan, table, [index(j), index(0)])
                for j in range(count)
            )
            addresses = [builder.inttoptr(builder.load(x), _ADDRESS) for x in cells]
            steps = context.make_array(strides)(context, builder, values[2]).data
            _emit(builder, symbol, addresses, values[1], steps)

        return types.void(plan, types.intp, strides), lower

    return intrinsic(typer)


def _new_vectors(_: Any, count: Any) -> Any:
    kind = types.Array(types.float64, 1, "C")

    def lower(context: Any, builder: Any, signature: Any, _: Any) -> Any:
        index = functools.partial(context.get_constant, types.intp)
        memory = context.nrt.meminfo_alloc(builder, index(24 * count.literal_value))
        first = builder.bitcast(context.nrt.meminfo_data(builder, memory), _ADDRESS)
        layout = {"shape": [index(3)], "strides": [index(8)], "itemsize": 8, "meminfo": memory}
        values = []
        for k in range(count.literal_value):
            array = context.make_array(kind)(context, builder)
            context.populate_array(array, data=builder.gep(first, [index(3 * k)]), **layout)
            values.append(array._getvalue())
        for value in values[1:]:
            context.nrt.incref(builder, kind, value)
        return context.make_tuple(builder, signature.return_type, values)

    return types.UniTuple(kind, count.literal_value)(count), lower


def _keep(_: Any, arrays: Any) -> Any:
    return types.void(arrays), lambda *_: None


def _present(_: Any, x: Any) -> Any:
    def lower(context: Any, builder: Any, _: Any, values: Any) -> Any:
        return impl_ret_borrowed(
            context, builder, x.type, context.cast(builder, values[0], x, x.type)
        )

    return x.type(x), lower


# Allocating takes a good part of a call on one row, so its vectors share their memory.
new_vectors = intrinsic(prefer_literal=True)(_new_vectors)
keep = intrinsic(_keep)  # numba frees an array after its last use, and an address is no use
present = intrinsic(_present)  # an optional value as its type, or TypeError if it is None
