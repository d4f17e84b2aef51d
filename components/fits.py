"""The card on a fit to the user's data."""

from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType
from typing import Any

import numpy as np

from components import figures, theme
from components.view import Action, Panel, Table
from components.wording import count, listed, percent, significant, with_names
from models.evidence.fitting import CannotFit, Estimate, Fit, Series
from models.inputs import InputError, Inputs

FORGET = Action("Remove the data", {"history": []})


def _check(name: str, series: Series) -> str:
    if series.errors is None:
        return f"There are too few years to test the fit for {name} on years held out."
    model, naive = series.errors
    result = "better" if series.skilful else "hardly better" if model < naive else "no better"
    return (
        f"On the last {series.held_out} years, held out, the fit predicts {name} {result} than "
        f"“same as last year”: typically {percent(model, 0)} off, against {percent(naive, 0)}."
    )


def _warnings(fit: Fit, inputs: Inputs, renamed: Mapping[str, str]) -> list[str]:
    bounded, vague = [], []
    for each in fit.estimates:
        label = f"“{with_names(inputs.about(each.name).label, inputs, renamed)}”"
        if each.on_bound:
            bounded.append(label)
        elif each.high > 4 * each.low:
            vague.append(label)
    lines = ["The fit did not converge, so it cannot be applied."] * (not fit.converged)
    if bounded:
        lines.append(
            f"{listed(bounded)} came to rest on a bound: the data disagree with the model there, "
            "or say nothing. Do not trust this fit."
        )
    if vague:
        lines.append(f"The data say little about {listed(vague)}.")
    return lines


def _figure(series: Sequence[Series], names: Sequence[str], unit: str) -> dict[str, Any]:
    traces = []
    for each, name, (colour, symbol, dash) in zip(
        series,
        names,
        ((theme.BLUE, "circle", "solid"), (theme.ORANGE, "square", "dash")),
        strict=False,
    ):
        traces.append(
            figures.markers(
                f"Observed {name}", np.column_stack([each.years, each.observed]), colour, symbol, 7
            )
        )
        if np.isfinite(each.fitted).any():
            traces.append(
                figures.line(
                    f"Fitted {name}",
                    np.column_stack([each.years, each.fitted.clip(0)]),
                    colour,
                    dash,
                    1.6,
                )
            )
    peaks = [np.nanmax(each.observed, initial=0) for each in series]
    # A rare predator would otherwise lie flat on the axis.
    logarithmic = {"type": "log", "dtick": "D2", "tickformat": ",~r"}
    scale: dict[str, Any] = logarithmic if max(peaks) > 10 * min(peaks) else {}
    years = figures.axis("Year", rangemode="normal", tickformat="d", hoverformat="d")
    return figures.figure(traces, years, figures.axis(unit, **scale))


def _estimate_row(estimate: Estimate, inputs: Inputs, renamed: Mapping[str, str]) -> list[str]:
    about = inputs.about(estimate.name)
    scale, unit = about.shown_as or (1, about.unit)
    low = "about 0" if estimate.low < estimate.value / 1000 else significant(scale * estimate.low)
    interval = f"{low} to {significant(scale * estimate.high)}"
    return [
        f"{with_names(about.title, inputs, renamed)}, {unit}",
        significant(scale * estimate.value),
        "On its bound" if estimate.on_bound else interval,
    ]


def _moved_limits(inputs: Any, fit: Fit) -> str:
    """Limits that are shares of the fitted scale, and that it cannot hold at their numbers."""
    if not hasattr(inputs, "ceiling"):
        return ""
    scale, moved = fit.estimates[0].name, []
    for name in ("floor", "ceiling"):
        before = getattr(inputs, name) * getattr(inputs, scale)
        after = fit.changes.get(name, getattr(inputs, name)) * fit.changes[scale]
        if abs(after - before) > 0.5 + 1e-5 * before:
            moved.append(f"the {name} to {count(after)}")
    return listed(moved)


def fit_panel(
    inputs: Any,
    fitter: Callable[[Any], Fit],
    names: Sequence[str],
    unit: str,
    method: str,
    renamed: Mapping[str, str] = MappingProxyType({}),
) -> Panel:
    """`names` are those of the fitted series, and `method` says in a sentence what is fitted."""
    try:
        fit = fitter(inputs)
    except CannotFit as reason:
        years, observed = np.array(inputs.history, dtype=float).T[:2]
        series = Series(years, observed, np.nan * years, 0, None)
        return Panel(str(reason), _figure([series], names, unit), actions=[FORGET])
    rows = [_estimate_row(each, inputs, renamed) for each in fit.estimates]
    lines = [
        "This fit is applied." if fit.applied(inputs) else "This fit is not applied.",
        *_warnings(fit, inputs, renamed),
        *(_check(name, series) for name, series in zip(names, fit.series, strict=True)),
        method,
    ]
    label = "Apply the fit"
    if moved := _moved_limits(inputs, fit):
        lines.append("Your limits are out of range for the fitted scale, and would have to move.")
        label += f", and move {moved}"
    actions = [Action(label, fit.changes, "Undo the fit")] * fit.converged
    try:
        inputs.changed(**fit.changes)
    except InputError as error:
        lines.append(f"It cannot be applied as things stand. {' '.join(error.problems.values())}")
        actions = []
    return Panel(
        " ".join(lines),
        _figure(fit.series, names, unit),
        [Table(["Parameter", "Fitted", "95% interval"], rows)],
        [*actions, FORGET],
    )
