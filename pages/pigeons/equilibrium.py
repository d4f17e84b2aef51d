"""The card on where a fixed effort settles: the paper's Figure 2."""

from functools import lru_cache

import numpy as np

from components import figures, theme
from components.view import Panel, Table
from components.wording import count, duration, percent
from models.arrays import Array
from models.pigeons.analysis import Analysis
from models.pigeons.dynamics import Effort, Rates
from models.pigeons.effort import breeding_factor, eggs_for, food_for
from models.pigeons.equilibrium import extinction_factor, factor_to_settle_at, settled_total
from pages.pigeons.sentences import doing

SHARES = np.linspace(0, 1, 41)


@lru_cache(maxsize=32)
def _settled_totals(rates: Rates) -> Array:
    """By [food limitation, egg removal]."""
    factors = breeding_factor(Effort(*np.meshgrid(SHARES, SHARES)))  # type: ignore[arg-type]
    return np.vectorize(lambda factor: settled_total(factor, rates))(factors)


def _efforts_with(factor: float) -> Array:
    """The curve of (r, s), in percent, along which h equals `factor`."""
    foods = food_for(factor, 0.0) * np.sin(np.linspace(0, np.pi / 2, 40))
    return 100 * np.array([(eggs_for(factor, food), food) for food in foods.tolist()])


def _summary(analysis: Analysis) -> str:
    inputs, slowest = analysis.inputs, float(analysis.eigenvalues.real.max())
    juveniles, adults = analysis.equilibrium * inputs.capacity
    total, effort = analysis.equilibrium.sum(), doing([inputs.egg_removal, inputs.food_limit])
    text = f"With the fixed effort ({effort}), the flock dies out."
    if total > 0:
        place = "above" if total > inputs.ceiling else "below" if total < inputs.floor else "within"
        text = (
            f"With the fixed effort ({effort}), the flock settles at {count(juveniles + adults)} "
            f"birds ({count(juveniles)} juveniles and {count(adults)} adults), {place} your limits."
        )
    if total > 0 and slowest < 0:
        halving = duration(np.log(2) / -slowest)
        text += f" This is stable: a small disturbance halves in about {halving}."
    if inputs.egg_removal > inputs.max_egg_removal or inputs.food_limit > inputs.max_food_limit:
        text += " This effort is more than the most you can do."
    return f"{text} Click the plot to try another effort."


def equilibrium_panel(analysis: Analysis) -> Panel:
    inputs, rates = analysis.inputs, analysis.site.rates
    at_ceiling = factor_to_settle_at(inputs.ceiling, rates)
    at_floor, at_end = factor_to_settle_at(inputs.floor, rates), extinction_factor(rates)
    percents, birds = 100 * SHARES, inputs.capacity * _settled_totals(rates)
    hover = "%{x}% eggs, %{y}% food: %{z:,.0f} birds<extra></extra>"
    extinct = np.vstack([_efforts_with(at_end), [(0, 100), (100, 100), (100, 0)]])
    traces = [
        figures.field(
            "heatmap",
            "Birds at equilibrium",
            percents,
            percents,
            birds,
            zsmooth="best",
            hovertemplate=hover,
        ),
        figures.hatched("Dies out", extinct, "#f3f4f4", "#7d8a86"),
    ]
    if at_floor < 1:
        inside = np.vstack([_efforts_with(at_floor), _efforts_with(at_ceiling)[::-1]])
        closed = np.vstack([inside, inside[:1]])
        traces.append(figures.area("Settles within limits", closed, theme.SAFE_FILL, theme.GREEN))
    eggs, food = 100 * inputs.max_egg_removal, 100 * inputs.max_food_limit
    if min(eggs, food) < 100:
        corner = [(0, food), (eggs, food), (eggs, 0)]
        traces.append(figures.line("The most you can do", corner, theme.INK, "dash", 1.5))
    fixed = 100 * inputs.egg_removal, 100 * inputs.food_limit
    traces.append(figures.markers("Fixed effort", fixed, theme.ORANGE, "diamond", 14))
    rows = [
        [outcome, *(percent(alone(factor, 0.0)) for alone in (eggs_for, food_for))]
        for outcome, factor in (
            ("Settles at the ceiling", at_ceiling),
            ("Settles at the floor", at_floor),
            ("Dies out", at_end),
        )
        if factor < 1
    ]
    axes = figures.axis("Egg removal (%)", 0, 100), figures.axis("Food limitation (%)", 0, 100)
    tables = [Table(["The flock", "Egg removal alone", "Food limitation alone"], rows)] * bool(rows)
    return Panel(_summary(analysis), figures.figure(traces, *axes), tables)
