"""Whether two orbits are about the same body, as far as their geometry goes."""

import numpy as np

from .._types import Values


def differ(mu: Values, other: Values) -> bool:
    return bool(np.any(abs(other / mu - 1) > 0.01))  # a planet's own mass may be in its mu


def require_one_centre(mu: Values, other: Values) -> None:
    if hasattr(mu, "unit") != hasattr(other, "unit"):
        raise ValueError("one of the orbits has units, so the other must have them too")
    if differ(mu, other):
        raise ValueError(f"the orbits have different centres: mu is {mu} and {other}")
