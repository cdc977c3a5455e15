"""kepler_ext.plot."""

import numpy as np
import pytest

import kepler_ext as kx

Figure = pytest.importorskip("matplotlib.figure").Figure
plot = pytest.importorskip("kepler_ext.plot")


def draw(orbit, **keywords):
    ax = Figure().subplots()
    assert plot.orbit(orbit, ax, **keywords) is ax
    return ax


@pytest.mark.parametrize("e", [0, 0.5, 0.97, 0.999999, 1, 1 + 1e-12, 1.5, 100, 1e9])
@pytest.mark.parametrize("max_radius", [None, 1e7])
def test_the_line_is_on_the_conic_and_smooth(e, max_radius):
    x, y = draw(kx.Orbit(2, e, 1), max_radius=max_radius).lines[0].get_data()
    np.testing.assert_allclose(np.hypot(x, y) + e * x, 2 * (1 + e), rtol=1e-7)
    assert (np.diff(np.arctan2(y, x)[1:-1]) >= 0).all()
    heading = np.unwrap(np.arctan2(np.diff(y), np.diff(x)))
    assert np.abs(np.diff(heading)).max() < np.radians(2)


def test_marks_and_asymptotes():
    ax = draw(kx.Orbit(1, 2, 1), times=[-50, 3], labels=["in", "out"], color="red")
    assert [text.get_text() for text in ax.texts] == ["in", "out"]
    r = kx.state_from_elements(-50, 1, 2, 0, 0, 0, 1).r
    np.testing.assert_allclose(ax.texts[0].xy, r[:2])
    assert ax.lines[0].get_ydata().min() < r[1]
    x, y = next(line for line in ax.lines if line.get_label() == "asymptotes").get_data()
    assert (x[1], y[2] / (x[2] - x[1])) == pytest.approx((2, -np.sqrt(3)))


def test_quantities():
    u = pytest.importorskip("astropy.units")
    ax = draw(
        kx.Orbit(7972 * u.km, 1, 398600 * u.km**3 / u.s**2), times=[6] * u.h, max_radius=1e8 * u.m
    )
    assert np.hypot(*ax.texts[0].xy) == pytest.approx(86976.62)
    assert np.hypot(*ax.lines[0].get_xydata()[-1]) == pytest.approx(1e5)


@pytest.mark.parametrize(
    ("q", "keywords", "message"),
    [
        ([1, 2], {}, "one orbit"),
        (1, {"max_radius": 0.5}, "beyond q"),
        (1, {"labels": ["x"]}, "one text"),
    ],
)
def test_mistakes(q, keywords, message):
    with pytest.raises(ValueError, match=message):
        draw(kx.Orbit(q, 1, 1), **keywords)


def test_labels_do_not_overprint():
    from matplotlib.backends.backend_agg import FigureCanvasAgg

    ax = draw(kx.Orbit(1, 1, 1), times=np.r_[np.linspace(-1, 1, 40), 500])
    FigureCanvasAgg(ax.figure).draw()
    boxes = [text.get_window_extent() for text in ax.texts if text.get_visible()]
    assert 3 < len(boxes) < 41
    assert ax.texts[-1].get_visible()
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)
