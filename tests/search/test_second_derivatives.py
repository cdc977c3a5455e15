"""The worst block of each Hessian of kepler_ext.jax, against differences in mpmath.

A *block* holds the second derivatives of one result by two arguments. It is judged along one
direction of each vector, by its own size and by what rounding the arguments does to it.
docs/accuracy.md states the bounds, and the ranges that the subjects cover.
"""

import functools
import itertools
import operator
import re
from typing import NamedTuple

import exact
import numpy as np
import pytest
import quad
from breeding import search
from in_the_plane import TIME, moment, orbit, place
from mpmath import mpf

import kepler_ext as kx
from kepler_ext._declarations import BY_NAME

jax = pytest.importorskip("jax")
kj = pytest.importorskip("kepler_ext.jax")
jax.config.update("jax_enable_x64", True)
pytestmark = pytest.mark.skipif(quad.library() is None, reason="needs GCC's quadruple precision")
STEP, AT_ONCE = mpf(2) ** -100, 64  # that many rows, so that JAX compiles for one shape
# Rows that are off by these stand for one that is off by 1e-13. The first can jump a periapsis.
NUDGES = 1e-7, 1e-10
DIRECTIONS = np.random.default_rng(0).normal(size=(8, 3))


def hessians_of(function, reals):
    """By row: each result's blocks, by the two arguments."""
    every = tuple(range(reals))
    compiled = jax.jit(jax.vmap(jax.jacfwd(jax.jacfwd(function, every), every)))

    def of_rows(columns):
        n = len(columns[0])
        for start in range(0, n, AT_ONCE):
            found = compiled(*(x[np.arange(start, start + AT_ONCE) % n] for x in columns))
            found = jax.tree.map(np.asarray, list(found))
            for k in range(min(AT_ONCE, n - start)):
                yield jax.tree.map(operator.itemgetter(k), found)

    return of_rows


def exact_blocks(formula, row, lines):
    """By differences along two lines: second derivatives, the larger first ones, values."""

    @functools.cache
    def moved(*places):
        given = [np.array(exact.numbers(np.ravel(x))) for x in row]
        for k in places:
            given[k] = given[k] + STEP * np.array(exact.numbers(np.ravel(lines[k])))
        return np.ravel(formula(*(list(x) if len(x) > 1 else x[0] for x in given)))

    for i, j in itertools.combinations_with_replacement(range(len(lines)), 2):
        second = (moved(i, j) - moved(i) - moved(j) + moved()) / STEP**2
        first = np.maximum(abs(moved(i) - moved()), abs(moved(j) - moved())) / STEP
        yield i, j, second.astype(float), first.astype(float), moved().astype(float)


def errors_of_blocks(found, nearby, subject, row):
    slots = BY_NAME[subject.name].arguments[: len(found[0])]
    sizes = [
        max(np.linalg.norm(x), type(s.dimension) is str) or 1
        for s, x in zip(slots, row, strict=False)
    ]
    lines = [size * (DIRECTIONS[k] if slots[k].core else 1) for k, size in enumerate(sizes)]
    for i, j, second, first, value in exact_blocks(subject.formula, row, lines):
        scale, done = np.linalg.norm(lines[i]) * np.linalg.norm(lines[j]), 0
        for blocks, *others in zip(found, *nearby, strict=True):
            got = np.dot(np.dot(blocks[i][j], lines[j]), lines[i])
            own = slice(done, done := done + got.size)
            moves = [np.linalg.norm(blocks[i][j] - other[i][j]) for other in others]
            rounding = 1e-13 * np.max(np.nan_to_num(moves) / NUDGES) * scale
            rounding += subject.share_of_slope * np.linalg.norm(first[own])
            rounding += subject.share_of_value * np.linalg.norm(value[own])
            size = max(np.linalg.norm(second[own]), np.linalg.norm(blocks[i][j]) * scale)
            miss = np.linalg.norm(got - second[own])
            yield 0 if miss < 1e-60 else miss / (size + rounding / subject.bound), (i, j)


class Subject(NamedTuple):
    name: str
    rows: object
    share_of_slope: float = 1e-13  # what a block may be off by, where it all but vanishes
    bound: float = 1e-9
    may_be_nan: bool = False
    share_of_value: float = 0

    @property
    def formula(self):
        return getattr(exact, self.name)

    def function(self, *row):
        names = [slot.name for slot in BY_NAME[self.name].arguments]
        path = re.sub(r"^(\w+ic)_", r"\1.", self.name)
        found = jax.tree.leaves(operator.attrgetter(path)(kj)(**dict(zip(names, row, strict=True))))
        return [*jax.numpy.stack(found).reshape(2, 2)] if path == "state_in_plane" else found

    def judge(self, hessians, reals, genes):
        columns, worst = self.rows(genes), []
        ways = [DIRECTIONS[k, : x[0].size] * x for k, x in enumerate(columns[:reals])]
        off = ([x + by * way for x, way in zip(columns, ways, strict=False)] for by in NUDGES)
        nearby = zip(*(hessians([*x, *columns[reals:]]) for x in off), strict=True)
        for found, others, *row in zip(hessians(columns), nearby, *columns, strict=True):
            if self.may_be_nan and all(np.isnan(x).all() for x in jax.tree.leaves(found)):
                worst.append((0, (0, 0)))
            else:
                errors = errors_of_blocks(found, others, self, row)
                worst.append(max(errors, key=lambda x: np.nan_to_num(x[0], nan=np.inf)))
        errors, places = map(np.array, zip(*worst, strict=True))
        return errors, (places, *columns)


def _mean(conic, genes):
    e = genes.eccentricity(conic)
    M = genes.pick(genes.signed(-6, 4), genes.near([0, np.pi, 2 * np.pi], -6, 0))
    return (M,) if conic == "parabolic" else (M, e)


def _moment(genes):
    t, q, e, mu = moment(genes)
    limit = 1e6 * np.sqrt(q**3 / mu)
    return np.clip(t, -limit, limit), q, e, mu


def _elements(genes):
    t, q, e, mu = _moment(genes)
    return t, q, e, *genes.angles(), mu


def _state(genes):
    t, q, e, mu = _moment(genes)
    inc, node, argp = genes.near([0.5, np.pi / 2, 3], -3, -1), *genes.angles()[1:]
    return *kx.state_from_elements(t, q, np.maximum(e, 1e-4), inc, node, argp, mu), mu


def _step(genes):
    """From one special place to another, or a small part of the way."""
    t, q, e, *angles, mu = _elements(genes)
    limit = 1e6 * np.sqrt(q**3 / mu)
    dt = np.clip(place(genes, TIME, e, q, mu), -limit, limit) - t
    dt *= genes.pick(1, genes.decades(-9, 0))
    return *kx.state_from_elements(t, q, e, *angles, mu), np.where(dt, dt, t), mu


def _sighting(genes):
    r, v, dt, mu = _step(genes)
    orbits = kx.Orbit.from_state(r, v, mu)
    observer = genes.frame()[0] * np.c_[quad.size(r) * genes.decades(-1, 1)]
    return r, v, dt, mu, observer, orbits.h / orbits.q * genes.decades(1, 5)


def _angle(genes):
    q, e, mu = orbit(genes)
    widest = np.where(e < 1, np.pi, np.arccos(-1 / np.maximum(e, 1)))
    nu = widest * genes.pick(genes.between(-1, 1), genes.signed(-6, 0), 1 - genes.decades(-3, 0))
    return nu + 2 * np.pi * (e < 1) * genes.pick(0, 0, 1, -30), q, e, mu


def _radius(genes):
    nu, q, e, mu = _angle(genes)
    e = np.maximum(e, 1e-4)
    nu = np.clip(abs(np.where(e < 1, (nu + np.pi) % (2 * np.pi) - np.pi, nu)), 1e-2, 3.13)
    return kx.radius_from_true(nu, q, e), q, e, mu


def _two_vectors(genes, angle, ratio):
    (first, second), size = genes.frame(), np.c_[genes.decades(-1, 1)]
    turned = np.c_[np.cos(angle)] * first + np.c_[np.sin(angle)] * second
    return size * first, size * np.c_[ratio] * turned


def _asymptotes(genes):
    turn = genes.pick(genes.between(0.1, 3), genes.decades(-4, 0), np.pi - genes.decades(-4, 0))
    return *_two_vectors(genes, turn, genes.pick(1, genes.decades(-1, 1))), genes.decades(-1, 1)


def _transfer(is_ordinary, genes):
    """An ordinary one takes from 0.01 to 1,000 in its own units, or 1.001 times the least time."""
    close, slow = (-2.5, 3) if is_ordinary else (-9, 12)
    angle = genes.pick(
        genes.between(0.1, 3), genes.decades(close, 0), np.pi - genes.decades(close, 0)
    )
    ratio = genes.pick(
        1, 1 + genes.signed(-9, -1), 10 ** genes.signed(-1, 0.3 if is_ordinary else 0.8)
    )
    (r1, r2), mu, pole = _two_vectors(genes, angle, ratio), genes.decades(-1, 1), genes.frame()[0]
    turns, prograde, long_period = (
        genes.pick(0.0, 0, 0, 1, 5),
        genes.pick(0.0, 1),
        genes.pick(0.0, 1),
    )
    least = kx.lambert_least_time(r1, r2, mu, turns=turns, prograde=prograde, pole=pole)
    pace, spare = (
        genes.decades(-2 if is_ordinary else -8, slow),
        genes.decades(-3 if is_ordinary else -12, slow - 1),
    )
    unit = np.sqrt(np.maximum(quad.size(r1), quad.size(r2)) ** 3 / mu)
    return (
        r1,
        r2,
        np.where(turns, least * (1 + spare), pace * unit),
        mu,
        turns,
        prograde,
        long_period,
        pole,
    )


SUBJECTS = {
    **{
        name: Subject(name, functools.partial(_mean, name.partition("_")[0]))
        for conic in ("parabolic", "hyperbolic", "elliptic")
        for name in (f"{conic}_anomaly_from_mean", f"{conic}_true_from_mean")
    },
    "position": Subject("position", _moment),
    "state_in_plane": Subject("state_in_plane", _moment),
    "state_from_elements": Subject("state_from_elements", _elements),
    "elements_from_state": Subject("elements_from_state", _state, share_of_value=1e-14),
    "time_from_true": Subject("time_from_true", _angle),
    "time_from_radius": Subject("time_from_radius", _radius),
    "flyby": Subject("flyby", _asymptotes),
    "propagate": Subject("propagate", _step, 0),
    "observe": Subject("observe", _sighting),
    "an ordinary lambert": Subject("lambert", functools.partial(_transfer, True), 0, 1e-8),
    "any lambert": Subject("lambert", functools.partial(_transfer, False), 0, 1e-8, True),
}

HARD_ROWS = {
    # Far out on a hyperbola that is almost straight.
    "propagate": [([0.1, 0, 0], [-10, 600, 2], dt, 2) for dt in (20, 2e4, -2e4)],
    # At an apsis, and far out on each side of the hand-over between the two forms of the time.
    "elements_from_state": [
        *(([1, 0, 0], [1e-9, 0.6 * v, 0.8 * v], 1) for v in (0.99995, 1.00005, 800)),
        *(([-6e5, 5, 3], [v, 0, 0], 7) for v in (200, -200, 55e-4, 53e-4, 43e-4, 4e-3)),
    ],
    # On both sides of the guards on lam and kappa: almost half a turn to a far smaller radius,
    # and up and down again almost on the spot.
    "any lambert": [
        *(([1, 0, 0], [-x, 0.03 * x, 0], 1e4, 1, 0, 1, 0, [0, 0, 1]) for x in (1e-7, 4e-5, 5e-5)),
        *(([1, 0, 0], [1, x, 0], 3, 1, 0, 1, 0, [0, 0, 1]) for x in (5e-9, 9e-7, 1.1e-6)),
    ],
}


@pytest.mark.parametrize("title", SUBJECTS)
def test_the_worst_block(request, rng, within, title):
    subject = SUBJECTS[title]
    reals = sum(x.dimension not in ("plain", "direction") for x in BY_NAME[subject.name].arguments)
    hessians = hessians_of(subject.function, reals)
    if title in HARD_ROWS:
        columns = [np.array(x, float) for x in zip(*HARD_ROWS[title], strict=True)]
        errors, _ = subject._replace(rows=lambda _: columns).judge(hessians, reals, None)
        assert errors.max() <= subject.bound
    judge = functools.partial(subject.judge, hessians, reals)
    worst = search(judge, 48 * request.config.getoption("--effort"), rng)
    print(f"{title}: {worst.error:.3g} of {subject.bound:g} at {worst.row}")
    within([worst], subject.bound)
