"""The public faces, whose lines between two marks are written from the declarations.

Every build makes most of them from templates/. The rest are committed, so that a diff shows a
change of interface, and `python -m building.faces` brings those up to date.
"""

import ast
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


def by_kernel(lines: Iterator[str]) -> Iterator[str]:
    """The three forms of each, as one text."""
    return map("\n".join, zip(lines, lines, lines, strict=True))


def summaries() -> dict[str, str]:
    """The first line of each public function's docstring, by the name of its kernel."""
    found = {}
    for source in (*declared.PACKAGE.glob("*ic.py"), *declared.PACKAGE.glob("_functions/*.py")):
        conic = f"{source.stem}_" * (source.parent == declared.PACKAGE)
        for x in ast.parse(source.read_text("utf-8")).body:
            if isinstance(x, ast.FunctionDef) and (text := ast.get_docstring(x)):
                found[conic + x.name] = (
                    text.splitlines()[0].replace("`", "").removeprefix("Return ")
                )
    return found


def c_declarations() -> str:
    said, kernels = summaries(), []
    lines = (wrapped(f"KX_PUBLIC {c_head(x)};", 4) for x in functions())
    for record, forms in zip(declared.public(), by_kernel(lines), strict=True):
        if not (text := said.get(record.name)):
            checks.fail(f"{record.name} has no public function with a docstring")
        kernels.append(f"/* {text[0].upper()}{text[1:]} */\n{forms}")
    return "\n\n".join([f"#define KX_API_VERSION {declared.api_version()}", *kernels])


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


def filled(source: Path, written: str) -> str:
    text = source.read_text("utf-8")
    (marked,) = MARKED.finditer(text)
    return f"{text[: marked.start(1)]}{written}\n{text[marked.end(1) :]}"


def from_templates() -> None:
    for name, written in {
        "cython_api.pxd": "\n\n".join(by_kernel(map(cython_head, functions()))),
        "include/kepler_ext.f90": "\n\n".join(map(fortran_interface, functions())),
        "include/kepler_ext.h": extension_header(),
        "ufuncs.pyi": "\n".join(f"{x.name}: np.ufunc" for x in declared.public()),
    }.items():
        path = declared.PACKAGE / name
        text = filled(Path("building/templates", path.name), written)
        if not path.exists() or path.read_text("utf-8") != text:
            path.write_text(text, "utf-8")


def stale() -> Iterator[tuple[Path, str]]:
    """Each committed face that is out of date, and the text that it should have."""
    for record in declared.public():
        checks.stages_of(record)
    version = declared.version()
    for name, written in {
        "include/libkepler_ext.h": c_declarations(),
        "lib/cmake/kepler_ext/kepler_extConfigVersion.cmake": f"set(PACKAGE_VERSION {version})",
        "lib/pkgconfig/kepler_ext.pc": f"Version: {version}",
        "lib/pkgconfig/kepler_ext-static.pc": f"Version: {version}",
    }.items():
        path = declared.PACKAGE / name
        if (text := filled(path, written)) != path.read_text("utf-8"):
            yield path, text


if __name__ == "__main__":
    for path, text in stale():
        print(f"writing {path}")
        path.write_text(text, "utf-8")
