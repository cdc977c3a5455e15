"""The hyperbola, e > 1. Its anomaly is F, and M = e sinh F - F."""

from __future__ import annotations

import numbers

from numpy.typing import ArrayLike

from ._call.arguments import read_flag, read_integer
from ._call.operation import operation_of
from ._call.public import public
from ._declarations.anomalies import HYPERBOLIC, NEWTON
from ._types import Errors, NewtonResult, Out, Values

__all__ = [
    "anomaly_from_mean",
    "anomaly_from_true",
    "mean_from_anomaly",
    "mean_from_time",
    "mean_from_true",
    "newton",
    "radius",
    "time_from_mean",
    "true_from_anomaly",
    "true_from_mean",
]


@public(HYPERBOLIC["anomaly_from_mean"])
def anomaly_from_mean(
    M: ArrayLike,
    e: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> Values:
    """Solve Kepler's equation for the hyperbolic anomaly.

    Parameters
    ----------
    M : array_like
        Mean anomaly.
    e : array_like
        Eccentricity, e > 1.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    F : float or ndarray
        Hyperbolic anomaly.

    Notes
    -----
    ``M = e sinh F - F``, for every finite M. The error is within 2 ulp.

    Examples
    --------
    >>> round(kx.hyperbolic.anomaly_from_mean(40.69, 2.7696), 4)
    3.4631
    """


@public(HYPERBOLIC["mean_from_anomaly"])
def mean_from_anomaly(
    F: ArrayLike, e: ArrayLike, *, out: Out = None, errors: Errors = "raise", workers: int = 1
) -> Values:
    """Return the mean anomaly at a hyperbolic anomaly.

    Parameters
    ----------
    F : array_like
        Hyperbolic anomaly.
    e : array_like
        Eccentricity, e > 1.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    M : float or ndarray
        Mean anomaly.

    Notes
    -----
    ``M = e sinh F - F``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.hyperbolic.mean_from_anomaly(2.2927, 2.7696), 4)
    11.2792
    """


@public(HYPERBOLIC["true_from_anomaly"])
def true_from_anomaly(
    F: ArrayLike, e: ArrayLike, *, out: Out = None, errors: Errors = "raise", workers: int = 1
) -> Values:
    """Return the true anomaly at a hyperbolic anomaly.

    Parameters
    ----------
    F : array_like
        Hyperbolic anomaly.
    e : array_like
        Eccentricity, e > 1.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    nu : float or ndarray
        True anomaly, between the asymptotes.

    Notes
    -----
    ``tan(nu/2) = sqrt((e + 1) / (e - 1)) tanh(F/2)``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.hyperbolic.true_from_anomaly(2.2927, 2.7696), 4)
    1.7453
    """


@public(HYPERBOLIC["anomaly_from_true"])
def anomaly_from_true(
    nu: ArrayLike, e: ArrayLike, *, out: Out = None, errors: Errors = "raise", workers: int = 1
) -> Values:
    """Return the hyperbolic anomaly at a true anomaly.

    Parameters
    ----------
    nu : array_like
        True anomaly, ``|nu| < acos(-1/e)``; whole turns are ignored.
    e : array_like
        Eccentricity, e > 1.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    F : float or ndarray
        Hyperbolic anomaly.

    Notes
    -----
    ``tanh(F/2) = sqrt((e - 1) / (e + 1)) tan(nu/2)``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.hyperbolic.anomaly_from_true(1.7453, 2.7696), 4)
    2.2925
    """


@public(HYPERBOLIC["true_from_mean"])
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
        Eccentricity, e > 1.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    nu : float or ndarray
        True anomaly, between the asymptotes.

    Notes
    -----
    `anomaly_from_mean`, then `true_from_anomaly`. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.hyperbolic.true_from_mean(40.69, 2.7696), 4)
    1.8811
    """


@public(HYPERBOLIC["mean_from_true"])
def mean_from_true(
    nu: ArrayLike, e: ArrayLike, *, out: Out = None, errors: Errors = "raise", workers: int = 1
) -> Values:
    """Return the mean anomaly at a true anomaly.

    Parameters
    ----------
    nu : array_like
        True anomaly, ``|nu| < acos(-1/e)``; whole turns are ignored.
    e : array_like
        Eccentricity, e > 1.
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
    >>> round(kx.hyperbolic.mean_from_true(1.7453, 2.7696), 4)
    11.2771
    """


@public(HYPERBOLIC["mean_from_time"])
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
        Eccentricity, e > 1.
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
    ``M = mu**2 (e**2 - 1)**1.5 t / h**3``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.hyperbolic.mean_from_time(4141, 100170, 2.7696, 398600), 4)
    11.2777
    """


@public(HYPERBOLIC["time_from_mean"])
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
        Eccentricity, e > 1.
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
    ``t = h**3 M / (mu**2 (e**2 - 1)**1.5)``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.hyperbolic.time_from_mean(11.279, 100170, 2.7696, 398600), 1)
    4141.5
    """


@public(HYPERBOLIC["radius"])
def radius(
    F: ArrayLike,
    a: ArrayLike,
    e: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
) -> Values:
    """Return the distance from the focus at a hyperbolic anomaly.

    Parameters
    ----------
    F : array_like
        Hyperbolic anomaly.
    a : array_like
        Semi-major axis, of either sign but not zero.
    e : array_like
        Eccentricity, e > 1.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    r : float or ndarray
        Distance from the focus.

    Notes
    -----
    ``r = |a| (e cosh F - 1)``. The error is within 4 floors.

    Examples
    --------
    >>> round(kx.hyperbolic.radius(2.2927, -3773.8, 2.7696), 1)
    48499.5
    """


def newton(
    M: ArrayLike,
    e: ArrayLike,
    *,
    start: ArrayLike | None = None,
    tol: float = 1e-10,
    max_iter: int = 50,
    fallback: bool = True,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> NewtonResult:
    """Solve Kepler's equation by the plain Newton iteration, and count the steps.

    `anomaly_from_mean` is faster, and has nothing to tune.

    Parameters
    ----------
    M : array_like
        Mean anomaly.
    e : array_like
        Eccentricity, e > 1.
    start : array_like, optional
        The first iterate. The default is within 2e-4 of the root.
    tol : float
        Stop after a step of at most ``tol * min(|F|, 1)``, or one that rounding alone explains.
    max_iter : int
        A row that has not stopped after this many steps, or that overflows, is solved by SciPy,
        with a `FallbackWarning`.
    fallback : bool
        With False, such a row is its last finite iterate instead, converged or not.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    anomaly : float or ndarray
        Hyperbolic anomaly.
    iterations : int or ndarray
        Newton steps taken.
    fell_back : bool or ndarray
        Whether SciPy solved the row.

    Notes
    -----
    ``F <- F - (e sinh F - F - M) / (e cosh F - 1)``. The error is about the square of the last
    step, so the default `tol` leaves only rounding: within 3 ulp.

    Examples
    --------
    >>> result = kx.hyperbolic.newton(40.69, 2.7696, start=3.0)
    >>> round(result.anomaly, 4), result.fell_back
    (3.4631, False)
    >>> for n in range(4):
    ...     step = kx.hyperbolic.newton(40.69, 2.7696, start=3, max_iter=n, fallback=False)
    ...     print(round(step.anomaly, 4))
    3.0
    3.5931
    3.4713
    3.4631
    """
    if not isinstance(tol, numbers.Real):
        raise TypeError(f"tol must be a real number, not {tol!r}")
    if not 0 <= float(tol) < 1:
        raise ValueError(f"tol must be at least 0 and less than 1, not {tol}")
    if read_integer("max_iter", max_iter) < 0:
        raise ValueError(f"max_iter must not be negative, but is {max_iter}")
    first = () if start is None else (start,)
    operation = operation_of(NEWTON[read_flag("fallback", fallback), start is not None])
    result: NewtonResult = operation(
        M, e, *first, tol, max_iter, out=out, errors=errors, workers=workers, check=check
    )
    return result
