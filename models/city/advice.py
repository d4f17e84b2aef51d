"""The programme for one scenario: whether there is a way back, and from when the limits are due."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from models.city.dynamics import DOVECOTES, FOOD_CUT
from models.city.holding import holding
from models.city.inputs import CityInputs
from models.city.planning import (
    Programme,
    any_way_back,
    cheapest,
    fastest,
    in_time,
    soonest,
    years_for,
)
from models.city.sketch import sketch
from models.city.terms import Terms
from models.core.arrays import Array
from models.core.uncertainty.limits import first_judged_step


@dataclass(frozen=True)
class Prospect:
    """Times are in months. `due` is None if no programme is in time. `best` gets there soonest, or
    else gets lowest. Every programme is shown for `years`."""

    terms: Terms
    best: Programme
    due: int | None
    judged_from: int
    years: int

    @property
    def way_back(self) -> int | None:
        return self.best.inside_from

    def kept_up(self, amounts: Array) -> Array:
        """For all of `years`, with the last row holding on."""
        return np.asarray(amounts[np.arange(self.years).clip(max=len(amounts) - 1)], dtype=float)


@lru_cache(maxsize=256)
def _prospect(terms: Terms, horizon: int, deadline: float, due: int) -> Prospect:
    best = soonest(terms, horizon)
    if deadline and not best.meets(due):
        best = in_time(terms, horizon, due) or best
    back = best.inside_from
    judged = first_judged_step(deadline, back and back / 12, 12)
    wanted = due if deadline and back else back
    years = years_for(horizon, judged)
    timely = wanted is not None and in_time(terms, years, wanted) is not None
    if back is None and deadline:
        best = fastest(terms, years, due)
    if not timely and terms.only_floor_fails:  # No measure adds birds.
        best = Programme.replayed(terms, 0 * best.amounts)
    return Prospect(terms, best, wanted if timely else None, judged, years)


def prospect(inputs: CityInputs) -> Prospect:
    return _prospect(inputs.terms, inputs.horizon, inputs.deadline, inputs.due)


def first_prospect(inputs: CityInputs) -> Prospect:
    """Make a prospect from a sketch alone. Its `due` is None wherever only a search can tell."""
    terms, horizon, due = inputs.terms, inputs.horizon, inputs.due
    years = years_for(horizon, due)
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
    prospect: Prospect
    programme: Programme
    margin: float

    @cached_property
    def held(self) -> float:
        """The number of birds that it keeps to afterwards."""
        return max(self.prospect.terms.aim(self.margin), float(self.programme.totals[-1]))

    @cached_property
    def afterwards(self) -> Array:
        """Each later year's measures."""
        terms, last = self.prospect.terms, self.programme.amounts[-1]
        if (found := holding(terms, self.held, last[DOVECOTES])) is None:
            return np.asarray(last)
        found[:FOOD_CUT] = np.ceil(found[:FOOD_CUT] - 1e-9)
        return np.asarray(found if found @ terms.prices < last @ terms.prices else last)

    @property
    def holding_cost(self) -> float:
        return float(self.afterwards @ self.prospect.terms.prices)


@lru_cache(maxsize=256)
def advise(outlook: Prospect, margin: float) -> CityAdvice | None:
    if outlook.due is None:
        return None
    settled = outlook.judged_from or 12
    programme = cheapest(outlook.terms, outlook.years, outlook.due, margin, settled)
    return CityAdvice(outlook, programme, margin) if programme else None
