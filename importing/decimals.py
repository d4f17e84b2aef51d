"""Telling whether 1.020 is about one or about a thousand, by the other numbers of its column."""

from collections.abc import Sequence
from statistics import median

from importing import cells
from importing.cells import Cell

NEAR = 20  # Two readings differ a thousandfold, so at most one is this near its neighbours.


def _readings(cell: Cell) -> set[float]:
    return {value for mark in ".," if (value := cells.number(cell, mark)) is not None}


def doubtful(column: Sequence[Cell]) -> list[str]:
    """Return the cells, such as "1.020", whose value depends on the decimal mark."""
    marked = (cell for cell in column if isinstance(cell, str) and not cell.isdigit())
    return [cell for cell in marked if len(_readings(cell)) == 2]


def shown_by(figures: Sequence[Cell]) -> set[str]:
    """Return the decimal marks of the cells that can be read in only one way."""
    return {mark for cell in figures if len(marks := cells.marks_of(cell)) == 1 for mark in marks}


def marks_by_size(column: Sequence[Cell]) -> set[str]:
    """Return the decimal marks that put a column's ambiguous numbers near its other numbers."""
    sure = [min(each) for cell in column if len(each := _readings(cell)) == 1 and min(each) > 0]
    if not sure:
        return set()
    sizes = {
        mark: median(abs(cells.number(cell, mark) or 0) for cell in doubtful(column))
        for mark in ".,"
    }
    return {mark for mark, size in sizes.items() if 1 / NEAR < size / median(sure) < NEAR}


def leaves_fractions(column: Sequence[Cell], mark: str) -> bool:
    """Return whether any ambiguous number has a fraction, with `mark` as the decimal mark."""
    return any((cells.number(cell, mark) or 0) % 1 for cell in doubtful(column))


def missing_thousands(values: Sequence[float | None]) -> list[float]:
    """Return the fractions that seem 1,000 times too small, as when a typed 1.020 became 1.02."""
    whole = [value for value in values if value and not value % 1]
    usual = median(whole) if whole else 0
    fractions = [value for value in values if value and value % 1]
    apart = all(usual / NEAR < 1000 * value < usual * NEAR for value in fractions)
    return fractions if apart else []
