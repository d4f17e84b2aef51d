"""The culling analysis as plain numbers."""

from typing import Any

from models.core.stages.assessment import way_back
from models.core.stages.viability import remedies
from models.core.uncertainty.caution import PLAIN, Caution
from models.culling.analysis import INPUT_NAMES, analyse
from models.culling.inputs import CullingInputs
from models.culling.options import SteadyControl


def _final(option: SteadyControl, handled: str = "cull") -> dict[str, float | None]:
    return {"share": option.effort, "total": option.final_total, handled: option.final_handled}


def results(inputs: CullingInputs, caution: Caution = PLAIN) -> dict[str, Any]:
    analysis = analyse(inputs)
    options, plan = analysis.options, analysis.plan(caution.margin)
    fixes = (
        {}
        if analysis.declining
        else remedies(analysis.herd, tuple(analysis.population.start.tolist()), tuple(INPUT_NAMES))
    )
    return {
        **analysis.judgement.summary(),
        "recovery_years": way_back(
            analysis.judgement, plan.since if plan else None, inputs.deadline
        ),
        **analysis.spectrum.summary(),
        "remedies": [
            {"name": INPUT_NAMES[name], "value": fixes[name]}
            for name in INPUT_NAMES
            if name in fixes
        ],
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
