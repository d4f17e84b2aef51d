"""The goat reserve, in the shape that all models share."""

from collections.abc import Sequence

from models.core.advice.levers import Lever, harder, wider
from models.core.assessment import Assessment, Depth
from models.core.messages import N_
from models.core.stages.assessment import assessed, least_caution, plan_of
from models.core.stages.model import StageModel
from models.core.stages.rule import FORESIGHTS
from models.core.uncertainty.caution import Caution
from models.goats.analysis import INPUT_NAMES, GoatAnalysis, analyse
from models.goats.futures import simulator
from models.goats.inputs import GoatInputs
from models.goats.results import results
from models.goats.sheet import TwoSexSheet

GoatAssessment = Assessment[GoatInputs, GoatAnalysis]


class Goats(StageModel[GoatInputs, GoatAnalysis]):
    name = "goats"
    inputs = GoatInputs
    alternatives = {"study": N_("The study's plan"), "do_nothing": N_("Do nothing")}
    sheet = TwoSexSheet()
    scale_input = "capacity"
    foresights = FORESIGHTS
    simulator, summary = staticmethod(simulator), staticmethod(results)

    def appraise(self, inputs: GoatInputs, depth: Depth, caution: Caution) -> GoatAssessment:
        analysis, prices = analyse(inputs), (inputs.removal_cost, inputs.restocking_cost)
        states = {"do_nothing": analysis.unmanaged, "study": analysis.study.states}
        rivals = {name: path.sum(axis=1) for name, path in states.items()}
        plan = plan_of(analysis.plan(caution.margin), inputs.class_names, prices) if depth else None
        changeable = INPUT_NAMES if depth else {}
        start = analysis.cycle.start
        return assessed(inputs, analysis, analysis.herd, start, rivals, plan, changeable)

    def counts_table(self, inputs: GoatInputs) -> str:
        return "classes"

    def least_caution(self, inputs: GoatInputs) -> Caution:
        return least_caution(analyse(inputs.without_uncertainty()).judgement, inputs.safety_margin)

    def levers(self, inputs: GoatInputs) -> Sequence[Lever]:
        today = sum(row.number for row in inputs.classes)
        restocking = 2 * inputs.max_restocking + 0.1 * inputs.amount("ceiling")
        return [
            *wider(inputs, "floor", "ceiling", today),
            Lever("limits", {"min_mature_males": inputs.min_mature_males / 3}),
            *harder(inputs, "max_hunted_share"),
            Lever("effort", {"max_restocking": restocking}),
        ]
