"""Handling several rows a year, by choosing among them or having them added up."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from unicodedata import normalize

from importing import cells, marks
from importing.codes import blank_codes
from importing.columns import HeadedTable
from importing.dialogue import MOST_LISTED, listing
from importing.labels import is_unnamed, row_keys
from importing.long_tables import APART, EACH_A_MEASURE, may_list_measures
from importing.sums import summed
from importing.totals import totals_among
from models.core.messages import N_, quoted

__all__ = ["ALL", "one_row_a_year", "summed", "totals_among"]
ALL, MOST_SITES = "all", 2000


def _distinct(table: HeadedTable, year: int, groups: list[int]) -> int:
    return len(set(row_keys(table, year, groups)))


def _without_empty_unnamed(table: HeadedTable, counted: int) -> HeadedTable:
    """Drop the rows that name no site and count nothing, of which a year may have any number."""
    rows = table.reading.rows
    unnamed = {(j, own) for j in table.groups for own in set(table.texts(j)) if is_unnamed(own)}
    body = [
        i
        for i in table.body
        if marks.figures(rows[i][counted])
        or not any((j, rows[i][j]) in unnamed for j in table.groups)
    ]
    return replace(table, body=body)


def _unify_spellings(table: HeadedTable, column: int) -> None:
    """Give one spelling to the labels that differ only in letter case."""
    rows, first = table.reading.rows, dict[str, str]()
    for i in table.body:
        if isinstance(label := rows[i][column], str):
            rows[i][column] = first.setdefault(normalize("NFC", label).casefold(), label)


def _name_forgotten_sites(table: HeadedTable, year: int, counted: int) -> None:
    """Ask whether a count with no site is that of a site which its year lacks."""
    reading, rows, column = table.reading, table.reading.rows, table.groups[0]
    by_year: dict[int | None, set[str]] = {}
    for when, label in zip(table.column(year), table.texts(column), strict=True):
        by_year.setdefault(cells.year(when), set()).add(label)
    seen = Counter(label for labels in by_year.values() for label in labels)
    usual = [label for label, n in seen.items() if 2 * n > len(by_year)]
    nameless = [i for i in table.body if rows[i][column] == "" and marks.figures(rows[i][counted])]
    for i in nameless[:MOST_LISTED] if "" not in usual else ():
        present = by_year[cells.year(rows[i][year])]
        if len(present) > 1 and (lacking := [label for label in usual if label not in present]):
            options = {label: label for label in lacking} | {"extra": N_("None of these: add it")}
            question = N_("{place} has no name. Which site is it?", place=reading.place(i, column))
            chosen = reading.choose(f"site.{reading.address(i, column)}", question, options)
            rows[i][column] = chosen if chosen in lacking else ""


def _refuse_unknown_columns(table: HeadedTable) -> None:
    """Say why an answer about which rows to keep had no effect, if its column is not there."""
    titles = {f"keep.{table.title(j)}".casefold() for j in table.filled()}
    for key in table.reading.answers:
        if key.startswith("keep.") and key not in titles:
            name = quoted(key.removeprefix("keep."))
            table.reading.refuse_answer(N_("The table has no column {name}.", name=name))


def _one_of_repeats(table: HeadedTable, year: int) -> HeadedTable:
    rows = table.reading.rows
    years = Counter(cells.year(rows[row][year]) for row in table.body)
    options = {"first": N_("Keep the first"), "last": N_("Keep the last"), ALL: N_("Add them up")}
    label = N_("{year} has several rows", year=str(years.most_common(1)[0][0]))
    if (kept := table.reading.choose("repeats", label, options)) == ALL:
        return table
    ordered = table.body if kept == "last" else table.body[::-1]
    chosen = {(cells.year(rows[i][year]), *(rows[i][j] for j in table.groups)): i for i in ordered}
    left_out = (table.reading.row_name(i) for i in sorted(set(table.body) - set(chosen.values())))
    table.reading.note(N_("Left out as repeats: {rows}.", rows=listing(left_out)))
    return replace(table, body=sorted(chosen.values()))


def one_row_a_year(table: HeadedTable, year_column: int, used: Mapping[str, int]) -> HeadedTable:
    """Ask which rows to keep. Those that still share a year afterwards are to be added up."""
    reading, counted = table.reading, next(iter(used.values()), year_column)
    table = replace(table, groups=[])
    for column in [j for j in table.filled() if j not in (year_column, *used.values())]:
        sited, groups = _without_empty_unnamed(table, counted), list(table.groups)
        apart = _distinct(sited, year_column, groups)
        if apart == len(sited.body):
            break
        _unify_spellings(table, column)
        values = Counter(table.texts(column))
        grouping = 3 * len(values) <= 2 * len(table.body) and len(values) <= MOST_SITES
        if not grouping or _distinct(sited, year_column, [*groups, column]) == apart:
            continue
        title = table.title(column)
        options = {ALL: N_("All, added up")} | {v: v or N_("(blank)") for v in values if v != ALL}
        if len(used) == 1 and not table.reading.origins and may_list_measures(table, column):
            options[APART] = EACH_A_MEASURE
        label = N_("There are several rows a year. Which “{title}”?", title=title)
        kept = reading.choose(f"keep.{title}", label, options, wait=True)
        if reading.chosen(f"keep.{title}") is None:
            _refuse_unknown_columns(table)
        reading.ask()
        if kept == ALL:
            table = replace(table, groups=[*groups, column])
        else:
            reading.note(N_("Only the rows of “{title}” {kept} are used.", title=title, kept=kept))
            body = [i for i in table.body if cells.as_text(reading.rows[i][column]) == kept]
            table = replace(table, body=body)
    if len(table.groups) == 1:
        _name_forgotten_sites(table, year_column, counted)
    sited = _without_empty_unnamed(table, counted)
    if _distinct(sited, year_column, list(table.groups)) < len(sited.body):
        dropped = set(sited.body) - set(_one_of_repeats(sited, year_column).body)
        table = replace(table, body=[i for i in table.body if i not in dropped])
    blank_codes(table, used.values())
    return table
