"""Prints kepler_ext's speed and error beside other solvers', as Markdown tables.

Needs the `bench` extra. Contestants take turns and each keeps its best time, so a ratio within
one run means more than any one figure.
"""

import argparse
import functools
import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
from calls import all_pairs
from matplotlib.figure import Figure
from peers import Ready, as_it_is
from rows import Row, all_rows

import kepler_ext as kx
from kepler_ext._kernels import AVAILABLE, LEVEL

ROWS, JUDGED = 100_000, 100


def seconds(calls: Sequence[Callable[[], Any]], rounds: int, repeat: int = 1) -> Any:
    def once(call: Callable[[], Any]) -> float:
        start = time.perf_counter()
        for _ in range(repeat):
            call()
        return (time.perf_counter() - start) / repeat

    return np.array([[once(call) for call in calls] for _ in range(rounds)])


def best_seconds(calls: Sequence[Callable[[], Any]], repeat: int, patience: float) -> Any:
    """Takes turns for `patience` seconds, since a shared core is quiet only now and then.

    A turn is several calls, because the first finds the caches filled by another contestant.
    """
    for call in calls:
        call()  # may compile
    end, best = time.perf_counter() + patience, np.full(len(calls), np.inf)
    while time.perf_counter() < end:
        best = np.minimum(best, [seconds([call], 4, repeat).min() for call in calls])
    return best


def nanoseconds(row: Row, contestants: Iterable[Ready], patience: float) -> Any:
    return best_seconds([x.call for x in contestants], 1, patience) / len(row.inputs[0]) * 1e9


def worst_error(row: Row, contestant: Ready) -> float:
    results = contestant.read(contestant.call())
    results = [results] if np.ndim(results[0]) == 0 else results
    errors = [
        row.error([x[i] for x in results], [x[i] if np.ndim(x) else x for x in row.inputs])
        for i in range(JUDGED)
    ]
    return float(np.max(errors))


def contestants(row: Row, others: dict[str, Callable[..., Ready]]) -> dict[str, Ready]:
    makers = {"kepler_ext": as_it_is(row.ours), **others}
    return {name: make(*row.inputs) for name, make in makers.items()}


def table(*header: object) -> None:
    print()
    line(*header)
    line(*["---"] * len(header))


def line(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def figure(x: float) -> str:
    return f"{x:,.0f}" if 100 <= x < 1e6 else f"{x:.3g}"


def resized(row: Row, n: int) -> list[Any]:
    return [np.resize(x, (n, *x.shape[1:])) if np.ndim(x) else x for x in row.inputs]


def against_peers(picture: str | None) -> None:
    table("work", "solver", "ns per row", "time over ours", "worst error")
    found = {}
    for row in all_rows(ROWS):
        ready = contestants(row, row.others | row.yardsticks)
        times = dict(zip(ready, nanoseconds(row, ready.values(), 6), strict=True))
        for name, ns in times.items():
            error = f"{figure(worst_error(row, ready[name]))} {row.unit}"
            work = row.name * (name == "kepler_ext")
            line(work, name, figure(ns), figure(ns / times["kepler_ext"]), error)
        if row.others:
            fastest = min(row.others, key=times.__getitem__)
            found[row.name] = times["kepler_ext"], fastest, times[fastest]
    if picture:
        draw(found).savefig(picture, dpi=100)


def draw(found: dict[str, tuple[float, str, float]]) -> Figure:
    picture = Figure((9, 5), layout="constrained")
    ax = picture.subplots()
    for y, (ours, peer, theirs) in enumerate(found.values()):
        ax.plot([ours, theirs], [y, y], color="0.8", zorder=0)
        ax.plot(ours, y, "o", color="C0", label=None if y else "kepler_ext")
        ax.plot(theirs, y, "s", color="C1", label=None if y else "fastest peer")
        text = f"{peer}, {figure(theirs / ours)}x"
        ax.annotate(text, (theirs, y), xytext=(8, 0), textcoords="offset points", va="center")
    ax.set_yticks(range(len(found)), list(found))
    ax.set(xscale="log", xlim=(0.5, 3e4), xlabel=f"ns per row, one thread, {LEVEL}")
    ax.invert_yaxis()
    ax.legend(loc="upper right")
    return picture


def by_call() -> None:
    table("call", "ns per call or row", "beside", "its ns", "its time over ours")
    for pair in all_pairs():
        ours, theirs = (
            best_seconds([pair.ours, pair.theirs], 500 if pair.rows == 1 else 1, 1)
            / pair.rows
            * 1e9
        )
        line(pair.name, figure(ours), pair.beside, figure(theirs), f"{theirs / ours:.2f}")


def one_level() -> None:
    for row in all_rows(ROWS):
        print(f"{row.name}|{figure(nanoseconds(row, contestants(row, {}).values(), 0.4)[0])}")


def by_level() -> None:
    columns = [
        subprocess.run(
            [sys.executable, __file__, "level"],
            env=os.environ | {"KEPLER_EXT_SIMD": level},
            capture_output=True,
            text=True,
            check=True,
        ).stdout.splitlines()
        for level in AVAILABLE
    ]
    table("ns per row", *AVAILABLE)
    for cells in zip(*columns, strict=True):
        line(cells[0].split("|")[0], *(cell.split("|")[1] for cell in cells))


def by_size() -> None:
    sizes = [1, 8, 100, 10**4, 10**6]
    table("ns per row, at this many rows", *(f"{n:,}" for n in sizes))
    for row in all_rows(ROWS):
        calls = ((n, functools.partial(row.ours, *resized(row, n))) for n in sizes)
        times = (best_seconds([call], max(1, 3000 // n), 0.3)[0] / n for n, call in calls)
        line(row.name, *(figure(each * 1e9) for each in times))


def by_threads() -> None:
    def compare(name: str, one: Callable[[], Any], two: Callable[[], Any]) -> None:
        alone, shared = seconds([one, two], 15).T
        line(name, f"{np.median(alone / shared):.2f}", f"{alone.min() / shared.min():.2f}")

    table("speed-up on two threads, 1e6 rows", "median of pairs", "best against best")
    for row in all_rows(ROWS):
        call = functools.partial(row.ours, *resized(row, 10**6))
        compare(row.name, call, functools.partial(call, workers=2))
    for row in all_rows(ROWS):
        if row.name == "hyperbolic solve":
            call = functools.partial(row.ours, *row.inputs)
            compare(f"{row.name}, {ROWS:,} rows", call, functools.partial(call, workers=2))
    x = np.linspace(-7, 7, 10**6).reshape(2, -1)
    with ThreadPoolExecutor(2) as pool:
        compare("`np.sinh` by halves", lambda: np.sinh(x), lambda: list(pool.map(np.sinh, x)))


def memory() -> None:
    table("4e6 rows", "MB beyond the results")
    for row in all_rows(ROWS):
        inputs = resized(row, 4 * 10**6)
        tracemalloc.start()
        results = row.ours(*inputs)
        kept, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        del results
        line(row.name, f"{(peak - kept) / 1e6:.2f}")


def import_time() -> None:
    code = "import numpy, timeit; print(timeit.timeit('import kepler_ext', number=1))"
    with tempfile.TemporaryDirectory() as cache:  # bytecode, as an installed package has
        env = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": cache}
        runs = [subprocess.check_output([sys.executable, "-Pc", code], env=env) for _ in range(9)]
    print(f"\n`import kepler_ext`, after NumPy: {min(map(float, runs)) * 1e3:.0f} ms")


PARTS = {
    "calls": by_call,
    "levels": by_level,
    "sizes": by_size,
    "threads": by_threads,
    "memory": memory,
    "import": import_time,
}

if __name__ == "__main__":
    if sys.argv[1:] == ["level"]:
        sys.exit(one_level())
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="?", default="peers", choices=["peers", *PARTS, "all"])
    parser.add_argument("--figure", metavar="FILE", help="also draw the times against the peers")
    args = parser.parse_args()
    print(f"kepler_ext {kx.__version__} at {LEVEL}, NumPy {np.__version__}")
    for name, part in {"peers": lambda: against_peers(args.figure), **PARTS}.items():
        if args.part in (name, "all"):
            part()
