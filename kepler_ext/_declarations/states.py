"""A state, a time later."""

from .._types import Increments, State, StateWithSTM
from .declaration import Declaration, Kernel, Reference
from .slots import DT, LENGTH, MU, POSITIVE, SPEED, STATE, Limit, Slot, matrix

_ATTRACTING = POSITIVE._replace(
    text="must be positive; for a repelled or free body use propagate_dust"
)
STEP = (*STATE, DT, MU._replace(rules=(_ATTRACTING,)))
STM = matrix("stm", STATE, STATE, "initial")
MATRIX_IN_RANGE = Limit(
    "dt",
    lambda _: (
        "must be below 1e56 sqrt(|r|**3 / mu), and |v| below 1e28 sqrt(mu / |r|), for the matrix"
    ),
)


def from_states(source: str, per_orbit: str = "prepare_states") -> Kernel:
    return Kernel(source, f"states.propagation.{per_orbit}", prepares_itself=True)


_PROPAGATION = Reference("propagation.propagate", "propagated_states")

PROPAGATE = Declaration(
    "propagate",
    from_states("states.propagation.propagate"),
    STEP,
    STATE,
    bundle=State,
    reference=_PROPAGATION,
    public=True,
)
PROPAGATE_WITH_STM = Declaration(
    "propagate_with_stm",
    Kernel("states.transition.propagate_with_stm"),
    STEP,
    [*STATE, STM],
    bundle=StateWithSTM,
    reference=_PROPAGATION,
    limits=[MATRIX_IN_RANGE],
    public=True,
)
PROPAGATE_DUST = Declaration(
    "propagate_dust",
    from_states("states.propagation.propagate_dust", "prepare_dust"),
    [*STATE, DT, MU, Slot("beta", "number")],
    STATE,
    bundle=State,
    reference=Reference("propagation.propagate_dust", "dust_states"),
    public=True,
)
PROPAGATE_INCREMENTS = Declaration(
    "propagate_increments",
    from_states("states.propagation.propagate_increments"),
    STEP,
    [Slot("dr", LENGTH, core=(3,)), Slot("dv", SPEED, core=(3,))],
    bundle=Increments,
    reference=Reference("propagation.increments", "increments"),
    public=True,
)
