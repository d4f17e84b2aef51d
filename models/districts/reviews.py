"""How the table of districts holds a programme's facts: its counts and its open dovecotes."""

from collections.abc import Sequence
from typing import Any, Self

import numpy as np

from models.city.dynamics import DOVECOTES
from models.core.arrays import Array
from models.core.followup.by_place import ByPlace
from models.core.followup.place_log import PlaceYear
from models.districts.inputs import DistrictInputs
from models.districts.table import NAME, DistrictRow, Rows, trimmed
from models.districts.town import town_of

# The inputs that set the limits of a district whose own are blank.
LIMIT_RULE = ("limits_by", "floor_share", "ceiling_share", "floor_density", "ceiling_density")


def _voted(row: DistrictRow, by_area: bool) -> tuple[object, ...]:
    limits = row.floor, row.ceiling, by_area and row.area, row.max_dovecotes
    return *limits, row.no_dosing, row.no_trapping, row.no_campaign, row.waits


class DistrictReviews(ByPlace):
    """A scenario's districts, as the follow-up reads and rewrites them."""

    label, table = NAME.label, "districts"

    def __init__(self, inputs: DistrictInputs) -> None:
        self.inputs, self.names, self.whole = inputs, inputs.names, inputs.birds
        self.counts = np.array([flock.counted for flock in inputs.flocks], dtype=float)
        self.estimated = np.array([flock.assumed for flock in inputs.flocks])
        self.shared = np.array([row.birds is None for row in inputs.rows])
        self.built, self.prices = town_of(inputs).standing, town_of(inputs).prices
        self.voted = [_voted(row, inputs.limits_by == "density") for row in inputs.rows]

    def in_order(self, places: Sequence[int]) -> dict[str, Any]:
        """Return the table with its rows in this order."""
        return {"districts": tuple(self.inputs.districts[place] for place in places)}

    def _table(self, counts: Sequence[float | None], dovecotes: Array) -> Rows:
        each = zip(self.inputs.rows, counts, dovecotes.tolist(), strict=True)
        return tuple(trimmed(r._replace(birds=n, open_dovecotes=d or None)) for r, n, d in each)

    def _frozen(self, counts: Array, earlier: Self) -> tuple[tuple[str, float], ...]:
        """Return `first_counts`: these `counts`, but for any that were frozen `earlier`."""
        kept = dict(earlier.inputs.first_counts)
        each = zip(self.names, earlier.names, counts.tolist(), strict=True)
        return tuple((name, kept.get(then, count)) for name, then, count in each)

    def with_facts(
        self, began: Self, first: Array | None, today: PlaceYear, built: Array
    ) -> dict[str, Any]:
        """Write the table's counts and dovecotes. A citywide count stays split until a review."""
        split = today.estimated & began.shared & (first is None)
        counts = [None if s else n for n, s in zip(today.animals.tolist(), split, strict=True)]
        guessed = zip(self.names, today.estimated & ~split, strict=True)
        whole = began.whole if first is None else None
        if split.any() or today.estimated.all():
            whole = float(today.animals.sum())
        firsts = began.inputs.first_counts if first is None else self._frozen(first, began)
        return {
            "districts": self._table(counts, built[:, DOVECOTES]),
            "birds": whole,
            "first_counts": firsts,
            "uncounted": tuple(name for name, is_guessed in guessed if is_guessed),
        }

    def after(self, counts: Array, amounts: Array) -> Array:
        """Run the flocks from `counts` through these years of measures, if nothing goes wrong."""
        then = {
            "districts": self._table(counts.tolist(), self.built[:, DOVECOTES]),
            "first_counts": self._frozen(self.counts, self),
        }
        flocks = town_of(self.inputs.model_copy(update=then)).monthly(amounts)[-1]
        return self.inputs.counted_share * flocks[:, :2].sum(axis=1)
