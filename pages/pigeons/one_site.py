"""The pigeon page's views of one site."""

from collections.abc import Iterator

from components.policies import ADVISED, DO_NOTHING, FIXED_EFFORT, Policy, outcomes, over_time
from components.view import Panel, View
from components.wording import Calendar
from models.pigeons.analysis import Analysis, analyse
from models.pigeons.inputs import PigeonInputs
from models.pigeons.plan import advise
from models.viability.system import Future
from pages.pigeons import maps, sentences
from pages.pigeons.equilibrium import equilibrium_panel
from pages.pigeons.plan import advised, plan_panel


def _policy_panels(analysis: Analysis, plan: Future | None) -> dict[str, Panel]:
    inputs = analysis.inputs
    dates, birds = Calendar.starting(inputs.count_month), inputs.capacity
    futures = {DO_NOTHING: analysis.do_nothing, FIXED_EFFORT: analysis.fixed_effort, ADVISED: plan}
    system = analysis.site.system
    policies = [Policy.of(style, system, path, birds) for style, path in futures.items() if path]
    time = Panel(
        sentences.fixed_effort([inputs.egg_removal, inputs.food_limit]),
        over_time(policies, birds * inputs.floor, birds * inputs.ceiling, dates, "All birds"),
        [outcomes(policies, dates, "birds")],
    )
    return {"kernel": maps.kernel_panel(analysis, policies), "time": time}


def quick(inputs: PigeonInputs) -> View:
    analysis = analyse(inputs)
    panels = _policy_panels(analysis, None)
    panels |= {"effort": maps.effort_panel(analysis), "equilibrium": equilibrium_panel(analysis)}
    return View(sentences.verdict(analysis), panels, ("plan", "recovery"), "Working out the plan…")


def thorough(inputs: PigeonInputs) -> Iterator[View]:
    analysis, advice = analyse(inputs), advise(inputs)
    panels = _policy_panels(analysis, advice.future)
    panels["plan"] = plan_panel(inputs, advice, analysis.site.system)
    verdict = advised(sentences.verdict(analysis), inputs, advice)
    yield View(verdict, panels, ("recovery",), "Mapping the way back…")
    yield View(panels={"recovery": maps.recovery_panel(analysis)})
