"""A programme by district as plain numbers, for JSON."""

from typing import Any

import numpy as np

from models.city.rule import MEASURES
from models.core.arrays import Array
from models.core.assessment import Plan
from models.districts.dynamics import KILLED
from models.districts.inputs import DistrictInputs
from models.districts.shortfall import Shortfall
from models.districts.town import town_of


def _programme(inputs: DistrictInputs, amounts: Array) -> dict[str, Any]:
    """Return the whole city's orders, costs and birds by year, and the same under each district."""
    town, names = town_of(inputs), [measure.name for measure in MEASURES]
    path = town.monthly(amounts)[::12]
    figures = {
        "costs": town.costs(amounts),
        "killed": np.diff(path[..., KILLED], axis=0),
        "totals": path[..., :KILLED].sum(axis=-1),
    }
    by_district = dict(zip(names, np.moveaxis(amounts, -1, 0), strict=True)) | figures
    summed = (amounts.reshape(len(amounts), -1) @ town.summing).round(12).T
    whole = dict(zip(names, summed, strict=True)) | {k: v.sum(axis=1) for k, v in figures.items()}
    districts = {
        flock.name: {key: values[:, place].tolist() for key, values in by_district.items()}
        | {"floor": flock.floor, "ceiling": flock.ceiling, "assumed": flock.assumed}
        for place, flock in enumerate(inputs.flocks)
    }
    return {key: values.tolist() for key, values in whole.items()} | {"districts": districts}


def summary(inputs: DistrictInputs, plan: Plan | None, short: Shortfall | None) -> dict[str, Any]:
    """Return the `plan` by district; or else what the budget falls `short` of, and can still do."""
    if plan:
        programme = _programme(inputs, plan.amounts.reshape(len(plan.amounts), -1, 4))
        whole = programme | {"inside_from": plan.inside_from}
        return {"plan": whole, "best_effort": None, "least_budget": None, "lowest_ceilings": {}}
    assert short
    names, waiting = inputs.names, sorted(short.waiting)
    return {
        "plan": None,
        "best_effort": _programme(inputs, short.best.amounts)
        | {"waiting": [names[place] for place in waiting]},
        "least_budget": short.least_budget,
        "lowest_ceilings": {names[place]: birds for place, birds in short.stuck.items()},
    }
