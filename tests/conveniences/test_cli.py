"""The command line."""

import csv
import json
import math
import os
import sys
import tracemalloc

import pytest
from subprocesses import run

import kepler_ext as kx
from kepler_ext._cli import main

PARABOLA = "--mu 398600 --periapsis-speed 10"


@pytest.fixture
def ask(capsys):
    def output(line):
        assert main(line.split()) == 0
        return capsys.readouterr().out

    return output


def test_the_worked_parabola_as_a_module():
    header, row = run("-m", "kepler_ext", *PARABOLA.split(), "--at", "6h").stdout.splitlines()
    assert header.split() == ["time_s", "radius_km", "true_anomaly_deg", "speed_km_s"]
    assert row.split()[:3] == ["21600", "86976.6", "144.754"]


def test_times_take_units_and_signs(ask):
    rows = json.loads(ask(f"{PARABOLA} --at -30d 1.5min -.5h --at -1e3 --at 2y 7s --json"))
    assert [row["time_s"] for row in rows] == [-2592000, 90, -1800, -1000, 63115200, 7]


def test_full_precision(ask):
    want = kx.position(21600, 7972, 1, 398600).radius
    assert (
        float(next(csv.DictReader(ask(f"{PARABOLA} --at 6h --csv").splitlines()))["radius_km"])
        == want
    )
    assert json.loads(ask(f"{PARABOLA} --at 6h --json"))[0]["radius_km"] == want


def test_time_to_an_anomaly_or_radius(ask):
    rows = json.loads(ask(f"{PARABOLA} --to-anomaly -144.754 --to-radius 86976620m --json"))
    assert [row["time_s"] for row in rows] == pytest.approx([-21600, 21600], abs=2)
    assert rows[0]["speed_km_s"] == pytest.approx((2 * 398600 / 86976.62) ** 0.5, 1e-4)


def test_summary(ask):
    (year,) = json.loads(ask("--body Sun --q 1au --e 0 --json"))
    assert year["period_s"] / 86400 == pytest.approx(365.2569, abs=1e-4)
    assert year["excess_speed_km_s"] is None
    lines = dict(
        map(str.split, ask("--mu 4 --excess-speed 2000m/s --impact-parameter 0.75").splitlines())
    )
    assert (lines["eccentricity"], lines["period_s"]) == ("1.25", "inf")


def test_plot(ask, tmp_path):
    pytest.importorskip("matplotlib")
    assert "86976.6" in ask(f"{PARABOLA} --at 6h --plot {tmp_path / 'orbit.png'}")
    assert (tmp_path / "orbit.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("", "required"),
        ("--body pluto --q 1 --e 1", "invalid choice"),
        ("--mu 1 --e 1", "needs --q"),
        ("--mu 1 --excess-speed 1", "needs --q or"),
        ("--mu 1 --e 1 --impact-parameter 1", "goes with"),
        ("--mu 1 --q 1 --e 1 --excess-speed 1", "only one"),
        ("--mu 1 --q -1 --e 1", "q must be positive"),
        ("--mu 0 --q 1 --e 1", "mu must be positive"),
        ("--mu 1 --q 1 --e nan", "not a number"),
        ("--mu 1 --q 1e999 --e 1", "not a length"),
        ("--mu 1 --q 1Mm --e 1", "not a length"),
        ("--mu 1 --q 1 --periapsis-speed 0.1", "circular speed"),
        (f"{PARABOLA} --at 6m", "unit may be s, min"),
        (f"{PARABOLA} --to-anomaly 180", "asymptote is at 180 deg"),
        (f"{PARABOLA} --to-radius 10", "never reached"),
        (f"{PARABOLA} --csv --json", "not allowed"),
        ("--mu 1 --altitude 1 --e 1", "needs --body"),
        ("--mu 1 --a 1 --e 1", "cannot size a parabola"),
        ("--mu 1 --a 1 --periapsis-speed 1", "goes with --e"),
        ("--body earth --altitude 300 --apoapsis 900", "from the centre"),
        ("--mu 1 --q 7,000 --e 1", "comma"),
        ("--mu 1 --q 1 --apoapsis 3 --to-radius 2 4", "4 is never reached"),
        (f"{PARABOLA} --inbound", "goes with --to-radius"),
        (f"{PARABOLA} --time-unit weeks", "not one of s, min"),
        *((f"{PARABOLA} --at {x}", "comma") for x in ("7,000", "1,5h", "1,000,000", "0:1,5:1")),
        *((f"{PARABOLA} --at {x}", "on each of") for x in ("1,2,3h", "1:6h:1h")),
        *((f"{PARABOLA} --at {x}", "not a range") for x in ("1:30", "01:30:05")),
        *(
            (f"{PARABOLA} --at {x}", "does not lead")
            for x in ("0:1:0", "0:1:-1", "0:1:1e-999999999")
        ),
        *((f"{PARABOLA} --at {x}", "million") for x in ("0:1e6:1", "0:1e300:1e-300")),
        (f"{PARABOLA} --at {'0:999999:1 ' * 10}", "million"),
        (f"{PARABOLA} --at 1:6e5:1 --to-radius 1e4:6e5:1", "million"),
        (f"{PARABOLA} --at 30 60 90 min", "write 30min or 30s"),
        (f"{PARABOLA} --at 1h 0:90:30", "write 0h:90h:30h or 0s:90s:30s"),
        (f"{PARABOLA} --to-radius 8000 1au", "write 8000au or 8000km"),
        (f"{PARABOLA} --to-anomaly 1 2 rad", "write 1rad or 1deg"),
        (f"{PARABOLA} --at 2:30:45", "write 9045s, and for a range 2s:30s:45s"),
        (f"{PARABOLA} --at -2:5:45.5", "write -7545.5s"),
        (f"{PARABOLA} --at 12:10:30", "write 43830s"),
        (f"{PARABOLA} --to-anomaly 10:30:45", "write 10.5125deg"),
        ("--mu 1 --q 1 --e 0.5 --e 2", "--e is given twice"),
        ("--body earth --body sun --q 1 --e 2", "--body is given twice"),
        (f"{PARABOLA} --time-unit s --time-unit h", "given twice"),
    ],
)
def test_a_mistake_gets_one_line(capsys, line, words):
    assert main(line.split()) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert words in err


@pytest.mark.parametrize("file", ["no/such/folder.png", "orbit.nonsense"])
def test_a_plot_that_fails_leaves_the_table(capsys, file):
    assert main(f"{PARABOLA} --at 6h --plot {file}".split()) == 2
    out, err = capsys.readouterr()
    assert "86976.6" in out
    assert "cannot draw" in err or "needs matplotlib" in err


@pytest.mark.parametrize(
    ("typed", "seconds"),
    [
        ("1 h 1.5days 6hr \N{MINUS SIGN}2 min", [3600, 129600, 21600, -120]),
        ("1h,2h, -3h", [3600, 7200, -10800]),
        ("10,20,30 1.5,2.5", [10, 20, 30, 1.5, 2.5]),
        ("0:2 h:1 h", [0, 3600, 7200]),
        ("0:0.3:0.1 -1:-4:-2", [0, 0.1, 0.2, 0.3, -1, -3]),
    ],
)
def test_times_as_typed(ask, typed, seconds):
    assert [row["time_s"] for row in json.loads(ask(f"{PARABOLA} --at {typed} --json"))] == seconds


def test_angles_as_typed(ask):
    rows = json.loads(ask(f"{PARABOLA} --to-anomaly 100\N{DEGREE SIGN} 1.7rad -5 degrees --json"))
    assert [row["true_anomaly_deg"] for row in rows] == pytest.approx([100, 97.40282517, -5])


def test_an_altitude(ask):
    """Curtis, example 3.5, whose Earth is 0.14 km smaller."""
    (row,) = json.loads(
        ask("--body earth --altitude 300 --periapsis-speed 15 --to-anomaly 100 --json")
    )
    assert (row["time_s"], row["radius_km"]) == pytest.approx((4141, 48497), rel=2e-4)


def test_an_orbit_inside_the_body(capsys):
    assert main(["--body", "earth", "--q", "300", "--e", "0.1"]) == 0
    out, err = capsys.readouterr()
    assert "periapsis_km" in out
    assert "--altitude" in err
    assert main(["--body", "earth", "--state", "300", "0", "0", "7"]) == 0
    assert "the position is from the centre" in capsys.readouterr().err


def test_sizes_and_inbound(ask):
    for size in ("--a 2 --e 0.5", "--q 1 --apoapsis 3"):
        (row,) = json.loads(ask(f"--mu 8 {size} --to-radius 2 --inbound --more --json"))
        assert list(row.values()) == pytest.approx(
            [0.5 - math.pi / 2, 2, -120, 2, math.degrees(0.5) - 90, -1, 3**0.5, -30]
        )


def test_units_of_the_answer(ask):
    units = "--length-unit AU --time-unit days --json"
    (year,) = json.loads(ask(f"--body sun --a 1au --e 0 --more {units}"))
    gauss = 0.01720209895
    assert [
        year[x] for x in ("mu_au3_d2", "period_d", "apoapsis_au", "mean_motion_deg_d")
    ] == pytest.approx([gauss**2, 2 * math.pi / gauss, 1, math.degrees(gauss)])
    (row,) = json.loads(ask(f"--body sun --a 1au --e 0 --at 2d {units}"))
    assert [row[x] for x in ("time_d", "radius_au", "speed_au_d")] == pytest.approx([2, 1, gauss])


def test_what_has_one_reading_is_answered(capsys):
    asked = "--at 0 1h 60s 2s:30s:45s --at 0:60:30 --at 0:9:3 --mu 398600 --csv"
    assert main(f"{PARABOLA} {asked}".split()) == 0
    out, err = capsys.readouterr()
    times = [float(row["time_s"]) for row in csv.DictReader(out.splitlines())]
    assert (times, err) == ([0, 3600, 60, 2, 0, 30, 60, 0, 3, 6, 9], "")


@pytest.mark.parametrize("form", ["", "--csv", "--json"])
def test_the_text_of_a_long_answer_is_never_held_whole(form, monkeypatch):
    """At under 400 bytes a row, a million rows leave most of 1 GB to Python and NumPy."""
    with open(os.devnull, "w") as nowhere:
        monkeypatch.setattr(sys, "stdout", nowhere)
        tracemalloc.start()
        status = main(f"{PARABOLA} --at 1:10000:1 --more --anomalies {form}".split())
        _, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
    assert (status, peak < 400 * 10_000) == (0, True)


@pytest.mark.parametrize("mu", ["3.986e14m3/s2", "398600 km^3/s^2", "3.986e14 m\xb3/s\xb2"])
def test_mu_takes_a_unit(ask, mu):
    assert ask(f"--mu {mu} --periapsis-speed 10 --at 6h") == ask(f"{PARABOLA} --at 6h")


@pytest.mark.parametrize(
    ("typed", "meant"), [("--eccentricity", "--e"), ("-e", "--e"), ("--altitud=3", "--altitude")]
)
def test_an_unknown_flag(capsys, typed, meant):
    assert main(f"--body earth --q 7000 {typed} 2".split()) == 2
    assert capsys.readouterr().err.endswith(f"is not a flag; the nearest is {meant}\n")


@pytest.mark.parametrize("typed", ["--period", "--p", "--inc", "--energy"])
def test_a_flag_that_is_like_no_other(capsys, typed):
    assert main(f"--body earth --q 7000 {typed} 2".split()) == 2
    assert "is not a flag; --help lists" in capsys.readouterr().err


def test_a_forgotten_au(capsys):
    assert main(["--body", "sun", "--q", "1.356", "--e", "6"]) == 0
    assert capsys.readouterr().err.endswith("write --q 1.356au\n")


@pytest.mark.parametrize(
    ("e", "name", "equation"),
    [
        (0.5, "E", lambda x: x - 0.5 * math.sin(x)),
        (1, "D", lambda x: x / 2 + x**3 / 6),
        (2, "F", lambda x: 2 * math.sinh(x) - x),
    ],
)
def test_anomalies_and_the_unit_of_speed(ask, e, name, equation):
    printed = ask(f"--mu 1 --q 1 --e {e} --at 0 -40 --anomalies --speed-unit m/min --json")
    first, last = json.loads(printed)
    assert first["speed_m_min"] == pytest.approx(6e4 * math.sqrt(1 + e))
    assert last["M"] == pytest.approx(-40 * (1 if e == 2 else 8**-0.5))
    assert equation(last[name]) == pytest.approx(last["M"], 1e-14)


@pytest.mark.parametrize("size", ["--periapsis-speed 15", "--h 100170", "--h 1.0017e11m2/s"])
def test_an_orbit_as_an_exercise_gives_it(ask, size):
    """Curtis, example 3.5: perigee at 6678 km and 15 km/s, so e = 2.7696."""
    (row,) = json.loads(ask(f"--mu 398600 --e 2.7696 {size} --json"))
    assert (row["periapsis_km"], row["periapsis_speed_km_s"]) == pytest.approx((6678, 15), rel=2e-5)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("--h 1 --periapsis-speed 1", "--h goes with --e"),
        ("--e 1 --q 1 --periapsis-speed 1", "only one"),
        ("--e 1 --q 1 --apoapsis 2", "only one"),
        ("--e 1 --periapsis-speed 0", "must be positive"),
        ("--e 1 --h -1", "must be positive"),
        ("--q 1", "is required"),
        ("--q 1 --e 2 --to-anomaly 130:150:10", "130 is never reached"),
    ],
)
def test_an_orbit_that_is_given_too_little_or_too_much(capsys, line, message):
    assert main(f"--mu 1 {line}".split()) == 2
    assert message in capsys.readouterr().err


def test_a_range_of_angles_keeps_the_rows_that_exist(capsys):
    assert main(f"{PARABOLA} --to-anomaly -180:180:90 --json".split()) == 0
    out, err = capsys.readouterr()
    assert [row["true_anomaly_deg"] for row in json.loads(out)] == [-90, 0, 90]
    assert "-180 180 left out: the asymptote is at 180 deg" in err


def test_an_open_orbit_makes_no_whole_turn(capsys):
    assert main(["--mu", "1", "--q", "1", "--e", "2", "--to-anomaly", "0:720:90", "--json"]) == 0
    out, err = capsys.readouterr()
    assert [row["true_anomaly_deg"] for row in json.loads(out)] == [0, 90, 270, 360]
    assert err.endswith("180 450 540 630 720 left out: the asymptote is at 120 deg\n")


@pytest.mark.parametrize(
    "state",
    [
        "7000 -12124 0 2.6679 4.6210 0",
        "7000 -12124 2.6679 4.6210",
        "7000, -12124, 2.6679, 4.6210",
        "7000,-12124,0,2.6679,4.6210,0",
        "7000 km -12124000 m 0 2667.9m/s 4.621km/s 0",
    ],
)
def test_a_state_as_people_type_it(ask, state):
    """Curtis's example of Lagrange's coefficients."""
    (row,) = json.loads(ask(f"--mu 398600 --state {state} --at 1h --json --speed-unit m/s"))
    assert list(row)[4:] == ["x_km", "y_km", "z_km", "vx_m_s", "vy_m_s", "vz_m_s"]
    assert list(row.values())[4:] == pytest.approx([-3297.8, 7413.4, 0, -8297.6, -964.04, 0], 1e-4)


def test_from_a_state_an_ellipse_gets_there_next(ask):
    circle = "--mu 1 --state 0 1 -1 0 --json"
    rows = json.loads(ask(f"{circle} --to-anomaly 0 90 180 360"))
    assert [x["time_s"] / math.pi for x in rows] == pytest.approx([1.5, 0, 0.5, 1.5])
    assert [x["x_km"] for x in rows] == pytest.approx([1, 0, -1, 1])
    (summary,) = json.loads(ask(circle))
    assert (summary["true_anomaly_deg"], summary["periapsis_speed_km_s"]) == (90, 1)


@pytest.mark.parametrize("state", ["0 9000 -5 3", "9000 0 -1 0"])
def test_a_plot_from_a_state(ask, tmp_path, monkeypatch, state):
    pytest.importorskip("matplotlib")
    monkeypatch.chdir(tmp_path)
    ask(f"--mu 398600 --state {state} --at 0 10min --plot orbit.png --length-unit m")
    assert (tmp_path / "orbit.png").stat().st_size > 5000


def test_a_plot_marks_times_in_the_unit_of_the_answer(ask, tmp_path, monkeypatch):
    monkeypatch.setitem(pytest.importorskip("matplotlib").rcParams, "svg.fonttype", "none")
    monkeypatch.chdir(tmp_path)
    ask("--mu 398600 --q 7000 --e 1 --at 90min --time-unit h --plot orbit.svg")
    assert ">1.5 h<" in (tmp_path / "orbit.svg").read_text("utf-8")


@pytest.mark.parametrize("size", ["--e 0.5", "--a 2", "--q 1"])
def test_an_apoapsis_with_any_other_size(ask, size):
    assert json.loads(ask(f"--mu 1 --apoapsis 3 {size} --json"))[0]["periapsis_km"] == 1


@pytest.mark.parametrize(
    ("line", "text"),
    [
        ("1 0 0 0 1", "not 5 values"),
        ("7,000 0 0 7,5", "comma"),
        ("1 1 0 au 0 30 0", "1 has no unit"),
        ("1au 0 0 0 0.017 0", "velocity needs one"),
        ("1 0 0 1 --e 2", "whole orbit"),
        ("1 0 0 1 --q 2", "not allowed"),
        ("1 0 0 1 --state 2 0 0 1", "twice"),
        ("0 0 0 1", "must not be zero"),
        ("1 0 0 1 --to-anomaly 400", "360"),
    ],
)
def test_mistakes_in_a_state(capsys, line, text):
    assert main(f"--mu 1 --state {line}".split()) == 2
    assert text in capsys.readouterr().err


@pytest.mark.parametrize(
    ("line", "text"),
    [
        ("--q 1 --e 2 --anomalies", "goes with --at"),
        ("--impact-parameter 2", "goes with --excess-speed"),
        ("--apoapsis 2", "needs --q"),
        ("--q 1 --e 2 --speed-unit km", "a length over a time"),
    ],
)
def test_a_flag_that_lacks_its_partner(capsys, line, text):
    assert main(f"--mu 1 {line}".split()) == 2
    assert text in capsys.readouterr().err
