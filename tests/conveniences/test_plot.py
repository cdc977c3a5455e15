"""kepler_ext.plot."""

import numpy as np
import pytest

import kepler_ext as kx

colormaps = pytest.importorskip("matplotlib").colormaps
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


def test_porkchop_finds_hohmann():
    """From a circle of radius 1 to one of 2, with the target placed to be met at t = 5.77."""
    flight = np.pi * 1.5**1.5
    orbits = kx.Orbit(1, 0, 1), kx.Orbit(2, 0, 1, argp=np.pi - flight / 8**0.5)
    ax = Figure().subplots()
    assert (
        plot.porkchop(*orbits, np.linspace(-1, 5, 61), np.linspace(2, 9, 141), ax, time_unit=2)
        is ax
    )
    assert ax.lines[0].get_xydata()[0] == pytest.approx([0, flight / 2], abs=0.06)
    assert ax.lines[0].get_label() == f"least C3, {((4 / 3) ** 0.5 - 1) ** 2:.3g}"
    with pytest.raises(ValueError, match="no pair"):
        plot.porkchop(*orbits, [2, 3], [0, 1], ax)
    with pytest.raises(ValueError, match="different centres"):
        plot.porkchop(orbits[0], kx.Orbit(2, 0, 5), [0, 1], [2, 3], ax)


def test_porkchop_with_dates():
    u, Time = pytest.importorskip("astropy.units"), pytest.importorskip("astropy.time").Time
    epoch, mu = Time(60000, format="mjd", scale="tdb"), 1.327e11 * u.km**3 / u.s**2
    orbits = [
        kx.Orbit(a * u.au, 0, mu, argp=w, t_periapsis=epoch) for a, w in ((1, 0), (1.524, 0.774))
    ]
    days = np.linspace(-20, 20, 21) * u.day
    ax = plot.porkchop(*orbits, epoch + days, epoch + days + 259 * u.day, Figure().subplots())
    assert ax.lines[0].get_label() == "least C3, 8.68"
    ax.figure.draw_without_rendering()
    assert "2023-03-01" in [x.get_text() for x in ax.get_xticklabels()]


def test_porkchop_labels_are_whole_and_dark():
    earth, mars = kx.Orbit(1, 0, 2.96e-4), kx.Orbit(1.52, 0, 2.96e-4, argp=0.8)
    times = np.linspace(-60, 60, 50), np.linspace(150, 350, 50)
    ax = plot.porkchop(earth, mars, *times, Figure().subplots(), levels=[5e-6])
    assert {x.get_text() for x in ax.texts} == {"5e-06"}
    ax = plot.porkchop(
        earth, mars, *times, Figure().subplots(), flight_time=[200], arrival_speed=True
    )
    (on_line,) = {round(np.diff(x.get_position())[0]) for x in ax.texts if x.get_text() == "200"}
    assert on_line == 200
    assert ax.get_legend_handles_labels()[1][:2] == ["time of flight", "arrival speed"]
    assert all(np.mean(x.get_color()[:3]) < 0.4 for x in ax.texts)


def test_a_second_orbit_joins_the_first():
    u = pytest.importorskip("astropy.units")
    mu = 4e5 * u.km**3 / u.s**2
    ax = draw(kx.Orbit(7000 * u.km, 2, mu))
    plot.orbit(kx.Orbit(8e6 * u.m, 3, mu), ax, label="second")
    assert ax.get_legend_handles_labels()[1] == ["asymptotes", "focus", "periapsis", "second"]
    assert ax.get_legend_handles_labels()[0][-1].get_xdata().max() == pytest.approx(8000)
    assert ax.get_xlabel() == "x (km)"
    with pytest.raises(ValueError, match=r"plot\.orbits"):
        plot.orbit(kx.Orbit(8e6 * u.m, 3, mu, node=1), ax)


@pytest.mark.parametrize("projection", [None, "3d"])
def test_orbits_arcs_and_marks(projection):
    ax = Figure().add_subplot(projection=projection)
    orbits = [kx.Orbit(1, 0, 1, inc=np.pi / 3), kx.Orbit(4, 0, 1, argp=1, t_periapsis=100)]
    plot.orbits(
        orbits, ax, names=["a", "b"], spans=[None, (100, 108)], times=[0, 104], body_radius=0.5
    )
    tilted, _, arc, mark = (x.get_data_3d() if projection else x.get_data() for x in ax.lines)
    np.testing.assert_allclose(np.hypot(tilted[0], 2 * tilted[1]), 1)
    np.testing.assert_allclose(np.arctan2(arc[1], arc[0])[[0, -1]], [1, 2])
    assert np.arctan2(mark[1], mark[0]) == pytest.approx([1.5])
    assert ax.get_legend_handles_labels()[1] == ["a", "b"]
    assert len(ax.collections) == 1 if projection else ax.patches[0].radius == 0.5


@pytest.mark.parametrize(
    ("mu", "keywords", "message"),
    [
        ([1, 2], {}, "different centres"),
        ([1, 1], {"names": "ab"}, "one entry"),
        ([1], {"spans": [(0, 1, 2)]}, "start, end"),
        ([1], {"body_radius": -1}, "positive"),
    ],
)
def test_mistakes_with_several_orbits(mu, keywords, message):
    with pytest.raises(ValueError, match=message):
        plot.orbits(kx.Orbit(1, 1, mu), Figure().subplots(), **keywords)


def test_a_porkchop_of_a_wide_range_can_be_read():
    sun = kx.constants.MU_SUN_AU3_DAY2
    comet = kx.Orbit(1.356, 6.139, sun, inc=3.056, node=5.623, argp=2.234, t_periapsis=2460978)
    earth = kx.Orbit(0.9833, 0.0167, sun, argp=1.797, t_periapsis=2460679.5)
    days = np.arange(2460677, 2461130, 4.0), np.arange(2460858, 2461285, 4.0)
    ax = plot.porkchop(earth, comet, *days, Figure().subplots(), arrival_speed=True)
    ax.figure.draw_without_rendering()
    boxes = [text.get_window_extent() for text in ax.texts]
    assert len(boxes) > 8
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)
    assert np.ptp([text.get_position() for text in ax.texts], axis=0).min() > 200
    assert "2460800" in [text.get_text() for text in ax.get_xticklabels()]


@pytest.mark.parametrize("inches", [(4, 3), (7, 5)])
def test_a_porkchop_shows_its_least_and_keeps_long_labels_apart(inches):
    earth, mars = kx.Orbit(1, 0, 2.96e-4), kx.Orbit(1.52, 0.09, 2.96e-4, inc=0.03, argp=0.8)
    times, ax = (np.linspace(-60, 60, 60), np.linspace(150, 350, 60)), Figure(inches).subplots()
    plot.porkchop(earth, mars, *times, ax, flight_time=True, arrival_speed=True)
    ax.figure.draw_without_rendering()
    boxes = [x.get_window_extent() for x in (*ax.texts, ax.lines[-1])]
    assert len(boxes) > 6
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)
    colours = ax.collections[-1].get_edgecolor()[:, :3]
    assert np.linalg.norm(np.diff(colours, axis=0), axis=1).min() > 0.1


@pytest.mark.parametrize(("name", "count"), [("viridis", 5), ("tab10", 5), ("tab10", 12)])
def test_a_porkchop_uses_all_of_a_given_colour_map(name, count):
    orbits, times = (kx.Orbit(1, 0, 1), kx.Orbit(2, 0, 1, argp=1.1)), ([-1, 0, 1], [4, 6, 8])
    levels = np.geomspace(0.03, 0.3, count)
    lines = plot.porkchop(*orbits, *times, Figure().subplots(), cmap=name, levels=levels)
    colours, wanted = lines.collections[-1].get_edgecolor(), colormaps[name]
    assert np.array_equal(colours[[0, -1]], wanted([0.0, 1.0]))
    assert len(np.unique(colours, axis=0)) == min(count, wanted.N)


ONE, DAYS = kx.Orbit(1, 0.5, 1, inc=1), np.arange(3.0)
MISTAKES = {
    "draws Orbit objects": lambda ax: plot.orbits("Mars", ax),
    "at least one orbit": lambda ax: plot.orbits([], ax),
    "each be one time": lambda ax: plot.orbits([ONE], ax, spans=[(0, np.nan)]),
    "in its own plane": lambda ax: plot.orbits([ONE], plot.orbit(ONE, ax)),
    "elements are NaN": lambda ax: plot.orbit(kx.Orbit(np.nan, 0, 1), ax),
    "two single orbits": lambda ax: plot.porkchop(kx.Orbit([1, 2], 0, 1), ONE, DAYS, DAYS, ax),
    "two or more times": lambda ax: plot.porkchop(ONE, ONE, DAYS, [9], ax),
}


@pytest.mark.parametrize("text", MISTAKES)
def test_a_mistake_is_named(text):
    with pytest.raises((TypeError, ValueError), match=text):
        MISTAKES[text](Figure().subplots())


def test_units_on_some_orbits_or_sizes_alone():
    u = pytest.importorskip("astropy.units")
    with pytest.raises(ValueError, match="so all must have them"):
        plot.orbits([ONE, kx.Orbit(1 * u.km, 0, 1 * u.km**3 / u.s**2)], Figure().subplots())
    with pytest.raises(ValueError, match="must have a unit if the orbits have"):
        plot.orbits([ONE], Figure().subplots(), body_radius=1 * u.km)


def test_units_on_one_orbit_of_a_plane():
    u = pytest.importorskip("astropy.units")
    with pytest.raises(ValueError, match="the other must have them too"):
        plot.orbit(kx.Orbit(1 * u.km, 0, 1 * u.km**3 / u.s**2), draw(kx.Orbit(1, 0, 1)))


def test_an_orbit_that_never_comes_into_the_picture():
    ax = plot.orbits([ONE, kx.Orbit(9, 2, 1)], Figure().subplots(), max_radius=5)
    assert [len(line.get_xdata()) > 0 for line in ax.lines[:2]] == [True, False]


def test_the_default_axes_are_the_current_ones():
    from matplotlib import pyplot

    pyplot.switch_backend("agg")
    ax = pyplot.subplots()[1]
    assert plot.orbit(ONE) is ax
    pyplot.close(ax.figure)


def test_a_porkchop_with_given_speeds_and_with_one_flight():
    orbits = kx.Orbit(1, 0, 1), kx.Orbit(2, 0, 1, argp=1.1)
    ax = plot.porkchop(*orbits, DAYS, [4, 6, 8], Figure().subplots(), arrival_speed=[0.2, 0.3])
    assert [0.2, 0.3] in [list(x.levels) for x in ax.collections]
    ax = plot.porkchop(*orbits, [0, 9], [-1, 6], Figure().subplots())
    assert ax.lines[0].get_xydata()[0, 0] == 0
