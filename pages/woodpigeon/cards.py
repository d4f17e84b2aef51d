"""The woodpigeon page's cards."""

from components.text.language import _, paragraph
from components.views.cards import (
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
from components.views.form import Choice, Slider
from components.views.plan import plan_panel
from components.views.population import population_panel
from components.views.view import Panel
from models.core.frames import Column
from models.core.messages import N_
from models.woodpigeon import MODEL, WoodpigeonInputs
from models.woodpigeon.analysis import WoodpigeonAnalysis
from models.woodpigeon.fitting import fit
from models.woodpigeon.inputs import AGES
from models.woodpigeon.model import WoodpigeonAssessment
from pages.woodpigeon import causes, control, maps, seasons
from pages.woodpigeon.goal import goal_panel
from pages.woodpigeon.sentences import day, extinction_warning


def _time(assessment: WoodpigeonAssessment) -> Panel:
    inputs = assessment.inputs
    warning = extinction_warning(assessment.details, [inputs.shooting, inputs.egg_removal])
    birds = {name: 2 * path.totals[-1, 0] for name, path in assessment.projections.items()}
    summary = paragraph(_("There are about twice as many birds as females."), warning)
    return population_panel(
        MODEL, assessment, 0, summary, {Column("birds", _("In birds")): birds}, "fixed_effort"
    )


def _fit(assessment: WoodpigeonAssessment) -> Panel:
    method = _(
        "Counts can tell only the scale and one rate, so the other rates stay. They are taken to "
        "be from 1 October. The fit takes today's females from the last count."
    )
    return fit_panel(assessment.inputs, fit, [_("females")], _("Females"), method)


def _plan(assessment: WoodpigeonAssessment) -> Panel:
    last = assessment.plan.amounts[-1].tolist() if assessment.plan else []
    note = _(
        "It shoots around {day}, and its last effort can be kept up for ever.",
        day=day(assessment.inputs.shooting_time),
    )
    return plan_panel(assessment, paragraph(note, extinction_warning(assessment.details, last)))


CARDS: list[Card[WoodpigeonInputs, WoodpigeonAnalysis]] = [
    Card(
        "kernel",
        N_("The safe zone"),
        maps.kernel_panel,
        redrawn=True,
        controls=[Slider("two_year_olds", high=0.7, per="baseline")],
        click=AGES[:2],
        hint=N_("Click to move today's females."),
        usual=True,
    ),
    time_card("time", N_("Females on each 1 October"), _time),
    fit_card(_fit),
    record_card(MODEL),
    plan_card(N_("The advised plan"), _plan),
    rule_card(wide=True),
    *risk_cards(MODEL),
    Card("goal", N_("What it takes to reach the decline wanted"), goal_panel, wide=True),
    Card("seasons", N_("Through the year"), seasons.seasons_panel),
    Card(
        "recovery",
        N_("The way back to the safe zone"),
        maps.recovery_panel,
        slow=always,
        click=AGES[:2],
    ),
    Card("decline", N_("Decline against effort"), control.decline_panel, slow=always),
    Card("months", N_("Shooting: how much, and when"), control.months_panel, slow=always),
    Card("equilibrium", N_("The equilibrium"), seasons.equilibrium_panel, slow=always),
    Card("causes", N_("Why are they increasing?"), causes.ratio_panel, slow=always),
    Card(
        "competition",
        N_("If juveniles feel less competition"),
        causes.competition_panel,
        slow=always,
        controls=[Choice("compared")],
    ),
    Card("fecundity", N_("If more young fledge"), causes.fecundity_panel, slow=always),
]
