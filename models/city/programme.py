"""A programme, replayed to find from when it keeps the limits."""

from dataclasses import dataclass

import numpy as np

from models.city.dynamics import growth_at
from models.city.terms import REPLAY_STEPS, Terms
from models.core.arrays import Array


def kept_up(amounts: Array, years: int) -> Array:
    """Cut a programme to `years` rows, or lengthen it by repeating its last year."""
    return np.asarray(amounts[np.arange(years).clip(max=len(amounts) - 1)], dtype=float)


@dataclass(frozen=True, eq=False)
class Programme:
    """Measures by year (`amounts`), the birds at each step of their replay, and their whole cost.

    The limits are kept from the month `inside_from`. That is None if the programme ends outside
    them, cannot hold them with its last year's measures, overshoots the floor or breaks the budget.
    """

    amounts: Array
    totals: Array
    inside_from: int | None
    cost: float

    @classmethod
    def replayed(cls, terms: Terms, amounts: Array) -> "Programme":
        """Run `amounts`, by [year, measure], in fine steps, and judge them against the terms."""
        totals, costs = terms.totals(amounts), terms.costs(amounts)
        outside = np.flatnonzero(~terms.holds(totals)).max(initial=-1)
        lasts = growth_at(terms.ceiling, amounts[-1], terms.numbers) <= 1e-5
        kept = outside < len(totals) - 1 and lasts and terms.floor <= terms.rates.unmanaged
        # An overshoot is no way back, and nor is a year over the budget.
        sound = totals.min() >= min(terms.floor, terms.birds) and costs.max() <= terms.budget + 1e-6
        month = -(-12 * (int(outside) + 1) // REPLAY_STEPS)
        return cls(amounts, totals, month if kept and sound else None, float(costs.sum()))

    def meets(self, due: int) -> bool:
        """Tell whether the programme keeps the limits from the month `due` on."""
        return self.inside_from is not None and self.inside_from <= due

    @property
    def monthly(self) -> Array:
        """The number of birds in each month, from today."""
        return self.totals[:: REPLAY_STEPS // 12]
