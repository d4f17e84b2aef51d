"""Split a total among classes in whole animals, and read or replace the counts in a table."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from models.core.table_inputs import TableSpec


def whole_parts(total: float, weights: ArrayLike) -> list[float]:
    """Split `total` in proportion to `weights`, into whole numbers that add up to it.

    The largest fractions are rounded up. Any fraction in `total` goes to the largest part.
    """
    shares = np.clip(np.asarray(weights, dtype=float), 0, None)
    shares = shares / shares.sum() if shares.sum() else np.full(len(shares), 1 / len(shares))
    parts = np.floor(total * shares)
    order = np.argsort(parts - total * shares, kind="stable")
    parts[order[: int(total - parts.sum())]] += 1
    parts[shares.argmax()] += round(total - parts.sum(), 9)
    return list(map(float, parts))


def count_column(layout: TableSpec) -> int:
    """Return the index of the column that holds a table's counts of animals."""
    return next(i for i, column in enumerate(layout.columns) if column.kind == "count")


def counts_in(layout: TableSpec, rows: Sequence[Any]) -> list[Any]:
    """Return the count of animals in each row of a table."""
    return list(rows) if layout.shape == "list" else [row[count_column(layout)] for row in rows]


def with_counts(layout: TableSpec, rows: Sequence[Any], counts: Sequence[float]) -> list[Any]:
    """Return a table's rows with their counts of animals replaced by `counts`."""
    if layout.shape == "list":
        return list(counts)
    at = count_column(layout)
    return [[*row[:at], n, *row[at + 1 :]] for row, n in zip(rows, counts, strict=True)]
