"""Round a programme in fractions to amounts that can be bought, within the budget."""

import math
from collections.abc import Iterator

import numpy as np

from models.city.dynamics import DOSED, DOVECOTES, FOOD_CUT, TRAPPED
from models.city.terms import Terms
from models.core.arrays import Array, round_step

MANY_DOVECOTES = 30  # From here, one more or less is not worth a search.
THRESHOLDS = (0.5, 0.05, 0.95)  # The part of a dovecote from which a whole one is built.
FOOD_STEPS = (0.01, 0.001, 0.00001)


def _affordable(terms: Terms, wanted: Array) -> Array:
    """Return the dovecotes open in each year: as near to `wanted` as the budget can build."""
    upkeep, counts = terms.prices[DOVECOTES], [float(terms.built)]
    for number in wanted:
        more = (terms.budget - upkeep * counts[-1]) // max(terms.building + upkeep, 1e-12)
        counts.append(min(number, counts[-1] + max(more, 0), math.floor(terms.most[DOVECOTES])))
    return np.array(counts[1:])


def dovecote_plans(terms: Terms, programme: Array) -> list[Array]:
    """List the distinct ways to round a programme's dovecotes, each as the number open by year."""
    wanted = programme[:, DOVECOTES]
    thresholds = THRESHOLDS[:1] if wanted[-1] > MANY_DOVECOTES else THRESHOLDS
    plans = [np.ceil(wanted - threshold).clip(0) for threshold in thresholds]
    if 0 < wanted[-1] <= MANY_DOVECOTES:
        plans.append(np.minimum(plans[1], plans[2][-1]))  # The fewest, but each as early as any.
    return list(map(np.array, dict.fromkeys(tuple(_affordable(terms, plan)) for plan in plans)))


def roundings(terms: Terms, programme: Array) -> Iterator[Array]:
    """Yield the programme in round numbers, and then in whole birds and ever finer cuts in food.

    Each amount is rounded up, and then lowered in any year that this takes over the budget. An
    order under the least is dropped.
    """
    dosed, trapped = (round_step(max(programme[:, n].max() / 50, 1)) for n in (DOSED, TRAPPED))
    finer = ([1, 1, 1, step] for step in FOOD_STEPS)
    for steps in np.array([[1, dosed, trapped, FOOD_STEPS[0]], *finer]):
        rounded = np.minimum(np.ceil(programme / steps - 0.02) * steps, terms.most).round(9).clip(0)
        rounded[:, :FOOD_CUT] = np.floor(rounded[:, :FOOD_CUT])
        for measure in (DOSED, TRAPPED, FOOD_CUT):
            over = (terms.costs(rounded) - terms.budget).clip(0)
            step_price = max(terms.prices[measure] * steps[measure], 1e-12)
            cut = steps[measure] * np.ceil(over / step_price)
            rounded[:, measure] = (rounded[:, measure] - cut).round(9).clip(0)
        yield rounded * (rounded >= terms.least) + 0.0  # Turns -0 into 0.
