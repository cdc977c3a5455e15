"""The class `Orbit`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from .._call.arguments import ZERO
from .._call.operation import Operation
from .._functions.states import propagate
from .._pickling import register
from .._types import BPlane, Equinoctial, Errors, Motion, Position, State, Values
from . import building, dates, migration, operations
from .fields import Fields, immutable, lock
from .selection import positions, selected

_SHOWN = ("q", "e", "mu", "inc", "node", "argp", "t_periapsis")


@register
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
    t_periapsis : array_like or astropy.time.Time, optional
        When the body is at periapsis; 0 by default. The methods' times are on the same clock.
    errors, workers
        See `kepler_ext`. Every constructor and method takes them, and those that solve `check`.

    Attributes
    ----------
    q, e, mu, inc, node, argp, t_periapsis : float or ndarray
        The arguments, copied and broadcast to one shape.
    c3 : float or ndarray
        Characteristic energy ``v**2 - 2 mu / r``; negative on an ellipse.

    Notes
    -----
    An array of orbits has a length, and takes indices, slices and masks, by position.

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
    _date: Any  # the Time that the clock counts from, or None

    def __init__(
        self,
        q: ArrayLike,
        e: ArrayLike,
        mu: ArrayLike,
        *,
        inc: ArrayLike = 0.0,
        node: ArrayLike = 0.0,
        argp: ArrayLike = 0.0,
        t_periapsis: Values = None,
        errors: Errors = "raise",
        workers: int = 1,
    ) -> None:
        self._build(("q, e", q, e), mu, (inc, node, argp), t_periapsis, errors, workers)

    def _keep(self, fields: Fields, date: Any, state: tuple[Values, Values] | None = None) -> Self:
        if type(fields[0]) is not float:
            lock(fields)
        if date is not None:
            date = np.broadcast_to(date.copy(), np.shape(fields.q))
        vars(self).update(_fields=fields, _date=date, _state=state)
        return self

    def _build(
        self,
        size: tuple[str, Values, Values],
        mu: Values,
        angles: tuple[Values, Values, Values],
        t: Values,
        errors: Errors,
        workers: int,
        place: str = "t_periapsis",
        anomaly: Values = None,
    ) -> Self:
        epoch, date = dates.origin_of(t)
        values = size[1], size[2], mu, *angles, epoch if anomaly is None else anomaly, epoch
        return self._keep(building.FROM_ELEMENTS[size[0], place].run(values, errors, workers), date)

    @classmethod
    def from_elements(
        cls,
        mu: ArrayLike,
        *,
        e: ArrayLike | None = None,
        q: ArrayLike | None = None,
        a: ArrayLike | None = None,
        p: ArrayLike | None = None,
        h: ArrayLike | None = None,
        period: ArrayLike | None = None,
        apoapsis: ArrayLike | None = None,
        inc: ArrayLike = 0.0,
        node: ArrayLike = 0.0,
        argp: ArrayLike = 0.0,
        M: ArrayLike | None = None,
        nu: ArrayLike | None = None,
        epoch: Values = None,
        t_periapsis: Values = None,
        errors: Errors = "raise",
        workers: int = 1,
    ) -> Self:
        """Return the orbit that a catalogue or a textbook gives. One call may mix the conics.

        Parameters
        ----------
        mu : array_like
            Gravitational parameter, mu > 0.
        e, q, a, p, h, period, apoapsis : array_like
            The size and shape: `e` with one of the next five, or else `q` with `apoapsis`. A
            hyperbola's `a` may have either sign. A parabola has no `a`, and no open orbit a period.
        inc, node, argp : array_like
            As for `Orbit`.
        M, nu, epoch, t_periapsis : array_like
            The place: the mean or the true anomaly at `epoch`, or else the time of periapsis.
            Either time is 0 by default, and may be an astropy Time. The epoch is kept apart from
            the time since periapsis, so a Julian date costs no digits.
        errors, workers
            See `kepler_ext`.

        Examples
        --------
        >>> orbit = kx.Orbit.from_elements(1, a=4, e=0.5, M=np.pi, epoch=2460000.5)
        >>> orbit.position_at(2460000.5).radius
        6.0
        """
        size = building.size_of(q=q, a=a, p=p, h=h, period=period, e=e, apoapsis=apoapsis)
        place, anomaly, t = building.place_of(M, nu, epoch, t_periapsis)
        return cls.__new__(cls)._build(
            size, mu, (inc, node, argp), t, errors, workers, place, anomaly
        )

    @classmethod
    def from_equinoctial(
        cls,
        p: ArrayLike,
        f: ArrayLike,
        g: ArrayLike,
        h: ArrayLike,
        k: ArrayLike,
        L: ArrayLike,
        mu: ArrayLike,
        *,
        epoch: Values = None,
        errors: Errors = "raise",
        workers: int = 1,
    ) -> Self:
        """Return the orbit with these modified equinoctial elements at `epoch`, 0 by default.

        ``f + i g = e exp(i (node + argp))``, ``h + i k = tan(inc/2) exp(i node)``, and the true
        longitude is ``L = node + argp + nu``.

        Examples
        --------
        >>> kx.Orbit.from_equinoctial(3, 0.3, 0.4, 0, 0, L=1, mu=1).q
        2.0
        """
        t, date = dates.origin_of(epoch)
        fields = building.FROM_EQUINOCTIAL.run((p, f, g, h, k, L, mu, t), errors, workers)
        return cls.__new__(cls)._keep(fields, date)

    @classmethod
    def from_state(
        cls,
        r: ArrayLike,
        v: ArrayLike,
        mu: ArrayLike,
        *,
        t: Values = None,
        errors: Errors = "raise",
        workers: int = 1,
    ) -> Self:
        """Return the orbit that has position `r` and velocity `v` at time `t`, 0 by default.

        A radial state has no elements, and raises `DomainError`. An almost radial one stays exact,
        because the orbit keeps its energy beside e.

        Examples
        --------
        >>> kx.Orbit.from_state([1, 0, 0], [0, 2, 0], mu=1).e
        3.0
        """
        epoch, date = dates.origin_of(t)
        found = building.FROM_STATE.run((r, v, mu, epoch), errors, workers)
        return cls.__new__(cls)._keep(Fields._make(found[:-2]), date, found[-2:])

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
        t_periapsis: Values = None,
        errors: Errors = "raise",
        workers: int = 1,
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
        return cls.__new__(cls)._build(size, mu, (inc, node, argp), t_periapsis, errors, workers)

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
        t_periapsis: Values = None,
        errors: Errors = "raise",
        workers: int = 1,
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
        return cls.__new__(cls)._build(size, mu, (inc, node, argp), t_periapsis, errors, workers)

    @classmethod
    def from_flyby(
        cls,
        incoming: ArrayLike,
        mu: ArrayLike,
        *,
        q: ArrayLike | None = None,
        b_angle: ArrayLike | None = None,
        b_plane: Sequence[ArrayLike] | None = None,
        t_periapsis: Values = None,
        errors: Errors = "raise",
        workers: int = 1,
    ) -> Self:
        """Return the hyperbola that arrives with the excess velocity `incoming`, of shape (..., 3).

        Aim it with `q` and ``b_angle = atan2(B.R, B.T)``, or else with the pair
        ``b_plane = (B.T, B.R)``. The axes are those of the property `b_plane`, so `incoming` must
        not lie along z.

        Examples
        --------
        >>> flyby = kx.Orbit.from_flyby([1, 0, 0], mu=1, b_plane=(1, 0))
        >>> flyby.outgoing_velocity.round(12) + 0
        array([0., 1., 0.])
        """
        if (q is None) != (b_angle is None) or (q is None) == (b_plane is None):
            raise TypeError("give either q with b_angle, or else b_plane")
        operation, aim = building.FROM_FLYBY_AND_Q, [q, b_angle]
        if b_plane is not None:
            operation, aim = building.FROM_FLYBY_AND_B_PLANE, building.pair(b_plane)
        t, date = dates.origin_of(t_periapsis)
        return cls.__new__(cls)._keep(operation.run((incoming, mu, *aim, t), errors, workers), date)

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of the array of orbits; empty for one."""
        return np.shape(self._fields.q)

    @property
    def ndim(self) -> int:
        """The length of `shape`. By its zero, pandas tells a single orbit from a list."""
        return len(self.shape)

    @property
    def h(self) -> Values:
        """Specific angular momentum, ``sqrt(mu q (1 + e))``."""
        return operations.H.run(self._fields[:5], "nan")

    @property
    def a(self) -> Values:
        """Semi-major axis, ``q / (1 - e)``: inf on a parabola, negative on a hyperbola."""
        return operations.A.run(self._fields[:5], "nan")

    @property
    def p(self) -> Values:
        """Semi-latus rectum, ``q (1 + e)``."""
        return operations.P.run(self._fields[:5], "nan")

    @property
    def apoapsis(self) -> Values:
        """The greatest distance, ``a (1 + e)``; inf on an open orbit."""
        return operations.APOAPSIS.run(self._fields[:5], "nan")

    @property
    def mean_motion(self) -> Values:
        """The rate of the mean anomaly: ``sqrt(mu / |a|**3)``, or ``sqrt(mu / p**3)`` if e = 1."""
        return operations.MEAN_MOTION.run(self._fields[:5], "nan")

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
    def incoming_velocity(self) -> Values:
        """The velocity long before periapsis: zero on a parabola, NaN on an ellipse."""
        return operations.INCOMING.run(self._fields[:8], "nan")

    @property
    def outgoing_velocity(self) -> Values:
        """The velocity long after periapsis: zero on a parabola, NaN on an ellipse."""
        return operations.OUTGOING.run(self._fields[:8], "nan")

    @property
    def b_plane(self) -> BPlane:
        """B-plane components of the impact vector; NaN unless the orbit is a hyperbola.

        With S along the incoming velocity at infinity, T lies along ``S x z`` and ``R = S x T``.
        """
        result: BPlane = operations.B_PLANE.run(self._fields[:8], "nan")
        return result

    def _since(self, t: Values, elapsed: Values, errors: Errors, workers: int) -> Values:
        """The time since the epoch, plus `elapsed`."""
        if self._date is not None:
            t = dates.to_span(self._date, "t", t)
        return operations.SINCE.run((t, self._fields.epoch, elapsed), errors, workers)

    def _on_conic(
        self, operation: Operation, t: Values, errors: Errors, workers: int, check: bool
    ) -> Any:
        f = self._fields
        t = self._since(t, f.elapsed, errors, workers)
        return operation.run((t, f.q, f.e, f.mu, f.gap), errors, workers, check)

    def position_at(
        self, t: Values, *, errors: Errors = "raise", workers: int = 1, check: bool = False
    ) -> Position:
        """Return the radius and true anomaly at time `t`, as `position` does.

        Examples
        --------
        >>> kx.Orbit(q=1, e=2, mu=1, t_periapsis=5).position_at(5)
        Position(radius=1.0, true_anomaly=0.0)
        """
        result: Position = self._on_conic(operations.POSITION, t, errors, workers, check)
        return result

    def state_at(
        self, t: Values, *, errors: Errors = "raise", workers: int = 1, check: bool = False
    ) -> State:
        """Return the position and velocity at time `t`.

        Examples
        --------
        >>> kx.Orbit.from_state([1, 2, 3], [0, 1, 0], mu=1, t=10).state_at(10).r
        array([1., 2., 3.])
        """
        f = self._fields
        if self._state is not None:
            dt = self._since(t, ZERO, errors, workers)
            return propagate(*self._state, dt, f.mu, errors=errors, workers=workers, check=check)
        t = self._since(t, f.elapsed, errors, workers)
        values = t, f.q, f.e, f.inc, f.node, f.argp, f.mu, f.gap
        result: State = operations.STATE_OF_ELEMENTS.run(values, errors, workers, check)
        return result

    def motion_at(
        self, t: Values, *, errors: Errors = "raise", workers: int = 1, check: bool = False
    ) -> Motion:
        """Return the speed, its radial and transverse parts and the flight-path angle at time `t`.

        The radial speed and the angle are positive on the way out.

        Examples
        --------
        >>> kx.Orbit(q=1, e=3, mu=1).motion_at(0)
        Motion(speed=2.0, radial_speed=0.0, transverse_speed=2.0, flight_path_angle=0.0)
        """
        x, y, *_ = self._on_conic(operations.IN_PLANE, t, errors, workers, check)
        result: Motion = operations.MOTION.run((x, y, *self._fields[:3]), "nan", workers)
        return result

    def mean_anomaly_at(self, t: Values, *, errors: Errors = "raise", workers: int = 1) -> Values:
        """Return the mean anomaly at time `t`, with its whole turns, as `mean_from_time` does.

        Examples
        --------
        >>> kx.Orbit.from_elements(1, a=4, e=0.5, M=1, epoch=10).mean_anomaly_at(18)
        2.0
        """
        return self._on_conic(operations.MEAN_ANOMALY, t, errors, workers, False)

    def equinoctial_at(
        self, t: Values, *, errors: Errors = "raise", workers: int = 1, check: bool = False
    ) -> Equinoctial:
        """Return the elements that `from_equinoctial` takes, at time `t`. L is in [0, 2 pi).

        Examples
        --------
        >>> kx.Orbit(q=2, e=0.5, mu=1).equinoctial_at(0)
        Equinoctial(p=3.0, f=0.5, g=0.0, h=0.0, k=0.0, L=0.0)
        """
        nu = self.position_at(t, errors=errors, workers=workers, check=check).true_anomaly
        f = self._fields
        values = nu, f.q, f.e, f.inc, f.node, f.argp
        result: Equinoctial = operations.TO_EQUINOCTIAL.run(values, "nan", workers)
        return result

    def radius_at_true(
        self, nu: ArrayLike, *, errors: Errors = "raise", workers: int = 1
    ) -> Values:
        """Return the distance at a true anomaly, as `radius_from_true` does.

        Examples
        --------
        >>> round(kx.Orbit(q=1, e=2, mu=1).radius_at_true(np.pi / 2), 12)
        3.0
        """
        f = self._fields
        return operations.RADIUS_AT_TRUE.run((nu, f.q, f.e, f.gap), errors, workers)

    def _crossing(
        self,
        by_after: list[Operation],
        x: Values,
        inbound: Values,
        after: Values,
        errors: Errors,
        workers: int,
    ) -> Values:
        f, date, operation = self._fields, self._date, by_after[after is not None]
        if after is None:
            after = ZERO
        elif date is not None:
            after = dates.to_span(date, "after", after)
        values = x, f.q, f.e, f.mu, f.gap, f.c3, f.epoch, f.elapsed, inbound, after
        t = operation.run(values, errors, workers)
        return t if date is None else dates.to_date(date, t)

    def time_at_true(
        self, nu: ArrayLike, *, after: Values = None, errors: Errors = "raise", workers: int = 1
    ) -> Values:
        """Return when the body reaches a true anomaly.

        By default that is counted from `t_periapsis`, as `time_from_true` does. With `after`, it
        is the first such time that is not before it; on an open orbit there may be none, which is
        outside the domain.

        Examples
        --------
        >>> round(kx.Orbit(q=1, e=0, mu=1, t_periapsis=10).time_at_true(2), 12)
        12.0
        >>> round(kx.Orbit(q=1, e=0, mu=1).time_at_true(0, after=1) / np.pi, 12)
        2.0
        """
        return self._crossing(operations.TIME_AT_TRUE, nu, False, after, errors, workers)

    def time_at_radius(
        self,
        r: ArrayLike,
        *,
        inbound: ArrayLike = False,
        after: Values = None,
        errors: Errors = "raise",
        workers: int = 1,
    ) -> Values:
        """Return when the body reaches a distance, on its way out or, if `inbound`, on its way in.

        By default that is on the pass through `t_periapsis`, so the time spent within r is the
        difference of the two. `after` is as for `time_at_true`.

        Examples
        --------
        >>> orbit = kx.Orbit(q=7972, e=1, mu=398600, t_periapsis=100)
        >>> orbit.time_at_radius(86976.62, inbound=[True, False]).round()
        array([-21500.,  21700.])
        """
        return self._crossing(operations.TIME_AT_RADIUS, r, inbound, after, errors, workers)

    def __len__(self) -> int:
        if not self.shape:
            raise TypeError("a single orbit has no length, and takes no index")
        return self.shape[0]

    def __bool__(self) -> bool:
        return True

    def __iter__(self) -> Iterator[Self]:
        return map(self.__getitem__, range(len(self)))

    def __getitem__(self, key: Any) -> Self:
        len(self)  # refuses a single orbit
        key = positions(key, self._fields.q)
        fields = Fields._make(selected(x, key) for x in self._fields)
        state = self._state and (
            selected(self._state[0], key, True),
            selected(self._state[1], key, True),
        )
        date = None if self._date is None else self._date[key]
        return type(self).__new__(type(self))._keep(fields, date, state)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_format": 2, "_fields": self._fields._asdict()}

    def __setstate__(self, stored: dict[str, Any]) -> None:
        stored = migration.up_to_date(stored)
        vars(self).update(stored)
        self._keep(Fields(**stored["_fields"]), stored["_date"], stored["_state"])

    def __repr__(self) -> str:
        return f"Orbit({', '.join(f'{name}={getattr(self, name)!r}' for name in _SHOWN)})"
