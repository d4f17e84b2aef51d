"""Joining the tables of one sheet by year, such as one of counts and one of culls."""

import re
from collections import Counter
from collections.abc import Sequence

from importing import cells, measures, units, words
from importing.columns import HeadedTable
from importing.labels import amount_columns, label_columns, row_keys
from importing.measures import ALIVE
from importing.regrouping import NewColumn, numbered, regroup
from models.core.messages import N_

Yearly = tuple[HeadedTable, int]  # A table, and its column of years.


def caption(table: HeadedTable, year: int) -> str:
    """Return the nearest line of text above a table, or on its left if the sheet was turned."""
    rows, span = table.reading.rows, table.span or range(0)
    if table.reading.turned:
        empty = [j for j in range(max(year - 2, 0), year) if not any(table.column(j))]
        lines = [[rows[table.header][j]] for j in empty]
    else:
        lines = [[row[j] for j in span] for row in rows[max(table.header - 2, 0) : table.header]]
    for line in lines[::-1]:
        if any(map(cells.marks_of, line)):
            break
        if text := " ".join(filter(None, map(cells.as_text, line))):
            return text[:120]
    return ""


def _is_taken(table: HeadedTable, year: int, column: int) -> bool:
    heading, above = table.heading(column), caption(table, year)
    if measures.is_taken(heading) or words.says(heading, ALIVE):
        return measures.is_taken(heading)
    return measures.is_taken(above) and not words.says(above, f"{ALIVE}|{measures.COUNT}")


def _animal_columns(table: HeadedTable, year: int) -> list[int]:
    return [
        j
        for j in amount_columns(table, year)
        if not table.matching(words.ABOUT_ONE, [j]) and not measures.is_effort(table.heading(j))
    ]


def complete_each_other(tables: Sequence[Yearly]) -> bool:
    """Return whether one table has the living animals, and all the others have removals."""
    taken = [
        any(_is_taken(table, year, j) for j in _animal_columns(table, year))
        and not table.matching(ALIVE, _animal_columns(table, year))
        and not any(
            words.says(table.heading(j), measures.COUNT) and not _is_taken(table, year, j)
            for j in _animal_columns(table, year)
        )
        for table, year in tables
    ]
    living = [each for each, own in zip(tables, taken, strict=True) if not own]
    return len(living) == 1 and not any(
        _is_taken(*living[0], j) for j in _animal_columns(*living[0])
    )


def _unit_words(text: str) -> str:
    sizes = (f"×{size:.0f}" for size in sorted(units.multipliers(text)))
    return " ".join([*sizes, *sorted(units.weights(text))])


def _title(table: HeadedTable, year: int, column: int, repeated: bool) -> str:
    """Return a column's header, with anything that only its table's caption says of it."""
    heading, above = table.title(column), caption(table, year)
    if _is_taken(table, year, column):
        telling = measures.is_taken(heading)
    else:
        telling = words.says(heading, f"{ALIVE}|{measures.COUNT}") or measures.is_taken(above)
    if above and (repeated or not telling) and not measures.is_effort(heading):
        return f"{above}: {heading}"
    unit = _unit_words(" ".join(re.findall(r"\([^()]*\)|\bin .*", above)))
    return f"{heading} ({unit})" if unit and not _unit_words(heading) else heading


def _shared_labels(tables: Sequence[Yearly]) -> list[dict[int, int]]:
    """Return each column of sites as {table's index: column}, over the tables that have it."""
    shared: list[dict[int, int]] = []
    for at, (table, year) in enumerate(tables):
        for column in label_columns(table, year):
            heading, names = cells.key(table.heading(column)), set(table.column(column)) - {""}
            for places in shared:
                first, j = next(iter(places.items()))
                other = tables[first][0]
                alike = heading == cells.key(other.heading(j)) or names & set(other.column(j))
                if alike and at not in places:
                    places[at] = column
                    break
            else:
                shared.append({at: column})
    return shared


def joined_table(tables: Sequence[Yearly]) -> HeadedTable:
    """Make one table of several, matching their rows by year and site. Its years come first."""
    reading, shared = tables[0][0].reading, _shared_labels(tables)
    years = NewColumn(tables[0][0].title(tables[0][1]))
    sites = [NewColumn(tables[min(own)][0].title(own[min(own)])) for own in shared]
    headings = Counter(table.title(j) for table, year in tables for j in table.filled())
    series, lines = [], []
    for at, (table, year) in enumerate(tables):
        table.settle({})
        labels = [table.texts(own[at]) if at in own else [""] * len(table.body) for own in shared]
        keys = numbered(list(zip(row_keys(table, year, []), *labels, strict=True)))
        years.take(keys, table.body, year)
        for column, own in zip(sites, shared, strict=True):
            if at in own:
                column.take(keys, table.body, own[at])
        amounts = amount_columns(table, year)
        for j in amounts:
            title = _title(table, year, j, headings[table.title(j)] > 1)
            series.append(NewColumn(title).take(keys, table.body, j))
        table.note_unused([year, *amounts, *(own[at] for own in shared if at in own)])
        lines += table.beside()
    reading.note(N_("The sheet's {n} tables are joined by year.", n=len(tables)))
    return regroup(reading, [years, *sites, *series], list(dict.fromkeys(lines))[:10], joined=True)
