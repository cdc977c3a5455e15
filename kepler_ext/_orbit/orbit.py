"""The class `Orbit`, put together from its parts."""

from __future__ import annotations

import inspect
from typing import Any

from numpy.typing import ArrayLike

from .._declarations.orbits.fields import Fields
from .._pickling import register
from .._types import Errors, Values
from . import formats
from .collection import Collection
from .constructors import Constructors
from .encounters import Encounters
from .events import Events
from .properties import Properties
from .sightings import Sightings

_SHOWN = ("q", "e", "mu", "inc", "node", "argp", "t_periapsis")


@register
class Orbit(Constructors, Properties, Events, Encounters, Sightings, Collection):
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
        `inc` must lie between -pi and pi.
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

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_format": 3, "_fields": self._fields._asdict()}

    def __setstate__(self, stored: dict[str, Any]) -> None:
        stored = formats.up_to_date(stored)
        vars(self).update(stored)
        self._keep(Fields(**stored["_fields"]), stored["_date"], stored["_state"])

    def __repr__(self) -> str:
        return f"Orbit({', '.join(f'{name}={getattr(self, name)!r}' for name in _SHOWN)})"


# Python's own errors quote a method's full name, and the classes that hold them are private.
for _part in Orbit.__mro__[1:-1]:
    for _name, _member in vars(_part).items():
        if inspect.isfunction(_method := getattr(_member, "__func__", _member)):
            _method.__qualname__ = f"Orbit.{_name}"
