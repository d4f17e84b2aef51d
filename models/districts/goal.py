"""What a search by district aims at, and what it charges a programme for falling short."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from models.city.dynamics import DOVECOTES, FOOD_CUT
from models.core.arrays import Array, Indices
from models.districts.replay import KEPT_UP_YEARS
from models.districts.town import Town

# The charge for a bird over the even steps in a year, over the aim, and outside the limits. Each is
# in years of the dearest measure's cost for a bird.
OFF_STEPS, OFF_AIM, OFF_LIMITS = 1.0, 150.0, 5000.0
SMALL_MISS, MENDING = 0.003, 20.0  # A share of a ceiling, and the usual charge for mending it.
MOST_EARLY_PERIODS = 6


@dataclass(frozen=True)
class Goal:
    """To keep the limits from the month `due` to the end of `years`, and then for good.

    Attributes:
        settled: The month from which each district should be under its aim.
        margins: How far each district's aim is from its ceiling to its floor; empty for none.
        stepped: Whether numbers should come down in even steps, and not at the last moment.
        lean: Whether the dearest year is to cost as little as it can, whatever the budget.
        purses: Each district's own yearly budget, in place of one for all; or empty.
        rough: Whether orders change seldom, for a search that must follow a slider.
    """

    years: int
    due: int
    settled: int
    margins: tuple[float, ...] = ()
    stepped: bool = True
    lean: bool = False
    purses: tuple[float, ...] = ()
    rough: bool = False

    @cached_property
    def periods(self) -> Indices:
        """Each year's period of equal orders. Periods are short up to the deadline."""
        turn = min(-(-self.settled // 12), self.years)
        early = np.linspace(0, turn, min(turn, 2 if self.rough else MOST_EARLY_PERIODS) + 1)
        starts = np.unique([*early.round(), *([] if self.rough else [turn + 1, turn + 3])])
        return np.searchsorted(starts, np.arange(self.years), side="right") - 1

    @cached_property
    def months(self) -> Indices:
        """The months in which numbers are checked, the last two with the last year kept up."""
        end, first = 12 * self.years, max(self.due, 1)
        close = np.arange(-(-first // 6) * 6, min(self.settled + 36, end), 6)
        later = end + 12 * np.array([KEPT_UP_YEARS // 4, KEPT_UP_YEARS])
        yearly = np.arange(12, end + 1, 12)
        yearly = yearly[(yearly < first) * self.stepped | (yearly >= first)]
        return np.unique([first, self.settled, *yearly, *([] if self.rough else close), *later])


@dataclass(frozen=True, eq=False)
class Targets:
    """A goal's bounds on the birds in one town. `slack` is the share kept clear, by district."""

    town: Town
    goal: Goal
    slack: Array

    @cached_property
    def sizes(self) -> Array:
        """The number of birds that is each district's unit in a search."""
        return np.maximum(self.town.each("ceiling"), self.town.start.sum(axis=1) / 4)

    @cached_property
    def bird_year(self) -> float:
        """The yearly cost, for one bird, of the dearest measure in full: the unit of charges."""
        town, terms = self.town, self.town.districts[0]
        most = town.each("most")
        costs = (most * town.prices).sum(axis=0)
        costs[DOVECOTES] += most[:, DOVECOTES].sum() * terms.building / 5
        # A cut in food is cheap in full only because it is capped, and takes years to act.
        costs[FOOD_CUT] = 3 * town.prices[:, FOOD_CUT] @ (most[:, FOOD_CUT] > 0)
        birds = np.maximum(town.start.sum(axis=1), town.borders.unmanaged).sum()
        return float(costs.max() / birds) or 1.0

    @cached_property
    def ceilings(self) -> Array:
        """Each ceiling less the slack, but never so as to cull a flock that stays under it."""
        town = self.town
        left_alone = np.maximum(town.start.sum(axis=1), town.borders.unmanaged)
        cleared = town.ceilings * (1 - self.slack)
        stays = (cleared < left_alone) & (left_alone <= town.ceilings)
        return np.where(stays, left_alone * (1 + 5e-6), cleared)

    @cached_property
    def aims(self) -> Array:
        """Each district's aim, which is no higher than its ceiling less the slack."""
        return np.minimum(self.town.aims(np.array(self.goal.margins or 0.0)), self.ceilings)

    @cached_property
    def upper(self) -> Array:
        """The most birds by [district, month checked]: even steps, the ceiling, and the aim."""
        months, goal, aims = self.goal.months, self.goal, self.aims[:, None]
        excess = (self.town.start.sum(axis=1)[:, None] - aims).clip(0)
        steps = aims + excess * (1 - months / goal.settled).clip(0)
        early = np.where(months >= goal.due, self.ceilings[:, None], steps)
        return np.where(months >= goal.settled, aims, early)

    @cached_property
    def lower(self) -> Array:
        """The fewest birds by [district, month checked]. A floor that is met must stay met."""
        floors, today = self.town.floors, self.town.start.sum(axis=1)
        clear = np.minimum(floors * (1 + self.slack), np.maximum(floors, today))
        return clear[:, None] * ((self.goal.months >= self.goal.due) | (today >= floors)[:, None])

    def charges(self, birds: Array) -> Array:
        """Return each district's charge, in money, for its birds by [district, month checked]."""
        months, over = self.goal.months, (birds - self.upper).clip(0)
        outside = (birds - self.ceilings[:, None])[:, months >= self.goal.due].max(axis=1).clip(0)
        outside += (self.lower - birds).max(axis=1).clip(0)
        early = over[:, months < self.goal.due].sum(axis=1)
        late = over[:, months >= self.goal.settled].max(axis=1)
        # A search that has not quite ended leaves a small miss, which its next rounds mend.
        small = SMALL_MISS * self.sizes
        misses = OFF_AIM * (late - small).clip(0) + OFF_LIMITS * (outside - small).clip(0)
        return self.bird_year * (OFF_STEPS * early + MENDING * np.minimum(late, small) + misses)
