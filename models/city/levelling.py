"""Try many plain programmes at once: dovecotes built in one go, and one order for a run of years.

Unlike the optimiser's, this search is not local, and its dovecotes are whole from the start.
"""

from itertools import combinations, product

import numpy as np

from models.city.dynamics import DOVECOTES, outcomes
from models.city.orders import bother
from models.city.search import MonthlyBounds
from models.city.terms import Terms
from models.core.arrays import Array, Mask
from models.core.pacing import pause_if_needed

HALVINGS = 8
MORE_DOVECOTES = (-1, 0, 1, 2, 3, 5)  # In steps of one, or of a tenth of the draft's number.
# How far over the goal a programme may be: on its way down, and then. The goal is only an aim.
ON_THE_WAY, THEREAFTER = 1.05, 1.008


def _built(terms: Terms, others: Array, wanted: float, start: int) -> Array:
    """Add dovecotes to the `others`, from the year `start`, as fast as the money left allows."""
    programme, upkeep, built = others.copy(), terms.prices[DOVECOTES], terms.built
    spare = terms.budget - terms.costs(others)
    programme[:, DOVECOTES] = built
    for year in range(start, len(others)):
        more = (spare[year] - upkeep * built) // max(terms.building + upkeep, 1e-12)
        programme[year, DOVECOTES] = built = min(wanted, built + max(more, 0))
    return programme


def _bases(terms: Terms, draft: Array, which: int, starts: list[int]) -> Array:
    """List the draft without the measure `which`, with other numbers and dates of dovecotes."""
    own = draft * (np.arange(4) != which)
    others, number = own * (np.arange(4) != DOVECOTES), draft[-1, DOVECOTES]
    numbers = number + np.array(MORE_DOVECOTES) * max(number // 10, 1)
    wanted = np.unique([terms.built, *numbers.clip(terms.built, terms.most[DOVECOTES])])
    varied = (_built(terms, others, *each) for each in product(wanted, starts))
    return np.unique([own, *varied], axis=0)


def levelled(terms: Terms, goal: MonthlyBounds, draft: Array, which: int) -> Array | None:
    """Return the best plain programme near the goal, by cost and bother; None if none is near.

    It orders the measure `which` at one level for a run of years, as far as the budget allows, or
    not at all. Its dovecotes may differ from those of the `draft`, and the rest is the draft's.
    """
    years, months = len(draft), np.arange(len(goal.upper))
    first = int(terms.may_act(years).argmax())
    turns: list[int] = (np.flatnonzero(np.diff(goal.periods)) + 1).tolist()
    edges = [first, *(year for year in turns if year > first)]
    starts = [year for year in edges if 12 * year <= max(goal.settled, 12 * first)]
    spans = [(a, b) for a, b in combinations([*edges, years], 2) if a in starts or b == years]
    runs = np.array([(a <= np.arange(years)) & (np.arange(years) < b) for a, b in spans])
    upper = goal.upper * np.where(months < goal.settled, ON_THE_WAY, THEREAFTER)
    upper = np.where(goal.upper <= terms.ceiling, upper.clip(max=0.9997 * terms.ceiling), upper)

    def near(programmes: Array) -> Mask:
        pause_if_needed()
        birds = outcomes(terms.start, programmes, terms.numbers, goal.held)
        inside = ((goal.lower <= birds[:, :-1]) & (birds[:, :-1] <= upper))[:, 1:].all(axis=1)
        paid_for = terms.costs(programmes).max(axis=1) <= terms.budget + 1e-6
        return np.asarray(inside & (birds[:, -1] <= 0) & paid_for)

    def at(levels: Array, programmes: Array) -> Array:
        """Return the programmes with no more of the measure than each one's level."""
        lowered = programmes.copy()
        lowered[..., which] = np.minimum(programmes[..., which], np.ceil(levels)[:, None])
        return lowered

    bases = _bases(terms, draft, which, starts)
    enough, least = near(bases), max(terms.smallest[which], 1)
    found, full = bases[enough], np.repeat(bases[~enough], len(runs), axis=0)
    affordable = (terms.budget - terms.costs(full)) // max(terms.prices[which], 1e-9)
    most = np.minimum(affordable, terms.most[which]) * np.tile(runs, ((~enough).sum(), 1))
    full[..., which] = most * (most >= least)
    full = full[near(full)]
    low, high = np.full(len(full), least), full[..., which].max(axis=1)
    cheapest = terms.costs(found).sum(axis=1).min(initial=np.inf)
    for _ in range(HALVINGS):
        cheapest = terms.costs(at(high, full)).sum(axis=1).min(initial=cheapest)
        hopeful = terms.costs(at(low, full)).sum(axis=1) <= 1.15 * cheapest
        full, low, high = full[hopeful], low[hopeful], high[hopeful]
        works = near(at(middle := np.sqrt(low * high), full))
        low, high = np.where(works, low, middle), np.where(works, middle, high)
    if not len(found := np.concatenate([found, at(high, full)])):
        return None
    return np.asarray(found[(terms.costs(found).sum(axis=1) * (1 + bother(terms, found))).argmin()])
