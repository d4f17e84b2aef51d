"""The woodpigeon page."""

from collections.abc import Iterator
from pathlib import Path

from components.page import Page
from components.progress import refining
from components.view import View
from models.viability.planning import Plan
from models.viability.refinement import ready_estimate
from models.woodpigeon import MODEL, WoodpigeonInputs
from models.woodpigeon.analysis import LEVELS, Analysis, advise, analyse
from models.woodpigeon.flock import Setting
from pages.woodpigeon import causes, control, maps, plans, seasons
from pages.woodpigeon.evidence import caveat, extras, fitted
from pages.woodpigeon.layout import CARDS, GROUPS, PRESETS
from pages.woodpigeon.sentences import verdict

SLOW = {
    "recovery": maps.recovery_panel,
    "decline": control.decline_panel,
    "months": control.months_panel,
    "equilibrium": seasons.equilibrium_panel,
    "causes": causes.ratio_panel,
    "competition": causes.competition_panel,
    "fecundity": causes.fecundity_panel,
}


def _best_ready(inputs: WoodpigeonInputs, plan: Plan | None = None) -> Analysis:
    return analyse(inputs, ready_estimate(Setting.of(inputs).flock, LEVELS), plan)


def quick(inputs: WoodpigeonInputs) -> View:
    analysis = _best_ready(inputs)
    panels = {
        "kernel": maps.kernel_panel(analysis),
        "time": plans.time_panel(analysis),
        "goal": plans.goal_panel(analysis),
        "seasons": seasons.seasons_panel(analysis),
    }
    followed = {
        name: getattr(analysis.setting.baseline, name) for name in ("fecundity", "c01", "c02")
    }
    return View(
        verdict(analysis, False), panels, ("plan", *SLOW), "Working out the plan…", sizes=followed
    )


def thorough(inputs: WoodpigeonInputs) -> Iterator[View]:
    for points in LEVELS[1:]:
        yield from refining(Setting.of(inputs).flock, points)
    analysis = _best_ready(inputs, advise(inputs))
    panels = {
        "kernel": maps.kernel_panel(analysis),
        "time": plans.time_panel(analysis),
        "plan": plans.plan_panel(analysis),
    }
    yield View(verdict(analysis, True), panels, progress="Drawing the other plots…")
    for name, make in SLOW.items():
        yield View(
            panels={name: make(analysis)},
            progress="Drawing the other plots…" * (name != "fecundity"),
        )


PAGE = Page(
    model=MODEL,
    title="Woodpigeon",
    purpose=(
        "For farmers and their advisers. Choose between shooting and egg removal, how much, and "
        "in which month."
    ),
    source="O'Regan et al. 2012",
    groups=GROUPS,
    cards=CARDS,
    presets=PRESETS,
    imports=(
        "It takes a column of years and one of counts or an index; shooting and egg removal are "
        "optional."
    ),
    extras=extras,
    fitted=fitted,
    caveat=caveat,
    explanation=Path(__file__).with_name("explanation.md").read_text(encoding="utf-8"),
    quick=quick,
    thorough=thorough,
)
