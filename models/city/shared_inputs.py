"""The inputs of any pigeon programme, for a whole city or by district: measures, prices, rates."""

import math
from functools import partial

from models.city.dynamics import LARGEST_FOOD_CUT, CityRates
from models.city.terms import Terms
from models.core.inputs import SHARE, number, share, switch
from models.core.messages import N_
from models.core.uncertainty.inputs import EXAMPLE, GUESS, PLACEHOLDER, UncertainInputs, count_month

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
number_of_birds = partial(number, low=1, high=MOST_BIRDS, unit=N_("birds"))
birds_a_year = partial(number_of_birds, low=0, unit=N_("a year"))
number_of_dovecotes = partial(number, low=0, high=MOST_DOVECOTES)
_money = partial(number, low=0, high=MOST_MONEY, money=True)
_money_a_year = partial(_money, unit=N_("a year"))
_assumed = partial(share, source=ASSUMED)
_doubt = partial(share, source=GUESS)


class ProgrammeInputs(UncertainInputs):
    """A programme's deadline, budget, measures, prices and rates. A subclass adds the birds."""

    counted_share: float = number(
        1,
        N_("Share that a count sees"),
        0.05,
        1,
        SHARE,
        help=N_("Limits are in all birds, seen or not. A census of Manresa in 2018 saw a third."),
    )
    count_month: str = count_month()
    recover_within: float = number(
        5, N_("Deadline"), 0, 30, N_("years"), help=N_("0 asks for the fastest way.")
    )
    budget: float = _money(60_000, N_("Yearly budget"), source=EXAMPLE)
    horizon: int = number(10, N_("Years ahead"), 1, 30, N_("years"))

    allow_dovecotes: bool = switch(True, N_("Dovecotes, where eggs are swapped"))
    allow_dosing: bool = switch(True, N_("Contraceptive feed"))
    allow_trapping: bool = switch(True, N_("Trapping, which kills"))
    allow_campaign: bool = switch(True, N_("A campaign against feeding"))
    max_dovecotes: int | None = number_of_dovecotes(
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
    least_dosed: int = birds_a_year(0, N_("Least order of birds dosed"), help=LEAST_ORDER)
    least_trapped: int = birds_a_year(0, N_("Least order of birds trapped"), help=LEAST_ORDER)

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
    def room(self) -> float:
        """The number of birds that the whole city is assumed to hold with no management."""
        raise NotImplementedError

    @property
    def doubts(self) -> tuple[float, ...]:
        """The typical relative error of each rate that may be learned, in `CityRates`' order."""
        usual, own = self.rate_uncertainty, (self.reach_doubt, self.inflow_doubt)
        return usual, usual, self.campaign_doubt, usual, *own, self.efficacy_doubt

    @property
    def campaign_price(self) -> float:
        """The yearly cost of cutting food by 1%; by default, a placeholder that follows `room`."""
        placeholder = float(f"{CAMPAIGN_PRICE * self.room:.3g}")
        return placeholder if self.food_cost is None else self.food_cost

    @property
    def year(self) -> int:
        """The calendar year of today's count."""
        return int(self.dated().count_month[:4])

    @property
    def due(self) -> int:
        """The deadline, in whole months."""
        return math.floor(12 * self.recover_within + 1e-6)

    def rates_for(self, unmanaged: float) -> CityRates:
        """Return the entered rates, for a flock that settles at `unmanaged` birds if left alone."""
        local = unmanaged, self.reach, self.inflow, self.efficacy, self.pairs_per_dovecote
        return CityRates(1, 1, 1, *local, self.max_trapped_share)

    def terms_for(
        self, today: float, rates: CityRates, floor: float, ceiling: float, built: float
    ) -> Terms:
        """Return the terms for one flock of `today` birds, with `built` dovecotes already open."""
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
        caps = (max(caps[0], built), *caps[1:])
        prices = (self.dovecote_upkeep, self.dose_cost, self.trap_cost, 100 * self.campaign_price)
        money = self.budget, self.dovecote_cost, prices
        return Terms(today, rates, floor, ceiling, *money, caps, least, built)
