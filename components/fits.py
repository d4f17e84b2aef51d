"""The card on a fit to the user's data."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from components import figures, theme
from components.view import Action, Panel, Table
from components.wording import listed, percent, significant
from models.evidence.fitting import CannotFit, Fit, Series
from models.inputs import InputError, Inputs

FORGET = Action("Remove the data", {"history": []})


def _check(name: str, series: Series) -> str:
    if series.errors is None:
        return f"There are too few years to test the fit for {name} on years held out."
    model, naive = series.errors
    result = "better than" if model < 0.95 * naive else "no better than"
    return (
        f"On the last {series.held_out} years, held out, the fit predicts {name} {result} “same "
        "as last year”: "
        f"typically {percent(model, 0)} off, against {percent(naive, 0)}."
    )


def _warnings(fit: Fit, inputs: Inputs) -> list[str]:
    bounded = [f"“{inputs.about(each.name).label}”" for each in fit.estimates if each.on_bound]
    vague = [
        f"“{inputs.about(each.name).label}”"
        for each in fit.estimates
        if not each.on_bound and each.high > 4 * each.low
    ]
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
    return figures.figure(
        traces,
        figures.axis("Year", rangemode="normal", tickformat="d", hoverformat="d"),
        figures.axis(unit),
    )


def fit_panel(
    inputs: Any, fitter: Callable[[Any], Fit], names: Sequence[str], unit: str, method: str
) -> Panel:
    """`names` are those of the fitted series, and `method` says in a sentence what is fitted."""
    try:
        fit = fitter(inputs)
    except CannotFit as reason:
        years, observed = np.array(inputs.history, dtype=float).T[:2]
        series = Series(years, observed, np.nan * years, 0, None)
        return Panel(str(reason), _figure([series], names, unit), actions=[FORGET])
    rows = []
    for each in fit.estimates:
        about = inputs.about(each.name)
        scale, shown_unit = about.shown_as or (1, about.unit)
        value, low, high = (
            significant(scale * number) for number in (each.value, each.low, each.high)
        )
        rows.append(
            [
                f"{about.title}, {shown_unit}",
                value,
                "On its bound" if each.on_bound else f"{low} to {high}",
            ]
        )
    lines = [
        *_warnings(fit, inputs),
        *(_check(name, series) for name, series in zip(names, fit.series, strict=True)),
        method,
    ]
    actions = [Action("Apply the fit", fit.changes, "Undo the fit")] * fit.converged
    try:
        inputs.changed(**fit.changes)
    except InputError as error:
        lines, actions = (
            [*lines, f"It cannot be applied as things stand. {' '.join(error.problems.values())}"],
            [],
        )
    return Panel(
        " ".join(lines),
        _figure(fit.series, names, unit),
        [Table(["Parameter", "Fitted", "95% interval"], rows)],
        [*actions, FORGET],
    )
