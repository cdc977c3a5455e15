"""Where is the body at time t, and when does it get there? Two-body motion on every conic.

Where to start, with ``help`` on any of these for the rest:

- `position` and `time_from_true`: a place in the orbit's plane from a time, and back.
- `propagate`: a position and velocity, a time later.
- `state_from_elements` and `elements_from_state`: between elements and vectors.
- `Orbit`: built from whatever you have, and asked for the rest.
- `lambert`, `flyby`, `moid` and `closest_approach`: transfers and encounters.
- `observe`: where a body is seen, allowing for the light's delay.
- `hyperbolic`, `parabolic` and `elliptic`: Kepler's and Barker's equations, and the anomalies.
- `constants`; and by their own imports, `kepler_ext.jax` and `kepler_ext.plot`.

`q` is the least distance from the centre, `e` the eccentricity, `mu` the central body's
gravitational parameter, and `t` the time since periapsis.

Angles are radians. Lengths and times may be in any consistent units. Every function broadcasts, and
returns floats for floats. Arguments must be finite; a row that holds a NaN gives NaN, silently.

Parameters
----------
out : ndarray or tuple of ndarray, optional
    Where to put the results, as in NumPy. It may be the inputs themselves.
errors : {"raise", "nan"}
    A row outside the domain raises `DomainError`, and nothing is overwritten. With "nan", that
    row is NaN and the others are whole.
workers : int
    Threads to use; -1 is every core that the process may use. The bits do not depend on it.
check : bool
    On functions that solve: solve again with SciPy. Rows that disagree beyond the error bounds
    take SciPy's values, with one `CrossCheckWarning`.

Notes
-----
Errors are given in ulp, units in the last place, or in floors. A floor is the error that rounding
the result y and the varying argument x alone explains: ``2**-52 (|y| + |x dy/dx|)``.

Examples
--------
>>> round(kx.position(t=6 * 3600, q=7972, e=1, mu=398600).radius, 1)
86976.6
"""

import importlib as _importlib
import typing as _typing

from . import _config, _pickling, constants, elliptic, hyperbolic, parabolic, ufuncs
from ._call import operation as _operation
from ._config import get_include, show_config
from ._errors import CrossCheckWarning, DomainError, FallbackWarning
from ._functions.conic import position, radius_from_true, time_from_radius, time_from_true
from ._functions.elements import (
    elements_from_state,
    state_from_elements,
    state_in_plane,
    state_with_jacobian,
)
from ._functions.encounters import closest_approach, moid, time_to_distance
from ._functions.mean import mean_from_time, time_from_mean
from ._functions.patching import flyby, sphere_of_influence
from ._functions.sightings import observe, observe_with_jacobian
from ._functions.states import propagate, propagate_dust, propagate_increments, propagate_with_stm
from ._functions.transfers import lambert, lambert_least_time, lambert_with_jacobian
from ._types import (
    Approach,
    BPlane,
    Elements,
    Equinoctial,
    Flyby,
    Increments,
    Moid,
    Motion,
    NewtonResult,
    Passage,
    PlaneState,
    Position,
    Sighting,
    SightingWithJacobian,
    State,
    StateWithJacobian,
    StateWithSTM,
    Transfer,
    TransferWithJacobian,
)

if _typing.TYPE_CHECKING:
    from . import reference
    from ._orbit.orbit import Orbit

__version__ = _config.VERSION
__all__ = [
    "Approach",
    "BPlane",
    "CrossCheckWarning",
    "DomainError",
    "Elements",
    "Equinoctial",
    "FallbackWarning",
    "Flyby",
    "Increments",
    "Moid",
    "Motion",
    "NewtonResult",
    "Orbit",
    "Passage",
    "PlaneState",
    "Position",
    "Sighting",
    "SightingWithJacobian",
    "State",
    "StateWithJacobian",
    "StateWithSTM",
    "Transfer",
    "TransferWithJacobian",
    "closest_approach",
    "constants",
    "elements_from_state",
    "elliptic",
    "flyby",
    "get_include",
    "hyperbolic",
    "lambert",
    "lambert_least_time",
    "lambert_with_jacobian",
    "mean_from_time",
    "moid",
    "observe",
    "observe_with_jacobian",
    "parabolic",
    "position",
    "propagate",
    "propagate_dust",
    "propagate_increments",
    "propagate_with_stm",
    "radius_from_true",
    "reference",
    "show_config",
    "sphere_of_influence",
    "state_from_elements",
    "state_in_plane",
    "state_with_jacobian",
    "time_from_mean",
    "time_from_radius",
    "time_from_true",
    "time_to_distance",
    "ufuncs",
]

# These take a third of the time to import, and a program that wants speed may never use them.
_DEFERRED = {"Orbit": f"{__name__}._orbit.orbit", "reference": f"{__name__}.reference"}
_operation.DEFERRED += _DEFERRED.values()

if not _typing.TYPE_CHECKING:  # or a type checker would accept any name

    def __getattr__(name: str) -> _typing.Any:
        if name not in _DEFERRED:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        module = _importlib.import_module(_DEFERRED[name])
        return globals().setdefault(name, getattr(module, name, module))


def __dir__() -> list[str]:
    return sorted({*globals(), *_DEFERRED})


# Pickles and tracebacks name a function or an error by its module, and the private ones may move.
# A class keeps its own, where inspect and typing look for it, and is stored by `_restore`.
for _name in __all__:
    _member = globals().get(_name)
    if isinstance(_member, type) and not issubclass(_member, Exception):
        _pickling.register(_member)
    elif callable(_member):
        _member.__module__ = __name__
_restore = _pickling.restore
_restore.__module__, _restore.__qualname__ = __name__, "_restore"
