"""The flags that say where to serve, shared by app.py and cli.py without loading Dash."""

import argparse

HOST, PORT = "127.0.0.1", 8050


def _port(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"{text!r} is not a port from 1 to 65535")
    return int(text)


def with_address(parser: argparse.ArgumentParser) -> argparse.ArgumentParser:
    """Add the `--host` and `--port` flags to a parser, and return that parser."""
    parser.add_argument("--host", default=HOST, help=f"default: {HOST}")
    parser.add_argument("--port", default=PORT, type=_port, help=f"default: {PORT}")
    return parser
