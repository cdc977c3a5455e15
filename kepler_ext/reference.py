"""The same answers from SciPy's bracketing root finders, sharing no code with the kernels.

These are what ``check=True`` and the fallback use. They are far slower than the kernels, and
import SciPy on first use.
"""

from __future__ import annotations

from numpy.typing import ArrayLike

from ._call.arguments import Z_AXIS
from ._call.public import public
from ._declarations import references
from ._types import Errors, Out, Position, State, Transfer, Values

__all__ = [
    "eccentric_anomaly",
    "hyperbolic_anomaly",
    "lambert",
    "parabolic_anomaly",
    "position",
    "propagate",
]


@public(references.PARABOLIC_ANOMALY)
def parabolic_anomaly(
    M: ArrayLike, *, out: Out = None, errors: Errors = "raise", workers: int = 1
) -> Values:
    """Solve ``M = D/2 + D**3/6`` within 4 ulp, for any finite M.

    The arguments are those of `kepler_ext.parabolic.anomaly_from_mean`.

    Examples
    --------
    >>> round(kx.reference.parabolic_anomaly(6.0), 12)
    3.0
    """


@public(references.HYPERBOLIC_ANOMALY)
def hyperbolic_anomaly(
    M: ArrayLike, e: ArrayLike, *, out: Out = None, errors: Errors = "raise", workers: int = 1
) -> Values:
    """Solve ``M = e sinh F - F`` within 4 ulp, for any finite M and e > 1.

    The arguments are those of `kepler_ext.hyperbolic.anomaly_from_mean`.

    Examples
    --------
    >>> round(kx.reference.hyperbolic_anomaly(40.69, 2.7696), 5)
    3.46309
    """


@public(references.ECCENTRIC_ANOMALY)
def eccentric_anomaly(
    M: ArrayLike, e: ArrayLike, *, out: Out = None, errors: Errors = "raise", workers: int = 1
) -> Values:
    """Solve ``M = E - e sin E`` within 4 ulp, for any finite M and 0 <= e < 1.

    The arguments are those of `kepler_ext.elliptic.anomaly_from_mean`.

    Examples
    --------
    >>> round(kx.reference.eccentric_anomaly(np.pi / 2 - 0.5, 0.5) / np.pi, 12)
    0.5
    """


@public(references.POSITION)
def position(
    t: ArrayLike,
    q: ArrayLike,
    e: ArrayLike,
    mu: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
) -> Position:
    """Return the radius and true anomaly at a time since periapsis, within 8 floors.

    The arguments, domain and results are those of `kepler_ext.position`.

    Examples
    --------
    >>> round(kx.reference.position(6 * 3600, 7972, 1, 398600).radius, 2)
    86976.62
    """


@public(references.PROPAGATE)
def propagate(
    r: ArrayLike,
    v: ArrayLike,
    dt: ArrayLike,
    mu: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
) -> State:
    """Return the state a time later, within 8 floors.

    The arguments and results are those of `kepler_ext.propagate`. The speed must be below 1e29
    of the circular speed, and the step below 1e59 of ``sqrt(|r|**3 / mu)``.

    Examples
    --------
    >>> r, v = kx.reference.propagate([7972, 0, 0], [0, 10, 0], 6 * 3600, 398600)
    >>> round(float(np.linalg.norm(r)), 2)
    86976.62
    """


@public(references.LAMBERT)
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
) -> Transfer:
    """Return the velocities at both ends of a transfer, within 8 floors.

    The arguments and results are those of `kepler_ext.lambert`. The time must be above 1e-100 of
    ``sqrt(|r|**3 / mu)``.

    Examples
    --------
    >>> kx.reference.lambert([5000, 10000, 2100], [-14600, 2500, 7000], 3600, 398600).v1.round(4)
    array([-5.9925,  1.9254,  3.2456])
    """
