"""The population through the year (the paper's Figure 2), and its equilibrium (Figure 3)."""

import numpy as np

from components import figures, theme
from components.view import Panel, Table
from components.wording import count, percent
from models.stages.matrix import project
from models.woodpigeon.analysis import Analysis
from models.woodpigeon.dynamics import through_the_years
from models.woodpigeon.equilibrium import equilibria
from pages.woodpigeon.sentences import females

AGE_STROKES = {
    "Fledglings": (theme.ORANGE, "dot"),
    "One-year-olds": (theme.BLUE, "dash"),
    "Two-year-olds": (theme.PURPLE, "dashdot"),
}
MOST_YEARS = 8


def seasons_panel(analysis: Analysis) -> Panel:
    inputs, setting, rates = analysis.inputs, analysis.setting, analysis.setting.flock.rates
    years, start = min(inputs.horizon, MOST_YEARS), setting.start[:3]
    rows = through_the_years(
        tuple(start.tolist()), inputs.shooting, inputs.egg_removal, rates, years
    )
    times, ages = rows[:, 0], setting.scale * rows[:, 1:]
    traces = [figures.line("All", np.column_stack([times, ages.sum(axis=1)]), theme.INK, width=1.6)]
    traces += [
        figures.line(name, np.column_stack([times, age]), *stroke, 1.6)
        for (name, stroke), age in zip(AGE_STROKES.items(), ages.T, strict=True)
    ]
    survival = (1 - inputs.shooting) * np.array(
        [inputs.juvenile_survival, inputs.adult_survival, inputs.adult_survival]
    )
    leslie = np.diag(survival[:2], -1)
    leslie[0] = (1 - inputs.egg_removal) * rates.fecundity * survival
    totals = project(leslie, setting.scale * start, years).sum(axis=1)
    traces.append(
        figures.markers(
            "Leslie model",
            np.column_stack([np.arange(years + 1), totals]),
            theme.GREEN,
            "diamond",
            9,
            cliponaxis=True,
        )
    )
    top = 1.1 * max(ages.sum(axis=1).max(), min(totals.max(), 2 * ages.sum(axis=1).max()), 1)
    summary = (
        "Under the fixed effort. Numbers fall through winter, drop on the day of shooting, and "
        "jump when the young fledge. "
        "The Leslie model has fixed survival and no competition, so the two agree only near the "
        "baseline."
    )
    return Panel(
        summary,
        figures.figure(
            traces,
            figures.years_axis(0, years, "Years from 1 October"),
            figures.axis("Females", 0, top),
        ),
    )


def equilibrium_panel(analysis: Analysis) -> Panel:
    inputs, setting, rates = analysis.inputs, analysis.setting, analysis.setting.flock.rates
    settled, spared = setting.scale * analysis.equilibrium, 1 - inputs.shooting
    change, end = float(setting.change(analysis.equilibrium)), max(2.0, 1.2 * rates.fecundity)
    critical = min(1 / max((1 - inputs.egg_removal) * (spared + spared**2 + spared**3), 1e-9), end)
    fecundities = np.append(0, np.linspace(critical * (1 - 1e-9), end, 40))
    totals = setting.scale * equilibria(
        rates.varied(fecundity=fecundities), inputs.shooting, inputs.egg_removal
    ).sum(axis=1)
    traces = [
        figures.line("Stable", np.column_stack([fecundities, totals]), theme.BLUE),
        figures.line("Unstable", [(critical, 0), (end, 0)], theme.RED, "dot"),
        figures.markers("Your fecundity", (rates.fecundity, settled.sum()), theme.INK),
    ]
    summary = "Under the fixed effort, the population dies out."
    if settled.any():
        gap = f"{percent(abs(change))} {'above' if change > 0 else 'below'}"
        summary = (
            f"Under the fixed effort it settles at {females(settled.sum())}, "
            f"{gap if abs(change) >= 5e-4 else 'which is'} the "
            f"baseline. That is {'stable' if analysis.modulus < 1 else 'unstable'}: each year "
            f"leaves {percent(analysis.modulus, 0)} of a small disturbance."
        )
    if critical < end:
        usual = "; with no control, above 1/3" * (abs(critical - 1 / 3) > 1e-3)
        summary += f" It needs a fecundity above {critical:.3f} to persist{usual}."
    rows = [
        [name, count(age), count(2 * age), percent(age / max(settled.sum(), 1e-9))]
        for name, age in zip(AGE_STROKES, settled, strict=True)
    ]
    top = max(1.05 * totals.max(), 1)
    axes = (
        figures.axis("Fecundity (daughters a year)", 0, end),
        figures.axis("Females at equilibrium", -0.02 * top, top),
    )
    return Panel(
        summary, figures.figure(traces, *axes), [Table(["Age", "Females", "Birds", "Share"], rows)]
    )
