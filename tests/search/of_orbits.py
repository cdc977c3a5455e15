"""Subjects: Orbit's constructors, and the questions that it answers."""

import numpy as np
from breeding import subject
from in_space import step
from in_the_plane import MEAN, RADIUS, TIME, TRUE, along, moment, orbit, place, true_anomaly
from quad import EPS, exact, size

import kepler_ext as kx


@subject(4)
def orbit_from_a_true_anomaly(genes):
    (q, e, mu), (inc, node, argp) = orbit(genes), genes.angles()
    nu = true_anomaly(genes, e) * 0.999
    nu = np.where(e < 1, genes.pick(nu, genes.between(-3, 3)), nu)
    nu -= 2 * np.pi * np.sign(nu) * genes.pick(0, 1)  # as catalogues print an inbound body
    t = genes.signed(-8, 1) * np.sqrt(q**3 / mu)
    built = kx.Orbit.from_elements(mu, q=q, e=e, inc=inc, node=node, argp=argp, nu=nu)
    row = t, q, e, inc, node, argp, mu, nu
    return exact("state", *row, moving=(0, 7)).state_floors(*built.state_at(t)), row


@subject(4)
def orbit_from_a_mean_anomaly(genes):
    q, e, mu = orbit(genes)
    M = place(genes, MEAN, e)
    built, want = kx.Orbit.from_elements(mu, q=q, e=e, M=M), along(M, MEAN, e, mu, q)
    errors = [
        want.floors(built.position_at(0).radius, RADIUS),
        want.floors(-built.t_periapsis, TIME),
        want.floors(built.mean_anomaly_at(0), MEAN),
    ]
    return np.max(errors, axis=0), (M, q, e, mu)


@subject(4)
def orbit_next_crossing(genes):
    """Shortly before periapsis, at an angle that is given with a whole turn more."""
    (q, e, mu), nu = orbit(genes, "elliptic"), genes.between(3.2, 6.28)
    whole = along(nu, TRUE, e, mu, q)
    signed = (nu - 2 * np.pi) - 2.4492935982947064e-16
    want = along(signed, TRUE, e, mu, q)
    got = kx.Orbit(q, e, mu).time_at_true(nu, after=1.01 * want.value[:, TIME])
    return want.floors(got, TIME, whole.spread(TIME)), (nu, q, e, mu)


@subject(4)
def orbit_motion(genes):
    t, q, e, mu = row = moment(genes)
    want, got = exact("motion", *row), kx.Orbit(q, e, mu).motion_at(t)
    # At an apsis the speeds have no slope, and rounding t moves them by its square.
    near = [exact("motion", t * (1 + x * EPS), q, e, mu, moving=()) for x in (-4, 4)]
    moved = np.max([abs(x.value - want.value + (x.rest - want.rest)) for x in near], 0) / (4 * EPS)
    besides = [np.maximum(moved[:, k] - want.spread(k), 0) for k in range(4)]
    return np.max([want.floors(x, k, besides[k]) for k, x in enumerate(got)], axis=0), row


@subject(4)
def orbit_from_a_state(genes):
    """Down to radial ones."""
    r, v, dt, mu = step(genes)
    outward = r / np.c_[size(r)]
    climb = np.c_[(v * outward).sum(axis=1)] * outward
    v = climb + (v - climb) * np.c_[genes.pick(1, 0, genes.decades(-18, 0))]
    built, want = kx.Orbit.from_state(r, v, mu), exact("elements", r, v, mu, moving=(0, 1))
    end = exact("propagate", r, v, dt, mu, 0, moving=range(3))
    radius, floor = (
        size(end.value[:, :3]),
        2.0**-52 * (size(end.value[:, :3]) + end.spread(np.s_[:3])),
    )
    floor += 2.0**-52 * abs(want.value[:, 0]) * size(end.value[:, 3:])  # the time since periapsis
    reached = abs(built.position_at(dt).radius - radius) / floor
    errors = [
        want.floors(built.a, 6),
        want.floors(built.period, 7),
        reached * (floor < 1e-4 * radius),
    ]
    return np.max(errors, axis=0), (np.argmax(errors, axis=0), r, v, dt, mu)
