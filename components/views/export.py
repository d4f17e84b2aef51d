"""A figure's data as a table, at full precision, and rows as CSV."""

import csv
import io
from collections.abc import Iterable

from components.plots.traces import Figure
from components.text.language import _

Cell = str | float


def figure_table(figure: Figure) -> tuple[list[str], list[list[Cell]]]:
    rows: list[list[Cell]] = [[trace.name, *row] for trace in figure.traces for row in trace.rows()]
    head = [_("Series"), *figure.labels]
    if any(len(row) > len(head) for row in rows):
        head.append(_("Value"))
    return head, [row + [""] * (len(head) - len(row)) for row in rows]


def _inert(cell: Cell) -> Cell:
    """Stop a spreadsheet from running text as a formula."""
    risky = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if risky else cell


def csv_text(rows: Iterable[Iterable[Cell]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(map(_inert, row) for row in rows)
    return text.getvalue()


def figure_csv(figure: Figure) -> str:
    head, rows = figure_table(figure)
    return csv_text([head, *rows])
