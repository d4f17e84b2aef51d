"""Settings for `gunicorn app:server`. docs/hosting.md explains them."""

import os

bind = os.environ.get("WILDBOUNDS_BIND", "127.0.0.1:8050")
workers = int(os.environ.get("WEB_CONCURRENCY", min(os.cpu_count() or 1, 8)))
worker_class = "gthread"
threads = 32  # Most are waiting their turn: see components/turns.py.
preload_app = True
timeout = 120
control_socket_disable = True


def when_ready(_: object) -> None:
    """Compile once, before the workers fork."""
    from app import warm_up

    warm_up()
