"""Values as people type them. They come out in km, s, km/s and degrees."""

import math
import re
from argparse import ArgumentTypeError
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from .._types import Array, Mask
from ..constants import AU_KM, DAY_S

_NUMBER = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?) *(\D.*|)")
_DASHES = str.maketrans("\N{MINUS SIGN}\N{EN DASH}", "--")


class Given(NamedTuple):
    """A value, or a range that starts with it, and how it was typed."""

    value: float
    text: str
    unit: str = ""
    rows: int = 1
    start: Fraction = Fraction(0)  # fractions, so that 0:0.3:0.1 reaches its end
    step: Fraction = Fraction(0)  # 0 unless it is a range

    def values(self) -> Array:
        if not self.step:
            return np.array([self.value])
        (first, below), (stride, under) = (x.as_integer_ratio() for x in (self.start, self.step))
        each = ((first * under + k * stride * below) / (below * under) for k in range(self.rows))
        return np.fromiter(each, float)


class Question:
    """The rows that one flag asks for."""

    def __init__(self, kind: "Kind", given: Sequence[Given]) -> None:
        self._kind, self._given = kind, given
        self.values = np.concatenate([[], *(x.values() for x in given)])
        self._source = np.repeat(np.arange(len(given)), [x.rows for x in given])

    def __len__(self) -> int:
        return len(self.values)

    def in_a_range(self) -> Mask:
        return np.array([bool(x.step) for x in self._given], bool)[self._source]

    def keep(self, rows: Mask) -> None:
        self.values, self._source = self.values[rows], self._source[rows]

    def text(self, row: int) -> str:
        given = self._given[int(self._source[row])]
        if not given.step:
            return given.text
        return f"{self.values[row] / self._kind.sizes.get(given.unit, 1):g}{given.unit}"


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

    def _range(self, text: str) -> Given:
        items = text.split(":")
        if len(items) != 3 or any(re.match(r" *0\d", x) for x in items):
            raise ArgumentTypeError(f"{text!r} is not a range: write START:END:STEP, as 0:6h:1h")
        self._require_units_alike(text, items)
        start, end, step = (
            Fraction(x if float(x) else 0) * Fraction(str(self.sizes.get(unit, 1)))
            for x, unit in map(self._parts, items)
        )
        leads = step != 0 and (end - start) / step >= 0
        rows = (end - start) // step + 1 if leads else 0
        self._refuse_a_clock(text.strip(), rows)
        if not leads:
            raise ArgumentTypeError(f"the step of {text!r} does not lead from its start to its end")
        return Given(float(start), text.strip(), self._parts(items[2])[1], rows, start, step)

    def _refuse_a_clock(self, text: str, rows: int) -> None:
        """2:30:45 could be one. So could 2:5:45, which as a range would never take a step."""
        minutes = r"[0-5]\d" if rows > 1 else r"[0-5]?\d"
        match = re.fullmatch(rf"([-+]?)(\d+):({minutes}):([0-5]\d(?:\.\d*)?)", text)
        if not (self.sixtieths and match):
            return
        sign, whole, part, least = match.groups()
        bare, size = next(iter(self.usual)), self.sizes[self.sixtieths]
        as_one = (int(whole) + int(part) / 60 + float(least) / 3600) * size
        raise ArgumentTypeError(
            f"{text} is ambiguous: for {whole} {self.sixtieths} {part} min {least} s write "
            f"{sign}{as_one:.10g}{bare}, and for a range {text.replace(':', f'{bare}:')}{bare}"
        )

    def require_clear_units(self, given: Sequence[Given]) -> None:
        """In `30 60 90 min`, the unit may have been meant for all."""
        unit = next((x.unit for x in given[::-1] if self.sizes.get(x.unit, 1) != 1), "")
        bare = next((x.text for x in given if (x.value or x.rows > 1) and not x.unit), "")
        if unit and bare:
            one, other = (bare.replace(":", f"{x}:") + x for x in (unit, next(iter(self.usual))))
            raise ArgumentTypeError(
                f"{bare} has no unit, beside a value in {unit}: write {one} or {other}"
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
            found += [self._range(x) if ":" in x else self.one(x) for x in items]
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


def state(words: Sequence[str]) -> tuple[list[float], list[float]]:
    """r and v, from six values or from four in the plane."""
    for word in words:
        if re.search(r"\d,\d", word) and (len(words) > 1 or re.search(r",0\d", word)):
            raise ArgumentTypeError(_about_a_comma(word.strip()))
    items = [x for word in words for x in word.split(",") if x.strip()]
    if len(items) not in (4, 6):
        raise ArgumentTypeError(f"takes X Y Z VX VY VZ, or X Y VX VY, not {len(items)} values")
    half = len(items) // 2
    r, v = [*map(LENGTH.one, items[:half])], [*map(SPEED.one, items[half:])]
    LENGTH.require_clear_units(r)
    SPEED.require_clear_units(v)
    if any(LENGTH.sizes.get(x.unit, 1) != 1 for x in r) and any(x.value and not x.unit for x in v):
        raise ArgumentTypeError("has a unit on its position, so its velocity needs one too")
    return [*(x.value for x in r), 0][:3], [*(x.value for x in v), 0][:3]


def speed_unit(text: str) -> tuple[str, str]:
    """Any unit of length over any of time."""
    length, slash, time = text.partition("/")
    if not slash:
        raise ArgumentTypeError(f"{text!r} is not a length over a time, such as m/s or au/d")
    return LENGTH.unit(length), TIME.unit(time)
