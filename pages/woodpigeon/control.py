"""The lasting effect of each control (the paper's Figure 8), and of its month (Figure 9)."""

import calendar

import numpy as np

from components import figures, theme
from components.view import Panel
from components.wording import percent
from models.woodpigeon.analysis import Analysis
from models.woodpigeon.equilibrium import ending_egg_removal, ending_shooting, equilibria
from pages.woodpigeon.sentences import day

CHANGE = "Change from the baseline (%)"


def decline_panel(analysis: Analysis) -> Panel:
    setting, rates = analysis.setting, analysis.setting.flock.rates
    ends = ending_shooting(rates.fecundity), ending_egg_removal(rates.fecundity)
    traces = []
    for measure, (name, colour, dash) in enumerate(
        (("Shooting", theme.BLUE, "solid"), ("Egg removal", theme.ORANGE, "dash"))
    ):
        shares = np.append(np.linspace(0, ends[measure] + 1e-9, 40), 1)
        changes = setting.change(equilibria(rates, *np.outer(np.eye(2)[measure], shares)))
        traces.append(figures.line(name, 100 * np.column_stack([shares, changes]), colour, dash))
    traces.append(figures.markers("Dies out", [(100 * end, -100) for end in ends], theme.RED, "x"))
    summary = (
        "Where the population settles under one measure alone, with shooting around "
        f"{day(rates.shooting_time)}. It dies out "
        f"from {percent(ends[0])} shooting, or from {percent(ends[1])} egg removal."
    )
    return Panel(
        summary,
        figures.figure(traces, figures.axis("Effort each year (%)", 0, 100), figures.axis(CHANGE)),
    )


def months_panel(analysis: Analysis) -> Panel:
    inputs, setting = analysis.inputs, analysis.setting
    months, shares = np.linspace(0, 12, 25), np.linspace(0, 0.8, 41)
    settled = equilibria(
        setting.flock.rates.varied(shooting_time=months / 12), shares[:, None], inputs.egg_removal
    )
    style = {"zsmooth": "best", "hovertemplate": "%{y}% shot: %{z:.0f}%<extra></extra>"}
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
        figures.markers(
            "Fixed effort",
            (12 * inputs.shooting_time, 100 * inputs.shooting),
            theme.ORANGE,
            "diamond",
            14,
            cliponaxis=inputs.shooting > 0.8,
        ),
    ]
    ticks = {
        "tickvals": list(range(0, 13, 2)),
        "ticktext": [calendar.month_abbr[(9 + month) % 12 + 1] for month in range(0, 13, 2)],
    }
    early, late = 100 * setting.change(settled[10, [0, -1]])
    summary = (
        f"Shooting 20% on 1 October settles at {early:+.1f}% against the baseline; on 30 "
        f"September, at {late:+.1f}%. "
        "Birds shot early would often have starved anyway."
    )
    return Panel(
        summary,
        figures.figure(
            traces,
            figures.axis("Months after 1 October", 0, 12, **ticks),
            figures.axis("Share shot (%)", 0, 80),
        ),
    )
