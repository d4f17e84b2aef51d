"""Settings for `gunicorn app:server`. docs/hosting.md explains them."""

import ctypes
import os
from contextlib import suppress

# glibc gives threads heaps of their own and seldom shrinks them, so memory would creep up.
M_ARENA_MAX = -8
with suppress(OSError, AttributeError):
    ctypes.CDLL("libc.so.6").mallopt(M_ARENA_MAX, 2)

bind = os.environ.get("WILDBOUNDS_BIND", "127.0.0.1:8050")
workers = int(os.environ.get("WEB_CONCURRENCY", min(os.cpu_count() or 1, 8)))
worker_class = "gthread"
threads = 32  # Most are waiting their turn: see components/web/scheduling.py.
preload_app = True
timeout = 120
control_socket_disable = True


def when_ready(_: object) -> None:
    """Compile once, before the workers fork."""
    from app import warm_up

    warm_up()
