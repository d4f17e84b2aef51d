"""Less competition against more fledglings: the paper's Figures 4 to 7."""

from typing import Any

import numpy as np

from components import figures, theme
from components.view import Panel
from components.wording import percent
from models.arrays import Array
from models.woodpigeon.analysis import Analysis
from models.woodpigeon.equilibrium import equilibria
from models.woodpigeon.flock import Setting

TITLES = {
    "total": "Change in all females (%)",
    "one_year_olds": "Change in one-year-olds (%)",
    "young_ratio": "One-year-olds per fledgling",
    "old_ratio": "Two-year-olds per one-year-old",
}


def _measured(setting: Setting, ages: Array, quantity: str) -> Array:
    return {
        "total": 100 * setting.change(ages),
        "one_year_olds": 100 * (ages[..., 1] / setting.baseline_ages[1] - 1),
        "young_ratio": ages[..., 1] / ages[..., 0],
        "old_ratio": ages[..., 2] / ages[..., 1],
    }[quantity]


def _from_baseline(setting: Setting, **changes: Any) -> Array:
    return equilibria(setting.baseline.varied(**changes))


def _harms(setting: Setting) -> Array:
    """From the baseline down to competing as equals, or to half if they already do."""
    harm = setting.baseline.c01
    return np.linspace(harm, 0.5 if harm > 0.55 else harm / 2, 31)


def _fecundities(setting: Setting) -> Array:
    return np.linspace(setting.baseline.fecundity, max(5, 1.5 * setting.baseline.fecundity), 120)


def ratio_panel(analysis: Analysis) -> Panel:
    setting, harms = analysis.setting, _harms(analysis.setting)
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
        figures.line("Less competition", eased, theme.BLUE),
        figures.line("More fledglings", fertile[fertile[:, 0] <= 1.1 * end], theme.ORANGE, "dash"),
    ]
    today = setting.start[:3]
    if today[0] and 0 <= (now := 100 * float(setting.change(today))) + 1 <= end:
        traces.append(figures.markers("Today's count", (now, today[1] / today[0]), theme.INK))
    summary = (
        "Count the ages on 1 October to tell the causes apart. The baseline has "
        f"{eased[0, 1]:.3f} one-year-olds per fledgling. A rise of "
        f"{rise:.0f}% from less competition would make it {eased[-1, 1]:.3f}; the same rise from "
        "more fledglings, "
        f"{np.interp(rise, *fertile.T):.3f}. In this model, easing competition to {harms[-1]:.2f} "
        "explains no more than that rise."
    )
    ratios = figures.axis(TITLES["young_ratio"], rangemode="normal")
    return Panel(summary, figures.figure(traces, figures.axis(TITLES["total"], -1, end), ratios))


def competition_panel(analysis: Analysis) -> Panel:
    setting = analysis.setting
    quantity = analysis.inputs.compared
    harms = _harms(analysis.setting)[::-1]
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
        figures.axis(f"Harm from {age}", harms[0], harms[-1])
        for age in ("one-year-olds (c₀₁)", "two-year-olds (c₀₂)")
    )
    summary = (
        f"The baseline is at the top right. With both at {harms[0]:.2f}, there are "
        f"{percent(float(setting.change(ages[0, 0])))} more "
        f"females, and {percent(ages[0, 0, 1] / setting.baseline_ages[1] - 1)} more one-year-olds."
    )
    return Panel(summary, figures.figure([heat], *axes))


def fecundity_panel(analysis: Analysis) -> Panel:
    setting = analysis.setting
    quantity = analysis.inputs.compared
    fecundities = _fecundities(analysis.setting)[::7]
    ages = _from_baseline(setting, fecundity=fecundities)
    traces = [
        figures.line(
            TITLES[quantity],
            np.column_stack([fecundities, _measured(setting, ages, quantity)]),
            theme.ORANGE,
        )
    ]
    summary = (
        f"At a fecundity of {fecundities[-1]:.3g} there are "
        f"{percent(float(setting.change(ages[-1])), 0)} more females, and "
        f"{percent(ages[-1, 0] / setting.baseline_ages[0] - 1, 0)} more fledglings, most of which "
        "die in their first winter."
    )
    axes = (
        figures.axis("Fecundity (daughters a year)", fecundities[0], fecundities[-1]),
        figures.axis(TITLES[quantity]),
    )
    return Panel(summary, figures.figure(traces, *axes))
