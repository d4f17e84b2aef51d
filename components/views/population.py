"""The card on a population over time."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from components.plots import figures, theme
from components.plots.timeline import Style, policy_styles, timeline
from components.text.dates import clock_of
from components.text.fate import fate
from components.text.language import _, sentence
from components.text.numbers import percent
from components.views.overlays import Overlay
from components.views.table import Table, words
from components.views.view import Panel
from models.core.assessment import Assessment
from models.core.frames import Column
from models.core.model import AnyModel
from models.core.uncertainty.futures import ADVISED


def repeats_idle(model: AnyModel, assessment: Assessment[Any, Any], policy: str) -> bool:
    """Tell whether an alternative, such as a fixed effort of zero, is the same as no action."""
    own, idle = (assessment.projections.get(name) for name in (policy, model.policies[-1]))
    if own is None or idle is None or policy in (ADVISED, model.policies[-1]):
        return False
    return own.totals.shape == idle.totals.shape and np.allclose(own.totals, idle.totals)


def drawn_policies(model: AnyModel, assessment: Assessment[Any, Any]) -> dict[str, Style]:
    """Return the style of each policy that is shown and has a path of its own, in drawing order."""
    shown = model.shown_policies(assessment.inputs)
    return {
        name: style
        for name, style in policy_styles(model).items()
        if name in shown and name in assessment.projections
        if not repeats_idle(model, assessment, name)
    }


def shading_note(level: float) -> str:
    """Say what the shading around a line means. `level` is the share of futures that it holds."""
    return _("The shading around a line holds {share} of its futures.", share=percent(level, 0))


def futures_bands(
    model: AnyModel, assessment: Assessment[Any, Any], index: int, rival: str = ""
) -> Overlay:
    """Shade the range of futures of the quantity `index`, for the advice and for one other policy.

    That policy is `rival`, if it is shown, or else the one that takes no action.
    """
    if (risk := assessment.risk) is None:
        return Overlay([])
    steps, styles, traces = risk.simulator.steps, policy_styles(model), []
    times, level = np.arange(steps + 1) / risk.simulator.steps_a_year, assessment.inputs.band_level
    shown = slice(None, None, 1 + steps // 130)
    rival = rival if rival and rival in drawn_policies(model, assessment) else ""
    times = clock_of(assessment).origin + times
    for name in filter(risk.outlooks.__contains__, (ADVISED, rival or model.policies[-1])):
        outlook = risk.outlooks[name]
        low, high = (edge[shown, index].clip(0, 1e13) for edge in (outlook.low, outlook.high))
        label = _("{policy}, {share} range", policy=styles[name].name, share=percent(level, 0))
        fill = theme.tint(styles[name].colour, 0.17)
        traces.append(figures.ribbon(label, times[shown], low, high, fill, role="futures"))
    return Overlay(traces, shading_note(level) if traces else "")


def population_panel(
    model: AnyModel,
    assessment: Assessment[Any, Any],
    index: int = 0,
    summary: str = "",
    further: Mapping[Column, Mapping[str, float]] | None = None,
    rival: str = "",
) -> Panel:
    """Plot the quantity `index` over time under each policy, with a folded table of what happens.

    `further` adds columns to the table, each with a value for every policy. `rival` is passed to
    `futures_bands`.
    """
    quantity, dates = assessment.quantities[index], clock_of(assessment)
    styles, further = drawn_policies(model, assessment), further or {}
    paths = {name: assessment.projections[name].against(quantity, index) for name in styles}
    columns: Sequence[Column] = [
        words("policy", _("Policy")),
        words("outcome", _("What happens")),
        Column("final", _("In {date}", date=dates.date(assessment.horizon))),
        *further,
    ]
    rows = [
        [styles[name].name, sentence(fate(path, dates, quantity.ceiling)), path.states[-1]]
        + [values[name] for values in further.values()]
        for name, path in paths.items()
    ]
    panel = Panel(
        summary or _("Each policy is followed throughout, with the rates taken to be exact."),
        timeline({styles[name]: path for name, path in paths.items()}, quantity, dates),
        [Table.of(columns, rows, fold=_("What happens under each policy"))],
    )
    return futures_bands(model, assessment, index, rival).onto(panel)
