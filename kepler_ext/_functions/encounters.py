"""How near two orbits come, and how near two bodies do."""

from __future__ import annotations

from numpy.typing import ArrayLike

from .._call.public import public
from .._declarations import encounters
from .._types import Approach, Errors, Moid, Out, Values


@public(encounters.MOID)
def moid(
    q1: ArrayLike,
    e1: ArrayLike,
    inc1: ArrayLike,
    node1: ArrayLike,
    argp1: ArrayLike,
    q2: ArrayLike,
    e2: ArrayLike,
    inc2: ArrayLike,
    node2: ArrayLike,
    argp2: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> Moid:
    """Return the least distance between two orbits about one centre, wherever the bodies are.

    Parameters
    ----------
    q1, e1, inc1, node1, argp1, q2, e2, inc2, node2, argp2 : array_like
        The elements of each, as for `state_from_elements`. Either may be any conic.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    distance : float or ndarray
        The minimum orbit intersection distance, which is the least of all local minima.
    nu1, nu2 : float or ndarray
        The true anomaly of the place on each orbit, in [-pi, pi]. If several pairs of places are
        equally near, these are one of them.

    Notes
    -----
    The distance is within 1e-14 of the places' distance from the centre. Two open orbits with
    parallel asymptotes may draw together for ever. The places are then those at which rounding
    hides any further gain, about 1e7 q out, and the distance is within about 1e-7 q of its limit.

    Examples
    --------
    >>> round(kx.moid(1, 0, 0, 0, 0, 1.5, 2, 0.3, 1, 0).distance, 12)
    0.5
    """


@public(encounters.CLOSEST_APPROACH)
def closest_approach(
    r1: ArrayLike,
    v1: ArrayLike,
    r2: ArrayLike,
    v2: ArrayLike,
    dt: ArrayLike,
    mu: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> Approach:
    """Return when two bodies are nearest each other within a span of time, and how near.

    Parameters
    ----------
    r1, v1, r2, v2 : array_like, shape (..., 3)
        Their states at time 0, as for `propagate`. Neither pulls on the other.
    dt : array_like
        The span, dt >= 0, and at most 100,000 turns of either body.
    mu : array_like
        Gravitational parameter, mu > 0.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    t : float or ndarray
        The time, in [0, dt]. It is an end of the span if they are nearest there.
    distance : float or ndarray
        The least of all local minima.

    Notes
    -----
    The search steps by bounds on the motion, so it misses no pass, however fast. The distance is
    as exact as the two positions from `propagate` are.

    Examples
    --------
    >>> t, distance = kx.closest_approach([0, -1, 0], [1, 0, 0], [4, 0, 0], [0, 0.5, 0], 5, mu=1)
    >>> round(t, 6), round(distance, 6)
    (1.795196, 3.0)
    """


@public(encounters.TIME_TO_DISTANCE)
def time_to_distance(
    r1: ArrayLike,
    v1: ArrayLike,
    r2: ArrayLike,
    v2: ArrayLike,
    distance: ArrayLike,
    dt: ArrayLike,
    mu: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> Values:
    """Return the first time at which two bodies are within a distance of each other.

    Parameters
    ----------
    r1, v1, r2, v2, dt, mu : array_like
        As for `closest_approach`.
    distance : array_like
        Not negative.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    t : float or ndarray
        The time, in [0, dt]: 0 if they start so near, and inf if they never are within the span.

    Notes
    -----
    It misses no entry, however brief. A pass that grazes the distance to within the rounding of
    the positions may count as one. Bodies that start at that distance, to within rounding, and are
    moving apart have not entered it: the answer is then their next entry.

    Examples
    --------
    >>> states = [0, -1, 0], [1, 0, 0], [4, 0, 0], [0, 0.5, 0]
    >>> kx.time_to_distance(*states, distance=[5, 3.5, 2], dt=5, mu=1).round(3)
    array([0.   , 0.727,   inf])
    """
