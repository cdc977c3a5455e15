"""The ways to build an `Orbit`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Self, TypeVar

from numpy.typing import ArrayLike

from .._call.containers import vectors
from .._call.operation import operation_of
from .._declarations.orbits import building, flybys
from .._declarations.orbits.fields import Fields
from .._types import Errors, Values
from . import choosing, dates
from .base import Base

# With Self, an editor would see only this part of Orbit in a result.
Built = TypeVar("Built", bound="Constructors")


class Constructors(Base):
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
        fields = operation_of(building.FROM_ELEMENTS[size[0], place]).run(values, errors, workers)
        return self._keep(fields, date)

    @classmethod
    def from_elements(
        cls: type[Built],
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
    ) -> Built:
        """Return the orbit that a catalogue or a textbook gives. One call may mix the conics.

        Parameters
        ----------
        mu : array_like
            Gravitational parameter, mu > 0.
        e, q, a, p, h, period, apoapsis : array_like
            The size and shape: `e` with one of the others, `q` with one of the last five, or `a`
            with `apoapsis`. A hyperbola's `a` may have either sign with `e`, and is negative with
            `q`. A parabola has no `a`, and no open orbit a period or an apoapsis.
        inc, node, argp : array_like
            As for `Orbit`.
        M, nu, epoch, t_periapsis : array_like
            The place: the mean or the true anomaly at `epoch`, or else the time of periapsis.
            Either time is 0 by default, and may be an astropy Time. The epoch is kept apart from
            the time since periapsis, so a Julian date costs no digits.

            On an ellipse an anomaly keeps its whole turns, at no cost in digits. So with the 270
            degrees that a catalogue prints for an inbound comet, `t_periapsis` is the last
            perihelion, and the coming one is ``orbit.time_at_true(0, after=epoch)``.
        errors, workers
            See `kepler_ext`.

        Examples
        --------
        >>> orbit = kx.Orbit.from_elements(1, a=4, e=0.5, M=np.pi, epoch=2460000.5)
        >>> orbit.position_at(2460000.5).radius
        6.0
        """
        size = choosing.size_of(q=q, a=a, p=p, h=h, period=period, apoapsis=apoapsis, e=e)
        place, anomaly, t = choosing.place_of(M, nu, epoch, t_periapsis)
        return cls.__new__(cls)._build(
            size, mu, (inc, node, argp), t, errors, workers, place, anomaly
        )

    @classmethod
    def from_equinoctial(
        cls: type[Built],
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
    ) -> Built:
        """Return the orbit with these modified equinoctial elements at `epoch`, 0 by default.

        ``f + i g = e exp(i (node + argp))``, ``h + i k = tan(inc/2) exp(i node)``, and the true
        longitude is ``L = node + argp + nu``.

        Examples
        --------
        >>> kx.Orbit.from_equinoctial(3, 0.3, 0.4, 0, 0, L=1, mu=1).q
        2.0
        """
        t, date = dates.origin_of(epoch)
        fields = operation_of(building.FROM_EQUINOCTIAL).run(
            (p, f, g, h, k, L, mu, t), errors, workers
        )
        return cls.__new__(cls)._keep(fields, date)

    @classmethod
    def from_state(
        cls: type[Built],
        r: ArrayLike,
        v: ArrayLike,
        mu: ArrayLike,
        *,
        t: Values = None,
        errors: Errors = "raise",
        workers: int = 1,
    ) -> Built:
        """Return the orbit that has position `r` and velocity `v` at time `t`, 0 by default.

        An almost radial orbit stays exact, because it keeps its energy beside e. A radial one,
        such as a fall from rest, is given a q of about 1e-151 ``|r|``, and the least inclined
        plane that holds it.

        Examples
        --------
        >>> kx.Orbit.from_state([1, 0, 0], [0, 2, 0], mu=1).e
        3.0
        """
        epoch, date = dates.origin_of(t)
        *fields, own_r, own_v = operation_of(building.FROM_STATE).run(
            (r, v, mu, epoch), errors, workers
        )
        return (
            cls.__new__(cls)._keep(Fields._make(fields), date, (own_r, own_v))._from_vectors(v, r)
        )

    @classmethod
    def from_periapsis_speed(
        cls: type[Built],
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
    ) -> Built:
        """Return the orbit with this speed at periapsis: ``e = q speed**2 / mu - 1``.

        Without `q` it is the parabola, ``q = 2 mu / speed**2``. With `q`, the speed must be at
        least the circular one. A speed within its own rounding of the escape speed gives the
        parabola, and likewise for the circle. The other keywords are those of `Orbit`.

        Examples
        --------
        >>> kx.Orbit.from_periapsis_speed(10, mu=398600).q
        7972.0
        """
        size = ("speed", speed, speed) if q is None else ("speed, q", speed, q)
        return cls.__new__(cls)._build(size, mu, (inc, node, argp), t_periapsis, errors, workers)

    @classmethod
    def from_excess_speed(
        cls: type[Built],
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
    ) -> Built:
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
        cls: type[Built],
        incoming: ArrayLike,
        mu: ArrayLike,
        *,
        q: ArrayLike | None = None,
        b_angle: ArrayLike | None = None,
        b_plane: Sequence[ArrayLike] | None = None,
        t_periapsis: Values = None,
        outgoing: ArrayLike | None = None,
        inc: ArrayLike | None = None,
        ascending: ArrayLike = True,
        errors: Errors = "raise",
        workers: int = 1,
    ) -> Built:
        """Return the hyperbola that arrives with the excess velocity `incoming`, of shape (..., 3).

        Aim it in one of four ways:

        - `outgoing`, the excess velocity with which it leaves. Its speed must be that of
          `incoming`, to 1 part in 1e9. For unequal speeds see `kepler_ext.flyby`.
        - `q` and `inc`, with `ascending` as for `from_departure`.
        - `q` and ``b_angle = atan2(B.R, B.T)``.
        - The pair ``b_plane = (B.T, B.R)``, which may be two columns of a DataFrame.

        The last two use the axes of the property `b_plane`, so `incoming` must not lie along z.

        Examples
        --------
        >>> flyby = kx.Orbit.from_flyby([1, 0, 0], mu=1, b_plane=(1, 0))
        >>> flyby.outgoing_velocity.round(12) + 0
        array([0., 1., 0.])
        """
        aim = {"q": q, "b_angle": b_angle, "inc": inc, "b_plane": b_plane, "outgoing": outgoing}
        values: tuple[Values, ...]
        match [name for name, x in aim.items() if x is not None], ascending is True:
            case ["q", "inc"], _:
                declared, values = flybys.FROM_FLYBY_AND_INC, (mu, q, inc, ascending)
            case ["q", "b_angle"], True:
                declared, values = flybys.FROM_FLYBY_AND_Q, (mu, q, b_angle)
            case ["b_plane"], True:
                declared, values = flybys.FROM_FLYBY_AND_B_PLANE, (mu, *vectors.pair(b_plane))
            case ["outgoing"], True:
                declared, values = flybys.FROM_BOTH_ASYMPTOTES, (outgoing, mu)
            case _:
                raise TypeError(
                    "give either q with b_angle, or q with inc and perhaps ascending, or else "
                    "b_plane or outgoing alone"
                )
        t, date = dates.origin_of(t_periapsis)
        fields = operation_of(declared).run((incoming, *values, t), errors, workers)
        return cls.__new__(cls)._keep(fields, date)._from_vectors(incoming, outgoing)

    @classmethod
    def from_departure(
        cls: type[Built],
        outgoing: ArrayLike,
        mu: ArrayLike,
        *,
        q: ArrayLike,
        inc: ArrayLike | None = None,
        ascending: ArrayLike = True,
        t_periapsis: Values = None,
        errors: Errors = "raise",
        workers: int = 1,
    ) -> Built:
        """Return the hyperbola that leaves the radius `q` with the excess velocity `outgoing`.

        Its plane must hold that velocity, so `inc` can be no less than the velocity's angle from
        the xy plane, which is the default. Any greater `inc` has two such planes. `ascending`
        picks the one whose ascending node is within 90 degrees of `outgoing`.

        Examples
        --------
        >>> escape = kx.Orbit.from_departure([3, 0, 3], mu=398600, q=6678)
        >>> print(f"{np.degrees(escape.inc):.1f} deg, {escape.motion_at(0).speed:.2f} km/s")
        45.0 deg, 11.72 km/s
        """
        t, date = dates.origin_of(t_periapsis)
        values = outgoing, mu, q, 0.0 if inc is None else inc, ascending, t
        fields = operation_of(flybys.FROM_DEPARTURE[inc is None]).run(values, errors, workers)
        return cls.__new__(cls)._keep(fields, date)._from_vectors(outgoing)
