"""The card on which doubt matters most, and how a city can measure it."""

from components.plots import figures, theme
from components.text.language import _, paragraph, say
from components.views.table import Table, words
from components.views.view import Panel
from models.city import studies
from models.city.model import CityAssessment
from models.core.messages import N_
from pages.city.sentences import calendar, rounded_birds

HOW_TO_MEASURE = {
    "reach_doubt": N_(
        "Ring birds at roosts across the city, and see what share comes to feeders or dovecotes."
    ),
    "inflow_doubt": N_(
        "Thin out one district, ring the birds that are left, and count unringed adults each month."
    ),
    "efficacy_doubt": N_(
        "Compare the share of young birds in dosed flocks with that in flocks given plain feed."
    ),
    "campaign_doubt": N_(
        "Run the campaign in two districts and not in a third. Count all three before and after."
    ),
}


def doubt_panel(assessment: CityAssessment) -> Panel:
    """Plot how far each uncertain assumption moves the number of birds; say how to measure it."""
    prospect = assessment.details.prospect
    year = max(-(-prospect.judged_from // 12), 1) if prospect.judged_from else prospect.years
    swings = studies.swings(assessment.inputs, assessment.details.proposed, year)
    if not (felt := [swing for swing in swings if abs(swing.higher - swing.lower) >= 1]):
        return Panel(_("No doubt about the measures changes the outcome here."))
    labels, rows = [say(swing.label) for swing in felt], list(range(0, -len(felt), -1))
    sides = (
        (_("If it is lower than assumed"), [swing.lower for swing in felt], theme.ORANGE),
        (_("If it is higher"), [swing.higher for swing in felt], theme.BLUE),
    )
    traces = [
        figures.bars(name, changes, rows, colour, orientation="h", labels=labels)
        for name, changes, colour in sides
    ]
    month, idle = calendar(assessment).month(year), len(felt) < len(swings)
    across = figures.axis(_("More birds in {month}", month=month), zeroline=True)
    up = figures.axis(
        _("Doubt"), rows[-1] - 0.6, 0.6, tickvals=rows, ticktext=labels, showgrid=False
    )
    summary = paragraph(
        _(
            "“{doubt}” matters most: one time in ten it leaves {birds} more than planned, unless "
            "the programme is revised.",
            doubt=labels[0],
            birds=rounded_birds(max(felt[0].lower, felt[0].higher)),
        ),
        _("To measure it: {how}", how=HOW_TO_MEASURE[felt[0].doubt]),
        _("Doubts that are not drawn have no bearing on this programme.") if idle else "",
    )
    columns = [words("doubt", _("Doubt")), words("how", _("How to measure it"))]
    ways = ([swing.label, HOW_TO_MEASURE[swing.doubt]] for swing in swings)
    table = Table.of(columns, ways, fold=_("How to measure each"))
    return Panel(summary, figures.figure(traces, across, up), [table])
