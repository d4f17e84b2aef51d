"""PDF reports and plots, typeset by typst."""

import json
import tempfile
from collections.abc import Mapping
from itertools import count
from pathlib import Path
from typing import Any, Literal

import typst

from components.text.language import _, current
from components.text.verdict import Verdict
from reporting import style
from reporting.blocks import Data, Paragraph, Plot, Report
from reporting.fonts import fonts, with_stand_ins

PAPERS = {"a4": "a4", "letter": "us-letter"}
HERE = Path(__file__).parent
ONE_PLOT = b"""#set page(width: auto, height: auto, margin: 0pt)
#image(bytes(sys.inputs.svg), format: "svg", width: 8in)
#if sys.inputs.remark != "" {
  block(width: 8in, inset: 6pt, text(9pt, font: "Inter", sys.inputs.remark))
}"""
LONGEST_LINK = 8000  # Bytes. Typst takes no more.


def _typeset(source: bytes, inputs: dict[str, str], kind: Literal["pdf", "png"] = "pdf") -> bytes:
    with tempfile.TemporaryDirectory() as empty:  # As the root, so that no file is within reach.
        settings: dict[str, Any] = {"root": empty, "font_paths": fonts(), "sys_inputs": inputs}
        return bytes(typst.compile(source, format=kind, ppi=300, **settings))


def plot_file(svg: str, kind: Literal["pdf", "png"]) -> bytes:
    """Convert an SVG plot to the bytes of a PDF or PNG file, eight inches wide."""
    svg, remark = with_stand_ins(svg)
    return _typeset(ONE_PLOT, {"svg": svg, "remark": remark}, kind)


def _attached(block: Paragraph, name: str) -> dict[str, str]:
    text = _("{link}. It is attached to this PDF, as {name}.", link=block.text, name=name)
    return {"kind": "attachment", "name": name, "content": block.link, "text": text}


def write(report: Report, images: Mapping[str, str], paper: str) -> bytes:
    """Typeset a report, and return the PDF's bytes. `images` holds each plot's SVG, by card."""
    blocks: list[dict[str, Any]] = []
    numbers, attachments = count(1), count(1)
    for block in report.printed():
        if isinstance(block, Verdict):
            edge, tint = style.TONES[block.tone]
            before, after = style.lines_around_tiles(block)
            tiles = [vars(tile) for tile in block.tiles]
            content = {"headline": block.headline, "before": before, "after": after, "tiles": tiles}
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
        elif len(block.link.encode()) > LONGEST_LINK:
            blocks.append(_attached(block, f"link-{next(attachments)}.txt"))
        else:
            blocks.append(vars(block))
    cover = {"title": report.title, "author": report.author, "byline": report.byline}
    cover["language"] = current.get().code
    document = {"paper": PAPERS[paper], "footer": style.footer(), "blocks": blocks, **cover}
    text, remark = with_stand_ins(json.dumps(document, ensure_ascii=False))
    return _typeset((HERE / "report.typ").read_bytes(), {"report": text, "remark": remark})
