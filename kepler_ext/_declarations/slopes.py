"""Derivatives that only JAX asks for. They never carry units."""

from .declaration import Declaration, Kernel
from .slots import ORBIT, PLANE_STATE, STATE, Slot, T
from .states import STEP, STM
from .transfers import DERIVATIVES, TRANSFER, VELOCITIES


def _plain(*names: str, core: tuple[int, ...] = ()) -> list[Slot]:
    return [Slot(name, "plain", core=core) for name in names]


PLANE_WITH_SLOPES = Declaration(
    "the slopes of state_in_plane",
    Kernel("states.jacobian.plane_with_slopes", per_orbit="states.motion.moving_of"),
    [T, *ORBIT],
    [*PLANE_STATE, *_plain("ax", "ay", "x_e", "y_e", "vx_e", "vy_e")],
)
PROPAGATE_BY_MU = Declaration(
    "the slopes of propagate",
    Kernel("states.long_matrix.propagate_by_mu"),
    STEP,
    [*_plain("r_mu", "v_mu", core=(3,)), STM],
)
LAMBERT_BY_MU = Declaration(
    "the slopes of lambert",
    Kernel("transfers.sensitivity.lambert_by_mu"),
    TRANSFER,
    [*VELOCITIES, DERIVATIVES[0], *_plain("v1_mu", "v2_mu", core=(3,))],
)
LAMBERT_ROOT = Declaration(
    "the root of lambert", Kernel("transfers.lambert.lambert_root"), TRANSFER, _plain("x", "lam")
)
PROPAGATE_WITH_ANOMALY = Declaration(
    "the anomaly of propagate",
    Kernel("states.propagation.propagate_with_anomaly"),
    STEP,
    [*STATE, *_plain("x")],
)
STUMPFF = Declaration(
    "Stumpff's functions",
    Kernel("states.stumpff.stumpff"),
    _plain("z", "order"),
    _plain("c2", "c3"),
)
