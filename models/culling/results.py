"""The culling analysis as plain numbers."""

from typing import Any

from models.culling.analysis import INPUT_NAMES, analyse
from models.culling.inputs import CullingInputs
from models.culling.options import SteadyControl
from models.stages.viability import remedies


def _final(option: SteadyControl, handled: str = "cull") -> dict[str, float | None]:
    return {"share": option.effort, "total": option.final_total, handled: option.final_handled}


def results(inputs: CullingInputs) -> dict[str, Any]:
    analysis = analyse(inputs)
    options, plan = analysis.options, analysis.plan()
    fixes = (
        {}
        if analysis.declining
        else remedies(analysis.herd, tuple(analysis.population.start.tolist()), tuple(INPUT_NAMES))
    )
    return {
        **analysis.judgement.summary(),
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
