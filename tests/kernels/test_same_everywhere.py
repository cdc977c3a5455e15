"""What could make one build's bits differ from another's."""

import exact
import mpmath
import numpy as np
import pytest
from inputs import signed

import kepler_ext as kx
from kepler_ext._call.operation import operation_of
from kepler_ext._declarations.orbits.queries import MEAN_ANOMALY

pytestmark = pytest.mark.kernels


@pytest.mark.parametrize("rows", [1, 200])
def test_the_compiler_fuses_nothing(rng, rows):
    """On a unit circle this kernel gives t + turns * 2 pi. Fused, that shows what NumPy drops."""
    turns = rng.uniform(1, 2, rows)
    assert not operation_of(MEAN_ANOMALY)(-(turns * (2 * np.pi)), 1, 0, 1, -1, turns).any()


def test_huge_angles_lose_their_turns_exactly(rng, within):
    """The last is the double that is nearest a multiple of pi / 2, times 4."""
    angles = np.r_[np.ldexp(signed(rng, 0, 0.3, 998), range(26, 1024)), 6381956970095103 * 2.0**799]
    found = kx.state_from_elements(0, 1, 0, 0, 0, angles, 1).r
    with mpmath.workdps(60):
        want = [float(mpmath.atan2(mpmath.sin(x), mpmath.cos(x))) for x in angles]
    errors = [exact.ulps(y, mpmath.sin(x)) for x, y in zip(want, found[:, 1], strict=True)]
    within(zip(errors, angles, strict=True), 2)
