"""The parabola's anomalies for JAX, with derivatives of any order."""

from jax import Array
from jax.typing import ArrayLike

from . import _anomalies

__all__ = ["anomaly_from_mean", "true_from_mean"]


def anomaly_from_mean(M: ArrayLike) -> Array:
    """Return the D that solves ``M = D/2 + D**3/6``."""
    return _anomalies.parabolic_anomaly(M)


def true_from_mean(M: ArrayLike) -> Array:
    """Return the true anomaly, as `kepler_ext.parabolic.true_from_mean` does."""
    return _anomalies.parabolic_true(M)
