"""The card on a fit to the user's data."""

from collections.abc import Callable, Iterator, Sequence
from itertools import cycle

import numpy as np

from components.plots import figures, theme
from components.plots.traces import Figure
from components.text.inputs import display_scale, label_of, setting, title_of, unit_of
from components.text.language import _, listed, paragraph
from components.text.numbers import percent
from components.text.warnings import Action
from components.views.table import Table, words
from components.views.view import Panel
from models.core.frames import Column
from models.core.inputs import InputError, Inputs
from models.core.model import InputsT
from models.core.uncertainty.fitting import CannotFit, Fit, FittedSeries


def _check(name: str, series: FittedSeries) -> str:
    """Say whether the fit predicts held-out years better than "same as last year"."""
    if series.errors is None:
        return _("There are too few years to test the fit for {name} on years held out.", name=name)
    model, naive = series.errors
    if series.skilful:
        finding = _("the fit predicts {name} better than “same as last year”", name=name)
    elif model < naive:
        finding = _("the fit predicts {name} hardly better than “same as last year”", name=name)
    else:
        finding = _("the fit predicts {name} no better than “same as last year”", name=name)
    return _(
        "On the last {years} years, held out, {finding}: typically {model} off, against {naive}.",
        years=series.held_out,
        finding=finding,
        model=percent(model, 0),
        naive=percent(naive, 0),
    )


def _doubts(fit: Fit, inputs: Inputs) -> Iterator[str]:
    bounded, vague = [], []
    for estimate in fit.estimates:
        label = _("“{label}”", label=label_of(inputs, estimate.name))
        if estimate.on_bound:
            bounded.append(label)
        elif estimate.high > 4 * estimate.low:
            vague.append(label)
    if not fit.converged:
        yield _("The fit did not converge, so it cannot be applied.")
    if bounded:
        yield _(
            "{rates} came to rest at its limit: the data disagree with the model there, or say "
            "nothing. Do not trust this fit.",
            rates=listed(bounded),
        )
    if vague:
        yield _("The data say little about {rates}.", rates=listed(vague))


def _figure(
    series: Sequence[FittedSeries], names: Sequence[str], unit: str, times: float
) -> Figure:
    traces = []
    for curve, name, (colour, dash, symbol) in zip(series, names, cycle(theme.OPTIONS)):
        observed = np.column_stack([curve.years, times * curve.observed])
        label = _("Observed {name}", name=name)
        traces.append(figures.markers(label, observed, colour, symbol, 7, role="history"))
        if np.isfinite(curve.fitted).any():
            fitted = np.column_stack([curve.years, times * curve.fitted.clip(0)])
            traces.append(figures.line(_("Fitted {name}", name=name), fitted, colour, dash, 1.6))
    peaks = [np.nanmax(curve.observed, initial=0) for curve in series]
    up = figures.axis(unit)
    if max(peaks) > 10 * min(peaks):  # A rare predator would otherwise lie flat on the axis.
        up = figures.axis(unit, type="log", dtick="D2", tickformat=",~r")
    every = np.concatenate([curve.years for curve in series])
    years = figures.calendar_axis(every.min() - 0.5, every.max() + 0.5)
    return figures.figure(traces, years, up)


def _estimates(fit: Fit, inputs: Inputs) -> Table:
    columns = [
        words("parameter", _("Parameter")),
        Column("fitted", _("Fitted"), "significant"),
        Column("low", _("95% interval, low"), "significant", missing=_("At the end of its range")),
        Column("high", _("95% interval, high"), "significant"),
    ]
    rows = []
    for estimate in fit.estimates:
        about = inputs.about(estimate.name)
        interval = [np.nan, np.nan] if estimate.on_bound else [estimate.low, estimate.high]
        label = f"{title_of(inputs, estimate.name)}, {unit_of(about)}"
        rows.append([label, *display_scale(about) * np.array([estimate.value, *interval])])
    return Table.of(columns, rows)


def _moved_limits(before: Inputs, after: Inputs) -> Iterator[str]:
    """Name each limit whose number of animals would change if the fitted scale were applied."""
    for name, value in after:
        limit = before.about(name).share_of
        if limit and abs(after.amount(name) - before.amount(name)) > 0.5 + 1e-5 * before.amount(
            name
        ):
            yield _(
                "“{input}” to {value}",
                input=label_of(after, name),
                value=setting(after, name, value),
            )


def fit_panel(
    inputs: InputsT,
    fitter: Callable[[InputsT], Fit],
    names: Sequence[str],
    unit: str,
    method: str,
    times: float = 1,
) -> Panel:
    """Fit the model to the history, and show the result with a button that applies it.

    `names` label the fitted series, `unit` titles the y axis, and `method` says in a sentence what
    is fitted. The series are drawn `times` as large, as when only the females are modelled.
    """
    forget = Action(_("Remove the data"), {"history": []})
    try:
        fit = fitter(inputs)
    except CannotFit as reason:
        years, observed = inputs.history_frame().to_numpy().T[:2]
        series = FittedSeries(years, observed, np.nan * years, 0, None)
        return Panel(
            paragraph(reason.args[0]), _figure([series], names, unit, times), actions=[forget]
        )
    lines = [
        _("This fit is applied.") if fit.applied(inputs) else _("This fit is not applied."),
        *_doubts(fit, inputs),
        *map(_check, names, fit.series),
        method,
    ]
    label, actions = _("Apply the fit"), []
    try:
        if moved := list(_moved_limits(inputs, inputs.changed(**fit.changes))):
            lines.append(
                _("The limits are out of range for the fitted scale, and would have to move.")
            )
            label = _("Apply the fit, and move {limits}", limits=listed(moved))
        actions = [Action(label, fit.changes, _("Undo the fit"))] if fit.converged else []
    except InputError as error:
        lines += [_("It cannot be applied as things stand."), *error.problems.values()]
    figure = _figure(fit.series, names, unit, times)
    return Panel(paragraph(*lines), figure, [_estimates(fit, inputs)], [*actions, forget])
