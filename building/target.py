"""The platform that is being built for, which need not be the one that the build runs on."""

import os
import re
import sysconfig

PLATFORM = sysconfig.get_platform()  # which a cross build sets, by _PYTHON_HOST_PLATFORM
IS_CROSS = "_PYTHON_HOST_PLATFORM" in os.environ
IS_WINDOWS, IS_MACOS = PLATFORM.startswith(("win", "mingw")), PLATFORM.startswith("macosx")

# The names have no version, because no release removes a function.
ARCHIVE = "libkepler_ext.a"
LIBRARY = "kepler_ext.dll" if IS_WINDOWS else f"libkepler_ext.{'dylib' if IS_MACOS else 'so'}"


def architectures() -> list[str]:
    """Those being built for. Only macOS can have more than one."""
    chosen = re.findall(r"-arch\s+(\S+)", os.environ.get("ARCHFLAGS", ""))
    native = PLATFORM.rpartition("-")[2]
    return chosen or (["x86_64", "arm64"] if native == "universal2" else [native])


def levels() -> list[str]:
    is_x86 = {"x86_64", "amd64"} & set(architectures())
    return ["baseline", "avx2", "avx512"] if is_x86 else ["baseline"]
