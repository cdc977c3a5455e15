"""Fails if a compiler leaves a kernel's loop scalar. Run from the project's root.

With no argument it tries GCC and Clang, for x86-64 and aarch64, and with `native` only GCC for this
machine. Or give it a Clang's command, and the one level to try.

Every innermost `for` loop of a kernel counts, however it is spelt, unless its length is a constant.
One that goes row by row must show it: its body begins with an `if` on the row, or its head has the
comment `# scalar`, with the reason.
"""

import itertools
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
from building import target as platform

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
    if not Path(file).exists() or Path(file).parent.name == "runtime":
        return False
    head, *rest = Path(file).read_text().splitlines()[number - 1 :]
    if not (loop := re.match(r"( *)for \w+ in range\((.*)\):", head)) or "# scalar" in head:
        return False
    inside = itertools.takewhile(lambda line: line.startswith(loop[1] + " "), rest)
    body = [x for x in map(str.strip, inside) if not x.startswith("#")]
    has_a_variable = re.search(r"\b[a-z]", re.sub(r"sizeof\(\w+\)", "", loop[2]))
    is_innermost = not any(x.startswith(("for ", "while ")) for x in body)
    # An `if` on a flag is settled outside the loop. One that looks at a row sorts or mends.
    sorts_or_mends = re.match(r"if .*[\[,]", body[0])
    return bool(has_a_variable) and is_innermost and not sorts_or_mends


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
    targets = [("clang", *sys.argv[1:])] if sys.argv[1:] else TARGETS
    if sys.argv[1:] == ["native"]:
        targets = [("gcc", "gcc", level) for level in platform.levels()]
    for target in targets:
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
