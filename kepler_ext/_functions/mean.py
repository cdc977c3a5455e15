"""Time and mean anomaly on any conic."""

from __future__ import annotations

from numpy.typing import ArrayLike

from .._call.operation import Operation
from .._declarations.slots import MEAN, ORBIT, T
from .._types import Errors, Out, Values

_MEAN_FROM_TIME = Operation("mean_from_time", [T, *ORBIT], [MEAN])


@_MEAN_FROM_TIME.public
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
    return _MEAN_FROM_TIME(t, q, e, mu, out=out, errors=errors, workers=workers)


_TIME_FROM_MEAN = Operation("time_from_mean", [MEAN, *ORBIT], [T])


@_TIME_FROM_MEAN.public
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
    return _TIME_FROM_MEAN(M, q, e, mu, out=out, errors=errors, workers=workers)
