"""The package's declarations, read before it can be imported."""

import functools
import importlib
import pkgutil
import re
import sys
import types
from pathlib import Path
from typing import Any

PACKAGE = Path("kepler_ext")
KERNELS = PACKAGE / "_kernels"
_ALIAS = "kepler_ext_unbuilt"  # for the package, without running its __init__.py


def module(name: str) -> Any:
    sys.modules.setdefault(_ALIAS, types.ModuleType(_ALIAS)).__path__ = [str(PACKAGE.resolve())]
    return importlib.import_module(f"{_ALIAS}._declarations{name}")


@functools.cache
def everything() -> list[Any]:
    """Each declaration that has a kernel: the public ones first."""
    top = module("")
    for found in pkgutil.walk_packages(top.__path__, f"{top.__name__}."):
        importlib.import_module(found.name)
    if missed := [x.name for x in top.BY_NAME.values() if x.public and x not in top.PUBLIC]:
        raise SystemExit(f"error: _declarations/__init__.py must import the module of {missed[0]}")
    return top.PUBLIC + [x for x in top.BY_NAME.values() if x.kernel and not x.public]


def public() -> list[Any]:
    return [x for x in everything() if x.public]


def api_version() -> int:
    return module("").API_VERSION


def version() -> str:
    return re.findall(r'^VERSION = "(.*)"', (PACKAGE / "_config.py").read_text("utf-8"), re.M)[0]
