"""The slopes of Lambert's problem.

Higher ones do not come by way of the flight's transition matrix, which is ill-conditioned on a
transfer that grazes the centre. With Lagrange's g, and L = +-sqrt((|r1| |r2| + r1 . r2) / 2),

    v1 = (r2 - r1) / g + mu g r1 / (2 L**2 |r1|),    v2 = (r2 - r1) / g - mu g r2 / (2 L**2 |r2|).

So only g is needed. `_kernels/transfers/flight.pyx` defines lam, kappa, x, eta, psi and T, and
g = 2 lam eta dt / T.
"""

import functools
import math
from typing import Any

import jax
import jax.numpy as jnp

from .._types import Transfer
from ._flow import length
from ._function import Function, function
from ._primitive import run
from ._rules import root_of
from ._slopes import Slopes, computed_once, slopes_of
from ._states import halves

# Of (asin s - s) / s**3, in s**2. Below 0.1, what is dropped costs a second derivative 1e-16.
_ARCSINE = [math.comb(2 * k, k) / 4**k / (2 * k + 1) for k in range(1, 20)]


def _transfer(r1: Any, r2: Any, dt: Any, mu: Any, *choices: Any) -> Slopes:
    v1, v2, jacobian, *by_dt = run("lambert_with_jacobian", r1, r2, dt, mu, *choices)
    by_r1, by_r2 = halves(jacobian, slice(0, 3)), halves(jacobian, slice(3, 6))
    by_mu = run("_lambert_by_mu", r1, r2, dt, mu, *choices)[3:]
    return Slopes([v1, v2], [by_r1, by_r2, by_dt, by_mu], [v1[..., 0]] * 2)


def _excess(sine2: Any, cosine: Any) -> Any:
    """(psi - sin psi) / sin(psi)**3. On a hyperbola psi is imaginary, and `sine2` negative."""
    series = jnp.polyval(jnp.array(_ARCSINE[::-1]), sine2, unroll=1)
    sine = jnp.sqrt(abs(sine2))
    psi = jnp.where(sine2 > 0, jnp.arctan2(sine, cosine), jnp.arcsinh(sine))
    return jnp.where((abs(sine2) < 0.1) & (cosine > 0), series, (psi - sine) / (sine2 * sine))


def _eta(x: Any, lam: Any, kappa: Any) -> tuple[Any, Any]:
    y = jnp.sqrt(kappa + (lam * x) ** 2)
    return jnp.where(lam * x > 0, kappa / (y + lam * x), y - lam * x), y


def _late(root: Any, lam: Any, kappa: Any, time: Any, L: Any, both: Any, *rest: Any) -> Any:
    """Zero at Lancaster's x. But where gravity bends the path only slightly, the root is g itself.

    The equation is then Gauss's, whose terms keep the work of gravity apart from the free motion.
    """
    (dt, mu, turns, is_slight), x, g = rest, root, root
    (eta, y), u = _eta(x, lam, kappa), (1 - x) * (1 + x)
    cosine = jnp.where(is_slight, (both - mu * g * g / (2 * L * L)) / (2 * L), lam + x * eta)
    excess = _excess(jnp.where(is_slight, (1 - cosine) * (1 + cosine), eta * eta * u), cosine)
    excess = computed_once(excess)
    whole = jnp.where(turns > 0, turns * jnp.pi / (u * jnp.sqrt(u)), 0)
    one_plus = jnp.where(lam < 0, kappa / (1 - lam), 1 + lam)
    straight = one_plus * jnp.where(x > 0, kappa, y - x) / jnp.where(x > 0, x + y, u)
    by_gauss = g + mu * (g / L) ** 3 * (excess + 1 / (1 + cosine)) / 4 - dt
    return jnp.where(is_slight, by_gauss, eta**3 * excess + whole + straight - time)


def _velocities(turns: Any, x: Any, way: Any, r1: Any, r2: Any, dt: Any, mu: Any) -> list[Any]:
    radius1, radius2, chord = length(r1), length(r2), length(r2 - r1)
    out1, out2 = r1 / radius1[..., None], r2 / radius2[..., None]
    s, opening = (radius1 + radius2 + chord) / 2, length(out1 + out2)
    L, rate = way * jnp.sqrt(radius1 * radius2) * opening / 2, jnp.sqrt(2 * mu / s) / s
    L, rate, lam, kappa = map(computed_once, (L, rate, L / s, chord / s))
    time = dt * rate
    eta, y = _eta(x, lam, kappa)
    is_slight = 4 * lam * eta > time
    root = jnp.where(is_slight, 2 * lam * eta / rate, x)
    root = root_of(_late, root, lam, kappa, time, L, radius1 + radius2, dt, mu, turns, is_slight)
    root = computed_once(root)
    g = jnp.where(is_slight, root, 2 * lam * _eta(root, lam, kappa)[0] / rate)
    # Rounding costs a second derivative about 1e-16 over each of these: the square of the opening
    # near half a turn, lam**2 if the radii also differ widely, kappa on a short chord, 1 - x**2 on
    # a slow transfer, 1 / x**2 on a fast one, and the square of the slope of T near the least time.
    is_steady = (kappa > 1e-6) & (abs(x) < 500) & (1 + x > 1e-6) & ((turns == 0) | (1 - x > 1e-6))
    is_steady &= (turns == 0) | (abs(3 * time * x - 2 + 2 * lam**3 * x / y) > 1e-3 * time)
    g /= jnp.where((opening > 1e-3) & (abs(lam) > 1e-4) & (is_slight | is_steady), 1, jnp.nan)
    straight, fall = (r2 - r1) / g[..., None], (mu * g / (2 * L * L))[..., None]
    return [straight + fall * out1, straight - fall * out2]


def _smooth_transfer(r1: Any, r2: Any, dt: Any, mu: Any, turns: Any, *choices: Any) -> Any:
    x, lam = run("_lambert_root", *jax.lax.stop_gradient([r1, r2, dt, mu, turns, *choices]))
    slopes = slopes_of(functools.partial(_velocities, turns, x, jnp.sign(lam)), 3, 3, 1, 1)
    return slopes(r1, r2, dt, mu)


lambert: Function[Transfer] = function("lambert", _transfer, _smooth_transfer)
