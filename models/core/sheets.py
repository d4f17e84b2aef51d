"""The kinds of spreadsheet that a model can declare as its data. `importing` reads each kind."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True)
class CountSheet:
    """Yearly counts, for the input `history`. The last is split among the inputs `classes`.

    `measures` has a pattern that finds the header of each of the history's other columns.
    """

    classes: Sequence[str]
    measures: Mapping[str, str] = field(default_factory=dict)
    of_females: bool = False


@dataclass(frozen=True)
class StockSheet:
    """Yearly stocks and catches of a prey and its predator, which are the inputs `stocks` today."""

    stocks: tuple[str, str]


class RemovalSheet:
    """Yearly counts and numbers removed, for the inputs `history` and `removal_timing`."""


class TwoSexSheet:
    """A life table with a row for each class of each sex."""


class MatrixSheet:
    """A projection matrix, or a life table of one sex."""


Sheet = CountSheet | RemovalSheet | StockSheet | TwoSexSheet | MatrixSheet
