"""Reading a projection matrix, with its labels and its start vector."""

import re
from itertools import combinations
from typing import Any

import numpy as np

from importing import blocks, cells, life_cycle, marks, words
from importing.blocks import Block
from importing.dialogue import Unreadable, listing
from importing.preview import ImportSession
from models.core.arrays import Array, Mask
from models.core.messages import N_, Nc_
from models.core.stages.spectrum import spectrum
from models.core.table_inputs import MOST_ROWS

SERIAL_NAME = r"[VX]?\d+"


def _plain_entries(reading: ImportSession, block: Block) -> Array:
    """Return a block's plain numbers, with 0 for other cells, and no notes or questions."""
    plain = (reading.rows[i][j] for i, j in block.places)
    values = [cells.number(cell, ".") or cells.number(cell, ",") or 0 for cell in plain]
    return np.reshape(values, (len(block.rows), -1))


def _are_parts(survival: Array, births: Array) -> bool:
    """Return whether two matrices look like the survival and the births of one life cycle."""
    rows = births.sum(axis=1) > 0
    return bool(
        births.any()
        and survival.sum(axis=0).max() <= life_cycle.ALL_SURVIVE
        and 2 * rows.sum() <= len(rows)
        and not (survival - np.diag(np.diag(survival)))[rows.argmax()].any()
    )


def _usual_blocks(reading: ImportSession, squares: list[Block]) -> list[Block]:
    """Return the likely matrix: the only square, a sum of two others, or survival and births."""
    if not 1 < len(squares) <= 4 or len({len(square.rows) for square in squares}) > 1:
        return squares if len(squares) == 1 else []
    values = {square: _plain_entries(reading, square) for square in squares}
    filled = [square for square in squares if values[square].any()]
    for one, other in combinations(filled, 2):
        a, b = values[one], values[other]
        rest = [square for square in filled if square not in (one, other)]
        if len(rest) == 1 and np.allclose(values[rest[0]], a + b, atol=2e-3):
            return rest
        if not rest and (_are_parts(a, b) or _are_parts(b, a)):
            return [one, other]
    return []


def _chosen_blocks(reading: ImportSession) -> list[Block]:
    squares = blocks.squares(reading)
    usual = "+".join(block.range for block in _usual_blocks(reading, squares))
    label = N_("Matrix cells")
    if len(squares) > 1 and not usual:
        label = N_(
            "Which cells hold the matrix: {ranges}? Join survival and births with +",
            ranges=listing(square.range for square in squares),
        )
    if squares or "table" in reading.answers:
        known = {square.range: square for square in squares}
        typed = reading.choose("table", label, {}, usual or None).split("+")[:4]
        chosen = [known.get(text.strip()) or blocks.typed_range(reading, text) for text in typed]
    else:
        reading.choose("table", N_("Matrix cells, such as B4:F8"), {}, "")
        chosen = sorted(blocks.numeric(reading), key=lambda block: -len(block.places))[:1]
    if not chosen:
        raise Unreadable(N_("No matrix was found in the first 2,000 rows."))
    for block in chosen:
        if len(block.rows) != len(chosen[0].rows):
            raise Unreadable(N_("Matrices that are to be added must be of one size."))
        if len(block.rows) != len(block.columns):
            raise Unreadable(
                N_(
                    "The numbers at {range} have {rows:,} rows and {columns} columns, but a matrix "
                    "is square. If it is a life table, say that it holds one.",
                    range=block.range,
                    rows=len(block.rows),
                    columns=len(block.columns),
                )
            )
    if len(chosen[0].rows) > MOST_ROWS:
        raise Unreadable(blocks.TOO_MANY_CLASSES)
    if len(chosen) > 1:
        ranges = listing(block.range for block in chosen)
        reading.note(N_("Added up, as survival and births: {ranges}.", ranges=ranges))
    if unused := [square.range for square in squares if square not in chosen]:
        reading.note(N_("Not used: {columns}.", columns=listing(unused)))
    return chosen


def made_up_counts(reading: ImportSession, matrix: Any, total: float) -> list[float]:
    """Return counts that split `total` by the matrix's stable mix, noting that they are made up."""
    stable = spectrum(np.clip(matrix, 0, 1e6)).stable_distribution
    reading.made_up_counts = True
    reading.note(
        N_(
            "The file has no counts, so {total:,.0f} made-up animals stand in. Enter your "
            "own in the table.",
            total=total,
        )
    )
    shares = np.full(len(matrix), 1 / len(matrix)) if stable is None else stable
    return list(map(float, (total * shares).round(1)))


def _count_column(reading: ImportSession, chosen: list[Block]) -> int | None:
    block, sheet = chosen[0], reading.rows
    taken = {j for each in [*chosen, *blocks.squares(reading)] for j in each.columns}
    named = [j for j in range(len(sheet[0])) if blocks.holds_counts(reading, block, j)]
    beside = [
        j
        for j in range(len(sheet[0]))
        if j not in taken and (j > max(block.columns) or j in named)
        if (any if j in named else all)(marks.figures(sheet[i][j]) for i in block.rows)
    ]
    named = [j for j in beside if j in named]
    options = {
        cells.letters(j): blocks.header(reading, block, j) or reading.column_name(j) for j in beside
    } | {"none": N_("None")}
    usual = cells.letters(named[0]) if len(named) == 1 else None if beside else "none"
    letters = reading.choose("count", N_("Today's counts"), options, usual)
    return next((j for j in beside if cells.letters(j) == letters), None)


def _is_flipped(reading: ImportSession, matrix: Array, block: Block, names: list[str]) -> bool:
    corner = blocks.header(reading, block, min(block.columns) - 1) if min(block.columns) else ""
    says_from = any(words.says(text, "^from") for text in [*blocks.row_labels(reading, block)])
    usual = "from" if says_from else None if life_cycle.looks_transposed(matrix, names) else "to"
    usual = None if words.says(corner, "^from.* to") and usual == "to" else usual
    options = {"to": N_("move to"), "from": N_("come from")}
    return (
        reading.choose("rows", N_("Each row is the class that animals"), options, usual) == "from"
    )


def _doubts_step(reading: ImportSession, matrix: Array, labels: list[str]) -> bool:
    """Return whether a step may not be a year: by the sheet's words, or by its classes' ages."""
    rows = (reading.rows[i] for i in blocks.filled_rows(reading)[:400])
    texts = {cell for row in rows for cell in row[:110] if isinstance(cell, str)}
    spans = [re.search(r"(\d+) ?[-–] ?(\d+)", label) for label in labels[:-1]]
    wide = all(span and int(span[2]) - int(span[1]) > 1 for span in spans) and len(spans) > 1
    hinted = life_cycle.hints_at_step(text for text in texts if not cells.marks_of(text))
    return hinted or (wide and not np.diag(matrix)[1:-1].any())


def read_matrix(reading: ImportSession, usual_total: float) -> dict[str, Any]:
    """Read the sheet's matrix, and return the inputs that it sets.

    `usual_total` is the number of animals to make up if the file has no counts.
    """
    chosen = _chosen_blocks(reading)
    labels = blocks.row_labels(reading, chosen[0]) or blocks.column_labels(reading, chosen[0])
    chosen = [blocks.lined_up(reading, block, labels) for block in chosen]
    block, count = chosen[0], _count_column(reading, chosen)
    places = [place for each in chosen for place in each.places]
    counted = [] if count is None else [(i, count) for i in block.rows]
    reading.settle_decimal_mark(reading.rows[i][j] for i, j in [*places, *counted])
    size = len(block.rows)
    matrix = np.reshape(reading.rates(places, set(places)), (-1, size, size)).sum(axis=0).round(12)
    named = all(labels) and not all(re.fullmatch(SERIAL_NAME, label) for label in labels)
    names = [re.sub(r"(?i)^(from|to) ", "", label)[:40].strip() * named for label in labels]
    sound = np.clip(matrix, 0, 1e6)
    if flipped := _is_flipped(reading, sound, block, names):
        matrix, sound = matrix.T, sound.T
    for at, place in enumerate(block.places):
        a, b = divmod(at, size)
        reading.sources[f"matrix.{b}.{a}" if flipped else f"matrix.{a}.{b}"] = place
    reading.sources |= {f"population.{a}.0": place for a, place in enumerate(counted)}
    population = reading.rates(counted) if counted else made_up_counts(reading, matrix, usual_total)
    if (matrix != sound).any():  # The model names the entry that it refuses.
        return matrix_changes(reading, matrix, population, names)
    usual = life_cycle.likely_newborn(matrix, names)
    _confirm_odd(reading, matrix, usual)
    if len(chosen) == 2:
        usual = min(
            (_plain_entries(reading, each).sum(axis=int(not flipped)) > 0 for each in chosen),
            key=sum,
        )
    newborn = life_cycle.chosen_newborn(
        reading, matrix, names, usual if usual.any() else np.arange(size) == 0
    )
    months = life_cycle.step_months(reading, _doubts_step(reading, matrix, labels))
    return stepped_changes(reading, matrix, population, names, newborn, months)


def _confirm_odd(reading: ImportSession, matrix: Array, newborn: Mask) -> None:
    if (matrix[~newborn] > 1).sum() > 1 or newborn.sum() > max(len(matrix) / 2, 2):
        label = N_("This does not look like a matrix, as survival would pass 100%. Is it one?")
        options = {"yes": N_("Yes, use it"), "no": N_("No")}
        if reading.choose("matrix", label, options) == "no":
            raise Unreadable(N_("Lay it out as a life table: age, count, survival and births."))
    if life_cycle.passes_full_survival(matrix, newborn):
        reading.note(N_("Check the matrix: some class has a survival above 100%."))


def stepped_changes(
    reading: ImportSession,
    matrix: Array,
    population: list[Any],
    names: list[str],
    newborn: Mask,
    months: float,
    own_births: bool | None = None,
) -> dict[str, Any]:
    """Return the inputs for a matrix whose step takes `months`, converted to a year.

    `own_births` says whether a newborn class's diagonal entry is births. None lets the user choose.
    """
    if months != life_cycle.MONTHS:
        matrix, newborn = life_cycle.yearly(reading, matrix, newborn, months)
        own_births = months < life_cycle.MONTHS
    if own_births is None:
        own_births = life_cycle.own_entry_is_births(reading, matrix, names, newborn)
    flags = newborn[: newborn.nonzero()[0][-1] + 1].tolist()
    changes = matrix_changes(reading, matrix, population, names)
    return changes | {"newborn": flags, "spared": flags, "diagonal_births": own_births}


def matrix_changes(
    reading: ImportSession, matrix: Any, population: list[Any], names: list[str]
) -> dict[str, Any]:
    """Show a yearly matrix in the preview, and return its inputs, with births in the first row."""
    head = [N_("From {number}", number=i + 1) for i in range(len(names))]
    rows = zip(names, population, matrix.tolist(), strict=True)
    reading.show(
        [N_("Class"), Nc_("of a class", "Count"), *head], [[name, n, *row] for name, n, row in rows]
    )
    return {
        "given_as": "matrix",
        "matrix": matrix.tolist(),
        "population": population,
        "class_names": names,
        "spared": [True],
        "newborn": [True],
        "diagonal_births": not np.diag(matrix)[1:-1].any(),
    }
