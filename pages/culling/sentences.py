"""The sentences and warnings that are particular to the culling page's verdict."""

from components.text.language import _, listed, paragraph
from components.text.numbers import count, percent, rough
from components.text.warnings import Action, Caveat, caveat
from models.core.table_inputs import MOST_MESSAGES
from models.culling.analysis import CullingAnalysis
from models.culling.model import MadeUpCounts, SparedButCulled, SurvivalAboveOne
from pages.stages.sentences import growth


def culled_classes(analysis: CullingAnalysis) -> str:
    """Name the classes that a steady cull takes from, in a phrase such as "every class"."""
    spares = analysis.population.never_culled.any()
    return _("every class that is not spared") if spares else _("every class")


def growth_and_steady_cull(analysis: CullingAnalysis) -> str:
    """Say how fast the population grows if left alone, and what yearly cull would hold it."""
    steady, alone = analysis.options["all"], growth(analysis.spectrum.growth_rate)
    if not analysis.population.births.any():
        return paragraph(_("There are no births in these rates."), alone)
    if not steady.effort:
        return alone
    share = percent(steady.effort)
    holding = _(
        "For comparison, a yearly cull of {share} of {classes} would hold it steady.",
        share=share,
        classes=culled_classes(analysis),
    )
    if steady.final_total is not None:
        holding = _(
            "For comparison, a yearly cull of {share} of {classes} would hold it steady at {size}.",
            share=share,
            classes=culled_classes(analysis),
            size=count(steady.final_total),
        )
    beyond = _("That is more than is allowed.") if steady.effort > analysis.herd.most_taken else ""
    return paragraph(alone, holding, beyond)


def fertility_control(analysis: CullingAnalysis) -> list[tuple[str, str]]:
    """Name fertility control, and say what it would take; or nothing if there is no growth."""
    control, label = analysis.options["fertility"], _("No killing: fertility control")
    if control.effort is None:
        return [(label, _("Even preventing every birth would not stop the growth."))]
    if not control.effort:
        return []
    why_not = _(
        "It must prevent {share} of births just to stop the growth, and numbers first reach about "
        "{peak}. It was not priced.",
        share=percent(control.effort, 0),
        peak=rough(control.totals.max()),
    )
    return [(label, why_not)]


@caveat.register
def _made_up(warning: MadeUpCounts) -> Caveat:
    return Caveat(
        _("Today's counts are made up from the rates, and must be replaced with real counts.")
    )


@caveat.register
def _survival(warning: SurvivalAboveOne) -> Caveat:
    text = _(
        "Check {classes}: the matrix gives a survival above 100%. If some entries are births, "
        "their rows must be marked as newborn.",
        classes=listed(warning.classes[:4]),
    )
    return Caveat(text, cells={f"matrix.{i}.{j}": text for i, j in warning.cells[:MOST_MESSAGES]})


@caveat.register
def _spared_but_culled(warning: SparedButCulled) -> Caveat:
    text = _(
        "This plan culls {classes}: so far, “Spared” applies only to “Cull chosen classes”.",
        classes=listed(warning.classes[:4]),
    )
    spare = Action(_("Spare them in every plan"), {"spared_from": "every_plan"}, remedy=False)
    return Caveat(text, [spare])
