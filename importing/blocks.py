"""Finding the square blocks of numbers in a sheet, and their labels."""

import re
from dataclasses import dataclass
from itertools import groupby

from importing import cells, marks, words
from importing.cells import Cell
from importing.dialogue import Unreadable
from importing.reader import CellReader
from models.core.messages import N_
from models.core.table_inputs import MOST_ROWS

COUNTS = (
    r"^(n ?0?|n t|counts?|numbers?|population|start|initial|abundance|anzahl|effectifs?|censo)\b"
)
DIRECTIONS = words.any_of("^from ^to ^von ^nach ^de ^vers ^x(?=\\d) (at_)?(year_)?t(_\\+_1)?$")
TOO_MANY_CLASSES = N_("A matrix can have {most_rows} classes at most.", most_rows=MOST_ROWS)


@dataclass(frozen=True)
class Block:
    """A rectangle of cells, as the indexes of its rows and columns in the sheet."""

    rows: tuple[int, ...]
    columns: tuple[int, ...]

    @property
    def range(self) -> str:
        """The block's address in a spreadsheet, such as "B4:F8"."""
        ends = (f"{cells.letters(end(self.columns))}{end(self.rows) + 1}" for end in (min, max))
        return ":".join(ends)

    @property
    def places(self) -> list[tuple[int, int]]:
        """The (row, column) of each cell, row by row."""
        return [(i, j) for i in self.rows for j in self.columns]


def is_entry(cell: Cell) -> bool:
    """Return whether a cell could be a matrix's entry: a number, or an error such as #DIV/0!."""
    return bool(cells.marks_of(cell)) or marks.is_error(cell)


def filled_rows(reading: CellReader) -> list[int]:
    """Return the indexes of the sheet's rows that are not empty."""
    return [i for i, row in enumerate(reading.rows) if any(cell != "" for cell in row)]


def refuse_huge(reading: CellReader) -> None:
    """Refuse a sheet that holds far too large a matrix, before a search that would take long."""
    wide = (row for row in reading.rows if len(row) - row.count("") > 3 * MOST_ROWS + 9)
    if len(list(wide)) > MOST_ROWS and "table" not in reading.answers:
        raise Unreadable(TOO_MANY_CLASSES)


def _class_key(cell: Cell) -> str:
    """Return a class's label for comparing, without words such as "from" and "to"."""
    return words.without(cell, DIRECTIONS).replace(" ", "") or cells.key(cell)


def _shared_size(across: list[str], down: list[str]) -> int:
    """Return the most leading labels that the two lists share, in any order."""
    size, seen, unpaired = 0, set(), set[str]()
    for n, (label, other) in enumerate(zip(across, down, strict=False), 1):
        if not label or not other or label in seen:
            break
        seen.add(label)
        unpaired ^= {label} ^ {other}
        size = size if unpaired else n
    return size


def labelled(reading: CellReader) -> list[Block]:
    """Find the squares whose column labels come again as row labels. Labels may be numbers."""
    rows, filled, blocks = reading.rows, filled_rows(reading)[:500], []
    known = {cell: _class_key(cell) for i in filled for cell in rows[i][:400] if not is_entry(cell)}
    keys = {i: [known.get(c) or cells.key(c) for c in rows[i][:400]] for i in filled}
    for at, i in enumerate(filled[:400]):
        below = filled[at + 1 : at + MOST_ROWS + 2]
        for j in (j for j, corner in enumerate(rows[i][:300]) if corner in known):
            down = [keys[k][j] for k in below]
            for shift in (1, 0):  # R writes no corner cell, so its labels start one column early.
                size = _shared_size(keys[i][j + shift : j + shift + len(below)], down)
                block = Block(tuple(below[:size]), tuple(range(j + 1, j + 1 + size)))
                fits = size >= 2 and j + size < len(rows[i])
                if fits and any(is_entry(rows[a][b]) for a, b in block.places):
                    blocks.append(block)
                    break
    return blocks


def numeric(reading: CellReader) -> list[Block]:
    """Find the blocks of numbers: runs of rows with numbers, split at the columns with none."""
    rows = reading.rows
    numbers = {
        i: {j for j, cell in enumerate(rows[i]) if is_entry(cell)}
        for i in filled_rows(reading)[:2000]
    }
    blocks = []
    for has_numbers, run in groupby(numbers, key=lambda i: bool(numbers[i])):
        own = tuple(run)
        columns = sorted(set().union(*(numbers[i] for i in own))) if has_numbers else []
        runs = groupby(enumerate(columns), key=lambda pair: pair[1] - pair[0])
        blocks += [Block(own, tuple(column for _, column in adjacent)) for _, adjacent in runs]
    return blocks


def header_row(reading: CellReader, block: Block) -> int:
    """Return the index of the nearest filled row above a block, or -1 if there is none."""
    above = range(min(block.rows) - 1, -1, -1)
    return next((i for i in above if any(cell != "" for cell in reading.rows[i])), -1)


def header(reading: CellReader, block: Block, column: int) -> str:
    """Return the text above a block in one column of the sheet, or ""."""
    row = header_row(reading, block)
    return cells.as_text(reading.rows[row][column]) if row >= 0 else ""


def holds_counts(reading: CellReader, block: Block, column: int) -> bool:
    """Return whether a column's header, above the block, names counts of animals."""
    return words.says(header(reading, block, column), COUNTS)


def _is_serial(line: list[Cell]) -> bool:
    """Return whether the cells count up by one, from 0 or from 1."""
    values = [cells.number(cell, ".") for cell in line]
    return any(values == list(range(first, first + len(line))) for first in (0, 1))


def _squares_in(reading: CellReader, block: Block) -> list[Block]:
    """Split a block into up to three squares, leaving out counts and row or column numbers."""
    sheet, rows = reading.rows, block.rows
    columns = tuple(j for j in block.columns if not holds_counts(reading, block, j))
    if len(columns) > len(rows) and _is_serial([sheet[i][columns[0]] for i in rows]):
        columns = columns[1:]
    elif len(rows) == len(columns) + 1 and _is_serial([sheet[rows[0]][j] for j in columns]):
        rows = rows[1:]
    size, longer = sorted((len(rows), len(columns)))
    if size < 2 or longer not in (size, 2 * size, 3 * size):
        return []
    parts = (slice(start, start + size) for start in range(0, longer, size))
    return [
        Block(rows[part], columns) if len(rows) > size else Block(rows, columns[part])
        for part in parts
    ]


def squares(reading: CellReader) -> list[Block]:
    """Find every square of numbers that could be a matrix, with the labelled ones first."""
    named = labelled(reading)
    taken = {place for block in named for place in block.places}
    bare = (square for block in numeric(reading) for square in _squares_in(reading, block))

    def could_be_part(square: Block) -> bool:
        """Judge by size and zeros, since numbers beside a matrix are more often its projection."""
        zeros = sum(cells.number(reading.rows[i][j], ".") == 0 for i, j in square.places)
        return len(square.rows) == len(named[0].rows) and 2 * zeros >= len(square.places)

    return named + [
        square
        for square in bare
        if taken.isdisjoint(square.places) and (not named or could_be_part(square))
    ]


def typed_range(reading: CellReader, text: str) -> Block:
    """Return the block at a range that the user typed, such as "B4:F8", or raise `Unreadable`."""
    names = [cells.letters(j) for j in range(len(reading.rows[0]))]
    match = re.fullmatch(
        r"([A-Z]+)(\d{1,7}):([A-Z]+)(\d{1,7})", text.upper().replace("$", "").strip()
    )
    if (
        not match
        or not {match[1], match[3]} <= set(names)
        or not 1 <= int(match[2]) <= int(match[4]) <= len(reading.rows)
        or names.index(match[1]) > names.index(match[3])
    ):
        raise Unreadable(
            N_("“{text}” is not a range of this sheet, such as B4:F8.", text=text[:20])
        )
    return Block(
        tuple(range(int(match[2]) - 1, int(match[4]))),
        tuple(range(names.index(match[1]), names.index(match[3]) + 1)),
    )


def row_labels(reading: CellReader, block: Block) -> list[str]:
    """Return the label of each row of a block, or [] if it has none.

    The labels are the nearest column on the left that tells the rows apart and is not part of a
    matrix. Failing that, they are a column on the right that repeats the labels of the columns.
    """
    for j in range(min(block.columns) - 1, -1, -1):
        line = [reading.rows[i][j] for i in block.rows]
        worded = not all(map(is_entry, line)) or _is_serial(sorted(line, key=cells.as_text))
        if "" not in line and len(set(line)) > 1 and worded:
            return list(map(cells.as_text, line))
    across = {_class_key(header(reading, block, j)) for j in block.columns}
    for j in range(max(block.columns) + 1, len(reading.rows[0])):
        line = [reading.rows[i][j] for i in block.rows]
        if "" not in line and not all(map(is_entry, line)) and set(map(_class_key, line)) == across:
            return list(map(cells.as_text, line))
    return []


def column_labels(reading: CellReader, block: Block) -> list[str]:
    """Return the label of each column of a block, with "" for a column that has none."""
    if not header(reading, block, max(block.columns)) and min(block.columns):  # As R writes them.
        return [header(reading, block, j - 1) for j in block.columns]
    return [header(reading, block, j) for j in block.columns]


def lined_up(reading: CellReader, block: Block, order: list[str]) -> Block:
    """Return a block with its rows and columns in the `order` of labels, where its own match."""
    wanted = list(map(_class_key, order))

    def arranged(places: tuple[int, ...], labels: list[str]) -> tuple[int, ...]:
        keys = list(map(_class_key, labels))
        if len(keys) != len(wanted) or len(set(wanted)) < len(wanted) or not all(keys):
            return places
        found = [[k for k, key in enumerate(keys) if key == name] for name in wanted]
        found = [
            own or [k for k, key in enumerate(keys) if name.startswith(key) or key.startswith(name)]
            for own, name in zip(found, wanted, strict=True)
        ]
        paired = {at: own[0] for at, own in enumerate(found) if len(own) == 1}
        if (
            all(at == k for at, k in paired.items())
            or all(map(cells.marks_of, labels))
            and set(keys) != set(wanted)
        ):
            return places
        spare = sorted(set(range(len(keys))) - set(paired.values()))
        if len(spare) > 1 or len(set(paired.values())) < len(paired):
            raise Unreadable(
                N_(
                    "At {range}, the labels of the columns are in another order than those of the "
                    "rows, and not all can be matched. Give them the same names.",
                    range=block.range,
                )
            )
        reading.note(N_("Rows and columns are matched by their labels, not by their order."))
        return tuple(places[paired.get(at, *spare)] for at in range(len(keys)))

    return Block(
        arranged(block.rows, row_labels(reading, block)),
        arranged(block.columns, column_labels(reading, block)),
    )
