"""What a policy costs, and how many animals it handles, across simulated futures."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from models.core.arrays import Array


@dataclass(frozen=True)
class Accounting:
    """What a simulator needs to report a policy's cost and its time to recover.

    Attributes:
        spent: Takes one state, its controls and the next state. Returns that step's cost, and its
            amount of what `handled` names.
        handled: The label of that amount, such as "Birds killed".
        series: The label of each column that `Simulator.totals` returns.
        starts_inside: True if today's state is within the limits.
        back_in: The years until the advised plan is within the limits; None if there is no plan.
        building: Each measure's one-off price for every unit by which its order rises.
        takes_rows: True if `spent` also takes many steps at once, with a row for each.
        built: The units of each measure that stand before the first step; one 0 for none.
    """

    spent: Callable[[Array, Array, Array], tuple[Any, Any]]
    handled: str
    series: Sequence[str]
    starts_inside: bool
    back_in: float | None
    building: Sequence[float] = ()
    takes_rows: bool = False
    built: Sequence[float] = (0,)

    def of_steps(self, before: Array, controls: Array, after: Array, earlier: Array) -> Array:
        """Return the cost and the amount handled of each row's step, of shape (2, rows).

        `earlier` are the controls of the step before, over which anything more must be built.
        """
        if self.takes_rows:
            spent = np.array(self.spent(before, controls, after), dtype=float)
        else:
            spent = np.array(list(map(self.spent, before, controls, after)), dtype=float).T
        if any(self.building) and controls is not earlier:
            spent[0] += (controls - earlier).clip(0) @ self.building
        return spent


@dataclass(frozen=True)
class Span:
    """The `median` of a number across futures, and the range that holds `band_level` of them."""

    low: float
    median: float
    high: float

    @classmethod
    def of(cls, values: Array, level: float) -> "Span":
        """Sum up one value for each future. The range holds the share `level` of them."""
        return cls(*np.quantile(values, [(1 - level) / 2, 0.5, (1 + level) / 2]).tolist())


@dataclass(frozen=True)
class Spending:
    """A policy's spending in the futures that give its chance, from now to the last year judged.

    Attributes:
        first_year: The cost of the first year.
        dearest_year: The cost of each future's dearest year.
        total: The cost of all the years.
        handled: The total of what `Accounting.handled` names, such as birds killed.
    """

    first_year: Span
    dearest_year: Span
    total: Span
    handled: Span

    @classmethod
    def of(cls, yearly: Array, level: float) -> "Spending":
        """Sum up each year's cost and amount handled, of shape (years, 2, futures)."""
        costs, handled = yearly.swapaxes(0, 1)
        sums = costs[0], costs.max(axis=0), costs.sum(axis=0), handled.sum(axis=0)
        return cls(*(Span.of(values, level) for values in sums))
