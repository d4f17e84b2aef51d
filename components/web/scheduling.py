"""Makes slow calculations take turns, so that only a few compete with sliders at once.

The job that has had the least time goes first, so a long job cannot keep a short one waiting. See
"Sharing the processor" in docs/hosting.md.
"""

import select
import socket
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from dash.exceptions import PreventUpdate
from flask import has_request_context, request

from models.core.pacing import LOOK_EVERY, PATIENCE, pause_if_needed, watched

SLOW_AT_ONCE = 2
HEAD_START = 1.5  # Seconds that a job may run ahead of one that waits.


class Abandoned(PreventUpdate):
    """Stops a calculation whose browser has closed its connection. No answer is sent."""


@dataclass(eq=False)
class _Job:
    gone: Callable[[], bool]
    had: float = 0.0  # Seconds, in its earlier turns.
    since: float = 0.0
    rank: float = 0.0

    @property
    def used(self) -> float:
        return self.had + time.monotonic() - self.since


_changed = threading.Condition()
_running: list[_Job] = []
_waiting: list[_Job] = []


def _has_closed(connection: socket.socket) -> bool:
    try:
        poll = select.poll()
        poll.register(connection, select.POLLIN)
        return bool(poll.poll(0)) and not connection.recv(1, socket.MSG_PEEK)
    except ValueError:  # An encrypted connection cannot be peeked at.
        return False
    except OSError:
        return True


def _hung_up() -> Callable[[], bool]:
    """Return a function that tells whether this request's browser has closed its connection."""
    environ = request.environ if has_request_context() else {}
    if connection := environ.get("gunicorn.socket"):
        return lambda: _has_closed(connection)
    return environ.get("waitress.client_disconnected") or (lambda: False)


def _wait(job: _Job, patience: float | None) -> bool:
    """Queue a job, and return whether its turn came in `patience` seconds. Hold `_changed`."""
    began = time.monotonic()
    job.rank = job.had + began / 4  # Waiting counts too, so that no job waits for ever.
    _waiting.append(job)
    try:
        while len(_running) >= SLOW_AT_ONCE or job is not min(_waiting, key=lambda j: j.rank):
            if job.gone():
                raise Abandoned
            if patience is not None and time.monotonic() > began + patience:
                return False
            _changed.wait(2 * LOOK_EVERY)
    finally:
        _waiting.remove(job)
        _changed.notify_all()
    job.since = time.monotonic()
    _running.append(job)
    return True


def _leave(job: _Job) -> None:
    if job in _running:
        _running.remove(job)
        _changed.notify_all()


def _stop_or_take_turns(job: _Job) -> None:
    if job.gone():
        raise Abandoned
    with _changed:
        had_a_stint = time.monotonic() > job.since + PATIENCE
        if had_a_stint and any(other.had + HEAD_START < job.used for other in _waiting):
            job.had = job.used
            _leave(job)
            _wait(job, None)


@contextmanager
def slow_turn(patience: float | None = 4 * PATIENCE) -> Iterator[bool]:
    """Wait for a turn at slow work, hold it during the block, and yield whether it came.

    `patience` is the longest wait in seconds, or None for no limit. Raises `Abandoned` if the
    browser hangs up.
    """
    job = _Job(_hung_up())
    with _changed:
        granted = _wait(job, patience)
    if not granted:
        yield False
        return
    try:
        with watched(lambda: _stop_or_take_turns(job)):
            pause_if_needed()
            yield True
    finally:
        with _changed:
            _leave(job)
