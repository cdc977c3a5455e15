from typing import Any

from numpy.typing import NDArray

def arrays_overlap(x: NDArray[Any], y: NDArray[Any]) -> bool: ...
