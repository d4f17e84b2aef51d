"""Prepares a process to serve, and serves the dashboard with waitress."""

import gc
import sys
import threading

from flask import Flask
from threadpoolctl import threadpool_limits
from waitress import create_server

from components.text.paths import prefix
from components.web import hosting
from models import VERSION
from pages import PAGES

REFUSED = 2


def configure_process() -> None:
    """Set up the log, threads and garbage collector for serving. Call it before workers fork."""
    hosting.start_log()
    sys.setswitchinterval(0.001)  # So that a slider's thread soon gets its turn from slow work.
    threadpool_limits(1)  # Our matrices are small: BLAS threads would only crowd other users.
    gc.freeze()  # Collections then skip the libraries' objects, which forked workers share.


def _compile() -> list[str]:
    """Work out each page's examples, and return the models for which that failed."""
    failed = []
    for name, page in PAGES.items():
        try:
            for inputs in page.warm_up:
                page.complete_view(page.model.inputs.parse(inputs))
        except Exception:
            hosting.log.exception("The warm-up of /%s failed", name)
            hosting.warm_up_failed.set()
            failed.append(name)
    hosting.starting.clear()
    if not failed:
        hosting.log.info("Wildbounds %s is ready", VERSION)
    return failed


def warm_up() -> None:
    """Prepare the process and compile the numerical code now. Raise if any page's example fails."""
    configure_process()
    if failed := _compile():
        raise RuntimeError(f"The warm-up failed for {', '.join(failed)}. The log says why.")


def warm_up_meanwhile() -> None:
    """Compile the numerical code in a background thread, while pages are served."""
    hosting.starting.set()
    threading.Thread(target=_compile, daemon=True).start()


def serve(server: Flask, host: str, port: int) -> int:
    """Serve until interrupted. Return the exit status: 0, or 2 if the address cannot be used."""
    try:
        listener = create_server(
            server, host=host, port=port, threads=32, ident="", channel_request_lookahead=1
        )
    except (OSError, ValueError) as error:
        print(f"Cannot serve on {host}:{port}: {error}. Try --host or --port.", file=sys.stderr)
        return REFUSED
    configure_process()
    warm_up_meanwhile()
    print(f"Wildbounds is at http://{host}:{port}{prefix()}/ (Ctrl+C stops it)", flush=True)
    listener.run()
    return 0
