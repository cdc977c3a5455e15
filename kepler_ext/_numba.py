"""Makes the public functions callable inside numba's @njit. numba finds `register` by itself.

Every call goes to the function's batch form in cython_api, by a symbol name, so that
``cache=True`` works.
"""

import functools
import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from llvmlite import binding, ir
from numba import types
from numba.core import cgutils
from numba.core.errors import TypingError
from numba.extending import get_cython_function_address, intrinsic, overload, register_jitable

from ._call.operation import PUBLIC, Operation

_ADDRESS = ir.DoubleType().as_pointer()


def _emit_call(builder: Any, symbol: str, addresses: Sequence[Any], rows: Any) -> None:
    signature = ir.FunctionType(ir.VoidType(), [_ADDRESS] * len(addresses) + [rows.type])
    function = cgutils.get_or_insert_function(builder.module, signature, symbol)
    builder.call(function, [*addresses, rows])


def _caller(symbol: str, n_results: int) -> Any:
    """An intrinsic (operands, rows). An operand is an array, or a float for a single row.

    It returns a number for each result: the value of a float, and 0 for an array.
    """

    def typer(_: Any, operands: Any, rows: Any) -> Any:
        def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            addresses, cells = [], []
            for kind, value in zip(operands, cgutils.unpack_tuple(builder, values[0]), strict=True):
                if isinstance(kind, types.Array):
                    addresses.append(context.make_array(kind)(context, builder, value).data)
                    cells.append(cgutils.alloca_once_value(builder, ir.DoubleType()(0)))
                else:
                    addresses.append(cgutils.alloca_once_value(builder, value))
                    cells.append(addresses[-1])
            _emit_call(builder, symbol, addresses, values[1])
            numbers = [builder.load(cell) for cell in cells[-n_results:]]
            return context.make_tuple(builder, signature.return_type, numbers)

        return types.UniTuple(types.float64, n_results)(operands, types.intp), lower

    return intrinsic(typer)


def _vector_rows(x: Any) -> Any:
    if x.shape[-1] != 3:
        raise ValueError("r and v must have a last axis of length 3")
    return x.shape[:-1]


def _spread(x: Any, shape: Any) -> Any:
    return np.ascontiguousarray(np.asarray(np.broadcast_to(x, shape), np.float64))


def _source(operation: Operation, ranks: Sequence[int]) -> str:
    """numba needs the arguments spelled out. `ranks` counts each one's axes of rows."""
    slots, results = operation.signature.arguments, operation.signature.results
    lines = [f"def implementation({', '.join(slot.name for slot in slots)}):"]
    single = not any(ranks)
    shapes = [
        f"vector_rows(np.asarray({s.name}))" if s.core else f"np.asarray({s.name}).shape"
        for s, rank in zip(slots, ranks, strict=True)
        if rank or s.core
    ]
    if single:
        lines += [*shapes, "shape = ()"]
    else:
        lines += [f"shape = np.broadcast_shapes({', '.join(shapes)})"]
    operands = [
        f"np.float64({s.name})"
        if single and not s.core
        else f"spread(np.asarray({s.name}), shape + {s.core})"
        for s in slots
    ]
    returned = []
    for i, slot in enumerate(results):
        is_number = single and not slot.core
        lines.append(f"out{i} = {'0.0' if is_number else f'np.empty(shape + {slot.core})'}")
        operands.append(f"out{i}")
        returned.append(f"numbers[{i}]" if is_number else f"out{i}")
    rows = "1" if single else f"out0.size // {math.prod(results[0].core)}"
    lines.append(f"numbers = call(({', '.join(operands)}), {rows})")
    lines.append(f"return {'bundle' if operation.signature.bundle else ''}({', '.join(returned)})")
    return "\n    ".join(lines)


def _axes(name: str, kind: Any) -> int:
    if isinstance(kind, types.Array):
        return int(kind.ndim) + _axes(name, kind.dtype)
    if isinstance(kind, types.UniTuple | types.List):
        return 1 + _axes(name, kind.dtype)
    if isinstance(kind, types.Float | types.Integer):
        return 0
    raise TypingError(f"{name} must be a real number or an array of them, not {kind}")


def _teach(function: Callable[..., Any], operation: Operation, helpers: dict[str, Any]) -> None:
    export = f"{operation.signature.name}_batch"
    binding.add_symbol(f"kx_{export}", get_cython_function_address("kepler_ext.cython_api", export))
    names = ", ".join(slot.name for slot in operation.signature.arguments)

    def choose(*kinds: Any) -> Any:
        ranks = [
            _axes(slot.name, kind) - len(slot.core)
            for slot, kind in zip(operation.signature.arguments, kinds, strict=True)
        ]
        if min(ranks) < 0:
            raise TypingError("r and v must have a last axis of length 3")
        call = _caller(f"kx_{export}", len(operation.signature.results))
        scope = {**helpers, "call": call, "bundle": operation.signature.bundle}
        exec(_source(operation, ranks), scope)
        return scope["implementation"]

    overload(function)(eval(f"lambda {names}: choose({names})", {"choose": choose}))


@functools.cache
def register() -> None:
    helpers = {
        "__name__": __name__,
        "np": np,
        "vector_rows": register_jitable(_vector_rows),
        "spread": register_jitable(_spread),
    }
    for function, operation in PUBLIC.items():
        _teach(function, operation, helpers)
