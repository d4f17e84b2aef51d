"""The card on where a fixed effort settles: the paper's Figure 2."""

from functools import lru_cache

import numpy as np

from components import figures, theme
from components.view import Figure, Panel, Table
from components.wording import count, duration, percent
from models.arrays import Array
from models.pigeons.analysis import Analysis
from models.pigeons.dynamics import Effort, Rates
from models.pigeons.effort import breeding_factor, eggs_for, food_for
from models.pigeons.equilibrium import extinction_factor, factor_to_settle_at, settled_total
from models.pigeons.inputs import PigeonInputs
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


def settling(inputs: PigeonInputs, state: Array, slowest_rate: float, aside: str = "") -> str:
    juveniles, adults = state * inputs.capacity
    opening = f"With the fixed effort ({doing([inputs.egg_removal, inputs.food_limit])}), the flock"
    lines, total = [f"{opening} dies out."], state.sum()
    if total > 1e-9:
        place = "above" if total > inputs.ceiling else "below" if total < inputs.floor else "within"
        lines = [
            f"{opening} settles at {count(juveniles + adults)} birds ({count(juveniles)} "
            f"juveniles and {count(adults)} adults), {place} your limits."
        ]
        if slowest_rate < 0:
            halving = duration(np.log(2) / -slowest_rate)
            lines.append(f"This is stable: a small disturbance halves in about {halving}.")
    if inputs.egg_removal > inputs.max_egg_removal or inputs.food_limit > inputs.max_food_limit:
        lines.append("This effort is more than the most you can do.")
    return " ".join(filter(None, [*lines, aside]))


def effort_map(inputs: PigeonInputs, totals: Array, inside: Array, extinct: Array) -> Figure:
    """`totals[food, eggs]` over all efforts, with two regions given as outlines in percent."""
    percents, birds = np.linspace(0, 100, len(totals)), inputs.capacity * totals
    style = {
        "zsmooth": "best",
        "hovertemplate": "%{x}% eggs, %{y}% food: %{z:,.0f} birds<extra></extra>",
    }
    traces = [figures.field("heatmap", "Birds at equilibrium", percents, percents, birds, **style)]
    if len(extinct):
        traces.append(figures.hatched("Dies out", extinct, "#f3f4f4", "#7d8a86"))
    if len(inside):
        traces.append(figures.area("Settles within limits", inside, theme.SAFE_FILL, theme.GREEN))
    eggs, food = 100 * inputs.max_egg_removal, 100 * inputs.max_food_limit
    if min(eggs, food) < 100:
        corner = [(0, food), (eggs, food), (eggs, 0)]
        traces.append(figures.line("The most you can do", corner, theme.INK, "dash", 1.5))
    fixed = 100 * inputs.egg_removal, 100 * inputs.food_limit
    traces.append(figures.markers("Fixed effort", fixed, theme.ORANGE, "diamond", 14))
    return figures.figure(
        traces, figures.axis("Egg removal (%)", 0, 100), figures.axis("Food limitation (%)", 0, 100)
    )


def equilibrium_panel(analysis: Analysis) -> Panel:
    inputs, rates = analysis.inputs, analysis.site.rates
    at_ceiling = factor_to_settle_at(inputs.ceiling, rates)
    at_floor, at_end = factor_to_settle_at(inputs.floor, rates), extinction_factor(rates)
    extinct = np.vstack([_efforts_with(at_end), [(0, 100), (100, 100), (100, 0)]])
    inside = np.empty((0, 2))
    if at_floor < 1:
        outer = _efforts_with(at_floor)
        inside = np.vstack([outer, _efforts_with(at_ceiling)[::-1], outer[:1]])
    outcomes = {
        "Settles at the ceiling": at_ceiling,
        "Settles at the floor": at_floor,
        "Dies out": at_end,
    }
    rows = [
        [outcome, *(percent(alone(factor, 0.0)) for alone in (eggs_for, food_for))]
        for outcome, factor in outcomes.items()
        if factor < 1
    ]
    return Panel(
        settling(inputs, analysis.equilibrium, float(analysis.eigenvalues.real.max())),
        effort_map(inputs, _settled_totals(rates), inside, extinct),
        [Table(["The flock", "Egg removal alone", "Food limitation alone"], rows)] * bool(rows),
    )
