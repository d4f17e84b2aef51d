"""A container's health check: `python -m components.web.probe` exits with 0 if the server is well.

It asks /healthz at the address in `WILDBOUNDS_BIND`, and imports nothing that is slow to load.
"""

import os
import socket
import sys
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from urllib.parse import urlsplit

SECONDS, GUNICORNS_PORT = 4, 8000
LOOPBACK = {"": "127.0.0.1", "0.0.0.0": "127.0.0.1", "::": "::1"}


def connection_to(bind: str) -> HTTPConnection:
    """Make a connection for one of gunicorn's addresses: HOST, HOST:PORT or unix:PATH."""
    if bind.startswith("unix:"):
        connection = HTTPConnection("localhost")
        connection.sock = socket.socket(socket.AF_UNIX)
        connection.sock.settimeout(SECONDS)
        connection.sock.connect(bind.removeprefix("unix:").removeprefix("//"))
        return connection
    address = urlsplit("//" + bind.removeprefix("tcp://"))
    host = address.hostname or ""
    return HTTPConnection(LOOPBACK.get(host, host), address.port or GUNICORNS_PORT, SECONDS)


def fault_at(bind: str) -> str | None:
    """Return why the server at `bind` is unhealthy, or None if it is healthy."""
    try:
        with closing(connection_to(bind)) as connection:
            connection.request("GET", "/healthz")
            status = connection.getresponse().status
    except (OSError, HTTPException, ValueError) as error:
        return f"No answer at {bind}: {error}"
    return None if status == 200 else f"/healthz at {bind} answered {status}."


if __name__ == "__main__":
    sys.exit(fault_at(os.environ.get("WILDBOUNDS_BIND", "127.0.0.1:8050")))
