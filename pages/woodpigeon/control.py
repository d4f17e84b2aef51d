"""The lasting effect of each control (the paper's Figure 8), and of its month (Figure 9)."""

import numpy as np

from components.plots import figures, theme
from components.text.language import _
from components.text.numbers import percent
from components.views.view import Panel
from models.core.messages import N_
from models.woodpigeon import MODEL
from models.woodpigeon.equilibrium import ending_egg_removal, ending_shooting, equilibria
from models.woodpigeon.model import WoodpigeonAssessment
from pages.woodpigeon.sentences import day

CHANGE, MOST = N_("Change from the baseline (%)"), N_("The most effort allowed")


def decline_panel(assessment: WoodpigeonAssessment) -> Panel:
    """Plot the lasting decline against the yearly effort, for each measure used alone."""
    analysis = assessment.details
    setting, rates = analysis.setting, analysis.setting.flock.rates
    ends = ending_shooting(rates.fecundity), ending_egg_removal(rates.fecundity)
    traces = []
    for measure, (name, colour, dash) in enumerate(
        ((_("Shooting"), theme.BLUE, "solid"), (_("Egg removal"), theme.ORANGE, "dash"))
    ):
        shares = np.append(np.linspace(0, ends[measure] + 1e-9, 40), 1)
        changes = setting.change(equilibria(rates, *np.outer(np.eye(2)[measure], shares)))
        traces.append(figures.line(name, 100 * np.column_stack([shares, changes]), colour, dash))
    traces.append(
        figures.markers(_("Dies out"), [(100 * end, -100) for end in ends], theme.RED, "x")
    )
    caps = np.array(setting.flock.limits)
    at_caps = setting.change(equilibria(rates, *np.diag(caps)))
    traces.append(
        figures.markers(MOST, 100 * np.column_stack([caps, at_caps]), theme.INK, "square")
    )
    date, (shooting, eggs) = day(rates.shooting_time), map(percent, ends)
    summary = _(
        "Where the population settles under one measure alone, with shooting around "
        "{date}. It dies out from {shooting} shooting, or from {eggs} egg removal.",
        date=date,
        shooting=shooting,
        eggs=eggs,
    )
    return Panel(
        summary,
        figures.figure(
            traces, figures.axis(_("Effort each year (%)"), 0, 100), figures.axis(CHANGE)
        ),
    )


def months_panel(assessment: WoodpigeonAssessment) -> Panel:
    """Map the lasting decline against the share of birds shot and the month of shooting."""
    analysis = assessment.details
    inputs, setting = analysis.inputs, analysis.setting
    months, shares = np.linspace(0, 12, 25), np.linspace(0, 0.8, 41)
    settled = equilibria(
        setting.flock.rates.varied(shooting_time=months / 12), shares[:, None], inputs.egg_removal
    )
    style = {"zsmooth": "best", "hovertemplate": "%{y}% → %{z:.0f}%<extra></extra>"}
    traces = [
        figures.field(
            "heatmap",
            CHANGE,
            months,
            100 * shares,
            100 * setting.change(settled),
            reversescale=True,
            **style,
        ),
        figures.line(
            MOST, [(end, 100 * inputs.max_shooting) for end in (0, 12)], theme.RED, "dash"
        ),
    ]
    if MODEL.chosen_policies(inputs):
        point, look = (12 * inputs.shooting_time, 100 * inputs.shooting), (theme.ORANGE, "diamond")
        beyond = inputs.shooting > shares[-1]
        traces.append(figures.markers(_("Fixed effort"), point, *look, 14, cliponaxis=bool(beyond)))
    ticks = {
        "tickvals": list(range(0, 13, 2)),
        "ticktext": [day(month % 12 / 12, "MMM") for month in range(0, 13, 2)],
    }
    early, late = 100 * setting.change(settled[10, [0, -1]])
    summary = _(
        "Shooting 20% on 1 October settles at {early:+.1f}% against the baseline; on 30 "
        "September, at {late:+.1f}%. Birds shot early would often have starved anyway. That "
        "is no advice to shoot late: the model breeds on one day, and real birds nest all summer.",
        early=early,
        late=late,
    )
    return Panel(
        summary,
        figures.figure(
            traces,
            figures.axis(_("Months after 1 October"), 0, 12, **ticks),
            figures.axis(_("Share shot (%)"), 0, 80),
        ),
    )
