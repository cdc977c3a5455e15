"""An orbit about the Sun from directions alone. The manual's page on fitting explains it.

Vectors have the ecliptic's axes, in au and days. Positions are from the Sun, and directions from
the observer. Run it to see a comet with two solutions.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.ndimage import minimum_filter
from scipy.optimize import least_squares

import kepler_ext as kx
from kepler_ext.constants import C_AU_DAY as C
from kepler_ext.constants import MU_SUN_AU3_DAY2 as MU

Array = np.ndarray


def unit(x: Array) -> Array:
    return x / np.linalg.norm(x, axis=-1, keepdims=True)


def misses(state: Array, days: Array, directions: Array, observers: Array, noise: Array) -> Array:
    """Three numbers for each sighting, in units of its noise. `state` may have leading axes."""
    r, v = state[..., None, :3], state[..., None, 3:]
    offset = kx.observe(r, v, days, MU, observers, C, errors="nan").offset
    return ((unit(offset) - directions) / noise).reshape(*state.shape[:-1], -1)


def slopes(state: Array, days: Array, _: Array, observers: Array, noise: Array) -> Array:
    """Of the misses, by the state. Only a move across the line of sight changes a direction."""
    seen = kx.observe_with_jacobian(state[:3], state[3:], days, MU, observers, C)
    moved, sight = seen.jacobian[:, :3], unit(seen.offset)[..., None]
    across = moved - sight * (sight * moved).sum(axis=1, keepdims=True)
    return (across / (C * seen.delay[:, None] * noise)[..., None]).reshape(-1, 6)


def starts(days: Array, directions: Array, observers: Array, noise: Array) -> Array:
    """Guesses the first and the last distance, and gives the states that fit best of their kind."""
    some = np.argsort(days)[np.linspace(0, len(days) - 1, 9).astype(int)]
    t, sight, place, noise = days[some], directions[some], observers[some], noise[some]
    near, ways = np.geomspace(0.003, 200, 300)[:, None], np.array([True, False])[:, None, None]
    growth, reach = 0, 3  # the logarithm of the last distance over the first, and how far to look
    for _ in range(5):  # close in on the best growth, for each first distance and each way round
        tried = growth + reach * np.linspace(-1, 1, 25)
        far = near * np.exp(tried)
        r1, r2 = place[0] + near[..., None] * sight[0], place[-1] + far[..., None] * sight[-1]
        t1, t2 = t[0] - near / C, t[-1] - far / C  # when the light left
        v1 = kx.lambert(r1, r2, t2 - t1, MU, prograde=ways, errors="nan").v1
        states = np.concatenate(kx.propagate(r1, v1, -t1, MU, errors="nan"), axis=-1)
        costs = np.nan_to_num(
            (misses(states, t, sight, place, noise) ** 2).sum(-1), nan=np.inf, posinf=np.inf
        )
        best = costs.argmin(axis=-1, keepdims=True)
        growth, reach = np.take_along_axis(tried + 0 * best, best, -1), reach / 12
    cost, state = costs.min(axis=-1), np.take_along_axis(states, best[..., None], 2)[:, :, 0]
    dips = (cost == minimum_filter(cost, (1, 3))) & (cost < np.inf)
    return state[dips][np.argsort(cost[dips])[:20]]


def fit(
    days: Array, directions: Array, observers: Array, noise: ArrayLike
) -> list[tuple[float, Array, Array]]:
    """Returns chi-squared, r and v at day 0 for each distinct solution, the best first.

    `directions` are unit vectors, and `noise` is in radians: one number, or one for each sighting.
    """
    data = days, directions, observers, np.broadcast_to(noise, days.shape)[:, None]
    usable = (x for x in starts(*data) if np.isfinite(misses(x, *data)).all())
    fits = [least_squares(misses, x, slopes, x_scale="jac", ftol=1e-12, args=data) for x in usable]
    kept = []
    for found in sorted(fits, key=lambda x: x.cost):
        # Two fits are one solution if the state halfway between them fits as well.
        halfway = ((misses((found.x + x.x) / 2, *data) ** 2).sum() for x in kept)
        is_new = not any(chi2 < 2 * found.cost + 1 for chi2 in halfway)
        is_wild = kept and found.fun.std() > 100  # it misses by that many times the noise
        if is_new and not is_wild:
            kept.append(found)
    return [(2 * x.cost, x.x[:3], x.x[3:]) for x in kept]


if __name__ == "__main__":
    import erfa
    from matplotlib.figure import Figure

    days, noise = np.linspace(-9.5, 9.5, 40), np.full((40, 1), np.radians(0.3 / 3600))
    earth = erfa.epv00(2460867, days)[0]["p"] @ erfa.rx(kx.constants.OBLIQUITY_J2000, np.eye(3)).T
    comet = kx.Orbit(0.85, 1.0004, MU, inc=0.173, node=5.839, argp=5.35, t_periapsis=68.6)
    scatter = np.random.default_rng(1).normal(0, noise, (40, 3))
    directions = unit(unit(comet.seen_from(earth, days, C).offset) + scatter)

    ax = Figure((7, 4), layout="constrained").subplots()
    solutions = fit(days, directions, earth, noise[:, 0])
    for chi2, r, v in (x for x in solutions if x[0] < solutions[0][0] + 100):
        elements = kx.elements_from_state(r, v, MU)
        by_state = slopes(np.r_[r, v], days, directions, earth, noise)
        by_elements = by_state @ kx.state_with_jacobian(*elements, MU).jacobian
        errors = np.linalg.norm(np.linalg.pinv(by_elements), axis=1)
        print(f"chi-squared {chi2:.1f}, for {2 * len(days) - 6} degrees of freedom")
        for name, value, error in zip(elements._fields, elements, errors, strict=True):
            print(f"{name:>6} = {value:8.4f} +- {error:.4f}")
        x, y, _ = kx.propagate(r, v, np.linspace(-60, 160, 300), MU).r.T
        (path,) = ax.plot(x, y, label=f"e = {elements.e:.2f}, chi-squared {chi2:.1f}")
        ax.plot(*r[:2], "o", color=path.get_color())
    ax.plot(*earth[:, :2].T, "k", linewidth=3, label="the Earth")
    ax.plot(0, 0, "*", color="orange", markersize=12, label="the Sun")
    ax.set(xlabel="x (au)", ylabel="y (au)", aspect="equal")
    ax.legend()
    ax.figure.savefig("first_orbit.png")
