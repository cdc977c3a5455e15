"""Subjects: rows on both sides of each threshold between two ways of doing a step.

A step is given by its radial and transverse speeds and by mu, or T, for r = 1 and dt = 1. The
guards that rest on a first guess have no formula in those, so the subjects sweep through them.
"""

import numpy as np
from breeding import subject
from in_space import matrix_error, sighting_floors
from quad import EPS, exact, size

import kepler_ext as kx


def _row(A, across, T):
    return np.c_[1 + 0 * A, 0 * A, 0 * A], np.c_[A, across, 0 * A], 1 + 0 * A, T


def _pointed(genes, W, T):
    slant = genes.near([0, np.pi / 2, np.pi], -4, 0)
    return np.sqrt(W) * np.cos(slant), np.sqrt(W) * np.sin(slant), T


# From a factor g near 1, and any T of a short step: A, the speed across, and T.
GUARDS = {
    "climb": lambda genes, g, T: (genes.pick(-0.8, 2.5) * g, genes.between(0, 1), T),
    "slow": lambda genes, g, T: _pointed(genes, T, T + 0.5 * g),
    "fast": lambda genes, g, T: _pointed(genes, T + 3 * g, T),
    "closed": lambda genes, g, T: _pointed(genes, 2 * T + 1.4, 2 * T + 0.7 + 1.2 * g),
    "open": lambda genes, g, T: _pointed(genes, 2 * T + 2.4 * g, T),
    "parabola": lambda genes, g, T: _pointed(
        genes, (2 + genes.pick(-g, g) / 32) * T * 1e6 ** (T / 1.2), T * 1e6 ** (T / 1.2)
    ),
    "turns": lambda genes, g, T: _pointed(
        genes, (2**24 * np.pi * g) ** 2 / T**3 * (2 - T), (2**24 * np.pi * g) ** 2 / T**3
    ),
}


@subject(4, 500, **GUARDS)
def guard(numbers, genes):
    r, v, _, mu = _row(*numbers(genes, 1 + genes.signed(-15, -1), genes.between(0.01, 1.2)))
    dt = genes.pick(1, genes.between(1, 2))
    row = r, v / np.c_[dt], dt, mu / dt**2
    return exact("propagate", *row, 0, moving=range(3)).state_floors(*kx.propagate(*row)), row


@subject(1e-10, 300, **{name: GUARDS[name] for name in ("climb", "slow", "fast", "closed", "open")})
def guard_of_the_matrix(numbers, genes):
    return matrix_error(*_row(*numbers(genes, 1 + genes.signed(-15, -1), genes.between(0.01, 1.2))))


@subject(1e-13, 600)
def matrix_of_a_short_step(genes):
    """Down to the least radius that it may reach, on any span, and under weak gravity too."""
    T = genes.pick(genes.between(0, 1.2), genes.decades(-9, 0))
    r, v, _, mu = _row(*_pointed(genes, genes.between(0, 0.6), T))
    dt = genes.pick(-1, 1) * genes.between(1, 2)
    errors, row = matrix_error(r, v / np.c_[dt], dt, mu / dt**2)
    return np.where(size(kx.propagate(*row).r) > 0.4, errors, errors / 1000), row


@subject(4, 3000)
def guards_at_periapsis(genes):
    """The radius at the end and the terms that cancel pass their limits there, on any conic."""
    e, start = 1 + genes.signed(-4, 0), -genes.decades(-0.5, 4)
    end = genes.signed(-6, 0) * -start
    r, v = kx.state_from_elements(start, 1, e, 0, 0, 0, 1)
    row = r, v, end - start, 1 + 0 * e
    return exact("propagate", *row, 0, moving=range(3)).state_floors(*kx.propagate(*row)), row


def _around_an_ellipse(e, start, end):
    """From one eccentric anomaly to another."""
    begins, ends = start - e * np.sin(start), end - e * np.sin(end)
    row = *kx.state_from_elements(begins, 1 - e, e, 0.3, 0.2, 0.1, 1), ends - begins, 1 + 0 * e
    return exact("propagate", *row, 0, moving=range(3)).state_floors(*kx.propagate(*row)), row


@subject(4, 2000)
def guards_of_a_long_fall(genes):
    """Ever nearer the centre, a direct step loses first its time and then its radius."""
    start, end = -genes.between(0.2, np.pi), genes.pick(genes.signed(-3, 0), -genes.between(0, 1))
    return _around_an_ellipse(1 - genes.decades(-9, -0.5), start, end)


@subject(4, 1000)
def guard_of_a_quick_swing(genes):
    """Just over half a turn, which on a narrow ellipse takes a small part of the period."""
    start = -genes.between(1, 2.8)
    end = start + np.pi + genes.signed(-3, 0)
    return _around_an_ellipse(1 - genes.decades(-3, -0.3), start, end)


@subject(4, 600)
def guard_of_half_a_turn(genes):
    """The series end there, and the next whole turn is taken off."""
    start, turns = genes.between(-np.pi, np.pi), genes.pick(-1, 0, 0, 7) + 0.5
    end = start + 2 * np.pi * turns + genes.signed(-12, -1)
    return _around_an_ellipse(genes.between(0, 0.99), start, end)


@subject(4, 1500)
def increments_just_past_a_short_step(genes):
    """The change is then smallest beside the state, on open orbits and near the parabola."""
    speed2 = 2 + genes.pick(genes.signed(-6, -1), genes.decades(-1, 3))
    W = genes.decades(-0.25, 1.5)
    row = _row(*_pointed(genes, W, W / speed2))
    want = exact("increments", *row, 0, moving=range(3))
    return want.state_floors(*kx.propagate_increments(*row)), row


@subject(4, 500)
def guard_linear(genes):
    """The state itself does not change, so this judges its increments. The pull is constant."""
    dt, T = 2.0**-300 * (1 + genes.signed(-15, -1)), 2.0 ** genes.pick(0, 0, -20, 20)
    (r, v), speed = genes.frame(), np.c_[genes.pick(0, 1, 2.0**-300)]
    dr, dv = kx.propagate_increments(r, speed * v, dt, T)
    wide = np.longdouble
    fall = -np.c_[wide(T) * dt / (wide(r) ** 2).sum(axis=1) ** 1.5] * r / np.c_[dt]
    want = (speed * wide(v) + fall * np.c_[dt] / 2) / (speed + 2.0**-300), fall
    got = dr / np.c_[wide(dt)] / (speed + 2.0**-300), dv / np.c_[wide(dt)]
    errors = [size(a - b) / size(b) / (3 * EPS) for a, b in zip(got, want, strict=True)]
    return np.max(errors, axis=0).astype(float), (r, speed * v, dt, T)


@subject(4, 600)
def guard_of_the_light_time(genes):
    """The step that mends the delay passes its limit where v / c is about 0.01."""
    (r, v), aside = genes.frame(), genes.frame()[0] * np.c_[genes.decades(-1.5, 1)]
    speed = genes.decades(-1, 1)
    c = np.maximum(speed, 1) * genes.decades(1, 2.5)
    return sighting_floors(r, np.c_[speed] * v, 0 * c, 1 + 0 * c, r + aside, c)


@subject(4, 600)
def guard_of_the_light_time_along_a_radius(genes):
    """A slow body that falls, seen from below. Its velocity has the smallest floor."""
    speed, c = genes.decades(-2.5, -1), genes.decades(1.1, 2)
    r, v, _, mu = _row(-speed, speed * genes.pick(0, genes.decades(-3, 0)), 1 + 0 * c)
    observer = np.c_[genes.between(0, 0.8), genes.between(0, 0.2), 0 * c]
    return sighting_floors(r, v, 0 * c, mu, observer, c)
