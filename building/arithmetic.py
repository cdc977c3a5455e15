"""Stops the build if the compiler, with the flags that it really gets, loosens the arithmetic.

Some compilers do so by default and define no macro that tells. This reads the assembly of a few
expressions, so it serves for a cross build too, and for levels that this machine cannot run.
"""

import re
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from . import checks

# Two expressions whose bits can differ. A compiler that takes them as equal drops the call that
# depends on their differing.
PAIRS = {
    "reorders_sums": ("(x + 0x1p60) - 0x1p60", "x"),
    "divides_by_reciprocals": ("x / 3", "x * (1.0 / 3)"),
    "ignores_the_sign_of_zero": ("x + 0.0", "x"),
    "assumes_there_is_no_NaN": ("x != x ? 1.0 : 0.0", "0.0"),
}
SOURCE = """
static inline __attribute__((always_inline)) unsigned long long bits(double x) {
    union { double number; unsigned long long pattern; } both = {x};
    return both.pattern;
}
double product_and_sum(double x, double y, double z) { return x * y + z; }
""" + "".join(
    f"void never_{name}(void);\n"
    f"void probe{k}(double x) {{ if (bits({exact}) != bits({loose})) never_{name}(); }}\n"
    for k, (name, (exact, loose)) in enumerate(PAIRS.items())
)
FUSED = re.compile(r"^\s+(v?fmadd|fmla|xsmadd|madbr|wfmadb)", re.M)  # x86, Arm, RISC-V, IBM


def liberties(command: Sequence[str]) -> list[str]:
    """What this compiler's command does that IEEE arithmetic forbids."""
    with tempfile.TemporaryDirectory() as folder:  # zig writes no assembly to a pipe
        source, assembly = Path(folder, "probe.c"), Path(folder, "probe.s")
        source.write_text(SOURCE, "utf-8")
        subprocess.run([*command, "-S", "-w", "-o", assembly, source], check=True)
        code = assembly.read_text("utf-8")
    found = [name.replace("_", " ") for name in PAIRS if f"never_{name}" not in code]
    return found + ["fuses products with sums"] * bool(FUSED.search(code))


def _for_each_architecture(command: Sequence[str]) -> list[list[str]]:
    """Python for macOS may name two, and Clang writes assembly for only one at a time."""
    places = [k for k, word in enumerate(command) if word == "-arch"]
    rest = [word for k, word in enumerate(command) if k not in places and k - 1 not in places]
    return [[*rest, "-arch", command[k + 1]] for k in places] or [rest]


def require_ieee(compiler: Sequence[str], flags: Sequence[str]) -> None:
    commands = _for_each_architecture([*compiler, *flags])
    if found := [*dict.fromkeys(x for command in commands for x in liberties(command))]:
        checks.fail(
            f"`{compiler[0]}` would build wrong answers: it {', and '.join(found)}, although told "
            "not to. Look for a fast-math flag in a wrapper script or a configuration file of the "
            "compiler, or set CC to another"
        )
