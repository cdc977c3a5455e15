"""The columns of an answer, and their names, which end in their units."""

import argparse
import math
import re
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from .._errors import DomainError
from .._orbit.orbit import Orbit
from .._types import Array
from .options import UsageError
from .values import LENGTH, TIME, Question

# By a name in which {L} and {T} stand for the units: values in km and s.
Columns: TypeAlias = dict[str, Any]
_POWERS = {"{L}3": (3, 0), "{L}2": (2, 0), "{L}": (1, 0), "{T}2": (0, -2), "{T}": (0, -1)}


def in_units(
    columns: Columns, units: tuple[str, str], of_speeds: tuple[str, str] | None
) -> dict[str, Array]:
    converted = {}
    for name, x in columns.items():
        length, time = of_speeds if of_speeds and re.search("speed_|^v[xyz]_", name) else units
        powers = [_POWERS[part] for part in name.split("_") if part in _POWERS]
        of_length, of_time = np.sum([(0, 0), *powers], axis=0).tolist()
        if not of_length and "_deg_" not in name:  # a time, rather than a rate
            of_time = -of_time
        unit = LENGTH.sizes[length] ** of_length * TIME.sizes[time] ** of_time
        with np.errstate(all="ignore"):
            converted[name.format(L=length, T=time)] = np.atleast_1d(x) / unit
    return converted


def summary(orbit: Orbit, args: argparse.Namespace) -> Columns:
    usual = {
        "mu_{L}3_{T}2": orbit.mu,
        "periapsis_{L}": orbit.q,
        "eccentricity": orbit.e,
        "periapsis_speed_{L}_{T}": orbit.motion_at(orbit.t_periapsis).speed,
        "angular_momentum_{L}2_{T}": orbit.h,
        "semi_major_axis_{L}": orbit.a,
        "energy_{L}2_{T}2": orbit.energy,
        "period_{T}": orbit.period,
        "excess_speed_{L}_{T}": orbit.excess_speed,
        "c3_{L}2_{T}2": orbit.c3,
        "asymptote_deg": math.degrees(orbit.asymptote),
        "turn_angle_deg": math.degrees(orbit.turn_angle),
        "impact_parameter_{L}": orbit.impact_parameter,
    }
    extra = {
        "apoapsis_{L}": orbit.apoapsis,
        "semi_latus_rectum_{L}": orbit.p,
        "mean_motion_deg_{T}": math.degrees(orbit.mean_motion),
    }
    start = {
        "inclination_deg": math.degrees(orbit.inc),
        "node_deg": math.degrees(orbit.node),
        "argument_of_periapsis_deg": math.degrees(orbit.argp),
        "true_anomaly_deg": math.degrees(orbit.position_at(0).true_anomaly),
        "time_since_periapsis_{T}": 0 - orbit.t_periapsis,
    }
    return usual | (extra if args.more else {}) | (start if args.state else {})


def _reached(
    flag: str, asked: Question, time_at: Callable[[], Array], why: Callable[[str], str]
) -> Array:
    try:
        return time_at()
    except DomainError as error:
        raise UsageError(f"{flag} {asked.text(error.index[0])} {why(error.rule)}") from None


def _anomalies(orbit: Orbit, M: Array, climb: Array) -> Columns:
    """From r . v, which unlike e keeps its digits however near the orbit is to a parabola."""
    if orbit.c3 == 0:
        return {"M": M, "D": climb / orbit.h}
    e_sine = climb * math.sqrt(abs(orbit.c3)) / orbit.mu
    return (
        {"M": M, "E": M + e_sine} if orbit.c3 < 0 else {"M": M, "F": np.arcsinh(e_sine / orbit.e)}
    )


def drop_unreached(orbit: Orbit, angles: Question) -> str:
    """A range of angles keeps those that exist, with a note. If it has none, that is an error."""
    times = orbit.time_at_true(np.radians(angles.values), errors="nan")
    lost = angles.in_a_range() & np.isnan(times)
    if lost.all() or not lost.any():
        return ""
    rows = np.flatnonzero(lost).tolist()
    names = [*map(angles.text, rows if len(rows) < 7 else [*rows[:3], *rows[-3:]])]
    listed = " ".join(names if len(rows) < 7 else [*names[:3], "...", *names[3:]])
    angles.keep(~lost)
    return f"--to-anomaly {listed} left out: {_beyond_reach(orbit)}"


def _beyond_reach(orbit: Orbit) -> str:
    return f"the asymptote is at {math.degrees(orbit.asymptote):g} deg"


def points(orbit: Orbit, args: argparse.Namespace) -> Columns:
    at, degrees, radii = args.at.values, args.to_anomaly.values, args.to_radius.values
    angles = np.radians(degrees)
    after = 0 if args.state and orbit.c3 < 0 else None  # an open orbit gets there only once
    if after is not None and np.any(abs(degrees) > 360):
        raise UsageError("with --state, --to-anomaly gives the next time, so it stops at 360 deg")
    to_anomaly = _reached(
        "--to-anomaly",
        args.to_anomaly,
        lambda: orbit.time_at_true(angles, after=after),
        lambda _: f"is never reached: {_beyond_reach(orbit)}",
    )
    to_radius = _reached(
        "--to-radius",
        args.to_radius,
        lambda: orbit.time_at_radius(radii, inbound=args.inbound, after=after),
        lambda rule: f"{rule} km" if "never reached" in rule else rule,
    )
    t = np.concatenate([at, to_anomaly, to_radius])
    # Without the whole turns, which near e = 1 would cost a time all of its digits.
    turns = np.round(degrees / 360) * (orbit.c3 < 0)
    near_angles = orbit.time_at_true(np.radians(degrees - 360 * turns))
    near = np.concatenate([at, near_angles, orbit.time_at_radius(radii, inbound=args.inbound)])
    (radius, nu), motion = orbit.position_at(near), orbit.motion_at(near)
    # What was asked is shown as it was asked.
    nu, by_anomaly = np.degrees(nu), slice(len(at), len(at) + len(degrees))
    radius[by_anomaly], nu[by_anomaly] = orbit.radius_at_true(angles), degrees
    radius[by_anomaly.stop :] = radii
    columns = {
        "time_{T}": t,
        "radius_{L}": radius,
        "true_anomaly_deg": nu,
        "speed_{L}_{T}": motion.speed,
    }
    if args.state:
        names = [f"{x}_{{L}}" for x in "xyz"] + [f"v{x}_{{L}}_{{T}}" for x in "xyz"]
        columns |= zip(names, np.hstack(orbit.state_at(near)).T, strict=True)
    if args.more:
        columns |= {
            "mean_anomaly_deg": np.degrees(orbit.mean_anomaly_at(t)),
            "radial_speed_{L}_{T}": motion.radial_speed,
            "transverse_speed_{L}_{T}": motion.transverse_speed,
            "flight_path_angle_deg": np.degrees(motion.flight_path_angle),
        }
    if args.anomalies:
        columns |= _anomalies(orbit, orbit.mean_anomaly_at(t), radius * motion.radial_speed)
    return columns
