"""Writes the private code between the kernels and the faces, into build/."""

import itertools
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from . import checks, declared, prototypes
from .forms import WIDTHS, Function, c_head, cython_head, functions

FOLDER = Path("build/glue")
ENTRIES, CYTHON_API = declared.KERNELS / "entries.pyx", declared.PACKAGE / "cython_api.pyx"


def on_disk(source: Path) -> Path:
    """A source is known by its place in the package, even if it is written here."""
    return source if source.exists() else FOLDER / source


def _kernels() -> list[Any]:
    """One declaration for each entry of the library's table."""
    found: dict[str, Any] = {}
    for x in declared.everything():
        checks.stages_of(x)
        first = found.setdefault(x.entry, x)
        if (first.kernel, first.parameters, first.ranks) != (x.kernel, x.parameters, x.ranks):
            checks.fail(f"{first.name} and {x.name} declare the kernel {x.entry} differently")
    return list(found.values())


def _exposed(result: str, name: str, parameters: str, *body: str) -> str:
    head = f'cdef extern {result} {name} "KX({name})"({parameters}) noexcept nogil:'
    return "\n    ".join([head, *body])


def _entries_of(record: Any) -> Iterator[str]:
    """An entry takes the operands' addresses, then that of a table or of the upcoming rows."""
    stages, name, after = checks.stages_of(record), f"run_{record.entry}", len(record.ranks)
    last = stages[-1]

    def call(stage: checks.Stage, table: str, upcoming: str = f"<Upcoming*>p[{after}]") -> str:
        arguments = [f"p[{j}]" for j in stage.operands]
        arguments += [f"p + {record.n_inputs}"] * stage.takes_the_rest
        arguments += [upcoming] * stage.prefetches
        if stage.table:
            arguments.insert(0 if stage is last else len(arguments), table)
        return f"{stage.module.partition('.')[2]}.{stage.function}({', '.join(arguments)}, n)"

    def entry(name: str, *body: str) -> str:
        return _exposed("void", name, "double** p, Py_ssize_t n", *body)

    if len(stages) == 1:
        yield entry(name, call(last, ""))
        return
    table = last.table
    if record.kernel.prepares_itself:
        yield entry(name, call(last, "NULL"))
    else:
        yield entry(name, f"cdef {table} table", *(call(stage, "&table") for stage in stages))
    for stage, role in zip(stages, ("per_orbit", "per_time"), strict=True):
        yield entry(f"{name}_{role}", call(stage, f"<{table}*>p[{after}]", "NULL"))
    yield _exposed("int", f"{name}_columns", "", f"return sizeof({table}) // sizeof(Column)")


def _entries(kernels: list[Any]) -> Iterator[str]:
    yield "from .runtime.blocks cimport Column"
    yield "from .runtime.prefetching cimport Upcoming"
    for module in sorted({stage.module for x in kernels for stage in checks.stages_of(x)}):
        yield f"from .{module.replace('.', ' cimport ')}"
    for module, table in sorted({checks.home_of_table(x) for x in kernels if x.kernel.per_orbit}):
        yield f"from .{module} cimport {table}"
    for record in kernels:
        yield from _entries_of(record)


def _table(kernels: list[Any]) -> Iterator[str]:
    def listed(items: Iterable[Any]) -> str:
        return f"{{{', '.join(map(str, items))}}}"

    for x in kernels:
        yield f"ENTRY(run_{x.entry})" + f" STAGES(run_{x.entry})" * bool(x.kernel.per_orbit)
    yield "static const kx_kernel kernels[] = {"
    for x in kernels:
        offsets = itertools.accumulate((WIDTHS[rank] for rank in x.ranks), initial=0)
        fields = [f'"{x.entry}"', f'"{",".join(x.parameters)}"', f"KX(run_{x.entry})", x.n_inputs]
        fields += [len(x.ranks), listed(x.ranks), listed(offsets), int(x.kernel.slow)]
        fields.append(int(checks.stages_of(x)[-1].prefetches))
        if x.kernel.per_orbit:
            mask = sum(1 << j for j in checks.stages_of(x)[0].operands)
            # A kernel that prepares itself does less for a row than its first stage does.
            fields += [f"STAGED(run_{x.entry}, {mask})", 16 if x.kernel.prepares_itself else 2]
        yield f"    {listed(fields)},"
    yield "    {NULL}};"


def _in_c(x: Function) -> str:
    body = f"{x.driver}({x.place}, OPERANDS({x.operands}), {x.layout});"
    if x.returned:
        body = f"double {x.returned}; {body} return {x.returned};"
    return f"{c_head(x)} {{ {body} }}"


def _cython_api() -> Iterator[str]:
    yield '"""The kernels for Cython, C and numba. cython_api.pxd is the contract."""'
    yield "from ._kernels.registry cimport level"
    yield "__all__ = []"
    yield f"cdef int api_version() noexcept nogil:\n    return {declared.api_version()}"
    # Not by way of the library's public names: in a host that shares the table of kepler_ext.h,
    # those are variables.
    for x in functions():
        body = [f"level.run_{x.driver}(level.kernels + {x.place}, [{x.operands}], {x.layout})"]
        if x.returned:
            body = [f"cdef double {x.returned}", *body, f"return {x.returned}"]
        yield "\n    ".join([f"{cython_head(x)}:", *body])


def write() -> None:
    kernels, shared = _kernels(), vars(declared.module(".shared"))
    table, entries = list(_table(kernels)), list(_entries(kernels))
    fingerprint = zlib.crc32("".join([declared.version(), *table]).encode())
    for path, lines in {
        ENTRIES: entries,
        **dict(prototypes.files("\n".join(entries))),
        CYTHON_API: _cython_api(),
        declared.KERNELS / "shared.pxd": [
            "cdef enum:",
            *(f"    {name} = {n}" for name, n in shared.items() if name.isupper()),
        ],
        "exported_functions.h": map(_in_c, functions()),
        "kernel_table.h": table,
        "fingerprint.h": [f"#define KX_FINGERPRINT {fingerprint}ul"],
    }.items():
        (FOLDER / path).parent.mkdir(parents=True, exist_ok=True)
        (FOLDER / path).write_text("\n".join(lines) + "\n", "utf-8")
