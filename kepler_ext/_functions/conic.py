"""Place and time on any conic, with no seam at e = 1."""

from __future__ import annotations

from numpy.typing import ArrayLike

from .._call.public import public
from .._declarations import conic
from .._types import Errors, Out, Position, Values


@public(conic.POSITION)
def position(
    t: ArrayLike,
    q: ArrayLike,
    e: ArrayLike,
    mu: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> Position:
    """Return where the body is at a time since periapsis.

    Parameters
    ----------
    t : array_like
        Time since periapsis; negative before it.
    q : array_like
        Periapsis distance, q > 0.
    e : array_like
        Eccentricity, e >= 0. One call may mix ellipses, parabolas and hyperbolas.
    mu : array_like
        Gravitational parameter, mu > 0.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    radius : float or ndarray
        Distance from the focus.
    true_anomaly : float or ndarray
        In [-pi, pi].

    Notes
    -----
    Solves Kepler's or Barker's equation for ``M = t sqrt(mu / |a|**3)``, and takes the radius
    from the anomaly found. The error is within 4 floors.

    Examples
    --------
    >>> radius, nu = kx.position(6 * 3600, q=7972, e=1, mu=398600)
    >>> print(f"{radius:.2f} km at {np.degrees(nu):.3f} deg")
    86976.62 km at 144.754 deg
    """


@public(conic.RADIUS_FROM_TRUE)
def radius_from_true(
    nu: ArrayLike,
    q: ArrayLike,
    e: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
) -> Values:
    """Return the distance from the focus at a true anomaly.

    Parameters
    ----------
    nu : array_like
        True anomaly. On an open orbit, ``|nu| < acos(-1/e)`` once whole turns are taken off.
    q : array_like
        Periapsis distance, q > 0.
    e : array_like
        Eccentricity, e >= 0.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    r : float or ndarray
        Distance from the focus.

    Notes
    -----
    ``r = q (1 + e) / (1 + e cos nu)``. The error is within 4 floors, but near an asymptote the
    floor itself is large: use `position` there.

    Examples
    --------
    >>> kx.radius_from_true(np.pi / 2, q=1, e=[0, 0.5, 1, 2])
    array([1. , 1.5, 2. , 3. ])
    """


@public(conic.TIME_FROM_TRUE)
def time_from_true(
    nu: ArrayLike,
    q: ArrayLike,
    e: ArrayLike,
    mu: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
) -> Values:
    """Return the time since periapsis at a true anomaly.

    Parameters
    ----------
    nu : array_like
        True anomaly. On an ellipse each whole turn adds a period. On an open orbit whole turns
        are ignored, and ``|nu| < acos(-1/e)``.
    q : array_like
        Periapsis distance, q > 0.
    e : array_like
        Eccentricity, e >= 0.
    mu : array_like
        Gravitational parameter, mu > 0.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    t : float or ndarray
        Negative before periapsis.

    Notes
    -----
    ``t = M sqrt(|a|**3 / mu)``, with the conic's own mean anomaly. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.time_from_true(np.radians(100), q=6678, e=2.7696, mu=398600) / 60, 1)
    69.0
    """


@public(conic.TIME_FROM_RADIUS)
def time_from_radius(
    r: ArrayLike,
    q: ArrayLike,
    e: ArrayLike,
    mu: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
) -> Values:
    """Return the time after periapsis at which the body first reaches a distance.

    Parameters
    ----------
    r : array_like
        Distance from the focus: at least q, and on an ellipse at most the apoapsis, but for
        rounding.
    q : array_like
        Periapsis distance, q > 0.
    e : array_like
        Eccentricity, e >= 0.
    mu : array_like
        Gravitational parameter, mu > 0.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    t : float or ndarray
        The outbound time, t >= 0. The body came in through that distance at -t.

    Notes
    -----
    Inverts ``r = a (1 - e cos E)``, ``q (1 + D**2)`` or ``|a| (e cosh F - 1)``, without passing
    through the true anomaly. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.time_from_radius(86976.62, q=7972, e=1, mu=398600))
    21600
    """
