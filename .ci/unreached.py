"""Prints the lines of Cython that never ran at any SIMD level. It reads gcov's JSON."""

import json
import linecache
import sys
from collections import Counter
from itertools import groupby


def is_statement(name: str, line: int) -> bool:
    """The C that Cython adds of its own is counted against whatever lines follow, even blanks."""
    text = linecache.getline(name, line).strip()
    return bool(text) and not text.startswith(("#", "@", "cdef ", "from "))


runs: Counter[tuple[str, int]] = Counter()
for report in map(json.loads, sys.stdin):
    for file in report["files"]:
        if file["file"].startswith("kepler_ext/") and file["file"].endswith((".pyx", ".pxd")):
            runs.update({(file["file"], x["line_number"]): x["count"] for x in file["lines"]})
statements = [place for place in runs if is_statement(*place)]
missed = sorted(place for place in statements if not runs[place])
for name, places in groupby(missed, lambda place: place[0]):
    print(name, *(line for _, line in places))
print(f"{len(statements) - len(missed)} of {len(statements)} lines of Cython ran")
