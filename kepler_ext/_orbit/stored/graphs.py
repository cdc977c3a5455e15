"""The steps that a Dask graph names, if it was pickled with an Orbit of an old format.

Graphs also name `_on_blocks` of `with_dask.py`, which has to stay where it is.
"""

import copy
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..._call.arguments import Options
from ..._call.operation import RETIRED, operation_of
from ..._declarations.declaration import Declaration
from ..._declarations.orbits import building, queries
from ..._declarations.orbits.fields import FIELDS, SIZE, Fields
from ..._types import Values


class _Step:
    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function

    def results_for(self, _: Options, values: Sequence[Values]) -> Sequence[Values]:
        results = self.function(*values)
        return results if isinstance(results, tuple) else (results,)


def _fields(size: str, first: Values, second: Values, mu: Values, *rest: Values) -> Any:
    *angles, t = rest or (0, 0, 0, 0)
    return operation_of(building.FROM_ELEMENTS[size, "t_periapsis"])(
        first, second, mu, *angles, t, t
    )


def _shape(size: str) -> Callable[..., Any]:
    def shape(speed: Values, *rest: Values) -> Any:
        f = _fields(size, speed, rest[0] if len(rest) == 2 else speed, rest[-1])
        return f.q, f.e, f.c3

    return shape


def _validated(*values: Values) -> Any:
    f = _fields("q, e", *values[:-1])
    return f.q, f.e, f.mu, f.inc, f.node, f.argp, f.t_periapsis, values[-1] + 0 * f.q


def _state_and_c3(r: Values, v: Values, mu: Values) -> Any:
    *fields, r, v = operation_of(building.FROM_STATE)(r, v, mu, 0)
    return r, v, Fields._make(fields).c3


def gap_of(q: Values, e: Values, mu: Values, c3: Values) -> Values:
    return operation_of(queries.GAP)(q, e, mu, c3, e, errors="nan")


def _of_energy(declared: Declaration) -> Callable[..., Any]:
    return lambda c3, mu: operation_of(declared)(1, 1, mu, c3, 0, errors="nan")


def _of_shape(declared: Declaration) -> Callable[..., Any]:
    return lambda *x: operation_of(declared)(*x[:4], gap_of(*x[:4]), *x[4:], errors="nan")


_STEPS: dict[str, Callable[..., Any]] = {
    "validated": _validated,
    "c3_of_elements": lambda q, e, mu: _fields("q, e", q, e, mu).c3,
    "zero_time": lambda q, mu: 0 * _fields("q, e", q, 1, mu).q,
    "state_and_c3": _state_and_c3,
    "faithful_e": lambda _, q, e, mu, c3: e,
    "since": np.subtract,
    "after": np.add,
    "parabola_of_speed": _shape("speed"),
    "conic_of_speed": _shape("speed, q"),
    "flyby_of_periapsis": _shape("excess, q"),
    "flyby_of_aim": _shape("excess, aim"),
    "angular_momentum": lambda q, e, mu: operation_of(queries.H)(q, e, mu, 0, 0, errors="nan"),
    "semi_major_axis": _of_energy(queries.A),
    "period": _of_energy(queries.PERIOD),
    "excess_speed": _of_energy(queries.EXCESS_SPEED),
    "asymptote": _of_shape(queries.ASYMPTOTE_ANGLE),
    "turn_angle": _of_shape(queries.TURN_ANGLE),
    "impact_parameter": _of_shape(queries.IMPACT_PARAMETER),
    "b_plane": _of_shape(queries.B_PLANE),
}
RETIRED.update({f"Orbit.{name}": _Step(function) for name, function in _STEPS.items()})


class _Retired(NamedTuple):
    """An operation of format 2. Its orbits kept their whole turns in `elapsed`."""

    declaration: Declaration
    run: Callable[..., Any]


def _without(name: str, now: Declaration) -> Declaration:
    old = copy.copy(now)
    old.arguments, old.results = (
        [x for x in xs if x.name != name] for xs in (now.arguments, now.results)
    )
    return old


def _giving_no_turns(now: Declaration) -> _Retired:
    def run(*call: Any) -> tuple[Values, ...]:
        found = iter(operation_of(now).run(*call))
        f = Fields._make(next(found) for _ in FIELDS)
        period = np.where(f.turns == 0, 0, operation_of(queries.PERIOD)(*f[SIZE], errors="nan"))
        *fields, _ = f._replace(elapsed=f.elapsed + f.turns * period)
        return *fields, *found

    return _Retired(_without("turns", now), run)


def _taking_no_turns(now: Declaration) -> _Retired:
    return _Retired(
        _without("turns", now), lambda values, *rest: operation_of(now).run((*values, 0.0), *rest)
    )


def _motion_without_vx(values: Sequence[Values], *rest: Any) -> Any:
    x, y, q, e, mu = values
    vx = -np.sqrt(mu) / np.sqrt(q * (1 + e)) * (y / np.hypot(x, y))
    return operation_of(queries.MOTION).run((x, y, vx, q, e, mu), *rest)


RETIRED["Orbit's motion"] = _Retired(_without("vx", queries.MOTION), _motion_without_vx)
RETIRED["Orbit.from_state"] = _giving_no_turns(building.FROM_STATE)
RETIRED["Orbit.mean_anomaly_at"] = _taking_no_turns(queries.MEAN_ANOMALY)
for (_size, _place), _now in building.FROM_ELEMENTS.items():
    if _place != "t_periapsis":
        RETIRED[f"Orbit from {_size} and {_place}"] = _giving_no_turns(_now)
for _now in (*queries.TIME_AT_TRUE, *queries.TIME_AT_RADIUS):
    RETIRED[_now.name.replace("crossing of", "time at")] = _taking_no_turns(_now)
