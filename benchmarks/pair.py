"""Two calls to be timed side by side."""

from collections.abc import Callable
from typing import Any, NamedTuple


class Pair(NamedTuple):
    name: str
    ours: Callable[[], Any]
    beside: str
    theirs: Callable[[], Any]
    rows: int = 1  # to divide the times by
