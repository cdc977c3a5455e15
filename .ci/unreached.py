"""Prints the lines of Cython that never ran at any SIMD level. It reads gcov's JSON."""

import json
import sys
from collections import Counter
from itertools import groupby

runs: Counter[tuple[str, int]] = Counter()
for report in map(json.loads, sys.stdin):
    for file in report["files"]:
        if file["file"].startswith("kepler_ext/") and file["file"].endswith((".pyx", ".pxd")):
            runs.update({(file["file"], x["line_number"]): x["count"] for x in file["lines"]})
missed = sorted(place for place, count in runs.items() if not count)
for name, places in groupby(missed, lambda place: place[0]):
    print(name, *(line for _, line in places))
print(f"{len(runs) - len(missed)} of {len(runs)} lines of Cython ran")
