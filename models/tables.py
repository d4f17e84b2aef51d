"""Inputs that are tables: their columns, and a message for each bad cell."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

CONTROL_CODES = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
MOST_ROWS, MOST_YEARS = 100, 300
MOST_MESSAGES = 200


@dataclass(frozen=True)
class Column:
    """`blank` fills the cell of a new row."""

    label: str
    kind: Literal["number", "count", "whole", "text", "flag", "choice"] = "number"
    low: float = 0.0
    high: float = 1.0
    options: Sequence[str] = ()
    blank: Any = 0

    def fault(self, value: Any) -> str | None:
        """What the cell must be, if it is not."""
        if self.kind == "flag":
            return None if isinstance(value, bool) else "true or false"
        if self.kind == "choice":
            return None if value in self.options else "one of " + ", ".join(self.options)
        if self.kind == "text":
            fits = isinstance(value, str) and len(value) <= 40 and not CONTROL_CODES.search(value)
            return None if fits else "text of at most 40 characters"
        wanted = (
            f"a {'whole ' * (self.kind == 'whole')}number from {self.low:,.12g} to "
            f"{self.high:,.12g}"
        )
        if isinstance(value, bool) or not isinstance(value, int | float):
            return wanted
        fits = self.low <= value <= self.high and (
            self.kind != "whole" or value == math.floor(value)
        )
        return None if fits else wanted


@dataclass(frozen=True)
class Layout:
    """`rows` of `columns`; a `list` of the one column; a `square` of it; or a yearly `series`."""

    shape: Literal["rows", "list", "square", "series"]
    columns: Sequence[Column]

    def faults(self, table: Any) -> Iterator[tuple[str, str, Any]]:
        """For each fault: its place as ".row.column" or "", what is wrong, and the value."""
        series = self.shape == "series"
        fewest, most = int(self.shape in ("rows", "square")), MOST_YEARS if series else MOST_ROWS
        if not isinstance(table, list | tuple) or not fewest <= len(table) <= most:
            yield (
                "",
                f"It must be a list with one entry for each {'year' if series else 'class'}, "
                f"{most} at most.",
                None,
            )
            return
        columns = list(self.columns) * (len(table) if self.shape == "square" else 1)
        for i, row in enumerate(table):
            cells = [row] if self.shape == "list" else row
            if not isinstance(cells, list | tuple) or len(cells) != len(columns):
                rule = "It must be square: row" if self.shape == "square" else "Row"
                yield "", f"{rule} {i + 1} needs {len(columns)} entries.", None
                return
            for j, (column, cell) in enumerate(zip(columns, cells, strict=True)):
                wanted = None if series and j and cell is None else column.fault(cell)
                if series and i and not (j or wanted or column.fault(table[i - 1][0])):
                    later = table[i - 1][0] < cell <= table[i - 1][0] + MOST_YEARS
                    wanted = None if later else f"1 to {MOST_YEARS} years after the row before"
                if wanted:
                    place = f"column {j + 1}" if self.shape == "square" else f"“{column.label}”"
                    yield f".{i}.{j}", f"Row {i + 1}, {place} must be {wanted}", cell
