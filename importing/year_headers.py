"""Finding the cells that head the years of each table in a sheet."""

from collections.abc import Sequence
from itertools import islice

from importing import cells, words
from importing.cells import Cell
from importing.dialogue import Unreadable
from importing.preview import ImportSession
from importing.reader import Rows
from models.core.messages import N_

YEAR = f"^(survey |census |count )?{words.YEAR}$"
SEARCHED_COLUMNS, MOST_TABLES = 60, 2000
Place = tuple[int, int]


def is_year(cell: Cell) -> bool:
    """Return whether a cell holds a year or a date, from 1600 on."""
    return (cells.year(cell) or 0) >= 1600


def _run_of_years(line: Sequence[Cell]) -> int:
    """Return how many of a line's first cells are years that go steadily one way."""
    years: list[int] = []
    for cell in line:
        if not is_year(cell):
            break
        years.append(cells.year(cell) or 0)
        last = years[-3:]
        if max(last) - min(last) > 20 or last not in (sorted(last), sorted(last)[::-1]):
            return len(years) - 1
    return len(years)


def _worded_headers(rows: Rows) -> list[Place]:
    """Find each cell that says "year", and does not just start a row of years."""
    texts = {cell for row in rows for cell in row[:SEARCHED_COLUMNS] if isinstance(cell, str)}
    saying = {
        text for text in texts if text[:1].isalpha() and len(text) < 30 and words.says(text, YEAR)
    }
    found = (
        (i, j)
        for i, row in enumerate(rows)
        for j, cell in enumerate(row[:SEARCHED_COLUMNS])
        if cell in saying
        if not (i and rows[i - 1][j] == cell)  # Merged over two rows.
        if not _run_of_years(row[j + 1 : j + 4]) >= 2
        or any(_run_of_years([row[j]]) for row in rows[i + 1 : i + 2])
    )
    return list(islice(found, MOST_TABLES))


def _longest_run(rows: Rows) -> tuple[int, Place]:
    """Return the length of the longest run of years down a column, and the cell above it."""
    filled = (
        i for i, row in enumerate(rows) if any(map(is_year, filter(None, row[:SEARCHED_COLUMNS])))
    )
    runs = (
        (_run_of_years([row[j] for row in rows[i : i + 30]]), (-j, -i))
        for i in islice(filled, 100)
        for j in range(min(len(rows[0]), SEARCHED_COLUMNS))
        if is_year(rows[i][j]) and not (i and is_year(rows[i - 1][j]))
    )
    length, (j, i) = max(runs, default=(0, (0, 0)))
    return length, (-i - 1, -j)


def _headers(reading: ImportSession) -> list[Place]:
    """Find the cells that head columns of years, turning a table that lies on its side."""
    if named := _worded_headers(reading.rows):
        return named
    down, place = _longest_run(reading.rows)
    reading.turn()
    across, turned_place = _longest_run(reading.rows)
    named = _worded_headers(reading.rows)
    if named or across > max(down, 2):
        reading.note(N_("The years run along a row, so the table is read on its side."))
        return named or [turned_place]
    reading.turn()
    if down < 3:
        raise Unreadable(N_("No column of years was found. Head one “year”, as the template does."))
    return [place]


def _without_repeats(rows: Rows, headers: list[Place]) -> list[Place]:
    """Drop the headers that only come again, as on each printed page, and start no new table."""
    kept: list[Place] = []
    for i, j in headers:
        above = next((k for k, column in kept[::-1] if column == j and rows[k] == rows[i]), None)
        years = {cells.year(row[j]) for row in rows[above:i]} if above is not None else set()
        ahead = [row[j] for row in rows[i + 1 : i + 31]]
        if above is None or years & set(map(cells.year, ahead[: _run_of_years(ahead) or 1])) - {
            None
        }:
            kept.append((i, j))
    return kept


def _headers_below(rows: Rows, header: int, column: int) -> list[Place]:
    """Find the rows of words under a table after which its years start again."""
    found, seen = [], set[int | None]()
    for i in range(header + 1, len(rows) - 1):
        if is_year(rows[i][column]):
            seen.add(cells.year(rows[i][column]))
        elif seen and any(rows[i][column + 1 :]) and not any(map(cells.marks_of, rows[i])):
            ahead = [row[column] for row in rows[i + 1 : i + 31]]
            if (
                seen & set(map(cells.year, ahead[: _run_of_years(ahead)]))
                and rows[i] != rows[header]
            ):
                found.append((i, column))
    return found


def _headers_beside(rows: Rows, header: int, column: int) -> list[Place]:
    """Find the columns of years that an empty column parts from the table on their left."""
    lines = rows[header + 1 : header + 31]
    return [
        (header, j)
        for j in range(column + 3, min(len(rows[0]) - 1, SEARCHED_COLUMNS))
        if _run_of_years([row[j] for row in lines]) > 2 and not any(row[j - 1] for row in lines)
        if {cells.year(row[j]) for row in lines}
        & {cells.year(row[column]) for row in lines} - {None}
    ]


def year_headers(reading: ImportSession) -> list[Place]:
    """Find the cell that heads the years of each table, turning a sheet that lies on its side."""
    found = _headers(reading)
    rows, (header, column) = reading.rows, found[0]
    if len(found) == 1 and header >= 0:  # Another table may head its years with another word.
        found += [*_headers_beside(rows, header, column), *_headers_below(rows, header, column)]
    return _without_repeats(rows, found)
