"""The state a time later, worked out in units where |r| = 1 and mu = 1."""

import numpy as np

from .._types import Array, Mask
from .roots import bracketed_root, mean_anomaly, sine_and_versine, stumpff_c2, stumpff_c3


def _dot(a: Array, b: Array) -> Array:
    return np.asarray((a * b).sum(axis=1, keepdims=True))


def _rescaled(
    r: Array, v: Array, dt: Array, mu: Array
) -> tuple[Array, Array, Array, Array, Array, Array]:
    """The arguments as columns, in units that are powers of two, then those powers."""
    length = np.frexp(np.abs(r).max(axis=1, keepdims=True))[1]
    time = (3 * length - np.frexp(mu[:, None])[1]) // 2
    return (
        np.ldexp(r, -length),
        np.ldexp(v, time - length),
        np.ldexp(dt[:, None], -time),
        np.ldexp(mu[:, None], 2 * time - 3 * length),
        length,
        length - time,
    )


def out_of_range(r: Array, v: Array, dt: Array, mu: Array) -> Mask:
    """Rows whose speed or step is so great, for their orbit, that products here would overflow."""
    _, v, dt, *_ = _rescaled(r, v, dt, mu)
    return np.asarray((np.abs(v).max(axis=1) > 2.0**100) | (np.abs(dt[:, 0]) > 2.0**200))


def _short_residual(x: Array, sigma: Array, alpha: Array, tau: Array, sense: Array) -> Array:
    chi = x * tau
    z = alpha * chi**2
    return x * (1 + chi * (sigma * stumpff_c2(z) + (sense - alpha) * chi * stumpff_c3(z))) - 1


def _short_step(r: Array, v: Array, alpha: Array, tau: Array, sense: Array) -> tuple[Array, Array]:
    """Lagrange's f and g in the universal anomaly. Gives the increments."""
    sigma = _dot(r, v)
    chi = tau * bracketed_root(_short_residual, 0.25, 4.0, sigma, alpha, tau, sense)
    z = alpha * chi**2
    u1, u2 = chi * (1 - z * stumpff_c3(z)), chi**2 * stumpff_c2(z)
    radius = 1 + sigma * u1 + (sense - alpha) * u2
    return (u1 + sigma * u2) * v - sense * u2 * r, -sense * (u1 * r + u2 * v) / radius


def _turned(r: Array, spin: Array, turn: Array, radius: Array, climb: Array) -> tuple[Array, Array]:
    """The state after a change in true anomaly; `climb` is r . v there."""
    h = np.sqrt(_dot(spin, spin))
    ahead = np.cross(spin, r) / np.where(h == 0, 1, h)
    outward = np.cos(turn) * r + np.sin(turn) * ahead
    ahead = np.cos(turn) * ahead - np.sin(turn) * r
    return radius * outward, (climb * outward + h * ahead) / radius


def _repelled_residual(share: Array, mean: Array, e: Array) -> Array:
    """Of M = e sinh F + F, where the first term is this share of M."""
    return np.asarray(share - 1 + np.arcsinh(share * mean / e) / mean)


def _repelled_step(r: Array, v: Array, alpha: Array, tau: Array, _: Array) -> tuple[Array, Array]:
    """On the branch r = a (e cosh F + 1)."""
    spin, w = np.cross(r, v), np.sqrt(-alpha)
    slope = w * np.sqrt(_dot(spin, spin))
    e = np.hypot(1, slope)
    start = _dot(r, v) * w / e
    mean = e * start + np.arcsinh(start) + tau * w**3
    sinh = mean / e * bracketed_root(_repelled_residual, 0.4, 1.1, np.where(mean == 0, 1, mean), e)
    before, after = (np.arctan2(slope * x, e + np.hypot(1, x)) for x in (start, sinh))
    return _turned(r, spin, after - before, (e * np.hypot(1, sinh) + 1) / -alpha, e * sinh / w)


def _long_step(r: Array, v: Array, alpha: Array, tau: Array, _: Array) -> tuple[Array, Array]:
    """From periapsis, turning the state through the change in true anomaly."""
    sigma, spin = _dot(r, v), np.cross(r, v)
    h, sign = np.sqrt(_dot(spin, spin)), -np.sign(alpha)
    w = np.where(alpha == 0, 1, np.sqrt(np.abs(alpha)))
    e = np.where(alpha > 0, np.hypot(1 - alpha, sigma * w), np.hypot(1, sign * w * h))
    k = np.where(e < 0.5, 1 - e, (w * h) ** 2 / (1 + e))

    start = np.where(alpha > 0, np.arctan2(sigma * w, 1 - alpha), np.arcsinh(sigma * w / e))
    start = np.where(alpha == 0, sigma, start)
    sine = np.where(alpha > 0, np.sin(start), sigma * w / e)
    versine = np.where(
        alpha > 0, 2 * np.sin(start / 2) ** 2, sine**2 / (1 + np.hypot(1, sign * sine))
    )
    before = np.arctan2(h * w * sine, k - versine)
    mean = np.where(
        (alpha < 0) & (np.abs(start) > 2), sigma * w - start, mean_anomaly(start, k, e, sign)
    )

    gained = tau * w**3
    mean = np.where(mean == -gained, -gained * 2.0**-54, mean + gained)  # short of the centre
    sine, versine = sine_and_versine(mean, k, e, sign)
    turn = np.arctan2(h * w * sine, k - versine) - before
    return _turned(r, spin, turn, (k + e * versine) / w**2, e * sine / w)


def propagate(
    r: Array, v: Array, dt: Array, mu: Array, as_change: bool = False
) -> tuple[Array, Array]:
    """NaN where the row is out of range. A negative mu repels."""
    start, velocity, step, gravity, length, speed = _rescaled(r, v, dt, np.abs(mu))
    sense = np.sign(mu)[:, None]
    radius = np.sqrt(_dot(start, start))
    circular = np.sqrt(gravity / radius)
    alpha = 2 * sense - _dot(velocity, velocity) * radius / gravity
    rows = start / radius, velocity / circular, alpha, step * circular / radius, sense
    short = (np.abs(rows[3]) * np.sqrt(np.maximum(2 * sense - alpha, 1)) < 0.6)[:, 0]
    possible = ~out_of_range(r, v, dt, mu)
    r_out, v_out = np.full((2, *r.shape), np.nan)
    for method, chosen in (
        (_short_step, possible & short),
        (_long_step, possible & ~short & (mu > 0)),
        (_repelled_step, possible & ~short & (mu < 0)),
    ):
        if chosen.any():
            r_out[chosen], v_out[chosen] = method(*(x[chosen] for x in rows))
    mended = np.c_[~short if as_change else short]
    for found, given in zip((r_out, v_out), rows, strict=False):
        np.add(found, -given if as_change else given, out=found, where=mended)
    still = dt[:, None] == 0
    r, v = (0 * r, 0 * v) if as_change else (r, v)
    return (
        np.where(still, r, np.ldexp(r_out * radius, length)),
        np.where(still, v, np.ldexp(v_out * circular, speed)),
    )


def increments(r: Array, v: Array, dt: Array, mu: Array) -> tuple[Array, Array]:
    return propagate(r, v, dt, mu, as_change=True)


def propagate_dust(r: Array, v: Array, dt: Array, mu: Array, beta: Array) -> tuple[Array, Array]:
    """NaN where the row is out of range, or mu (1 - beta) is."""
    felt = mu * (1 - beta)
    bent = np.isfinite(felt) & (np.abs(felt) > 1e-300)
    straight = np.where(beta == 1, 1, np.nan)[:, None]
    r_out, v_out = straight * (r + dt[:, None] * v), straight * v
    if bent.any():
        r_out[bent], v_out[bent] = propagate(r[bent], v[bent], dt[bent], felt[bent])
    return r_out, v_out
