"""A kernel with its arguments, results and reference, ready to be called."""

import functools
import importlib
from collections.abc import Callable, Sequence
from typing import Any, Self, TypeVar, cast

from .._declarations.slots import Limit, Reference, Signature, Slot
from . import containers
from .arguments import Options
from .engine import Engine, Function

Described = TypeVar("Described", bound=Callable[..., Any])

BY_NAME: dict[str, Any] = {}  # a pickled Dask graph holds these names, so they may not change
DEFERRED: list[str] = []  # the modules that add to them, but are loaded on first use
PUBLIC: dict[Callable[..., Any], "Operation"] = {}  # the functions that wrap one kernel each


class Operation(Engine):
    """The engine, with containers in front of it. The parameters are those of `Signature`."""

    def __new__(
        cls,
        kernel: str | None,
        arguments: Sequence[Slot],
        results: Sequence[Slot],
        *,
        name: str = "",
        bundle: type | None = None,
        reference: Reference | None = None,
        limits: Sequence[Limit] = (),
        constants: Sequence[float] = (),
    ) -> Self:
        name = name or kernel or ""
        signature = Signature(
            name, kernel, arguments, results, bundle, reference, limits, constants
        )
        BY_NAME[name] = operation = super().__new__(cls, signature)
        return operation

    def __reduce__(self) -> tuple[Any, ...]:
        return _registered, (self.signature.name,)

    def public(self, function: Described) -> Described:
        """Decorate a function whose body only calls this operation, to spare Python's frame."""
        compiled = functools.update_wrapper(Function(function, self), function)
        for name in ("__code__", "__defaults__", "__kwdefaults__", "__globals__"):
            setattr(compiled, name, getattr(function, name))  # by which inspect knows a function
        PUBLIC[compiled] = self
        return cast(Described, compiled)

    def results_for(self, options: Options, values: Sequence[Any]) -> Sequence[Any]:
        return containers.evaluate(self, options, values)

    def through_containers(
        self, values: Sequence[Any], errors: str, workers: int, check: bool, out: Any
    ) -> Any:
        options = Options(errors, workers, check)
        results = containers.evaluate(self, options, values, out)
        if self.signature.bundle:
            return self.signature.bundle(*results)
        return results[0] if len(results) == 1 else tuple(results)


def _registered(name: str) -> Any:
    for module in () if name in BY_NAME else DEFERRED:
        importlib.import_module(module)
    return BY_NAME[name]
