"""The hyperbola's anomalies for JAX, with derivatives of any order."""

from jax import Array
from jax.typing import ArrayLike

from . import _anomalies

__all__ = ["anomaly_from_mean", "true_from_mean"]


def anomaly_from_mean(M: ArrayLike, e: ArrayLike) -> Array:
    """Return the F that solves ``M = e sinh F - F``, for e > 1."""
    return _anomalies.hyperbolic_anomaly(M, e)


def true_from_mean(M: ArrayLike, e: ArrayLike) -> Array:
    """Return the true anomaly, as `kepler_ext.hyperbolic.true_from_mean` does."""
    return _anomalies.hyperbolic_true(M, e)
