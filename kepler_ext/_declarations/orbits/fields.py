"""What an Orbit keeps."""

from typing import NamedTuple

from ..._types import Values
from ..slots import ARGP, ECCENTRICITY, ENERGY, INC, MU, NODE, PERIAPSIS, TIME, Slot


class Fields(NamedTuple):
    """All of one shape. `_kernels/orbits/building.pxd` explains them."""

    q: Values
    e: Values
    mu: Values
    c3: Values
    gap: Values
    inc: Values
    node: Values
    argp: Values
    t_periapsis: Values
    epoch: Values
    elapsed: Values
    turns: Values

    @property
    def size(self) -> tuple[Values, ...]:
        """The fields that give the conic its size and shape."""
        return self.q, self.e, self.mu, self.c3, self.gap

    @property
    def angles(self) -> tuple[Values, ...]:
        return self.inc, self.node, self.argp


T_PERIAPSIS, EPOCH = Slot("t_periapsis", TIME), Slot("epoch", TIME)
FIELDS = Fields(
    PERIAPSIS,
    ECCENTRICITY,
    MU,
    Slot("c3", ENERGY, ignoring=("t", "t_periapsis", "epoch")),
    Slot("gap", "number"),
    INC,
    NODE,
    ARGP,
    T_PERIAPSIS,
    EPOCH,
    Slot("elapsed", TIME),
    Slot("turns", "number"),
)
# For the functions that take them back.
KEPT = Fields(*(Slot(x.name, x.dimension, owner="the orbit") for x in FIELDS))
