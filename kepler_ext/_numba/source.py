"""Writes a function's body for the types at hand, since numba needs its arguments spelled out."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numba import typeof, types
from numba.core.errors import TypingError

from .._declarations.declaration import Declaration
from .._declarations.slots import Slot
from .arrays import NOT_A_VECTOR


def _type_of(kind: Any) -> Any:
    """An argument that was left out comes as its default."""
    kind = kind.value if isinstance(kind, types.Omitted) else kind
    return kind if isinstance(kind, types.Type) else typeof(kind)


def _axes(slot: Slot, kind: Any) -> int:
    if isinstance(kind, types.Array):
        return int(kind.ndim) + _axes(slot, kind.dtype)
    if isinstance(kind, types.List | types.ListType):
        return 1 + _axes(slot, kind.dtype)
    if isinstance(kind, types.BaseTuple) and len(depths := {_axes(slot, x) for x in kind}) == 1:
        return 1 + depths.pop()
    if isinstance(kind, types.Float | types.Integer):
        return 0
    if isinstance(kind, types.Boolean) and slot.dtype is np.bool_:
        return 0
    raise TypingError(f"{slot.name} must be a real number or an array of them, not {kind}")


def _targets(results: Sequence[Slot], out: Any) -> list[Any]:
    """The type of the array given for each result, or None."""
    if isinstance(out, types.NoneType):
        return [None] * len(results)
    given = list(out) if isinstance(out, types.BaseTuple) else [out]
    if len(given) != len(results):
        names = ", ".join(slot.name for slot in results)
        raise TypingError(f"out must be a tuple with an array or None for each of: {names}")
    given = [None if isinstance(x, types.NoneType) else x for x in given]
    for slot, x in zip(results, given, strict=True):
        is_array = isinstance(x, types.Array) and x.mutable and x.ndim >= len(slot.core)
        if x is not None and not (is_array and isinstance(x.dtype, types.Float)):
            raise TypingError(f"out for {slot.name} must be a writable array of floats, not {x}")
    return given


def _is_direct(target: Any) -> bool:
    return target is not None and target.dtype == types.float64


def _checks(results: Sequence[Slot], targets: Sequence[Any]) -> Iterator[str]:
    for i, slot in enumerate(results):
        if targets[i] is None:
            continue
        yield f"if out{i}.shape != shape + {slot.core}:"
        yield f"    raise ValueError('out for {slot.name} has the wrong shape')"
        for k in (k for k in range(i) if targets[k] is not None):
            yield f"if overlap(out{i}, out{k}):"
            yield f"    raise ValueError('out for {results[k].name} and for {slot.name} overlap')"


def _one_row(
    declaration: Declaration, kinds: Sequence[Any], targets: Sequence[Any]
) -> Iterator[str]:
    inputs = [
        f"vector({slot.name})"
        if slot.core
        else f"np.float64({slot.name}{'[()]' * isinstance(kind, types.Array)})"
        for slot, kind in zip(declaration.arguments, kinds, strict=True)
    ]
    yield "shape = ()"
    yield from _checks(declaration.results, targets)
    yield f"found = one_row(({', '.join(inputs)},))"
    if all(x is None for x in targets) and any(slot.core for slot in declaration.results):
        yield "return new_results(found)"
        return
    for i, slot in enumerate(declaration.results):
        if targets[i] is None:
            yield f"out{i} = np.empty({slot.core})" if slot.core else f"out{i} = found[{i}][0]"
        if slot.core or targets[i] is not None:
            for k, index in enumerate(np.ndindex(slot.core)):
                yield f"out{i}[{index}] = found[{i}][{k}]"


def _many_rows(declaration: Declaration, targets: Sequence[Any]) -> Iterator[str]:
    shapes = []
    for j, slot in enumerate(declaration.arguments):
        yield f"in{j} = floats({slot.name})"
        shapes.append(f"vector_rows(in{j})" if slot.core else f"in{j}.shape")
    results = list(enumerate(declaration.results))
    shapes += [
        f"out{i}.shape[:{x.ndim - len(s.core)}]"
        for i, s in results
        if (x := targets[i]) is not None
    ]
    yield f"shape = np.broadcast_shapes({', '.join(shapes)})"
    yield from _checks(declaration.results, targets)
    for i, slot in results:
        yield f"work{i} = " + (
            f"out{i}" if _is_direct(targets[i]) else f"np.empty(shape + {slot.core})"
        )
    inputs = [f"in{j}" for j in range(len(declaration.arguments))]
    for name in inputs:
        if spoiled := [
            f"would_spoil({name}, out{i})" for i, _ in results if _is_direct(targets[i])
        ]:
            yield f"if {' or '.join(spoiled)}: {name} = {name}.copy()"
    yield f"many_rows(({', '.join([*inputs, *(f'work{i}' for i, _ in results)])}))"
    for i, _ in results:
        if not _is_direct(targets[i]):
            yield f"out{i} = work{i}" if targets[i] is None else f"assign(out{i}, work{i})"


def _without_optionals(declaration: Declaration, kinds: Sequence[Any], out: Any) -> Iterator[str]:
    given = ", ".join(
        f"{x.name}=present({x.name})" if isinstance(kind, types.Optional) else f"{x.name}={x.name}"
        for x, kind in zip(declaration.arguments, kinds, strict=True)
    )
    if isinstance(out, types.Optional):
        yield f"if out is None: return function({given})"
        yield f"return function({given}, out=present(out))"
    else:
        yield f"return function({given}, out=out)"


def body(declaration: Declaration, kinds: Sequence[Any], out: Any) -> Iterator[str]:
    kinds, out = [*map(_type_of, kinds)], _type_of(out)
    if any(isinstance(x, types.Optional) for x in (*kinds, out)):
        yield from _without_optionals(declaration, kinds, out)
        return
    ranks = []
    for slot, kind in zip(declaration.arguments, kinds, strict=True):
        ranks.append(_axes(slot, kind) - len(slot.core))
        is_row = slot.core and not ranks[-1]
        if ranks[-1] < 0 or (is_row and isinstance(kind, types.BaseTuple) and len(kind) != 3):
            raise TypingError(f"{slot.name}: {NOT_A_VECTOR}")
    targets = _targets(declaration.results, out)
    for i, (slot, x) in enumerate(zip(declaration.results, targets, strict=True)):
        if x is not None:
            ranks.append(x.ndim - len(slot.core))
            yield f"out{i} = out[{i}]" if isinstance(out, types.BaseTuple) else f"out{i} = out"
    yield from (
        _many_rows(declaration, targets) if any(ranks) else _one_row(declaration, kinds, targets)
    )
    returned = ", ".join(f"out{i}" for i in range(len(targets)))
    yield f"return {'bundle' if declaration.bundle else ''}({returned})"
