"""Patched conics: the flyby between two excess velocities, and the sphere in which it happens."""

from __future__ import annotations

from numpy.typing import ArrayLike

from .._call.operation import Operation
from .._declarations.encounters import IN_LINE, INCOMING, OUTGOING
from .._declarations.slots import (
    LENGTH,
    MU,
    PERIAPSIS,
    POSITIVE,
    SPEED,
    Reference,
    Slot,
)
from .._types import Errors, Flyby, Out, Values

_FLYBY = Operation(
    "flyby",
    [INCOMING, OUTGOING, MU],
    [PERIAPSIS, Slot("burn", SPEED)],
    bundle=Flyby,
    reference=Reference("encounters.flyby", "flybys"),
    limits=[IN_LINE],
)


@_FLYBY.public
def flyby(
    incoming: ArrayLike,
    outgoing: ArrayLike,
    mu: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> Flyby:
    """Return the periapsis, and the burn there, that turn one excess velocity into another.

    Parameters
    ----------
    incoming, outgoing : array_like, shape (..., 3)
        The velocities relative to the planet, long before and long after. They must not be zero,
        parallel or opposite.
    mu : array_like
        The planet's gravitational parameter, mu > 0.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    q : float or ndarray
        The distance of periapsis from the centre. Compare it with the planet's radius.
    burn : float or ndarray
        The change of speed at periapsis, along the velocity; negative when braking.

    Notes
    -----
    Two hyperbolas with ``e = 1 + q v**2 / mu`` share the periapsis, and the angle between the
    velocities is ``asin(1/e1) + asin(1/e2)``. The error is within 4 floors.

    Examples
    --------
    >>> q, burn = kx.flyby([3, 4, 0], [0, 4, 4], mu=398600)
    >>> round(q), round(burn, 3)
    (16176, 0.397)
    """
    result: Flyby = _FLYBY(
        incoming, outgoing, mu, out=out, errors=errors, workers=workers, check=check
    )
    return result


_SPHERE = Operation(
    "sphere_of_influence",
    [Slot("a", LENGTH, (POSITIVE,)), MU, MU._replace(name="mu_primary")],
    [Slot("radius", LENGTH)],
)


@_SPHERE.public
def sphere_of_influence(
    a: ArrayLike,
    mu: ArrayLike,
    mu_primary: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
) -> Values:
    """Return the distance from a planet within which its own gravity rules an orbit.

    Parameters
    ----------
    a : array_like
        The planet's distance from the body that it circles, a > 0.
    mu, mu_primary : array_like
        The gravitational parameters of the planet and of that body, both positive.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    radius : float or ndarray

    Notes
    -----
    Laplace's radius, ``a (mu / mu_primary)**(2/5)``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.sphere_of_influence(149.6e6, 398600, 1.327e11), -3)
    925000.0
    """
    return _SPHERE(a, mu, mu_primary, out=out, errors=errors, workers=workers)
