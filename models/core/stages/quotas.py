"""Yearly quotas in whole animals that keep a herd within its limits, and steady harvests."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from models.core.arrays import Array, ArrayRecord, without_dust
from models.core.stages.herd import StageHerd, each_year, paths, starting_at
from models.core.stages.margins import Corridor
from models.core.stages.matrix import project
from models.core.stages.programme import LinearProgramme, SolverFailure
from models.core.stages.rounding import MARGINS, attempts, hardest_path, in_whole_animals
from models.core.stages.solver import LinearSolution
from models.core.stages.viability import MANY_CLASSES, Vector, judge
from models.core.uncertainty.limits import first_judged_step, last_judged_step

MOST_DELAY, MOST_TRIES = 30, 4  # The years that rounding may add to the way back; and tries.
USUAL_MARGIN = 0.3
UNDER_THE_FLOOR = 5.0  # The added cost of each animal taken from a herd that is too small.


@dataclass(frozen=True)
class Aim:
    """What a plan minimises, and how cautious it is.

    The costs are for each animal: `taken` from each class, `released`, and at a `distance` from the
    `target` herd for a year. `safety_margin` is the share of the band to keep clear at each edge.
    If `wary`, the protected classes get that share of their own limit, and a small herd is left
    alone. Given some `allowed` years for the way back, it goes in even steps.
    """

    taken: Vector
    released: float = 0.0
    target: Vector = ()
    distance: float = 0.0
    safety_margin: float = 0.0
    wary: bool = False
    allowed: int = 0

    @property
    def fewest(self) -> bool:
        """Whether the aim is to take as few animals as possible."""
        return min(self.taken) >= 1


@dataclass(frozen=True)
class Quotas(ArrayRecord):
    """A plan by [year, class], which keeps the limits from the year `since`.

    `states` runs from year 0, and `taken` and `released` from year 1.
    """

    states: Array
    taken: Array
    released: Array
    since: int = 0

    @classmethod
    def of_states(cls, matrix: Array, states: Array) -> "Quotas":
        """Work out what must be taken and released for a herd to pass through `states`."""
        change = without_dust(states[1:] - states[:-1] @ matrix.T)
        return cls(states, (0 - change).clip(0), change.clip(0))


def _best_states(
    programme: LinearProgramme, herd: StageHerd, aim: Aim, years: int, wishes: Mapping[str, Any]
) -> Array | None:
    """Solve `paths` for an aim plus the costs in `wishes`. Return states by [year, class]."""
    costs = {**wishes, "released": aim.released}
    costs["taken"] = np.tile(aim.taken, years) + wishes.get("taken", 0)
    if aim.target:
        programme.add("distance", years * herd.size)
        one, target = np.eye(herd.size), np.tile(aim.target, years)
        states, yearly = each_year(years, one, 1, years + 1), each_year(years, one)
        for sign in (1, -1):
            programme.require({"distance": yearly, "states": sign * states}, low=sign * target)
        costs["distance"] = aim.distance
    solution = programme.solve(costs)
    return None if solution is None else solution["states"].reshape(-1, herd.size)


@dataclass(frozen=True)
class _PlanRequest:
    """A plan to be found, which keeps the limits from the year `since`."""

    herd: StageHerd
    start: Vector
    aim: Aim
    horizon: int
    since: int

    @property
    def shown(self) -> int:
        """The number of years that the plan covers."""
        judged_from = first_judged_step(self.aim.allowed, self.since)
        return max(last_judged_step(self.horizon, judged_from), self.since)

    def in_fractions(
        self, opening: Array, margin: int, spare: ArrayLike = 0, like: LinearSolution | None = None
    ) -> tuple[Array | None, LinearSolution | None]:
        """Return the best states that begin with `opening`, and the solver's own solution."""
        herd, aim, since = self.herd, self.aim, self.since
        years = max(self.shown + 8, since + herd.lookahead)  # So that the end cannot be cashed in.
        today, even = np.array(self.start), 0 < since == aim.allowed
        corridor = Corridor.of(herd, today, years, since, aim.safety_margin, even, aim.wary)
        scarce = project(herd.matrix, today, years)[1:].sum(axis=1) < herd.floor
        scarce &= aim.wary or even or not aim.fewest
        programme = starting_at(paths(herd, years, since, margin, spare=spare), opening.ravel())
        programme.last = like
        wishes = {"taken": UNDER_THE_FLOOR * np.repeat(scarce, herd.size)}
        states = _best_states(programme, herd, aim, years, wishes | corridor.wish(programme, herd))
        return states, programme.last


@lru_cache(maxsize=8)
def _reference(request: _PlanRequest) -> LinearSolution | None:
    """Solve the plan that a large herd's others start from, so that their order cannot matter."""
    return request.in_fractions(np.array([request.start]), MARGINS[0])[1]


@lru_cache(maxsize=128)
def _rounded_plan(request: _PlanRequest) -> Quotas | None:
    """Return the first of `attempts` that keeps the limits in whole animals, and ends viable."""
    herd, aim, since, shown = request.herd, request.aim, request.since, request.shown
    usual = replace(request, aim=replace(aim, safety_margin=USUAL_MARGIN, wary=False))
    reference = _reference(usual) if herd.size > MANY_CLASSES else None

    def solved(opening: Array, margin: int, spare: Array | None = None) -> Quotas | None:
        like = reference if len(opening) == 1 else None
        ideal, _ = request.in_fractions(opening, margin, 0 if spare is None else spare, like)
        if ideal is None:
            return None
        quotas = Quotas(*in_whole_animals(herd, ideal[: shown + 1]))
        ending = tuple(quotas.states[-1].tolist())
        if not herd.within(quotas.states[since:]) or judge(herd, ending).status != "viable":
            return None
        waste = quotas.taken.sum() - Quotas.of_states(herd.matrix, ideal[: shown + 1]).taken.sum()
        if aim.fewest and spare is None and waste > 0.01 * quotas.taken.sum() + shown / 2:
            # Quotas at their caps were rounded down, and made up for in the wrong classes.
            caps = herd.caps * (ideal[:-1] @ herd.matrix.T)
            again = solved(opening, margin, np.where(caps > 2, 0.5, 0))
            return again if again and again.taken.sum() < quotas.taken.sum() else quotas
        return quotas

    failure = None
    for opening, margin in attempts(herd, request.start, since, shown):
        try:
            if quotas := solved(opening, margin):
                outside = (year for year in range(since) if not herd.within(quotas.states[year]))
                return replace(quotas, since=max(outside, default=-1) + 1)
        except SolverFailure as error:
            failure = error
    if failure:  # So it is not known that there is no plan.
        raise failure
    return None


@lru_cache(maxsize=32)
def whole_quotas(herd: StageHerd, start: Vector, aim: Aim, horizon: int) -> Quotas | None:
    """Plan whole quotas that keep every limit and end in a viable state; None if none are found.

    The way back may be some years longer than it would be in fractions of animals.
    """
    if (soonest := judge(herd, start).recovery_years) is None:
        return None
    first = max(soonest, aim.allowed) if soonest else 0
    fewest = hardest_path(herd, start, first + MOST_DELAY + horizon).sum(axis=1)
    # Whole quotas can beat that path by a fraction of an animal in each class, but no more.
    reachable = fewest <= herd.ceiling + herd.size
    years = [y for y in range(first, first + MOST_DELAY) if reachable[y : y + horizon].all()]
    for since in years[:MOST_TRIES]:
        if plan := _rounded_plan(_PlanRequest(herd, start, aim, horizon, since)):
            return plan
    return None


def cautious_quotas(
    herd: StageHerd, start: Vector, aim: Aim, horizon: int, margin: float | None
) -> Quotas | None:
    """Plan quotas that are back as soon as `whole_quotas`, then keep `margin` of the band clear."""
    plain = whole_quotas(herd, start, aim, horizon)
    if plain is None or margin is None:
        return plain
    since = max(plain.since, aim.allowed) if plain.since else 0
    wary = replace(aim, safety_margin=margin, wary=True)
    return _rounded_plan(_PlanRequest(herd, start, wary, horizon, since))


def steady_harvest(herd: StageHerd, aim: Aim) -> Quotas | None:
    """Find the best year that can be repeated for ever; None if there is none."""
    programme, one = paths(herd, 1, for_ever=False), np.eye(herd.size)
    programme.require({"states": np.hstack([one, -one])}, 0, 0)
    states = _best_states(programme, herd, aim, 1, {})
    return None if states is None else Quotas.of_states(herd.matrix, states)
