"""Whether two orbits are about the same body."""

import numpy as np

from .._types import Values

ROUGHLY = 0.01  # for geometry alone: a planet's own mass may be in its mu
EXACTLY = 1e-14  # for motion: no more than a change of units can explain


def require_one_centre(mu: Values, other: Values, tolerance: float) -> None:
    if hasattr(mu, "unit") != hasattr(other, "unit"):
        raise ValueError("one of the orbits has units, so the other must have them too")
    if np.any(abs(other / mu - 1) > tolerance):
        raise ValueError(f"the orbits have different centres: mu is {mu} and {other}")
