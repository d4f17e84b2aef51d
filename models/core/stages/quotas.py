"""Yearly quotas in whole animals that keep a herd within its limits, and steady harvests."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice
from typing import Any

import numpy as np

from models.core.arrays import Array
from models.core.stages.herd import StageHerd, each_year, paths, starting_at
from models.core.stages.margins import Corridor
from models.core.stages.matrix import project
from models.core.stages.programme import LinearProgramme, SolverFailure
from models.core.stages.rounding import MARGINS, attempts, hardest_path, in_whole_animals
from models.core.stages.solver import LinearSolution
from models.core.stages.viability import MANY_CLASSES, Vector, judge
from models.core.uncertainty.limits import first_judged_step, last_judged_step

MOST_DELAY, MOST_TRIES = 30, 4  # For the years that rounding adds to the way back.
USUAL_MARGIN = 0.3
UNDER_THE_FLOOR = 5.0  # The added cost of each animal taken from a herd that is too small.


@dataclass(frozen=True)
class Aim:
    """Costs for each animal: taken from each class, released, and away from `target` for a year."""

    taken: Vector
    released: float = 0.0
    target: Vector = ()
    distance: float = 0.0
    safety_margin: float = 0.0  # The share of the band to keep clear at each edge.
    # The protected classes get that share of their own limit, and a small herd is left alone.
    wary: bool = False
    allowed: int = 0  # Years for the way back, which then goes in even steps.

    @property
    def fewest(self) -> bool:
        return min(self.taken) >= 1


@dataclass(frozen=True)
class Quotas:
    """`states` runs from year 0; the others from year 1. A plan keeps limits from `since`."""

    states: Array
    taken: Array
    released: Array
    since: int = 0

    @classmethod
    def of_states(cls, matrix: Array, states: Array) -> "Quotas":
        change = states[1:] - states[:-1] @ matrix.T
        return cls(states, (-change).clip(0), change.clip(0))

    def summary(self) -> dict[str, Any]:
        return {name: np.asarray(values).tolist() for name, values in vars(self).items()}


def _solved(
    programme: LinearProgramme,
    herd: StageHerd,
    aim: Aim,
    years: int,
    wishes: Mapping[str, Any] | None = None,
) -> Array | None:
    """The best states, from year 0. `wishes` are further costs."""
    costs: dict[str, Any] = {"taken": np.tile(aim.taken, years), "released": aim.released}
    for name, cost in (wishes or {}).items():
        costs[name] = costs.get(name, 0) + cost
    if aim.target:
        programme.add("distance", years * herd.size)
        states = each_year(years, np.eye(herd.size), 1, years + 1)
        yearly = each_year(years, np.eye(herd.size))
        for sign in (1, -1):
            programme.require(
                {"distance": yearly, "states": sign * states}, low=sign * np.tile(aim.target, years)
            )
        costs["distance"] = aim.distance
    solution = programme.solve(costs)
    return None if solution is None else solution["states"].reshape(-1, herd.size)


def _years_shown(aim: Aim, horizon: int, since: int) -> int:
    return max(last_judged_step(horizon, first_judged_step(aim.allowed, since)), since)


def _ideal(
    herd: StageHerd,
    start: Vector,
    aim: Aim,
    horizon: int,
    since: int,
    opening: Array,
    margin: int,
    spare: Array | None = None,
    like: LinearSolution | None = None,
) -> tuple[Array | None, LinearSolution | None]:
    """The best states in fractions of animals, and the solver's own solution."""
    shown = _years_shown(aim, horizon, since)
    years = max(shown + 8, since + herd.lookahead)  # So that the plan's end cannot be cashed in.
    today, even = np.array(start), 0 < since == aim.allowed
    corridor = Corridor.of(herd, today, years, since, aim.safety_margin, even, aim.wary)
    scarce = project(herd.matrix, today, years)[1:].sum(axis=1) < herd.floor
    if aim.fewest and not (aim.wary or even):
        scarce[:] = False
    programme = starting_at(
        paths(herd, years, since, margin, spare=0 if spare is None else spare), opening.ravel()
    )
    programme.last = like
    wishes: dict[str, Any] = {"taken": UNDER_THE_FLOOR * np.repeat(scarce, herd.size)}
    wishes |= corridor.wish(programme, herd)
    return _solved(programme, herd, aim, years, wishes), programme.last


@lru_cache(maxsize=8)
def _reference(
    herd: StageHerd, start: Vector, aim: Aim, horizon: int, since: int
) -> LinearSolution | None:
    """A large herd's plans all start from this one, so none depends on which came before."""
    return _ideal(herd, start, aim, horizon, since, np.array([start]), MARGINS[0])[1]


@lru_cache(maxsize=128)
def _rounded_plan(
    herd: StageHerd, start: Vector, aim: Aim, horizon: int, since: int
) -> Quotas | None:
    shown, reference = _years_shown(aim, horizon, since), None
    if herd.size > MANY_CLASSES:
        usual = replace(aim, safety_margin=USUAL_MARGIN, wary=False)
        reference = _reference(herd, start, usual, horizon, since)

    def solved(opening: Array, margin: int, spare: Array | None = None) -> Quotas | None:
        like = reference if len(opening) == 1 else None
        ideal, _ = _ideal(herd, start, aim, horizon, since, opening, margin, spare, like)
        if ideal is None:
            return None
        quotas = Quotas(*in_whole_animals(herd, ideal[: shown + 1]))
        ending = tuple(quotas.states[-1].tolist())
        if not herd.within(quotas.states[since:]) or judge(herd, ending).status != "viable":
            return None
        waste = quotas.taken.sum() - Quotas.of_states(herd.matrix, ideal[: shown + 1]).taken.sum()
        if aim.fewest and spare is None and waste > 0.01 * quotas.taken.sum() + shown / 2:
            # Quotas at their caps were rounded down, and made up for in the wrong classes.
            again = solved(
                opening, margin, np.where(herd.caps * (ideal[:-1] @ herd.matrix.T) > 2, 0.5, 0)
            )
            return again if again and again.taken.sum() < quotas.taken.sum() else quotas
        return quotas

    failure = None
    for opening, margin in attempts(herd, start, since, shown):
        try:
            quotas = solved(opening, margin)
        except SolverFailure as error:
            failure = error
            continue
        if quotas:
            back = since
            while back and herd.within(quotas.states[back - 1]):
                back -= 1
            return replace(quotas, since=back)
    if failure:  # So it is not known that there is no plan.
        raise failure
    return None


@lru_cache(maxsize=32)
def whole_quotas(herd: StageHerd, start: Vector, aim: Aim, horizon: int) -> Quotas | None:
    """Replayed, they keep every limit and end in a viable state. Rounding may cost years."""
    if (soonest := judge(herd, start).recovery_years) is None:
        return None
    first = max(soonest, aim.allowed) if soonest else 0
    fewest = hardest_path(herd, start, first + MOST_DELAY + horizon).sum(axis=1)
    # Whole quotas can beat that path by a fraction of an animal in each class, but no more.
    within_reach = (
        since
        for since in range(first, first + MOST_DELAY)
        if fewest[since : since + horizon].max() <= herd.ceiling + herd.size
    )
    for since in islice(within_reach, MOST_TRIES):
        if plan := _rounded_plan(herd, start, aim, horizon, since):
            return plan
    return None


def cautious_quotas(
    herd: StageHerd, start: Vector, aim: Aim, horizon: int, margin: float | None
) -> Quotas | None:
    """With a `margin`, they are back as soon as the plain ones, and then keep that far inside."""
    plain = whole_quotas(herd, start, aim, horizon)
    if plain is None or margin is None:
        return plain
    since = max(plain.since, aim.allowed) if plain.since else 0
    return _rounded_plan(herd, start, replace(aim, safety_margin=margin, wary=True), horizon, since)


def steady_harvest(herd: StageHerd, aim: Aim) -> Quotas | None:
    """The best year that can be repeated for ever."""
    programme, one = paths(herd, 1, for_ever=False), np.eye(herd.size)
    programme.require({"states": np.hstack([one, -one])}, 0, 0)
    states = _solved(programme, herd, aim, 1)
    return None if states is None else Quotas.of_states(herd.matrix, states)
