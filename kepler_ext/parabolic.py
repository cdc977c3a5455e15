"""The parabola, e = 1. Its anomaly is D = tan(nu/2), and M = D/2 + D**3/6.

This mean anomaly is half of the one that poliastro uses.
"""

from __future__ import annotations

from numpy.typing import ArrayLike

from ._call.operation import Operation
from ._declarations.domain import ASYMPTOTE
from ._declarations.slots import (
    MEAN,
    MU,
    PERIAPSIS,
    RADIUS,
    TRUE,
    H,
    Reference,
    Slot,
    T,
)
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

_ANOMALY = Slot("D", "number")


_ANOMALY_FROM_MEAN = Operation(
    "parabolic_anomaly_from_mean",
    [MEAN],
    [_ANOMALY],
    reference=Reference("anomalies.parabolic_anomaly", "anomalies"),
)


@_ANOMALY_FROM_MEAN.public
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
    return _ANOMALY_FROM_MEAN(M, out=out, errors=errors, workers=workers, check=check)


_MEAN_FROM_ANOMALY = Operation("parabolic_mean_from_anomaly", [_ANOMALY], [MEAN])


@_MEAN_FROM_ANOMALY.public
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
    return _MEAN_FROM_ANOMALY(D, out=out, errors=errors, workers=workers)


_TRUE_FROM_ANOMALY = Operation("parabolic_true_from_anomaly", [_ANOMALY], [TRUE])


@_TRUE_FROM_ANOMALY.public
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
    return _TRUE_FROM_ANOMALY(D, out=out, errors=errors, workers=workers)


_ANOMALY_FROM_TRUE = Operation(
    "parabolic_anomaly_from_true", [TRUE], [_ANOMALY], limits=[ASYMPTOTE]
)


@_ANOMALY_FROM_TRUE.public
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
    return _ANOMALY_FROM_TRUE(nu, out=out, errors=errors, workers=workers)


_TRUE_FROM_MEAN = Operation(
    "parabolic_true_from_mean",
    [MEAN],
    [TRUE],
    reference=Reference("anomalies.parabolic_true", "true_anomalies"),
)


@_TRUE_FROM_MEAN.public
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
    return _TRUE_FROM_MEAN(M, out=out, errors=errors, workers=workers, check=check)


_MEAN_FROM_TRUE = Operation("parabolic_mean_from_true", [TRUE], [MEAN], limits=[ASYMPTOTE])


@_MEAN_FROM_TRUE.public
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
    return _MEAN_FROM_TRUE(nu, out=out, errors=errors, workers=workers)


_MEAN_FROM_TIME = Operation("parabolic_mean_from_time", [T, H, MU], [MEAN])


@_MEAN_FROM_TIME.public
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
    return _MEAN_FROM_TIME(t, h, mu, out=out, errors=errors, workers=workers)


_TIME_FROM_MEAN = Operation("parabolic_time_from_mean", [MEAN, H, MU], [T])


@_TIME_FROM_MEAN.public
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
    return _TIME_FROM_MEAN(M, h, mu, out=out, errors=errors, workers=workers)


_RADIUS = Operation("parabolic_radius", [_ANOMALY, PERIAPSIS], [RADIUS])


@_RADIUS.public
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
    return _RADIUS(D, q, out=out, errors=errors, workers=workers)
