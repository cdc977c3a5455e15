"""Patched conics: the flyby between two excess velocities, and the sphere in which it happens."""

from __future__ import annotations

from numpy.typing import ArrayLike

from .._call.public import public
from .._declarations import encounters
from .._types import Errors, Flyby, Out, Values


@public(encounters.FLYBY)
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


@public(encounters.SPHERE_OF_INFLUENCE)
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
