"""Finding a projection matrix in a sheet, with its labels and its start vector."""

import re
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np

from importing import cells
from importing.preview import Reading, Unreadable
from models.stages.spectrum import spectrum
from models.tables import MOST_ROWS

COUNTS = r"^(n ?0?|counts?|numbers?|population|start|initial|abundance)\b"


@dataclass(frozen=True)
class Block:
    rows: tuple[int, ...]
    columns: tuple[int, ...]

    @property
    def range(self) -> str:
        corners = (f"{cells.letters(self.columns[end])}{self.rows[end] + 1}" for end in (0, -1))
        return ":".join(corners)


def _labelled(reading: Reading, filled: list[int]) -> list[Block]:
    """Where the labels across a row come again down a column. They may be numbers."""
    rows, found = reading.rows, []
    for at, i in enumerate(filled[:300]):
        below = filled[at + 1 : at + MOST_ROWS + 2]
        for j in range(min(len(rows[i]) - 1, 300)):
            for shift in (1, 0):  # R writes no corner cell, so its labels start one column early.
                size = 0
                across = [cells.key(cell) for cell in rows[i][j + shift : j + shift + len(below)]]
                while (
                    size < len(across)
                    and across[size]
                    and across[size] == cells.key(rows[below[size]][j])
                ):
                    size += 1
                distinct = len(set(across[:size])) == size >= 2 and j + size < len(rows[i])
                numeric = shift and size and cells.marks_of(rows[i][j])
                if distinct and not numeric and (shift or not cells.marks_of(rows[i][j])):
                    found.append(Block(tuple(below[:size]), tuple(range(j + 1, j + 1 + size))))
    return found


def _numeric(reading: Reading, filled: list[int]) -> list[Block]:
    """Runs of rows with numbers, split at the columns that have none."""
    numbers = {
        i: {j for j, cell in enumerate(reading.rows[i]) if cells.marks_of(cell)}
        for i in filled[:2000]
    }
    found = []
    for has_numbers, run in groupby(numbers, key=lambda i: bool(numbers[i])):
        rows = tuple(run)
        columns = sorted(set().union(*(numbers[i] for i in rows))) if has_numbers else []
        runs = groupby(enumerate(columns), key=lambda pair: pair[1] - pair[0])
        found += [Block(rows, tuple(column for _, column in each)) for _, each in runs]
    return found


def _header(reading: Reading, block: Block, column: int) -> str:
    above = (
        cells.as_text(row[column])
        for row in reversed(reading.rows[: block.rows[0]])
        if any(cell != "" for cell in row)
    )
    return next(above, "")


def _typed_range(reading: Reading, text: str) -> Block:
    names = [cells.letters(j) for j in range(len(reading.rows[0]))]
    match = re.fullmatch(
        r"([A-Z]+)(\d{1,7}):([A-Z]+)(\d{1,7})", text.upper().replace("$", "").strip()
    )
    if (
        not match
        or not {match[1], match[3]} <= set(names)
        or not 1 <= int(match[2]) <= int(match[4]) <= len(reading.rows)
    ):
        raise Unreadable(f"“{text[:20]}” is not a range of this sheet, such as B4:F8.")
    return Block(
        tuple(range(int(match[2]) - 1, int(match[4]))),
        tuple(range(names.index(match[1]), names.index(match[3]) + 1)),
    )


def _chosen_block(reading: Reading) -> Block:
    filled = [i for i, row in enumerate(reading.rows) if any(cell != "" for cell in row)]
    blocks = _numeric(reading, filled)
    squares = _labelled(reading, filled) or [
        Block(block.rows, columns)
        for block in blocks
        if len(
            columns := tuple(
                j
                for j in block.columns
                if not re.search(COUNTS, cells.key(_header(reading, block, j)))
            )
        )
        == len(block.rows)
        >= 2
    ]
    label = (
        "Matrix cells"
        if len(squares) < 2
        else f"Which cells hold the matrix: {', '.join(each.range for each in squares[:6])}?"
    )
    if not squares and "table" not in reading.answers:
        reading.choose("table", "Matrix cells, such as B4:F8", {}, "")
        block = max(blocks, key=lambda each: len(each.rows) * len(each.columns))
    else:
        typed = reading.choose("table", label, {}, squares[0].range if len(squares) == 1 else None)
        block = next((each for each in squares if each.range == typed), None) or _typed_range(
            reading, typed
        )
    if len(block.rows) != len(block.columns):
        raise Unreadable(
            f"The numbers at {block.range} have {len(block.rows)} rows and {len(block.columns)} "
            "columns, but a matrix is square."
        )
    if len(block.rows) > MOST_ROWS:
        raise Unreadable(f"A matrix can have {MOST_ROWS} classes at most.")
    return block


def made_up_counts(reading: Reading, matrix: Any, total: float) -> list[float]:
    stable = spectrum(np.clip(matrix, 0, 1e6)).stable_distribution
    reading.notes.append(
        f"The file has no counts, so {total:,.0f} made-up animals stand in. Enter your own in the "
        "table."
    )
    return (
        (total * (np.full(len(matrix), 1 / len(matrix)) if stable is None else stable))
        .round(1)
        .tolist()
    )


def read_matrix(reading: Reading, usual_total: float) -> dict[str, Any]:
    block, sheet = _chosen_block(reading), reading.rows
    beside = [
        j
        for j in range(len(sheet[0]))
        if j not in block.columns and all(cells.marks_of(sheet[i][j]) for i in block.rows)
    ]
    beside = [
        j
        for j in beside
        if j > block.columns[-1] or re.search(COUNTS, cells.key(_header(reading, block, j)))
    ]
    options = {
        cells.letters(j): _header(reading, block, j) or f"Column {cells.letters(j)}" for j in beside
    } | {"none": "None"}
    named = [j for j in beside if re.search(COUNTS, cells.key(_header(reading, block, j)))]
    chosen = reading.choose(
        "count",
        "Today's counts",
        options,
        cells.letters(named[0]) if len(named) == 1 else None if beside else "none",
    )
    counts = [j for j in beside if cells.letters(j) == chosen]
    reading.settle_decimal_mark(sheet[i][j] for i in block.rows for j in (*block.columns, *counts))
    values = [[reading.number(i, j) for j in block.columns] for i in block.rows]
    if any(None in row for row in values):
        reading.notes.append("Blank cells of the matrix count as 0.")
    matrix = np.array([[value or 0.0 for value in row] for row in values])
    backwards = len(matrix) > 2 and np.count_nonzero(np.diag(matrix, 1)) > np.count_nonzero(
        np.diag(matrix, -1)
    )
    flipped = (
        reading.choose(
            "rows",
            "Each row is the class that animals",
            {"to": "move to", "from": "come from"},
            None if backwards else "to",
        )
        == "from"
    )
    for a, i in enumerate(block.rows):
        reading.sources |= {
            f"matrix.{b}.{a}" if flipped else f"matrix.{a}.{b}": (i, j)
            for b, j in enumerate(block.columns)
        }
        reading.sources |= {f"population.{a}.0": (i, j) for j in counts}
    matrix = matrix.T if flipped else matrix
    left = [j for j in range(block.columns[0]) if j not in beside and sheet[block.rows[0]][j] != ""]
    labels = [
        cells.as_text(sheet[i][left[-1]]) if left else _header(reading, block, j)
        for i, j in zip(block.rows, block.columns, strict=True)
    ]
    names = [label[:40].strip() for label in labels] if all(labels) else [""] * len(labels)
    population = (
        [reading.number(i, counts[0]) for i in block.rows]
        if counts
        else made_up_counts(reading, matrix, usual_total)
    )
    return matrix_changes(reading, matrix, population, names)


def matrix_changes(
    reading: Reading, matrix: Any, population: list[Any], names: list[str]
) -> dict[str, Any]:
    head = ["Class", "Count", *(f"From {i + 1}" for i in range(len(names)))]
    reading.show(
        head,
        [
            [name, count, *row]
            for name, count, row in zip(names, population, matrix.tolist(), strict=True)
        ],
    )
    if matrix.min() >= 0 and matrix.max() <= 1e6:
        reading.notes.append(
            f"{len(names)} classes, with a growth rate of {spectrum(matrix).growth_rate:.6f}."
        )
    if not matrix[0].any():
        reading.notes.append("It has no births: its first row is all zeros.")
    return {
        "given_as": "matrix",
        "matrix": matrix.tolist(),
        "population": population,
        "class_names": names,
        "spared": [True],
        "newborn": [True],
        "diagonal_births": not np.diag(matrix)[1:-1].any(),
    }
