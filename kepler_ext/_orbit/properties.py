"""The sizes, speeds and angles of an `Orbit`."""

from __future__ import annotations

from .._call.containers.vectors import labelled
from .._call.operation import operation_of
from .._declarations.orbits import queries
from .._declarations.orbits.fields import SIZE, SIZE_AND_ANGLES
from .._declarations.slots import VELOCITY
from .._types import BPlane, Values
from .base import Base


class Properties(Base):
    @property
    def h(self) -> Values:
        """Specific angular momentum, ``sqrt(mu q (1 + e))``."""
        return operation_of(queries.H).run(self._fields[SIZE], "nan")

    @property
    def a(self) -> Values:
        """Semi-major axis, ``q / (1 - e)``: inf on a parabola, negative on a hyperbola."""
        return operation_of(queries.A).run(self._fields[SIZE], "nan")

    @property
    def p(self) -> Values:
        """Semi-latus rectum, ``q (1 + e)``."""
        return operation_of(queries.P).run(self._fields[SIZE], "nan")

    @property
    def apoapsis(self) -> Values:
        """The greatest distance, ``a (1 + e)``; inf on an open orbit."""
        return operation_of(queries.APOAPSIS).run(self._fields[SIZE], "nan")

    @property
    def mean_motion(self) -> Values:
        """The rate of the mean anomaly: ``sqrt(mu / |a|**3)``, or ``sqrt(mu / p**3)`` if e = 1."""
        return operation_of(queries.MEAN_MOTION).run(self._fields[SIZE], "nan")

    @property
    def energy(self) -> Values:
        """Specific energy, ``c3 / 2``."""
        return self._fields.c3 / 2

    @property
    def period(self) -> Values:
        """``2 pi sqrt(a**3 / mu)``; inf on an open orbit."""
        return operation_of(queries.PERIOD).run(self._fields[SIZE], "nan")

    @property
    def excess_speed(self) -> Values:
        """Speed at infinity: 0 on a parabola, NaN on an ellipse."""
        return operation_of(queries.EXCESS_SPEED).run(self._fields[SIZE], "nan")

    @property
    def asymptote(self) -> Values:
        """True anomaly at infinity, ``acos(-1/e)``: pi on a parabola, NaN on an ellipse."""
        return operation_of(queries.ASYMPTOTE_ANGLE).run(self._fields[SIZE], "nan")

    @property
    def turn_angle(self) -> Values:
        """Deflection of the velocity, ``2 asin(1/e)``: pi on a parabola, NaN on an ellipse."""
        return operation_of(queries.TURN_ANGLE).run(self._fields[SIZE], "nan")

    @property
    def impact_parameter(self) -> Values:
        """``h / excess_speed``: inf on a parabola, NaN on an ellipse."""
        return operation_of(queries.IMPACT_PARAMETER).run(self._fields[SIZE], "nan")

    @property
    def incoming_velocity(self) -> Values:
        """The velocity long before periapsis: zero on a parabola, NaN on an ellipse."""
        v = operation_of(queries.INCOMING).run(self._fields[SIZE_AND_ANGLES], "nan")
        return labelled(VELOCITY, v, self._components)

    @property
    def outgoing_velocity(self) -> Values:
        """The velocity long after periapsis: zero on a parabola, NaN on an ellipse."""
        v = operation_of(queries.OUTGOING).run(self._fields[SIZE_AND_ANGLES], "nan")
        return labelled(VELOCITY, v, self._components)

    @property
    def b_plane(self) -> BPlane:
        """B-plane components of the impact vector; NaN unless the orbit is a hyperbola.

        With S along the incoming velocity at infinity, T lies along ``S x z`` and ``R = S x T``.
        """
        result: BPlane = operation_of(queries.B_PLANE).run(self._fields[SIZE_AND_ANGLES], "nan")
        return result
