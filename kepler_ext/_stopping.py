"""Lets slow Python code learn that its call has been given up, on a thread that gets no Ctrl-C."""

import contextvars
from collections.abc import Sequence

# What has gone wrong on any of the threads that share this one's call.
FAILURES = contextvars.ContextVar[Sequence[BaseException]]("failures", default=())


class Stopped(BaseException):
    """Never seen by the caller, who gets the failure that came first."""


def leave_if_stopped() -> None:
    if FAILURES.get():
        raise Stopped
