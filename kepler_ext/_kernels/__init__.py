"""All the arithmetic. It compiles into one shared library, which holds it at each SIMD level."""

import os
import sys

_PACKAGE = os.path.dirname(__path__[0])
LIBRARY_FOLDER = os.path.join(_PACKAGE, "lib")

if sys.platform == "win32":  # which has no run paths
    os.add_dll_directory(LIBRARY_FOLDER)

try:
    from .registry import AVAILABLE, COMPILER, LEVEL
except ModuleNotFoundError as error:
    raise ImportError(
        f"kepler_ext was found at {_PACKAGE}, where it is not compiled. "
        "In a source checkout, the source hides an installed kepler_ext: run Python from "
        "another folder, or build in place with `pip install -e .`"
    ) from error

__all__ = ["AVAILABLE", "COMPILER", "LEVEL", "LIBRARY_FOLDER"]

# The library passes over a level that it cannot run, having no way to complain.
if (_asked := os.environ.get("KEPLER_EXT_SIMD")) and _asked not in AVAILABLE:
    raise ImportError(
        f"KEPLER_EXT_SIMD={_asked} is not supported here: this processor and this build of "
        f"kepler_ext can run {', '.join(AVAILABLE)}"
    )
