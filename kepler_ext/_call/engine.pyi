from collections.abc import Callable
from typing import Any, Self

from .._declarations.declaration import Declaration

class Engine:
    def __new__(cls, declaration: Declaration) -> Self: ...
    @property
    def declaration(self) -> Declaration: ...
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
