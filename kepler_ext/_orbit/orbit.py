"""The class `Orbit`."""

from __future__ import annotations

from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from .._call.arguments import ZERO
from .._states import propagate
from .._types import BPlane, Position, State, Values
from . import building, migration, operations
from .fields import Fields, immutable, lock

_SHOWN = ("q", "e", "mu", "inc", "node", "argp", "t_periapsis")


@immutable
class Orbit:
    """An immutable two-body orbit, or an array of them.

    Parameters
    ----------
    q : array_like
        Periapsis distance, q > 0.
    e : array_like
        Eccentricity, e >= 0.
    mu : array_like
        Gravitational parameter, mu > 0.
    inc, node, argp : array_like
        Inclination, longitude of the ascending node and argument of periapsis.
    t_periapsis : array_like, optional
        When the body is at periapsis; 0 by default. The methods' times are on the same clock.

    Attributes
    ----------
    q, e, mu, inc, node, argp, t_periapsis : float or ndarray
        The arguments, copied and broadcast to one shape.
    c3 : float or ndarray
        Characteristic energy ``v**2 - 2 mu / r``; negative on an ellipse.

    Examples
    --------
    >>> orbit = kx.Orbit.from_periapsis_speed(10, mu=398600)
    >>> round(orbit.position_at(6 * 3600).radius, 2)
    86976.62
    """

    q: Values
    e: Values
    mu: Values
    inc: Values
    node: Values
    argp: Values
    t_periapsis: Values
    c3: Values
    _fields: Fields
    _state: tuple[Values, Values] | None  # r and v at the epoch, if it was built from them

    def __init__(
        self,
        q: ArrayLike,
        e: ArrayLike,
        mu: ArrayLike,
        *,
        inc: ArrayLike = 0.0,
        node: ArrayLike = 0.0,
        argp: ArrayLike = 0.0,
        t_periapsis: ArrayLike | None = None,
    ) -> None:
        self._build("q, e", q, e, mu, inc, node, argp, t_periapsis)

    def _keep(self, fields: Fields, state: tuple[Values, Values] | None = None) -> Self:
        if type(fields[0]) is not float:
            lock(fields)
        vars(self).update(_fields=fields, _state=state)
        return self

    def _build(self, size: str, *values: Values) -> Self:
        """From two values of that size, mu, the three angles and the time of periapsis."""
        t = ZERO if values[-1] is None else values[-1]
        return self._keep(building.FROM_ELEMENTS[size].run((*values[:-1], t, t)))

    @classmethod
    def from_state(
        cls, r: ArrayLike, v: ArrayLike, mu: ArrayLike, *, t: ArrayLike | None = None
    ) -> Self:
        """Return the orbit that has position `r` and velocity `v` at time `t`, 0 by default.

        A radial state has no elements, and raises `DomainError`. An almost radial one stays exact,
        because the orbit keeps its energy beside e.

        Examples
        --------
        >>> kx.Orbit.from_state([1, 0, 0], [0, 2, 0], mu=1).e
        3.0
        """
        found = building.FROM_STATE.run((r, v, mu, ZERO if t is None else t))
        return cls.__new__(cls)._keep(Fields._make(found[:-2]), found[-2:])

    @classmethod
    def from_periapsis_speed(
        cls,
        speed: ArrayLike,
        mu: ArrayLike,
        *,
        q: ArrayLike | None = None,
        inc: ArrayLike = 0.0,
        node: ArrayLike = 0.0,
        argp: ArrayLike = 0.0,
        t_periapsis: ArrayLike | None = None,
    ) -> Self:
        """Return the orbit with this speed at periapsis: ``e = q speed**2 / mu - 1``.

        Without `q` it is the parabola, ``q = 2 mu / speed**2``. With `q`, the speed must be at
        least the circular one. The other keywords are those of `Orbit`.

        Examples
        --------
        >>> kx.Orbit.from_periapsis_speed(10, mu=398600).q
        7972.0
        """
        size = ("speed", speed, speed) if q is None else ("speed, q", speed, q)
        return cls.__new__(cls)._build(*size, mu, inc, node, argp, t_periapsis)

    @classmethod
    def from_excess_speed(
        cls,
        speed: ArrayLike,
        mu: ArrayLike,
        *,
        q: ArrayLike | None = None,
        impact_parameter: ArrayLike | None = None,
        inc: ArrayLike = 0.0,
        node: ArrayLike = 0.0,
        argp: ArrayLike = 0.0,
        t_periapsis: ArrayLike | None = None,
    ) -> Self:
        """Return the flyby with this speed at infinity: ``e = 1 + q speed**2 / mu``.

        Give either `q` or `impact_parameter`. The other keywords are those of `Orbit`.

        Examples
        --------
        >>> kx.Orbit.from_excess_speed(2, mu=4, impact_parameter=0.75).e
        1.25
        """
        if (q is None) == (impact_parameter is None):
            raise TypeError("give either q or impact_parameter, and not both")
        size = ("excess, aim", speed, impact_parameter) if q is None else ("excess, q", speed, q)
        return cls.__new__(cls)._build(*size, mu, inc, node, argp, t_periapsis)

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of the array of orbits; empty for one."""
        return np.shape(self._fields.q)

    @property
    def h(self) -> Values:
        """Specific angular momentum, ``sqrt(mu q (1 + e))``."""
        return operations.H.run(self._fields[:5], "nan")

    @property
    def a(self) -> Values:
        """Semi-major axis, ``q / (1 - e)``: inf on a parabola, negative on a hyperbola."""
        return operations.A.run(self._fields[:5], "nan")

    @property
    def energy(self) -> Values:
        """Specific energy, ``c3 / 2``."""
        return self._fields.c3 / 2

    @property
    def period(self) -> Values:
        """``2 pi sqrt(a**3 / mu)``; inf on an open orbit."""
        return operations.PERIOD.run(self._fields[:5], "nan")

    @property
    def excess_speed(self) -> Values:
        """Speed at infinity: 0 on a parabola, NaN on an ellipse."""
        return operations.EXCESS_SPEED.run(self._fields[:5], "nan")

    @property
    def asymptote(self) -> Values:
        """True anomaly at infinity, ``acos(-1/e)``: pi on a parabola, NaN on an ellipse."""
        return operations.ASYMPTOTE_ANGLE.run(self._fields[:5], "nan")

    @property
    def turn_angle(self) -> Values:
        """Deflection of the velocity, ``2 asin(1/e)``: pi on a parabola, NaN on an ellipse."""
        return operations.TURN_ANGLE.run(self._fields[:5], "nan")

    @property
    def impact_parameter(self) -> Values:
        """``h / excess_speed``: inf on a parabola, NaN on an ellipse."""
        return operations.IMPACT_PARAMETER.run(self._fields[:5], "nan")

    @property
    def b_plane(self) -> BPlane:
        """B-plane components of the impact vector; NaN unless the orbit is a hyperbola.

        With S along the incoming velocity at infinity, T lies along ``S x z`` and ``R = S x T``.
        """
        result: BPlane = operations.B_PLANE.run(self._fields[:8], "nan")
        return result

    def _since_periapsis(self, t: ArrayLike) -> Values:
        return operations.SINCE.run((t, self._fields.epoch, self._fields.elapsed))

    def position_at(self, t: ArrayLike) -> Position:
        """Return the radius and true anomaly at time `t`, as `position` does.

        Examples
        --------
        >>> kx.Orbit(q=1, e=2, mu=1, t_periapsis=5).position_at(5)
        Position(radius=1.0, true_anomaly=0.0)
        """
        f = self._fields
        result: Position = operations.POSITION.run(
            (self._since_periapsis(t), f.q, f.e, f.mu, f.gap)
        )
        return result

    def state_at(self, t: ArrayLike) -> State:
        """Return the position and velocity at time `t`.

        Examples
        --------
        >>> kx.Orbit.from_state([1, 2, 3], [0, 1, 0], mu=1, t=10).state_at(10).r
        array([1., 2., 3.])
        """
        f = self._fields
        if self._state is not None:
            return propagate(*self._state, operations.SINCE.run((t, f.epoch, ZERO)), f.mu)
        result: State = operations.STATE_OF_ELEMENTS.run(
            (self._since_periapsis(t), f.q, f.e, f.inc, f.node, f.argp, f.mu, f.gap)
        )
        return result

    def time_at_true(self, nu: ArrayLike) -> Values:
        """Return when the body reaches a true anomaly, as `time_from_true` does.

        Examples
        --------
        >>> round(kx.Orbit(q=1, e=0, mu=1, t_periapsis=10).time_at_true(2), 12)
        12.0
        """
        f = self._fields
        return operations.TIME_AT_TRUE.run((nu, f.q, f.e, f.mu, f.gap, f.c3, f.epoch, f.elapsed))

    def time_at_radius(self, r: ArrayLike) -> Values:
        """Return when the body reaches a distance on its way out, as `time_from_radius` does.

        Examples
        --------
        >>> round(kx.Orbit(q=7972, e=1, mu=398600).time_at_radius(86976.62))
        21600
        """
        f = self._fields
        return operations.TIME_AT_RADIUS.run((r, f.q, f.e, f.mu, f.gap, f.c3, f.epoch, f.elapsed))

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_format": 2, "_fields": self._fields._asdict()}

    def __setstate__(self, stored: dict[str, Any]) -> None:
        stored = migration.up_to_date(stored)
        vars(self).update(stored)
        self._keep(Fields(**stored["_fields"]), stored["_state"])

    def __repr__(self) -> str:
        return f"Orbit({', '.join(f'{name}={getattr(self, name)!r}' for name in _SHOWN)})"
