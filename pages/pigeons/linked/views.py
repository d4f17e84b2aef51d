"""The pigeon page's views of linked sites, from a first estimate to the finest grid."""

from collections.abc import Iterator

from components.policies import ADVISED, DO_NOTHING, FIXED_EFFORT, Policy, outcomes, over_time
from components.progress import refining
from components.view import Panel, View
from components.wording import Calendar
from models.pigeons.inputs import PigeonInputs
from models.pigeons.linked.analysis import Analysis, analyse, levels_of
from models.pigeons.linked.plan import advise
from models.pigeons.linked.recovery import remedies
from models.pigeons.linked.sites import Sites
from models.pigeons.plan import Advice
from models.viability.refinement import ready_estimate
from pages.pigeons.linked import maps, sentences
from pages.pigeons.linked.equilibrium import equilibrium_panel
from pages.pigeons.linked.other_site import other_site_panel
from pages.pigeons.plan import plan_panel


def _best_ready(inputs: PigeonInputs, advice: Advice | None = None) -> Analysis:
    return analyse(inputs, ready_estimate(Sites.of(inputs), levels_of(inputs)), advice)


def _site_panels(analysis: Analysis) -> dict[str, Panel]:
    inputs, panels = analysis.inputs, {}
    dates, birds = Calendar.starting(inputs.count_month), inputs.capacity
    plan = analysis.advice.future if analysis.advice else None
    futures = {DO_NOTHING: analysis.do_nothing, FIXED_EFFORT: analysis.fixed_effort, ADVISED: plan}
    for site, name in enumerate(sentences.site_names(inputs)):
        system, (floor, ceiling) = analysis.sites.system.only(site), analysis.sites.bands[site]
        policies = [
            Policy.of(style, system, path, birds) for style, path in futures.items() if path
        ]
        two, prefix = inputs.sites == "two", "second_" * site
        panels[f"{prefix}kernel"] = maps.kernel_panel(analysis, site, policies)
        panels[f"{prefix}time"] = Panel(
            "Each policy is followed at both sites." if two else "The neighbours are left alone.",
            over_time(policies, birds * floor, birds * ceiling, dates, "All birds"),
            [outcomes(policies, dates, "birds")],
            title=f"Birds over time: {name}" if two else "",
        )
    return panels


def quick(inputs: PigeonInputs) -> View:
    analysis = _best_ready(inputs)
    extra = ("other_site",) if inputs.sites == "two" else ("solid", "effort")
    pending = ("plan", "recovery", "equilibrium", *extra)
    return View(
        sentences.verdict(analysis), _site_panels(analysis), pending, "Working out the plan…"
    )


def thorough(inputs: PigeonInputs) -> Iterator[View]:
    sites, levels, two = Sites.of(inputs), levels_of(inputs), inputs.sites == "two"
    yield from refining(sites, levels[1])
    yield View(progress="Working out the plan…")
    advice = advise(inputs)
    analysis = _best_ready(inputs, advice)
    fixes = [] if analysis.standing.holdable else remedies(inputs)
    plan = plan_panel(inputs, advice, sites.system, sentences.site_names(inputs) if two else ())
    panels = _site_panels(analysis) | {"plan": plan}
    yield View(sentences.verdict(analysis, fixes), panels, progress="Drawing the other plots…")
    makers = (
        {"other_site": other_site_panel}
        if two
        else {"solid": maps.solid_panel, "effort": maps.effort_panel}
    )
    for name, make in (
        makers | {"recovery": maps.recovery_panel, "equilibrium": equilibrium_panel}
    ).items():
        yield View(panels={name: make(analysis)}, progress="Drawing the other plots…")
    for points in levels[2:]:
        yield from refining(sites, points)
    final = _best_ready(inputs, advice)
    panels = _site_panels(final) | {"recovery": maps.recovery_panel(final)}
    yield View(
        sentences.verdict(final, fixes),
        panels | ({} if two else {"solid": maps.solid_panel(final)}),
    )
