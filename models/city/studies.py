"""What the page sets beside the advice: the safe zone, the rebound and trade-offs."""

import math
from bisect import bisect_left
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from models.city.advice import prospect
from models.city.holding import holding
from models.city.inputs import CityInputs
from models.city.model import KILLED
from models.city.planning import fastest, soonest
from models.city.programme import kept_up
from models.city.remedies import least_budget
from models.city.sketch import sketch
from models.city.terms import Terms
from models.core.arrays import Array
from models.core.assessment import Depth
from models.core.model import AnyModel

BISECTIONS, REBOUND_YEARS = 5, 10
BUDGETS = (0.25, 0.5, 0.75, 1, 1.5, 2, 3)  # Times the scenario's own.
KILLING = (0, 1 / 3, 2 / 3, 1)  # Shares of its cap.


@lru_cache(maxsize=1024)
def _holding_cost(terms: Terms, size: float, roughly: bool) -> float:
    measures = holding(terms, size, roughly=roughly)
    return math.nan if measures is None else float(measures @ terms.prices)


def holding_costs(terms: Terms, sizes: tuple[float, ...], quickly: bool = False) -> Array:
    """Return the yearly cost of holding each size, on any budget; NaN where no measures can.

    Found `quickly`, all costs but the ceiling's are rough.
    """
    any_limits = replace(terms, birds=0, floor=0, ceiling=0, budget=0)
    return np.array([_holding_cost(any_limits, n, quickly and n != terms.ceiling) for n in sizes])


@lru_cache(maxsize=32)
def largest_safe(terms: Terms, horizon: int, quickly: bool = False) -> float | None:
    """Return the largest flock that the budget can keep within the limits; None if there is none.

    The answer agrees with the verdict on today's flock. Found `quickly`, from sketches alone, it
    may be too small.
    """

    def safe(birds: float) -> bool:
        finders = (sketch,) if quickly else (sketch, fastest)
        return any(find(replace(terms, birds=birds), horizon, 0).meets(0) for find in finders)

    low, high = max(1.002 * terms.floor, terms.ceiling / 100), 0.998 * terms.ceiling
    inside = bool(terms.holds(terms.birds))
    if inside and not safe(terms.birds):
        high = terms.birds
    elif safe(high):
        return terms.ceiling
    elif inside:
        low = terms.birds
    if low > terms.ceiling or not safe(low):
        return None
    sizes = np.linspace(low, high, 2**BISECTIONS + 1).tolist()
    return sizes[bisect_left(sizes[1:-1], True, key=lambda birds: not safe(birds))]


def rebound(terms: Terms, programme: Array, years: int) -> Array:
    """Return the birds by month from today, if all measures stop after `years` of `programme`."""
    return terms.totals(np.vstack([kept_up(programme, years), np.zeros((REBOUND_YEARS, 4))]), 12)


def years_by_budget(inputs: CityInputs, also: float | None) -> list[tuple[float, float | None]]:
    """List budgets around the scenario's and `also`, each with its way back in years, or None."""
    usual = max(inputs.budget, (also or 0) / 2)
    budgets = {inputs.budget, also or inputs.budget}
    budgets |= {float(f"{share * usual:.2g}") for share in BUDGETS if share != 1}
    ways = {b: soonest(replace(inputs.terms, budget=b), inputs.horizon) for b in sorted(budgets)}
    return [(budget, way.inside_from and way.inside_from / 12) for budget, way in ways.items()]


@dataclass(frozen=True)
class KillingOption:
    """The advice if at most `share` is trapped a year. The rest is None if no budget works."""

    share: float
    budget: float | None = None
    killed: float | None = None
    cost: float | None = None
    chance: float | None = None


@lru_cache(maxsize=64)
def _killing_option(model: AnyModel, inputs: CityInputs) -> KillingOption:
    if prospect(inputs).due is None:
        inputs = inputs.changed(budget=least_budget(inputs.without_uncertainty()) or inputs.budget)
    if prospect(inputs).due is None:
        return KillingOption(inputs.max_trapped_share)
    advice = model.assess(inputs, Depth.PLANNED)
    assert advice.plan
    killed, cost = advice.plan.figures[KILLED].sum(), advice.plan.cost(math.inf)
    return KillingOption(inputs.max_trapped_share, inputs.budget, killed, cost, advice.chance)


def killing_options(model: AnyModel, inputs: CityInputs) -> list[KillingOption]:
    """List the advice under several caps on trapping, raising the budget where a cap needs it."""
    usual = inputs.for_search()
    caps = dict.fromkeys(round(share * inputs.max_trapped_share, 6) for share in KILLING)
    options = (usual.changed(max_trapped_share=cap, allow_trapping=True) for cap in caps)
    return [_killing_option(model, option) for option in options]
