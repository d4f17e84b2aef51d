"""The programme for one scenario: whether there is a way back, and from when the limits are due."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

import numpy as np

from models.city.dynamics import DOVECOTES, FOOD_CUT
from models.city.economy import cheapest
from models.city.holding import holding
from models.city.inputs import CityInputs
from models.city.planning import any_way_back, fastest, in_time, soonest, years_judged
from models.city.programme import Programme, kept_up
from models.city.sketch import sketch
from models.city.terms import Terms
from models.core.arrays import Array
from models.core.uncertainty.limits import first_judged_step


@dataclass(frozen=True, init=False)
class Prospect:
    """What a city can achieve with no bad luck, before any margin is chosen.

    A plan must keep the limits from the month `due`, which is None if no programme is in time.
    Futures are judged from the month `judged_from`. Every programme is shown for `years`.
    `find_best` searches for `best`, which is slow and which a plan does not need.
    """

    terms: Terms
    find_best: Callable[[], Programme]
    due: int | None
    judged_from: int
    years: int

    def __init__(
        self,
        terms: Terms,
        best: Programme | Callable[[], Programme],
        due: int | None,
        judged_from: int,
        years: int,
    ) -> None:
        """Take the `best` programme itself, or the search that finds it."""
        find_best = best if callable(best) else lambda: best
        vars(self).update(
            terms=terms, find_best=find_best, due=due, judged_from=judged_from, years=years
        )

    @property
    def best(self) -> Programme:
        """The programme that is back within the limits soonest, or else that gets lowest."""
        return self.find_best()

    @property
    def way_back(self) -> int | None:
        """The months until the best programme is within the limits to stay; None if never."""
        return self.best.inside_from

    def kept_up(self, amounts: Array) -> Array:
        """Fit a programme to the years shown, repeating its last year if it is shorter."""
        return kept_up(amounts, self.years)


def _quickest(terms: Terms, horizon: int, deadline: float, due: int) -> Programme:
    """Find the programme that is back soonest, which is in time if any is known to be."""
    best = soonest(terms, horizon)
    if deadline and not best.meets(due):
        years = years_judged(horizon, first_judged_step(deadline, None, 12))
        return in_time(terms, years, due) or best
    return best


@lru_cache(maxsize=256)
def _prospect(terms: Terms, horizon: int, deadline: float, due: int) -> Prospect:
    find_best = partial(_quickest, terms, horizon, deadline, due)
    if deadline and not terms.holds(terms.birds):
        judged = first_judged_step(deadline, None, 12)
        if in_time(terms, years := years_judged(horizon, judged), due):
            return Prospect(terms, find_best, due, judged, years)
    best = find_best()
    back = best.inside_from
    judged = first_judged_step(deadline, back and back / 12, 12)
    wanted = due if deadline and back else back
    years = years_judged(horizon, judged)
    timely = wanted is not None and in_time(terms, years, wanted) is not None
    if back is None and deadline:
        best = fastest(terms, years, due)
    if not timely and terms.only_floor_fails:  # No measure adds birds.
        best = Programme.replayed(terms, terms.idle(len(best.amounts)))
    return Prospect(terms, best, wanted if timely else None, judged, years)


def prospect(inputs: CityInputs) -> Prospect:
    """Search for the city's shortest way back, and whether any programme meets its deadline."""
    return _prospect(inputs.terms, inputs.horizon, inputs.deadline, inputs.due)


def first_prospect(inputs: CityInputs) -> Prospect:
    """Make a prospect from a sketch alone. Its `due` is None wherever only a search can tell."""
    terms, horizon, due = inputs.terms, inputs.horizon, inputs.due
    years = years_judged(horizon, due)
    if terms.holds(terms.birds):
        best, due = sketch(terms, horizon, 0), 0
    elif inputs.deadline:
        best = sketch(terms, years, due)
    else:
        best = any_way_back(terms, horizon)
        due = best.inside_from or 0
    return Prospect(terms, best, due if best.meets(due) else None, due, years)


@dataclass(frozen=True)
class CityAdvice:
    """The advised programme, which aims `margin` of the way from the ceiling to the floor."""

    prospect: Prospect
    programme: Programme
    margin: float

    @cached_property
    def held(self) -> float:
        """The number of birds to be held once the programme has ended."""
        return max(self.prospect.terms.aim(self.margin), float(self.programme.totals[-1]))

    @cached_property
    def afterwards(self) -> Array:
        """The measures for each year after the programme: the cheapest found that hold `held`."""
        terms, last = self.prospect.terms, self.programme.amounts[-1]
        if (found := holding(terms, self.held, last[DOVECOTES])) is None:
            return last
        found[:FOOD_CUT] = np.ceil(found[:FOOD_CUT] - 1e-9)
        found = np.maximum(found, terms.smallest * (found > 0))
        return found if found @ terms.prices < last @ terms.prices else last

    @property
    def holding_cost(self) -> float:
        """The cost of each year after the programme."""
        return float(self.afterwards @ self.prospect.terms.prices)


@lru_cache(maxsize=256)
def advise(outlook: Prospect, margin: float, draft: bool = False) -> CityAdvice | None:
    """Find the cheapest programme that is in time and aims at `margin`; None if none is in time.

    A `draft` has about the same chance and is found sooner, but its orders may be awkward.
    """
    if outlook.due is None:
        return None
    settled = outlook.judged_from or 12
    programme = cheapest(outlook.terms, outlook.years, outlook.due, margin, settled, draft)
    return CityAdvice(outlook, programme, margin) if programme else None
