"""Finding a projection matrix in a sheet, with its labels and its start vector."""

import re
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np

from importing import cells
from importing.preview import ImportSession, Unreadable
from models.messages import N_, Nn_
from models.stages.spectrum import spectrum
from models.table_inputs import MOST_ROWS

COUNTS = r"^(n ?0?|counts?|numbers?|population|start|initial|abundance)\b"


@dataclass(frozen=True)
class Block:
    rows: tuple[int, ...]
    columns: tuple[int, ...]

    @property
    def range(self) -> str:
        corners = (f"{cells.letters(self.columns[end])}{self.rows[end] + 1}" for end in (0, -1))
        return ":".join(corners)


def _labelled(reading: ImportSession, filled: list[int]) -> list[Block]:
    """Where the labels across a row come again down a column. They may be numbers."""
    rows, blocks = reading.rows, []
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
                    blocks.append(Block(tuple(below[:size]), tuple(range(j + 1, j + 1 + size))))
    return blocks


def _numeric(reading: ImportSession, filled: list[int]) -> list[Block]:
    """Runs of rows with numbers, split at the columns that have none."""
    numbers = {
        i: {j for j, cell in enumerate(reading.rows[i]) if cells.marks_of(cell)}
        for i in filled[:2000]
    }
    blocks = []
    for has_numbers, run in groupby(numbers, key=lambda i: bool(numbers[i])):
        rows = tuple(run)
        columns = sorted(set().union(*(numbers[i] for i in rows))) if has_numbers else []
        runs = groupby(enumerate(columns), key=lambda pair: pair[1] - pair[0])
        blocks += [Block(rows, tuple(column for _, column in adjacent)) for _, adjacent in runs]
    return blocks


def _header(reading: ImportSession, block: Block, column: int) -> str:
    above = (
        cells.as_text(row[column])
        for row in reversed(reading.rows[: block.rows[0]])
        if any(cell != "" for cell in row)
    )
    return next(above, "")


def _typed_range(reading: ImportSession, text: str) -> Block:
    names = [cells.letters(j) for j in range(len(reading.rows[0]))]
    match = re.fullmatch(
        r"([A-Z]+)(\d{1,7}):([A-Z]+)(\d{1,7})", text.upper().replace("$", "").strip()
    )
    if (
        not match
        or not {match[1], match[3]} <= set(names)
        or not 1 <= int(match[2]) <= int(match[4]) <= len(reading.rows)
    ):
        raise Unreadable(
            N_("“{text}” is not a range of this sheet, such as B4:F8.", text=text[:20])
        )
    return Block(
        tuple(range(int(match[2]) - 1, int(match[4]))),
        tuple(range(names.index(match[1]), names.index(match[3]) + 1)),
    )


def _chosen_block(reading: ImportSession) -> Block:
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
        N_("Matrix cells")
        if len(squares) < 2
        else N_(
            "Which cells hold the matrix: {join}?",
            join=", ".join(square.range for square in squares[:6]),
        )
    )
    if not squares and "table" not in reading.answers:
        reading.choose("table", N_("Matrix cells, such as B4:F8"), {}, "")
        block = max(blocks, key=lambda square: len(square.rows) * len(square.columns))
    else:
        typed = reading.choose("table", label, {}, squares[0].range if len(squares) == 1 else None)
        block = next((square for square in squares if square.range == typed), None) or _typed_range(
            reading, typed
        )
    if len(block.rows) != len(block.columns):
        raise Unreadable(
            N_(
                "The numbers at {range} have {rows} rows and {columns} columns, but a matrix is "
                "square.",
                range=block.range,
                rows=len(block.rows),
                columns=len(block.columns),
            )
        )
    if len(block.rows) > MOST_ROWS:
        raise Unreadable(N_("A matrix can have {most_rows} classes at most.", most_rows=MOST_ROWS))
    return block


def made_up_counts(reading: ImportSession, matrix: Any, total: float) -> list[float]:
    stable = spectrum(np.clip(matrix, 0, 1e6)).stable_distribution
    reading.notes.append(
        N_(
            "The file has no counts, so {total:,.0f} made-up animals stand in. Enter your "
            "own in the table.",
            total=total,
        )
    )
    return (
        (total * (np.full(len(matrix), 1 / len(matrix)) if stable is None else stable))
        .round(1)
        .tolist()
    )


def read_matrix(reading: ImportSession, usual_total: float) -> dict[str, Any]:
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
        cells.letters(j): _header(reading, block, j)
        or N_("Column {letters}", letters=cells.letters(j))
        for j in beside
    } | {"none": N_("None")}
    named = [j for j in beside if re.search(COUNTS, cells.key(_header(reading, block, j)))]
    chosen = reading.choose(
        "count",
        N_("Today's counts"),
        options,
        cells.letters(named[0]) if len(named) == 1 else None if beside else "none",
    )
    counts = [j for j in beside if cells.letters(j) == chosen]
    reading.settle_decimal_mark(sheet[i][j] for i in block.rows for j in (*block.columns, *counts))
    values = [[reading.number(i, j) for j in block.columns] for i in block.rows]
    if any(None in row for row in values):
        reading.notes.append(N_("Blank cells of the matrix count as 0."))
    matrix = np.array([[value or 0.0 for value in row] for row in values])
    backwards = len(matrix) > 2 and np.count_nonzero(np.diag(matrix, 1)) > np.count_nonzero(
        np.diag(matrix, -1)
    )
    flipped = (
        reading.choose(
            "rows",
            N_("Each row is the class that animals"),
            {"to": N_("move to"), "from": N_("come from")},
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
    reading: ImportSession, matrix: Any, population: list[Any], names: list[str]
) -> dict[str, Any]:
    head = [
        N_("Class"),
        N_("Count"),
        *(N_("From {number}", number=i + 1) for i in range(len(names))),
    ]
    reading.show(
        head,
        [
            [name, count, *row]
            for name, count, row in zip(names, population, matrix.tolist(), strict=True)
        ],
    )
    if matrix.min() >= 0 and matrix.max() <= 1e6:
        reading.notes.append(
            Nn_(
                "{n} class, with a growth rate of {rate:.6f}.",
                "{n} classes, with a growth rate of {rate:.6f}.",
                len(names),
                rate=spectrum(matrix).growth_rate,
            )
        )
    if not matrix[0].any():
        reading.notes.append(N_("It has no births: its first row is all zeros."))
    return {
        "given_as": "matrix",
        "matrix": matrix.tolist(),
        "population": population,
        "class_names": names,
        "spared": [True],
        "newborn": [True],
        "diagonal_births": not np.diag(matrix)[1:-1].any(),
    }
