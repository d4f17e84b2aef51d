"""PDF reports and plots, typeset by typst."""

import json
import tempfile
from collections.abc import Mapping
from functools import cache
from itertools import count
from pathlib import Path
from typing import Any, Literal

import typst

from components.text.verdict import Verdict
from reporting import style
from reporting.document import Data, Plot, Report

PAPERS = {"a4": "a4", "letter": "us-letter"}
HERE = Path(__file__).parent
ONE_PLOT = b"""#set page(width: auto, height: auto, margin: 0pt)
#image(bytes(sys.inputs.svg), format: "svg", width: 8in)"""


@cache
def _fonts() -> typst.Fonts:
    """The system's own fill in for scripts that Inter lacks."""
    return typst.Fonts(font_paths=[HERE.parent / "assets" / "fonts"])


def _typeset(source: bytes, inputs: dict[str, str], kind: Literal["pdf", "png"] = "pdf") -> bytes:
    with tempfile.TemporaryDirectory() as empty:  # As the root, so that no file is within reach.
        settings: dict[str, Any] = {"root": empty, "font_paths": _fonts(), "sys_inputs": inputs}
        return bytes(typst.compile(source, format=kind, ppi=300, **settings))


def plot_file(svg: str, kind: Literal["pdf", "png"]) -> bytes:
    return _typeset(ONE_PLOT, {"svg": svg}, kind)


def write(report: Report, images: Mapping[str, str], paper: str) -> bytes:
    """`images` holds an SVG for each plot's card."""
    blocks: list[dict[str, Any]] = []
    numbers = count(1)
    for block in report.printed():
        if isinstance(block, Verdict):
            edge, tint = style.TONES[block.tone]
            content = {"headline": block.headline, "lines": style.verdict_lines(block)}
            blocks.append({"kind": "verdict", "edge": edge, "tint": tint, **content})
        elif isinstance(block, Plot):
            title = style.figure_title(next(numbers), block.title)
            blocks.append(
                {
                    "kind": "plot",
                    "title": title,
                    "caption": block.caption,
                    "svg": images[block.card],
                }
            )
        elif isinstance(block, Data):
            table = block.table
            shape = {"widths": style.column_widths(table), "numeric": style.numeric_columns(table)}
            blocks.append(
                {
                    "kind": "data",
                    "title": table.fold,
                    "head": table.head,
                    "rows": table.rows,
                    **shape,
                }
            )
        else:
            blocks.append(vars(block))
    cover = {"title": report.title, "author": report.author, "byline": report.byline}
    document = {"paper": PAPERS[paper], "footer": style.footer(), "blocks": blocks, **cover}
    return _typeset((HERE / "report.typ").read_bytes(), {"report": json.dumps(document)})
