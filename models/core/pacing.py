"""Lets long calculations stand aside for a slider, and stop when their reader may have gone.

Python runs one thread at a time, so a slider would otherwise share the processor with them all.
"""

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

PATIENCE = 0.25  # Seconds: the longest that slow work stands aside,
STINT = 0.1  # and how long it then runs, however many sliders wait.
LOOK_EVERY = 0.05

_calm = threading.Condition()
_urgent: set[int] = set()
_own = threading.local()


@contextmanager
def urgently() -> Iterator[None]:
    with _calm:
        _urgent.add(threading.get_ident())
    try:
        yield
    finally:
        with _calm:
            _urgent.discard(threading.get_ident())
            _calm.notify_all()


@contextmanager
def watched(watch: Callable[[], None]) -> Iterator[None]:
    """Long loops call `watch` now and then. It may hold them up, or stop them by raising."""
    _own.watch, _own.next_look = watch, 0.0
    try:
        yield
    finally:
        _own.watch = None


def pause_if_needed() -> None:
    """Call it every few milliseconds in a long loop. It costs little when no slider waits."""
    if (watch := getattr(_own, "watch", None)) and time.monotonic() > _own.next_look:
        watch()
        _own.next_look = time.monotonic() + LOOK_EVERY
    if not _urgent or threading.get_ident() in _urgent:
        return
    if time.monotonic() > getattr(_own, "stint_ends", 0):
        with _calm:
            if not _calm.wait_for(lambda: not _urgent, PATIENCE):
                _own.stint_ends = time.monotonic() + STINT


class SliceOver(Exception):
    """Ask again: what was finished is cached."""


@contextmanager
def time_slice(seconds: float) -> Iterator[None]:
    _own.slice_ends, _own.worked = time.monotonic() + seconds, False
    try:
        yield
    finally:
        _own.slice_ends = math.inf


@contextmanager
def unit_of_work() -> Iterator[None]:
    """Around work whose result is then cached. Every slice finishes at least one."""
    if time.monotonic() > getattr(_own, "slice_ends", math.inf) and _own.worked:
        raise SliceOver
    yield
    _own.worked = True
