"""The ``kepler-ext`` command."""

import argparse
import math
import os
import sys
from collections.abc import Sequence

from .._conic import radius_from_true
from .._errors import DomainError
from .._orbit.orbit import Orbit
from . import formats
from .formats import Record
from .options import UsageError, orbit_of, parse


def _speed(orbit: Orbit, t: float) -> float:
    return math.hypot(*orbit.state_at(t).v)


def _summary(orbit: Orbit) -> Record:
    return {
        "mu_km3_s2": orbit.mu,
        "periapsis_km": orbit.q,
        "eccentricity": orbit.e,
        "periapsis_speed_km_s": _speed(orbit, 0),
        "angular_momentum_km2_s": orbit.h,
        "semi_major_axis_km": orbit.a,
        "energy_km2_s2": orbit.energy,
        "period_s": orbit.period,
        "excess_speed_km_s": orbit.excess_speed,
        "c3_km2_s2": orbit.c3,
        "asymptote_deg": math.degrees(orbit.asymptote),
        "turn_angle_deg": math.degrees(orbit.turn_angle),
        "impact_parameter_km": orbit.impact_parameter,
    }


def _point(orbit: Orbit, t: float, **known: float) -> Record:
    radius, nu = orbit.position_at(t)
    found = {"time_s": t, "radius_km": radius, "true_anomaly_deg": math.degrees(nu)}
    return {**found, "speed_km_s": _speed(orbit, t), **known}


def _answers(orbit: Orbit, args: argparse.Namespace) -> list[Record]:
    records = [_point(orbit, t.value) for t in args.at]
    for degrees, text in args.to_anomaly:
        nu = math.radians(degrees)
        if math.isnan(radius := radius_from_true(nu, orbit.q, orbit.e, errors="nan")):
            limit = math.degrees(math.acos(-1 / orbit.e))
            raise UsageError(
                f"--to-anomaly {text} is never reached: the asymptote is at {limit:g} deg"
            )
        records.append(
            _point(orbit, orbit.time_at_true(nu), radius_km=radius, true_anomaly_deg=degrees)
        )
    for r in args.to_radius:
        records.append(_point(orbit, orbit.time_at_radius(r.value), radius_km=r.value))
    return records


def _draw(orbit: Orbit, args: argparse.Namespace, records: Sequence[Record]) -> None:
    try:
        from .. import plot
    except ImportError as error:
        raise UsageError(str(error)) from None
    from matplotlib.figure import Figure

    labels = [
        f"{x.text} {unit}" if x.text[-1].isdigit() else x.text
        for given, unit in ((args.at, "s"), (args.to_anomaly, "deg"), (args.to_radius, "km"))
        for x in given
    ]
    figure = Figure(layout="constrained")
    try:
        ax = plot.orbit(
            orbit, figure.subplots(), times=[r["time_s"] for r in records], labels=labels
        )
        ax.set(xlabel="x (km)", ylabel="y (km)", title=f"q = {orbit.q:g} km, e = {orbit.e:g}")
        ax.legend()
        figure.savefig(args.plot, format=os.path.splitext(args.plot)[1][1:] or "png")
    except (OSError, RuntimeError, ValueError) as error:
        raise UsageError(f"cannot draw {args.plot}: {error}") from None


def _run(args: argparse.Namespace) -> str:
    orbit = orbit_of(args)
    points = _answers(orbit, args)
    if args.plot is not None:
        _draw(orbit, args, points)
    records = points or [_summary(orbit)]
    if args.csv:
        return formats.as_csv(records)
    if args.json:
        return formats.as_json(records)
    return formats.as_table(records) if points else formats.as_list(records[0])


def main(argv: Sequence[str] | None = None) -> int:
    try:
        print(_run(parse(sys.argv[1:] if argv is None else argv)), flush=True)
    except (UsageError, DomainError) as error:
        print("kepler-ext:", *str(error).split(), file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader has left; keep the exit from complaining again
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
