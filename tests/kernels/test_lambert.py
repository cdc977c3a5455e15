"""lambert and lambert_least_time."""

import tracemalloc

import exact
import numpy as np
import pytest
from inputs import TRANSFERS, assert_same_bits, decades, transfers
from numpy.testing import assert_allclose

import kepler_ext as kx

pytestmark = pytest.mark.kernels

X, Y = [1, 0, 0], [0, 2, 0]
SOLVERS = pytest.mark.parametrize(
    ("solve", "limit"), [(kx.lambert, 4), (kx.reference.lambert, 8)], ids=["kernel", "reference"]
)


def errors(solve, r1, r2, dt, turns, prograde, long_period):
    found = solve(r1, r2, dt, 1, turns=turns, prograde=prograde, long_period=long_period)
    columns = [x.tolist() for x in (r1, r2, dt, turns, prograde, long_period)]
    for v1, v2, *row in zip(*found, *columns, strict=True):
        yield exact.lambert_floors((v1, v2), *row), row


@SOLVERS
@pytest.mark.parametrize("regime", TRANSFERS)
def test_no_whole_turn(rng, samples, within, solve, limit, regime):
    n = samples // 2
    flags = (rng.random(n) < 0.7, rng.random(n) < 0.5)
    within(errors(solve, *transfers(rng, regime, n), np.zeros(n, int), *flags), limit)


@SOLVERS
@pytest.mark.parametrize("regime", ["typical", *TRANSFERS[4:]])
def test_whole_turns(rng, samples, within, solve, limit, regime):
    n = samples // 3
    (r1, r2, _), turns = transfers(rng, regime, n), rng.choice([1, 1, 2, 9, 10**6], n)
    prograde, long_period = rng.random((2, n)) < 0.5
    least = [
        exact.lambert_least_time(*row) for row in zip(r1, r2, turns.tolist(), prograde, strict=True)
    ]
    least = np.array(least, float)
    assert_allclose(kx.lambert_least_time(r1, r2, 1, turns=turns, prograde=prograde), least, 2e-15)
    dt = least * (1 + decades(rng, -12, 4, n))
    within(errors(solve, r1, r2, dt, turns, prograde, long_period), limit)


@pytest.mark.parametrize("regime", TRANSFERS)
def test_every_row_is_finished_from_the_least_time_on(rng, samples, regime):
    n = 200 * samples
    (r1, r2, dt), turns = transfers(rng, regime, n), rng.choice([0, 1, 3, 500], n)
    which = {"turns": turns, "prograde": rng.random(n) < 0.5}
    least = kx.lambert_least_time(r1, r2, 1, **which)
    dt = np.where(turns > 0, least * (1 + decades(rng, -18, 25, n) ** rng.random(n)), dt)
    dt[::10] = np.where(turns > 0, least, dt)[::10]
    short, long = (kx.lambert(r1, r2, dt, 1, long_period=x, **which).v1 for x in (False, True))
    assert (np.linalg.norm(long, axis=1) >= np.linalg.norm(short, axis=1) * (1 - 1e-7)).all()
    assert np.isnan(kx.lambert(r1, r2, least * (1 - 4e-15), 1, errors="nan", **which)).all()


@pytest.mark.parametrize(
    ("r1", "r2", "dt", "mu", "which", "v1"),
    [
        pytest.param(
            [15945.34, 0, 0],
            [12214.83399, 10249.46731, 0],
            4560,
            398600.4418,
            {},
            [2.058913, 2.915965, 0],
            id="Vallado, example 7-5",
        ),
        pytest.param(
            [5000, 10000, 2100],
            [-14600, 2500, 7000],
            3600,
            398600,
            {},
            [-5.99249, 1.92536, 3.24564],
            id="Curtis, example 5.2",
        ),
        pytest.param(
            [0.159321004, 0.579266185, 0.052359607],
            [0.057594337, 0.605750797, 0.068345246],
            0.010794065,
            39.47692641,
            {},
            [-9.303603251, 3.01864133, 1.536362143],
            id="Battin, example 7-12",
        ),
        *(
            pytest.param(
                [22592.145603, -1599.915239, -19783.950506],
                [1922.067697, 4054.157051, -8925.727465],
                36000,
                398600.4418,
                {"turns": 1, "long_period": long_period},
                v1,
                id="Der (2011), example 1",
            )
            for long_period, v1 in (
                (False, [0.5033577, 0.61869408, -1.57176904]),
                (True, [-2.45759553, 1.16945801, 0.43161258]),
            )
        ),
    ],
)
def test_published(r1, r2, dt, mu, which, v1):
    """To six digits, which is all that Curtis prints and all of Battin's that mpmath confirms."""
    assert_allclose(kx.lambert(r1, r2, dt, mu, **which).v1, v1, atol=3e-6 * np.linalg.norm(v1))


def test_prograde_is_anticlockwise_seen_from_the_pole(rng):
    (r1, r2, dt), pole = transfers(rng, "typical", 200), rng.normal(size=(200, 3))
    prograde = rng.random(200) < 0.5
    v1 = kx.lambert(r1, r2, dt, 1, prograde=prograde, pole=pole * 1e-200).v1
    assert (((np.cross(r1, v1) * pole).sum(axis=1) > 0) == prograde).all()
    assert kx.lambert(X, [0, 0, 1], 1, 1, prograde=[True, False]).v1[:, 2].argsort().tolist() == [
        1,
        0,
    ]


@SOLVERS
def test_half_a_turn(solve, limit):
    speed, hohmann = 1.5**0.5, (X, [-3, 0, 0], np.pi * 8**0.5, 1)
    assert_allclose(solve(*hohmann), [[0, speed, 0], [0, -speed / 3, 0]], atol=limit * 2e-16)
    tilted = solve(*hohmann, pole=[9, -3, 4], prograde=False).v1
    assert_allclose(tilted, [0, -0.8 * speed, -0.6 * speed], atol=limit * 2e-16)


@SOLVERS
@pytest.mark.parametrize("prograde", [True, False])
def test_positions_on_one_ray(solve, limit, prograde):
    r1, dt = np.array([1.0, 2, 2]), np.array([0.1, 2, 5, 100])
    for r2 in (2 * r1, r1 / 4):
        v1, v2 = solve(r1, r2, dt, 1, prograde=prograde)
        assert_allclose(np.cross(r1, v1), 0, atol=limit * 1e-15)
        assert_allclose(kx.propagate(r1, v1, dt, 1), [[r2] * 4, v2], rtol=1e-11)


@pytest.mark.parametrize("power", [-1000, -300, 300, 1000])
def test_units_are_exact(rng, power):
    r1, r2, dt = transfers(rng, "typical", 50)
    length, time = 2.0**power, 2.0**power
    assert_same_bits(
        kx.lambert(r1 * length, r2 * length, dt * time, length), kx.lambert(r1, r2, dt, 1)
    )


def test_a_time_too_short_for_gravity():
    assert_allclose(
        kx.lambert(X, Y, [1e-150, 1e-300], 1).v1 * [[1e-150], [1e-300]], [[-1, 2, 0]] * 2, 1e-15
    )


@pytest.mark.parametrize(
    ("args", "which", "message"),
    [
        ((X, Y, 0), {}, "dt must be positive"),
        ((X, Y, -1), {}, "dt must be positive"),
        (([0, 0, 0], Y, 1), {}, "r1 must not be zero"),
        ((X, [0, 0, 0], 1), {}, "r2 must not be zero"),
        ((X, X, 1), {}, "r2 must differ from r1"),
        ((X, X, 99), {"turns": 1}, "r2 must differ from r1"),
        ((X, [1, 1e-40, 0], 1), {}, "by more than 1e-26"),
        ((X, Y, 99), {"turns": -1}, "turns must not be negative"),
        ((X, Y, 99), {"turns": 1.5}, "turns must be a whole number"),
        ((X, Y, 9), {"turns": 1}, r"too short for turns = 1: the least time is 13.56"),
        ((X, Y, 1), {"prograde": 0.5}, "prograde must be True or False"),
        ((X, Y, 1), {"long_period": 2}, "long_period must be True or False"),
        ((X, Y, 1), {"pole": [0, 0, 0]}, "pole must not be zero"),
        (([0, 0, 1], [0, 0, -2], 1), {}, "pole must not lie along r1 and r2"),
        ((X, [2, 0, 0], 99), {"turns": 1}, "one ray"),
    ],
)
@pytest.mark.parametrize("solve", [kx.lambert, kx.reference.lambert], ids=["kernel", "reference"])
def test_mistakes(solve, args, which, message):
    with pytest.raises(kx.DomainError, match=message):
        solve(*args, 1, **which)
    assert np.isnan(solve(*args, 1, errors="nan", **which)).all()


def test_a_grid_makes_no_temporary(rng):
    r1, r2, _ = transfers(rng, "typical", 1000)
    tracemalloc.start()
    found = kx.lambert(r1, r2[:, None], 500, 1, turns=np.arange(1000) % 2, errors="nan")
    kept, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert kept >= 2 * found.v1.nbytes
    assert peak - kept < 1e6


def test_containers():
    pd, u = pytest.importorskip("pandas"), pytest.importorskip("astropy.units")
    want = kx.lambert([1, 0, 0.2], Y, 30, 1, turns=1, long_period=[False, True])
    r1, r2 = (pd.Series(x[::-1], list("zyx")) for x in ([1, 0, 0.2], Y))
    got = kx.lambert(r1, r2, 30, 1, turns=1, long_period=pd.Series([False, True], ["a", "b"]))
    assert_same_bits(got.v1[["vx", "vy", "vz"]], want.v1)
    got = kx.lambert(
        [1, 0, 0.2] * u.km, Y * u.km, 30 * u.s, 1 * u.km**3 / u.s**2, turns=1, pole=[0, 0, 5] * u.au
    )
    assert_same_bits(got.v2.to_value(u.km / u.s), want.v2[0])


def noisy(rng, r, angle=3e-15):
    return r + angle * np.linalg.norm(r, axis=1, keepdims=True) * rng.uniform(-1, 1, r.shape)


def frames(rng, n=200):
    """Three unit vectors at right angles, right-handed."""
    x, y, _ = np.linalg.qr(rng.normal(size=(n, 3, 3)))[0].transpose(1, 0, 2)
    return x, y, np.cross(x, y)


@SOLVERS
@pytest.mark.parametrize("sense", [1, -1])
def test_hohmann_in_any_plane(rng, solve, limit, sense):
    x, y, z = frames(rng)
    ends = noisy(rng, x), noisy(rng, -3 * x)
    v1, v2 = solve(*ends, np.pi * 8**0.5, 1, pole=z + 0.3 * x, prograde=sense > 0)
    assert_allclose([v1, -3 * v2], [sense * 1.5**0.5 * y] * 2, atol=1e-13)
    with pytest.raises(kx.DomainError, match="choose the plane") as caught:
        solve(*ends, 5, 1, pole=x)
    assert caught.value.count == 200


@SOLVERS
@pytest.mark.parametrize(("tilt", "speed"), [(0, 1), (1e-10, 1), (-1e-10, -1)])
def test_a_polar_plane_goes_the_short_way(rng, solve, limit, tilt, speed):
    """On the unit circle. Only a real tilt makes the long way the prograde one."""
    (x, y, z), angle = frames(rng), rng.uniform(0.1, 3, (200, 1))
    ends = noisy(rng, x), noisy(rng, np.cos(angle) * x + np.sin(angle) * y)
    dt = (speed * angle[:, 0]) % (2 * np.pi)
    assert_allclose(solve(*ends, dt, 1, pole=x - 2 * y + tilt * z).v1, speed * y, atol=1e-11)


@SOLVERS
@pytest.mark.parametrize("prograde", [True, False])
def test_one_ray_in_any_direction(rng, solve, limit, prograde):
    """On the radial parabola, r**1.5 grows at a steady rate."""
    x = frames(rng)[0]
    ends = noisy(rng, x), noisy(rng, 4 * x)
    assert_allclose(solve(*ends, 7 / 3 * 2**0.5, 1, prograde=prograde).v1, 2**0.5 * x, atol=1e-13)
    assert np.isnan(solve(*ends, 1e3, 1, turns=1, errors="nan")).all()
    assert np.isnan(kx.lambert_least_time(*ends, 1, errors="nan")).all()
