"""Slow work takes turns, and stands aside for sliders.

Python runs one thread at a time, so without this each slow request would slow every slider.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from components.view import View

SLOW_AT_ONCE = 2
PATIENCE = 0.25  # Seconds between signs of life; also the longest that slow work stands aside.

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


def taking_turns(views: Iterator[View]) -> Iterator[View]:
    """While it waits it yields progress, which is how a stream finds that its reader has left."""
    while True:
        with _calm:
            _calm.wait_for(lambda: not _urgent, PATIENCE)
        while not _turns.acquire(timeout=PATIENCE):
            yield View(progress="The server is busy; your turn is coming…")
        try:
            view = next(views, None)
        finally:
            _turns.release()
        if view is None:
            return
        yield view
