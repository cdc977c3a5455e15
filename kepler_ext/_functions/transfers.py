"""Lambert's problem: which orbit gets from here to there in a given time?"""

from __future__ import annotations

from numpy.typing import ArrayLike

from .._call.arguments import Z_AXIS
from .._call.public import public
from .._declarations import transfers
from .._types import Errors, Out, Transfer, TransferWithJacobian, Values


@public(transfers.LAMBERT)
def lambert(
    r1: ArrayLike,
    r2: ArrayLike,
    dt: ArrayLike,
    mu: ArrayLike,
    *,
    turns: ArrayLike = 0,
    prograde: ArrayLike = True,
    long_period: ArrayLike = False,
    pole: ArrayLike = Z_AXIS,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> Transfer:
    """Return the velocities at both ends of the orbit that goes from r1 to r2 in a time dt.

    Parameters
    ----------
    r1, r2 : array_like, shape (..., 3)
        The positions, neither zero nor equal. On one ray from the centre they have the radial
        transfer, and no whole turns.
    dt : array_like
        Time of flight, dt > 0. With whole turns, at least `lambert_least_time`.
    mu : array_like
        Gravitational parameter, mu > 0.
    turns : array_like of int
        Whole turns to make on the way.
    prograde : array_like of bool
        Whether the motion is anticlockwise, seen from `pole`. In a plane that contains the pole,
        True is the short way.
    long_period : array_like of bool
        Whole turns have two solutions. This picks the one with the longer period.
    pole : array_like, shape (..., 3)
        A direction. At half a turn, the plane is the one whose normal is nearest it.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    v1, v2 : ndarray, shape (..., 3)
        The velocity at r1 and at r2.

    Notes
    -----
    Every conic, with no seam at the parabola, in Lancaster and Blanchard's variables. The error
    is within 4 floors. Positions within 3e-14 rad of one ray, of half a turn, or of a plane
    that contains the pole count as being so.

    Examples
    --------
    >>> v1, v2 = kx.lambert([5000, 10000, 2100], [-14600, 2500, 7000], 3600, mu=398600)
    >>> v1.round(4)
    array([-5.9925,  1.9254,  3.2456])
    """


@public(transfers.LAMBERT_WITH_JACOBIAN)
def lambert_with_jacobian(
    r1: ArrayLike,
    r2: ArrayLike,
    dt: ArrayLike,
    mu: ArrayLike,
    *,
    turns: ArrayLike = 0,
    prograde: ArrayLike = True,
    long_period: ArrayLike = False,
    pole: ArrayLike = Z_AXIS,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> TransferWithJacobian:
    """Return the velocities of `lambert`, and their derivatives by the positions and the time.

    Parameters
    ----------
    r1, r2, dt, mu, turns, prograde, long_period, pole : array_like
        As for `lambert`. Half a turn and the least time are refused: they have no derivatives.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    v1, v2 : ndarray, shape (..., 3)
        With the bits that `lambert` gives.
    jacobian : ndarray, shape (..., 6, 6)
        Its rows are v1 and then v2, and its columns r1 and then r2.
    dv1_dt, dv2_dt : ndarray, shape (..., 3)
        The derivatives by the time of flight, with both positions fixed.

    Notes
    -----
    Analytic, on every conic. The error is within 1e-9 of the size of each 3 by 3 block and of each
    vector, but grows near the least time.

    Examples
    --------
    >>> found = kx.lambert_with_jacobian([5000, 10000, 2100], [-14600, 2500, 7000], 3600, 398600)
    >>> (found.v1 + 10 * found.dv1_dt).round(3)  # if the flight took 10 s more
    array([-5.978,  1.937,  3.244])
    """


@public(transfers.LAMBERT_LEAST_TIME)
def lambert_least_time(
    r1: ArrayLike,
    r2: ArrayLike,
    mu: ArrayLike,
    *,
    turns: ArrayLike = 1,
    prograde: ArrayLike = True,
    pole: ArrayLike = Z_AXIS,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> Values:
    """Return the shortest time from r1 to r2 with so many whole turns on the way.

    Parameters
    ----------
    r1, r2, mu, turns, prograde, pole : array_like
        As for `lambert`.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    dt : float or ndarray
        The least time that `lambert` takes; 0 with no whole turn.

    Notes
    -----
    The two solutions meet there. The relative error is within 2e-15.

    Examples
    --------
    >>> least = kx.lambert_least_time([7000, 0, 0], [0, 20000, 20000], 398600, turns=[1, 2, 3, 4])
    >>> least <= 86400  # which turns fit in a day
    array([ True,  True,  True, False])
    """
