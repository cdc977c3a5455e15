"""Compares every kernel of another build with this interpreter's, bit for bit, at each SIMD level.

    python same_bits.py python COMMAND...     another Python, with its own kepler_ext
    python same_bits.py program COMMAND...    run_rows.c, linked to another library

The other side gets the inputs from here, since NumPy's random rotations differ between platforms.
"""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np

import kepler_ext as kx
from kepler_ext._kernels import AVAILABLE, LEVEL


def results(name: str, columns: list[np.ndarray]) -> np.ndarray:
    """All of them, end to end."""
    found = getattr(kx.ufuncs, name)(*columns)
    return np.concatenate([x.ravel() for x in (found if isinstance(found, tuple) else [found])])


def inputs(name: str) -> list[np.ndarray]:
    sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
    from inputs import KINDS, arguments

    rng = np.random.default_rng(0)
    columns = zip(*(arguments(rng, name, 700, kind) for kind in KINDS), strict=True)
    return [np.concatenate(parts) * 1.0 for parts in columns]


def answer() -> None:
    given = np.load("given.npz")
    assert os.environ["KEPLER_EXT_SIMD"] == LEVEL
    counts = {name: getattr(kx.ufuncs, name).nin for name in kx.ufuncs.__all__}
    np.savez(
        "found.npz",
        **{
            name: results(name, [given[f"{name} {j}"] for j in range(count)])
            for name, count in counts.items()
        },
    )


def by_python(command: list[str], given: dict[str, list[np.ndarray]]) -> dict[str, np.ndarray]:
    np.savez("given.npz", **{f"{name} {j}": x for name in given for j, x in enumerate(given[name])})
    subprocess.run([*command, __file__, "answer"], check=True)
    return dict(np.load("found.npz"))


def by_program(command: list[str], given: dict[str, list[np.ndarray]]) -> dict[str, np.ndarray]:
    found = {}
    for name, columns in given.items():
        ufunc, rows = getattr(kx.ufuncs, name), len(columns[0])
        first = ufunc(*(x[0] for x in columns))
        widths = [
            np.size(x) for x in (*(x[0] for x in columns), *(first if ufunc.nout > 1 else [first]))
        ]
        words = map(str, [f"kx_{name}_batch", rows, ufunc.nin, *widths])
        sent = b"".join(x.tobytes() for x in columns)
        found[name] = np.frombuffer(subprocess.check_output([*command, *words], input=sent))
    return found


def compare(kind: str, *command: str) -> bool:
    given = {name: inputs(name) for name in kx.ufuncs.__all__}
    found = (by_python if kind == "python" else by_program)([*command], given)
    both = {name: np.array([results(name, given[name]), found[name]]) for name in given}
    # A NaN's sign and payload may differ.
    bits = {name: np.where(np.isnan(x), np.nan, x).view(np.int64) for name, x in both.items()}
    differing = [name for name, (ours, theirs) in bits.items() if (ours != theirs).any()]
    print(f"{LEVEL}: {len(given)} kernels, {len(differing)} with other bits", *differing)
    return bool(differing)


if __name__ == "__main__":
    if sys.argv[1] == "answer":
        answer()
    elif "KEPLER_EXT_SIMD" in os.environ:
        sys.exit(compare(*sys.argv[1:]))
    else:
        for level in AVAILABLE:
            at_level = os.environ | {"KEPLER_EXT_SIMD": level}
            subprocess.run([sys.executable, *sys.argv], env=at_level, check=True)
