"""Subjects: the solves, the conversions, and places in an orbit's plane."""

import numpy as np
from breeding import subject
from quad import EPS, exact

import kepler_ext as kx

MEAN, ANOMALY, TRUE, RADIUS, TIME = range(5)
CONICS = {name: name for name in ("parabolic", "hyperbolic", "elliptic")}


def along(x, given, e, mu=1, q=0, h=0, a=0):
    return exact("along", x, given, q, h, a, e, mu)


def place(genes, given, e, q=1, mu=1):
    """Such a measure of a place. The last gene moves it off the images of doubles."""
    x = exact("along", genes.anomaly(e), ANOMALY, q, 0, 0, e, mu, moving=()).value[:, given]
    return x * (1 - genes.between(0, 1e-15))


def orbit(genes, conic="any"):
    return genes.decades(-1, 1), genes.eccentricity(conic), genes.decades(-1, 1)


def _shape(conic, e):
    return () if conic == "parabolic" else (e,)


def _solved(solve, conic, genes):
    e = genes.eccentricity(conic)
    M = genes.pick(place(genes, MEAN, e), genes.signed(-14, 7))
    want = exact("along", M, MEAN, 1, 0, 0, e, 1, moving=())
    return want.ulps(solve(M, *_shape(conic, e)), ANOMALY), (M, e)


@subject(2, 6000, **CONICS)
def solve(conic, genes):
    return _solved(getattr(kx, conic).anomaly_from_mean, conic, genes)


@subject(3)
def newton(genes):
    return _solved(lambda M, e: kx.hyperbolic.newton(M, e).anomaly, "hyperbolic", genes)


@subject(4, 600, **CONICS)
def reference_solve(conic, genes):
    solver = getattr(kx.reference, f"{conic.replace('elliptic', 'eccentric')}_anomaly")
    return _solved(solver, conic, genes)


def _short_of_the_asymptote(nu, e):
    widest = np.arctan2(np.sqrt(np.maximum(e - 1, 0) * (e + 1)), -1) * (1 - 1e-14)
    return np.where(e < 1, nu, np.clip(nu, -widest, widest))


def true_anomaly(genes, e):
    return _short_of_the_asymptote(place(genes, TRUE, e), e)


@subject(4, **CONICS)
def conversions(conic, genes):
    module, (size, e, mu) = getattr(kx, conic), orbit(genes, conic)
    x, M, nu = genes.anomaly(e), place(genes, MEAN, e), true_anomaly(genes, e)
    shape, length = _shape(conic, e), {"q" if conic == "parabolic" else "a": size}
    of_x, of_nu = along(x, ANOMALY, e, **length), along(nu, TRUE, e, q=1)
    of_M = along(M, MEAN, e, mu, h=size)
    errors = [
        of_x.floors(module.mean_from_anomaly(x, *shape), MEAN),
        of_x.floors(module.true_from_anomaly(x, *shape), TRUE),
        of_x.floors(module.radius(x, size, *shape), RADIUS),
        of_nu.floors(module.anomaly_from_true(nu, *shape), ANOMALY),
        of_nu.floors(module.mean_from_true(nu, *shape), MEAN),
        of_M.floors(module.true_from_mean(M, *shape), TRUE),
        of_M.floors(module.time_from_mean(M, size, *shape, mu), TIME),
        along(M, TIME, e, mu, h=size).floors(module.mean_from_time(M, size, *shape, mu), MEAN),
    ]
    return np.max(errors, axis=0), (np.argmax(errors, axis=0), x, M, nu, size, e, mu)


@subject(4)
def times_and_radii(genes):
    q, e, mu = orbit(genes)
    nu, M, r = true_anomaly(genes, e), place(genes, MEAN, e), place(genes, RADIUS, e, q)
    of_nu, r = along(nu, TRUE, e, mu, q), np.maximum(r, q)
    errors = [
        of_nu.floors(kx.radius_from_true(nu, q, e), RADIUS),
        of_nu.floors(kx.time_from_true(nu, q, e, mu), TIME),
        along(r, RADIUS, e, mu, q).floors(kx.time_from_radius(r, q, e, mu), TIME),
        along(M, MEAN, e, mu, q).floors(kx.time_from_mean(M, q, e, mu), TIME),
        along(M, TIME, e, mu, q).floors(kx.mean_from_time(M, q, e, mu), MEAN),
    ]
    return np.max(errors, axis=0), (np.argmax(errors, axis=0), nu, M, r, q, e, mu)


def moment(genes):
    """t, q, e and mu, while rounding t still leaves the time of a periapsis known."""
    q, e, mu = orbit(genes)
    longest = np.where(e < 1, 1e-4 / EPS * np.sqrt(q**3 / mu), np.inf)
    return np.fmod(place(genes, TIME, e, q, mu), longest), q, e, mu


def _positioned(position, genes):
    t, q, e, mu = row = moment(genes)
    want, (radius, nu) = along(t, TIME, e, mu, q), position(*row)
    turns = np.round((want.value[:, TRUE] - nu) / (2 * np.pi))
    unwound = np.where(turns == 0, want.floors(nu, TRUE), 0)  # state_in_plane covers the others
    fall = 8 * EPS * mu * (t / radius) ** 2 * (e < 1)  # at an apsis, t acts in the second order
    return np.maximum(want.floors(radius, RADIUS, fall), unwound), row


@subject(4, 3000)
def position(genes):
    return _positioned(kx.position, genes)


@subject(8, 600)
def reference_position(genes):
    return _positioned(kx.reference.position, genes)


@subject(4, 3000)
def state_in_plane(genes):
    t, q, e, mu = row = moment(genes)
    x, y, vx, vy = kx.state_in_plane(*row)
    want = exact("state", t, q, e, 0, 0, 0, mu, 0)
    return want.state_floors(np.c_[x, y, 0 * x], np.c_[vx, vy, 0 * x]), row
