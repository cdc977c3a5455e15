"""The steps that a Dask graph names, if it was pickled with an Orbit of an old format."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..._call.arguments import Options
from ..._call.operation import BY_NAME, Operation
from ..._declarations.orbits import building
from ..._declarations.orbits import queries as operations
from ..._declarations.slots import Signature
from ..._types import Values


class _Step:
    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function

    def results_for(self, _: Options, values: Sequence[Values]) -> Sequence[Values]:
        results = self.function(*values)
        return results if isinstance(results, tuple) else (results,)


def _fields(size: str, first: Values, second: Values, mu: Values, *rest: Values) -> Any:
    *angles, t = rest or (0, 0, 0, 0)
    return building.FROM_ELEMENTS[size, "t_periapsis"](first, second, mu, *angles, t, t)


def _shape(size: str) -> Callable[..., Any]:
    def shape(speed: Values, *rest: Values) -> Any:
        f = _fields(size, speed, rest[0] if len(rest) == 2 else speed, rest[-1])
        return f.q, f.e, f.c3

    return shape


def _validated(*values: Values) -> Any:
    f = _fields("q, e", *values[:-1])
    return f.q, f.e, f.mu, f.inc, f.node, f.argp, f.t_periapsis, values[-1] + 0 * f.q


def _state_and_c3(r: Values, v: Values, mu: Values) -> Any:
    found = building.FROM_STATE(r, v, mu, 0)
    return *found[-2:], found[3]


def gap_of(q: Values, e: Values, mu: Values, c3: Values) -> Values:
    return operations.GAP(q, e, mu, c3, e, errors="nan")


def _of_energy(operation: Operation) -> Callable[..., Any]:
    return lambda c3, mu: operation(1, 1, mu, c3, 0, errors="nan")


def _of_shape(operation: Operation) -> Callable[..., Any]:
    return lambda *x: operation(*x[:4], gap_of(*x[:4]), *x[4:], errors="nan")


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
    "angular_momentum": lambda q, e, mu: operations.H(q, e, mu, 0, 0, errors="nan"),
    "semi_major_axis": _of_energy(operations.A),
    "period": _of_energy(operations.PERIOD),
    "excess_speed": _of_energy(operations.EXCESS_SPEED),
    "asymptote": _of_shape(operations.ASYMPTOTE_ANGLE),
    "turn_angle": _of_shape(operations.TURN_ANGLE),
    "impact_parameter": _of_shape(operations.IMPACT_PARAMETER),
    "b_plane": _of_shape(operations.B_PLANE),
}
BY_NAME.update({f"Orbit.{name}": _Step(function) for name, function in _STEPS.items()})


class _WithoutTurns(NamedTuple):
    """An operation of format 2, whose orbits kept their whole turns in `elapsed`."""

    signature: Signature
    run: Callable[..., Any]


def _giving_no_turns(now: Operation) -> _WithoutTurns:
    def run(*call: Any) -> tuple[Values, ...]:
        found = now.run(*call)
        *fields, elapsed, turns = found[: len(building.FIELDS)]
        period = np.where(turns == 0, 0, operations.PERIOD(*fields[:5], errors="nan"))
        return *fields, elapsed + turns * period, *found[len(building.FIELDS) :]

    results = [slot for slot in now.signature.results if slot.name != "turns"]
    return _WithoutTurns(now.signature._replace(results=results), run)


def _taking_no_turns(now: Operation) -> _WithoutTurns:
    signature = now.signature._replace(arguments=now.signature.arguments[:-1])
    return _WithoutTurns(signature, lambda values, *rest: now.run((*values, 0.0), *rest))


BY_NAME["Orbit.from_state"] = _giving_no_turns(building.FROM_STATE)
BY_NAME["Orbit.mean_anomaly_at"] = _taking_no_turns(operations.MEAN_ANOMALY)
for (_size, _place), _now in building.FROM_ELEMENTS.items():
    if _place != "t_periapsis":
        BY_NAME[f"Orbit from {_size} and {_place}"] = _giving_no_turns(_now)
for _now in (*operations.TIME_AT_TRUE, *operations.TIME_AT_RADIUS):
    BY_NAME[_now.signature.name.replace("crossing of", "time at")] = _taking_no_turns(_now)
