"""A figure's data as a table, read from the figure itself so that the two cannot differ."""

import csv
import io
from collections.abc import Iterable, Iterator
from typing import Any

from components.view import Figure

Cell = str | float


def _points(trace: dict[str, Any]) -> Iterator[tuple[Any, ...]]:
    if trace["type"] in ("heatmap", "contour"):
        for y, row in zip(trace["y"], trace["z"], strict=True):
            yield from ((x, y, z) for x, z in zip(trace["x"], row, strict=True))
    else:
        yield from zip(*(trace[axis] for axis in "xyz" if axis in trace), strict=True)


def figure_table(figure: Figure) -> tuple[list[str], list[list[Cell]]]:
    """One row for each point. A filled area gives the corners of its outline."""
    axes = figure["layout"].get("scene", figure["layout"])
    titles = (axes[f"{name}axis"]["title"]["text"] for name in "xyz" if f"{name}axis" in axes)
    head = ["Series", *titles]
    up = axes.get("yaxis", {})
    named = dict(zip(up.get("tickvals", ()), up.get("ticktext", ()), strict=False))
    rows: list[list[Cell]] = [
        [trace["name"], x, named.get(y, y), *rest]
        for trace in figure["data"]
        if trace.get("meta") != "decoration"
        for x, y, *rest in _points(trace)
        if None not in (x, y, *rest)
    ]
    if any(len(row) > len(head) for row in rows):
        head.append("Value")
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
