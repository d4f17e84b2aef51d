"""The least changes that give a programme in time, if nothing goes wrong."""

import math
from collections.abc import Iterator
from functools import lru_cache

from models.city.advice import Prospect
from models.city.dynamics import LARGEST_FOOD_CUT
from models.city.inputs import CityInputs
from models.city.planning import LONGEST_WAY_BACK, attempt, leanest, round_numbers, years_judged
from models.city.planning import boundless as boundless
from models.city.terms import Terms
from models.core.assessment import Remedy
from models.core.uncertainty.limits import first_judged_step
from models.core.viability.remedies import first_that_works

CAPS = {
    "max_food_cut": ("allow_campaign", LARGEST_FOOD_CUT),
    "max_trapped_share": ("allow_trapping", 1.0),
}


def _span(inputs: CityInputs) -> tuple[int, int]:
    """Return the years that a programme must cover, and the month by which it must succeed."""
    if not inputs.deadline:
        return max(inputs.horizon, LONGEST_WAY_BACK), 12 * LONGEST_WAY_BACK
    return years_judged(inputs.horizon, first_judged_step(inputs.deadline, None, 12)), inputs.due


def _works(inputs: CityInputs) -> bool:
    years, due = _span(inputs)
    return attempt(inputs.terms, years, due).meets(due)


def lowest(inputs: CityInputs, terms: Terms) -> float:
    """Return the lowest ceiling that these terms can keep from the deadline on."""
    years, due = _span(inputs)
    return float(attempt(terms, years, due).monthly[due:].max())


@lru_cache(maxsize=32)
def least_budget(inputs: CityInputs) -> float | None:
    """Return the least yearly budget that works, whatever the scenario's is; None if none does."""
    lean = leanest(inputs.terms, *_span(inputs))
    return lean.budget if lean else None


def remedies(inputs: CityInputs, outlook: Prospect) -> Iterator[Remedy]:
    """Yield the least budget, deadline, limit and cap that each give a programme alone."""

    def least(name: str, values: list[float]) -> float | None:
        return first_that_works(values, lambda value: _works(inputs.changed(**{name: value})))

    if (budget := least_budget(inputs)) and budget > inputs.budget:
        yield Remedy("budget", budget)
    if outlook.way_back:
        yield Remedy("recover_within", math.ceil(outlook.way_back / 12), kind="time")
    reached = lowest(inputs, outlook.terms)
    if reached > inputs.ceiling:
        most = inputs.about("ceiling").high
        ceilings = [n for n in round_numbers(reached, 1.03 * reached) if n <= most]
        unmanaged = min(math.ceil(max(outlook.terms.rates.unmanaged, outlook.terms.birds)), most)
        if ceiling := least("ceiling", ceilings) or least("ceiling", [unmanaged]):
            yield Remedy("ceiling", ceiling, kind="limits")
    elif inputs.floor:
        unaided = outlook.terms.totals(outlook.terms.idle(LONGEST_WAY_BACK), 12)[inputs.due :].min()
        floor = math.floor(float(f"{0.99 * min(unaided, inputs.floor):.3g}"))
        if least("floor", [floor]) is not None:
            yield Remedy("floor", floor, kind="limits")
    for name, (allowed, utmost) in CAPS.items() if budget is None else ():
        shares = [n / 100 for n in range(101) if getattr(inputs, name) < n / 100 <= utmost]
        if getattr(inputs, allowed) and (share := least(name, shares)):
            yield Remedy(name, share)
