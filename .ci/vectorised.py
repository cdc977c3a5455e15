"""Fails if a compiler leaves a kernel's loop scalar. Run from the project's root.

With no argument it tries GCC and Clang, for x86-64 and aarch64. Or give it a Clang's command, and
the one level to try. A loop over rows is exempt if it only sorts them or mends the rare ones.
"""

import re
import shlex
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

sys.path.insert(0, ".")
from building import command, flags, translation

ASKING = {
    "gcc": (flags.GCC, ["-fopt-info-vec-optimized-missed"]),
    "clang": (flags.CLANG, ["-g1", "-Rpass=loop-vectorize", "-Rpass-missed=loop-vectorize"]),
}
VERDICT = r":(\d+):\d+: \w+: (?:(loop vectorized|vectorized loop)|couldn't vectorize|loop not vec)"
TARGETS = [
    *((kind, kind, level) for kind in ASKING for level in flags.UNIX.levels),
    ("gcc", "aarch64-linux-gnu-gcc", "baseline"),
    ("clang", "clang --target=aarch64-linux-gnu", "baseline"),
]


def must_vectorise(file: str, number: int) -> bool:
    if not Path(file).exists() or Path(file).stem == "driver":
        return False
    head, *body = (line.strip() for line in Path(file).read_text().splitlines()[number - 1 :][:3])
    sorts_or_mends = "".join(body).startswith("if ") or "enlist(" in "".join(body)
    return head in ("for i in range(n):", "for j in range(rows):") and not sorts_or_mends


def loops(kind: str, compiler: str, level: str, source: Path) -> dict[tuple[str, int], bool]:
    """Whether each loop, by its place in the Cython source, was vectorised."""
    dialect, asking = ASKING[kind]
    report = subprocess.run(
        [
            *shlex.split(compiler),
            *dialect.levels[level],
            *dialect.common,
            *dialect.kernel,
            *flags.of_module(dialect, source),
            *asking,
            "-DKX_LEVEL=any",
            f"-I{sysconfig.get_path('include')}",
            *(f"-I{folder}" for folder in command.HEADER_FOLDERS),
            "-S",
            "-o",
            "-",
            translation.c_file(source),
        ],
        capture_output=True,
        text=True,
        check=True,
    ).stderr
    lines = translation.c_file(source).read_text().splitlines()
    found: dict[tuple[str, int], bool] = {}
    for number, verdict in re.findall(VERDICT, report):
        # Cython precedes each statement with a comment that names its line.
        marks = (re.match(r'\s*/\* "(.*)":(\d+)', line) for line in lines[int(number) :: -1])
        if (mark := next(filter(None, marks), None)) and must_vectorise(mark[1], int(mark[2])):
            place = mark[1], int(mark[2])
            found[place] = found.get(place, False) or bool(verdict)
    return found


def main() -> bool:
    sources = command.kernel_sources()
    translation.translate(sources)
    failed = False
    for target in [("clang", *sys.argv[1:])] if sys.argv[1:] else TARGETS:
        with ThreadPoolExecutor(translation.cores()) as pool:
            verdicts = [
                x for found in pool.map(partial(loops, *target), sources) for x in found.items()
            ]
        scalar = sorted({place for place, vectorised in verdicts if not vectorised})
        print(f"{target[1]}, {target[2]}: {len(verdicts)} loops, {len(scalar)} scalar", *scalar)
        failed |= bool(scalar) or not verdicts
    return failed


if __name__ == "__main__":
    sys.exit(main())
