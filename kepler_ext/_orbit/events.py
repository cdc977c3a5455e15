"""When the body on an `Orbit` gets to a place, crosses a plane, or passes through a region."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from .._call.arguments import Z_AXIS, ZERO
from .._call.containers.vectors import require_labels
from .._call.operation import operation_of
from .._declarations.declaration import Declaration
from .._declarations.orbits import events
from .._declarations.orbits.fields import ANGLES
from .._types import Errors, Passage, Values
from . import dates
from .base import Base


class Events(Base):
    def _when(
        self,
        by_after: list[Declaration],
        given: tuple[Values, ...],
        after: Values,
        errors: Errors,
        workers: int,
    ) -> Any:
        f, date, declared = self._fields, self._date, by_after[after is not None]
        span = ZERO if after is None else dates.on_own_clock(date, "after", after)
        clock = f.epoch, f.elapsed, span, dates.tick(date), f.turns
        t = operation_of(declared).run(
            (*given, f.q, f.e, f.mu, f.gap, f.c3, *clock), errors, workers
        )
        if date is None:
            return t
        if isinstance(t, Passage):
            return Passage(*(dates.to_date(date, x) for x in t))
        return dates.to_date(date, t, after)

    def time_at_true(
        self, nu: ArrayLike, *, after: Values = None, errors: Errors = "raise", workers: int = 1
    ) -> Values:
        """Return when the body reaches a true anomaly.

        By default that is counted from `t_periapsis`, as `time_from_true` does. With `after`, it
        is the first such time from then on; on an open orbit there may be none, which is outside
        the domain. If the body is there at `after`, to within rounding, the answer is `after`. To
        step on from an answer t, pass ``after=t + orbit.period / 2``.

        On an ellipse `np.pi` is apoapsis, however narrow the orbit is. On an open orbit `nu` must
        lie between -2 pi and 2 pi.

        Examples
        --------
        >>> round(kx.Orbit(q=1, e=0, mu=1, t_periapsis=10).time_at_true(2), 12)
        12.0
        >>> round(kx.Orbit(q=1, e=0, mu=1).time_at_true(0, after=1) / np.pi, 12)
        2.0
        """
        return self._when(events.TIME_AT_TRUE, (nu,), after, errors, workers)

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

        By default that is on the pass through `t_periapsis`. `after` is as for `time_at_true`. For
        bodies that may never get there, or be inside already, see `time_within`.

        Examples
        --------
        >>> orbit = kx.Orbit(q=7972, e=1, mu=398600, t_periapsis=100)
        >>> orbit.time_at_radius(86976.62, inbound=[True, False]).round()
        array([-21500.,  21700.])
        """
        return self._when(events.TIME_AT_RADIUS, (r, inbound), after, errors, workers)

    def time_at_node(
        self,
        plane: Events | ArrayLike = Z_AXIS,
        *,
        ascending: ArrayLike = True,
        after: Values = None,
        errors: Errors = "raise",
        workers: int = 1,
    ) -> Values:
        """Return when the body crosses a plane through the centre.

        `plane` is the plane's normal, of any length, or an `Orbit` that lies in it. An `ascending`
        crossing goes the way of the normal, or of that orbit's angular momentum. By default it is
        the crossing nearest `t_periapsis`, and `after` is as for `time_at_true`.

        An orbit within 3e-14 radians of the plane is outside the domain. So is an open orbit that
        never crosses it that way.

        Examples
        --------
        >>> orbit = kx.Orbit(q=1, e=0, mu=1, inc=0.3, argp=5)
        >>> orbit.time_at_node(ascending=[True, False]).round(4)
        array([ 1.2832, -1.8584])
        """
        given: tuple[Values, ...]
        if isinstance(plane, Base):
            declared, given = events.TIME_AT_MUTUAL_NODE, (plane._fields.inc, plane._fields.node)
        else:
            require_labels(events.PLANE, plane, self._components)
            declared, given = events.TIME_AT_NODE, (plane,)
        given = *given, ascending, *self._fields[ANGLES]
        return self._when(declared, given, after, errors, workers)

    def time_within(
        self, radius: ArrayLike, *, after: Values = None, errors: Errors = "raise", workers: int = 1
    ) -> Passage:
        """Return when the body comes within `radius` of the centre, and when it leaves.

        That is the first stay that has not ended by `after`, so it may have begun already. By
        default `after` is `t_periapsis` on an ellipse, and the infinite past on an open orbit. To
        step on to the next stay, pass ``after=passage.leaves``.

        Both times are inf if there is no such stay. An ellipse that is always within the radius
        gets -inf and inf.

        Examples
        --------
        >>> enters, leaves = kx.Orbit(q=[1, 9], e=2, mu=1).time_within(5)
        >>> enters.round(3), leaves.round(3)
        (array([-3.894,    inf]), array([3.894,   inf]))
        """
        result: Passage = self._when(events.TIME_WITHIN, (radius,), after, errors, workers)
        return result

    def time_in_shadow(
        self,
        light: ArrayLike,
        radius: ArrayLike,
        *,
        half_angle: ArrayLike = 0.0,
        after: Values = None,
        errors: Errors = "raise",
        workers: int = 1,
    ) -> Passage:
        """Return when the body enters the shadow of a sphere at the centre, and when it leaves.

        Parameters
        ----------
        light : array_like, shape (..., 3)
            From the centre toward a distant source, of any length. It is held fixed.
        radius : array_like
            Of the sphere. An orbit whose q is less is outside the domain.
        half_angle : array_like
            The body is in shadow while the angle between -r and `light` is below
            ``asin(radius / |r|) + half_angle``. So the source's angular radius gives the
            penumbra, and its negative the umbra. The default is a cylinder.
        after, errors, workers
            As for `time_within`, which also explains the result. An open orbit may come from the
            shadow, with `enters` as -inf, or go away down it, with `leaves` as inf.

        Notes
        -----
        A planet's transit is the same geometry. Let `light` point away from the observer, and
        `radius` be the sum of the star's and the planet's.

        Examples
        --------
        >>> np.round(kx.Orbit(q=2, e=0, mu=8).time_in_shadow([1, 0, 0], 1), 4)
        array([2.618 , 3.6652])
        """
        require_labels(events.LIGHT, light, self._components)
        given = light, radius, half_angle, *self._fields[ANGLES]
        result: Passage = self._when(events.TIME_IN_SHADOW, given, after, errors, workers)
        return result
