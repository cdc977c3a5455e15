"""From Cython to C, on every core."""

import gc
import multiprocessing
import os
import re
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from itertools import repeat
from pathlib import Path

from . import checks, declared, faces, glue
from .stamps import Stamp

GENERATED = Path("build/cython")
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "cdivision": True,
    "cpow": True,
    "binding": False,  # this and the next spare code that nothing uses
    "auto_pickle": False,
    "freethreading_compatible": True,  # shared tables are filled at import, and then only read
}


def directives_of(source: Path) -> dict[str, object]:
    """A kernel holds no Python object, so there a loop's counter takes the type of its range."""
    return DIRECTIVES | ({"infer_types": True} if declared.KERNELS in source.parents else {})


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def c_file(source: Path) -> Path:
    return GENERATED / source.with_suffix(".c")


def _cimported(source: Path) -> Iterator[Path]:
    for module, names in checks.CIMPORT.findall(glue.on_disk(source).read_text("utf-8")):
        dots = len(module) - len(module.lstrip("."))
        place = source.parents[dots - 1].joinpath(*module[dots:].split("."))
        if place.is_dir():
            yield from (place / f"{name}.pxd" for name in re.findall(r"\w+", names))
        else:
            yield place.with_suffix(".pxd")


def sources_of(module: Path) -> set[Path]:
    found, waiting = set(), [module, module.with_suffix(".pxd")]
    while waiting:
        if (source := waiting.pop()) not in found and glue.on_disk(source).exists():
            found.add(source)
            waiting += [*_cimported(source), source.with_suffix(".pxi")]
    return {*map(glue.on_disk, found)}


def _name_files_in_full(code: Path, sources: set[Path]) -> None:
    """Cython's #line gives only the end of a .pxd's path, by which a debugger cannot find it."""
    text = code.read_text("utf-8")
    for name in set(re.findall(r'^#line \d+ "(.*)"', text, re.M)):
        for path in (x for x in sources if x.match(name)):
            text = text.replace(f' "{name}"\n', f' "{path.as_posix()}"\n')
    code.write_text(text, "utf-8")


def _translate(source: Path, stamp: Stamp, with_lines: bool) -> None:
    from Cython.Compiler.Main import CompilationOptions, compile_single, default_options

    print(f"translating {source}", flush=True)
    stamp.begin()
    options = CompilationOptions(
        default_options,
        output_file=str(stamp.product),
        compiler_directives=directives_of(source),
        emit_linenums=with_lines,
        c_line_in_traceback=False,
        include_path=[".", str(glue.FOLDER)],
    )
    name = ".".join(source.with_suffix("").parts)
    gc.disable()  # it would take a quarter of the time, to free next to nothing
    failed = compile_single(str(glue.on_disk(source)), options, name).num_errors
    gc.enable()
    gc.collect(0)
    if failed:
        raise SystemExit(f"error: Cython could not translate {source}")
    if with_lines:
        _name_files_in_full(stamp.product, sources_of(source))
    stamp.finish()


def prepare() -> None:
    """Checks the kernels against their declarations, and writes the glue."""
    for source in (*declared.KERNELS.glob("*/*.pxd"), *declared.KERNELS.glob("*/*.pyx")):
        checks.require_no_state(source)
    for path, _ in faces.stale():
        checks.fail(f"{path} is out of date: run `python -m building.faces`")
    glue.write()


def translate(sources: Sequence[Path], *, with_lines: bool = False) -> None:
    """`with_lines` makes the C name the lines that it comes from, for a debugger."""
    try:
        import Cython
        import numpy
    except ImportError as error:
        raise SystemExit(f"building needs {error.name}: pip install -e '.[test]' has it") from None

    prepare()
    settings = Cython.__version__, numpy.__version__, with_lines
    stamps = {x: Stamp(c_file(x), sources_of(x), (settings, directives_of(x))) for x in sources}
    stale = [source for source in sources if not stamps[source].is_fresh()]
    # Without fork, a worker would run setup.py again.
    if len(stale) < 2 or "fork" not in multiprocessing.get_all_start_methods():
        for source in stale:
            _translate(source, stamps[source], with_lines)
        return
    with ProcessPoolExecutor(min(cores(), len(stale)), multiprocessing.get_context("fork")) as pool:
        list(pool.map(_translate, stale, map(stamps.get, stale), repeat(with_lines)))
