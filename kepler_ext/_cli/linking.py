"""The ``kepler-ext-config`` command, which tells a compiler where the library is."""

import argparse
import os
import shlex
import sys
from collections.abc import Sequence

from .._config import VERSION, get_include
from .._kernels import LIBRARY_FOLDER


def _flags(*words: str) -> str:
    return " ".join(f'"{x}"' for x in words) if sys.platform == "win32" else shlex.join(words)


def _cflags(static: bool) -> str:
    return _flags(f"-I{get_include()}", *["-DKX_STATIC"] * static)


def _libs(static: bool = False) -> str:
    if static:
        maths = [] if sys.platform == "win32" else ["-lm"]
        return _flags(os.path.join(LIBRARY_FOLDER, "libkepler_ext.a"), *maths)
    if sys.platform == "win32":
        return _flags(os.path.join(LIBRARY_FOLDER, "kepler_ext.lib"))
    run_path = [f"-Wl,-rpath,{LIBRARY_FOLDER}"]
    if "," in LIBRARY_FOLDER:  # where -Wl would split it
        run_path = ["-Xlinker", "-rpath", "-Xlinker", LIBRARY_FOLDER]
    return _flags(f"-L{LIBRARY_FOLDER}", *run_path, "-lkepler_ext")


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="kepler-ext-config",
        description="Print what a C, C++ or Fortran program needs to link to kepler_ext.",
        epilog="example: cc main.c $(kepler-ext-config --cflags --libs)",
        allow_abbrev=False,
    )
    for flag, answer, text in (
        ("--cflags", _cflags, "the compiler's flags"),
        ("--libs", _libs, "the linker's flags, with the run path"),
        (
            "--fortran",
            _flags(os.path.join(get_include(), "kepler_ext.f90")),
            "the Fortran module's source",
        ),
        ("--pkgconfigdir", os.path.join(LIBRARY_FOLDER, "pkgconfig"), "for PKG_CONFIG_PATH"),
        ("--cmakedir", os.path.join(LIBRARY_FOLDER, "cmake", "kepler_ext"), "for kepler_ext_DIR"),
        ("--prefix", os.path.dirname(LIBRARY_FOLDER), "the folder that holds include and lib"),
        ("--version", VERSION, "the version of kepler_ext"),
    ):
        parser.add_argument(flag, action="append_const", const=answer, dest="answers", help=text)
    parser.add_argument(
        "--static", action="store_true", help="flags for the static library, with no run path"
    )
    args = parser.parse_args(argv)
    if not args.answers:
        parser.error("say what to print, such as --cflags or --libs")
    print(*(x(args.static) if callable(x) else x for x in args.answers))
    return 0
