"""The calls into cython_api, as intrinsics."""

import math
from collections.abc import Sequence
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from .._call.slots import Slot

_ADDRESS = ir.DoubleType().as_pointer()


def _emit(builder: Any, symbol: str, addresses: Sequence[Any], rows: Any) -> None:
    signature = ir.FunctionType(ir.VoidType(), [_ADDRESS] * len(addresses) + [rows.type])
    function = cgutils.get_or_insert_function(builder.module, signature, symbol)
    builder.call(function, [*(builder.bitcast(x, _ADDRESS) for x in addresses), rows])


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


def many_rows(symbol: str) -> Any:
    """Takes a tuple of contiguous arrays, and the count of rows."""

    def typer(_: Any, operands: Any, rows: Any) -> Any:
        def lower(context: Any, builder: Any, _: Any, values: Any) -> None:
            arrays = zip(operands, cgutils.unpack_tuple(builder, values[0]), strict=True)
            addresses = [context.make_array(kind)(context, builder, x).data for kind, x in arrays]
            _emit(builder, symbol, addresses, values[1])

        return types.void(operands, types.intp), lower

    return intrinsic(typer)
