"""The least changes that give a programme in time, if nothing goes wrong."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from models.city.advice import Prospect
from models.city.dynamics import DOVECOTES, LARGEST_FOOD_CUT
from models.city.inputs import MOST_MONEY, CityInputs
from models.city.planning import LONGEST_WAY_BACK, Programme, fastest, years_for
from models.city.terms import Terms
from models.core.assessment import Remedy
from models.core.viability.remedies import first_that_works

CAPS = {
    "max_food_cut": ("allow_campaign", LARGEST_FOOD_CUT),
    "max_trapped_share": ("allow_trapping", 1.0),
}


def _attempt(inputs: CityInputs, terms: Terms | None = None) -> tuple[Programme, int]:
    due = inputs.due if inputs.deadline else 12 * LONGEST_WAY_BACK
    return fastest(terms or inputs.terms, years_for(inputs.horizon, due), due), due


def _works(inputs: CityInputs, terms: Terms | None = None) -> bool:
    programme, due = _attempt(inputs, terms)
    return programme.meets(due)


def _round_numbers(low: float, high: float) -> list[float]:
    """Round numbers from just above `low` to `high`, about 1% apart."""
    steps = np.arange(math.log(max(low, 1)), math.log(max(high, 1)) + 0.02, 0.005)
    rounded = {float(math.ceil(float(f"{value:.3g}"))) for value in np.exp(steps)}
    return sorted(value for value in rounded if value > low)


def boundless(terms: Terms) -> Terms:
    """Return the terms with money for every measure in full, and every dovecote at once."""
    full = float(np.dot(terms.most, terms.prices)) + terms.building * terms.most[DOVECOTES]
    return replace(terms, budget=max(min(full + 1, MOST_MONEY / 1.03), terms.budget))


def lowest(inputs: CityInputs, terms: Terms) -> float:
    """Return the lowest ceiling that these terms can keep from the deadline on."""
    programme, due = _attempt(inputs, terms)
    return float(programme.monthly[due:].max())


@lru_cache(maxsize=32)
def least_budget(inputs: CityInputs) -> float | None:
    """Return the least yearly budget above the scenario's that works; None if none does."""
    terms = inputs.terms
    if not _works(inputs, ample := boundless(terms)):
        return None
    enough = float(terms.costs(_attempt(inputs, ample)[0].amounts).max())
    too_little = max(terms.budget, enough / 1000) * bool(terms.budget)
    budgets = _round_numbers(too_little, max(enough, terms.budget))
    least = first_that_works(budgets, lambda budget: _works(inputs, replace(terms, budget=budget)))
    return least or math.ceil(ample.budget)


def remedies(inputs: CityInputs, outlook: Prospect) -> Iterator[Remedy]:
    """Yield the least budget, deadline, limit and cap that each give a programme alone."""

    def least(name: str, values: list[float]) -> float | None:
        return first_that_works(values, lambda value: _works(inputs.changed(**{name: value})))

    if budget := least_budget(inputs):
        yield Remedy("budget", budget)
    if outlook.way_back:
        yield Remedy("recover_within", math.ceil(outlook.way_back / 12), kind="time")
    reached = lowest(inputs, outlook.terms)
    if reached > inputs.ceiling:
        most = inputs.about("ceiling").high
        ceilings = [n for n in _round_numbers(reached, 1.03 * reached) if n <= most]
        unmanaged = min(math.ceil(max(inputs.room, inputs.today)), most)
        if ceiling := least("ceiling", ceilings) or least("ceiling", [unmanaged]):
            yield Remedy("ceiling", ceiling, kind="limits")
    elif inputs.floor:
        unaided = outlook.terms.totals(np.zeros((LONGEST_WAY_BACK, 4)), 12)[inputs.due :].min()
        floor = math.floor(float(f"{0.99 * min(unaided, inputs.floor):.3g}"))
        if least("floor", [floor]) is not None:
            yield Remedy("floor", floor, kind="limits")
    for name, (allowed, utmost) in CAPS.items() if budget is None else ():
        shares = [n / 100 for n in range(101) if getattr(inputs, name) < n / 100 <= utmost]
        if getattr(inputs, allowed) and (share := least(name, shares)):
            yield Remedy(name, share)
