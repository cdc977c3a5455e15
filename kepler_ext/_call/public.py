"""Makes a public function of a signature, a docstring and a declaration."""

import functools
from collections.abc import Callable
from typing import Any, TypeVar, cast

from .._declarations.declaration import Declaration
from .engine import Function
from .operation import operation_of

Described = TypeVar("Described", bound=Callable[..., Any])

FUNCTIONS: dict[Callable[..., Any], Declaration] = {}


def _only_a_docstring() -> None:
    """For its code."""


def _mistake(function: Callable[..., Any], declared: Declaration) -> str | None:
    code, empty = function.__code__, _only_a_docstring.__code__
    if (code.co_code, code.co_consts[1:]) != (empty.co_code, empty.co_consts[1:]):
        return "has a body, which would never run: give its declaration a Rule or a Limit"
    if not declared.name.endswith(function.__name__):
        return f"is given the declaration of {declared.name}"
    keywords: dict[str, Any] = {"out": None, "errors": "raise", "workers": 1}
    if declared.kernel and declared.reference:
        keywords["check"] = False
    own = [*code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]]
    if own != (wanted := [*(slot.name for slot in declared.arguments), *keywords]):
        return f"takes ({', '.join(own)}), but its declaration has ({', '.join(wanted)})"
    defaults = function.__kwdefaults__ or {}
    if function.__defaults__ or any(defaults.get(x, ...) != keywords[x] for x in keywords):
        return f"may have defaults only after its *, and they must include {keywords}"
    return None


def public(declared: Declaration) -> Callable[[Described], Described]:
    """Calls go straight to the engine, which spares them Python's frame."""

    def compile_function(function: Described) -> Described:
        if mistake := _mistake(function, declared):
            raise ImportError(f"{function.__module__}.{function.__name__} {mistake}")
        compiled = functools.update_wrapper(Function(function, operation_of(declared)), function)
        for name in ("__code__", "__defaults__", "__kwdefaults__", "__globals__"):
            setattr(compiled, name, getattr(function, name))  # by which inspect knows a function
        FUNCTIONS[compiled] = declared
        return cast(Described, compiled)

    return compile_function
