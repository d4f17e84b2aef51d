"""The goat reserve page."""

from collections.abc import Iterator
from pathlib import Path

from components.page import Page
from components.view import Panel, Verdict, View
from components.yearly import yearly_fate
from models.goats import MODEL, GoatInputs
from models.goats.analysis import INPUT_NAMES, Analysis, analyse
from pages.goats import plans, structure, study
from pages.goats.layout import CARDS, GROUPS, PRESETS
from pages.stages.cards import CENSUS, influence_panel
from pages.stages.slices import Groups, slice_panel
from pages.stages.verdict import advised, growth, verdict, with_remedies


def _verdict(analysis: Analysis) -> Verdict:
    herd = analysis.herd
    fate = yearly_fate(analysis.unmanaged.sum(axis=1), herd.floor, herd.ceiling)
    outlook = f"Left alone, the herd {growth(analysis.spectrum.growth_rate)}, and {fate}."
    if analysis.holding_target.released.sum() > max(herd.most_released, 0.5):
        means = "with so little restocking" if herd.most_released else "by hunting alone"
        outlook += f" The target structure cannot be held {means}."
    return verdict(herd, analysis.cycle.start, analysis.judgement, outlook)


def _groups(analysis: Analysis) -> Groups:
    sexes = {
        "females": ("Females", analysis.cycle.females),
        "males": ("Males", analysis.cycle.males),
    }
    return Groups.of(analysis.inputs.class_names, sexes, ("females", "males"))


def quick(inputs: GoatInputs) -> View:
    analysis = analyse(inputs)
    panels = {
        "time": plans.time_panel(analysis, None),
        "table": Panel(
            f"{CENSUS} The oldest class of each sex keeps its survivors, whatever its years."
        ),
        "pyramid": structure.pyramid_panel(analysis),
        "study": study.measures_panel(analysis),
        "method": study.method_panel(analysis),
        "influence": influence_panel(
            analysis.spectrum, analysis.inputs.class_names, inputs.influence
        ),
    }
    pending = ("kernel", "plan", "harvest")
    return View(
        _verdict(analysis), panels, pending, "Working out the plan…", _groups(analysis).options()
    )


def thorough(inputs: GoatInputs) -> Iterator[View]:
    analysis = analyse(inputs)
    plan, names = analysis.plan(), analysis.inputs.class_names
    panels = {
        "time": plans.time_panel(analysis, plan),
        "plan": plans.plan_panel(analysis, plan),
        "harvest": structure.harvest_panel(analysis),
    }
    first = with_remedies(_verdict(analysis), analysis.herd, analysis.cycle.start, INPUT_NAMES)
    yield View(
        advised(first, analysis.judgement, plan, names, "hunt"),
        panels,
        progress="Drawing the safe zone…",
    )
    yield View(
        panels={
            "kernel": slice_panel(analysis.herd, analysis.cycle.start, _groups(analysis), inputs)
        }
    )


PAGE = Page(
    model=MODEL,
    title="Goat reserve",
    purpose=(
        "For game reserves. Set yearly hunting quotas by age and sex that bring a herd to the "
        "size and make-up you want."
    ),
    source="A study of Spanish ibex at Muela de Cortes",
    groups=GROUPS,
    cards=CARDS,
    presets=PRESETS,
    imports="It takes a life table, with one row for each class of each sex.",
    explanation=Path(__file__).with_name("explanation.md").read_text(encoding="utf-8"),
    quick=quick,
    thorough=thorough,
)
