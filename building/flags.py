"""The flags of each compiler."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from . import target


class Dialect(NamedTuple):
    common: list[str]
    kernel: list[str]
    levels: dict[str, list[str]]
    force_include: list[str]
    rows: Sequence[str] = ()  # for loops over rows, and not for the driver's short fixed ones
    hot: Sequence[str] = ()  # for the modules in HOT
    solves: Sequence[str] = ()  # for those in SOLVES
    cold: Sequence[str] = ()  # for those in COLD
    link: Sequence[str] = ()
    debug: Sequence[str] = ("-Og", "-g")  # -O0 would keep the Python that prelude.h drops


# Where interleaving gains a tenth. It would make the others a third slower to compile.
HOT = {
    "by_periapsis",
    "ellipse_guess",
    "elliptic",
    "flight",
    "hyperbolic",
    "light_time",
    "long_matrix",
    "locating",
    "parabolic",
    "placement",
    "rough_roots",
    "short_matrix",
    "stepping",
}
SOLVES = {"elliptic", "hyperbolic"}
# Extension modules that run once, or once for thousands of rows.
COLD = {"chunks", "registry", "ufuncs"}


# Flags from the environment that would change the arithmetic. Given to a linker, some also switch
# off subnormal numbers for the whole process. No later flag undoes them all, so they are dropped.
UNSAFE = re.compile(
    r"-Ofast|-f(fast-math|(unsafe|finite|associative|reciprocal)-math\S*|approx-func|cx-limited-range"
    r"|no-(signed-zeros|honor-\S+)|single-precision-constant|denormal-fp-math\S+|f?p-model=(fast|agg)\S*"
    r"|fp-eval-method=\S+|excess-precision=\S+)|-m(fpmath=\S*387\S*|daz-ftz|pc(32|64)|recip\S*)"
)


def safe(command: Sequence[str]) -> list[str]:
    return [word for word in command if not UNSAFE.fullmatch(word)]


UNIX = Dialect(
    common=[
        "-O2",
        "-g0",
        "-fno-fast-math",  # the source fixes every rounding
        "-ffp-contract=off",  # after that, which may switch it on
        "-fno-lto",  # or the static library would hold no machine code
        "-fvisibility=hidden",
        "-Wno-unused-function",
    ],
    kernel=[
        "-O3",
        "-fno-math-errno",  # this and the next two let loops vectorise
        "-fno-trapping-math",
        "-fno-wrapv",
        "-fno-inline",  # only where the source says so, or stack frames would pile up
        "-DCYTHON_INLINE=inline __attribute__((always_inline))",
    ],
    levels={
        "baseline": [],
        "avx2": ["-mavx2", "-mfma"],
        "avx512": [
            "-mavx512f",
            "-mavx512dq",
            "-mavx512vl",
            "-mfma",
            "-mpopcnt",
            "-mprefer-vector-width=512",
        ],
    },
    force_include=["-include", "prelude.h"],
    cold=["-O1"],
    link=["-fno-fast-math", "-fno-unsafe-math-optimizations"],  # which keeps subnormal numbers
)
GCC = UNIX._replace(
    common=[*UNIX.common, "-pipe", "-ftrack-macro-expansion=0"],  # for a quicker build
    kernel=[
        *UNIX.kernel,
        "-Wno-maybe-uninitialized",  # it cannot see that n is never 0
        "-fno-ipa-cp-clone",  # or each kernel is compiled again for its rare rows
    ],
    # Writing out the scalar tail of each vector loop makes half as much code again, for nothing.
    rows=["--param=max-completely-peel-times=2"],
    # Two iterations of a loop, interleaved, keep more of the processor busy.
    hot=[
        "-funroll-loops",
        "--param=max-unroll-times=2",
        "--param=max-unrolled-insns=400",
        "--param=max-average-unrolled-insns=400",
        "-fschedule-insns",
        "-fsched-pressure",
        "-fipa-cp-clone",
        "-fno-tree-loop-distribute-patterns",  # a column is too short to be worth a memcpy
    ],
)
CLANG = UNIX._replace(
    common=[*UNIX.common, "-Wno-unknown-warning-option", "-Wno-bitwise-instead-of-logical"],
    # It would write a short loop out, or give it slow masked stores, rather than plain vectors.
    rows=["-fno-unroll-loops", "-mllvm", "-vectorizer-min-trip-count=0"],
    # Lanes by the narrowest type in a loop, as with GCC. The first guesses are in floats.
    hot=["-mllvm", "-vectorizer-maximize-bandwidth"],
    # Two iterations at once, as with GCC. The other modules would run out of registers.
    solves=["-mllvm", "-force-vector-interleave=2"],
)
# Intel's would call its own maths and memcpy, which a user's machine may lack.
ICX = CLANG._replace(common=[*CLANG.common, "-no-intel-lib"], link=[*CLANG.link, "-no-intel-lib"])


def _through_cl(flags: Sequence[str]) -> list[str]:
    return [f"/clang:{x}" for x in flags if not x.startswith("-fvisibility")]


# Clang ignores Microsoft's pragma against fusing, and needs its own flags to vectorise.
CLANG_CL = Dialect(
    common=_through_cl(CLANG.common),
    kernel=_through_cl(CLANG.kernel),
    levels={name: _through_cl(flags) for name, flags in CLANG.levels.items()},
    force_include=["/FIprelude.h"],
    rows=_through_cl(CLANG.rows),
    hot=_through_cl(CLANG.hot),
    solves=_through_cl(CLANG.solves),
    debug=_through_cl(CLANG.debug),
)
MSVC = Dialect(
    common=["/O2", "/fp:precise"],
    kernel=["/Ob1", "/Gy", "/Gw", "/Zc:inline", "/DCYTHON_INLINE=__forceinline"],
    levels={"baseline": [], "avx2": ["/arch:AVX2"], "avx512": ["/arch:AVX512"]},
    force_include=["/FIprelude.h"],
    debug=["/Od", "/Z7"],
)


def for_debugging(dialect: Dialect, flags: Sequence[str]) -> list[str]:
    """No function is inlined, so each has a frame to stop in. The arithmetic stays the same."""
    return [*(x for x in flags if "CYTHON_INLINE" not in x), *dialect.debug]


def of_level(dialect: Dialect, level: str) -> list[str]:
    """In a universal build, they are for the x86 half alone."""
    if len(target.architectures()) == 1:
        return dialect.levels[level]
    return [word for flag in dialect.levels[level] for word in ("-Xarch_x86_64", flag)]


def of_module(dialect: Dialect, source: Path) -> list[str]:
    """What a kernel's module needs beyond its level's flags."""
    rows = dialect.rows if source.parent.name != "runtime" else ()
    hot = dialect.hot if source.stem in HOT else ()
    return [*rows, *hot, *(dialect.solves if source.stem in SOLVES else ()), *dialect.force_include]
