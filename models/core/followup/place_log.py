"""The parts that a log's entries have for a model of many places, beside the sums for them all.

Each table has a row for each place, in the order of the adopted plan.
"""

from typing import Annotated, ClassVar

import numpy as np
from pydantic import Field

from models.core.arrays import Array, Mask
from models.core.followup.figures import Figures, read
from models.core.followup.record import RecordPart
from models.core.table_inputs import MOST_PLACES, ONE_SHORT_LINE


def _has(text: str, places: int, columns: int, blanks: bool = False) -> bool:
    values = read(text)
    return values.shape == (places, columns) and (blanks or not np.isnan(values).any())


class PlaceTerms(RecordPart):
    """Each place's terms.

    Attributes:
        limits: The floor and the ceiling. A place that need keep none has a blank ceiling.
        built: How much of each measure stands built.
        prices: The yearly cost of one unit of each measure.
        weights: What one unit of each measure adds to the sum for all the places.
    """

    limits: Figures
    built: Figures
    prices: Figures
    weights: Figures

    def outside(self, counts: Array) -> Mask:
        """Mark each place whose count is not within its limits."""
        floors, ceilings = read(self.limits).T
        return (counts < floors) | (counts > ceilings)

    def summed(self, amounts: Array) -> tuple[float | None, ...]:
        """Add up amounts by [place, measure]. A sum is None if any of its parts is not known."""
        sums = (amounts * read(self.weights)).sum(axis=0).round(4).tolist()
        return tuple(None if np.isnan(each) else each for each in sums)

    def fits(self, places: int, measures: int) -> bool:
        """Tell whether the tables are for this many places and measures."""
        by_measure = self.built, self.prices, self.weights
        limited = _has(self.limits, places, 2, blanks=True)
        return limited and all(_has(each, places, measures) for each in by_measure)


class PlaceYear(RecordPart):
    """What is known of one year in each place.

    Attributes:
        counts: The number of animals, and then 1 if that is an estimate or 0 if it was counted.
            None while the year has no count.
        ordered, done: The amounts of the twelve months before, by measure; blank if not known.
    """

    counts: Figures | None = None
    ordered: Figures
    done: Figures

    @property
    def animals(self) -> Array:
        """Each place's count or estimate."""
        assert self.counts
        return read(self.counts)[:, 0]

    @property
    def estimated(self) -> Mask:
        """Whether each place's number is an estimate."""
        assert self.counts
        return read(self.counts)[:, 1] > 0

    @property
    def counted(self) -> Array:
        """Each place's count; NaN where none was made."""
        if not self.counts:
            return np.full(len(read(self.done)), np.nan)
        return np.where(self.estimated, np.nan, self.animals)

    def fits(self, places: int, measures: int) -> bool:
        """Tell whether the tables are for this many places and measures."""
        worked = all(_has(each, places, measures, True) for each in (self.ordered, self.done))
        return worked and (not self.counts or _has(self.counts, places, 2))


class PlacePlan(RecordPart):
    """An adopted plan in each place.

    Attributes:
        names: The places.
        start: The counts from which the plan was made.
        forecasts: The planned, low and high count of each year from 0 in turn.
        orders: The amounts of each year from 0 in turn.
    """

    longest: ClassVar[int] = MOST_PLACES
    names: tuple[Annotated[str, Field(pattern=ONE_SHORT_LINE)], ...] = Field(min_length=1)
    start: PlaceYear
    forecasts: Figures
    orders: Figures

    def forecast(self, age: int) -> Array:
        """Return the planned, low and high count, by [place, those], `age` years into the plan."""
        return read(self.forecasts)[:, 3 * age : 3 * age + 3]

    def fits(self, measures: int, forecasts: int, orders: int) -> bool:
        """Tell whether the tables are for this many measures, and years of forecasts and orders."""
        places = len(self.names)
        return (
            bool(self.start.counts)
            and self.start.fits(places, measures)
            and _has(self.forecasts, places, 3 * forecasts)
            and _has(self.orders, places, measures * orders)
        )
