"""Cards on a stage population's quotas, and on what drives its growth."""

from collections.abc import Sequence

import numpy as np
from plotly.colors import sample_colorscale

from components import figures
from components.view import Figure, Panel, Table
from components.wording import count, percent, significant
from models.arrays import Array
from models.stages.spectrum import Spectrum
from pages.stages.verdict import growth

MOST_STACKED = 12
CENSUS = "Counts are taken once a year, after that year's births, deaths and removals."


def class_table(names: Sequence[str], animals: Array, fold: str = "") -> Table:
    """One row for each year from 1."""
    rows = [
        [count(year), count(row.sum()), *map(count, row)] for year, row in enumerate(animals, 1)
    ]
    return Table(["Year", "All", *names], rows, fold)


def yearly_bars(names: Sequence[str], taken: Array, released: Array, y_title: str) -> Figure:
    """Stacked by class: taken above the axis, and released, hatched, below it."""
    if len(names) > MOST_STACKED:
        names = ["All classes"]
        taken = taken.sum(axis=1, keepdims=True)
        released = released.sum(axis=1, keepdims=True)
    years = np.arange(1, len(taken) + 1)
    colours = sample_colorscale("Viridis", np.linspace(0.92, 0.05, len(names)).tolist())
    traces = [
        figures.bars(name, years, column, colour)
        for name, column, colour in zip(names, taken.T, colours, strict=True)
        if column.max(initial=0) > 0.05 or len(names) == 1
    ]
    for name, column, colour in zip(names, released.T, colours, strict=True):
        if column.max(initial=0) > 0.05:
            hatched = {
                "color": colour,
                "pattern": {"shape": "/", "fillmode": "overlay", "fgcolor": "#fff"},
            }
            traces.append(
                figures.bars(f"{name}, restocked", years, -column, colour, marker=hatched)
            )
    traces = traces or [figures.bars("No animals", years, 0 * years, colours[0])]
    axes = figures.years_axis(0.4, len(years) + 0.6), figures.axis(y_title, zeroline=True)
    return figures.figure(traces, *axes, barmode="relative")


def influence_panel(spectrum: Spectrum, names: Sequence[str], measure: str) -> Panel:
    lines = [
        f"Left alone, the population {growth(spectrum.growth_rate)} (λ = "
        f"{spectrum.growth_rate:.4f}).",
        *spectrum.notes,
    ]
    stable, values = spectrum.stable_distribution, spectrum.reproductive_values
    rows = [
        [
            f"{i + 1}. {name}",
            "Undefined" if stable is None else percent(stable[i]),
            "Undefined" if values is None else significant(values[i]),
        ]
        for i, name in enumerate(names)
    ]
    table = Table(["Class", "Stable share", "Reproductive value"], rows)
    grid = spectrum.elasticities if measure == "elasticity" else spectrum.sensitivities
    if grid is None or spectrum.elasticities is None:
        return Panel(" ".join(lines), tables=[table])
    to, source = divmod(int(spectrum.elasticities.argmax()), len(names))
    lines.append(
        f"The rate that matters most leads from {names[source]} to {names[to]}: 1% more of it "
        "raises λ by "
        f"{spectrum.elasticities.max():.2f}%. Reproductive value is an animal's worth in future "
        "offspring."
    )
    classes, ends = np.arange(1, len(names) + 1), (0.5, len(names) + 0.5)
    hover = "From %{x} to %{y}: %{z:.3g}<extra></extra>"
    heat = figures.field("heatmap", measure.title(), classes, classes, grid, hovertemplate=hover)
    ticks = {"dtick": 1 + len(names) // 15, "showgrid": False}
    axes = (
        figures.axis("From class", *ends, **ticks),
        figures.axis("To class", ends[1], ends[0], **ticks),
    )
    return Panel(" ".join(lines), figures.figure([heat], *axes), [table])
