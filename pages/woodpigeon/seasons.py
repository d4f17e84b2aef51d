"""The population through the year (the paper's Figure 2), and its equilibrium (Figure 3)."""

import numpy as np

from components.plots import figures, theme
from components.text.language import _, paragraph
from components.text.numbers import percent
from components.views.table import Table, words
from components.views.view import Panel
from models.core.frames import Column
from models.core.messages import N_
from models.core.stages.matrix import project
from models.woodpigeon.dynamics import through_the_years
from models.woodpigeon.equilibrium import equilibria
from models.woodpigeon.inputs import PER_FEMALE, WoodpigeonInputs
from models.woodpigeon.model import WoodpigeonAssessment
from pages.woodpigeon.sentences import females

AGE_STROKES = {
    N_("Fledglings"): (theme.ORANGE, "dot"),
    N_("One-year-olds"): (theme.BLUE, "dash"),
    N_("Two-year-olds"): (theme.PURPLE, "dashdot"),
}
MOST_YEARS = 8


def _effort(inputs: WoodpigeonInputs) -> str:
    """Say which effort a plot is for: the user's fixed one, or none."""
    if inputs.shooting or inputs.egg_removal:
        return _("This is under the fixed effort.")
    return _("This is with no control.")


def seasons_panel(assessment: WoodpigeonAssessment) -> Panel:
    """Plot each age through the seasons under the fixed effort, beside a Leslie model."""
    analysis = assessment.details
    inputs, setting, rates = analysis.inputs, analysis.setting, analysis.setting.flock.rates
    years, start = min(inputs.horizon, MOST_YEARS), setting.start[:3]
    rows = through_the_years(
        tuple(start.tolist()), inputs.shooting, inputs.egg_removal, rates, years
    )
    first = assessment.start_year
    times, ages = first + rows[:, 0], setting.scale * rows[:, 1:]
    traces = [
        figures.line(_("All"), np.column_stack([times, ages.sum(axis=1)]), theme.INK, width=1.6)
    ]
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
            _("Leslie model"),
            np.column_stack([first + np.arange(years + 1), totals]),
            theme.GREEN,
            "diamond",
            9,
            cliponaxis=True,
        )
    )
    top = 1.1 * max(ages.sum(axis=1).max(), min(totals.max(), 2 * ages.sum(axis=1).max()), 1)
    summary = _(
        "Numbers fall through winter, drop on any day of "
        "shooting, and jump when the young fledge. The Leslie model has fixed survival "
        "and no competition, so the two agree only near the baseline."
    )
    return Panel(
        paragraph(_effort(inputs), summary),
        figures.figure(
            traces,
            figures.calendar_axis(first, first + years, _("Year, from 1 October")),
            figures.axis(_("Females"), 0, top),
        ),
    )


def equilibrium_panel(assessment: WoodpigeonAssessment) -> Panel:
    """Plot the equilibrium under the fixed effort against fecundity, and tabulate its ages."""
    analysis = assessment.details
    inputs, setting, rates = analysis.inputs, analysis.setting, analysis.setting.flock.rates
    settled, spared = setting.scale * analysis.equilibrium, 1 - inputs.shooting
    change, end = float(setting.change(analysis.equilibrium)), max(2.0, 1.2 * rates.fecundity)
    critical = min(1 / max((1 - inputs.egg_removal) * (spared + spared**2 + spared**3), 1e-9), end)
    fecundities = np.append(0, np.linspace(critical * (1 - 1e-9), end, 40))
    totals = setting.scale * equilibria(
        rates.varied(fecundity=fecundities), inputs.shooting, inputs.egg_removal
    ).sum(axis=1)
    traces = [
        figures.line(_("Stable"), np.column_stack([fecundities, totals]), theme.BLUE),
        figures.line(_("Unstable"), [(critical, 0), (end, 0)], theme.RED, "dot"),
        figures.markers(_("Fecundity assumed"), (rates.fecundity, settled.sum()), theme.INK),
    ]
    lines = [_("The population dies out.")]
    if settled.any():
        number, left = females(settled.sum()), percent(analysis.modulus, 0)
        stable = _("That is stable: each year leaves {left} of a small disturbance.", left=left)
        lines = [
            _(
                "The population settles at {number}, {change:+.1%} against the baseline.",
                number=number,
                change=round(change, 3) + 0.0,
            ),
            stable if analysis.modulus < 1 else _("That is unstable."),
        ]
    if critical < end:
        lines.append(_("It needs a fecundity above {critical:.3f} to persist.", critical=critical))
        lines += (
            [_("With no control, it needs one above 1/3.")] if abs(critical - 1 / 3) > 1e-3 else []
        )
    columns = [
        words("age", _("Age")),
        Column("females", _("Females")),
        Column("birds", _("Birds")),
        Column("share", _("Share"), "share"),
    ]
    rows = zip(
        AGE_STROKES, settled, PER_FEMALE * settled, settled / max(settled.sum(), 1e-9), strict=True
    )
    top = max(1.05 * totals.max(), 1)
    axes = (
        figures.axis(_("Fecundity (daughters a year)"), 0, end),
        figures.axis(_("Females at equilibrium"), -0.02 * top, top),
    )
    return Panel(
        paragraph(_effort(inputs), *lines), figures.figure(traces, *axes), [Table.of(columns, rows)]
    )
