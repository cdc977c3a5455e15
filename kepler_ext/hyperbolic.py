"""The hyperbola, e > 1. Its anomaly is F, and M = e sinh F - F."""

from __future__ import annotations

import functools
import numbers

import numpy as np
from numpy.typing import ArrayLike

from ._call.arguments import read_flag, read_integer
from ._call.operation import Operation
from ._declarations.domain import ASYMPTOTE, eccentricity_of
from ._declarations.slots import (
    LENGTH,
    MEAN,
    MU,
    NOT_ZERO,
    RADIUS,
    TRUE,
    H,
    Reference,
    Slot,
    T,
)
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

_ANOMALY = Slot("F", "angle")
_AXIS = Slot("a", LENGTH, (NOT_ZERO,))
_eccentricity = functools.partial(eccentricity_of, "hyperbolic")


_ANOMALY_FROM_MEAN = Operation(
    "hyperbolic_anomaly_from_mean",
    [MEAN, _eccentricity("anomaly_from_mean")],
    [_ANOMALY],
    reference=Reference("anomalies.hyperbolic_anomaly", "anomalies"),
)


@_ANOMALY_FROM_MEAN.public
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
    return _ANOMALY_FROM_MEAN(M, e, out=out, errors=errors, workers=workers, check=check)


_MEAN_FROM_ANOMALY = Operation(
    "hyperbolic_mean_from_anomaly", [_ANOMALY, _eccentricity("mean_from_anomaly")], [MEAN]
)


@_MEAN_FROM_ANOMALY.public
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
    return _MEAN_FROM_ANOMALY(F, e, out=out, errors=errors, workers=workers)


_TRUE_FROM_ANOMALY = Operation(
    "hyperbolic_true_from_anomaly", [_ANOMALY, _eccentricity("true_from_anomaly")], [TRUE]
)


@_TRUE_FROM_ANOMALY.public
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
    return _TRUE_FROM_ANOMALY(F, e, out=out, errors=errors, workers=workers)


_ANOMALY_FROM_TRUE = Operation(
    "hyperbolic_anomaly_from_true",
    [TRUE, _eccentricity("anomaly_from_true")],
    [_ANOMALY],
    limits=[ASYMPTOTE],
)


@_ANOMALY_FROM_TRUE.public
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
    return _ANOMALY_FROM_TRUE(nu, e, out=out, errors=errors, workers=workers)


_TRUE_FROM_MEAN = Operation(
    "hyperbolic_true_from_mean",
    [MEAN, _eccentricity("true_from_mean")],
    [TRUE],
    reference=Reference("anomalies.hyperbolic_true", "true_anomalies"),
)


@_TRUE_FROM_MEAN.public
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
    return _TRUE_FROM_MEAN(M, e, out=out, errors=errors, workers=workers, check=check)


_MEAN_FROM_TRUE = Operation(
    "hyperbolic_mean_from_true", [TRUE, _eccentricity("mean_from_true")], [MEAN], limits=[ASYMPTOTE]
)


@_MEAN_FROM_TRUE.public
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
    return _MEAN_FROM_TRUE(nu, e, out=out, errors=errors, workers=workers)


_MEAN_FROM_TIME = Operation(
    "hyperbolic_mean_from_time", [T, H, _eccentricity("mean_from_time"), MU], [MEAN]
)


@_MEAN_FROM_TIME.public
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
    return _MEAN_FROM_TIME(t, h, e, mu, out=out, errors=errors, workers=workers)


_TIME_FROM_MEAN = Operation(
    "hyperbolic_time_from_mean", [MEAN, H, _eccentricity("time_from_mean"), MU], [T]
)


@_TIME_FROM_MEAN.public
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
    return _TIME_FROM_MEAN(M, h, e, mu, out=out, errors=errors, workers=workers)


_RADIUS = Operation("hyperbolic_radius", [_ANOMALY, _AXIS, _eccentricity("radius")], [RADIUS])


@_RADIUS.public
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
    return _RADIUS(F, a, e, out=out, errors=errors, workers=workers)


def _newton_operation(fallback: bool, *start: Slot) -> Operation:
    limits = Slot("tol", "number"), Slot("max_iter", "number")
    return Operation(
        "_newton_from_start" if start else "_newton_from_guess",
        [MEAN, _eccentricity("anomaly_from_mean"), *start, *limits],
        [
            Slot("anomaly", "angle"),
            Slot("iterations", "plain", dtype=np.int64),
            Slot("fell_back", "plain", dtype=np.bool_),
        ],
        bundle=NewtonResult,
        reference=Reference("anomalies.newton", "anomalies", flag=2),
        name="hyperbolic.newton"
        + " from a start" * len(start)
        + " with no fallback" * (not fallback),
        constants=[float(not fallback)],
    )


_NEWTON = {
    (fallback, bool(start)): _newton_operation(fallback, *start)
    for fallback in (True, False)
    for start in ((), (Slot("start", "angle"),))
}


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
    operation = _NEWTON[read_flag("fallback", fallback), start is not None]
    result: NewtonResult = operation(
        M, e, *first, tol, max_iter, out=out, errors=errors, workers=workers, check=check
    )
    return result
