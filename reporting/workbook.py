"""A report as one workbook: a summary, the inputs, the plan, and each figure's data."""

import io
import re
from collections.abc import Sequence
from functools import cache
from typing import Any

import xlsxwriter

from components.export import Cell, figure_table
from components.view import Verdict
from components.wording import Amount
from reporting import style
from reporting.document import Data, Plot, Report

LONGEST_CELL, LONGEST_SHEET_NAME = 32_000, 31
HEADER = {"bold": True, "bg_color": "#eaf7f2", "text_wrap": True, "valign": "top"}


class _Book:
    """Each write names its type, so that text is never taken for a formula, number or link."""

    def __init__(self, content: io.BytesIO) -> None:
        self.book = xlsxwriter.Workbook(content, {"in_memory": True})
        self.format = cache(lambda **look: self.book.add_format(look))
        self.sheets: dict[str, Any] = {}

    def sheet(self, title: str, widths: Sequence[int] = (34, 20)) -> Any:
        if title not in self.sheets:
            plain = re.sub(r"[\[\]:*?/\\]", "", title)[:LONGEST_SHEET_NAME].strip("' ")
            taken = {"", "history", *(each.name.lower() for each in self.sheets.values())}
            if plain.lower() in taken:
                plain = f"{plain[: LONGEST_SHEET_NAME - 6]} ({len(self.sheets) + 1})"
            sheet = self.sheets[title] = self.book.add_worksheet(plain)
            sheet.set_column(0, 0, widths[0])
            sheet.set_column(1, 110, widths[1])
        return self.sheets[title]

    def add(self, sheet: Any, cells: Sequence[Cell], gap: bool = False, **look: Any) -> None:
        row = 0 if sheet.dim_rowmax is None else sheet.dim_rowmax + 1 + gap
        for column, cell in enumerate(cells):
            if isinstance(cell, Amount) and abs(cell.value) < 1e300:
                sheet.write_number(
                    row, column, cell.value, self.format(num_format=cell.style, valign="top")
                )
            elif not isinstance(cell, str):
                sheet.write_number(row, column, cell)
            elif cell:
                sheet.write_string(
                    row, column, cell, self.format(**({"text_wrap": True, "valign": "top"} | look))
                )

    def table(
        self, sheet: Any, title: str, head: Sequence[str], rows: Sequence[Sequence[Cell]]
    ) -> None:
        if title:
            self.add(sheet, [title], True, bold=True, text_wrap=False)
        self.add(sheet, head, not title, **HEADER)
        for row in rows:
            self.add(sheet, row)


def write(report: Report) -> bytes:
    book = _Book(content := io.BytesIO())
    book.book.set_properties({"title": report.title, "author": report.author})
    summary, chapters, figures, prefix, pointed = book.sheet("Summary", (110, 20)), 0, 0, "", set()
    book.add(summary, [report.title], bold=True, font_size=16)
    book.add(summary, [f"{report.byline} · {style.FOOTER}"])
    for block in report.blocks:
        if isinstance(block, Verdict):
            book.add(
                summary, [block.headline], True, bold=True, bg_color=style.TONES[block.tone][1]
            )
            for text, bold in style.verdict_lines(block):
                book.add(summary, [text], bold=bold)
            book.sheet(f"{prefix}Inputs")
        elif isinstance(block, Plot):
            figures += 1
            sheet = book.sheet(f"Fig {figures} {block.title}")
            book.table(sheet, block.title, *figure_table(block.figure))
            book.add(summary, [f"Figure {figures}. {block.title}. {block.caption}"])
        elif isinstance(block, Data):
            sheet = book.sheet(prefix + block.section)
            book.table(sheet, block.table.fold, block.table.head, block.table.rows)
            if sheet.name not in pointed:
                pointed.add(sheet.name)
                book.add(summary, [f"See the sheet “{sheet.name}”."], italic=True)
        else:
            chapters += block.kind == "chapter"
            prefix, text = f"{chapters} " * bool(chapters), block.link or block.text
            heading = block.kind in ("chapter", "heading", "subheading")
            for start in range(0, len(text), LONGEST_CELL):
                book.add(
                    summary,
                    [text[start : start + LONGEST_CELL]],
                    heading,
                    bold=heading,
                    text_wrap=not block.link,
                )
    book.book.close()
    return content.getvalue()
