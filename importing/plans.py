"""Rows of a yearly table that are a plan or a forecast, and so no record of what happened."""

from dataclasses import replace
from datetime import date

from importing import cells, marks, measures, words
from importing.columns import HeadedTable
from importing.dialogue import Unreadable, listing
from models.core.messages import N_, joined

PLANNED = words.any_of(
    "project(ed|ions?) forecast(s|ed)? predict(ed|ions?) plan(ned)? propos(ed|al) targets? goals?",
    "expected scenario prognos* geplant planung soll ziel prevision* prevue?s? projetee?s?",
    "objectif previst[oa]s? proyec(cion|tad[oa]) objetivo projecao obiettivo gepland planlagt",
    "planerad ennuste",
)
ONLY_SAYS_HOW = words.any_of(r"model(led)? value figure data only management \d+")


def _planned_rows(
    table: HeadedTable, year: int, years: dict[int, int]
) -> tuple[set[int], set[int]]:
    """Return the rows that a cell plainly calls planned, and last rows where one hints at it."""
    plain, hinted = set[int](), set[int]()
    for j in set(table.filled()) - {year}:
        texts = dict(zip(table.body, table.texts(j), strict=True))
        saying = {text for text in set(texts.values()) if words.says(text, PLANNED)}
        rows = {i for i in years if texts[i] in saying}
        if not rows or len(rows) == len(years):
            continue
        bare = {text for text in saying if measures.is_only(text, PLANNED, ONLY_SAYS_HOW)}
        last = max(when for i, when in years.items() if i not in rows)
        plain |= {i for i in rows if texts[i] in bare}
        hinted |= {i for i in rows if years[i] > last}
    return plain, hinted - plain


def without_plans(table: HeadedTable, year: int) -> HeadedTable:
    """Leave out the rows of years to come, and those that are marked as planned or projected."""
    reading, rows = table.reading, table.reading.rows
    amounts = [j for j in table.filled(numeric=True) if j != year]
    years = {
        i: cells.year(rows[i][year]) or 0
        for i in table.body
        if any(marks.figures(rows[i][j]) for j in amounts)
    }
    plain, hinted = _planned_rows(table, year, years)
    sure = plain | {i for i, when in years.items() if when > date.today().year}
    if not (planned := sure | hinted):
        return table
    named = listing(str(when) for when in sorted(years[i] for i in planned))
    options = {"leave": N_("A plan: leave them out"), "keep": N_("What happened: keep them")}
    label = N_("The rows for {years} look projected, or lie in the future. They are", years=named)
    usual = "leave" if planned == sure and len(planned) < len(years) else None
    if reading.choose("planned", label, options, usual) == "keep":
        return table
    if len(planned) == len(years):
        raise Unreadable(N_("Every row is a plan, so the file holds no counts."))
    places = listing(joined([reading.row_name(i), f"({years[i]})"]) for i in sorted(planned))
    reading.note(N_("Left out, being projected or still to come: {rows}.", rows=places))
    return replace(table, body=[i for i in table.body if i not in planned])
