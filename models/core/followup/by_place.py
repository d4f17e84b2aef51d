"""What a model of many places tells the follow-up, so that its record is kept by place."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, Self

from models.core.arrays import Array, Mask
from models.core.followup.place_log import PlaceYear


class ByPlace(ABC):
    """One scenario's places, each with one count and the same measures.

    A plan's columns must be those measures for each place in turn, with a row for each year.
    Animals are as a count sees them.

    Attributes:
        label: What a place is called, to head a column.
        table: The input that lists the places.
        names: The places, in that input's order.
        counts: Today's number in each.
        estimated: Whether each of those numbers is an estimate.
        whole: The count for all the places together, if the inputs give one.
        shared: Whether each place has no number of its own, but a share of the `whole`.
        built, prices: What stands built, and the yearly cost of a unit, by [place, measure].
        voted: For each place, whatever in its row only a vote may change.
    """

    label: str
    table: str
    names: Sequence[str]
    counts: Array
    estimated: Mask
    whole: float | None
    shared: Mask
    built: Array
    prices: Array
    voted: Sequence[object]

    @abstractmethod
    def in_order(self, places: Sequence[int]) -> dict[str, Any]:
        """Return the changes of inputs that list these `places` first to last."""

    @abstractmethod
    def with_facts(
        self, began: Self, first: Array | None, today: PlaceYear, built: Array
    ) -> dict[str, Any]:
        """Return the changes of inputs that make `today`'s counts and what is `built` their own.

        The programme `began` with those places, and with the `first` counts. Those are None if
        today's are still the first.
        """

    @abstractmethod
    def after(self, counts: Array, amounts: Array) -> Array:
        """Return the numbers to expect from `counts`, after `amounts` by [year, place, measure]."""
