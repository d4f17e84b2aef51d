"""What a budget that is too small can still do: which districts to serve first, and which wait."""

from bisect import bisect_left
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy.special import ndtri

from models.city.choice import NO_MARGIN
from models.core.arrays import Array
from models.districts.goal import Goal
from models.districts.planning import Prospect, leanest, least_budget
from models.districts.replay import Replay
from models.districts.town import Town
from models.districts.whole import draft, whole

USUAL_DEPTH = 0.085  # Under a ceiling, as a share of it, for each unit of a chance's normal score.
MOST_PASSED_OVER = 6  # Times that a district is too dear, and those of a later priority are tried.
HOPEFUL = 1.3  # Districts whose mean costs are further over the budget are not even tried.


@dataclass(frozen=True, eq=False)
class Shortfall:
    """The answer where no programme has every district in time.

    Attributes:
        best: The programme that serves as many districts as the budget allows, by priority.
        waiting: The places of the districts that it leaves to wait.
        least_budget: The least yearly budget that serves all; None if none does.
        stuck: The lowest ceiling that any budget keeps, by the place of each district whose own
            limits no budget keeps. Its neighbours are taken to do only what they need themselves.
    """

    best: Replay
    waiting: frozenset[int]
    least_budget: float | None
    stuck: dict[int, float]


def margins_at(town: Town, depths: Array | float) -> tuple[float, ...]:
    """Turn shares of each ceiling into margins, which end halfway between the limits."""
    ceilings = town.each("ceiling")
    margins = depths * ceilings / (ceilings - town.each("floor"))
    return tuple((margins.clip(0, 0.5) * town.served).round(4).tolist())


def usual_margins(town: Town, confidence: float) -> tuple[float, ...]:
    """Return the margins that usually give this confidence, before any futures are simulated."""
    return margins_at(town, USUAL_DEPTH * max(ndtri(max(confidence, 0.01)) - NO_MARGIN, 0))


def _needs(town: Town, goal: Goal) -> Array:
    """Return each district's cost beyond upkeep, by [year, district], if no year is dear."""
    amounts = draft(replace(town, budget=np.inf), replace(goal, lean=True))
    return town.costs(amounts) - town.each("upkeep")


def _served(town: Town, goal: Goal) -> tuple[Town, Replay]:
    """Serve districts by priority, and then the cheapest first, while they fit in the budget."""
    usual, spare = _needs(town, goal).mean(axis=0), town.budget - town.each("upkeep").sum()
    rank = town.priorities
    rest = sorted(np.flatnonzero(town.served).tolist(), key=lambda d: (rank[d], usual[d]))
    taken: list[int] = []

    def serving(districts: list[int]) -> Town:
        return town.without({*range(len(town))} - {*districts})

    def too_dear(number: int) -> bool:
        # Those that wait send birds next door, so each set of districts is searched anew.
        return bool(_needs(serving(taken + rest[:number]), goal).sum(axis=1).max() > spare)

    for _ in range(MOST_PASSED_OVER):
        rest = [d for d in rest if usual[[*taken, d]].sum() <= HOPEFUL * spare]
        most = int((usual[taken].sum() + usual[rest].cumsum() <= HOPEFUL * spare).sum())
        fit = bisect_left(range(1, most + 1), True, key=too_dear)
        taken, rest = taken + rest[:fit], rest[fit:]
        rest = [d for d in rest if rank[d] > rank[rest[0]]]
    while taken and not (found := whole(serving(taken), goal)).meets(goal.due, town.budget):
        late = [each for each in taken if not found.in_time(goal.due)[each]] or taken
        taken = [each for each in taken if each not in late[len(late) // 2 :]]
    return serving(taken), found if taken else Replay.of(town, town.idle(goal.years))


@lru_cache(maxsize=32)
def shortfall(outlook: Prospect, margins: tuple[float, ...]) -> Shortfall:
    """Work out the least budget, and the best use of this one.

    The districts that are served aim at their `margins`.
    """
    town, years, due = outlook.town, outlook.years, outlook.due
    lean = leanest(town, years, due)
    lowest = lean.highest_from(due)
    stuck = {int(d): float(lowest[d]) for d in np.flatnonzero(~lean.in_time(due))}
    served, best = _served(town.without(stuck), outlook.goal(margins))
    # A district may come within its limits by its neighbours' work alone.
    best = Replay.of(town, best.amounts)
    waiting = frozenset(d for d in served.waiting - town.waiting if not best.in_time(due)[d])
    return Shortfall(best, waiting, least_budget(town, years, due), stuck)
