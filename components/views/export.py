"""A figure's data as a table, at full precision, and rows as CSV."""

import csv
import io
from collections.abc import Iterable

from components.plots.series import shown_series
from components.plots.traces import Figure
from components.text.language import _, current, digits, say

Cell = str | float


def figure_table(figure: Figure) -> tuple[list[str], list[list[Cell]]]:
    """Return a figure's data as a header and one row for each point.

    A row with only a name marks a gap between two pieces of a series.
    """
    if figure.listing:
        return figure.listing
    rows: list[list[Cell]] = []
    for series in shown_series(figure):
        for i, piece in enumerate(series.pieces):
            rows += [[series.name]] if i else []
            rows += [[series.name, *point] for point in piece]
    head = [_("Series"), *figure.labels]
    if any(len(row) > len(head) for row in rows):
        head.append(_("Value"))
    return head, [row + [""] * (len(head) - len(row)) for row in rows]


def _written(cell: Cell) -> Cell:
    if not isinstance(cell, str):
        return digits(cell, "")
    # A spreadsheet must not run text as a formula.
    return f"'{say(cell)}" if cell.lstrip().startswith(("=", "+", "-", "@")) else say(cell)


def csv_text(rows: Iterable[Iterable[Cell]]) -> str:
    """Write rows as CSV, with semicolons between cells where the decimal mark is a comma."""
    text, delimiter = io.StringIO(), ";" if current.get().decimal == "," else ","
    csv.writer(text, delimiter=delimiter).writerows(map(_written, row) for row in rows)
    return text.getvalue()


def figure_csv(figure: Figure) -> str:
    """Write a figure's data as CSV, at full precision."""
    head, rows = figure_table(figure)
    return csv_text([head, *rows])
