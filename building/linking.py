"""Makes the shared library, the static one and the modules from their objects."""

import os
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from . import checks, flags, target


def run(command: Sequence[str]) -> None:
    if subprocess.run(command, check=False).returncode:
        checks.fail(f"`{command[0]}` failed")


def _is_msvc(compiler: Any) -> bool:
    return compiler.compiler_type == "msvc"


def _library_flags(path: Path) -> list[str]:
    if target.IS_WINDOWS:
        return ["-shared", f"-Wl,--out-implib,{path.with_suffix('.lib')}", "-s"]
    if target.IS_MACOS:
        own = f"-install_name,@rpath/{path.name}", "-dead_strip", "-headerpad_max_install_names"
        return ["-dynamiclib", *(f"-Wl,{x}" for x in own)]
    # No symbol may be left for Python to supply. A sanitizer's are, by its own runtime.
    complete = [] if "-fsanitize" in os.environ.get("CFLAGS", "") else ["-Wl,-z,defs"]
    return ["-shared", f"-Wl,-soname,{path.name}", "-Wl,-Bsymbolic", *complete, "-lm"]


def shared_library(compiler: Any, objects: list[str], path: Path, own: Sequence[str]) -> None:
    if _is_msvc(compiler):
        extra = ["/OPT:REF", f"/IMPLIB:{path.with_suffix('.lib')}"]
        compiler.link_shared_object(objects, str(path), extra_postargs=extra)
        return
    # Not Python's own link command, which may add libpython, a run path, or on macOS -bundle.
    given = flags.safe(shlex.split(os.environ.get("LDFLAGS", "")))
    run([*compiler.compiler_so, *objects, "-o", str(path), *_library_flags(path), *given, *own])


def static_library(compiler: Any, objects: list[str], path: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        # Each level has an object of the same name, and `ar x` would keep only the last.
        members = [shutil.copy(x, f"{scratch}/kx{k}_{Path(x).name}") for k, x in enumerate(objects)]
        if _is_msvc(compiler):
            run([compiler.lib, *members, f"/OUT:{path}"])
        else:
            archiver = shlex.split(os.environ.get("AR", "")) or compiler.archiver[:1]
            run([*archiver, "rcs", str(path), *members])


def _finding(library: Path) -> list[str]:
    """The flags by which a module links to the library, and finds it in its own package."""
    if target.IS_WINDOWS:  # it has no run paths, so _kernels/__init__.py names the folder
        return [str(library.with_suffix(".lib"))]
    if target.IS_MACOS:
        run_path = ["-Wl,-rpath,@loader_path/../lib", "-Wl,-headerpad_max_install_names"]
    else:  # this old kind comes before LD_LIBRARY_PATH, which may hold another version's copy
        run_path = ["-Wl,--disable-new-dtags", "-Wl,-rpath,$ORIGIN/../lib"]
    return [str(library), *run_path]


def module(
    compiler: Any, made: str, path: Path, library: Path | None, own: Sequence[str], **python: Any
) -> None:
    """`python` holds the libraries and the symbols that setuptools would have used."""
    with tempfile.TemporaryDirectory() as scratch:  # for an import library, which nothing needs
        extra = [*own, *(_finding(library) if library else [])]
        if target.IS_WINDOWS and not _is_msvc(compiler):
            extra += [f"-Wl,--out-implib,{scratch}/module.lib", "-s"]
        compiler.link_shared_object(
            [made], str(path), extra_postargs=extra, build_temp=scratch, **python
        )
