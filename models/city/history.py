"""A city's past counts, and the measures that followed each, as the input `history` holds them."""

from collections.abc import Mapping

from models.core.uncertainty.inputs import History

COLUMNS = ("year", "count", "dovecotes", "dosed", "trapped", "food_cut")
Row = list[float | None]


def by_year(history: History) -> dict[int, Row]:
    """Return each row by its year, with a blank for each column that it leaves out."""
    return {int(row[0] or 0): [*row, *[None] * (len(COLUMNS) - len(row))] for row in history}


def with_cells(history: History, year: int, cells: Mapping[str, float]) -> list[Row]:
    """Return the history with these `cells`, by column, written into the row of `year`."""
    rows = by_year(history)
    row = rows.setdefault(year, [year, *[None] * (len(COLUMNS) - 1)])
    row[:] = [cells.get(name, old) for name, old in zip(COLUMNS, row, strict=True)]
    return [rows[when] for when in sorted(rows)]
