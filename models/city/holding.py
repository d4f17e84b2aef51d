"""The cheapest measures that hold a number of birds level for ever."""

import numpy as np

from models.city import dynamics
from models.city.dynamics import DOSED, DOVECOTES, FOOD_CUT, REACH, TRAPPED, growth_at
from models.city.terms import Terms
from models.core.arrays import Array
from models.core.compiled import compiled

FINE_LEVELS, ROUGH_LEVELS = (15, 41), (4, 5)  # How many amounts of dovecotes and trapping to try.


@compiled
def _cheapest(birds: float, grid: Array, rates: Array, prices: Array, most_dosed: float) -> Array:
    """Return the cheapest row of `grid` that holds `birds`, with the dosing it needs; or NaNs."""
    best, least = np.full(4, np.nan), np.inf
    for i, cost in enumerate((grid * prices).sum(axis=1)):
        if cost >= least:
            continue
        measures = grid[i].copy()
        undosed = growth_at(birds, measures, rates)
        if undosed > 0:
            adults = dynamics.steady_adults(birds, measures, rates)
            unhoused = rates[REACH] - dynamics.housed_share(measures[DOVECOTES], adults, rates)
            measures[DOSED] = min(max(unhoused, 0) * birds, most_dosed)
            dosed = growth_at(birds, measures, rates)
            if dosed > 0:
                continue
            measures[DOSED] *= undosed / (undosed - dosed)
        if (measures * prices).sum() < least:
            best, least = measures, (measures * prices).sum()
    return best


def holding(
    terms: Terms, birds: float, dovecotes: float | None = None, roughly: bool = False
) -> Array | None:
    """Return the cheapest year's measures that hold `birds` level, on any budget; None if none do.

    Unless `dovecotes` is given, their number is chosen too, from today's up, by upkeep alone.
    Found `roughly`, on a coarser grid, the measures may cost a little more.
    """
    most, prices = np.array(terms.most, dtype=float), np.array(terms.prices)
    sites, traps = ROUGH_LEVELS if roughly else FINE_LEVELS
    useful = min(most[DOVECOTES], np.ceil(terms.rates.reach * birds / (2 * terms.rates.pairs)))
    numbers = np.linspace(terms.built, max(useful, terms.built), sites).round()
    built = numbers if dovecotes is None else [dovecotes]
    trapped = np.linspace(0, min(terms.rates.most_trapped * birds, most[TRAPPED]), traps)
    cuts = (np.arange(101) / 100).clip(0, most[FOOD_CUT])
    axes = np.meshgrid(np.unique(built), [0.0], np.unique(trapped), np.unique(cuts))
    grid = np.column_stack([axis.ravel() for axis in axes])
    # The largest cuts first: they are often the cheapest, which rules most other rows out.
    best = _cheapest(birds, grid[::-1].copy(), terms.numbers, prices, most[DOSED])
    return None if np.isnan(best).any() else best
