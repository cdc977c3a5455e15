"""All the arithmetic, compiled once for each SIMD level.

Each subpackage has a folder for each level. The chosen one joins its search path, so that every
`cimport` of a kernel binds to that level and nothing is dispatched per call.
"""

import os
from collections.abc import MutableSequence

try:
    from .cpu import supported_levels
except ModuleNotFoundError as error:
    raise ImportError(
        f"kepler_ext was found at {os.path.dirname(__path__[0])}, where it is not compiled. "
        "In a source checkout, the source hides an installed kepler_ext: run Python from "
        "another folder, or build in place with `pip install -e .`"
    ) from error

AVAILABLE = tuple(
    level
    for level in supported_levels()
    if os.path.isdir(os.path.join(__path__[0], "runtime", level))
)
LEVEL = os.environ.get("KEPLER_EXT_SIMD") or AVAILABLE[-1]
if LEVEL not in AVAILABLE:
    raise ImportError(
        f"KEPLER_EXT_SIMD={LEVEL} is not supported here: this processor and this build of "
        f"kepler_ext can run {', '.join(AVAILABLE)}"
    )


def join_level(path: MutableSequence[str]) -> None:
    path.append(os.path.join(path[0], LEVEL))
