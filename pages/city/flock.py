"""The cards on the flock: over time, its safe zone, and its rebound."""

import numpy as np

from components.plots import figures, theme, timeline
from components.text.dates import clock_of, duration
from components.text.language import _, ngettext, paragraph
from components.text.numbers import amount, count, money, percent
from components.views.overlays import Overlay
from components.views.population import population_panel
from components.views.view import Panel
from models.city import MODEL, studies
from models.city.model import BIRDS, CityAssessment
from models.city.shared_inputs import MEASURES
from models.core.assessment import Projection
from models.core.frames import Column
from pages.city.programme import money_axis, to_horizon
from pages.city.sentences import rounded_birds

CURVE_POINTS = 31
RECOVERED = 0.9  # The share of the unmanaged number at which a flock has grown back.


def _fixed_programme_notes(assessment: CityAssessment) -> str:
    """Say where the fixed programme breaks a cap, or buys less than it seems to."""
    inputs, terms = assessment.inputs, assessment.details.prospect.terms
    own, lines = assessment.details.programmes["programme"], []
    path, dearest = terms.path(own, 12), terms.costs(own).max()
    if dearest > inputs.budget:
        cost = money(dearest, inputs.currency)
        lines.append(_("The fixed programme is over the budget: {cost} in a year.", cost=cost))
    if inputs.dovecotes:
        places = 2 * inputs.pairs_per_dovecote * inputs.dovecotes
        housed = min(places / max(path[0, 1], 1), terms.rates.reach)
        lines.append(
            ngettext(
                "The fixed programme's {n} dovecote reaches {share} of today's adults.",
                "The fixed programme's {n} dovecotes reach {share} of today's adults.",
                inputs.dovecotes,
                share=percent(housed, 0),
            )
        )
    if inputs.dovecotes < inputs.open_dovecotes:
        lines.append(_("The fixed programme closes dovecotes that are open today."))
    if inputs.dosed > terms.rates.reach * path[:, :2].sum(axis=1).min():
        lines.append(
            _("The fixed programme pays for more doses than there are birds within reach.")
        )
    if (killed := path[-1, 2]) < 0.99 * inputs.trapped * len(own):
        lines.append(
            _(
                "The fixed programme pays for more trapping than the {share} a year that can be "
                "caught.",
                share=percent(inputs.max_trapped_share),
            )
        )
    if killed:
        spared = terms.totals(own * [1, 1, 0, 1], 12)[-1] - path[-1, :2].sum()
        lines.append(
            _(
                "The fixed programme's trapping kills about {killed}, and leaves {fewer} fewer: "
                "others breed or move in.",
                killed=rounded_birds(killed),
                fewer=count(float(f"{max(spared, 0):.3g}")),
            )
        )
    added = zip(inputs.own - terms.idle(1)[0], MEASURES, strict=True)
    if any(size > 0 and not getattr(inputs, name) for size, name in added):
        lines.append(_("The fixed programme uses a measure that is not allowed."))
    if inputs.food_cut > inputs.max_food_cut:
        lines.append(_("The fixed programme cuts food by more than is allowed."))
    return paragraph(*lines)


def time_panel(assessment: CityAssessment) -> Panel:
    """Plot the number of birds over time under each programme, with a table of their costs."""
    terms, programmes = assessment.details.prospect.terms, assessment.details.programmes
    further = {
        Column("cost", _("Cost"), unit=assessment.inputs.currency): {
            name: terms.costs(to_horizon(assessment, amounts)).sum()
            for name, amounts in programmes.items()
        }
    }
    chosen = "programme" in MODEL.shown_policies(assessment.inputs)
    summary = paragraph(
        _("The lines are for when nothing goes wrong."),
        _fixed_programme_notes(assessment) if chosen else "",
    )
    rival = "best_effort" if "best_effort" in programmes else "programme"
    panel = population_panel(MODEL, assessment, 0, summary, further, rival)
    if assessment.depth:
        return panel
    outlook = assessment.details.prospect
    totals = terms.totals(outlook.kept_up(outlook.best.amounts), 12)
    points = np.column_stack([clock_of(assessment).origin + np.arange(len(totals)) / 12, totals])
    line = timeline.Style(_("A first try on this budget"), theme.BLUE, "dot").line(points)
    return Overlay([line], stretch=True).onto(panel)


def kernel_panel(assessment: CityAssessment) -> Panel:
    """Plot the yearly cost of holding each size of flock, and the sizes that the budget holds."""
    inputs, terms = assessment.inputs, assessment.details.prospect.terms
    last, budget = 1.08 * max(terms.birds, terms.rates.unmanaged, inputs.ceiling), inputs.budget
    quickly = not assessment.depth
    sizes = np.union1d(
        np.linspace(0, terms.rates.unmanaged, CURVE_POINTS)[1:], [inputs.ceiling, last]
    )
    costs = studies.holding_costs(terms, tuple(sizes.tolist()), quickly)
    at_ceiling = costs[sizes == inputs.ceiling][0]
    top = 1.35 * max(budget, np.nan_to_num(at_ceiling), 100)
    traces = [timeline.limits(assessment.quantities[0], 0, top, upright=True)]
    values = {"budget": money(budget, inputs.currency), "floor": count(inputs.floor)}
    finding = _("On {budget} a year, no number of birds can be kept within the limits.", **values)
    if quickly:
        finding = _("No safe zone has been found yet on {budget} a year.", **values)
    if (largest := studies.largest_safe(terms, inputs.horizon, quickly)) is not None:
        height = max(budget, 0.02 * top)
        corners = [(inputs.floor, 0), (inputs.floor, height), (largest, height), (largest, 0)]
        traces.append(figures.safe_zone([*corners, corners[0]]))
        finding = _(
            "On {budget} a year, a flock of {floor} to {largest} can be kept within the limits.",
            largest=count(largest),
            **values,
        )
    traces += [
        figures.line(_("Budget"), [(0, budget), (last, budget)], theme.RED, "dash", 1.4),
        figures.line(_("Cost of holding that many"), np.column_stack([sizes, costs]), theme.BLUE),
        figures.today((terms.birds, 0)),
    ]
    holding = _("No allowed measures can hold numbers at the ceiling.")
    if np.isfinite(at_ceiling):
        holding = _(
            "To hold just {birds}, with nothing to spare for bad luck, costs about {cost} a year.",
            birds=amount(inputs.ceiling, BIRDS),
            cost=money(at_ceiling, inputs.currency, True),
        )
    summary = paragraph(
        finding,
        holding if at_ceiling else "",
        _("Left of the line's end, no allowed measures hold the flock, at any price.")
        if np.isnan(costs).any()
        else "",
    )
    across = figures.axis(_("Birds"), 0, last, **({"tickformat": "~s"} if last > 2e5 else {}))
    return Panel(summary, figures.figure(traces, across, money_axis(inputs, top)))


def rebound_panel(assessment: CityAssessment) -> Panel:
    """Plot how the flock grows back if all measures stop after `stop_after` years."""
    inputs, details, flock = assessment.inputs, assessment.details, assessment.quantities[0]
    terms, years, amounts = details.prospect.terms, inputs.stop_after, details.proposed
    if not amounts[:years].any():
        return Panel(_("Nothing is bought in those years, so there is nothing to stop."))
    stopped = studies.rebound(terms, amounts, years)
    kept = terms.totals(amounts[: round(assessment.horizon)], 12)[: len(stopped)]
    times, after = np.arange(len(stopped)) / 12, stopped[12 * years :]
    paths = {
        timeline.Style(_("Kept up"), theme.BLUE, "solid"): kept,
        timeline.Style(_("Stopped"), theme.RED, "dash"): stopped,
    }
    lines = [
        _(
            "Say that all measures stop in {date}, at about {birds}.",
            date=clock_of(assessment).date(years),
            birds=rounded_birds(after[0]),
        )
    ]
    if after[0] <= inputs.ceiling < after.max():
        wait = duration(np.argmax(after > inputs.ceiling) / 12)
        lines.append(_("Numbers pass the ceiling again within {duration}.", duration=wait))
    if after[0] < (recovered := RECOVERED * terms.rates.unmanaged) < after.max():
        lines.append(
            _(
                "In {duration} they are back to {birds}, nearly as if nothing had been done.",
                duration=duration(np.argmax(after > recovered) / 12),
                birds=rounded_birds(recovered),
            )
        )
    tracks = {
        s: Projection(times[: len(path)], path[:, None]).against(flock) for s, path in paths.items()
    }
    return Panel(paragraph(*lines), timeline.timeline(tracks, flock, clock_of(assessment)))
