"""The inputs of a city's programme."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Self

from models.city.dynamics import LARGEST_FOOD_CUT, UNMANAGED, CityRates
from models.city.history import CountRecord, record_of, trusted
from models.city.learning import Lesson, learn
from models.city.priors import LEAST_ERROR, Priors
from models.city.terms import Terms
from models.core.inputs import SHARE, number, share, switch
from models.core.messages import N_
from models.core.table_inputs import ColumnSpec
from models.core.uncertainty.inputs import (
    EXAMPLE,
    GUESS,
    PLACEHOLDER,
    SPREADS,
    History,
    UncertainInputs,
    count_month,
    history,
)

MOST_BIRDS, MOST_MONEY, MOST_DOVECOTES = 1e7, 1e10, 10_000
MOST_CROWDED = 10  # Times the unmanaged number.
CAMPAIGN_PRICE = 0.05  # The placeholder, for each 1% and each bird of the unmanaged city.
ASSUMED = N_("An assumption, not a measurement")
LOFTS = N_("Germany, 2015, in euros (Stadttauben Lüneburg)")
DOSES = N_("Catalonia, 2023, in euros (González-Crespo 2023)")
DISTRICTS = N_("Two districts of Barcelona (Senar et al. 2017)")
TRAPS = N_("Aranda de Duero, 2019, in euros (Cadena SER)")
LEAST_ORDER = N_("Each year orders none, or at least this many.")
# The input that allows each measure, and its prices.
MEASURES = {
    "allow_dovecotes": ("dovecote_cost", "dovecote_upkeep"),
    "allow_dosing": ("dose_cost",),
    "allow_trapping": ("trap_cost",),
    "allow_campaign": ("food_cost",),
}

# The kinds of input, each with what its fields have in common.
_birds = partial(number, low=1, high=MOST_BIRDS, unit=N_("birds"))
_birds_a_year = partial(_birds, low=0, unit=N_("a year"))
_dovecotes = partial(number, low=0, high=MOST_DOVECOTES)
_money = partial(number, low=0, high=MOST_MONEY, money=True)
_money_a_year = partial(_money, unit=N_("a year"))
_assumed = partial(share, source=ASSUMED)
_doubt = partial(share, source=GUESS)
_done = partial(ColumnSpec, blank=None, optional=True)  # In the year after a count.


class CityInputs(UncertainInputs):
    """A city's flock, limits, budget, measures and prices. Numbers of birds include all ages."""

    birds: float = _birds(6000, N_("Birds counted"), low=0, source=EXAMPLE)
    counted_share: float = number(
        1,
        N_("Share that a count sees"),
        0.05,
        1,
        SHARE,
        help=N_("Limits are in all birds, seen or not. A census of Manresa in 2018 saw a third."),
    )
    count_month: str = count_month()
    unmanaged: float | None = _birds(
        None,
        N_("Birds with no management"),
        high=20 * MOST_BIRDS,
        help=N_("Until you set it, it is today's number. Raise it if a programme is under way."),
    )
    open_dovecotes: int = _dovecotes(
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
    floor: float = _birds(1000, N_("Fewest birds"), low=0)
    ceiling: float = _birds(3000, N_("Most birds"))
    recover_within: float = number(
        5, N_("Deadline"), 0, 30, N_("years"), help=N_("0 asks for the fastest way.")
    )
    budget: float = _money(60_000, N_("Yearly budget"), source=EXAMPLE)
    horizon: int = number(10, N_("Years ahead"), 1, 30, N_("years"))

    allow_dovecotes: bool = switch(True, N_("Dovecotes, where eggs are swapped"))
    allow_dosing: bool = switch(True, N_("Contraceptive feed"))
    allow_trapping: bool = switch(True, N_("Trapping, which kills"))
    allow_campaign: bool = switch(True, N_("A campaign against feeding"))
    max_dovecotes: int | None = _dovecotes(
        None,
        N_("Sites for dovecotes"),
        help=N_("If it is blank, only the budget limits them. Paris and Augsburg ran 12 each."),
    )
    max_trapped_share: float = _assumed(
        0.15,
        N_("Most trapped in a year"),
        help=N_("Barcelona took 6 to 8% until 2006, and about 17% around 2012."),
    )
    max_food_cut: float = share(0.4, N_("Largest cut in food"), LARGEST_FOOD_CUT, source=DISTRICTS)
    least_dosed: int = _birds_a_year(0, N_("Least order of birds dosed"), help=LEAST_ORDER)
    least_trapped: int = _birds_a_year(0, N_("Least order of birds trapped"), help=LEAST_ORDER)

    dovecote_cost: float = _money(12_500, N_("Building a dovecote"), source=LOFTS)
    dovecote_upkeep: float = _money_a_year(8300, N_("Running a dovecote"), source=LOFTS)
    dose_cost: float = _money_a_year(33.6, N_("Dosing a bird"), source=DOSES)
    trap_cost: float = _money(4.2, N_("Trapping a bird"), source=TRAPS)
    food_cost: float | None = _money_a_year(
        None,
        N_("Cutting food by 1%"),
        source=PLACEHOLDER,
        help=N_("We found no real price. Until you set one, it is 5 for every 100 birds."),
    )

    dovecotes: int = _dovecotes(2, N_("Fixed number of dovecotes"))
    dosed: float = _birds_a_year(0, N_("Fixed number of birds dosed"))
    trapped: float = _birds_a_year(0, N_("Fixed number of birds trapped"))
    food_cut: float = share(0, N_("Fixed cut in food"), LARGEST_FOOD_CUT)
    stop_after: int = number(5, N_("Stop after"), 1, 30, N_("years"), role="display")

    reach: float = _assumed(
        0.7, N_("Reach"), help=N_("The share of birds that dovecotes and feeders can get at.")
    )
    inflow: float = number(
        0.1,
        N_("Birds moving in"),
        0,
        3,
        SHARE,
        source=ASSUMED,
        help=N_("The share of the empty room that birds from outside fill in a year."),
    )
    efficacy: float = share(
        0.59, N_("Chicks prevented by the feed"), source=N_("Captive pairs (Avery et al. 2008)")
    )
    pairs_per_dovecote: float = number(
        50, N_("Pairs in a dovecote"), 1, 1000, N_("pairs"), source=N_("Paris, from press reports")
    )
    reach_doubt: float = _doubt(0.2, N_("Doubt about reach"))
    inflow_doubt: float = _doubt(0.5, N_("Doubt about birds moving in"))
    efficacy_doubt: float = _doubt(0.2, N_("Doubt about the feed"))
    campaign_doubt: float = _doubt(0.2, N_("Doubt about the campaign"))
    counting_error: float = share(
        0.05,
        N_("Counting error"),
        0.5,
        help=N_("The typical error of a count."),
        source=N_("Censuses of Barcelona (Senar et al. 2009)"),
    )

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
    def doubts(self) -> tuple[float, ...]:
        """The typical relative error of each rate that may be learned, in `CityRates`' order."""
        usual, own = self.rate_uncertainty, (self.reach_doubt, self.inflow_doubt)
        return usual, usual, self.campaign_doubt, usual, *own, self.efficacy_doubt

    @property
    def assumed_rates(self) -> CityRates:
        """The rates as they were entered."""
        local = self.room, self.reach, self.inflow, self.efficacy, self.pairs_per_dovecote
        return CityRates(1, 1, 1, *local, self.max_trapped_share)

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

    @property
    def campaign_price(self) -> float:
        """The yearly cost of cutting food by 1%; by default, a placeholder that follows `room`."""
        placeholder = float(f"{CAMPAIGN_PRICE * self.room:.3g}")
        return placeholder if self.food_cost is None else self.food_cost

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
    def year(self) -> int:
        """The calendar year of today's count."""
        return int(self.dated().count_month[:4])

    @property
    def due(self) -> int:
        """The deadline, in whole months."""
        return math.floor(12 * self.recover_within + 1e-6)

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
        peak, pairs, reach = max(today, rates.unmanaged), rates.pairs, rates.reach
        sites = MOST_DOVECOTES if self.max_dovecotes is None else self.max_dovecotes
        trapped, least = self.max_trapped_share, (0, self.least_dosed, self.least_trapped, 0)
        most = (
            min(math.ceil(reach * 0.6 * peak / (2 * pairs)), sites),
            max(math.ceil(reach * peak), self.least_dosed) * bool(rates.efficacy * reach),
            max(math.ceil(trapped * peak), self.least_trapped) * bool(trapped),
            self.max_food_cut,
        )
        caps = tuple(cap * getattr(self, name) for cap, name in zip(most, MEASURES, strict=True))
        caps = (max(caps[0], self.open_dovecotes), *caps[1:])
        limits = self.floor, self.ceiling, self.budget
        prices = (self.dovecote_upkeep, self.dose_cost, self.trap_cost, 100 * self.campaign_price)
        building, built = self.dovecote_cost, self.open_dovecotes
        return Terms(today, rates, *limits, building, prices, caps, least, built, young_share)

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
