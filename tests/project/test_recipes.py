"""The manual's recipes, each against a value that is found another way."""

import doctest
import functools
import re
import runpy

import numpy as np
import pytest
from scipy.optimize import brentq
from subprocesses import ROOT, run

import kepler_ext as kx
from kepler_ext.constants import C_AU_DAY as C
from kepler_ext.constants import MU_SUN_AU3_DAY2 as MU
from kepler_ext.constants import OBLIQUITY_J2000

erfa = pytest.importorskip("erfa")
ARCSEC, TO_ECLIPTIC = np.radians(1 / 3600), erfa.rx(OBLIQUITY_J2000, np.eye(3))
FIRST_ORBIT = ROOT / "docs/examples/first_orbit.py"


@functools.cache
def names_in(page, before=None, changes=()):
    """What a page's examples leave. They print and draw nothing, so `changes` may bring arrays."""
    text = (ROOT / "docs" / page).read_text("utf-8").partition(before or "\0")[0]
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    names = {}
    for example in doctest.DocTestParser().get_examples(text.replace("```", "")):
        if not re.search(r"^print|\bax\b|plot|Figure|legs =", example.source):
            exec(example.source, names)
    return type("Names", (), names)


def unit(x):
    return x / np.linalg.norm(x, axis=-1, keepdims=True)


def test_rates_are_the_changes_of_the_place():
    x, days = names_in("observing.md"), np.array([-0.01, 0.01])
    offset, _, delay = kx.observe(x.r, x.v, days, MU, erfa.epv00(x.date, days)[0]["p"], C)
    (east,), (north,) = np.diff(erfa.c2s(offset)) / 0.02 / 24 / ARCSEC
    want = east * np.cos(x.dec), north, C * np.diff(delay)[0] / 0.02
    assert (x.east, x.north, x.range_rate) == pytest.approx(want, rel=1e-3)


def test_phase_and_elongation_by_the_law_of_cosines():
    x = names_in("observing.md")
    body, sun, seen = np.linalg.norm(
        [x.seen.offset + x.earth["p"], x.earth["p"], x.seen.offset], axis=1
    )
    cosines = (body**2 + seen**2 - sun**2) / (2 * body), (sun**2 + seen**2 - body**2) / (2 * sun)
    assert (x.phase, x.elongation) == pytest.approx(np.degrees(np.arccos(cosines / seen)))


def test_the_error_ellipse_is_that_of_many_draws(rng):
    x = names_in("observing.md")
    drawn = rng.multivariate_normal(np.r_[x.r, x.v], x.covariance, 40_000)
    offset = kx.observe(
        drawn[:, :3], drawn[:, 3:], 30, MU, erfa.epv00(x.date, 30)[0]["p"], C
    ).offset
    apart = erfa.sepp(x.later.offset, offset) / ARCSEC
    turn = erfa.pap(x.later.offset, offset) - np.radians(x.position_angle)
    spread = np.cov(apart * np.cos(turn) / x.major, apart * np.sin(turn) / x.minor)
    assert spread == pytest.approx(np.eye(2), abs=0.03)


def test_the_suns_motion_by_a_barycentric_light_time():
    x, delay = names_in("observing.md"), 0
    for _ in range(5):
        from_sun, from_barycentre = erfa.epv00(x.date, -delay)
        body = kx.propagate(x.r, x.v, -delay, MU).r + from_barycentre["p"] - from_sun["p"]
        delay = np.linalg.norm(offset := body - x.earth_from_barycentre["p"]) / C
    assert (
        erfa.sepp(offset, x.barycentric_offset)
        < 1e-5 * ARCSEC
        < erfa.sepp(offset, x.seen.offset) / 100
    )
    assert x.whole_mu / MU == pytest.approx(1.00134, abs=1e-5)  # the Sun has 99.866% of the mass


def test_opiks_axes_by_what_they_mean():
    """|xi| is the distance between the two straight paths, and being late raises zeta alone."""
    x = names_in("missions.md", "**The picture**")
    r, v = x.approach.state_at(-1e11)
    crossing = np.cross(v, np.cross(r, v)) / (v @ v)
    normal = unit(np.cross(x.end.v, x.end.v + v))
    behind = unit(-x.end.v + (x.end.v @ v) * v / (v @ v))
    assert (x.xi, x.zeta) == pytest.approx((crossing @ normal, crossing @ behind), rel=1e-5)
    assert np.cross(normal, unit(v)) == pytest.approx(behind)  # xi, eta and zeta are right-handed


@pytest.mark.parametrize(
    ("page", "before", "change", "results"),
    [
        (
            "observing.md",
            None,
            ("), 2460866.5", "), 2460866.5 + np.arange(3)"),
            "east north km_s phase elongation major minor position_angle barycentric_offset",
        ),
        (
            "missions.md",
            "## Which asteroids",
            ("12974]) * DAY", "12974])[:, None] * DAY + [0, 100, 200]"),
            "q xi zeta trim",
        ),
        ("missions.md", "## Which asteroids", ("0, 3.12)", "0, [3.12, 3.121, 3.122])"), "leaves"),
        ("missions.md", "## Which asteroids", ("42164,", "[42164, 3e4, 2e4],"), "up on"),
    ],
)
def test_a_recipe_works_on_arrays(page, before, change, results):
    """Of three rows, which could be mistaken for a vector. The first is the manual's own."""
    one, many = names_in(page, before), names_in(page, before, (change,))
    for name in results.split():
        rows, want = getattr(many, name), getattr(one, name)
        assert rows.shape == (3, *np.shape(want))
        assert rows[0] == pytest.approx(want, rel=1e-6)
        assert np.allclose(rows[1], want, rtol=0.3)


def test_burns_by_the_energy_equation():
    x = names_in("missions.md", "## Which asteroids")
    mu, low, high = x.parking.mu, x.parking.q, 42164
    axis = 1 / (2 / low - (np.sqrt(mu / low) + 0.5) ** 2 / mu)
    assert x.after_burn(x.parking, 600, 0.5).apoapsis == pytest.approx(2 * axis - low)
    speeds = np.sqrt(mu * (2 / np.array([low, high]) - 2 / (low + high)))
    assert (x.up, -x.on) == pytest.approx(speeds - np.sqrt(mu / np.array([low, high])))


def test_the_patched_path_is_whole_and_meets_the_sphere():
    x = names_in("missions.md", "## Which asteroids")
    for orbit, t in ((x.outbound, x.enters), (x.onward, x.leaves)):
        apart = np.subtract(orbit.state_at(t), x.moon.state_at(t))
        assert apart == pytest.approx(np.array(x.passing.state_at(t)))
        assert np.linalg.norm(apart[0]) == pytest.approx(x.reach)
    assert x.enters < x.passing.t_periapsis < x.leaves


def test_the_aim_by_the_asymptote_far_out():
    x = names_in("missions.md", "## Which asteroids")
    r, v = x.approach.state_at(-3 * x.DAY)
    far, speed = kx.propagate(r, v + x.trim, -1e11, x.MARS)
    B, T = np.cross(speed, np.cross(far, speed)) / (speed @ speed), unit(np.cross(speed, [0, 0, 1]))
    assert (B @ T, B @ np.cross(unit(speed), T)) == pytest.approx((6000, 2000), rel=1e-5)


def test_another_frame_by_the_spherical_law_of_cosines():
    x = names_in("missions.md", "## Which asteroids")
    cos, sin = np.cos([x.mars.inc, OBLIQUITY_J2000]), np.sin([x.mars.inc, OBLIQUITY_J2000])
    assert np.cos(x.turned.inc) == pytest.approx(cos.prod() - sin.prod() * np.cos(x.mars.node))


def test_the_eclipse_by_the_two_discs_on_the_sky():
    x = names_in("events.md", "## A planet's transit")
    r = x.flyby.state_at([x.enters, x.leaves]).r
    earth = np.arcsin(kx.constants.RADIUS_EARTH_KM / np.linalg.norm(r, axis=-1))
    assert erfa.sepp(-r, x.to_sun) == pytest.approx(earth + np.array([x.sun, -x.sun]))


def test_the_transit_by_the_distance_on_the_sky():
    x = names_in("events.md")

    def clear(t):
        return np.hypot(*x.planet.state_at(t).r[:2]) - 1.1

    assert (x.enters, x.leaves) == pytest.approx((brentq(clear, 5, 5.7), brentq(clear, 5.7, 7)))
    assert x.planet.state_at(5.7).r[2] < 0 < x.planet.state_at(x.hidden.enters).r[2]


def test_an_observatory_beside_erfas_astrometry():
    days, place = np.array([60840.252, 60900.7]), (-116.865, 33.356, 1712)
    found, _ = erfa.apco13(2400000.5, days, 0, *np.radians(place[:2]), place[2], *[0] * 6)
    got = names_in("fitting.md", "## JAX").observatory(*place, days)
    assert got == pytest.approx(np.c_[found["em"]] * found["eh"] @ TO_ECLIPTIC.T, abs=1e-11)


@pytest.mark.parametrize(
    ("distance", "span", "speed"),
    [(0.02, 1, 1), (2, 20, 1.4), (3, 19, 3), (90, 400, 0.9), (1, 1, 0)],
)
def test_a_first_orbit_is_the_true_one(rng, distance, span, speed):
    """With next to no noise. The last body grazes the Sun."""
    days = np.linspace(-span / 2, span / 2, 15)
    earth = erfa.epv00(2460867, days)[0]["p"] @ TO_ECLIPTIC.T
    r = earth[7] + distance * unit(np.array([0.3, -0.9, 0.4]))
    v = speed * np.sqrt(MU / np.linalg.norm(r)) * unit(np.cross([0.2, 0, 1], r))
    r, v = (r, v) if speed else kx.state_from_elements(-0.9, 0.0055, 1, 2.5, 0.04, 1.4, MU)
    noise = 1e-5 * ARCSEC
    directions = unit(
        unit(kx.observe(r, v, days, MU, earth, C).offset) + rng.normal(0, noise, (15, 3))
    )
    chi2, *state = runpy.run_path(FIRST_ORBIT)["fit"](days, directions, earth, noise)[0]
    assert chi2 < 70
    for got, want in zip(state, (r, v), strict=True):
        assert np.linalg.norm(got - want) < 1e-3 * np.linalg.norm(want)


def test_the_script_prints_what_the_manual_quotes(tmp_path):
    pytest.importorskip("matplotlib")
    printed = re.findall(r" e = +(\S+) \+- (\S+)", run(FIRST_ORBIT, cwd=tmp_path).stdout)
    quoted = re.findall(r"e = (\S+) ± (\d\.\d+)", (ROOT / "docs/fitting.md").read_text("utf-8"))
    assert np.array(printed, float) == pytest.approx(np.array(quoted, float), abs=0.006)
    assert (tmp_path / "first_orbit.png").exists()
