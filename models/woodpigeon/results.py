"""The woodpigeon analysis as plain numbers: females, except for birds shot and eggs taken."""

from typing import Any

import numpy as np

from models.core.uncertainty.caution import PLAIN, Caution
from models.core.viability.refinement import estimate
from models.woodpigeon import goal
from models.woodpigeon.analysis import LEVELS, WoodpigeonAnalysis, advise, analyse, remedies
from models.woodpigeon.equilibrium import ending_egg_removal, ending_shooting
from models.woodpigeon.flock import ScaledFlock
from models.woodpigeon.inputs import AGES, WoodpigeonInputs


def _plan(analysis: WoodpigeonAnalysis) -> dict[str, Any] | None:
    if analysis.plan is None:
        return None
    schedule, setting = analysis.plan.schedule, analysis.setting
    states = analysis.states(schedule, analysis.planned_years)
    columns = [
        *schedule.effort_at(np.arange(analysis.planned_years, dtype=float)).T,
        *setting.handled(states).T,
        analysis.cost(states),
    ]
    names = ("shooting", "egg_removal", "birds_shot", "eggs_taken", "costs", "totals")
    series = zip(names, [*columns, setting.scale * states[:, :3].sum(axis=1)], strict=True)
    return {"inside_from_years": analysis.plan.inside_from} | {
        name: values.tolist() for name, values in series
    }


def _option(option: goal.DeclineEffort | None) -> dict[str, Any] | None:
    if option is None:
        return None
    names = ("effort", "shooting_time", "cost", "near_the_end", "handled", "totals")
    return {name: np.asarray(getattr(option, name)).tolist() for name in names}


def results(inputs: WoodpigeonInputs, caution: Caution = PLAIN) -> dict[str, Any]:
    setting = ScaledFlock.of(inputs)
    analysis = analyse(inputs, estimate(setting.flock, LEVELS), advise(inputs, caution.margin))
    rates = setting.flock.rates
    fixes = {} if analysis.standing.holdable else remedies(inputs)
    return {
        "viable": analysis.standing.viable,
        "borderline": analysis.standing.borderline,
        "recovery_years": analysis.recovery_years,
        "remedies": [{"name": name, "value": value} for name, value in fixes.items()],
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
        "goal": {name: _option(option) for name, option in goal.options(inputs, setting).items()},
        "plan": _plan(analysis),
    }
