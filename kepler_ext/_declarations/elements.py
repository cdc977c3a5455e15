"""Cometary elements to a state, and back."""

from .._types import Elements, PlaneState, State, StateWithJacobian
from .declaration import Declaration, Kernel, Reference
from .domain import NOT_RADIAL
from .slots import ELEMENTS, MU, ORBIT, PLANE_STATE, STATE, Limit, T, matrix

IN_PLANE = Reference("placement.state_in_plane", "plane_states")
IN_SPACE = Reference("placement.state_from_elements", "states_from_elements")

STATE_IN_PLANE = Declaration(
    "state_in_plane",
    Kernel("states.motion.state_in_plane", per_orbit="moving_of"),
    [T, *ORBIT],
    PLANE_STATE,
    bundle=PlaneState,
    reference=IN_PLANE,
    public=True,
)
STATE_FROM_ELEMENTS = Declaration(
    "state_from_elements",
    Kernel("states.motion.state_from_elements", per_orbit="oriented_of"),
    [*ELEMENTS, MU],
    STATE,
    bundle=State,
    reference=IN_SPACE,
    public=True,
)
STATE_WITH_JACOBIAN = Declaration(
    "state_with_jacobian",
    Kernel("states.jacobian.state_with_jacobian"),
    [*ELEMENTS, MU],
    [*STATE, matrix("jacobian", STATE, ELEMENTS, "element")],
    bundle=StateWithJacobian,
    reference=IN_SPACE,
    limits=[Limit("t", lambda _: "must be below 1e54 sqrt(q**3 / (mu (1 + e))), for the matrix")],
    public=True,
)
ELEMENTS_FROM_STATE = Declaration(
    "elements_from_state",
    Kernel("states.elements.elements_from_state"),
    [*STATE, MU],
    ELEMENTS,
    bundle=Elements,
    limits=[NOT_RADIAL],
    public=True,
)
