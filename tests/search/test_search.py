"""Each function's worst row is within its bound. With --effort 100 -rP it searches long."""

import at_guards  # noqa: F401, as each adds its subjects
import in_space  # noqa: F401
import in_the_plane  # noqa: F401
import numpy as np
import of_encounters  # noqa: F401
import of_events  # noqa: F401
import of_orbits  # noqa: F401
import pytest
import quad
from breeding import SUBJECTS, search

pytestmark = pytest.mark.kernels


@pytest.fixture(autouse=True)
def _needs_quadruple_precision():
    if quad.library() is None:
        pytest.skip("needs GCC with quadruple precision")


@pytest.mark.parametrize("name", SUBJECTS)
def test_the_worst_row(request, rng, within, name):
    judge, bound, rows = SUBJECTS[name]
    worst = search(judge, rows * request.config.getoption("--effort"), rng)
    print(f"{name}: {worst.error:.3g} of {bound:g} at {worst.row}")
    within([worst], bound)


def test_breeding_finds_what_chance_does_not(rng):
    def judge(genes):
        """A fault on a millionth of the rows, whose foothills are below the bound."""
        x, y = genes.between(0, 1), genes.between(0, 1)
        return 1 / (1 + 1e3 * np.hypot(x - 0.3, y - 0.6)), (x, y)

    assert search(judge, 1500, rng).error > 0.64
