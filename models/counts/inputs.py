"""The inputs of the counts model."""

import math
from collections.abc import Collection, Iterator
from functools import partial
from typing import Self

from models.core.inputs import SHARE, choice, number, share, switch, table
from models.core.messages import N_
from models.core.statespace.priors import Priors
from models.core.statespace.series import FEWEST_COUNTS, LONGEST_SPAN, CountSeries
from models.core.table_inputs import ColumnSpec
from models.core.uncertainty.inputs import (
    EXAMPLE,
    NO_SAY,
    YEAR,
    History,
    UncertainInputs,
    deadline,
    price,
)
from models.counts.species import SPECIES

MOST_ANIMALS = 1e9
LEAST_NOISE = 0.002
MADE_UP_DEER: History = (
    (2017, 262, 45),
    (2018, 291, 50),
    (2019, 274, 40),
    (2020, 322, 55),
    (2021, 348, 80),
    (2022, 305, 75),
    (2023, 318, 50),
    (2024, 301, 45),
    (2025, 359, 60),
    (2026, 372, None),
)
TIMINGS = {"after": N_("After its count"), "before": N_("Before its count")}
FIRST_GUESS = N_("A first guess, which the counts correct")

_animals = partial(number, low=0, high=MOST_ANIMALS, unit=N_("animals"))
_column = partial(ColumnSpec, kind="count", low=0, high=MOST_ANIMALS, blank=None)
COUNT, REMOVED = _column(N_("Count"), name="count"), _column(N_("Removed"), name="removed")


class CountsInputs(UncertainInputs):
    """Yearly counts and removals of any species, with its limits and the largest removal."""

    history: History = table(
        MADE_UP_DEER, N_("Counts and removals"), "series", [YEAR, COUNT, REMOVED], source=EXAMPLE
    )
    confirmed_counts: History = table((), N_("Counts confirmed as right"), "series", [YEAR, COUNT])
    removal_timing: str = choice(
        "after",
        N_("When were a row's animals removed?"),
        TIMINGS,
        help=N_("A spring count and an autumn cull is “after”. The wrong one gives a wrong quota."),
    )
    species: str = choice(
        "other", N_("Species"), {name: species.label for name, species in SPECIES.items()}
    )
    counted_share: float = number(
        1,
        N_("Share that a count sees"),
        0.001,
        1,
        SHARE,
        symbol="q",
        help=N_("Limits and quotas are in all animals, seen or not."),
    )
    floor: float = _animals(200, N_("Fewest animals"))
    ceiling: float = _animals(400, N_("Most animals"), low=1)
    max_removed_share: float = share(0.5, N_("Most that can be removed in a year"), 0.9)
    recover_within: float = deadline()
    horizon: int = number(
        5, N_("Years ahead"), 1, 30, N_("years"), help=N_("The limits must hold at every count.")
    )
    quota: float | None = _animals(
        None, N_("Fixed quota"), help=N_("Set one to weigh it against the advice.")
    )
    quotas: tuple[float, ...] = table(
        (),
        N_("Quotas to list"),
        "list",
        [_column(N_("Quota"))],
        help=N_("With spaces between them. Leave it empty for round numbers."),
        role="display",
    )
    removal_cost: float = price(100, N_("Cost of removing one"), N_("per animal"))
    crowding: bool = switch(True, N_("Crowding slows growth"))
    later_error: float = number(
        1,
        N_("Error of future counts"),
        0,
        2,
        SHARE,
        help=N_("As a share of the error of your past counts."),
    )
    rate_uncertainty: float = share(
        0, N_("Further doubt about growth"), 0.5, help=N_("Beyond what is usual for the species.")
    )
    yearly_variation: float = share(0.1, N_("Year-to-year variation"), 0.5, source=FIRST_GUESS)
    counting_error: float = share(0.1, N_("Counting error"), 0.5, source=FIRST_GUESS)

    @property
    def counts(self) -> dict[int, float]:
        """The number of animals counted, by calendar year. Years with no count are left out."""
        return {int(year or 0): count for year, count, _ in self.history if count is not None}

    @property
    def removals(self) -> dict[int, float]:
        """The number of animals removed, by the year of the count that each removal follows."""
        shift = self.removal_timing == "before"
        return {int(year or 0) - shift: n for year, _, n in self.history if n is not None}

    def is_confirmed(self, year: int) -> bool:
        """Tell whether the user has confirmed a year's count. Changing the count undoes that."""
        return (year, self.counts.get(year)) in self.confirmed_counts

    def history_without(self, years: Collection[int]) -> History:
        """Return the history with the counts of these years left blank."""
        return tuple(
            (year, None if year in years else count, removed)
            for year, count, removed in self.history
        )

    @property
    def series(self) -> CountSeries:
        """The counts and removals, in the form that the fit takes."""
        return CountSeries.of(self.counts, self.removals, counted_share=self.counted_share)

    @property
    def priors(self) -> Priors:
        """The growth and noise that the fit assumes for the species before it sees the counts."""
        species = SPECIES[self.species]
        noises = (max(noise, LEAST_NOISE) for noise in (self.yearly_variation, self.counting_error))
        spread = math.hypot(species.spread, self.rate_uncertainty)
        return Priors(species.growth, spread, self.crowding, *noises)

    @property
    def own_quota(self) -> float:
        """The fixed quota, in animals a year; by default, the last removal."""
        return [0.0, *self.removals.values()][-1] if self.quota is None else self.quota

    def without_uncertainty(self) -> Self:
        """Reset the inputs that do not bear on the fit, but keep the history and the priors."""
        return self.reset("confidence", "band_level", "seed", "quotas", "currency", *NO_SAY)

    def conflicts(self) -> Iterator[tuple[str, str]]:
        """Yield an input's name and a reason for crossed limits, or an unusable history."""
        yield from self.crossed("floor", "ceiling")
        if len(counts := self.counts) < FEWEST_COUNTS or not any(counts.values()):
            yield "history", N_("It needs counts for {n} years, not all zero.", n=FEWEST_COUNTS)
        elif max([*counts, *self.removals]) - min(counts) >= LONGEST_SPAN:
            yield "history", N_("It can span {n:,} years at most.", n=LONGEST_SPAN)
