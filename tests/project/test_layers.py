"""Imports point down the tables of docs/contributing.md, and never round in a circle."""

import graphlib
import re

from subprocesses import ROOT

PACKAGE = ROOT / "kepler_ext"
MANUAL = (ROOT / "docs/contributing.md").read_text("utf-8")
IMPORT = re.compile(r"^ *from (\.+)([\w.]*) c?import (\([^)]*\)|.*)", re.M)
SUFFIXES = ".py", ".pyx", ".pxd"


def module_at(place):
    """Its path within the package, with no suffix, or None."""
    if any(place.with_suffix(x).exists() for x in SUFFIXES):
        return place.relative_to(PACKAGE).as_posix()
    return module_at(place / "__init__") if place.is_dir() else None


def imports():
    found = {}
    for source in (x for x in PACKAGE.rglob("*") if x.suffix in SUFFIXES and x.stem.isidentifier()):
        # What cimports a module gets its .pxd alone.
        own = module_at(source.with_suffix("")) + ".pyx" * (source.suffix == ".pyx")
        for dots, module, names in IMPORT.findall(source.read_text("utf-8")):
            place = source.parents[len(dots) - 1].joinpath(*filter(None, module.split(".")))
            for name in re.findall(r"(\w+)(?: as \w+)?", names.partition("#")[0]):
                found.setdefault(own, set()).add(module_at(place / name) or module_at(place))
    return {own: used - {own, None} for own, used in found.items()}


def rows_of(heading, column):
    """The paths in each row of a table."""
    table = MANUAL[MANUAL.index(heading) :].partition("\n\n")[0].splitlines()[2:]
    return [re.findall(r"`([\w/]+?)(?:\.pyx?|\.pxd)?`", x.split("|")[column]) for x in table]


def row_of(module, rows):
    """The one with the longest path that holds it."""
    fits = [(len(x), k) for k, row in enumerate(rows) for x in row if module.startswith(x)]
    assert fits, f"{module} is in no layer"
    return max(fits)[1]


def test_no_import_points_up():
    layers, folders = rows_of("| layer |", 2), rows_of("| in `_kernels/`", 1)
    upward = []
    for own, used in imports().items():
        for other in used if own != "__init__" else ():
            if row_of(other, layers) < row_of(own, layers):
                upward.append((own, other))
            inner = [re.fullmatch(r"_kernels/(\w+/.*)", x) for x in (own, other)]
            if all(inner) and row_of(inner[1][1], folders) > row_of(inner[0][1], folders):
                upward.append((own, other))
    assert upward == []


def test_no_imports_form_a_circle():
    graph = imports()
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) >= len(graph) > 100
