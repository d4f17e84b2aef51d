"""The woodpigeon page's cards."""

from dataclasses import replace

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
from components.views.record import record_panel
from components.views.view import Panel
from models.core.frames import Column
from models.core.messages import N_
from models.woodpigeon import MODEL, WoodpigeonInputs
from models.woodpigeon.analysis import WoodpigeonAnalysis
from models.woodpigeon.fitting import fit
from models.woodpigeon.inputs import AGES, PER_FEMALE
from models.woodpigeon.model import WoodpigeonAssessment
from pages.woodpigeon import causes, control, maps, seasons
from pages.woodpigeon.birds import is_in_birds
from pages.woodpigeon.goal import goal_panel
from pages.woodpigeon.sentences import about_the_fixed_effort, day, extinction_warning


def _time(assessment: WoodpigeonAssessment) -> Panel:
    warning = about_the_fixed_effort(assessment.details)
    if is_in_birds(assessment):
        return population_panel(MODEL, assessment, 0, warning, rival="fixed_effort")
    # For `Result.tables`, which stays in females.
    birds = {name: PER_FEMALE * path.totals[-1, 0] for name, path in assessment.projections.items()}
    return population_panel(
        MODEL, assessment, 0, warning, {Column("birds", _("In birds")): birds}, "fixed_effort"
    )


def _history_as_shown(assessment: WoodpigeonAssessment) -> WoodpigeonAssessment:
    """Return the assessment with its past counts in the unit of its other numbers."""
    times, inputs = PER_FEMALE if is_in_birds(assessment) else 1, assessment.inputs
    rows = tuple((year, n and times * n, *efforts) for year, n, *efforts in inputs.history)
    return replace(assessment, inputs=inputs.model_copy(update={"history": rows}))


def _record(assessment: WoodpigeonAssessment) -> Panel:
    return record_panel(MODEL, _history_as_shown(assessment))


def _fit(assessment: WoodpigeonAssessment) -> Panel:
    method = _(
        "Counts can tell only the scale and one rate, so the other rates stay. They are taken to "
        "be from 1 October. The fit takes today's birds from the last count."
    )
    panel = fit_panel(assessment.inputs, fit, [_("birds")], _("Birds"), method, PER_FEMALE)
    for table in () if is_in_birds(assessment) else panel.tables:  # As in `_time`.
        label, *numbers = table.frame.iloc[0]
        label = label.replace(_("birds"), _("females"))
        table.frame.iloc[0] = [label, *(number / PER_FEMALE for number in numbers)]
    return panel


def _plan(assessment: WoodpigeonAssessment) -> Panel:
    last = assessment.plan.amounts[-1].tolist() if assessment.plan else []
    note = _(
        "It shoots around {day}, and its last effort can be kept up for ever.",
        day=day(assessment.inputs.shooting_time),
    )
    if assessment.plan and not assessment.plan.amounts[:, 0].any():
        note = _("Its last effort can be kept up for ever.")
    return plan_panel(assessment, paragraph(note, extinction_warning(assessment.details, last)))


CARDS: list[Card[WoodpigeonInputs, WoodpigeonAnalysis]] = [
    Card(
        "kernel",
        N_("The safe zone"),
        maps.kernel_panel,
        redrawn=True,
        controls=[Slider("two_year_olds", high=1.4, per="baseline")],
        click=AGES[:2],
        hint=N_("Click to move today's birds."),
        usual=True,
    ),
    time_card("time", N_("Birds on each 1 October"), _time),
    fit_card(_fit),
    replace(record_card(MODEL), draw=_record),
    plan_card(N_("The advised plan"), _plan),
    rule_card(wide=True),
    *risk_cards(MODEL),
    Card("goal", N_("What a decline takes"), goal_panel, wide=True),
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
