"""What was built, and where it is."""

import os

import numpy as np

from . import _kernels

VERSION = "0.6.0"


def show_config() -> None:
    """Print the version, the compiler, and the SIMD level that the kernels run at.

    The level is the highest that the processor and system support. Set the environment variable
    ``KEPLER_EXT_SIMD`` to ``baseline``, ``avx2`` or ``avx512`` before import to choose another.

    Examples
    --------
    >>> kx.show_config()  # doctest: +ELLIPSIS
    kepler_ext ...
    SIMD level: ...
    """
    import platform

    print(f"kepler_ext {VERSION}")
    print(f"SIMD level: {_kernels.LEVEL}")
    print(f"Available here: {', '.join(_kernels.AVAILABLE)}")
    print(f"Compiler: {_kernels.COMPILER}")
    print(f"Python {platform.python_version()}, NumPy {np.__version__}, {platform.machine()}")


def get_include() -> str:
    """Return the folder that holds the C headers and the source of the Fortran module.

    Examples
    --------
    >>> import os
    >>> sorted(os.listdir(kx.get_include()))
    ['kepler_ext.f90', 'kepler_ext.h', 'libkepler_ext.h']
    """
    return os.path.join(os.path.dirname(__file__), "include")
