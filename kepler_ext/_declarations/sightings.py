"""A body as an observer sees it."""

from .._types import Sighting, SightingWithJacobian
from .declaration import Declaration, Kernel, Reference
from .slots import LENGTH, POSITIVE, SPEED, STATE, TIME, VELOCITY, Limit, Slot, matrix
from .states import STEP, from_states

LIGHT = Slot("observer", LENGTH, core=(3,)), Slot("c", SPEED, (POSITIVE,), unbounded=True)
SEEN = Slot("offset", LENGTH, core=(3,)), VELOCITY._replace(ignoring=("c",))
DELAY = Slot("delay", TIME)
_FAST_ENOUGH = (
    "must exceed the body's speed, both when the light leaves and when it arrives, and the offset "
    "and the delay must fit in a float"
)
_FOR_THE_MATRIX = ". The matrix has the limits of propagate_with_stm too"
TOO_SLOW = Limit("c", lambda _: _FAST_ENOUGH)
_BY_SCIPY = Reference("sightings.observe", "sightings")

OBSERVE = Declaration(
    "observe",
    from_states("encounters.sighting.observe"),
    [*STEP, *LIGHT],
    [*SEEN, DELAY],
    bundle=Sighting,
    reference=_BY_SCIPY,
    limits=[TOO_SLOW],
    public=True,
)
OBSERVE_WITH_JACOBIAN = Declaration(
    "observe_with_jacobian",
    Kernel("encounters.sighting.observe_with_jacobian"),
    [*STEP, *LIGHT],
    [*SEEN, DELAY, matrix("jacobian", SEEN, STATE, "initial")],
    bundle=SightingWithJacobian,
    reference=_BY_SCIPY,
    limits=[Limit("c", lambda _: _FAST_ENOUGH + _FOR_THE_MATRIX)],
    public=True,
)
