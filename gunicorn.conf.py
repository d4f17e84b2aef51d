"""Settings for `gunicorn app:server`. docs/hosting.md explains them."""

import ctypes
import math
import os
from contextlib import suppress
from pathlib import Path

# glibc gives threads heaps of their own and seldom shrinks them, so memory would creep up.
M_ARENA_MAX = -8
with suppress(OSError, AttributeError):
    ctypes.CDLL("libc.so.6").mallopt(M_ARENA_MAX, 2)


def usable_cores(cgroup: Path = Path("/sys/fs/cgroup")) -> int:
    """Return how many cores this process may use, within any container's CPU quota."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    for names in (["cpu.max"], ["cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"]):
        with suppress(OSError, ValueError):
            quota, period = map(int, " ".join((cgroup / n).read_text() for n in names).split())
            if quota > 0:
                return min(cores or 1, math.ceil(quota / period))
    return cores or 1


bind = os.environ.get("WILDBOUNDS_BIND", "127.0.0.1:8050")
workers = int(os.environ.get("WEB_CONCURRENCY", min(usable_cores(), 8)))
worker_class = "gthread"
threads = 32  # Most are waiting their turn: see components/web/scheduling.py.
preload_app = True
timeout = 120
control_socket_disable = True


def when_ready(_: object) -> None:
    """Set up the log, threads and garbage collector in the master process, before workers fork."""
    from components.web.serving import configure_process

    configure_process()


def post_worker_init(_: object) -> None:
    """Start compiling the numerical code in the background of a new worker."""
    from components.web.serving import warm_up_meanwhile

    warm_up_meanwhile()
