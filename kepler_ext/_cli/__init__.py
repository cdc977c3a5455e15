"""The ``kepler-ext`` command."""

import argparse
import os
import sys
from collections.abc import Sequence

import numpy as np

from .._errors import DomainError
from .._orbit.orbit import Orbit
from . import answers, formats
from .options import UsageError, orbit_of, parse, radius_of
from .values import LENGTH, TIME

_MOST_MARKS = 200


def _say(message: object) -> None:
    print("kepler-ext:", *str(message).split(), file=sys.stderr)


def _label(args: argparse.Namespace, row: int) -> str:
    if row < len(args.at) and args.time_unit != "s":
        return f"{args.at.values[row] / TIME.sizes[args.time_unit]:g} {args.time_unit}"
    for asked, unit in ((args.at, "s"), (args.to_anomaly, "deg"), (args.to_radius, "km")):
        if row < len(asked):
            text = asked.text(row)
            return f"{text} {unit}" if text[-1].isdigit() else text
        row -= len(asked)
    raise IndexError(row)


def _draw(orbit: Orbit, args: argparse.Namespace, times: Sequence[float]) -> None:
    try:
        from .. import plot
    except ImportError as error:
        raise UsageError(str(error)) from None
    from matplotlib.figure import Figure

    marks = np.linspace(0, len(times) - 1, min(len(times), _MOST_MARKS)).round().astype(int)
    unit, size = args.length_unit, LENGTH.sizes[args.length_unit]
    figure = Figure(layout="constrained")
    try:
        mu = orbit.mu / size**3
        if args.state:
            r, v = orbit.state_at(0)
            shown = Orbit.from_state(r / size, v / size, mu)
        else:
            shown = Orbit(orbit.q / size, orbit.e, mu)
        labels = [_label(args, i) for i in marks]
        ax = plot.orbit(shown, figure.subplots(), times=np.take(times, marks), labels=labels)
        title = f"q = {shown.q:g} {unit}, e = {shown.e:g}"
        ax.set(xlabel=f"x ({unit})", ylabel=f"y ({unit})", title=title)
        figure.legend(loc="outside lower center", ncols=3)
        figure.savefig(args.plot, format=os.path.splitext(args.plot)[1][1:] or "png")
    except (OSError, RuntimeError, ValueError) as error:
        raise UsageError(f"cannot draw {args.plot}: {error}") from None


def _advice_on_a_low_periapsis(args: argparse.Namespace) -> str:
    if args.state:
        return "the position is from the centre, and in km unless it has a unit"
    for flag in ("q", "a", "impact_parameter") if args.body == "sun" else ():
        if (km := getattr(args, flag)) is not None and abs(km.value) < 1000:
            return f"for astronomical units write --{flag.replace('_', '-')} {km.value:g}au"
    return "for a height above the surface use --altitude"


def _run(args: argparse.Namespace) -> None:
    orbit, asked = orbit_of(args), bool(args.at or args.to_anomaly or args.to_radius)
    if note := answers.drop_unreached(orbit, args.to_anomaly):
        _say(note)
    with np.errstate(all="ignore"):
        found = answers.points(orbit, args) if asked else answers.summary(orbit, args)
    if args.body and orbit.q < (radius := radius_of(args.body)):
        _say(
            f"periapsis is {orbit.q:g} km from the centre, inside {args.body.title()}'s radius of "
            f"{radius:g} km; {_advice_on_a_low_periapsis(args)}"
        )
    units = args.length_unit, args.time_unit
    plain = formats.as_table if asked else formats.as_list
    write = formats.as_csv if args.csv else formats.as_json if args.json else plain
    try:
        sys.stdout.writelines(write(answers.in_units(found, units, args.speed_unit)))
        sys.stdout.flush()
    except BrokenPipeError:  # the reader has left; keep the exit from complaining again
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    if args.plot is not None:
        _draw(orbit, args, found.get("time_{T}", []))


def main(argv: Sequence[str] | None = None) -> int:
    try:
        _run(parse(sys.argv[1:] if argv is None else argv))
    except (UsageError, DomainError) as error:
        _say(error)
        return 2
    return 0
