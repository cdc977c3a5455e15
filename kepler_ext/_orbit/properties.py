"""The sizes, speeds and angles of an `Orbit`."""

from __future__ import annotations

from .._declarations.orbits import queries as operations
from .._declarations.slots import VELOCITY
from .._types import BPlane, Values
from .base import Base
from .vectors import labelled


class Properties(Base):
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
        v = operations.INCOMING.run(self._fields[:8], "nan")
        return labelled(VELOCITY, v, self._components)

    @property
    def outgoing_velocity(self) -> Values:
        """The velocity long after periapsis: zero on a parabola, NaN on an ellipse."""
        v = operations.OUTGOING.run(self._fields[:8], "nan")
        return labelled(VELOCITY, v, self._components)

    @property
    def b_plane(self) -> BPlane:
        """B-plane components of the impact vector; NaN unless the orbit is a hyperbola.

        With S along the incoming velocity at infinity, T lies along ``S x z`` and ``R = S x T``.
        """
        result: BPlane = operations.B_PLANE.run(self._fields[:8], "nan")
        return result
