"""Yearly quotas in whole animals that keep a herd within its limits, and steady harvests."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from models.arrays import Array
from models.stages.herd import Herd, each_year, paths, starting_at
from models.stages.programme import Programme, SolverFailure
from models.stages.viability import Vector, judge

MARGINS = (1, 3, 8, 20)  # Animals kept clear of each limit, to make room for rounding.


@dataclass(frozen=True)
class Aim:
    """Costs for each animal: taken from each class, released, and away from `target` for a year."""

    taken: Vector
    released: float = 0.0
    target: Vector = ()
    distance: float = 0.0
    safety_margin: float = 0.0  # The share of the band to keep clear at each edge.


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
    programme: Programme, herd: Herd, aim: Aim, years: int, whole: bool = False
) -> Array | None:
    """The best states, from year 0."""
    costs = {"taken": np.tile(aim.taken, years), "released": aim.released}
    if aim.target:
        programme.add("distance", years * herd.size)
        states = each_year(years, np.eye(herd.size), 1, years + 1)
        yearly = each_year(years, np.eye(herd.size))
        for sign in (1, -1):
            programme.require(
                {"distance": yearly, "states": sign * states}, low=sign * np.tile(aim.target, years)
            )
        costs["distance"] = aim.distance
    solution = programme.solve(costs, ("taken", "released") if whole else ())
    return None if solution is None else solution["states"].reshape(-1, herd.size)


def _whole(wanted: Array, most: Array) -> Array:
    """Rounded within `most`, giving the spare animals to the largest fractions."""
    wanted = wanted.clip(0, most)
    rounded = np.floor(wanted + 1e-6)
    rounded[
        np.argsort(rounded - wanted, kind="stable")[: round(float((wanted - rounded).sum()))]
    ] += 1
    return rounded


def _replayed(herd: Herd, ideal: Array) -> Quotas:
    """Whole animals that follow `ideal`, each year making up for the last one's rounding."""
    states, taken, released = [ideal[0]], [], []
    for wanted in ideal[1:]:
        grown = herd.matrix @ states[-1]
        short = (wanted - grown).clip(0) * (herd.most_released > 0)
        short *= min(1, np.floor(herd.most_released) / max(short.sum(), 1e-9))
        taken.append(_whole(grown - wanted, np.floor(herd.most_taken * grown + 1e-9)))
        released.append(_whole(short, np.ceil(short)))
        states.append(grown - taken[-1] + released[-1])
    return Quotas(np.array(states), np.array(taken), np.array(released))


def _rounded_plan(herd: Herd, start: Vector, aim: Aim, horizon: int, since: int) -> Quotas | None:
    shown, wanted = max(horizon, since), aim.safety_margin * (herd.ceiling - herd.floor)
    years = max(shown + 8, since + herd.lookahead)  # So that the plan's end cannot be cashed in.
    margins = [*(margin for margin in (wanted, wanted / 3) if margin > 1), *MARGINS, 0]
    for margin, whole in (*((margin, False) for margin in margins), (0, True)):
        with suppress(SolverFailure):
            programme = starting_at(paths(herd, years, since, margin), np.array(start))
            if (ideal := _solved(programme, herd, aim, years, whole)) is not None:
                quotas = _replayed(herd, ideal[: shown + 1])
                ending = tuple(quotas.states[-1].tolist())
                if herd.within(quotas.states[since:]) and judge(herd, ending).status == "viable":
                    return replace(quotas, since=since)
    return None


@lru_cache(maxsize=32)
def whole_quotas(herd: Herd, start: Vector, aim: Aim, horizon: int) -> Quotas | None:
    """Replayed, they keep every limit and end in a viable state. Rounding may cost a year."""
    since = judge(herd, start).recovery_years
    deadlines = () if since is None else (since, since + 1) if since else (0,)
    return next(
        filter(None, (_rounded_plan(herd, start, aim, horizon, year) for year in deadlines)), None
    )


def steady_harvest(herd: Herd, aim: Aim) -> Quotas | None:
    """The best year that can be repeated for ever."""
    programme, one = paths(herd, 1, for_ever=False), np.eye(herd.size)
    programme.require({"states": np.hstack([one, -one])}, 0, 0)
    states = _solved(programme, herd, aim, 1)
    return None if states is None else Quotas.of_states(herd.matrix, states)
