"""What the command line accepts, and the orbit that it describes."""

import argparse
import itertools
import re
from collections.abc import Sequence
from difflib import get_close_matches
from typing import Any, NoReturn

from .. import constants
from .._config import VERSION
from .._orbit.orbit import Orbit
from .values import (
    ANGLE,
    GRAVITY,
    LENGTH,
    NUMBER,
    SPEED,
    SPIN,
    TIME,
    Question,
    joined,
    speed_unit,
    state,
)

BODIES = [name.split("_")[1].lower() for name in constants.__all__ if name.endswith("_KM3_S2")]
_MOST_ROWS = 1_000_000
_QUESTIONS = {"at": TIME, "to_anomaly": ANGLE, "to_radius": LENGTH}


class UsageError(Exception):
    """A mistake that one line explains."""


_SYNONYMS = {
    name: flags
    for names, flags in (
        ("ecc eccentricity", ["e"]),
        ("rp periapsis perigee perihelion", ["q", "altitude"]),
        ("ra apogee aphelion", ["apoapsis"]),
        ("sma semi-major-axis", ["a"]),
        ("r radius", ["q", "to-radius"]),
        ("t time", ["at"]),
        ("nu true-anomaly", ["to-anomaly"]),
        ("v speed", ["periapsis-speed", "excess-speed"]),
        ("vinf v-inf", ["excess-speed"]),
        ("position velocity rv", ["state"]),
        ("gm", ["mu"]),
        ("angular-momentum", ["h"]),
    )
    for name in names.split()
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(message)


class _Once(argparse.Action):
    """argparse would keep the last of two values, and drop the first."""

    def __call__(self, _: Any, args: argparse.Namespace, value: Any, flag: Any = None) -> None:
        if vars(args).setdefault("first_values", {}).setdefault(self.dest, value) != value:
            raise UsageError(f"{flag} is given twice, with different values: keep one")
        setattr(args, self.dest, value)


class _Ask(argparse.Action):
    """A question may be asked again, and keeps all of its values."""

    def __call__(self, _: Any, args: argparse.Namespace, lists: Any, flag: Any = None) -> None:
        given = [*itertools.chain(*lists)]
        try:
            _QUESTIONS[self.dest].require_clear_units(given)
        except argparse.ArgumentTypeError as error:
            raise UsageError(f"{flag} {error}") from None
        setattr(args, self.dest, getattr(args, self.dest) + given)


def _add_orbit(parser: argparse.ArgumentParser) -> None:
    centre = parser.add_argument_group("central body").add_mutually_exclusive_group(required=True)
    centre.add_argument(
        "--body", type=str.lower, choices=BODIES, metavar="NAME", help=", ".join(BODIES)
    )
    centre.add_argument(
        "--mu", type=GRAVITY.one, help=f"gravitational parameter ({', '.join(GRAVITY.usual)})"
    )

    orbit = parser.add_argument_group("orbit")
    size = orbit.add_mutually_exclusive_group()
    for flag, text in (
        ("--q", "periapsis distance from the centre: 7000, 1.2au"),
        ("--altitude", "of periapsis above the equatorial radius of --body, in place of --q"),
        ("--a", "semi-major axis, with --e or --apoapsis"),
        ("--impact-parameter", "with --excess-speed"),
    ):
        size.add_argument(flag, type=LENGTH.one, metavar="LENGTH", help=text)
    size.add_argument("--h", type=SPIN.one, help="angular momentum (km2/s, m2/s), with --e")
    text = "a position and a velocity: X Y Z VX VY VZ, or X Y VX VY. Times then count from it."
    size.add_argument("--state", nargs="+", metavar="VALUE", help=text)
    text = "eccentricity; needs --q, --a, --h, --apoapsis or --periapsis-speed"
    orbit.add_argument("--e", type=NUMBER.one, help=text)
    shape = orbit.add_mutually_exclusive_group()
    for flag, kind, name, text in (
        ("--apoapsis", LENGTH, "LENGTH", "distance from the centre; needs --q, --a or --e"),
        ("--periapsis-speed", SPEED, "SPEED", "without --q or --e, a parabola"),
        ("--excess-speed", SPEED, "SPEED", "needs --q or --impact-parameter"),
    ):
        shape.add_argument(flag, type=kind.one, metavar=name, help=text)


def _add_questions(parser: argparse.ArgumentParser) -> None:
    questions = parser.add_argument_group(
        "questions", "Each takes values, lists such as 1h,2h and ranges such as 0:6h:1h."
    )
    for flag, kind, name, text in (
        ("--at", TIME, "TIME", f"position at times since periapsis ({', '.join(TIME.usual)})"),
        ("--to-anomaly", ANGLE, "DEGREES", "time to true anomalies (deg, rad)"),
        ("--to-radius", LENGTH, "LENGTH", "time to distances, outbound"),
    ):
        questions.add_argument(
            flag, type=kind.many, metavar=name, help=text, nargs="+", action=_Ask, default=[]
        )
    questions.add_argument("--inbound", action="store_true", help="--to-radius on the way in")


def _add_output(parser: argparse.ArgumentParser) -> None:
    output = parser.add_argument_group("output")
    form = output.add_mutually_exclusive_group()
    form.add_argument("--csv", action="store_true", help="CSV at full precision")
    form.add_argument("--json", action="store_true", help="JSON at full precision")
    output.add_argument("--more", action="store_true", help="more columns, after the usual ones")
    output.add_argument(
        "--anomalies", action="store_true", help="columns for M and for D, F or E, as plain numbers"
    )
    for flag, kind in (("--length-unit", LENGTH), ("--time-unit", TIME)):
        first, *others = kind.usual
        text = f"of the answers and the plot: {first} by default, or {', '.join(others)}"
        output.add_argument(flag, type=kind.unit, default=first, metavar="UNIT", help=text)
    text = "of the speeds, such as m/s; by default the unit of length over that of time"
    output.add_argument("--speed-unit", type=speed_unit, metavar="UNIT", help=text)
    output.add_argument(
        "--plot", type=str.strip, metavar="FILE", help="also draw the orbit (.png, .svg, .pdf)"
    )


def _advice(name: str, known: Sequence[str]) -> str:
    """A flag is offered only if it means the same, or if the name looks like a slip for it."""
    longer = [x for x in known if len(name) > 2 and (x.startswith(name) or name in x.split("-"))]
    meant = _SYNONYMS.get(name) or get_close_matches(name, known, 1, 0.8) or longer
    if not meant:
        return "--help lists the ways to give an orbit and to ask about it"
    return "the nearest is " + " or ".join(f"--{x}" for x in meant)


def _require_known_flags(words: Sequence[str], flags: Sequence[str]) -> None:
    """argparse would first complain that the flag which was meant is missing."""
    known = [flag[2:] for flag in flags if flag.startswith("--")]
    for word in words:
        flag = word.partition("=")[0]
        if re.fullmatch(r"--?[^\W\d]\S*", flag) and flag not in flags and "--help" not in words:
            name = flag.lstrip("-").lower()
            raise UsageError(f"{flag} is not a flag; {_advice(name, known)}")


def parse(argv: Sequence[str]) -> argparse.Namespace:
    parser = _Parser(
        prog="kepler-ext",
        description="Where is the body at time t, and when does it get there? Bare numbers are "
        "km, s, km/s and degrees. With no question, prints a summary of the orbit.",
        epilog="example: kepler-ext --mu 398600 --periapsis-speed 10 --at 6h",
        allow_abbrev=False,
    )
    parser.register("action", None, _Once)
    parser.add_argument("--version", action="version", version=f"kepler_ext {VERSION}")
    _add_orbit(parser)
    _add_questions(parser)
    _add_output(parser)
    words = joined(argv)
    _require_known_flags(words, list(parser._option_string_actions))
    args = parser.parse_args(words)
    if sum(x.rows for name in _QUESTIONS for x in getattr(args, name)) > _MOST_ROWS:
        raise UsageError("that is more than a million rows in all: take a longer step")
    for name, kind in _QUESTIONS.items():
        setattr(args, name, Question(kind, getattr(args, name)))
    if args.anomalies and not (args.at or args.to_anomaly or args.to_radius):
        raise UsageError("--anomalies goes with --at, --to-anomaly or --to-radius")
    if args.inbound and not args.to_radius:
        raise UsageError("--inbound goes with --to-radius")
    return args


def radius_of(body: str) -> float:
    return float(getattr(constants, f"RADIUS_{body.upper()}_KM"))


def _with_eccentricity(args: argparse.Namespace, mu: float, q: Any, a: Any) -> Orbit:
    if args.impact_parameter:
        raise UsageError("--impact-parameter goes with --excess-speed, and not with --e")
    e, h, speed = args.e.value, args.h and args.h.value, args.periapsis_speed
    far = args.apoapsis and args.apoapsis.value
    if args.excess_speed or [q, a, h, far, speed].count(None) != 4:
        raise UsageError(
            "--e needs --q, --altitude, --a, --h, --apoapsis or --periapsis-speed, and only one"
        )
    if speed and not (speed.value > 0 and e >= 0):
        raise UsageError("--periapsis-speed must be positive, and --e must not be negative")
    h = mu * (1 + e) / speed.value if speed else h
    return Orbit.from_elements(mu, q=q, a=a, h=h, apoapsis=far, e=e)


def state_of(args: argparse.Namespace) -> tuple[list[float], list[float]]:
    try:
        return state(args.state)
    except argparse.ArgumentTypeError as error:
        raise UsageError(f"--state {error}") from None


def orbit_of(args: argparse.Namespace) -> Orbit:
    mu = getattr(constants, f"MU_{args.body.upper()}_KM3_S2") if args.body else args.mu.value
    if args.state:
        if args.e or args.apoapsis or args.periapsis_speed or args.excess_speed:
            raise UsageError("--state gives the whole orbit, and goes with no other flag for it")
        return Orbit.from_state(*state_of(args), mu)
    q, a, aim = (x and x.value for x in (args.q, args.a, args.impact_parameter))
    if args.altitude:
        if not args.body:
            raise UsageError("--altitude needs --body, whose radius it starts from")
        q = radius_of(args.body) + args.altitude.value
    if args.e:
        return _with_eccentricity(args, mu, q, a)
    if a is not None and args.apoapsis:
        return Orbit.from_elements(mu, a=a, apoapsis=args.apoapsis.value)
    if a is not None or args.h:
        raise UsageError("--h goes with --e" if args.h else "--a goes with --e or --apoapsis")
    if args.excess_speed:
        if q is None and aim is None:
            raise UsageError("--excess-speed needs --q or --altitude, or --impact-parameter")
        return Orbit.from_excess_speed(args.excess_speed.value, mu, q=q, impact_parameter=aim)
    if aim is not None:
        raise UsageError("--impact-parameter goes with --excess-speed")
    if args.periapsis_speed:
        return Orbit.from_periapsis_speed(args.periapsis_speed.value, mu, q=q)
    if not args.apoapsis:
        raise UsageError(
            "one of --e, --apoapsis, --periapsis-speed, --excess-speed and --state is required"
        )
    if q is None:
        raise UsageError("--apoapsis needs --q or --altitude, --a or --e")
    if args.apoapsis.value < q:
        raise UsageError(f"--apoapsis is from the centre, and must be at least q = {q:g} km")
    return Orbit.from_elements(mu, q=q, apoapsis=args.apoapsis.value)
