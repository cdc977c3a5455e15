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


def _run_of(first: str, last: str) -> slice:
    return slice(Fields._fields.index(first), Fields._fields.index(last) + 1)


SIZE, ANGLES, SIZE_AND_ANGLES = _run_of("q", "gap"), _run_of("inc", "argp"), _run_of("q", "argp")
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
