"""Answers as text. Each key names its unit."""

import json
import math
from collections.abc import Mapping, Sequence
from typing import TypeAlias

Table: TypeAlias = Mapping[str, Sequence[float]]  # by column


def _short(x: float) -> str:
    if math.isnan(x):
        return "-"
    return f"{x:.0f}" if 1e5 <= abs(x) < 1e12 else f"{x:.6g}"


def as_list(table: Table) -> str:
    width = max(map(len, table))
    return "\n".join(f"{name:{width}}  {_short(x)}" for name, (x,) in table.items())


def as_table(table: Table) -> str:
    columns = [[name, *map(_short, values)] for name, values in table.items()]
    widths = [max(map(len, column)) for column in columns]
    return "\n".join("  ".join(map(str.rjust, line, widths)) for line in zip(*columns, strict=True))


def as_csv(table: Table) -> str:
    rows = zip(*table.values(), strict=True)
    return "\n".join([",".join(table), *(",".join(map(repr, row)) for row in rows)])


def as_json(table: Table) -> str:
    """JSON has no infinity and no NaN, so both become null."""
    records = [
        {name: x if math.isfinite(x) else None for name, x in zip(table, row, strict=True)}
        for row in zip(*table.values(), strict=True)
    ]
    return json.dumps(records, indent=2)
