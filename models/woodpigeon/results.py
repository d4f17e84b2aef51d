"""The woodpigeon analysis as plain numbers: females, except for birds shot and eggs taken."""

from typing import Any

import numpy as np

from models.core.assessment import Assessment, Plan
from models.woodpigeon import goal
from models.woodpigeon.analysis import WoodpigeonAnalysis
from models.woodpigeon.equilibrium import ending_egg_removal, ending_shooting
from models.woodpigeon.inputs import AGES, WoodpigeonInputs


def _plan(plan: Plan, today: float) -> dict[str, Any]:
    """Return a plan's yearly efforts, animals taken and costs, and its totals from `today` on."""
    columns = dict(zip(plan.measures, plan.amounts.T, strict=True)) | dict(plan.figures)
    series = {column.name: values.tolist() for column, values in columns.items()}
    costs, totals = np.asarray(plan.costs).tolist(), [today, *plan.totals[:, 0].tolist()]
    return {"inside_from_years": plan.inside_from, **series, "costs": costs, "totals": totals}


def _option(option: goal.DeclineEffort) -> dict[str, Any]:
    """Return the figures of one effort that brings about the wanted decline."""
    names = ("effort", "shooting_time", "cost", "near_the_end", "handled", "totals")
    return {name: np.asarray(getattr(option, name)).tolist() for name in names}


def own_results(assessment: Assessment[WoodpigeonInputs, WoodpigeonAnalysis]) -> dict[str, Any]:
    """Return the results that only this model has. docs/woodpigeon.md lists them."""
    analysis, inputs, plan = assessment.details, assessment.inputs, assessment.plan
    setting, rates = analysis.setting, analysis.setting.flock.rates
    options = goal.options(inputs, setting)
    return {
        "viable": analysis.standing.viable,
        "borderline": analysis.standing.borderline,
        "recovery_years": analysis.recovery_years,
        "rates": rates._asdict() | {"k": 1 / setting.scale},
        "equilibrium": {
            "change": float(setting.change(analysis.equilibrium)),
            **dict(zip(AGES, (setting.scale * analysis.equilibrium).tolist(), strict=True)),
            "modulus": analysis.modulus,
            "stable": analysis.modulus < 1,
        },
        "extinction": {
            "shooting": ending_shooting(rates.fecundity),
            "egg_removal": ending_egg_removal(rates.fecundity),
        },
        "goal": {key: option and _option(option) for key, option in options.items()},
        "plan": plan and _plan(plan, inputs.females),
    }
