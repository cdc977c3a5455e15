"""Answers as text, a piece at a time, so that a long one is never held whole."""

import math
from collections.abc import Iterator, Mapping
from typing import TypeAlias

from .._types import Array

Table: TypeAlias = Mapping[str, Array]  # by column. Each key names its unit.


def _short(x: float) -> str:
    if math.isnan(x):
        return "-"
    return f"{x:.0f}" if 1e5 <= abs(x) < 1e12 else f"{x:.6g}"


def _rows(table: Table) -> Iterator[tuple[float, ...]]:
    return zip(*(map(float, x) for x in table.values()), strict=True)


def as_list(table: Table) -> Iterator[str]:
    width = max(map(len, table))
    for name, (x,) in table.items():
        yield f"{name:{width}}  {_short(x)}\n"


def as_table(table: Table) -> Iterator[str]:
    widths = [max(len(name), *map(len, map(_short, x.tolist()))) for name, x in table.items()]
    yield "  ".join(map(str.rjust, table, widths)) + "\n"
    for row in _rows(table):
        yield "  ".join(map(str.rjust, map(_short, row), widths)) + "\n"


def as_csv(table: Table) -> Iterator[str]:
    yield ",".join(table) + "\n"
    for row in _rows(table):
        yield ",".join(map(repr, row)) + "\n"


def as_json(table: Table) -> Iterator[str]:
    """JSON has no infinity and no NaN, so both become null."""
    record = "\n  {" + ",".join(f'\n    "{name}": %s' for name in table) + "\n  }"
    for i, row in enumerate(_rows(table)):
        yield "[,"[i > 0] + record % tuple(x if math.isfinite(x) else "null" for x in row)
    yield "\n]\n"
