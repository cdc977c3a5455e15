"""Run this file to write what follows from table.py: the entries, the library's tables, and the C,
Fortran and Cython faces. In each file it replaces the lines between the two marks.
"""

import itertools
import re
import runpy
import textwrap
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

HERE = Path(__file__).resolve().parents[1] / "kepler_ext/_kernels"
# By path, because the package cannot be imported before it is built.
TABLE = runpy.run_path(str(HERE / "table.py"))
CHOICES = runpy.run_path(str(HERE.parent / "_declarations/orbits/choices.py"))
(VERSION,) = re.findall(r'^VERSION = "(.*)"', (HERE.parent / "_config.py").read_text(), re.M)
KERNELS = TABLE["KERNELS"]
MARKED = re.compile(r"(?<=write_faces\.py, from here).*?\n((?s:.*?))[#/*! ]*to here")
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


def names(kernel: Any) -> list[str]:
    inputs, outputs = (re.findall(r"[A-Za-z]\w*", x) for x in (kernel.inputs, kernel.outputs))
    return inputs + [f"{x}_out" if x in inputs else x for x in outputs]


def forms(place: int, kernel: Any) -> Iterator[Function]:
    count, every, ranks = kernel.n_inputs, names(kernel), kernel.ranks
    rows = [Parameter(x, True, j >= count) for j, x in enumerate(every)]
    row = [
        x._replace(is_pointer=x.is_result or rank > 0, width=str(WIDTHS[rank]))
        for x, rank in zip(rows, ranks, strict=True)
    ]
    returned = row.pop().name if ranks[count:] == [0] else ""
    pointers = {x.name for x in row if x.is_pointer}
    addresses = ", ".join(x if x in pointers else f"&{x}" for x in every)
    yield Function(kernel.name, row, returned, "contiguous", place, addresses, "1")
    rows, addresses = [*rows, Parameter("n", False, is_integer=True)], ", ".join(every)
    yield Function(f"{kernel.name}_batch", rows, "", "contiguous", place, addresses, "n")
    rows = [*rows, Parameter("strides", True, is_integer=True)]
    yield Function(f"{kernel.name}_strided", rows, "", "strided", place, addresses, "n, strides")


FUNCTIONS = [x for i, kernel in enumerate(KERNELS) if kernel.public for x in forms(i, kernel)]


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


def exposed(result: str, name: str, parameters: str, *body: str) -> str:
    """A Cython function that the library's table names."""
    head = f'cdef extern {result} {name} "KX({name})"('
    gap = "" if len(head + parameters) < 83 or not parameters else "\n    "
    lines = (wrapped(f"    {line}") for line in body)
    if len(head) > (100 if parameters else 83):
        head = head.replace(' "KX', ' \\\n        "KX')
    return "\n".join([f"{head}{gap}{parameters}{gap[:1]}) noexcept nogil:", *lines])


def entries_of(kernel: Any) -> Iterator[str]:
    def entry(name: str, *body: str) -> str:
        return exposed("void", name, "double** p, Py_ssize_t n", *body)

    def call(function: str, *arguments: str) -> str:
        return f"{function}({', '.join(arguments)}, n)"

    _, module, function = kernel.source.split(".")
    name, count = f"run_{kernel.name}", kernel.n_inputs
    operands = [f"p[{j}]" for j in range(len(kernel.ranks))]
    outputs = [f"p + {count}"] if kernel.outputs.startswith("*") else operands[count:]
    whole = [call(f"{module}.{function}", *operands[:count], *outputs)]
    if kernel.stages:
        struct, fill, read = (x if "." in x else f"{module}.{x}" for x in kernel.stages.split(", "))
        orbit = [x for j, x in enumerate(operands[:count]) if j != kernel.clock]
        rest = [x for x, label in zip(operands, names(kernel), strict=True) if label != "gap"]
        if read == f"{module}.{function}":
            whole = [f"cdef {struct} table", call(fill, *orbit, "&table")]
            whole.append(call(read, "&table", *rest))
        table = f"<{struct}*>p[{len(operands)}]"
        yield entry(f"{name}_per_orbit", call(fill, *orbit, table))
        yield entry(f"{name}_per_time", call(read, table, *rest))
        yield exposed("int", f"{name}_columns", "", f"return sizeof({struct}) // sizeof(Column)")
    yield entry(name, *whole)


def entries() -> str:
    modules = sorted({tuple(kernel.source.split(".")[:2]) for kernel in KERNELS})
    imports = "\n".join(f"from .{package} cimport {module}" for package, module in modules)
    return "\n\n\n".join([imports, *(x for kernel in KERNELS for x in entries_of(kernel))])


def level_table() -> str:
    def listed(numbers: Any) -> str:
        return f"{{{', '.join(map(str, numbers))}}}"

    declared, rows = [], []
    for kernel in KERNELS:
        name, ranks = f"run_{kernel.name}", kernel.ranks
        offsets = itertools.accumulate((WIDTHS[rank] for rank in ranks), initial=0)
        fields = [f"KX({name})", kernel.n_inputs, len(ranks), listed(ranks), listed(offsets)]
        fields.append(int(kernel.slow))
        declared.append(f"ENTRY({name})" + f" STAGES({name})" * bool(kernel.stages))
        if kernel.stages:
            fields.append(f"STAGED({name}, {kernel.clock})")
        rows.append(wrapped(f"    {listed(fields)},", 5))
    return "\n".join([*declared, "", "static const kx_kernel kernels[] = {", *rows, "};"])


def fingerprint() -> str:
    return f"#define KX_FINGERPRINT {zlib.crc32((VERSION + level_table()).encode())}ul"


def c_head(function: Function) -> str:
    return f"{result_of(function)} kx_{function.name}({parameters_of(function, 'ptrdiff_t')})"


def c_definitions() -> str:
    def define(x: Function) -> str:
        body = [wrapped(f"    {x.driver}({x.place}, OPERANDS({x.operands}), {x.layout});")]
        if x.returned:
            body = [f"    double {x.returned};", *body, f"    return {x.returned};"]
        return "\n".join([wrapped(f"{c_head(x)} {{", 8), *body, "}"])

    return "\n\n".join(map(define, FUNCTIONS))


def by_kernel(lines: Iterator[str]) -> str:
    return "\n\n".join(map("\n".join, zip(lines, lines, lines, strict=True)))


def c_declarations() -> str:
    lines = (wrapped(f"KX_PUBLIC {c_head(x)};", 4) for x in FUNCTIONS)
    return f"#define KX_API_VERSION {TABLE['API_VERSION']}\n\n{by_kernel(lines)}"


def extension_header() -> str:
    lines = [
        wrapped(f"    X({result_of(x)}, {x.name}, ({parameters_of(x, 'Py_ssize_t')}))", 8, " \\")
        for x in FUNCTIONS
    ]
    functions = " \\\n".join(["#define KX_FUNCTIONS(X)", *lines])
    return f"#define KX_API_VERSION {TABLE['API_VERSION']}\n\n{functions}"


def cython_head(function: Function) -> str:
    head = f"cdef {result_of(function)} {function.name}("
    parameters = parameters_of(function, "Py_ssize_t", "* ")
    if len(head + parameters) >= 84:
        parameters = f"\n{wrapped(f'    {parameters}', 4)}\n"
    return f"{head}{parameters}) noexcept nogil"


def cython_definitions() -> str:
    def define(x: Function) -> str:
        body = [wrapped(f"    {x.driver}({x.place}, [{x.operands}], {x.layout})")]
        if x.returned:
            body = [f"    cdef double {x.returned}", *body, f"    return {x.returned}"]
        return "\n".join([f"{cython_head(x)}:", *body])

    version = f"cdef int api_version() noexcept nogil:\n    return {TABLE['API_VERSION']}"
    return "\n\n\n".join([version, *map(define, FUNCTIONS)])


def fortran_interface(function: Function) -> str:
    def name_of(x: Parameter) -> str:
        return "anomaly" if x.name == "E" else x.name  # Fortran could not tell it from e

    def kind_of(x: Parameter) -> str:
        intent = "intent(inout)" if x.is_result else "intent(in)" if x.is_pointer else "value"
        return f"{'integer(c_ptrdiff_t)' if x.is_integer else 'real(c_double)'}, {intent}"

    def shaped(x: Parameter) -> str:
        return name_of(x) + f"({x.width})" * (x.is_pointer and x.width != "1")

    word, name = "function" if function.returned else "subroutine", f"kx_{function.name}"
    lines = [f"pure {word} {name}({', '.join(map(name_of, function.parameters))}) bind(C)"]
    lines.append("  import")
    for kind, alike in itertools.groupby(function.parameters, kind_of):
        lines.append(f"  {kind} :: {', '.join(map(shaped, alike))}")
    lines += [f"  real(c_double) :: {name}"] * bool(function.returned)
    return "\n".join(wrapped(f"    {line}", 8, " &") for line in [*lines, f"end {word}"])


def choices() -> str:
    return "\n".join(["cdef enum:", *(f"    {x} = {n}" for x, n in CHOICES.items() if x.isupper())])


def faces() -> Iterator[tuple[Path, str]]:
    """Each file, and the text that it should have."""
    for name, written in {
        "_kernels/entries.pyx": entries(),
        "_kernels/library/exports.c": c_definitions(),
        "_kernels/library/level.c": level_table(),
        "_kernels/library/level.h": fingerprint(),
        "_kernels/orbits/choices.pxd": choices(),
        "cython_api.pxd": by_kernel(map(cython_head, FUNCTIONS)),
        "cython_api.pyx": cython_definitions(),
        "include/kepler_ext.f90": "\n\n".join(map(fortran_interface, FUNCTIONS)),
        "include/kepler_ext.h": extension_header(),
        "include/libkepler_ext.h": c_declarations(),
        "lib/cmake/kepler_ext/kepler_extConfigVersion.cmake": f"set(PACKAGE_VERSION {VERSION})",
        "lib/pkgconfig/kepler_ext.pc": f"Version: {VERSION}",
        "ufuncs.pyi": "\n".join(f"{x.name}: np.ufunc" for x in KERNELS if x.public),
    }.items():
        path = HERE.parent / name
        text = path.read_text()
        (marked,) = MARKED.finditer(text)
        yield path, f"{text[: marked.start(1)]}{written}\n{text[marked.end(1) :]}"


if __name__ == "__main__":
    for path, text in faces():
        if text != path.read_text():
            path.write_text(text)
