"""Telling the rows of places from a table's notes and totals."""

import re
from collections.abc import Sequence

from importing import cells, words
from importing.dialogue import Unreadable, listing
from importing.places.names import as_name, grouped
from importing.preview import ImportSession
from models.core.messages import N_, joined, quoted

REMARK = words.any_of("^(sources?|notes?|notas?|fuentes?|remarques?)")
# A total word alone is sure, whereas "Grand Ensemble" may be a place.
TOTAL = f"^(?:{words.TOTAL})$|" + words.any_of(
    "(sub|sous)?tota(l|ls|ux|les?) whole_(city|town|region) city_?wide toute_la_ville",
    "ville_entiere ensemble_de_la toda_la_ciudad ^(mean|average|moyenne|promedio|media)$",
)
ROUNDING = 0.005  # How far a printed total may be from the sum of its parts, as a share.


def body_rows(reading: ImportSession, head: int | None) -> list[int]:
    """Return the rows under the headers, without blank ones, notes or the headers again."""
    rows, first = reading.rows, 0 if head is None else head + 1
    filled = {
        i: texts
        for i in range(first, len(rows))
        if (texts := [cell for cell in rows[i] if cell != ""])
        and (head is None or rows[i] != rows[head])
    }
    full = [i for i, texts in filled.items() if len(texts) > 1]
    if not full:
        raise Unreadable(N_("It needs a column of names, and another of numbers beside it."))
    end = next(i for i in range(full[-1], len(rows) + 1) if i not in filled)

    def is_remark(i: int) -> bool:
        text = cells.as_text(filled[i][0])
        outside = i > end or (head is None and i < full[0])
        worded = words.says(text, REMARK) or bool(re.match(r"[*#]|.*: ", text))
        return (outside or worded) if len(filled[i]) == 1 else False

    if remarks := [i for i in filled if is_remark(i)]:
        _note_left_out(reading, N_("Left out, as notes: {rows}.", rows="").template, remarks)
    return sorted(filled.keys() - remarks)


def _note_left_out(reading: ImportSession, template: str, rows: Sequence[int]) -> None:
    firsts = (next(cell for cell in reading.rows[i] if cell != "") for i in rows)
    said = (joined([reading.row_name(i), quoted(c)]) for i, c in zip(rows, firsts, strict=True))
    reading.note(N_(template, rows=listing(said)))


def _columns_summed(row: int, amounts: Sequence[dict[int, float]]) -> int:
    """Count the columns in which a row is the sum of at least two others."""
    return sum(
        abs(sum(column.values()) - 2 * column[row]) <= ROUNDING * column[row]
        for column in amounts
        if row in column and len(column) > 2
    )


def total_rows(
    reading: ImportSession, body: Sequence[int], labels: Sequence[int], added: Sequence[int]
) -> list[int]:
    """Return the rows that are totals: by the columns of `labels`, or by sums in those `added`."""
    rows = reading.rows
    totals = [i for i in body if any(words.says(rows[i][j], TOTAL) for j in labels)]
    others = [i for i in body if i not in totals]
    amounts = [{i: size for i in others if (size := _size(rows[i][j]))} for j in added]
    for i in others:
        name, summed = as_name(rows[i][labels[0]]), _columns_summed(i, amounts)
        hinted = not name or words.says(name, words.TOTAL)
        # Of three small numbers, one is often the others' sum by chance.
        if summed and (hinted or summed > 1 or len(others) > 3):
            options = {"total": N_("A total, to leave out"), "place": N_("A place")}
            label = N_(
                "{name} in {row} is the sum of the other rows. It is",
                name=quoted(name),
                row=reading.row_name(i),
            )
            usual = "total" if hinted or summed > 1 else None
            if reading.choose(f"row.{i + 1}", label, options, usual) == "total":
                totals.append(i)
    if totals:
        _note_left_out(reading, N_("Left out, as totals: {rows}.", rows="").template, totals)
    return totals


def _size(cell: cells.Cell) -> float:
    """Return a count's size, taking "1.200" for thousands; 0 if it is no number."""
    return max(cells.number(cell, each) or 0 for each in ".,")


def names_in(reading: ImportSession, body: Sequence[int], column: int) -> list[str]:
    """Return each row's name. A missing or repeated one is refused, with its rows."""
    names = [as_name(reading.rows[i][column]) for i in body]
    if "" in names:
        place = reading.place(body[names.index("")], column)
        raise Unreadable(N_("{place}: the name is missing.", place=place))
    if repeated := next((group for group in grouped(names) if len(group) > 1), None):
        raise Unreadable(
            N_(
                "{name} is repeated: {rows}. Give each place one row, and a name of its own.",
                name=quoted(names[repeated[0]]),
                rows=listing(reading.row_name(body[i]) for i in repeated),
            )
        )
    return names
