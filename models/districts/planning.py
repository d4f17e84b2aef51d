"""Whether any programme by district is in time, on what budget, and the cheapest that is."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from models.city.planning import LONGEST_WAY_BACK, years_judged
from models.core.uncertainty.limits import first_judged_step
from models.core.viability.remedies import first_that_works
from models.districts.goal import Goal
from models.districts.replay import Replay
from models.districts.town import Town
from models.districts.whole import draft, whole

NEAR_LEAST, MOST_HALVINGS = 1.025, 5
WAYS_BACK = (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20, LONGEST_WAY_BACK)  # Years that are tried.


def plain_goal(years: int, due: int, lean: bool = False) -> Goal:
    """Make the goal of keeping the limits from the month `due`, by any path and with no margin."""
    return Goal(years, due, max(due, 1), stepped=False, lean=lean)


def sketch(town: Town, years: int, due: int) -> Replay:
    """Return a programme from a search that is quick enough to follow a slider.

    One that meets the month `due` proves that it can be met. One that fails proves nothing.
    """
    if (idle := Replay.of(town, town.idle(years))).in_time(due).all():
        return idle
    return whole(town, Goal(years, due, max(due, 1), rough=True))


def leanest(town: Town, years: int, due: int) -> Replay:
    """Return the programme whose dearest year costs least, whatever the town's own budget is.

    The districts that it leaves outside their limits cannot reach them on any budget.
    """
    unbounded, goal = replace(town, budget=math.inf), plain_goal(years, due, lean=True)
    if not (best := whole(unbounded, goal)).in_time(due).all():
        best = whole(unbounded, plain_goal(years, due))
    # Whole dovecotes can leave that well over the least in fractions, so the gap is bisected.
    low = float(town.costs(draft(unbounded, goal)).sum(axis=1).max())
    for _ in range(MOST_HALVINGS * best.in_time(due).all()):
        if best.dearest_year <= NEAR_LEAST * low:
            break
        tighter = replace(town, budget=math.sqrt(max(low, 1) * best.dearest_year))
        if (found := whole(tighter, plain_goal(years, due))).meets(due, tighter.budget):
            best = found
        else:
            low = tighter.budget
    return best


def least_budget(town: Town, years: int, due: int) -> float | None:
    """Return the least round yearly budget on which every district is in time; None if none is."""
    if not (lean := leanest(town, years, due)).in_time(due).all():
        return None
    step = 10 ** max(math.floor(math.log10(max(lean.dearest_year, 1))) - 2, 0)
    return float(step * math.ceil(lean.dearest_year / step))


@lru_cache(maxsize=128)
def in_time(town: Town, years: int, due: int) -> Replay | None:
    """Find any programme on the budget that meets the month `due`; None if none is found."""
    if town.each("upkeep").sum() > town.budget:
        return None
    if (rough := sketch(town, years, due)).meets(due, town.budget):
        return rough
    if (direct := whole(town, plain_goal(years, due))).meets(due, town.budget):
        return direct
    # A local search can fail on a budget although it succeeds on a smaller one.
    return lean if (lean := leanest(town, years, due)).meets(due, town.budget) else None


def _soonest(town: Town, horizon: int, latest: float, after: float = 0) -> int | None:
    """Return the fewest years, between two, in which a sketch has every district inside to stay."""

    def works(years: int) -> bool:
        return sketch(town, max(horizon, years + 1), 12 * years).meets(12 * years, town.budget)

    return first_that_works([years for years in WAYS_BACK if after < years < latest], works)


@dataclass(frozen=True)
class Prospect:
    """What a town can achieve with no bad luck, before any margin is chosen.

    A plan must keep the limits from the month `due`, and is shown for `years`. Futures are judged
    from the month `judged_from`. The `witness` is any programme that is in time, if one was found.
    """

    town: Town
    horizon: int
    due: int
    judged_from: int
    witness: Replay | None
    known_way_back: int | None = None

    @property
    def years(self) -> int:
        """The horizon, or the last year that is judged if the limits fall due later."""
        return years_judged(self.horizon, self.judged_from)

    @property
    def way_back(self) -> int | None:
        """The months of the shortest way found to have all districts inside; None if none was."""
        if self.known_way_back is not None:
            return self.known_way_back
        if self.witness:
            months = int(self.witness.inside_from.max())
            sooner = _soonest(self.town, self.horizon, months / 12)
            return 12 * sooner if sooner else months
        later = _soonest(self.town, self.horizon, math.inf, self.due / 12)
        return 12 * later if later else None

    def goal(self, margins: tuple[float, ...]) -> Goal:
        """Make the goal of even steps to each district's aim, at these `margins`."""
        return Goal(self.years, self.due, self.judged_from or 12, margins if any(margins) else ())


def _tried(town: Town, horizon: int, deadline: float, due: int, quick: bool) -> Prospect:
    found = Prospect(town, horizon, due, first_judged_step(deadline, due / 12, 12), None)
    if not quick:
        return replace(found, witness=in_time(town, found.years, due))
    rough = sketch(town, found.years, due)
    return replace(found, witness=rough if rough.meets(due, town.budget) else None)


@lru_cache(maxsize=128)
def prospect(town: Town, horizon: int, deadline: float, quick: bool = False) -> Prospect:
    """Search for a programme in time. A `deadline` of 0 asks for the fewest whole years.

    A `quick` search only sketches, so that its failure proves nothing.
    """
    inside = town.holds(town.start.sum(axis=1)).all()
    if inside and (staying := _tried(town, horizon, deadline, 0, quick)).witness:
        return staying
    if deadline:
        return _tried(town, horizon, deadline, math.floor(12 * deadline + 1e-6), quick)
    if quick:
        return _tried(town, horizon, 0, 12 * horizon, quick)
    years = _soonest(town, horizon, math.inf)
    found = _tried(town, horizon, 0, 12 * (years or horizon), quick)
    while found.witness and found.due > 12:
        if not (sooner := _tried(town, horizon, 0, found.due - 12, quick)).witness:
            break
        found = sooner
    return found


def cheapest(outlook: Prospect, margins: tuple[float, ...]) -> Replay | None:
    """Find the cheapest programme that is in time, and as near as it can be to the aims."""
    if outlook.witness is None:
        return None
    town, goal = outlook.town, outlook.goal(margins)
    for each in (goal, replace(goal, stepped=False), plain_goal(goal.years, goal.due)):
        if (found := whole(town, each)).meets(outlook.due, town.budget):
            return found
    return outlook.witness
