"""A declared function, ready to be called."""

import functools
import importlib
from collections.abc import Sequence
from typing import Any

from .._declarations.declaration import BY_NAME, Declaration
from . import containers
from .arguments import Options
from .engine import Engine

DEFERRED: list[str] = []  # the modules that declare more functions, and are loaded on first use


class Operation(Engine):
    """The engine, with containers in front of it."""

    def __reduce__(self) -> tuple[Any, ...]:
        return _registered, (self.declaration.name,)

    def through_containers(
        self, values: Sequence[Any], errors: str, workers: int, check: bool, out: Any
    ) -> Any:
        options = Options(errors, workers, check)
        results = containers.evaluate(self, options, values, out)
        if self.declaration.bundle:
            return self.declaration.bundle(*results)
        return results[0] if len(results) == 1 else tuple(results)


@functools.cache
def operation_of(declared: Declaration) -> Operation:
    return Operation(declared)


def _registered(name: str) -> Operation:
    """How a Dask worker finds an operation."""
    for module in () if name in BY_NAME else DEFERRED:
        importlib.import_module(module)
    return operation_of(BY_NAME[name])
