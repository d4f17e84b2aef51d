"""Finding a life table, and what each of its columns is, by the values and by the headers."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, permutations

import numpy as np

from importing import blocks, cells, words
from importing.columns import HeadedTable
from importing.dialogue import Unreadable, listing
from importing.preview import ImportSession
from importing.words import any_of
from models.core.arrays import Array
from models.core.messages import N_, joined
from models.core.table_inputs import MOST_ROWS


def _symbol(letters: str) -> str:
    """Return a pattern for a textbook symbol of these letters, such as lx, l_x or l(x)."""
    return rf"\b[{letters}] ?[xa]\b|^[{letters}]( ?[it])?$"


FROM_BIRTH = f"{_symbol('l')}|" + any_of("to_age from_birth cumulative cohort alive survivors")
YEARLY = f"{_symbol('pg')}|" + any_of(
    "annual* yearly per_year next following phi age_specific jahrlich* annuel* anual*"
)
SURVIVAL = f"{_symbol('spg')}|" + any_of(
    "surviv* surv phi survie superviv* sobreviv* sopravviv* *uberleb* overlev*"
)
MORTALITY = f"{_symbol('q')}|" + any_of("mortal* death_rate dying sterb* sterfte dodlighet")
BIRTHS = f"{_symbol('bmf')}|" + any_of(
    "natal* fecund* fecond* fertil* births? daughters? offspring maternity reproduct* recruit*",
    "productivity litters? clutch* geburt* nachkommen tochter naissances? filles hijas nacimientos",
)
AGE = "^x$|" + any_of(
    "^ages? ^class* ^clases? ^stages? ^name ^alter* ^edad ^eta ^leeftijd ^alder ^idade"
)
COUNT = (
    r"^(n|n 0|counts?|numbers?|animals|(initial |starting )?population|initial|abundance|anzahl|"
    r"effectifs?|censo|(current|today s|initial|starting) (counts?|numbers?)|number of animals)"
    r"( (today|now|in \d+|\d{4}))?$"
)
DURATION = r"^years( in|$)|duration|length|dauer|duree|duracion"
PRODUCT = r"\b(x ?)?l ?x ?[mb] ?x\b"
LIVING = f"{FROM_BIRTH}|{SURVIVAL}|{MORTALITY}"


def plain_numbers(table: HeadedTable, column: int) -> Array:
    """Return a column's plain numbers, with NaN for other cells, and no notes or questions."""
    readings = ([cells.number(cell, mark) for mark in ".,"] for cell in table.column(column))
    values = np.array([b if a is None else a for a, b in readings], dtype=float)
    return np.where(np.abs(values) < 1e15, values, np.nan)


def first_ages(labels: Sequence[cells.Cell]) -> Array | None:
    """Return the first number in each label, or None if any label has none. "<1" gives 0."""
    found = [re.search(r"(< ?)?(\d{1,4}([.,]\d+)?)", cells.as_text(label)) for label in labels]
    ages = [0 if match[1] else float(match[2].replace(",", ".")) for match in found if match]
    return np.array(ages) if len(ages) == len(labels) else None


def falls(values: Array) -> bool:
    """Return whether the known values never rise, and end below where they start."""
    known = values[~np.isnan(values)]
    return len(known) > 1 and bool((np.diff(known) <= 0).all() and known[-1] < known[0])


def age_column(table: HeadedTable) -> int | None:
    """Find the column of ages: by its header, or as a first column of labels or even steps."""
    filled = table.filled()
    named = [j for j in table.matching(AGE, filled) if not table.matching(LIVING, [j])]
    if named or not filled:
        return named[0] if named else None
    ages = first_ages(table.column(filled[0]))
    even = ages is not None and len(ages) > 2 and len(set(np.diff(ages))) == 1 and ages[1] > ages[0]
    return filled[0] if even or filled[0] not in table.filled(numeric=True) else None


def _nearly_equal(values: Array, expected: Array) -> bool:
    """Return whether two columns agree but for rounding. Tables differ in their last row."""
    own, other = values[:-1], expected[: len(values) - 1]
    both = np.isfinite(own + other)
    tolerance = 0.006 * max(np.abs(other[both]).max(initial=0), 1e-9)
    return bool(
        both.sum() > 1 and own[both].any() and np.allclose(own[both], other[both], 0.01, tolerance)
    )


def derived_columns(table: HeadedTable, survivors: int, among: Sequence[int]) -> list[int]:
    """Return the columns `among` these that follow from the survivors, such as dx, qx or lx·mx."""
    alive = plain_numbers(table, survivors)
    values = {j: plain_numbers(table, j) for j in among[:30] if j != survivors}
    with np.errstate(divide="ignore", invalid="ignore"):
        share, step = alive / alive[0], alive[1:] / np.where(alive[:-1], alive[:-1], np.nan)
        forms = [-np.diff(alive), -np.diff(share), step, 1 - step, 100 * step, 100 - 100 * step]
        found = {
            j
            for j, own in values.items()
            if any(
                _nearly_equal(own, form)
                for form in [*forms, share * own[0]]
                if np.isfinite(form).any()
            )
        }
    for (j, own), (_, other) in permutations(values.items(), 2):
        if any(
            _nearly_equal(own, other * by) and not _nearly_equal(own, other)
            for by in (alive, share)
        ):
            found.add(j)
    return sorted(found | set(table.matching(PRODUCT, among)))


def _candidates(reading: ImportSession) -> Iterator[HeadedTable]:
    """Yield each run of rows with numbers as a table, parted at blank columns."""
    rows, header = reading.rows, -1

    def has_numbers(i: int) -> bool:
        return any(map(blocks.is_entry, rows[i][:60]))

    for numeric, run in groupby(blocks.filled_rows(reading)[:2000], key=has_numbers):
        body = list(run)
        if not numeric:
            header = max(body[::-1][:3], key=lambda i: sum(cell != "" for cell in rows[i]))
            continue
        lines = [*body, *[header] * (header >= 0)]
        used = [any(rows[i][j] != "" for i in lines) for j in range(min(len(rows[0]), 60))]
        whole = HeadedTable(reading, header, body, range(len(used)))
        starts = [j for j in whole.matching(AGE, range(1, len(used))) if not used[j - 1]]
        edges = [0, *(j for j in starts if any(used[:j])), len(used)]
        for span in map(range, edges, edges[1:]):
            own = [i for i in body if any(blocks.is_entry(rows[i][j]) for j in span)]
            yield from [replace(whole, body=own, span=span)] if own else []


def _is_summary(table: HeadedTable, row: int) -> bool:
    """Return whether a row is no class, but a summary such as a total or R0."""
    line = [table.reading.rows[row][j] for j in table.span or ()]
    sums = f"^({words.TOTAL}|mean|r ?0|ro|lambda|λ|σ|generation time|net reproductive.*)$"
    labels = [cell for cell in line if isinstance(cell, str) and not cells.marks_of(cell)]
    lone = row > table.body[0] + 1 and sum(map(blocks.is_entry, line)) == 1
    ageless = line[table.filled()[0] - (table.span or [0])[0]] == "" if lone else False
    return ageless or any(words.says(cell, sums) or cell.endswith("=") for cell in labels)


def _without_summaries(table: HeadedTable) -> HeadedTable:
    if not table.filled() or len(table.body) > 4 * MOST_ROWS:
        return table
    return replace(table, body=[i for i in table.body if not _is_summary(table, i)] or table.body)


def _has_life_headers(table: HeadedTable) -> bool:
    """Return whether a table's headers name both survival and births."""
    numeric = table.filled(numeric=True)
    living, births = table.matching(LIVING, numeric), table.matching(BIRTHS, numeric)
    headed = sum(bool(table.heading(j)) for j in numeric)
    return bool(living and births) and len({*living, *births}) > 1 and 2 * headed > len(numeric)


def _has_life_values(table: HeadedTable) -> bool:
    """Return whether a table has ages, beside columns that do not form a matrix."""
    age, numeric = age_column(table), table.filled(numeric=True)
    rest = [j for j in numeric if j != age]
    if age is None or len(rest) < 2 or len(table.body) < 3:
        return False
    rates = [j for j in rest if not table.matching(blocks.COUNTS, [j])]
    large = sum((plain_numbers(table, j)[1:] > 1).sum() for j in rates)
    matrix_like = len(rates) % len(table.body) in (0, 1) and len(rates) >= len(table.body)
    ages = first_ages(table.column(age))
    aged = ages is not None and ages[0] < 100 and (age in numeric or table.matching(AGE, [age]))
    return bool(aged or table.matching(LIVING, rest)) and not (matrix_like and large < 2)


def _life_tables(reading: ImportSession, by_values: bool) -> list[HeadedTable]:
    tables = [_without_summaries(table) for table in _candidates(reading)]
    worded = list(filter(_has_life_headers, tables))
    found = worded or list(filter(_has_life_values, tables * by_values))
    taken = {place for block in blocks.labelled(reading) for place in block.places} if found else ()
    if taken and not worded:  # It is more likely the matrix's projection.
        return []
    return [
        table
        for table in found
        if not any((table.body[-1], j) in taken for j in table.filled(numeric=True))
    ]


def _label(table: HeadedTable) -> str:
    rows, span = table.reading.rows, table.span or range(1)
    above = (rows[i][j] for i in range(max(table.header - 2, 0), table.header) for j in span)
    title = [cell[:40] for cell in above if isinstance(cell, str) and cell[:1].isalpha()][-1:]
    return joined([*title, N_("from {place}", place=_start(table))], ", ")


def _start(table: HeadedTable) -> str:
    return table.reading.address(table.body[0], (table.span or range(1))[0])


def find_life_table(reading: ImportSession) -> HeadedTable | None:
    """Return the sheet's life table, or None. Turns a sheet on its side, and asks among several."""
    tables = _life_tables(reading, by_values=True)
    if not any(map(_has_life_headers, tables)) and len(blocks.filled_rows(reading)) < 2000:
        reading.turn()
        if turned := _life_tables(reading, by_values=False):
            reading.note(N_("The ages run along a row, so the table is read on its side."))
            tables = turned
        else:
            reading.turn()
    if len(tables) > 1:
        options = {_start(table): _label(table) for table in tables[:50]}
        label = N_("There are several life tables. Which one? Of two sexes, take the females'")
        chosen = reading.choose("life_table", label, options)
        tables = [table for table in tables if _start(table) == chosen]
    return tables[0] if tables else None


def longest_table(reading: ImportSession) -> HeadedTable:
    """Return the table with the most rows, for a sheet that the user says is a life table."""
    if tables := list(_candidates(reading)):
        return _without_summaries(max(tables, key=lambda table: len(table.body)))
    raise Unreadable(N_("No life table was found in the first 2,000 rows and 60 columns."))


def note_rows_left_out(table: HeadedTable, known: Sequence[int]) -> None:
    """Refuse a table that is too long, and name the rows of numbers that it leaves out."""
    if len(table.body) > MOST_ROWS + 1:
        raise Unreadable(
            N_("A life table can have {most_rows} classes at most.", most_rows=MOST_ROWS)
        )
    reading = table.reading
    others = (
        reading.row_name(i)
        for i in blocks.filled_rows(reading)[:2000]
        if i not in known and any(map(blocks.is_entry, reading.rows[i][:60]))
    )
    if left_out := listing(others):
        reading.note(N_("Left out: {rows}.", rows=left_out))
