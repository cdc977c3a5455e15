"""The threads that help with large calls. They are kept, because starting one is slow."""

import os
from concurrent.futures import ThreadPoolExecutor


def _new_pool() -> ThreadPoolExecutor:
    return ThreadPoolExecutor(4096, "kepler_ext")  # it starts a thread only when none is idle


def _reopen() -> None:
    global POOL
    POOL = _new_pool()


POOL = _new_pool()
if hasattr(os, "register_at_fork"):  # a child gets no threads, but would get the locks they hold
    os.register_at_fork(
        before=lambda: POOL.shutdown(), after_in_parent=_reopen, after_in_child=_reopen
    )
