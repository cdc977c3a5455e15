"""Writes a function's body for the types at hand, since numba needs its arguments spelled out."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numba import typeof, types
from numba.core.errors import TypingError

from .._declarations.slots import Signature, Slot
from .arrays import NOT_A_VECTOR


def _type_of(kind: Any) -> Any:
    """An argument that was left out comes as its default."""
    kind = kind.value if isinstance(kind, types.Omitted) else kind
    return kind if isinstance(kind, types.Type) else typeof(kind)


def _axes(slot: Slot, kind: Any) -> int:
    if isinstance(kind, types.Optional):
        return _axes(slot, kind.type)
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


def _one_row(signature: Signature, kinds: Sequence[Any], targets: Sequence[Any]) -> Iterator[str]:
    inputs = [
        f"vector({slot.name})"
        if slot.core
        else f"np.float64({slot.name}{'[()]' * isinstance(kind, types.Array)})"
        for slot, kind in zip(signature.arguments, kinds, strict=True)
    ]
    yield "shape = ()"
    yield from _checks(signature.results, targets)
    yield f"found = one_row(({', '.join(inputs)},))"
    vectors = [i for i, x in enumerate(signature.results) if x.core == (3,) and targets[i] is None]
    if vectors:
        yield f"vectors = new_vectors({len(vectors)})"
    for i, slot in enumerate(signature.results):
        if i in vectors:
            yield f"out{i} = vectors[{vectors.index(i)}]"
        elif targets[i] is None:
            yield f"out{i} = np.empty({slot.core})" if slot.core else f"out{i} = found[{i}][0]"
        if slot.core or targets[i] is not None:
            for k, index in enumerate(np.ndindex(slot.core)):
                yield f"out{i}[{index}] = found[{i}][{k}]"


def _many_rows(signature: Signature, targets: Sequence[Any]) -> Iterator[str]:
    shapes = []
    for j, slot in enumerate(signature.arguments):
        yield f"in{j} = floats({slot.name})"
        shapes.append(f"vector_rows(in{j})" if slot.core else f"in{j}.shape")
    results = list(enumerate(signature.results))
    shapes += [
        f"out{i}.shape[:{x.ndim - len(s.core)}]"
        for i, s in results
        if (x := targets[i]) is not None
    ]
    yield f"shape = np.broadcast_shapes({', '.join(shapes)})"
    yield from _checks(signature.results, targets)
    for i, slot in results:
        yield f"work{i} = " + (
            f"out{i}" if _is_direct(targets[i]) else f"np.empty(shape + {slot.core})"
        )
        yield f"span{i} = span_of(work{i})"
    operands = [(f"in{j}", f"span_of(in{j})", x) for j, x in enumerate(signature.arguments)]
    for name, span, _ in operands:
        if spoiled := [
            f"would_spoil({span}, span{i})" for i, _ in results if _is_direct(targets[i])
        ]:
            yield f"if {' or '.join(spoiled)}: {name} = {name}.copy()"
    operands += [(f"work{i}", f"span{i}", slot) for i, slot in results]
    at = len(operands)
    yield f"plan = new_plan(np.intp({at}), len(shape))"
    yield f"strides = np.zeros({at + sum(len(slot.core) for *_, slot in operands)}, np.intp)"
    for j, (_, span, slot) in enumerate(operands):
        numbers = ", ".join(f"np.intp({n})" for n in (j, at, len(slot.core)))  # not as literals
        yield f"enter(plan, strides, {span}, {numbers})"
        at += len(slot.core)
    yield "rows, place = take_longest_axis(plan, strides), np.zeros(plan.shape[1], np.intp)"
    yield "while rows:"
    yield "    strided(plan, rows, strides)"
    yield "    if not advance(plan, place): break"
    yield f"keep(({', '.join(name for name, *_ in operands)}))"
    for i, _ in results:
        if not _is_direct(targets[i]):
            yield f"out{i} = work{i}" if targets[i] is None else f"assign(out{i}, work{i})"


def _without_optionals(signature: Signature, kinds: Sequence[Any], out: Any) -> Iterator[str]:
    given = ", ".join(
        f"{x.name}=present({x.name})" if isinstance(kind, types.Optional) else f"{x.name}={x.name}"
        for x, kind in zip(signature.arguments, kinds, strict=True)
    )
    if isinstance(out, types.Optional):
        yield f"if out is None: return function({given})"
        yield f"return function({given}, out=present(out))"
    else:
        yield f"return function({given}, out=out)"


def body(signature: Signature, kinds: Sequence[Any], out: Any) -> Iterator[str]:
    kinds, out = [*map(_type_of, kinds)], _type_of(out)
    if any(isinstance(x, types.Optional) for x in (*kinds, out)):
        yield from _without_optionals(signature, kinds, out)
        return
    ranks = []
    for slot, kind in zip(signature.arguments, kinds, strict=True):
        ranks.append(_axes(slot, kind) - len(slot.core))
        is_row = slot.core and not ranks[-1]
        if ranks[-1] < 0 or (is_row and isinstance(kind, types.BaseTuple) and len(kind) != 3):
            raise TypingError(f"{slot.name}: {NOT_A_VECTOR}")
    targets = _targets(signature.results, out)
    for i, (slot, x) in enumerate(zip(signature.results, targets, strict=True)):
        if x is not None:
            ranks.append(x.ndim - len(slot.core))
            yield f"out{i} = out[{i}]" if isinstance(out, types.BaseTuple) else f"out{i} = out"
    yield from _many_rows(signature, targets) if any(ranks) else _one_row(signature, kinds, targets)
    returned = ", ".join(f"out{i}" for i in range(len(targets)))
    yield f"return {'bundle' if signature.bundle else ''}({returned})"
