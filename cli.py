"""The command line: `serve` the dashboard, `run` scenario files, `import` data, or `report`."""

import argparse
import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from models import VERSION
from models.inputs import InputError
from models.registry import MODEL_NAMES, find_model
from models.scenario import MAX_FILE_BYTES, Scenario, from_file

REFUSED = 2
CHOICES = {
    "sheet": "the sheet's name",
    "table": "a matrix's cells, such as B4:F8; or the cell that heads the years",
    "decimal": "point or comma",
    "encoding": "a legacy code page, such as cp1250",
    "unit": "t, kt, Mt or kg; for woodpigeons, birds or females",
    "scale": "the birds that 1 stands for in an index",
}
COVER = {
    "title": "the report's title",
    "author": "its author",
    "notes": "text to follow the verdict",
    "address": "where its links lead; default: http://127.0.0.1:8050",
}


def _read(path: Path, limit: int) -> bytes:
    """Just enough for its reader to see whether it is too large."""
    try:
        with path.open("rb") as file:
            return file.read(limit + 1)
    except OSError as error:
        raise InputError({"file": f"{path} cannot be read: {error.strerror}."}) from None


def _answer(path: Path) -> dict[str, Any]:
    try:
        scenario = from_file(_read(path, MAX_FILE_BYTES))
        results = scenario.model.results(scenario.inputs)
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


def import_data(options: argparse.Namespace) -> int:
    from importing import preview
    from importing.files import MOST_BYTES

    answers = {name: value for name in CHOICES if (value := getattr(options, name)) is not None}
    answers |= (
        dict(options.column)
        | dict(options.answer)
        | {f"keep.{name}": value for name, value in options.keep}
    )
    model = find_model(options.model)
    scenario = (
        from_file(_read(options.into, MAX_FILE_BYTES))
        if options.into
        else Scenario(model, model.inputs())
    )
    if scenario.model != model:
        raise InputError(
            {"--into": f"It is a {scenario.model.name} scenario, not a {model.name} one."}
        )
    found = preview(scenario, _read(options.file, MOST_BYTES), answers)
    if unused := sorted(
        {name.casefold() for name in answers}
        - {"unit"}
        - {choice.key.casefold() for choice in found.choices}
    ):
        print(f"Not used for this file: {', '.join(unused)}.", file=sys.stderr)
    if found.scenario:
        print(*found.notes, sep="\n", file=sys.stderr)
        print(json.dumps(found.scenario.document()))
        return 0
    questions = [
        f"{choice.label}: --answer '{choice.key}=VALUE'"
        + "".join(f"\n    {value}: {label}" for value, label in choice.options.items())
        for choice in found.choices
        if choice.value is None
    ]
    print(
        f"{options.file}: {found.fault or 'It needs an answer.'}",
        *questions,
        sep="\n",
        file=sys.stderr,
    )
    return REFUSED


def report(options: argparse.Namespace) -> int:
    from reporting.command import WRITERS, report_on
    from reporting.cover import Cover

    suffix = options.output.suffix.lower()
    if suffix not in WRITERS:
        raise InputError({"-o": "It must end in .xlsx or .html. PDF and Word come from the page."})
    given = {name: value for name in COVER if (value := getattr(options, name)) is not None}
    cover = Cover.parse(
        given | ({"address": options.address.rstrip("/")} if options.address else {})
    )
    files = []
    for path in options.files:
        try:
            files.append((path, from_file(_read(path, MAX_FILE_BYTES))))
        except InputError as error:
            print(f"{path}: {error}", file=sys.stderr)
    if len(files) < len(options.files):
        return REFUSED
    content = report_on(files, cover, suffix)
    try:
        options.output.write_bytes(content)
    except OSError as error:
        raise InputError({"-o": f"{options.output} cannot be written: {error.strerror}."}) from None
    return 0


def serve(host: str, port: int) -> int:
    from waitress import create_server

    from app import server, warm_up  # Here, so that `run` does not wait for Dash.

    try:
        listener = create_server(server, host=host, port=port, threads=32, ident="")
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


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} needs an = sign")
    return name, value


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="wildbounds",
        description="Can a population be kept within bounds, and what does that take?",
        epilog="With no command, it serves the dashboard.",
    )
    parser.add_argument("--version", action="version", version=VERSION)
    parser.set_defaults(
        host="127.0.0.1", port=8050, act=lambda options: serve(options.host, options.port)
    )
    commands = parser.add_subparsers(dest="command")
    serving = commands.add_parser("serve", help="serve the dashboard")
    serving.add_argument("--host", default=argparse.SUPPRESS, help="default: 127.0.0.1")
    serving.add_argument("--port", default=argparse.SUPPRESS, type=_port, help="default: 8050")
    running = commands.add_parser("run", help="print one JSON line of results per scenario file")
    running.add_argument("files", nargs="+", type=Path, metavar="FILE")
    running.set_defaults(act=lambda options: run(options.files))
    reading = commands.add_parser("import", help="print the scenario that a spreadsheet gives")
    reading.add_argument("model", choices=MODEL_NAMES)
    reading.add_argument("file", type=Path)
    reading.add_argument(
        "--into", type=Path, metavar="SCENARIO", help="start from this scenario file"
    )
    for name, text in CHOICES.items():
        reading.add_argument(f"--{name}", help=text)
    for name, form, text in (
        ("column", "ROLE=COLUMN", "a column, by its header or its letter"),
        ("keep", "COLUMN=VALUE", "which rows to keep, of several a year"),
        ("answer", "KEY=VALUE", "any other choice"),
    ):
        reading.add_argument(
            f"--{name}", type=_pair, action="append", default=[], metavar=form, help=text
        )
    reading.set_defaults(act=import_data)
    writing = commands.add_parser("report", help="write a workbook or a web page on scenario files")
    writing.add_argument("files", nargs="+", type=Path, metavar="FILE")
    writing.add_argument("-o", "--output", required=True, type=Path, metavar="OUT.xlsx|OUT.html")
    for name, text in COVER.items():
        writing.add_argument(f"--{name}", help=text)
    writing.set_defaults(act=report)

    options = parser.parse_args(arguments)
    try:
        return int(options.act(options))
    except (InputError, ArithmeticError) as error:
        print(error, file=sys.stderr)
        return REFUSED


if __name__ == "__main__":
    sys.exit(main())
