"""The flyby between two excess velocities, and the sphere of influence."""

import exact
import numpy as np
import pytest
from inputs import KINDS, asymptotes

import kepler_ext as kx
from kepler_ext import constants

pytestmark = pytest.mark.kernels


@pytest.mark.parametrize("kind", KINDS)
def test_against_mpmath(rng, samples, within, kind):
    columns = asymptotes(rng, kind, samples // 2)
    rows = zip(np.transpose(kx.flyby(*columns)), *(x.tolist() for x in columns), strict=True)
    within(((exact.flyby_floors(got, *row), row) for got, *row in rows), 4)


@pytest.mark.parametrize("turn", [1e-8, 1, np.pi - 1e-8])
@pytest.mark.parametrize("ratio", [1e-3, 1 + 1e-12, 1e3])
def test_small_turns_and_unequal_speeds(turn, ratio):
    row = [2, 0, 0], [2 * ratio * np.cos(turn), 2 * ratio * np.sin(turn), 0], 3
    assert exact.flyby_floors(kx.flyby(*row), *row) <= 4


def test_equal_speeds_need_no_burn():
    assert kx.flyby([2, 0, 0], [0, 0, 2], 4) == (pytest.approx(2**0.5 - 1, rel=1e-15), 0)


@pytest.mark.parametrize(
    ("outgoing", "message"),
    [
        ([2, 4, 6], "parallel or opposite"),
        ([-1, -2, -3], "parallel or opposite"),
        ([0, 0, 0], "outgoing must not be zero"),
        ([1e40, 0, 0], "factor of 1e30"),
    ],
)
def test_mistakes(outgoing, message):
    with pytest.raises(kx.DomainError, match=message):
        kx.flyby([1, 2, 3], outgoing, 1)


def test_the_earths_sphere_of_influence():
    """Curtis, Orbital Mechanics for Engineering Students, gives 925,000 km."""
    masses = constants.MU_EARTH_KM3_S2, constants.MU_SUN_KM3_S2
    assert kx.sphere_of_influence(constants.AU_KM, *masses) == pytest.approx(925e3, abs=500)
