"""Time and mean anomaly on any conic."""

from __future__ import annotations

from numpy.typing import ArrayLike

from .._call.public import public
from .._declarations import conic
from .._types import Errors, Out, Values


@public(conic.MEAN_FROM_TIME)
def mean_from_time(
    t: ArrayLike,
    q: ArrayLike,
    e: ArrayLike,
    mu: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
) -> Values:
    """Return the mean anomaly at a time since periapsis, each row by its own conic's M.

    Parameters
    ----------
    t : array_like
        Time since periapsis.
    q, e, mu : array_like
        As for `position`.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    M : float or ndarray
        Mean anomaly. On an ellipse it keeps its whole turns.

    Notes
    -----
    ``M = t sqrt(mu / |a|**3)``, and on the parabola Barker's ``t sqrt(mu / (2 q)**3)``. So M,
    unlike t, has a seam at e = 1. The error is within 4 floors.

    Examples
    --------
    >>> kx.mean_from_time(8, q=2, e=[0.5, 1, 3], mu=1)
    array([1., 1., 8.])
    """


@public(conic.TIME_FROM_MEAN)
def time_from_mean(
    M: ArrayLike,
    q: ArrayLike,
    e: ArrayLike,
    mu: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
) -> Values:
    """Return the time since periapsis at a mean anomaly, each row by its own conic's M.

    Parameters
    ----------
    M : array_like
        Mean anomaly.
    q, e, mu : array_like
        As for `position`.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    t : float or ndarray
        Time since periapsis.

    Notes
    -----
    Inverts `mean_from_time`. The error is within 4 floors.

    Examples
    --------
    >>> kx.time_from_mean([1, 1, 8], q=2, e=[0.5, 1, 3], mu=1)
    array([8., 8., 8.])
    """
