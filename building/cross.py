"""Builds a wheel for Windows or macOS on Linux, with Clang through zig.

    python -m building.cross win_amd64 --wheel-dir wheelhouse

The wheel is for the version of Python that runs this. It needs the `cross` dependency group, and
micromamba, which fetches that platform's Python for its headers.
"""

import argparse
import importlib.util
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import NamedTuple

VERSION = sysconfig.get_python_version()
IS_FREE_THREADED = bool(sysconfig.get_config_var("Py_GIL_DISABLED"))
TAG = VERSION.replace(".", "") + "t" * IS_FREE_THREADED


class Platform(NamedTuple):
    """Its names, to each tool."""

    python: str
    conda: str
    zig: str
    pip: str
    module_suffix: str


PLATFORMS = {
    "win_amd64": Platform(
        "win-amd64", "win-64", "x86_64-windows-gnu", "win_amd64", f".cp{TAG}-win_amd64.pyd"
    ),
    "macos_arm64": Platform(
        "macosx-11.0-arm64",
        "osx-arm64",
        "aarch64-macos.11.0",
        "macosx_14_0_arm64",
        f".cpython-{TAG}-darwin.so",
    ),
    "macos_x86_64": Platform(
        "macosx-11.0-x86_64",
        "osx-64",
        "x86_64-macos.11.0",
        "macosx_14_0_x86_64",
        f".cpython-{TAG}-darwin.so",
    ),
}


def _run(*command: object, **environment: str) -> None:
    subprocess.run([*map(str, command)], env=os.environ | environment, check=True)


def _fetch(platform: Platform, folder: Path) -> None:
    """Python and NumPy."""
    python = f"python={VERSION}.*" + f"=*_cp{TAG}" * (sys.version_info >= (3, 13))
    create = "micromamba", "create", "-qy", "--override-channels", "-c", "conda-forge"
    _run(
        *create,
        "-p",
        folder,
        "--platform",
        platform.conda,
        python,
        "pip",
        CONDA_OVERRIDE_OSX="14",
        CONDA_OVERRIDE_WIN="10",
    )
    install = sys.executable, "-m", "pip", "install", "-q", "--only-binary=:all:"
    _run(*install, "--platform", platform.pip, "--target", folder / "for-headers", "numpy>=2")


def _environment(platform: Platform, folder: Path) -> dict[str, str]:
    zig = Path(importlib.util.find_spec("ziglang").origin).with_name("zig")
    # These come first, so they hide the headers of this machine's Python and NumPy.
    headers = (
        next(folder.glob("include/**/Python.h")).parent,
        folder / "for-headers/numpy/_core/include",
    )
    compiler = f"{zig} cc -target {platform.zig}"
    if platform.conda == "win-64":
        defined = "-DMS_WIN64" + " -DPy_GIL_DISABLED=1" * IS_FREE_THREADED
        python = f"{folder}/libs/python{TAG}.lib"
    else:
        defined, python = "", "-Wl,-undefined,dynamic_lookup"
    return {
        "_PYTHON_HOST_PLATFORM": platform.python,
        "SETUPTOOLS_EXT_SUFFIX": platform.module_suffix,
        "CC": f"{compiler} {defined} -I{headers[0]} -I{headers[1]}",
        "CFLAGS": "-DNDEBUG -fwrapv",
        "LDSHARED": f"{compiler} -shared {python}",
        "AR": f"{zig} ar",
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("platform", choices=PLATFORMS)
    parser.add_argument("--wheel-dir", default="wheelhouse")
    parser.add_argument(
        "--python", type=Path, help="a new folder, to keep that platform's Python in"
    )
    args = parser.parse_args()
    if not (shutil.which("micromamba") and importlib.util.find_spec("ziglang")):
        raise SystemExit("this needs micromamba on the PATH, and `pip install --group cross`")
    platform = PLATFORMS[args.platform]
    with tempfile.TemporaryDirectory() as scratch:
        folder = (args.python or Path(scratch, "python")).resolve()
        _fetch(platform, folder)
        wheel = sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "--no-build-isolation"
        _run(*wheel, "--wheel-dir", args.wheel_dir, ".", **_environment(platform, folder))


if __name__ == "__main__":
    main()
