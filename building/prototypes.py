"""Writes the prototypes by which one kernel's module calls a function of another.

A prototype says `cdef extern`, so that Cython emits a direct call and no import. Its C name goes
through the macro KX, which puts the SIMD level in it.
"""

import re
from collections.abc import Iterator
from pathlib import Path

from . import checks
from .declared import KERNELS


def _called(module: Path, callers: list[str]) -> set[str]:
    """The names that are cimported from the module, or written as `module.name`."""
    found = set()
    for text in callers:
        for place, names in checks.CIMPORT.findall(text):
            if place.rpartition(".")[2] == module.stem:
                found.update(re.findall(r"\w+", names))
        found.update(re.findall(rf"\b{module.stem}\.(\w+)\(", text))
    return found


def _lines(module: Path, called: set[str]) -> Iterator[str]:
    statements = checks.top_level(module)
    heads = (re.fullmatch(r"cdef (\w+) (\w+)(\(.*):", x) for x in statements)
    prototypes = [
        f'cdef extern {x[1]} {x[2]} "KX({module.stem}_{x[2]})"{x[3]}'
        for x in heads
        if x and x[2] in called
    ]
    types = set(re.findall(r"\b[A-Z]\w+", " ".join(prototypes)))
    for place, names in checks.CIMPORT.findall("\n".join(statements)):
        yield from (f"from {place} cimport {x}" for x in re.findall(r"\w+", names) if x in types)
    yield from prototypes


def files(entries: str) -> Iterator[tuple[Path, list[str]]]:
    """For each module its .pxd, or if it has one of its own, the .pxi that this includes."""
    callers = [entries, *(x.read_text("utf-8") for x in KERNELS.glob("*/*.p[xy][dx]"))]
    for module in KERNELS.glob("*/*.pyx"):
        own, included = module.with_suffix(".pxd"), module.with_suffix(".pxi")
        lines = list(_lines(module, _called(module, callers)))
        wanted = f'include "{included.as_posix()}"'
        if lines and own.exists() and wanted not in checks.top_level(own):
            checks.fail(f"{own} needs the line `{wanted}`, after its types")
        yield included if own.exists() else own, lines
