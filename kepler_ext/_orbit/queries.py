"""Where the body on an `Orbit` is at a time."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from .._call.arguments import ZERO
from .._call.containers.vectors import labelled
from .._call.operation import operation_of
from .._declarations.declaration import Declaration
from .._declarations.orbits import queries
from .._declarations.orbits.fields import ANGLES
from .._declarations.slots import STATE
from .._functions.states import propagate
from .._types import Equinoctial, Errors, Motion, Position, State, Values
from . import dates
from .base import Base


class Queries(Base):
    def _since(self, t: Values, elapsed: Values, errors: Errors, workers: int) -> Values:
        """The time since the epoch, plus `elapsed`."""
        if self._date is not None:
            t = dates.to_span(self._date, "t", t)
        return operation_of(queries.SINCE).run((t, self._fields.epoch, elapsed), errors, workers)

    def _elements_at(self, t: Values, errors: Errors, workers: int) -> tuple[Values, ...]:
        """In the order of the kernels' `Elements`."""
        f = self._fields
        return self._since(t, f.elapsed, errors, workers), f.q, f.e, *f[ANGLES], f.mu, f.gap

    def _on_conic(
        self, declared: Declaration, t: Values, errors: Errors, workers: int, check: bool
    ) -> Any:
        f = self._fields
        t = self._since(t, f.elapsed, errors, workers)
        return operation_of(declared).run((t, f.q, f.e, f.mu, f.gap), errors, workers, check)

    def position_at(
        self, t: Values, *, errors: Errors = "raise", workers: int = 1, check: bool = False
    ) -> Position:
        """Return the radius and true anomaly at time `t`, as `position` does.

        Examples
        --------
        >>> kx.Orbit(q=1, e=2, mu=1, t_periapsis=5).position_at(5)
        Position(radius=1.0, true_anomaly=0.0)
        """
        result: Position = self._on_conic(queries.POSITION, t, errors, workers, check)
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
        q, e, mu, _, gap, inc, node, argp, _, epoch, elapsed, _ = self._fields
        if self._state is None:
            # As _since does. A call of it would be a tenth of the time.
            t = t if self._date is None else dates.to_span(self._date, "t", t)
            t = operation_of(queries.SINCE).run((t, epoch, elapsed), errors, workers)
            values = t, q, e, inc, node, argp, mu, gap
            state: State = operation_of(queries.STATE_OF_ELEMENTS).run(
                values, errors, workers, check
            )
        else:
            dt = self._since(t, ZERO, errors, workers)
            state = propagate(*self._state, dt, mu, errors=errors, workers=workers, check=check)
        if self._components is None:
            return state
        return State(*(labelled(*x, self._components) for x in zip(STATE, state, strict=True)))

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
        x, y, vx, _ = self._on_conic(queries.IN_PLANE, t, errors, workers, check)
        f = self._fields
        result: Motion = operation_of(queries.MOTION).run(
            (x, y, vx, f.q, f.e, f.mu), "nan", workers
        )
        return result

    def mean_anomaly_at(self, t: Values, *, errors: Errors = "raise", workers: int = 1) -> Values:
        """Return the mean anomaly at time `t`, with its whole turns, as `mean_from_time` does.

        Examples
        --------
        >>> kx.Orbit.from_elements(1, a=4, e=0.5, M=1, epoch=10).mean_anomaly_at(18)
        2.0
        """
        f = self._fields
        t = self._since(t, f.elapsed, errors, workers)
        return operation_of(queries.MEAN_ANOMALY).run(
            (t, f.q, f.e, f.mu, f.gap, f.turns), errors, workers
        )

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
        values = nu, f.q, f.e, *f[ANGLES]
        result: Equinoctial = operation_of(queries.TO_EQUINOCTIAL).run(values, "nan", workers)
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
        return operation_of(queries.RADIUS_AT_TRUE).run((nu, f.q, f.e, f.gap), errors, workers)
