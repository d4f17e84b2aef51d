"""A table with one row for each year: finding it, and settling repeated years."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from importing import cells
from importing.columns import HeadedTable
from importing.preview import ImportSession, Unreadable
from models.messages import N_, quoted

YEAR_WORDS = "years?|yr|dates?|jahr|año|anio|année|annee|anno|jaar|år|datum|fecha"
YEAR = f"^(survey |census |count )?({YEAR_WORDS})$"
ALL = "all"


def _headers(reading: ImportSession) -> list[tuple[int, int]]:
    """Each cell that heads a column of years; failing that, the cell above a run of them."""
    rows = reading.rows
    named = [
        (i, j)
        for i, row in enumerate(rows[:500])
        for j, cell in enumerate(row)
        if isinstance(cell, str) and re.search(YEAR, cells.key(cell))
    ]
    if named:
        return named
    for i in range(min(len(rows) - 2, 500)):
        for j in range(len(rows[i])):
            run = [cells.year(row[j]) or 0 for row in rows[i : i + 3]]
            if min(run) >= 1600 and max(run) - min(run) <= 20:
                return [(i - 1, j)]
    raise Unreadable(N_("No column of years was found. Head one “year”, as the template does."))


def yearly_table(reading: ImportSession) -> tuple[HeadedTable, int]:
    """The table, and its column of years."""
    rows, headers = reading.rows, _headers(reading)
    headers = [
        (i, j)
        for i, j in headers
        if i < 0 or all(rows[i] != rows[above] for above, _ in headers if above < i)
    ]
    places = {f"{cells.letters(j)}{i + 1}": (i, j) for i, j in headers}
    options = {
        name: N_("Column {letters}, from row {row}", letters=cells.letters(j), row=i + 2)
        for name, (i, j) in places.items()
    }
    header, column = places[
        reading.choose(
            "table", N_("Years"), options, next(iter(places)) if len(places) == 1 else None
        )
    ]
    end = min((i for i, j in headers if i > header), default=len(rows))
    filled = [
        i
        for i in range(header + 1, end)
        if not all(map(cells.is_missing, rows[i])) and (header < 0 or rows[i] != rows[header])
    ]
    body = [i for i in filled if cells.year(rows[i][column]) is not None]
    for i in sorted(set(filled) - set(body)):
        cell, numbers = rows[i][column], any(map(cells.marks_of, rows[i]))
        summary = re.match(r"(grand |sub ?)?total|sum|mean|average", cells.key(cell))
        if numbers and not summary:
            what = (
                N_("the year is missing")
                if cells.is_missing(cell)
                else N_("{cell} is not a year, or a date with a four-digit year", cell=quoted(cell))
            )
            raise Unreadable(N_("{place}: {fault}.", place=reading.place(i, column), fault=what))
        reading.notes.append(N_("Row {row} has no year, and is left out.", row=i + 1))
    if not body:
        raise Unreadable(N_("There are no years under row {header}.", header=header + 1))
    return HeadedTable(reading, header, body), column


def one_row_a_year(table: HeadedTable, year_column: int, used: Mapping[str, int]) -> HeadedTable:
    """Ask which rows to keep. Those that still share a year afterwards are to be added up."""
    reading, rows = table.reading, table.reading.rows
    telling = [year_column]

    def distinct(columns: list[int]) -> int:
        return len(
            {
                (
                    cells.year(rows[row][year_column]),
                    *(cells.key(rows[row][column]) for column in columns[1:]),
                )
                for row in table.body
            }
        )

    for column in table.filled():
        values = Counter(cells.as_text(rows[row][column]) for row in table.body)
        groups = 2 * len(values) <= len(table.body) and len(values) <= 40
        if (
            column not in (year_column, *used.values())
            and groups
            and distinct([*telling, column]) > distinct(telling)
        ):
            options = {value: value or N_("(blank)") for value in values} | {
                ALL: N_("All, added up")
            }
            kept = reading.choose(
                f"keep.{table.title(column)}",
                N_("There are several rows a year. Which “{title}”?", title=table.title(column)),
                options,
            )
            if kept == ALL:
                telling.append(column)
            else:
                table = replace(
                    table,
                    body=[row for row in table.body if cells.as_text(rows[row][column]) == kept],
                )
    if distinct(telling) < len(table.body):
        years = Counter(cells.year(rows[row][year_column]) for row in table.body)
        options = {
            "first": N_("Keep the first"),
            "last": N_("Keep the last"),
            ALL: N_("Add them up"),
        }
        kept = reading.choose(
            "repeats", N_("{year} has several rows", year=str(years.most_common(1)[0][0])), options
        )
        if kept != ALL:
            ordered = table.body if kept == "last" else table.body[::-1]
            table = replace(
                table,
                body=sorted({cells.year(rows[row][year_column]): row for row in ordered}.values()),
            )
    return table
