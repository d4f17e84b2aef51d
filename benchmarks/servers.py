"""Helpers for starting a server on loopback."""

import socket
import time
import urllib.request


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def wait_until_healthy(port: int) -> str:
    address = f"http://127.0.0.1:{port}"
    for _ in range(240):
        try:
            urllib.request.urlopen(f"{address}/healthz", timeout=120).close()
        except OSError:
            time.sleep(0.5)
        else:
            return address
    raise TimeoutError(f"No server answered at {address}")
