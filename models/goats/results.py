"""The goat analysis as plain numbers, with classes in the table's order."""

from typing import Any

from models.core.assessment import Assessment
from models.goats import steering
from models.goats.analysis import GoatAnalysis
from models.goats.inputs import GoatInputs


def own_results(assessment: Assessment[GoatInputs, GoatAnalysis]) -> dict[str, Any]:
    """Return the results that only this model has. docs/stages.md lists them."""
    inputs, analysis, caution = assessment.inputs, assessment.details, assessment.caution
    cycle, plan, holding = analysis.cycle, analysis.plan(caution.margin), analysis.holding_target
    growth_errors, distribution_errors = steering.errors(cycle, inputs.tolerance)
    steady = {"closest": analysis.steady("structure"), "largest": analysis.steady("harvest")}
    harvests = {name: float(year.taken.sum()) if year else None for name, year in steady.items()}
    taken, released = holding.taken[0], holding.released[0]

    def totals(strain: float) -> list[float]:
        herds = steering.steered(cycle, strain, inputs.tolerance, inputs.horizon)
        return herds.sum(axis=1).tolist()

    return {
        **analysis.judgement.summary(),
        "recovery_years": assessment.way_back,
        **analysis.spectrum.summary(),
        "unmanaged_totals": analysis.unmanaged.sum(axis=1).tolist(),
        "steering": {
            "target_growth_rate": steering.target_growth_rate(cycle),
            "conditions": cycle.dominance_conditions() | {"theorem_1": analysis.theorem_1_holds},
            "growth_errors": growth_errors,
            "distribution_errors": distribution_errors,
            "unhunted_totals": totals(0.0),
            "hunting_strain": analysis.strain,
            "totals": totals(analysis.strain or 0.0),
            "holding_from": analysis.study.holding_from,
            "plan": analysis.study_quotas.summary(),
        },
        "holding_target": {"taken": taken.tolist(), "released": released.tolist()},
        "steady_harvest": harvests,
        "plan": plan.summary() if plan else None,
    }
