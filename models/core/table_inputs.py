"""Inputs that are tables: their columns, and a message for each bad cell."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from models.core.messages import N_, joined, quoted

CONTROL_CODES = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
MOST_ROWS, MOST_YEARS = 100, 300
MOST_MESSAGES = 200


def one_of(options: Iterable[str]) -> str:
    return N_("one of {options}", options=joined(options, ", "))


def must_be(subject: str, wanted: str, value: Any) -> str:
    values = {"subject": subject, "wanted": wanted}
    if value in ("", None):
        return N_("{subject} must be {wanted}, but it is empty.", **values)
    return N_("{subject} must be {wanted}, not {value}.", value=quoted(value), **values)


def in_row(index: int, fault: str) -> str:
    """An import puts its file's own row before the same `fault`."""
    return N_("Row {row}, {fault}", row=index + 1, fault=fault)


@dataclass(frozen=True)
class ColumnSpec:
    """`blank` fills the cell of a new row. `name` heads the column in a DataFrame."""

    label: str
    kind: Literal["number", "count", "whole", "text", "flag", "choice"] = "number"
    low: float = 0.0
    high: float = 1.0
    options: Sequence[str] = ()
    blank: Any = 0
    name: str = ""

    def fault(self, value: Any) -> str | None:
        """What the cell must be, if it is not."""
        if self.kind == "flag":
            return None if isinstance(value, bool) else N_("true or false")
        if self.kind == "choice":
            return None if value in self.options else one_of(self.options)
        if self.kind == "text":
            fits = isinstance(value, str) and len(value) <= 40 and not CONTROL_CODES.search(value)
            return None if fits else N_("text of at most 40 characters")
        ends = {"low": self.low, "high": self.high}
        wanted = N_("a number from {low:,.12g} to {high:,.12g}", **ends)
        if self.kind == "whole":
            wanted = N_("a whole number from {low:,.12g} to {high:,.12g}", **ends)
        if isinstance(value, bool) or not isinstance(value, int | float):
            return wanted
        fits = self.low <= value <= self.high and (
            self.kind != "whole" or value == math.floor(value)
        )
        return None if fits else wanted


@dataclass(frozen=True)
class TableSpec:
    """`rows` of `columns`; a `list` of the one column; a `square` of it; or a yearly `series`."""

    shape: Literal["rows", "list", "square", "series"]
    columns: Sequence[ColumnSpec]

    def faults(self, table: Any) -> Iterator[tuple[str, str, Any]]:
        """For each fault: its place as ".row.column" or "", what is wrong, and the value."""
        series = self.shape == "series"
        fewest, most = int(self.shape in ("rows", "square")), MOST_YEARS if series else MOST_ROWS
        if not isinstance(table, list | tuple) or not fewest <= len(table) <= most:
            fault = N_("It must be a list with one entry for each class, {n} at most.", n=most)
            if series:
                fault = N_("It must be a list with one entry for each year, {n} at most.", n=most)
            elif self.columns[0].blank is None:
                fault = N_("It must be a list of {n} numbers at most.", n=most)
            yield "", fault, None
            return
        columns = list(self.columns) * (len(table) if self.shape == "square" else 1)
        for i, row in enumerate(table):
            cells = [row] if self.shape == "list" else row
            if not isinstance(cells, list | tuple) or len(cells) != len(columns):
                sizes = {"row": i + 1, "n": len(columns)}
                fault = N_("Row {row} needs {n} entries.", **sizes)
                if self.shape == "square":
                    fault = N_("It must be square: row {row} needs {n} entries.", **sizes)
                yield "", fault, None
                return
            for j, (column, cell) in enumerate(zip(columns, cells, strict=True)):
                wanted = None if series and j and cell is None else column.fault(cell)
                if series and i and not (j or wanted or column.fault(table[i - 1][0])):
                    later = table[i - 1][0] < cell <= table[i - 1][0] + MOST_YEARS
                    gap = N_("1 to {n} years after the row before", n=MOST_YEARS)
                    wanted = None if later else gap
                if wanted:
                    place = N_("“{label}”", label=column.label)
                    if self.shape == "square":
                        place = N_("column {number}", number=j + 1)
                    yield f".{i}.{j}", in_row(i, must_be(place, wanted, cell)), cell


def side_by_side(
    layouts: Mapping[str, TableSpec], values: Mapping[str, Any]
) -> tuple[list[tuple[str, int, ColumnSpec]], list[list[Any]]]:
    """Tables with the same rows, as one: each column's input, place and spec; and the cells."""
    tables = {
        name: [[cell] for cell in values[name]] if layout.shape == "list" else values[name]
        for name, layout in layouts.items()
    }
    size = max(map(len, tables.values()))
    columns = columns_of(layouts, size)

    def cell(table: Sequence[Sequence[Any]], row: int, index: int, blank: Any) -> Any:
        return table[row][index] if row < len(table) and index < len(table[row]) else blank

    rows = [[cell(tables[n], row, i, spec.blank) for n, i, spec in columns] for row in range(size)]
    return columns, rows


def columns_of(layouts: Mapping[str, TableSpec], size: int) -> list[tuple[str, int, ColumnSpec]]:
    columns = []
    for name, layout in layouts.items():
        specs = layout.columns
        if layout.shape == "square":
            specs = [
                replace(specs[0], label=N_("From {number}", number=i + 1)) for i in range(size)
            ]
        columns += [(name, i, spec) for i, spec in enumerate(specs)]
    return columns
