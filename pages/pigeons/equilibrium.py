"""The card on where a fixed effort settles: the paper's Figure 2."""

from functools import lru_cache

import numpy as np

from components.plots import figures, regions, theme
from components.plots.traces import Figure
from components.text.dates import duration
from components.text.language import _, paragraph
from components.text.numbers import count
from components.views.table import Table, words
from components.views.view import Panel
from models.core.arrays import Array
from models.core.frames import Column
from models.pigeons.analysis import SiteAnalysis
from models.pigeons.dynamics import NO_EFFORT, Effort, PigeonRates
from models.pigeons.effort import breeding_factor, eggs_for, food_for
from models.pigeons.equilibrium import extinction_factor, factor_to_settle_at, settled_total
from models.pigeons.inputs import PigeonInputs
from models.pigeons.linked import analysis as linked
from models.pigeons.linked.sites import Sites
from models.pigeons.model import PigeonAssessment
from pages.pigeons.sentences import effort_phrase

SHARES = np.linspace(0, 1, 41)


@lru_cache(maxsize=32)
def _settled_totals(rates: PigeonRates) -> Array:
    """Return the settled total, as a share of capacity, by [food limitation, egg removal]."""
    factors = breeding_factor(Effort(*np.meshgrid(SHARES, SHARES)))  # type: ignore[arg-type]
    return np.vectorize(lambda factor: settled_total(factor, rates))(factors)


def _efforts_with(factor: float) -> Array:
    """Return the (egg removal, food limitation) points, in percent, with this breeding factor."""
    foods = food_for(factor, 0.0) * np.sin(np.linspace(0, np.pi / 2, 40))
    return 100 * np.array([(eggs_for(factor, food), food) for food in foods.tolist()])


def _settling(inputs: PigeonInputs, state: Array, slowest_rate: float) -> str:
    (juveniles, adults), total = state * inputs.capacity, state.sum()
    effort = effort_phrase([inputs.egg_removal, inputs.food_limit])
    lines = [_("With the fixed effort ({effort}), the flock dies out.", effort=effort)]
    if total > 1e-9:
        place = (
            _("That is above the limits.")
            if total > inputs.ceiling
            else _("That is below the limits.")
        )
        lines = [
            _(
                "With the fixed effort ({effort}), the flock settles at {total} birds ({juveniles} "
                "juveniles and {adults} adults).",
                effort=effort,
                total=count(juveniles + adults),
                juveniles=count(juveniles),
                adults=count(adults),
            ),
            _("That is within the limits.") if inputs.floor <= total <= inputs.ceiling else place,
        ]
        if slowest_rate < 0:
            halving = duration(np.log(2) / -slowest_rate)
            lines.append(
                _("It is stable: a small disturbance halves in about {duration}.", duration=halving)
            )
    if inputs.egg_removal > inputs.max_egg_removal or inputs.food_limit > inputs.max_food_limit:
        lines.append(_("This effort is more than is allowed."))
    return paragraph(*lines)


def _effort_map(inputs: PigeonInputs, totals: Array, inside: Array, extinct: Array) -> Figure:
    """Plot `totals[food, eggs]` over all efforts, with two regions outlined in percent."""
    percents, birds = np.linspace(0, 100, len(totals)), inputs.capacity * totals
    hover = _(
        "{eggs}% eggs, {food}% food: {birds} birds", eggs="%{x}", food="%{y}", birds="%{z:,.0f}"
    )
    style = {"zsmooth": "best", "hovertemplate": f"{hover}<extra></extra>"}
    traces = [
        figures.field("heatmap", _("Birds at equilibrium"), percents, percents, birds, **style)
    ]
    if len(extinct):
        traces.append(figures.hatched(_("Dies out"), extinct, "#f3f4f4", "#7d8a86"))
    if len(inside):
        traces.append(
            figures.area(_("Settles within limits"), inside, theme.SAFE_FILL, theme.GREEN)
        )
    eggs, food = 100 * inputs.max_egg_removal, 100 * inputs.max_food_limit
    if min(eggs, food) < 100:
        corner = [(0, food), (eggs, food), (eggs, 0)]
        traces.append(figures.line(_("The most effort allowed"), corner, theme.INK, "dash", 1.5))
    fixed = 100 * inputs.egg_removal, 100 * inputs.food_limit
    traces.append(figures.markers(_("Fixed effort"), fixed, theme.ORANGE, "diamond", 14))
    return figures.figure(
        traces,
        figures.axis(_("Egg removal (%)"), 0, 100),
        figures.axis(_("Food limitation (%)"), 0, 100),
    )


def one_site_panel(assessment: PigeonAssessment, analysis: SiteAnalysis) -> Panel:
    """Plot the size at which a lone flock settles under each fixed effort."""
    inputs, rates = analysis.inputs, analysis.site.rates
    at_ceiling = factor_to_settle_at(inputs.ceiling, rates)
    at_floor, at_end = factor_to_settle_at(inputs.floor, rates), extinction_factor(rates)
    extinct = np.vstack([_efforts_with(at_end), [(0, 100), (100, 100), (100, 0)]])
    inside = np.empty((0, 2))
    if at_floor < 1:
        outer = _efforts_with(at_floor)
        inside = np.vstack([outer, _efforts_with(at_ceiling)[::-1], outer[:1]])
    outcomes = {
        _("Settles at the ceiling"): at_ceiling,
        _("Settles at the floor"): at_floor,
        _("Dies out"): at_end,
    }
    rows = [
        [outcome, eggs_for(factor, 0.0), food_for(factor, 0.0)]
        for outcome, factor in outcomes.items()
        if factor < 1
    ]
    columns = [
        words("outcome", _("The flock")),
        Column("egg_removal", _("Egg removal alone"), "share"),
    ]
    columns.append(Column("food_limit", _("Food limitation alone"), "share"))
    return Panel(
        _settling(inputs, analysis.equilibrium, float(analysis.eigenvalues.real.max())),
        _effort_map(inputs, _settled_totals(rates), inside, extinct),
        [Table.of(columns, rows)] if rows else [],
    )


@lru_cache(maxsize=16)
def _linked_totals(sites: Sites, theirs: Effort) -> Array:
    efforts = np.stack(np.meshgrid(*[np.linspace(0, 1, 26)] * 2), axis=-1)
    return linked.settled_totals(sites, theirs, efforts.reshape(-1, 2)).reshape(efforts.shape[:2])


def linked_panel(assessment: PigeonAssessment, analysis: linked.LinkedAnalysis) -> Panel:
    """Plot the size at which the flock settles under each fixed effort, beside the other site."""
    inputs, two = analysis.inputs, analysis.sites.managed == 2
    theirs = Effort(inputs.second_egg_removal, inputs.second_food_limit) if two else NO_EFFORT
    totals = _linked_totals(analysis.sites, theirs)
    percents = np.linspace(0, 100, len(totals))
    inside = regions.outline(percents, percents, totals, inputs.floor, inputs.ceiling)
    extinct = regions.outline(percents, percents, inputs.capacity * totals, -1, 0.5)
    summary = paragraph(
        _settling(inputs, analysis.equilibrium[:2], analysis.slowest_rate),
        _(
            "The other site settles at {number} birds.",
            number=count(inputs.capacity * analysis.equilibrium[2:].sum()),
        ),
        _("It keeps to its own fixed effort.") if two else "",
    )
    return Panel(summary, _effort_map(inputs, totals, inside, extinct))
