"""The ellipse, 0 <= e < 1. Its anomaly is E, and M = E - e sin E.

Every conversion keeps the count of whole turns.
"""

from __future__ import annotations

from numpy.typing import ArrayLike

from ._call.public import public
from ._declarations.anomalies import ELLIPTIC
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


@public(ELLIPTIC["anomaly_from_mean"])
def anomaly_from_mean(
    M: ArrayLike,
    e: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> Values:
    """Solve Kepler's equation for the eccentric anomaly.

    Parameters
    ----------
    M : array_like
        Mean anomaly.
    e : array_like
        Eccentricity, 0 <= e < 1.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    E : float or ndarray
        Eccentric anomaly.

    Notes
    -----
    ``M = E - e sin E``, for every finite M. The error is within 2 ulp.

    Examples
    --------
    >>> round(kx.elliptic.anomaly_from_mean(4.0, 0.4), 4)
    3.7661
    """


@public(ELLIPTIC["mean_from_anomaly"])
def mean_from_anomaly(
    E: ArrayLike, e: ArrayLike, *, out: Out = None, errors: Errors = "raise", workers: int = 1
) -> Values:
    """Return the mean anomaly at an eccentric anomaly.

    Parameters
    ----------
    E : array_like
        Eccentric anomaly.
    e : array_like
        Eccentricity, 0 <= e < 1.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    M : float or ndarray
        Mean anomaly.

    Notes
    -----
    ``M = E - e sin E``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.elliptic.mean_from_anomaly(2.0, 0.4), 4)
    1.6363
    """


@public(ELLIPTIC["true_from_anomaly"])
def true_from_anomaly(
    E: ArrayLike, e: ArrayLike, *, out: Out = None, errors: Errors = "raise", workers: int = 1
) -> Values:
    """Return the true anomaly at an eccentric anomaly.

    Parameters
    ----------
    E : array_like
        Eccentric anomaly.
    e : array_like
        Eccentricity, 0 <= e < 1.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    nu : float or ndarray
        True anomaly.

    Notes
    -----
    ``tan(nu/2) = sqrt((1 + e) / (1 - e)) tan(E/2)``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.elliptic.true_from_anomaly(2.0, 0.4), 4)
    2.3457
    """


@public(ELLIPTIC["anomaly_from_true"])
def anomaly_from_true(
    nu: ArrayLike, e: ArrayLike, *, out: Out = None, errors: Errors = "raise", workers: int = 1
) -> Values:
    """Return the eccentric anomaly at a true anomaly.

    Parameters
    ----------
    nu : array_like
        True anomaly.
    e : array_like
        Eccentricity, 0 <= e < 1.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    E : float or ndarray
        Eccentric anomaly.

    Notes
    -----
    ``tan(E/2) = sqrt((1 - e) / (1 + e)) tan(nu/2)``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.elliptic.anomaly_from_true(2.0, 0.4), 4)
    1.5902
    """


@public(ELLIPTIC["true_from_mean"])
def true_from_mean(
    M: ArrayLike,
    e: ArrayLike,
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
    e : array_like
        Eccentricity, 0 <= e < 1.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    nu : float or ndarray
        True anomaly.

    Notes
    -----
    `anomaly_from_mean`, then `true_from_anomaly`. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.elliptic.true_from_mean(4.0, 0.4), 4)
    3.5581
    """


@public(ELLIPTIC["mean_from_true"])
def mean_from_true(
    nu: ArrayLike, e: ArrayLike, *, out: Out = None, errors: Errors = "raise", workers: int = 1
) -> Values:
    """Return the mean anomaly at a true anomaly.

    Parameters
    ----------
    nu : array_like
        True anomaly.
    e : array_like
        Eccentricity, 0 <= e < 1.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    M : float or ndarray
        Mean anomaly.

    Notes
    -----
    `anomaly_from_true`, then `mean_from_anomaly`. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.elliptic.mean_from_true(2.0, 0.4), 4)
    1.1902
    """


@public(ELLIPTIC["mean_from_time"])
def mean_from_time(
    t: ArrayLike,
    h: ArrayLike,
    e: ArrayLike,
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
    e : array_like
        Eccentricity, 0 <= e < 1.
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
    ``M = mu**2 (1 - e**2)**1.5 t / h**3``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.elliptic.mean_from_time(3600, 72000, 0.4, 398600), 4)
    1.1798
    """


@public(ELLIPTIC["time_from_mean"])
def time_from_mean(
    M: ArrayLike,
    h: ArrayLike,
    e: ArrayLike,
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
    e : array_like
        Eccentricity, 0 <= e < 1.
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
    ``t = h**3 M / (mu**2 (1 - e**2)**1.5)``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.elliptic.time_from_mean(2.0, 72000, 0.4, 398600), 1)
    6102.9
    """


@public(ELLIPTIC["radius"])
def radius(
    E: ArrayLike,
    a: ArrayLike,
    e: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
) -> Values:
    """Return the distance from the focus at an eccentric anomaly.

    Parameters
    ----------
    E : array_like
        Eccentric anomaly.
    a : array_like
        Semi-major axis, a > 0.
    e : array_like
        Eccentricity, 0 <= e < 1.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    r : float or ndarray
        Distance from the focus.

    Notes
    -----
    ``r = a (1 - e cos E)``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.elliptic.radius(2.0, 15000, 0.4), 1)
    17496.9
    """
