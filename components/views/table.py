"""A table of results: a DataFrame, and how its columns read."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import pandas as pd

from components.text.language import say
from components.text.numbers import cell
from models.core.frames import Column, frame_of


def words(name: str, label: str) -> Column:
    """Build a column of text."""
    return Column(name, label, "text")


def heading(column: Column) -> str:
    """Return a column's translated label, with any unit in brackets."""
    return f"{say(column.label)} ({say(column.unit)})" if column.unit else say(column.label)


@dataclass(frozen=True, eq=False)
class Table:
    """A DataFrame of results, with the label, unit and format of each of its `columns`.

    A table with a `fold` title stays closed until it is opened. An `even` table has a row for each
    option, and is shown transposed, in columns of one width.
    """

    columns: Sequence[Column]
    frame: pd.DataFrame
    fold: str = ""
    even: bool = False

    @classmethod
    def of(cls, columns: Sequence[Column], rows: Iterable[Sequence[Any]], **look: Any) -> Self:
        """Build a table from rows of values, translating any text. `look` sets `fold` or `even`."""
        said = ([say(value) for value in row] for row in rows)
        return cls(columns, frame_of(columns, said), **look)

    @cached_property
    def cells(self) -> list[list[tuple[Any, Column]]]:
        """The rows as laid out, header first, as (value, column that formats it) pairs."""
        values = [list(map(heading, self.columns)), *self.frame.to_numpy(object).tolist()]
        rows = [list(zip(row, self.columns, strict=True)) for row in values]
        return [list(column) for column in zip(*rows, strict=True)] if self.even else rows

    @property
    def head(self) -> list[str]:
        """The header's cells, as text."""
        return [cell(*entry) for entry in self.cells[0]]

    @cached_property
    def rows(self) -> list[list[str]]:
        """The cells below the header, as text."""
        return [[cell(*entry) for entry in row] for row in self.cells[1:]]

    def part(self, positions: list[int], fold: str) -> Self:
        """Return a table of only the columns at `positions`, with a new `fold` title."""
        columns = [self.columns[i] for i in positions]
        return replace(self, columns=columns, frame=self.frame.iloc[:, positions], fold=fold)

    def described(self) -> pd.DataFrame:
        """Copy the DataFrame, with each column's label, unit and format in `attrs["columns"]`."""
        frame = self.frame.copy()
        frame.attrs["columns"] = {
            column.name: {
                "label": say(column.label),
                "unit": say(column.unit),
                "format": column.format,
            }
            for column in self.columns
        }
        return frame
