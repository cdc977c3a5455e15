"""Reads the kernels' sources, and stops the build at mistakes that no compiler would see."""

import functools
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

from .declared import KERNELS

# All that a kernel's module may say at its top level. Anything else has to be run at import.
_NEEDS_NO_IMPORT = re.compile(
    r"(from \S+ )?cimport .*|(include|ctypedef) .*|cdef (extern|struct|enum)\b.*|cdef [^=]*\(.*:"
)
# The package cimports itself by relative names alone.
CIMPORT = re.compile(r"^from (\.[\w.]*) cimport (\([^)]*\)|.*)", re.M)


class Stage(NamedTuple):
    """A kernel's function, and what to pass it before the count of rows."""

    module: str  # below kepler_ext._kernels
    function: str
    table: str  # the type of the struct that it fills or reads, if any
    operands: list[int]  # their places
    takes_the_rest: bool  # as one array of pointers
    prefetches: bool


def fail(message: str) -> NoReturn:
    raise SystemExit(f"error: {message}")


@functools.cache
def top_level(source: Path) -> list[str]:
    """Each statement that is not indented, on one line."""
    text = re.sub(r'(?s)""".*?"""|#[^\n]*', "", source.read_text("utf-8")).replace("\\\n", " ")
    statements = [""]
    for line in text.splitlines():
        if statements[-1].count("(") > statements[-1].count(")"):
            statements[-1] += line
        elif line[:1].strip():
            statements.append(line)
    return [" ".join(x.split()) for x in statements if x]


def require_no_state(source: Path) -> None:
    for statement in top_level(source):
        if not _NEEDS_NO_IMPORT.fullmatch(statement):
            fail(
                f"{source}: `{statement}` would never be run, since nothing imports a kernel's "
                "module. Use an enum, an inline function or `cdef extern`"
            )


def _parameters(source: Path, function: str) -> list[tuple[str, str]]:
    """The type and the name of each."""
    for statement in top_level(source) if source.exists() else ():
        if found := re.match(rf"cdef void {function}\((.*)\)", statement):
            return [(kind.strip(), name) for kind, name in re.findall(r"([^,]+) (\w+)", found[1])]
    fail(f"{source} has no `void {function}`")


def _stage(declared: Any, name: str) -> Stage:
    *module, function = name.split(".")
    source = KERNELS.joinpath(*module).with_suffix(".pyx")
    own, names = _parameters(source, function), declared.parameters
    kinds = ["In"] * declared.n_inputs + ["Out"] * len(declared.results)
    taken = [x for x in own if x[0] in ("In", "Out")]
    wanted = [x for x in zip(kinds, names, strict=True) if x in taken]
    if taken != wanted:
        fail(
            f"{declared.name} is declared with ({', '.join(names)}), but {function} in {source} "
            f"takes ({', '.join(name for _, name in taken)})"
        )
    others = {kind.rstrip("*") for kind, _ in own if kind.endswith("*")}
    table = "".join(others - {"double", "Upcoming"})
    places = [names.index(name) for _, name in taken]
    return Stage(
        ".".join(module), function, table, places, "double" in others, "Upcoming" in others
    )


def _left_out(declared: Any, stages: list[Stage]) -> Iterator[str]:
    taken = {j for stage in stages for j in stage.operands}
    for j, name in enumerate(declared.parameters):
        excused = (
            not declared.kernel.takes_all if j < declared.n_inputs else stages[-1].takes_the_rest
        )
        if j not in taken and not excused:
            yield name


@functools.cache
def stages_of(declared: Any) -> list[Stage]:
    """One, or two if the first is done for each orbit. They are checked against the record."""
    source, first = declared.kernel.source, declared.kernel.per_orbit
    names = [first if "." in first else f"{source.rpartition('.')[0]}.{first}"] if first else []
    stages = [_stage(declared, name) for name in (*names, source)]
    if missing := ", ".join(_left_out(declared, stages)):
        fail(f"{declared.name} is declared with {missing}, which {source} does not take")
    if declared.bundle and declared.bundle._fields != tuple(x.name for x in declared.results):
        fail(f"the results of {declared.name} are not the fields of {declared.bundle.__name__}")
    return stages


def home_of_table(declared: Any) -> tuple[str, str]:
    """The module that defines the struct which a kernel's two stages share, and that struct."""
    table = stages_of(declared)[-1].table
    (file,) = (x for x in KERNELS.glob("*/*.pxd") if f"cdef struct {table}:" in top_level(x))
    return f"{file.parent.name}.{file.stem}", table
