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
    return Column(name, label, "text")


def heading(column: Column) -> str:
    return f"{say(column.label)} ({say(column.unit)})" if column.unit else say(column.label)


@dataclass(frozen=True, eq=False)
class Table:
    """With a `fold` title, it stays closed until it is asked for.

    An `even` table has a row for each option, and is shown turned, in columns of one width.
    """

    columns: Sequence[Column]
    frame: pd.DataFrame
    fold: str = ""
    even: bool = False

    @classmethod
    def of(cls, columns: Sequence[Column], rows: Iterable[Sequence[Any]], **look: Any) -> Self:
        said = ([say(value) for value in row] for row in rows)
        return cls(columns, frame_of(columns, said), **look)

    @cached_property
    def cells(self) -> list[list[tuple[Any, Column]]]:
        """As laid out, from the head down: each value, with the column that formats it."""
        values = [list(map(heading, self.columns)), *self.frame.to_numpy(object).tolist()]
        rows = [list(zip(row, self.columns, strict=True)) for row in values]
        return [list(column) for column in zip(*rows, strict=True)] if self.even else rows

    @property
    def head(self) -> list[str]:
        return [cell(*entry) for entry in self.cells[0]]

    @cached_property
    def rows(self) -> list[list[str]]:
        return [[cell(*entry) for entry in row] for row in self.cells[1:]]

    def part(self, positions: list[int], fold: str) -> Self:
        columns = [self.columns[i] for i in positions]
        return replace(self, columns=columns, frame=self.frame.iloc[:, positions], fold=fold)

    def described(self) -> pd.DataFrame:
        """A copy, with each column's label, unit and format in `attrs["columns"]`."""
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
