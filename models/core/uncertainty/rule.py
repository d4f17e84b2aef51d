"""The advice as tables that a person can follow: if the count is this, do that.

The simulated futures read these very tables, so the chance that is quoted is theirs.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from models.core.arrays import Array
from models.core.frames import Column


@dataclass(frozen=True)
class Forecast:
    """A number worked out from a count, by `of` from the states as counted."""

    column: Column
    of: Callable[[Array], Array]


@dataclass(frozen=True)
class Guide:
    """One table of a rule. It is read at the `forecast` if it has one, and else at the `count`.

    `counted` adds up a state into that count. `levels` are by [review, row] and `amounts` by
    [review, row, measure]. Between rows go in proportion; beyond them, keep to the nearest.
    """

    count: Column
    counted: Array
    measures: Sequence[Column]
    levels: Array
    amounts: Array
    forecast: Forecast | None = None
    quantity: int | None = None  # The one that is counted, if the rule lacks a table for another.

    @property
    def key(self) -> Column:
        return self.forecast.column if self.forecast else self.count

    def level_of(self, states: Array) -> Array:
        return self.forecast.of(states) if self.forecast else states @ self.counted

    def read(self, review: int, states: Array) -> Array:
        """By [state, measure]."""
        at, levels = self.level_of(states), self.levels[review]
        return np.column_stack([np.interp(at, levels, row) for row in self.amounts[review].T])


@dataclass(frozen=True)
class Rule:
    """Review 0 is today's. `expected` has the plan's state at each, and the last holds on.

    `share_out` takes a review, the states as counted and the guides' amounts side by side, and
    gives the `controls`, where they are not those amounts themselves. `terms` are its numbers.
    """

    guides: Sequence[Guide]
    expected: Array
    reviews_a_year: int = 1
    share_out: Callable[[int, Array, Array], Array] | None = None
    controls: Sequence[Column] = ()
    terms: Mapping[str, Any] = field(default_factory=dict)

    @property
    def next_review(self) -> int:
        return min(1, len(self.expected) - 1)

    def follow(self, review: int, states: Array) -> Array:
        review = min(review, len(self.expected) - 1)
        amounts = np.hstack([guide.read(review, states) for guide in self.guides])
        return self.share_out(review, states, amounts) if self.share_out else amounts

    def states_at(self, guide: Guide, review: int, counts: Array) -> Array:
        """As the plan expects, but with what `guide` counts scaled to each of `counts`."""
        state, counted = self.expected[review], guide.counted > 0
        if not state[counted].any():
            state = np.where(counted, 1.0, state)
        return state * np.where(counted, counts[:, None] / (state @ guide.counted), 1)

    def summary(self) -> dict[str, Any]:
        tables = [
            {
                "read_at": guide.key.name,
                "expected": guide.level_of(self.expected).tolist(),
                "levels": guide.levels.tolist(),
                "amounts": {
                    measure.name: guide.amounts[..., i].tolist()
                    for i, measure in enumerate(guide.measures)
                },
            }
            for guide in self.guides
        ]
        years = np.arange(len(self.expected)) / self.reviews_a_year
        return {"review_years": years.tolist(), "tables": tables, **self.terms}
