"""The command line: `serve` the dashboard, or `run` scenario files."""

import argparse
import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from models import VERSION
from models.inputs import InputError
from models.scenario import MAX_FILE_BYTES, from_file

REFUSED = 2


def _answer(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            scenario = from_file(file.read(MAX_FILE_BYTES + 1))
        results = scenario.model.results(scenario.inputs)
    except OSError as error:
        return {"error": f"{path}: It cannot be read: {error.strerror}."}
    except (InputError, ArithmeticError) as error:
        return {"error": str(error)}
    inputs = scenario.document()["inputs"]
    return {"version": VERSION, "model": scenario.model.name, "inputs": inputs, "results": results}


def run(files: Sequence[Path]) -> int:
    status = 0
    for path in files:
        answer = _answer(path)
        print(json.dumps(answer, allow_nan=False), flush=True)
        if "error" in answer:
            status = REFUSED
    return status


def serve(host: str, port: int) -> int:
    from waitress import create_server

    from app import server, warm_up  # Here, so that `run` does not wait for Dash.

    try:
        listener = create_server(server, host=host, port=port, threads=8)
    except (OSError, ValueError) as error:
        print(f"Cannot serve on {host}:{port}: {error}. Try --host or --port.", file=sys.stderr)
        return REFUSED
    print("Preparing the models; the first start takes up to a minute.", flush=True)
    warm_up()
    print(f"Wildbounds is at http://{host}:{port}/ (Ctrl+C stops it)", flush=True)
    listener.run()
    return 0


def _port(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"{text!r} is not a port from 1 to 65535")
    return int(text)


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="wildbounds",
        description="Can a population be kept within bounds, and what does that take?",
        epilog="With no command, it serves the dashboard.",
    )
    parser.add_argument("--version", action="version", version=VERSION)
    parser.set_defaults(host="127.0.0.1", port=8050)
    commands = parser.add_subparsers(dest="command")
    serving = commands.add_parser("serve", help="serve the dashboard")
    serving.add_argument("--host", default=argparse.SUPPRESS, help="default: 127.0.0.1")
    serving.add_argument("--port", default=argparse.SUPPRESS, type=_port, help="default: 8050")
    running = commands.add_parser("run", help="print one JSON line of results per scenario file")
    running.add_argument("files", nargs="+", type=Path, metavar="FILE")
    options = parser.parse_args(arguments)
    return run(options.files) if options.command == "run" else serve(options.host, options.port)


if __name__ == "__main__":
    sys.exit(main())
