"""How near one `Orbit` comes to another."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from .._call.arguments import ZERO
from .._call.operation import operation_of
from .._declarations.declaration import Declaration
from .._declarations.orbits.encounters import CLOSEST, ENTRY, MOID, ORIGIN
from .._declarations.orbits.fields import ANGLES
from .._types import Approach, Errors, Moid, Values
from . import dates
from .base import Base
from .centres import require_one_centre
from .queries import Queries


def _require_orbit(other: Any) -> None:
    if not isinstance(other, Base):
        raise TypeError(f"other must be an Orbit, not {type(other).__name__}")


def _shape_of(orbit: Base) -> tuple[Values, ...]:
    f = orbit._fields
    return f.q, f.e, *f[ANGLES], f.gap


class Encounters(Queries):
    def moid(
        self, other: Encounters, *, errors: Errors = "raise", workers: int = 1, check: bool = False
    ) -> Moid:
        """Return the least distance between this orbit and another, as `kepler_ext.moid` does.

        Their `mu` must agree to 1%.

        Examples
        --------
        >>> kx.Orbit([2, 3], e=[0.5, 1], mu=1).moid(kx.Orbit(1, 0, mu=1)).distance.round(12)
        array([1., 2.])
        """
        _require_orbit(other)
        values = *_shape_of(self), *_shape_of(other)
        require_one_centre(self._fields.mu, other._fields.mu)
        result: Moid = operation_of(MOID).run(values, errors, workers, check)
        return result

    def _approach(
        self,
        declared: Declaration,
        other: Encounters,
        distance: Values,
        start: Values,
        end: Values,
        *options: Any,
    ) -> Approach:
        _require_orbit(other)
        dates.require_one_clock([date := self._date, other._date])
        span = dates.on_own_clock(date, "start", start), dates.on_own_clock(date, "end", end)
        origin = operation_of(ORIGIN).run(span, *options[:2])
        if date is not None:
            origin = dates.to_date(date, origin, start)
            span = dates.between(date, origin, start), dates.between(date, origin, end)
        first, second = (x._elements_at(origin, *options[:2]) for x in (self, other))
        t, least = operation_of(declared).run((*span, distance, *first, *second), *options)
        return Approach(t if date is None else dates.to_date(origin, t), least)

    def closest_approach(
        self,
        other: Encounters,
        start: Values,
        end: Values,
        *,
        errors: Errors = "raise",
        workers: int = 1,
        check: bool = False,
    ) -> Approach:
        """Return when this body and another are nearest from `start` to `end`, and how near.

        The two orbits must have one clock. Each body moves under its own `mu`, and the two must
        agree to 1%. See `kepler_ext.closest_approach`.

        Examples
        --------
        >>> inner, outer = kx.Orbit(1, 0, mu=1), kx.Orbit(4, 0, mu=1, argp=0.875)
        >>> np.round(inner.closest_approach(outer, -2, 3), 12)
        array([1., 3.])
        """
        return self._approach(CLOSEST, other, ZERO, start, end, errors, workers, check)

    def time_to_distance(
        self,
        other: Encounters,
        distance: ArrayLike,
        start: Values,
        end: Values,
        *,
        errors: Errors = "raise",
        workers: int = 1,
        check: bool = False,
    ) -> Values:
        """Return the first time from `start` to `end` at which another body is within `distance`.

        If there is none it is inf, or for a date masked. See `kepler_ext.time_to_distance`.

        Examples
        --------
        >>> inner, outer = kx.Orbit(1, 0, mu=1), kx.Orbit(4, 0, mu=1, argp=0.875)
        >>> inner.time_to_distance(outer, [2, 3.5, 5], -2, 3).round(3)
        array([   inf, -0.069, -2.   ])
        """
        return self._approach(ENTRY, other, distance, start, end, errors, workers, check).t
