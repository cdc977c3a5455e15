"""The three forms of each public kernel, and how C and Cython spell them."""

import re
import textwrap
from collections.abc import Iterator
from typing import Any, NamedTuple

from . import declared

WIDTHS = 1, 3, 36  # by rank


class Parameter(NamedTuple):
    name: str
    is_pointer: bool
    is_result: bool = False
    is_integer: bool = False
    width: str = "*"  # how many numbers it points to, where that is fixed


class Function(NamedTuple):
    """One of the three forms of a public kernel."""

    name: str
    parameters: list[Parameter]
    returned: str  # the result that is returned, if any
    driver: str
    place: int  # in the table
    operands: str  # their addresses
    layout: str  # the driver's last arguments


def _names(record: Any) -> list[str]:
    inputs = [x.name for x in record.arguments]
    return inputs + [f"{x.name}_out" if x.name in inputs else x.name for x in record.results]


def _forms(place: int, record: Any) -> Iterator[Function]:
    count, every, ranks = record.n_inputs, _names(record), record.ranks
    rows = [Parameter(x, True, j >= count) for j, x in enumerate(every)]
    row = [
        x._replace(is_pointer=x.is_result or rank > 0, width=str(WIDTHS[rank]))
        for x, rank in zip(rows, ranks, strict=True)
    ]
    returned = row.pop().name if ranks[count:] == [0] else ""
    pointers = {x.name for x in row if x.is_pointer}
    addresses = ", ".join(x if x in pointers else f"&{x}" for x in every)
    yield Function(record.name, row, returned, "contiguous", place, addresses, "1")
    rows, addresses = [*rows, Parameter("n", False, is_integer=True)], ", ".join(every)
    yield Function(f"{record.name}_batch", rows, "", "contiguous", place, addresses, "n")
    rows = [*rows, Parameter("strides", True, is_integer=True)]
    yield Function(f"{record.name}_strided", rows, "", "strided", place, addresses, "n, strides")


def functions() -> list[Function]:
    return [x for place, record in enumerate(declared.public()) for x in _forms(place, record)]


def wrapped(line: str, indent: int = 0, end: str = "") -> str:
    """Broken after commas, to 100 columns. By default the rest aligns with the first bracket."""
    indent = indent or line.find("(") + 1
    glued = re.sub(r"(?<=[^, ]) ", "\0", line)
    lines = textwrap.wrap(
        glued, 100 - len(end), subsequent_indent=" " * indent, break_long_words=False
    )
    return f"{end}\n".join(lines).replace("\0", " ")


def result_of(function: Function) -> str:
    return "double" if function.returned else "void"


def parameters_of(function: Function, integer: str, pointer: str = " *") -> str:
    return ", ".join(
        "const " * (x.is_pointer and not x.is_result)
        + (integer if x.is_integer else "double")
        + (pointer if x.is_pointer else " ")
        + x.name
        for x in function.parameters
    )


def c_head(function: Function) -> str:
    return f"{result_of(function)} kx_{function.name}({parameters_of(function, 'ptrdiff_t')})"


def cython_head(function: Function) -> str:
    head = f"cdef {result_of(function)} {function.name}("
    parameters = parameters_of(function, "Py_ssize_t", "* ")
    if len(head + parameters) >= 84:
        parameters = f"\n{wrapped(f'    {parameters}', 4)}\n"
    return f"{head}{parameters}) noexcept nogil"
