"""Shares the chunks of a call among threads."""

import os
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from .._stopping import FAILURES

Result = TypeVar("Result")


def usable_cores() -> int:
    """As `os.process_cpu_count`, which came with Python 3.13."""
    chosen = str(sys._xoptions.get("cpu_count") or os.environ.get("PYTHON_CPU_COUNT"))
    if chosen.isdecimal() and int(chosen) > 0:
        return int(chosen)
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def work_through(
    chunks: range, work: Callable[[int], Result | None], threads: int, stop: Callable[[], None]
) -> list[Result]:
    """The results other than None, in any order. After a failure, `stop` cuts the work short."""
    waiting, turn = iter(chunks), threading.Lock()
    results: list[Result] = []
    failures: list[BaseException] = []

    def serve() -> None:
        outer = FAILURES.set(failures)
        try:
            while not failures:
                with turn:
                    chunk = next(waiting, None)
                if chunk is None:
                    return
                if (result := work(chunk)) is not None:
                    results.append(result)
        except BaseException as failure:  # raised again below, once every thread has stopped
            failures.append(failure)
            stop()
        finally:
            FAILURES.reset(outer)

    def help_out(busy: threading.Lock) -> None:
        with busy:
            serve()

    # This thread works too, and then waits only for the helpers that have begun.
    helpers = [threading.Lock() for _ in range(min(threads, len(chunks)) - 1)]
    try:
        # While Python exits, or if the system has no more threads, fewer give the same bits.
        with suppress(RuntimeError):
            from . import pool  # which takes milliseconds to import

            for busy in helpers:
                pool.POOL.submit(help_out, busy)
        serve()
    finally:
        waiting = iter(())
        for busy in helpers:
            try:
                busy.acquire()
            except BaseException as failure:  # Ctrl-C, while this thread only waits
                failures.append(failure)
                stop()
                busy.acquire()
            busy.release()
    if failures:
        raise failures[0]
    return results
