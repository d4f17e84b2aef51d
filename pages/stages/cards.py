"""Cards on a stage population's quotas, and on what drives its growth."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from plotly.colors import sample_colorscale

from components.plots import figures
from components.plots.traces import Figure
from components.text.language import _, paragraph
from components.views.cards import Card, Draw
from components.views.form import Choice
from components.views.rule import rule_panel
from components.views.table import Table, words
from components.views.view import Panel
from models.core.arrays import Array
from models.core.assessment import Assessment
from models.core.frames import Column
from models.core.messages import N_
from models.core.model import DetailsT, InputsT
from models.core.stages.inputs import StageInputs
from models.core.stages.spectrum import Spectrum
from pages.stages.sentences import growth

MOST_STACKED = 12


def class_table(names: Sequence[str], animals: Array, fold: str, first: int = 1) -> Table:
    """Tabulate `animals[year, class]` with totals, from the year `first`, under a `fold` title."""
    columns = [Column("year", _("Year")), Column("all", _("All"))]
    columns += [Column(f"class_{i}", name) for i, name in enumerate(names, 1)]
    rows = ([year, sum(row), *row] for year, row in enumerate(animals.tolist(), 1))
    return Table.of(columns, rows, fold=fold).yearly(_("Year"), first)


def yearly_bars(
    names: Sequence[str], taken: Array, released: Array, y_title: str, first: int = 1
) -> Figure:
    """Stack `taken[year, class]` above the axis, and `released[year, class]` hatched below it.

    `first` is the calendar year of the count that the first row follows.
    """
    if len(names) > MOST_STACKED:
        names = [_("All classes")]
        taken, released = (animals.sum(axis=1, keepdims=True) for animals in (taken, released))
    years = first + np.arange(len(taken))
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
            label = _("{name}, restocked", name=name)
            traces.append(figures.bars(label, years, -column, colour, marker=hatched))
    traces = traces or [figures.bars(_("No animals"), years, 0 * years, colours[0])]
    across = figures.calendar_axis(first - 0.6, first + len(years) - 0.4)
    axes = across, figures.axis(y_title, zeroline=True)
    return figures.figure(traces, *axes, barmode="relative")


def quota_rule_panel(assessment: Assessment[Any, Any]) -> Panel:
    """Show the rule that turns the next count into a quota for each class."""
    note = _(
        "If the mix of classes is not as planned, go by the second column: multiply each class's "
        "count by its weight, and add up. The second table says how many of each to take."
    )
    restocks = assessment.rule and len(assessment.rule.guides[0].measures) > 1
    minus = _("A minus there is restocking.") if restocks else ""
    return rule_panel(assessment, note=paragraph(note, minus))


def influence_panel(spectrum: Spectrum, names: Sequence[str], inputs: StageInputs) -> Panel:
    """Show the growth rate, the stable structure, and the influence of each entry of the matrix."""
    rate = _("Its growth rate λ is {rate:.4f}.", rate=spectrum.growth_rate)
    summary, size = paragraph(growth(spectrum.growth_rate), rate, *spectrum.notes), len(names)
    columns = [
        words("class", _("Class")),
        Column("stable_share", _("Stable share"), "share", missing=_("Undefined")),
        Column(
            "reproductive_value", _("Reproductive value"), "significant", missing=_("Undefined")
        ),
    ]
    vectors = spectrum.stable_distribution, spectrum.reproductive_values
    labels = (_("{number}. {name}", number=i, name=name) for i, name in enumerate(names, 1))
    table = Table.of(
        columns,
        zip(labels, *(np.full(size, np.nan) if v is None else v for v in vectors), strict=True),
    )
    grid = spectrum.elasticities if inputs.influence == "elasticity" else spectrum.sensitivities
    if grid is None or spectrum.elasticities is None:
        return Panel(summary, tables=[table])
    to, source = divmod(int(spectrum.elasticities.argmax()), size)
    strongest = _(
        "The rate that matters most leads from {source} to {to}: 1% more of it raises λ by "
        "{effect:.2f}%. Reproductive value is an animal's worth in future offspring.",
        source=names[source],
        to=names[to],
        effect=spectrum.elasticities.max(),
    )
    classes, measure = np.arange(1, size + 1), inputs.about("influence").options[inputs.influence]
    hover = "%{x} → %{y}: %{z:.3g}<extra></extra>"
    heat = figures.field("heatmap", measure, classes, classes, grid, hovertemplate=hover)
    ticks = {"dtick": 1 + size // 15, "showgrid": False}
    across = figures.axis(_("From class"), 0.5, size + 0.5, **ticks)
    up = figures.axis(_("To class"), size + 0.5, 0.5, **ticks)
    return Panel(paragraph(summary, strongest), figures.figure([heat], across, up), [table])


def influence_card(draw: Draw[InputsT, DetailsT]) -> Card[InputsT, DetailsT]:
    """Declare the card on what drives the growth, with a choice of elasticity or sensitivity."""
    title = N_("What drives the growth")
    return Card("influence", title, draw, wide=True, controls=[Choice("influence")])
