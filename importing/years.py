"""Turning a sheet into one table with a row for each year, and a column for each measure."""

from importing.columns import HeadedTable
from importing.dialogue import AnswerNeeded, Unreadable
from importing.joins import complete_each_other, joined_table
from importing.long_tables import spread_measures
from importing.plans import without_plans
from importing.preview import ImportSession
from importing.sites import one_row_a_year
from importing.year_headers import Place, is_year, year_headers
from importing.year_rows import table_at
from models.core.messages import N_, joined

__all__ = ["one_row_a_year", "yearly_table"]
JOIN, MOST_JOINED = "join", 6


def _belong_together(reading: ImportSession, headers: list[Place]) -> bool:
    trial = reading.trial()
    try:
        tables = [(table_at(trial, headers, i, j), j) for i, j in headers]
    except (AnswerNeeded, Unreadable):
        return False
    # A second column of dates within one table starts no other.
    touching = any(
        i == headers[0][0] and any(table.column(j - 1))
        for (table, _), (i, j) in zip(tables[1:], headers[1:], strict=True)
    )
    alike = len({table.heading(j) for table, j in tables}) == 1
    return complete_each_other(tables) and (alike or not touching)


def _chosen(reading: ImportSession, headers: list[Place], joins: bool) -> list[Place]:
    def label(i: int, j: int) -> str:
        above = [row[j] for row in reading.rows[max(i - 2, 0) : max(i, 0)]]
        title = [cell[:40] for cell in above if isinstance(cell, str) and not is_year(cell)]
        start = N_("from {place}", place=reading.address(i + 1, j))
        return joined([*filter(None, title), start], ", ")

    # Years that start in the first column have no cell before them to be named by.
    places = {reading.address(max(i, 0) if reading.turned else i, j): (i, j) for i, j in headers}
    options = {name: label(*place) for name, place in places.items()}
    if len(places) == 1:
        return [places[reading.choose("table", N_("Years"), options, next(iter(places)))]]
    usual = None
    if len(places) <= MOST_JOINED:
        options[JOIN] = N_("Join the tables by year")
        usual = JOIN if joins and _belong_together(reading, headers) else None
    chosen = reading.choose("table", N_("There are several tables. Which one?"), options, usual)
    return headers if chosen == JOIN else [places[chosen]]


def yearly_table(
    reading: ImportSession, joins: bool = False, stocks: bool = False
) -> tuple[HeadedTable, int]:
    """Find the table, and its column of years.

    With `joins`, a table of removals is joined to one of counts unasked. With `stocks`, rows that
    name a species and a measure give columns for each species.
    """
    headers = year_headers(reading)
    tables = [
        (without_plans(table_at(reading, headers, i, j), j), j)
        for i, j in _chosen(reading, headers, joins)
    ]
    return (joined_table(tables), 0) if len(tables) > 1 else spread_measures(*tables[0], stocks)
