"""Numbers that stand for "not counted", such as the -1 of TRIM files or an agency's -999."""

import re
from collections.abc import Iterable

import numpy as np

from importing import cells
from importing.columns import HeadedTable
from importing.dialogue import Unreadable, listing
from models.core.messages import N_

USUAL_CODE = re.compile(r"-(1|9[9,. ']*8?|8{2,}|7{2,}|32767|32768)([.,]0+)?")
NINES = re.compile(r"9{3,}([.,]0+)?")
FAR_ABOVE = 10


def _is_negative(cell: cells.Cell) -> bool:
    return any((cells.number(cell, mark) or 0) < 0 for mark in ".,")


def _far_nines(table: HeadedTable, column: int) -> list[int]:
    """Return the rows with a 999 or 9999 that dwarfs every other number of the column."""
    nines = np.array([bool(NINES.fullmatch(text)) for text in table.texts(column)])
    if not nines.any():
        return []
    values = np.nan_to_num(table.amounts(column))
    far = nines & (values > FAR_ABOVE * (values[~nines].max(initial=0) or np.inf))
    return [row for row, is_far in zip(table.body, far, strict=True) if is_far]


def blank_codes(table: HeadedTable, columns: Iterable[int]) -> None:
    """Empty the cells that hold a code for "not counted". One choice settles them all."""
    reading, rows, columns = table.reading, table.reading.rows, sorted(set(columns))
    negative = [(i, j) for i in table.body for j in columns if _is_negative(rows[i][j])]
    places = negative + [(i, j) for j in columns for i in _far_nines(table, j)]
    if not places:
        return
    texts = {(i, j): cells.as_text(rows[i][j]) for i, j in places}
    odd = [place for place in places if not USUAL_CODE.fullmatch(texts[place])]
    options = {"unknown": N_("Not counted, so unknown"), "numbers": N_("Numbers, and no code")}
    label = N_("Cells that hold {codes} are", codes=listing(texts.values()))
    if reading.choose("codes", label, options, None if odd else "unknown", True) == "unknown":
        for i, j in places:
            reading.note_cell(
                N_("Taken as unknown, being codes for “not counted”: {cells}.", cells=""), i, j
            )
            rows[i][j] = ""
    elif negative:
        place = reading.place(*next((each for each in negative if each in odd), negative[0]))
        raise Unreadable(N_("{place}: an amount cannot be below 0.", place=place))
    reading.ask()
