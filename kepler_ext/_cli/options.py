"""What the command line accepts. Everything is converted to km, s and radians."""

import argparse
import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, NoReturn

from .. import constants
from .._config import VERSION
from .._orbit.orbit import Orbit

BODIES = {
    name.split("_")[1].lower(): getattr(constants, name)
    for name in constants.__all__
    if name.endswith("_KM3_S2")
}
_DAY = constants.DAY_S
_TIMES = {"s": 1, "min": 60, "h": 3600, "d": _DAY, "y": 365.25 * _DAY, "yr": 365.25 * _DAY}
_LENGTHS = {"km": 1, "m": 1e-3, "au": constants.AU_KM}
_SPEEDS = {"km/s": 1, "m/s": 1e-3}


class UsageError(Exception):
    """A mistake that one line explains."""


class Given(NamedTuple):
    """A value, and how it was typed."""

    value: float
    text: str


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(message)


def _reader(what: str, units: Mapping[str, float]) -> Callable[[str], Given]:
    def read(text: str) -> Given:
        text = text.strip()
        match = re.fullmatch(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?) *([a-z/]*)", text.lower())
        if match and (not match[2] or match[2] in units):
            value = float(match[1]) * units.get(match[2], 1)
            if math.isfinite(value):
                return Given(value, text)
        hint = f"; its unit may be {', '.join(units)}" if units else ""
        raise argparse.ArgumentTypeError(f"{text!r} is not {what}{hint}")

    return read


def parse(argv: Sequence[str]) -> argparse.Namespace:
    number, length = _reader("a number", {}), _reader("a length", _LENGTHS)
    speed, time = _reader("a speed", _SPEEDS), _reader("a time", _TIMES)
    parser = _Parser(
        prog="kepler-ext",
        description="Where is the body at time t, and when does it get there? Bare numbers are "
        "km, s, km/s and degrees. With no question, prints a summary of the orbit.",
        epilog="example: kepler-ext --mu 398600 --periapsis-speed 10 --at 6h",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"kepler_ext {VERSION}")

    centre = parser.add_argument_group("central body").add_mutually_exclusive_group(required=True)
    centre.add_argument(
        "--body", type=str.lower, choices=BODIES, metavar="NAME", help=", ".join(BODIES)
    )
    centre.add_argument("--mu", type=number, help="gravitational parameter in km^3/s^2")

    orbit = parser.add_argument_group("orbit")
    size = orbit.add_mutually_exclusive_group()
    size.add_argument("--q", type=length, metavar="LENGTH", help="periapsis distance: 7000, 1.2au")
    size.add_argument(
        "--impact-parameter", type=length, metavar="LENGTH", help="with --excess-speed"
    )
    shape = orbit.add_mutually_exclusive_group(required=True)
    shape.add_argument("--e", type=number, help="eccentricity; needs --q")
    shape.add_argument(
        "--periapsis-speed", type=speed, metavar="SPEED", help="without --q, a parabola"
    )
    shape.add_argument(
        "--excess-speed", type=speed, metavar="SPEED", help="needs --q or --impact-parameter"
    )

    questions = parser.add_argument_group("questions")
    for flag, kind, name, text in (
        (
            "--at",
            time,
            "TIME",
            f"position at times since periapsis: 6h, -30d ({', '.join(_TIMES)})",
        ),
        ("--to-anomaly", _reader("an angle", {"deg": 1}), "DEGREES", "time to true anomalies"),
        ("--to-radius", length, "LENGTH", "time to distances, outbound"),
    ):
        questions.add_argument(
            flag, type=kind, metavar=name, help=text, nargs="+", action="extend", default=[]
        )

    output = parser.add_argument_group("output")
    form = output.add_mutually_exclusive_group()
    form.add_argument("--csv", action="store_true", help="CSV at full precision")
    form.add_argument("--json", action="store_true", help="JSON at full precision")
    output.add_argument(
        "--plot", type=str.strip, metavar="FILE", help="also draw the orbit (.png, .svg, .pdf)"
    )
    # argparse would take -30d for a flag; with a space in front it is a value.
    return parser.parse_args([f" {x}" if re.match(r"-\.?\d", x) else x for x in argv])


def orbit_of(args: argparse.Namespace) -> Orbit:
    mu = BODIES[args.body] if args.body else args.mu.value
    q, aim = (x and x.value for x in (args.q, args.impact_parameter))
    if args.excess_speed:
        if q is None and aim is None:
            raise UsageError("--excess-speed needs --q or --impact-parameter")
        return Orbit.from_excess_speed(args.excess_speed.value, mu, q=q, impact_parameter=aim)
    if aim is not None:
        raise UsageError("--impact-parameter goes with --excess-speed")
    if args.periapsis_speed:
        return Orbit.from_periapsis_speed(args.periapsis_speed.value, mu, q=q)
    if q is None:
        raise UsageError("--e needs --q")
    return Orbit(q, args.e.value, mu)
