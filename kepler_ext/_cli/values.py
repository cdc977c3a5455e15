"""Values as people type them. They come out in km, s, km/s and degrees."""

import math
import re
from argparse import ArgumentTypeError
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..constants import AU_KM, DAY_S

_MOST_ROWS = 1_000_000
_NUMBER = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?) *(\D.*|)")
_DASHES = str.maketrans("\N{MINUS SIGN}\N{EN DASH}", "--")


class Given(NamedTuple):
    """A value, and how it was typed."""

    value: float
    text: str
    unit: str = ""
    note: str = ""  # how it was read, if it could be read another way
    in_range: bool = False


class Kind:
    """A kind of value. Each key of `units` lists the spellings of one, with the usual one first."""

    def __init__(self, what: str, units: Mapping[str, float], sixtieths: str = "") -> None:
        self.what, self.sixtieths = what, sixtieths  # the unit that h:m:s would start with
        self.usual = {spellings.split()[0]: size for spellings, size in units.items()}
        self.sizes = {x: size for spellings, size in units.items() for x in spellings.split()}

    def _parts(self, text: str) -> tuple[str, str]:
        match = _NUMBER.fullmatch(text.strip().lower())
        known = match and (not match[2] or match[2] in self.sizes)
        if match and known and math.isfinite(float(match[1]) * self.sizes.get(match[2], 1)):
            return match[1], match[2]
        if "," in text:
            raise ArgumentTypeError(_about_a_comma(text.strip()))
        hint = f"; its unit may be {', '.join(self.usual)}" if self.usual else ""
        raise ArgumentTypeError(f"{text.strip()!r} is not {self.what}{hint}")

    def unit(self, text: str) -> str:
        """Its usual spelling."""
        for name, size in self.usual.items():
            if size == self.sizes.get(text.lower()):
                return name
        raise ArgumentTypeError(f"{text!r} is not one of {', '.join(self.usual)}")

    def one(self, text: str) -> Given:
        number, unit = self._parts(text)
        return Given(float(number) * self.sizes.get(unit, 1), text.strip(), unit)

    def _require_units_alike(self, text: str, items: Sequence[str]) -> None:
        parts = [self._parts(x) for x in items]
        if any(unit for _, unit in parts) and any(float(x) and not unit for x, unit in parts):
            raise ArgumentTypeError(f"{text!r} needs a unit on each of its numbers, or on none")

    def _range(self, text: str) -> list[Given]:
        items = text.split(":")
        if len(items) != 3 or any(re.match(r" *0\d", x) for x in items):
            raise ArgumentTypeError(f"{text!r} is not a range: write START:END:STEP, as 0:6h:1h")
        self._require_units_alike(text, items)
        # Fractions, so that 0:0.3:0.1 reaches its end.
        start, end, step = (
            Fraction(x if float(x) else 0) * Fraction(str(self.sizes.get(unit, 1)))
            for x, unit in map(self._parts, items)
        )
        if step == 0 or (end - start) / step < 0:
            raise ArgumentTypeError(f"the step of {text!r} does not lead from its start to its end")
        if (count := (end - start) // step + 1) > _MOST_ROWS:
            raise ArgumentTypeError(f"{text!r} has more than a million rows: take a longer step")
        first, stride = start.numerator * step.denominator, step.numerator * start.denominator
        below, unit = start.denominator * step.denominator, self._parts(items[2])[1]
        values = [(first + k * stride) / below for k in range(count)]
        found = [Given(x, f"{x / self.sizes.get(unit, 1):g}{unit}", unit, "", True) for x in values]
        return [found[0]._replace(note=self._about_a_clock(text.strip())), *found[1:]]

    def _about_a_clock(self, text: str) -> str:
        if not self.sixtieths or not re.fullmatch(r"[-+]?\d+:[0-5]\d:[0-5]\d", text):
            return ""
        whole, minutes, seconds = text.split(":")
        bare, size = next(iter(self.usual)), self.sizes[self.sixtieths]
        other = (abs(int(whole)) * 3600 + int(minutes) * 60 + int(seconds)) * size / 3600
        return (
            f"{text} was read as a range, from {whole} to {minutes} {bare} in steps of {seconds}; "
            f"for {whole} {self.sixtieths} {minutes} min {seconds} s write "
            f"{'-' * text.startswith('-')}{other:.10g}{bare}"
        )

    def about_bare_numbers(self, given: Sequence[Given]) -> str:
        """In `30 60 90 min`, the unit may have been meant for all."""
        unit = next((x.unit for x in given[::-1] if self.sizes.get(x.unit, 1) != 1), "")
        bare = [x.text for x in given if x.value and not x.unit]
        if not (unit and bare):
            return ""
        some, more = bare[:3], " ..." * (len(bare) > 3)
        return (
            f"{' '.join(some)}{more} had no unit, so was read in {next(iter(self.usual))}; for "
            f"{unit} write {' '.join(x + unit for x in some)}{more}"
        )

    def many(self, text: str) -> list[Given]:
        """Values and ranges, with commas between them."""
        found: list[Given] = []
        for run in filter(None, map(str.strip, re.split(r"(?<!\d),|,(?!\d)", text))):
            items = run.split(",")
            if len(items) > 1:
                if _may_be_one_number(run):
                    raise ArgumentTypeError(_about_a_comma(run))
                self._require_units_alike(run, [x for item in items for x in item.split(":")])
            for item in items:
                found += self._range(item) if ":" in item else [self.one(item)]
        return found or [self.one(text)]


def _may_be_one_number(run: str) -> bool:
    """Whether a comma between digits could mark decimals or thousands."""
    decimal = re.fullmatch(r"[-+]?(\d+|\d{1,3}(\.\d{3})+),\d+(e[-+]?\d+)?\D*", run)
    thousands = re.fullmatch(r"[-+]?\d{1,3}(,\d{3})+(\.\d*)?\D*", run)
    return bool(decimal or thousands or re.search(r",0\d", run) or ":" in run)


def _about_a_comma(text: str) -> str:
    return (
        f"the comma in {text!r} is ambiguous: write a number as 7000 or 7.5, and put a space "
        "between two numbers"
    )


def joined(argv: Sequence[str]) -> list[str]:
    """The words as argparse needs them, with each unit joined to its number."""
    words: list[str] = []
    after_number = False
    for typed in argv:
        is_file = words[-1:] == ["--plot"] or typed.startswith("--plot=")
        word = typed if is_file else typed.translate(_DASHES)
        if after_number and re.match(r"[^\W\d]|\N{DEGREE SIGN}", word):
            words[-1] += f" {word}"
        else:
            # argparse would take -30d for a flag; with a space in front it is a value.
            words.append(f" {word}" if re.match(r"-\.?\d", word) else word)
        after_number = not is_file and bool(re.search(r"\d\.?$", word))
    return words


NUMBER = Kind("a number", {})
TIME = Kind(
    "a time",
    {
        "s sec secs second seconds": 1,
        "min mins minute minutes": 60,
        "h hr hrs hour hours": 3600,
        "d day days": DAY_S,
        "y yr yrs year years": 365.25 * DAY_S,
    },
    "h",
)
LENGTH = Kind(
    "a length",
    {
        "km kilometre kilometres kilometer kilometers": 1,
        "m metre metres meter meters": 1e-3,
        "au": AU_KM,
    },
)
SPEED = Kind("a speed", {"km/s km/sec": 1, "m/s m/sec": 1e-3})
SPIN = Kind("an angular momentum", {"km2/s km^2/s km**2/s": 1, "m2/s m^2/s m**2/s": 1e-6})
ANGLE = Kind(
    "an angle",
    {
        "deg degree degrees \N{DEGREE SIGN} \N{MASCULINE ORDINAL INDICATOR}": 1,
        "rad radian radians": 180 / math.pi,
    },
    "deg",
)
GRAVITY = Kind(
    "a gravitational parameter",
    {
        " ".join(
            f"{length}{cubed}/{time}{squared}"
            for time in times.split()
            for cubed, squared in (("3", "2"), ("^3", "^2"), ("**3", "**2"), "\xb3\xb2")
        ): LENGTH.sizes[length] ** 3 / TIME.sizes[times.split()[0]] ** 2
        for length, times in (("km", "s sec"), ("m", "s sec"), ("au", "d day"), ("au", "y yr year"))
    },
)


def speed_unit(text: str) -> tuple[str, str]:
    """Any unit of length over any of time."""
    length, slash, time = text.partition("/")
    if not slash:
        raise ArgumentTypeError(f"{text!r} is not a length over a time, such as m/s or au/d")
    return LENGTH.unit(length), TIME.unit(time)
