"""The parabola, e = 1. Its anomaly is D = tan(nu/2), and M = D/2 + D**3/6.

This mean anomaly is half of the one that poliastro uses.
"""

from __future__ import annotations

from numpy.typing import ArrayLike

from ._call.public import public
from ._declarations.anomalies import PARABOLIC
from ._types import Errors, Out, Values

__all__ = [
    "anomaly_from_mean",
    "anomaly_from_true",
    "mean_from_anomaly",
    "mean_from_time",
    "mean_from_true",
    "radius",
    "time_from_mean",
    "true_from_anomaly",
    "true_from_mean",
]


@public(PARABOLIC["anomaly_from_mean"])
def anomaly_from_mean(
    M: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> Values:
    """Solve Barker's equation for the parabolic anomaly.

    Parameters
    ----------
    M : array_like
        Mean anomaly.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    D : float or ndarray
        Parabolic anomaly.

    Notes
    -----
    ``M = D/2 + D**3/6`` has the root ``D = z - 1/z`` with ``z**3 = 3M + sqrt(9M**2 + 1)``,
    which is evaluated in a form that does not cancel. The error is within 2 ulp.

    Examples
    --------
    >>> round(kx.parabolic.anomaly_from_mean(6.7737), 4)
    3.1481
    """


@public(PARABOLIC["mean_from_anomaly"])
def mean_from_anomaly(
    D: ArrayLike, *, out: Out = None, errors: Errors = "raise", workers: int = 1
) -> Values:
    """Return the mean anomaly at a parabolic anomaly.

    Parameters
    ----------
    D : array_like
        Parabolic anomaly.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    M : float or ndarray
        Mean anomaly.

    Notes
    -----
    ``M = D/2 + D**3/6``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.parabolic.mean_from_anomaly(3.0), 4)
    6.0
    """


@public(PARABOLIC["true_from_anomaly"])
def true_from_anomaly(
    D: ArrayLike, *, out: Out = None, errors: Errors = "raise", workers: int = 1
) -> Values:
    """Return the true anomaly at a parabolic anomaly.

    Parameters
    ----------
    D : array_like
        Parabolic anomaly.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    nu : float or ndarray
        True anomaly, in [-pi, pi].

    Notes
    -----
    ``nu = 2 atan(D)``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.parabolic.true_from_anomaly(1.0), 4)
    1.5708
    """


@public(PARABOLIC["anomaly_from_true"])
def anomaly_from_true(
    nu: ArrayLike, *, out: Out = None, errors: Errors = "raise", workers: int = 1
) -> Values:
    """Return the parabolic anomaly at a true anomaly.

    Parameters
    ----------
    nu : array_like
        True anomaly, not pi; whole turns are ignored.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    D : float or ndarray
        Parabolic anomaly.

    Notes
    -----
    ``D = tan(nu/2)``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.parabolic.anomaly_from_true(2.0), 4)
    1.5574
    """


@public(PARABOLIC["true_from_mean"])
def true_from_mean(
    M: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> Values:
    """Return the true anomaly at a mean anomaly.

    Parameters
    ----------
    M : array_like
        Mean anomaly.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    nu : float or ndarray
        True anomaly, in [-pi, pi].

    Notes
    -----
    ``nu = 2 atan(D)``, where ``M = D/2 + D**3/6``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.parabolic.true_from_mean(6.7737), 4)
    2.5264
    """


@public(PARABOLIC["mean_from_true"])
def mean_from_true(
    nu: ArrayLike, *, out: Out = None, errors: Errors = "raise", workers: int = 1
) -> Values:
    """Return the mean anomaly at a true anomaly.

    Parameters
    ----------
    nu : array_like
        True anomaly, not pi; whole turns are ignored.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    M : float or ndarray
        Mean anomaly.

    Notes
    -----
    ``M = D/2 + D**3/6``, where ``D = tan(nu/2)``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.parabolic.mean_from_true(2.0), 4)
    1.4083
    """


@public(PARABOLIC["mean_from_time"])
def mean_from_time(
    t: ArrayLike,
    h: ArrayLike,
    mu: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
) -> Values:
    """Return the mean anomaly at a time since periapsis.

    Parameters
    ----------
    t : array_like
        Time since periapsis.
    h : array_like
        Specific angular momentum, h > 0.
    mu : array_like
        Gravitational parameter, mu > 0.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    M : float or ndarray
        Mean anomaly.

    Notes
    -----
    ``M = mu**2 t / h**3``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.parabolic.mean_from_time(21600, 79720, 398600), 4)
    6.7737
    """


@public(PARABOLIC["time_from_mean"])
def time_from_mean(
    M: ArrayLike,
    h: ArrayLike,
    mu: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
) -> Values:
    """Return the time since periapsis at a mean anomaly.

    Parameters
    ----------
    M : array_like
        Mean anomaly.
    h : array_like
        Specific angular momentum, h > 0.
    mu : array_like
        Gravitational parameter, mu > 0.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    t : float or ndarray
        Time since periapsis.

    Notes
    -----
    ``t = h**3 M / mu**2``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.parabolic.time_from_mean(6.7737, 79720, 398600), 1)
    21600.0
    """


@public(PARABOLIC["radius"])
def radius(
    D: ArrayLike, q: ArrayLike, *, out: Out = None, errors: Errors = "raise", workers: int = 1
) -> Values:
    """Return the distance from the focus at a parabolic anomaly.

    Parameters
    ----------
    D : array_like
        Parabolic anomaly.
    q : array_like
        Periapsis distance, q > 0.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    r : float or ndarray
        Distance from the focus.

    Notes
    -----
    ``r = q (1 + D**2)``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.parabolic.radius(3.0, 7972), 1)
    79720.0
    """
