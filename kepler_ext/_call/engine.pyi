from collections.abc import Callable
from typing import Any, Self

from .._declarations.slots import Signature

class Engine:
    def __new__(cls, signature: Signature) -> Self: ...
    @property
    def signature(self) -> Signature: ...
    def __call__(
        self, *values: Any, out: Any = None, errors: str = ..., workers: int = 1, check: bool = ...
    ) -> Any: ...
    def run(
        self,
        values: tuple[Any, ...],
        errors: str = "raise",
        workers: int = 1,
        check: bool = False,
        out: Any = None,
    ) -> Any: ...

class Function:
    def __init__(self, function: Callable[..., Any], engine: Engine) -> None: ...
    def __call__(self, *args: Any, **kwargs: Any) -> Any: ...
