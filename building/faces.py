"""The public faces, which are committed so that a diff shows a change of interface.

`python -m building.faces` writes them. In each file it replaces the lines between two marks.
"""

import itertools
import re
from collections.abc import Iterator
from pathlib import Path

from . import checks, declared
from .forms import (
    Function,
    Parameter,
    c_head,
    cython_head,
    functions,
    parameters_of,
    result_of,
    wrapped,
)

MARKED = re.compile(r"(?<=faces\.py, from here).*?\n((?s:.*?))[#/*! ]*to here")


def by_kernel(lines: Iterator[str]) -> str:
    return "\n\n".join(map("\n".join, zip(lines, lines, lines, strict=True)))


def c_declarations() -> str:
    lines = (wrapped(f"KX_PUBLIC {c_head(x)};", 4) for x in functions())
    return f"#define KX_API_VERSION {declared.api_version()}\n\n{by_kernel(lines)}"


def extension_header() -> str:
    lines = [
        wrapped(f"    X({result_of(x)}, {x.name}, ({parameters_of(x, 'Py_ssize_t')}))", 8, " \\")
        for x in functions()
    ]
    listed = " \\\n".join(["#define KX_FUNCTIONS(X)", *lines])
    return f"#define KX_API_VERSION {declared.api_version()}\n\n{listed}"


def fortran_interface(function: Function) -> str:
    def name_of(x: Parameter) -> str:
        return "anomaly" if x.name == "E" else x.name  # Fortran could not tell it from e

    def kind_of(x: Parameter) -> str:
        intent = "intent(inout)" if x.is_result else "intent(in)" if x.is_pointer else "value"
        return f"{'integer(c_intptr_t)' if x.is_integer else 'real(c_double)'}, {intent}"

    def shaped(x: Parameter) -> str:
        return name_of(x) + f"({x.width})" * (x.is_pointer and x.width != "1")

    word, name = "function" if function.returned else "subroutine", f"kx_{function.name}"
    lines = [f"pure {word} {name}({', '.join(map(name_of, function.parameters))}) bind(C)"]
    lines.append("  import")
    for kind, alike in itertools.groupby(function.parameters, kind_of):
        lines.append(f"  {kind} :: {', '.join(map(shaped, alike))}")
    lines += [f"  real(c_double) :: {name}"] * bool(function.returned)
    return "\n".join(wrapped(f"    {line}", 8, " &") for line in [*lines, f"end {word}"])


def faces() -> Iterator[tuple[Path, str]]:
    """Each file that is out of date, and the text that it should have."""
    for record in declared.public():
        checks.stages_of(record)
    version = declared.version()
    for name, written in {
        "cython_api.pxd": by_kernel(map(cython_head, functions())),
        "include/kepler_ext.f90": "\n\n".join(map(fortran_interface, functions())),
        "include/kepler_ext.h": extension_header(),
        "include/libkepler_ext.h": c_declarations(),
        "lib/cmake/kepler_ext/kepler_extConfigVersion.cmake": f"set(PACKAGE_VERSION {version})",
        "lib/pkgconfig/kepler_ext.pc": f"Version: {version}",
        "lib/pkgconfig/kepler_ext-static.pc": f"Version: {version}",
        "ufuncs.pyi": "\n".join(f"{x.name}: np.ufunc" for x in declared.public()),
    }.items():
        path = declared.PACKAGE / name
        text = path.read_text("utf-8")
        (marked,) = MARKED.finditer(text)
        if marked[1] != f"{written}\n":
            yield path, f"{text[: marked.start(1)]}{written}\n{text[marked.end(1) :]}"


def require_fresh() -> None:
    for path, _ in faces():
        checks.fail(f"{path} is out of date: run `python -m building.faces`")


if __name__ == "__main__":
    for path, text in faces():
        print(f"writing {path}")
        path.write_text(text, "utf-8")
