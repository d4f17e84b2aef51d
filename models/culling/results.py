"""The culling analysis as plain numbers."""

from typing import Any

from models.core.assessment import Assessment
from models.culling.analysis import CullingAnalysis
from models.culling.inputs import CullingInputs
from models.culling.options import SteadyControl


def _final(option: SteadyControl, handled: str = "cull") -> dict[str, float | None]:
    """Return a steady control's share, its long-run total, and the animals `handled` a year."""
    return {"share": option.effort, "total": option.final_total, handled: option.final_handled}


def own_results(assessment: Assessment[CullingInputs, CullingAnalysis]) -> dict[str, Any]:
    """Return the results that only this model has. docs/stages.md lists them."""
    analysis, caution = assessment.details, assessment.caution
    options, plan = analysis.options, analysis.plan(caution.margin)
    return {
        **analysis.judgement.summary(),
        "recovery_years": assessment.way_back,
        **analysis.spectrum.summary(),
        "cull_share": options["all"].effort,
        "culls": options["all"].handled.sum(axis=1).tolist(),
        "culls_by_class": options["all"].handled.tolist(),
        "steady": _final(options["all"]),
        "females_only": _final(options["females"]),
        "chosen_classes": _final(options["chosen"]),
        "fertility_control": _final(options["fertility"], "treated"),
        "target": {
            "share": analysis.target_share,
            "culls": analysis.to_target.taken.sum(axis=1).tolist(),
            "totals": analysis.to_target.states.sum(axis=1).tolist(),
        },
        "plan": plan.summary() if plan else None,
    }
