"""Fails if GCC leaves a kernel's loop scalar, on x86-64 or aarch64. Run from the project's root.

A loop over rows is exempt if it only sorts them or mends the rare ones.
"""

import re
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.path.insert(0, ".")
from building import command, flags, translation

TARGETS = {
    **{level: ["gcc", *own] for level, own in flags.GCC.levels.items()},
    "aarch64": ["aarch64-linux-gnu-gcc"],
}


def must_vectorise(file: str, number: int) -> bool:
    if not Path(file).exists() or Path(file).stem == "driver":
        return False
    head, *body = (line.strip() for line in Path(file).read_text().splitlines()[number - 1 :][:3])
    sorts_or_mends = "".join(body).startswith("if ") or "enlist(" in "".join(body)
    return head in ("for i in range(n):", "for j in range(rows):") and not sorts_or_mends


def loops(compiler: list[str], source: Path) -> dict[tuple[str, int], bool]:
    """Whether each loop, by its place in the Cython source, was vectorised."""
    report = subprocess.run(
        [
            *compiler,
            *flags.GCC.common,
            *flags.GCC.kernel,
            *flags.of_module(flags.GCC, source),
            "-DKX_LEVEL=any",
            "-fopt-info-vec-optimized-missed",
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
    for number, verdict in re.findall(
        r":(\d+):\d+: \w+: (loop vectorized|couldn't vectorize)", report
    ):
        # Cython precedes each statement with a comment that names its line.
        marks = (re.match(r'\s*/\* "(.*)":(\d+)', line) for line in lines[int(number) :: -1])
        if (mark := next(filter(None, marks), None)) and must_vectorise(mark[1], int(mark[2])):
            place = mark[1], int(mark[2])
            found[place] = found.get(place, False) or verdict == "loop vectorized"
    return found


def main() -> bool:
    sources = command.kernel_sources()
    translation.translate(sources)
    failed = False
    for target, compiler in TARGETS.items():
        with ThreadPoolExecutor() as pool:
            verdicts = [
                x
                for found in pool.map(loops, [compiler] * len(sources), sources)
                for x in found.items()
            ]
        scalar = sorted({place for place, vectorised in verdicts if not vectorised})
        print(f"{target}: {len(verdicts)} loops, {len(scalar)} scalar", *scalar)
        failed |= bool(scalar) or not verdicts
    return failed


if __name__ == "__main__":
    sys.exit(main())
