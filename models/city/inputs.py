"""The inputs of a city's programme."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Self

from models.city.dynamics import LARGEST_FOOD_CUT, UNMANAGED, CityRates
from models.city.history import CountRecord, record_of, trusted
from models.city.learning import Lesson, learn
from models.city.priors import LEAST_ERROR, Priors
from models.city.shared_inputs import (
    MOST_BIRDS,
    MOST_CROWDED,
    MOST_DOVECOTES,
    ProgrammeInputs,
    birds_a_year,
    number_of_birds,
    number_of_dovecotes,
)
from models.city.terms import Terms
from models.core.inputs import number, share, switch
from models.core.messages import N_
from models.core.table_inputs import ColumnSpec
from models.core.uncertainty.inputs import (
    EXAMPLE,
    SPREADS,
    History,
    history,
)

_done = partial(ColumnSpec, blank=None, optional=True)  # In the year after a count.


class CityInputs(ProgrammeInputs):
    """A city's flock, limits, budget, measures and prices. Numbers of birds include all ages."""

    birds: float = number_of_birds(6000, N_("Birds counted"), low=0, source=EXAMPLE)
    unmanaged: float | None = number_of_birds(
        None,
        N_("Birds with no management"),
        high=20 * MOST_BIRDS,
        help=N_("Until you set it, it is today's number. Raise it if a programme is under way."),
    )
    open_dovecotes: int = number_of_dovecotes(
        0,
        N_("Dovecotes already open"),
        help=N_("For a city that has some already. They stay open, and cost only their upkeep."),
    )
    history: History = history(
        ColumnSpec(N_("Birds counted"), "count", 0, MOST_BIRDS, name="count"),
        _done(N_("Dovecotes open"), "number", 0, MOST_DOVECOTES, name="dovecotes"),
        _done(N_("Birds dosed"), "number", 0, MOST_BIRDS, name="dosed"),
        _done(N_("Birds trapped"), "number", 0, MOST_BIRDS, name="trapped"),
        _done(N_("Cut in food (0 to 1)"), "number", 0, 1, name="food_cut"),
    )
    learn: bool = switch(True, N_("Learn from past counts"))
    floor: float = number_of_birds(1000, N_("Fewest birds"), low=0)
    ceiling: float = number_of_birds(3000, N_("Most birds"))
    dovecotes: int = number_of_dovecotes(2, N_("Fixed number of dovecotes"))
    dosed: float = birds_a_year(0, N_("Fixed number of birds dosed"))
    trapped: float = birds_a_year(0, N_("Fixed number of birds trapped"))
    food_cut: float = share(0, N_("Fixed cut in food"), LARGEST_FOOD_CUT)
    stop_after: int = number(5, N_("Stop after"), 1, 30, N_("years"), role="display")

    @property
    def today(self) -> float:
        """The number of birds today, including those that the count missed."""
        return self.birds / self.counted_share

    @property
    def room(self) -> float:
        """The number of birds that the city is assumed to hold with no management.

        By default it is today's number, or that before the history's first measure if it is larger.
        """
        if self.unmanaged is not None:
            return self.unmanaged
        before = self._recent.before_measures if self.history else 0
        return max(self.today, before / self.counted_share, 1)

    @property
    def assumed_rates(self) -> CityRates:
        """The rates as they were entered."""
        return self.rates_for(self.room)

    @property
    def _recent(self) -> CountRecord:
        return record_of(self.history, self.birds, self.year, self.open_dovecotes > 0)

    @property
    def record(self) -> CountRecord:
        """The counts and measures to learn from, which may be only today's count."""
        scatter = math.hypot(max(self.counting_error, LEAST_ERROR), self.yearly_variation / 2)
        unmanaged = (self.unmanaged or 0) * self.counted_share
        return trusted(self._recent, unmanaged, scatter, self.open_dovecotes > 0)

    @property
    def fitted(self) -> Lesson | None:
        """The fit to the history, credible or not; None if there is nothing to learn from."""
        if not (self.learn and self.history and (record := self.record).done):
            return None
        # The unmanaged number often comes from one of the counts, which must not weigh twice.
        doubts = list(self.doubts)
        doubts[UNMANAGED] = math.hypot(doubts[UNMANAGED], 2 * self.counting_error)
        noise = self.counting_error, self.yearly_variation
        return learn(record, Priors(self.assumed_rates, tuple(doubts), *noise), self.counted_share)

    @property
    def lesson(self) -> Lesson | None:
        """What the advice takes from the history; None if it rests on the entered values alone."""
        return found if (found := self.fitted) and found.credible else None

    def without_uncertainty(self) -> Self:
        """Reset the inputs that only the futures use, but keep the currency and what is fitted.

        The default prices are in euros, so a warning depends on the currency.
        """
        kept = ("currency", "history", *SPREADS) if self.history else ("currency",)
        return super().without_uncertainty().model_copy(update={n: getattr(self, n) for n in kept})

    def for_search(self) -> Self:
        """Reset the inputs that have no say in the advice, so that they miss no cache."""
        undated = () if self.history else ("count_month",)
        own = "dovecotes", "dosed", "trapped", "food_cut"
        return self.reset(*own, "stop_after", "currency", *undated)

    @property
    def own(self) -> tuple[float, ...]:
        """The fixed programme: dovecotes, birds dosed and trapped a year, and share of food cut."""
        return self.dovecotes, self.dosed, self.trapped, self.food_cut

    @property
    def terms(self) -> Terms:
        """The flock, rates, limits, prices and caps that the search for a programme takes."""
        today, rates, young_share = self.today, self.assumed_rates, None
        if lesson := self.lesson:
            today, rates, young_share = lesson.today, lesson.rates, lesson.young_share
        terms = self.terms_for(today, rates, self.floor, self.ceiling, self.open_dovecotes)
        return replace(terms, young_share=young_share)

    def conflicts(self) -> Iterator[tuple[str, str]]:
        """Yield an input's name and a reason for each value that contradicts another."""
        yield from self.crossed("floor", "ceiling")
        if self.today > MOST_CROWDED * self.room:
            reason = N_(
                "Today's {today:,.0f} birds cannot be over {times} times the number with no "
                "management.",
                today=self.today,
                times=MOST_CROWDED,
            )
            yield "unmanaged", reason
