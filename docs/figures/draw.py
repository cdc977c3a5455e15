"""Redraws the figures, but for the benchmark's. Needs the `bench` extra and the `test` extra."""

import contextlib
import doctest
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

import kepler_ext as kx
from kepler_ext import plot

HERE = Path(__file__).resolve().parent
sys.path += [str(HERE.parents[1] / folder) for folder in ("benchmarks", "tests")]
import exact  # noqa: E402
import peers  # noqa: E402


def orbits() -> Figure:
    figure = Figure((10, 4.2), layout="constrained")
    left, right = figure.subplots(1, 2)
    parabola = kx.Orbit.from_periapsis_speed(10, 398600)
    plot.orbit(parabola, left, times=3600 * np.array([-1, 1, 6]), labels=["-1 h", "1 h", "6 h"])
    left.set(title="An escape from perigee at 10 km/s", xlabel="x (km)", ylabel="y (km)")
    flyby = kx.Orbit.from_excess_speed(5, kx.constants.MU_EARTH_KM3_S2, q=7000)
    plot.orbit(flyby, right, times=[-3600, 3600], labels=["-1 h", "1 h"])
    right.set(title="An Earth flyby at 5 km/s", xlabel="x (km)", ylabel="y (km)")
    right.legend(loc="center left")
    return figure


def anomalies() -> Figure:
    figure = Figure((12, 3.8), layout="constrained")
    by_true, by_anomaly, barker = figure.subplots(1, 3)
    F = np.linspace(0.01, 9, 600)
    for e in (1.1, 1.5, 2, 3, 5):
        mean = kx.hyperbolic.mean_from_anomaly(F, e)
        by_true.semilogy(np.degrees(kx.hyperbolic.true_from_anomaly(F, e)), mean, label=f"e = {e}")
        by_anomaly.semilogy(F, mean)
    by_true.set(title="Hyperbola", xlabel="true anomaly (deg)", ylabel="M", ylim=(0.01, 1e3))
    by_true.legend()
    by_anomaly.set(title="Hyperbola", xlabel="F", ylabel="M", xlim=(0, 7), ylim=(0.01, 1e3))
    nu = np.linspace(-150, 150, 400)
    barker.plot(nu, kx.parabolic.mean_from_true(np.radians(nu)))
    barker.set(title="Parabola", xlabel="true anomaly (deg)", ylabel="M")
    for ax in figure.axes:
        ax.grid(alpha=0.3)
    return figure


def errors() -> Figure:
    mean, excess = np.meshgrid(np.geomspace(1e-12, 1e6, 72), np.geomspace(1e-15, 1e2, 68))
    e = 1 + excess
    true = [exact.hyperbolic_anomaly_from_mean(*exact.numbers(x)) for x in np.broadcast(mean, e)]
    figure = Figure((10, 4), layout="constrained")
    solvers = {
        "kepler_ext": kx.hyperbolic.anomaly_from_mean,
        "boinor": lambda M, e: peers.boinor_hyperbolic(M, e).call(),
    }
    for ax, (name, solve) in zip(figure.subplots(1, 2, sharey=True), solvers.items(), strict=True):
        with np.errstate(all="ignore"):
            found = solve(mean, e)
        ulps = np.reshape(list(map(exact.ulps, found.flat, true)), e.shape)
        mesh = ax.pcolormesh(
            mean, excess, np.maximum(ulps, 1), norm=LogNorm(1, 1e10), cmap="YlOrRd"
        )
        ax.set(
            xscale="log", yscale="log", xlabel="M", title=f"{name}: worst {np.nanmax(ulps):.2g} ulp"
        )
        ax.set(xlim=(1e-12, 1e6), ylim=(1e-15, 1e2), facecolor="black")  # black where it gave NaN
    figure.axes[0].set_ylabel("e - 1")
    figure.colorbar(mesh, ax=figure.axes, label="error in F (ulp); black is NaN", extend="max")
    return figure


def energy() -> Figure:
    figure = Figure((8, 3.4), layout="constrained")
    ax = figure.subplots()
    with tempfile.TemporaryDirectory() as folder:
        config = Path(sys.executable).with_name("kepler-ext-config")
        source = HERE.parent / "examples/outer_planets.c"
        subprocess.run(
            f"cc -O2 {source} $({config} --cflags --libs) -lm", shell=True, cwd=folder, check=True
        )
        for days in ("100", "10"):
            lines = subprocess.check_output([f"{folder}/a.out", "2e6", days], text=True)
            years, error = np.loadtxt(lines.splitlines()).T
            ax.semilogy(years / 1e6, np.abs(error), ".", ms=3, label=f"{days} days a step")
    ax.set(xlabel="million years", ylabel="relative error of the energy", ylim=(1e-11, 1e-4))
    ax.set_title("The outer planets")
    ax.legend(ncols=2, loc="upper right")
    return figure


def from_the_manual(folder: str) -> None:
    """The manual's own code draws the rest."""
    for page in ("guide.md", "events.md", "missions.md"):
        text = (HERE.parent / page).read_text("utf-8")
        blocks = re.findall(r"^```pycon\n(.*?)^```", text, re.M | re.S)
        with contextlib.chdir(folder):
            doctest.run_docstring_examples("\n".join(blocks), {})
    subprocess.run(
        [sys.executable, HERE.parent / "examples/first_orbit.py"], cwd=folder, check=True
    )
    for name in ("tails.png", "eclipse.png", "mission.png", "porkchop.png", "first_orbit.png"):
        shutil.copy(Path(folder, name), HERE)


if __name__ == "__main__":
    for draw in (orbits, anomalies, errors, energy):
        draw().savefig(HERE / f"{draw.__name__}.png", dpi=100)
    with tempfile.TemporaryDirectory() as folder:
        from_the_manual(folder)
