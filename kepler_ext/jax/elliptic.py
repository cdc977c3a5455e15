"""The ellipse's anomalies for JAX, with derivatives of any order."""

from jax import Array
from jax.typing import ArrayLike

from . import _anomalies

__all__ = ["anomaly_from_mean", "true_from_mean"]


def anomaly_from_mean(M: ArrayLike, e: ArrayLike) -> Array:
    """Return the E that solves ``M = E - e sin E``, for 0 <= e < 1."""
    return _anomalies.elliptic_anomaly(M, e)


def true_from_mean(M: ArrayLike, e: ArrayLike) -> Array:
    """Return the true anomaly, as `kepler_ext.elliptic.true_from_mean` does."""
    return _anomalies.elliptic_true(M, e)
