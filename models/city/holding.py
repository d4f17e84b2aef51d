"""The cheapest measures that hold a number of birds level for ever."""

import numpy as np

from models.city.dynamics import DOSED, DOVECOTES, FOOD_CUT, TRAPPED, growth_at, steady_adults
from models.city.terms import Terms
from models.core.arrays import Array
from models.core.compiled import compiled

TRAPPING_LEVELS, DOVECOTE_LEVELS = 41, 15
ROUGH_LEVELS = 4, 5  # Of dovecotes and of trapping.


@compiled
def _cheapest(birds: float, grid: Array, rates: Array, prices: Array, most_dosed: float) -> Array:
    """Of the rows of `grid`, each with the least dosing that it needs. NaN if none holds."""
    best, least = np.full(4, np.nan), np.inf
    for i, cost in enumerate((grid * prices).sum(axis=1)):
        if cost >= least:
            continue
        measures = grid[i].copy()
        undosed = growth_at(birds, measures, rates)
        if undosed > 0:
            housed = 2 * rates[7] * measures[DOVECOTES] / steady_adults(birds, measures, rates)
            measures[DOSED] = min(max(rates[4] - housed, 0) * birds, most_dosed)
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
    """Whatever the budget. With no number of `dovecotes`, it is the best one, building aside.
    Found `roughly`, on a coarser grid, it may cost a little more."""
    most, (sites, traps) = (
        terms.most,
        ROUGH_LEVELS if roughly else (DOVECOTE_LEVELS, TRAPPING_LEVELS),
    )
    useful = min(most[DOVECOTES], np.ceil(terms.rates.reach * birds / (2 * terms.rates.pairs)))
    built = np.linspace(0, useful, sites).round() if dovecotes is None else [dovecotes]
    trapped = np.linspace(0, min(terms.rates.most_trapped * birds, most[TRAPPED]), traps)
    cuts = (np.arange(101) / 100).clip(0, most[FOOD_CUT])
    axes = np.meshgrid(np.unique(built), [0.0], np.unique(trapped), np.unique(cuts))
    grid = np.column_stack([axis.ravel() for axis in axes])
    # The largest cuts first: they are often the cheapest, which rules most other rows out.
    best = _cheapest(
        birds, grid[::-1].copy(), terms.numbers, np.array(terms.prices), float(most[DOSED])
    )
    return None if np.isnan(best).any() else best
