"""Less competition against more fledglings: the paper's Figures 4 to 7."""

from typing import Any

import numpy as np

from components.plots import figures, theme
from components.text.language import _
from components.text.numbers import percent
from components.views.view import Panel
from models.core.arrays import Array
from models.core.messages import N_
from models.woodpigeon.equilibrium import equilibria
from models.woodpigeon.flock import ScaledFlock
from models.woodpigeon.model import WoodpigeonAssessment

TITLES = {
    "total": N_("Change in all females (%)"),
    "one_year_olds": N_("Change in one-year-olds (%)"),
    "young_ratio": N_("One-year-olds per fledgling"),
    "old_ratio": N_("Two-year-olds per one-year-old"),
}


def _measured(setting: ScaledFlock, ages: Array, quantity: str) -> Array:
    return {
        "total": 100 * setting.change(ages),
        "one_year_olds": 100 * (ages[..., 1] / setting.baseline_ages[1] - 1),
        "young_ratio": ages[..., 1] / ages[..., 0],
        "old_ratio": ages[..., 2] / ages[..., 1],
    }[quantity]


def _from_baseline(setting: ScaledFlock, **changes: Any) -> Array:
    return equilibria(setting.baseline.varied(**changes))


def _competition_levels(setting: ScaledFlock) -> Array:
    """Return values of c₀₁ from the baseline's down to 0.5, or to half of it if it is near 0.5."""
    harm = setting.baseline.c01
    return np.linspace(harm, 0.5 if harm > 0.55 else harm / 2, 31)


def _fecundities(setting: ScaledFlock) -> Array:
    return np.linspace(setting.baseline.fecundity, max(5, 1.5 * setting.baseline.fecundity), 120)


def ratio_panel(assessment: WoodpigeonAssessment) -> Panel:
    """Plot how the ratio of ages tells apart two causes of growth: competition and fecundity."""
    analysis = assessment.details
    setting, harms = analysis.setting, _competition_levels(analysis.setting)
    causes = (
        _from_baseline(setting, c01=harms, c02=harms),
        _from_baseline(setting, fecundity=_fecundities(setting)),
    )
    eased, fertile = (
        np.column_stack([_measured(setting, ages, name) for name in ("total", "young_ratio")])
        for ages in causes
    )
    rise, end = eased[-1, 0], max(2.5 * eased[-1, 0], 5)
    traces = [
        figures.line(_("Less competition"), eased, theme.BLUE),
        figures.line(
            _("More fledglings"), fertile[fertile[:, 0] <= 1.1 * end], theme.ORANGE, "dash"
        ),
    ]
    today = setting.start[:3]
    if today[0] and 0 <= (now := 100 * float(setting.change(today))) + 1 <= end:
        traces.append(figures.markers(_("Today's count"), (now, today[1] / today[0]), theme.INK))
    baseline, eased_ratio, fertile_ratio, harm = (
        eased[0, 1],
        eased[-1, 1],
        np.interp(rise, *fertile.T),
        harms[-1],
    )
    summary = _(
        "Count the ages on 1 October to tell the causes apart. The baseline has "
        "{baseline:.3f} one-year-olds per fledgling. A rise of {rise:.0f}% from less "
        "competition would make it {eased_ratio:.3f}; the same rise from more "
        "fledglings, {fertile_ratio:.3f}. In this model, easing competition to "
        "{harm:.2f} explains no more than that rise.",
        baseline=baseline,
        rise=rise,
        eased_ratio=eased_ratio,
        fertile_ratio=fertile_ratio,
        harm=harm,
    )
    ratios = figures.axis(TITLES["young_ratio"], rangemode="normal")
    return Panel(summary, figures.figure(traces, figures.axis(TITLES["total"], -1, end), ratios))


def competition_panel(assessment: WoodpigeonAssessment) -> Panel:
    """Map how the equilibrium changes as juveniles feel less competition from each older age."""
    setting, quantity = assessment.details.setting, assessment.inputs.compared
    harms = _competition_levels(setting)[::-1]
    ages = _from_baseline(setting, c01=harms, c02=harms[:, None])
    heat = figures.field(
        "heatmap",
        TITLES[quantity],
        harms,
        harms,
        _measured(setting, ages, quantity),
        zsmooth="best",
    )
    axes = (
        figures.axis(title, harms[0], harms[-1])
        for title in (_("Harm from one-year-olds (c₀₁)"), _("Harm from two-year-olds (c₀₂)"))
    )
    total, young = float(setting.change(ages[0, 0])), ages[0, 0, 1] / setting.baseline_ages[1] - 1
    summary = _(
        "The baseline is at the top right. With both at {harms:.2f}, there are {total} "
        "more females, and {young} more one-year-olds.",
        harms=harms[0],
        total=percent(total),
        young=percent(young),
    )
    return Panel(summary, figures.figure([heat], *axes))


def fecundity_panel(assessment: WoodpigeonAssessment) -> Panel:
    """Plot how the equilibrium changes as fecundity rises from the baseline's."""
    setting, quantity = assessment.details.setting, assessment.inputs.compared
    fecundities = _fecundities(setting)[::7]
    ages = _from_baseline(setting, fecundity=fecundities)
    traces = [
        figures.line(
            TITLES[quantity],
            np.column_stack([fecundities, _measured(setting, ages, quantity)]),
            theme.ORANGE,
        )
    ]
    total, young = float(setting.change(ages[-1])), ages[-1, 0] / setting.baseline_ages[0] - 1
    summary = _(
        "At a fecundity of {fecundities:.3g} there are {total} more females, and "
        "{young} more fledglings, most of which die in their first winter.",
        fecundities=fecundities[-1],
        total=percent(total, 0),
        young=percent(young, 0),
    )
    axes = (
        figures.axis(_("Fecundity (daughters a year)"), fecundities[0], fecundities[-1]),
        figures.axis(TITLES[quantity]),
    )
    return Panel(summary, figures.figure(traces, *axes))
