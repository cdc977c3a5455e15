"""Shares the chunks of a call among threads."""

import _thread
import os
import sys
from collections.abc import Callable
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
    """The results other than None, in any order. After a failure, `stop` cuts the work short.

    Threads last for one call, so a fork inherits no pool and no lock.
    """
    waiting, turn = iter(chunks), _thread.allocate_lock()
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

    def help_out(busy: _thread.LockType) -> None:
        try:
            serve()
        finally:
            busy.release()

    helpers = []
    try:
        for _ in range(min(threads, len(chunks)) - 1):
            busy = _thread.allocate_lock()
            busy.acquire()
            try:
                # Thread.start() would idle until the new thread is scheduled: up to a millisecond.
                _thread.start_new_thread(help_out, (busy,))
            except RuntimeError:  # the system has no more threads; fewer give the same bits
                break
            helpers.append(busy)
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
    if failures:
        raise failures[0]
    return results
