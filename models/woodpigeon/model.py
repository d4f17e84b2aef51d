"""The woodpigeon model, in the shape that all models share."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from models.core.advice.levers import Lever, harder, wider
from models.core.assessment import Assessment, Breach, Depth, Plan, Projection, Quantity, Remedy
from models.core.frames import Column
from models.core.messages import N_, Nc_, Nn_
from models.core.model import Model
from models.core.sheets import CountSheet
from models.core.uncertainty.caution import Caution
from models.core.uncertainty.fitting import rescaled
from models.core.uncertainty.futures import ADVISED
from models.core.viability.refinement import estimate, ready_estimate
from models.core.viability.system import Schedule
from models.core.warnings import InputWarning, out_of_scale, stale, unfitted
from models.woodpigeon.analysis import LEVELS, WoodpigeonAnalysis, advise, analyse, remedies
from models.woodpigeon.equilibrium import equilibria
from models.woodpigeon.fitting import filtered, fit
from models.woodpigeon.flock import ScaledFlock
from models.woodpigeon.futures import MEASURES, simulator
from models.woodpigeon.goal import NESTING_STARTS
from models.woodpigeon.inputs import AGES, WoodpigeonInputs
from models.woodpigeon.results import results

FEMALES = Nn_("{n} female", "{n} females")
HANDLED = Column("birds_shot", N_("Birds shot")), Column("eggs_taken", N_("Eggs taken"))
WoodpigeonAssessment = Assessment[WoodpigeonInputs, WoodpigeonAnalysis]


@dataclass(frozen=True)
class ShootsNesting(InputWarning):
    """The plan shoots at a `time` of year that the model flatters, and at which birds nest."""

    time: float


def _plan(analysis: WoodpigeonAnalysis) -> Plan | None:
    if analysis.plan is None:
        return None
    schedule, setting = analysis.plan.schedule, analysis.setting
    years = analysis.planned_years
    states = analysis.states(schedule, years)
    return Plan(
        MEASURES,
        schedule.effort_at(np.arange(float(years))),
        setting.scale * states[1:, :3].sum(axis=1, keepdims=True),
        analysis.cost(states),
        analysis.plan.inside_from,
        figures=dict(zip(HANDLED, setting.handled(states).T, strict=True)),
    )


class Woodpigeons(Model[WoodpigeonInputs, WoodpigeonAnalysis]):
    name = "woodpigeon"
    inputs = WoodpigeonInputs
    alternatives = {"fixed_effort": N_("Fixed effort"), "do_nothing": N_("Do nothing")}
    sheet = CountSheet(
        AGES,
        {"shooting": r"shoot|shot|\b(tirs?|caza)\b", "egg_removal": "egg|oeuf|huevo"},
        of_females=True,
        headers=(
            Nc_("template", "birds"),
            Nc_("template", "shooting (%)"),
            Nc_("template", "egg_removal (%)"),
        ),
    )
    simulator, fit, summary = staticmethod(simulator), staticmethod(fit), staticmethod(results)
    fitted_rates, filtered = {"baseline": None, "fecundity": 0}, staticmethod(filtered)
    policy_inputs = {"fixed_effort": ("shooting", "egg_removal")}
    today_inputs, scale_input = (AGES,), "baseline"

    def unmanaged_share(self, inputs: WoodpigeonInputs) -> float:
        scaled = ScaledFlock.of(inputs)
        return scaled.scale * float(equilibria(scaled.flock.rates).sum()) / inputs.baseline

    def appraise(
        self, inputs: WoodpigeonInputs, depth: Depth, caution: Caution
    ) -> WoodpigeonAssessment:
        setting = ScaledFlock.of(inputs)
        kernel = (estimate if depth else ready_estimate)(setting.flock, LEVELS)
        analysis = analyse(inputs, kernel, advise(inputs, caution.margin) if depth else None)
        schedules = {
            "do_nothing": Schedule.steady([0, 0]),
            "fixed_effort": Schedule.steady([inputs.shooting, inputs.egg_removal]),
        } | ({ADVISED: analysis.plan.schedule} if analysis.plan else {})
        projections = {
            name: Projection.yearly(setting.scale * analysis.states(schedule)[:, :3].sum(axis=1))
            for name, schedule in schedules.items()
        }
        limits = inputs.amount("floor"), inputs.amount("ceiling")
        females = [Quantity(N_("Females"), FEMALES, inputs.females, *limits)]
        safe = Assessment(inputs, analysis, "safe", females, projections, plan=_plan(analysis))
        if safe.plan and safe.plan.amounts[:, 0].any() and inputs.shooting_time >= NESTING_STARTS:
            safe = replace(safe, warnings=[ShootsNesting(inputs.shooting_time)])
        standing = analysis.standing
        if not standing.viable and not (standing.holdable and setting.start.any()):
            fixes = remedies(inputs).items() if depth and not standing.holdable else ()
            return replace(safe, status="impossible", remedies=[Remedy(*fix) for fix in fixes])
        if standing.borderline or standing.viable:
            return replace(safe, status="borderline" if standing.borderline else "safe")
        breach = Breach.today(females) or Breach(females[0])
        return replace(safe, status="recoverable", breach=breach, way_back=analysis.recovery_years)

    def levers(self, inputs: WoodpigeonInputs) -> Sequence[Lever]:
        limits = wider(inputs, "floor", "ceiling", inputs.females)
        return limits + harder(inputs, "max_shooting", "max_egg_removal")

    def warnings(self, inputs: WoodpigeonInputs) -> Sequence[InputWarning]:
        total, unmanaged = inputs.females, inputs.baseline * self.unmanaged_share(inputs)

        def rescale() -> dict[str, float]:
            baseline = round(inputs.baseline * total / unmanaged)
            return rescaled(inputs, {"baseline": baseline}, "baseline")

        scale = out_of_scale(total, unmanaged, FEMALES, rescale)
        return (scale or unfitted(inputs, "fecundity")) + stale(inputs, total)
