"""Subjects: states, elements, transfers, and their matrices."""

import itertools

import numpy as np
from breeding import subject
from in_the_plane import TIME, moment, place
from quad import EPS, R, V, centrally, exact, size

import kepler_ext as kx

TURN = 2 * np.pi


def elements(genes):
    t, q, e, mu = moment(genes)
    return t, q, e, *genes.angles(), mu


def step(genes):
    """r, v, dt and mu: from one special place to another, or for a short time."""
    t, q, e, *angles, mu = elements(genes)
    r, v = kx.state_from_elements(t, q, e, *angles, mu)
    crossing = size(r) / np.maximum(size(v), np.sqrt(mu / size(r)))
    onward = place(genes, TIME, e, q, mu) - t
    return r, v, genes.pick(onward, onward, genes.signed(-3, 0.7) * crossing), mu


def relative(got, want, allowed=0):
    """The miss over the size. `allowed` is what rounding the input does to the exact value."""
    return size(got - want) / (size(want) + allowed)


def worst_block(got, want, nearby, bound):
    """`nearby` are the exact matrices of inputs that are off by about their rounding."""
    errors = []
    for block in itertools.product([slice(None)], (R, V), (R, V)):
        moved = sum(size((x - want)[block]) for x in nearby)
        errors.append(relative(got[block], want[block], 8 * moved / bound))
    return np.max(errors, axis=0)


def rounding_across(r, v):
    """A change of r that changes the angular momentum, unless there is none."""
    aside = np.cross(np.cross(r, v), v)
    return np.nan_to_num(aside * np.c_[2 * EPS * size(r) / size(aside)])


def by_two_vectors(name, first, second, *rest):
    """The exact results, and the matrix of the first six by the two vectors."""
    scale = np.array([size(first), size(second)])
    found = centrally(name, first, second, *rest, moving=(0, 1), by=scale)
    matrix = found.changes[:, :6, :6] / np.repeat(scale, 3, axis=0).T[:, :, None]
    return found, matrix.transpose(0, 2, 1)


@subject(4, 3000)
def state_from_elements(genes):
    row = elements(genes)
    return exact("state", *row, 0).state_floors(*kx.state_from_elements(*row)), row


@subject(4)
def propagate_increments(genes):
    """Of their own size, on steps of up to a twentieth of a turn."""
    r, v, _, mu = step(genes)
    dt = genes.signed(-9, -0.5) * size(r) / np.maximum(size(v), np.sqrt(mu / size(r)))
    want = exact("increments", r, v, dt, mu, 0, moving=range(3))
    return want.state_floors(*kx.propagate_increments(r, v, dt, mu)), (r, v, dt, mu)


@subject(4)
def propagate_increments_under_weak_gravity(genes):
    """On steps of any length, at up to 1e8 times the circular speed."""
    (first, second), slant = genes.frame(), genes.near([0, np.pi / 2, np.pi], -9, 0)
    v = np.c_[np.cos(slant)] * first + np.c_[np.sin(slant)] * second
    row = np.c_[genes.between(1, 2)] * first, v, genes.signed(-1, 4), genes.decades(-16, -0.5)
    want = exact("increments", *row, 0, moving=range(3))
    return want.state_floors(*kx.propagate_increments(*row)), row


@subject(1e-10, 600)
def state_with_jacobian(genes):
    t, q, e, *angles, mu = elements(genes)
    unit = np.sqrt(q**3 / mu)
    row = np.fmod(t, 1e9 * unit), q, e, *angles, mu
    t, gap, (r, v) = row[0], abs(1 - e), kx.state_from_elements(*row)
    # After whole turns, a change of q or e must not move the body along by much.
    part = np.where((e < 1) & (abs(t) * gap**1.5 > unit), 5e6 * size(r) / size(v) / abs(t), np.inf)
    of_q, of_e = np.fmin(part, 100) * q, np.fmin(part * gap, 100) * (1 + e)
    of_angles = [1e4 + 0 * e] * 3  # long, or the reference's own rounding of the phase would show
    sizes = np.array([(unit + abs(t)) * np.clip(part, 1, 1e6), of_q, of_e, *of_angles])
    want, later = (
        centrally("state", x, *row[1:], 0, moving=range(6), by=sizes) for x in (t, t + EPS * t)
    )
    got, errors = kx.state_with_jacobian(*row).jacobian * sizes.T[:, None], []
    for part, k in itertools.product((R, V), range(6)):
        column = want.changes[:, k, part]
        allowed = 8 * size(later.changes[:, k, part] - column) / 1e-10
        allowed += 1e-4 * size(want.value[:, part]) * (k > 1) * sizes[k]  # if it vanishes
        allowed += 1e-10 * size(want.value[:, part])  # where quadruple precision runs out
        errors.append(relative(got[:, part, k], column, allowed))
    return np.max(errors, axis=0), row


@subject(4)
def elements_from_state(genes):
    r, v, _, mu = step(genes)
    want, got = (
        exact("elements", r, v, mu, moving=(0, 1)),
        kx.Elements(*kx.ufuncs.elements_from_state(r, v, mu)),
    )
    may_refuse = np.isnan(got.q) & (size(np.cross(r, v)) < 5 * EPS * size(r) * size(v))
    # Apoapsis is half a period from two periapses, and an angle of 0 is also one of 2 pi.
    period = np.where(got.e < 1, want.value[:, 7], 0)
    errors = [
        np.minimum.reduce([want.floors(x + n * whole, k, np.pi * (k > 2)) for n in (-1, 0, 1)])
        for k, (x, whole) in enumerate(zip(got, (period, 0, 0, 0, TURN, TURN), strict=True))
    ]
    return np.where(may_refuse, 0, np.max(errors, axis=0)), (np.argmax(errors, axis=0), r, v, mu)


def _propagated(propagate, genes):
    row = step(genes)
    return exact("propagate", *row, 0, moving=range(3)).state_floors(*propagate(*row)), row


@subject(4, 4000)
def propagate(genes):
    return _propagated(kx.propagate, genes)


@subject(8, 600)
def reference_propagate(genes):
    return _propagated(kx.reference.propagate, genes)


@subject(4)
def propagate_dust(genes):
    row = *step(genes), genes.near([0, 1, 1, 2], -15, 3)
    return exact("propagate", *row, moving=range(3)).state_floors(*kx.propagate_dust(*row)), row


@subject(1e-10, 600)
def propagate_with_stm(genes):
    return matrix_error(*step(genes))


def matrix_error(*row):
    r, v, dt, mu = row
    found, want = by_two_vectors("increments", *row, 0)
    aside = rounding_across(r, v)
    nearby = [
        by_two_vectors("increments", *x, mu, 0)[1]
        for x in ((r + aside, v, dt), (r, v + EPS * v, dt), (r + 2 * EPS * r, v, dt))
    ]
    got = kx.propagate_with_stm(*row).stm
    error = worst_block(got, want + np.eye(6), [x + np.eye(6) for x in nearby], 1e-10)
    return np.where(EPS * found.spread(R) < 1e-9 * size(r + found.value[:, R]), error, 0), row


def sighting(genes):
    """c runs down to the greatest speed on the orbit, and the observer up to the body."""
    r, v, dt, mu = step(genes)
    orbit = kx.Orbit.from_state(r, v, mu)
    c = np.sqrt(mu * (1 + orbit.e) / orbit.q) * (1 + genes.decades(-3, 6))
    there = kx.propagate(r, v, dt, mu).r
    aside = genes.frame()[0] * np.c_[size(there) * genes.decades(-6, 3)]
    return r, v, dt, mu, there * np.c_[genes.pick(0, 1)] + aside, c


def sighting_floors(*row):
    want, got = exact("observe", *row, moving=(0, 1, 2, 4, 5)), kx.observe(*row)
    # The delay is the offset's length over c, and has that one's floor.
    of_offset = (size(want.value[:, R]) + want.spread(R)) / row[-1]
    late = want.floors(got.delay, 6, of_offset - want.value[:, 6] - want.spread(6))
    # An error along the line of sight changes the delay, and is magnified by 1 / (1 - v / c).
    slack = np.minimum(2 * (1 - size(want.value[:, V]) / row[-1]), 1)
    return np.maximum(want.state_floors(*got[:2]), late) * slack, row


@subject(4, 400)
def observe(genes):
    return sighting_floors(*sighting(genes))


@subject(4, 400)
def observe_near_the_speed_of_light(genes):
    (first, second), slant = genes.frame(), genes.near([0, np.pi / 2, np.pi], -4, 0)
    v, c = np.c_[np.cos(slant)] * first + np.c_[np.sin(slant)] * second, 1 + genes.decades(-3, 0)
    aside = genes.pick(0, 1)[:, None] * genes.frame()[0] * np.c_[genes.decades(-3, 0)]
    observer = first + (genes.pick(-1, 1)[:, None] * v + aside) * np.c_[genes.decades(-3, 2)]
    return sighting_floors(first, v, genes.signed(-3, 2), genes.decades(-9, -4), observer, c)


@subject(1e-10, 100)
def observe_with_jacobian(genes):
    r, v, dt, *rest = row = sighting(genes)
    found, want = by_two_vectors("observe", *row)
    aside = rounding_across(r, v)
    moved = (r + aside, v, dt), (r, v + EPS * v, dt), (r + 2 * EPS * r, v, dt)
    nearby = [by_two_vectors("observe", *x, *rest)[1] for x in moved]
    error = worst_block(kx.observe_with_jacobian(*row).jacobian, want, nearby, 1e-10)
    # The differences themselves must be linear, and well above quadruple precision's rounding.
    least = np.minimum(size(found.value[:, R]), size(found.value[:, R] + rest[1]))
    is_felt = size(want[:, V, R]) * size(r) > 1e-9 * size(found.value[:, V])
    return np.where((EPS * found.spread(R) < 1e-9 * least) & is_felt, error, 0), row


def transfer(genes):
    """r1, r2, dt, turns and long_period, for mu = 1."""
    (first, second), radius = genes.frame(), genes.between(1, 4)
    angle, ratio = genes.near([0, np.pi / 2, np.pi], -7, 0.2), np.exp(genes.signed(-7, 1))
    r1 = np.c_[radius] * first
    r2 = np.c_[radius * ratio * np.cos(angle)] * first
    r2 += np.c_[radius * ratio * np.sin(angle)] * second
    turns, chord = genes.pick(0, 0, 0, 1, 4), size(r2 - r1)
    s = (radius * (1 + ratio) + chord) / 2
    parabolic = (s**1.5 - np.sign(np.cross(r1, r2)[:, 2]) * abs(s - chord) ** 1.5) * 2**0.5 / 3
    slower, least = genes.signed(-7, 0.9), kx.lambert_least_time(r1, r2, 1, turns=turns)
    dt = np.where(turns, least * np.exp(abs(slower)), parabolic * np.exp(slower))
    return r1, r2, dt, turns, genes.pick(0, 1)


def _transferred(lambert, genes):
    r1, r2, dt, turns, long_period = row = transfer(genes)
    got = lambert(r1, r2, dt, 1, turns=turns, long_period=long_period)
    return exact("lambert", *row, moving=range(3)).state_floors(*got), row


@subject(4)
def lambert(genes):
    return _transferred(kx.lambert, genes)


@subject(8, 300)
def reference_lambert(genes):
    return _transferred(kx.reference.lambert, genes)


@subject(2e-15, 600)
def lambert_least_time(genes):
    r1, r2, dt, turns, _ = transfer(genes)
    got = kx.lambert_least_time(r1, r2, 1, turns=turns + 1)
    want = exact("lambert", r1, r2, 2 * got + dt, turns + 1, 0, moving=())
    return want.miss(got, 6) / got, (r1, r2, turns + 1)


@subject(1e-9, 600)
def lambert_with_jacobian(genes):
    r1, r2, dt, turns, long_period = row = transfer(genes)
    got = kx.lambert_with_jacobian(r1, r2, dt, 1, turns=turns, long_period=long_period).jacobian
    want = by_two_vectors("lambert", *row)[1]
    nearby = [
        by_two_vectors("lambert", r1, *x, *row[3:])[1]
        for x in ((r2 + EPS * r1[:, ::-1], dt), (r2 + EPS * r2, dt), (r2, dt + EPS * dt))
    ]
    return worst_block(got, want, nearby, 1e-9), row
