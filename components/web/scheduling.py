"""Slow work takes turns, and stands aside for sliders.

Python runs one thread at a time, so without this each slow request would slow every slider.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

SLOW_AT_ONCE = 2
PATIENCE = 0.25  # Seconds: the longest that slow work stands aside, or waits before asking again.

_turns = threading.Semaphore(SLOW_AT_ONCE)
_calm = threading.Condition()
_urgent = 0


@contextmanager
def urgently() -> Iterator[None]:
    global _urgent
    with _calm:
        _urgent += 1
    try:
        yield
    finally:
        with _calm:
            _urgent -= 1
            _calm.notify_all()


@contextmanager
def slow_turn(patience: float | None = PATIENCE) -> Iterator[bool]:
    """Whether a turn came. A step that gets none is asked for again, if it is still wanted."""
    with _calm:
        _calm.wait_for(lambda: not _urgent, PATIENCE)
    granted = _turns.acquire(timeout=patience)
    try:
        yield granted
    finally:
        if granted:
            _turns.release()
