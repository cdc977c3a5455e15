"""Place and time on any conic."""

from .._types import Position
from .declaration import Declaration, Kernel, Reference
from .domain import APSIDES, ASYMPTOTE
from .slots import ECCENTRICITY, MEAN, ORBIT, PERIAPSIS, POLAR, RADIUS, TRUE, T

POSITION = Declaration(
    "position",
    Kernel("conics.placement.position", per_orbit="conic_of"),
    [T, *ORBIT],
    POLAR,
    bundle=Position,
    reference=Reference("placement.position", "positions"),
    public=True,
)
RADIUS_FROM_TRUE = Declaration(
    "radius_from_true",
    Kernel("conics.placement.radius_from_true"),
    [TRUE, PERIAPSIS, ECCENTRICITY],
    [RADIUS],
    limits=[ASYMPTOTE],
    public=True,
)
TIME_FROM_TRUE = Declaration(
    "time_from_true",
    Kernel("conics.arrival.time_from_true"),
    [TRUE, *ORBIT],
    [T],
    limits=[ASYMPTOTE],
    public=True,
)
TIME_FROM_RADIUS = Declaration(
    "time_from_radius",
    Kernel("conics.arrival.time_from_radius"),
    [RADIUS, *ORBIT],
    [T],
    limits=[APSIDES],
    public=True,
)
MEAN_FROM_TIME = Declaration(
    "mean_from_time", Kernel("conics.mean.mean_from_time"), [T, *ORBIT], [MEAN], public=True
)
TIME_FROM_MEAN = Declaration(
    "time_from_mean", Kernel("conics.mean.time_from_mean"), [MEAN, *ORBIT], [T], public=True
)
