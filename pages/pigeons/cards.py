"""The pigeon page's cards."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from components.text.language import _, paragraph
from components.views.cards import (
    Attachment,
    Card,
    always,
    fit_card,
    plan_card,
    record_card,
    risk_cards,
    rule_card,
    time_card,
)
from components.views.fit import fit_panel
from components.views.form import Choice, Switch
from components.views.plan import plan_panel
from components.views.population import population_panel
from components.views.rule import rule_panel
from components.views.view import Panel
from models.core.messages import N_
from models.pigeons import MODEL, PigeonInputs
from models.pigeons.analysis import SiteAnalysis
from models.pigeons.fitting import fit
from models.pigeons.linked.analysis import LinkedAnalysis
from models.pigeons.linked.vtk import kernel_vtk
from models.pigeons.model import Details, PigeonAssessment
from pages.pigeons import equilibrium, maps, sentences
from pages.pigeons.linked import maps as linked_maps
from pages.pigeons.linked.other_site import other_site_panel

FLOCK = ("juveniles", "adults")


def _by_sites(
    one: Callable[[PigeonAssessment, SiteAnalysis], Panel] | None,
    linked: Callable[[PigeonAssessment, LinkedAnalysis], Panel],
) -> Callable[[PigeonAssessment], Panel]:
    def draw(assessment: PigeonAssessment) -> Panel:
        if isinstance(assessment.details, LinkedAnalysis):
            return linked(assessment, assessment.details)
        assert one
        return one(assessment, assessment.details)

    return draw


def _linked(inputs: PigeonInputs) -> bool:
    return inputs.sites != "one"


def _two(inputs: PigeonInputs) -> bool:
    return inputs.sites == "two"


def _time(site: int, assessment: PigeonAssessment) -> Panel:
    inputs = assessment.inputs
    if _two(inputs):
        panel = population_panel(
            MODEL,
            assessment,
            site,
            _("Each policy is followed at both sites."),
            rival="fixed_effort",
        )
        return replace(
            panel, title=_("Birds over time: {site}", site=assessment.quantities[site].name)
        )
    summary = ""
    if any(effort := (inputs.egg_removal, inputs.food_limit)):
        summary = _(
            "The fixed effort means {effort}, for ever.", effort=sentences.effort_phrase(effort)
        )
    neighbours = _("The neighbours are left alone.") if _linked(inputs) else ""
    return population_panel(
        MODEL, assessment, site, paragraph(summary, neighbours), rival="fixed_effort"
    )


def _fit(assessment: PigeonAssessment) -> Panel:
    method = _(
        "Counts can tell only the site's scale and one rate, so the other rates stay, and movement "
        "between sites is left out. The fit takes today's flock from the last count."
    )
    return fit_panel(assessment.inputs, fit, [_("birds")], _("Birds"), method)


def _plan(assessment: PigeonAssessment) -> Panel:
    note = _("Its last effort can be kept up for ever.")
    eggs, food = assessment.plan.amounts.reshape(-1, 2).T if assessment.plan else ([], [])
    if any(removed and cut > 0.95 for removed, cut in zip(eggs, food, strict=True)):
        starved = _(
            "With nearly all food cut, few eggs are laid: egg removal then works only through the "
            "higher death rates that the model assumes."
        )
        note = paragraph(note, starved)
    return plan_panel(assessment, note)


CARDS: list[Card[PigeonInputs, Details]] = [
    Card(
        "kernel",
        N_("The safe zone"),
        _by_sites(maps.kernel_panel, partial(linked_maps.kernel_panel, 0)),
        redrawn=True,
        controls=[Switch("show_flow")],
        click=FLOCK,
        hint=N_("Click to move today's flock."),
        usual=True,
    ),
    time_card("time", N_("Birds over time"), partial(_time, 0)),
    Card(
        "second_kernel",
        N_("The other site's safe zone"),
        _by_sites(None, partial(linked_maps.kernel_panel, 1)),
        redrawn=True,
        when=_two,
        click=("second_juveniles", "second_adults"),
        usual=True,
    ),
    time_card(
        "second_time", N_("The other site's birds over time"), partial(_time, 1), 1, when=_two
    ),
    fit_card(_fit),
    record_card(MODEL),
    plan_card(N_("The advised plan"), _plan),
    rule_card(wide=True),
    rule_card(partial(rule_panel, index=1), 1, when=_two, wide=True),
    *risk_cards(MODEL),
    Card(
        "other_site",
        N_("What if the other site does nothing, or all it can?"),
        _by_sites(None, other_site_panel),
        slow=always,
        when=_two,
        wide=True,
    ),
    Card(
        "solid",
        N_("The safe zone in three dimensions"),
        _by_sites(None, linked_maps.solid_panel),
        redrawn=True,
        slow=always,
        when=lambda inputs: inputs.sites == "neighbour",
        attachment=Attachment("vtk", N_("VTK file, for ParaView"), kernel_vtk),
        hint=N_("Drag to turn it."),
    ),
    Card(
        "effort",
        N_("Least effort needed"),
        _by_sites(maps.effort_panel, linked_maps.effort_panel),
        slow=_linked,
        when=lambda inputs: not _two(inputs),
        controls=[Choice("effort_order")],
        click=FLOCK,
    ),
    Card(
        "recovery",
        N_("The way back to the safe zone"),
        _by_sites(maps.recovery_panel, linked_maps.recovery_panel),
        redrawn=True,
        slow=always,
        click=FLOCK,
    ),
    Card(
        "equilibrium",
        N_("Where a fixed effort settles"),
        _by_sites(equilibrium.one_site_panel, equilibrium.linked_panel),
        slow=_linked,
        click=("egg_removal", "food_limit"),
        hint=N_("Click to try an effort."),
    ),
]
