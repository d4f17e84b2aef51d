"""A programme's progress in each of many places, as plain values for the JSON results."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from models.core.arrays import Array
from models.core.followup.decision import plan_to_follow
from models.core.followup.programme import Programme
from models.core.followup.replay import fits, programme_of
from models.core.model import AnyModel
from models.core.uncertainty.inputs import UncertainInputs


def _by_key(keys: Sequence[str], amounts: Array) -> dict[str, float | None]:
    return {key: None if np.isnan(n) else n for key, n in zip(keys, amounts.tolist(), strict=True)}


def _years(programme: Programme, place: int) -> list[dict[str, Any]]:
    keys = [measure.key for measure in programme.plan.measures]
    return [
        {
            "year": year,
            "ordered": _by_key(keys, work.ordered[place]),
            "done": _by_key(keys, work.done[place]),
            "assumed": [key for key, a in zip(keys, work.assumed[place], strict=True) if a],
            **_by_key(["cost"], work.costs[place : place + 1]),
        }
        for year, work in programme.place_work.items()
    ]


def places_summary(model: AnyModel, inputs: UncertainInputs) -> dict[str, dict[str, Any]]:
    """Return each place's `counts`, its `years` of work and its `orders` to follow, by its name."""
    programme, scenario = programme_of(inputs), model.at(inputs)
    assert programme and scenario.by_place
    points = {year: programme.place_checkpoints(year) for year in programme.counts}
    found: dict[str, dict[str, Any]] = {}
    for place, name in enumerate(programme.places):
        counts = [
            vars(each[place])
            | {"status": each[place].status, "assumed": bool(numbers.estimated[place])}
            for year, numbers in programme.place_counts.items()
            if (each := points[year])
        ]
        found[name] = {"counts": counts, "years": _years(programme, place), "orders": {}}
    if plan := plan_to_follow(model, inputs):
        keys, places = [measure.key for measure in scenario.summed_measures], scenario.by_place
        names = programme.places if fits(scenario, programme) else places.names
        for name, amounts in zip(names, plan.amounts[0].reshape(places.built.shape), strict=True):
            found.setdefault(name, {"counts": [], "years": []})["orders"] = _by_key(keys, amounts)
    return found
