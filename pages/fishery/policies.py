"""Stocks and catches under each policy, and when and why each one fails."""

from typing import Any

import numpy as np

from components import figures, theme
from components.policies import ADVISED, FIXED_EFFORT, Style
from components.view import Panel, Table
from components.wording import plural
from models.arrays import Array
from models.fishery.analysis import Analysis
from models.fishery.policies import Run
from pages.fishery.sentences import tonnes

STYLES = {
    "no_fishing": Style("No fishing", theme.MUTED, "dash"),
    "fixed_effort": FIXED_EFFORT,
    "fixed_quota": Style("Your quota", theme.RED, "dashdot"),
    "least_catches": Style("Least catches", theme.PURPLE, "longdash"),
    "advised": Style("Advised", ADVISED.colour, ADVISED.dash),
}


def tonnes_axis(title: str, high: float | None = None) -> dict[str, Any]:
    return figures.axis(f"{title} (tonnes)", None if high is None else 0, high, tickformat="~s")


def _cause(analysis: Analysis, run: Run, year: int, species: int) -> str:
    system, (prey_name, predator_name) = analysis.kernel.system, analysis.inputs.names
    prey, predator = run.stocks[year - 1]
    if system.surplus(run.stocks[year - 1])[species] < 0 and species == 1:
        return f"there is too little {prey_name} to feed on"
    if species == 0 and system.predation * (predator - run.stocks[0, 1]) > 0.1:
        return f"{predator_name} has grown to {tonnes(predator)} and eats it down"
    if system.surplus(run.stocks[year - 1])[species] >= 0:
        return "the catch is more than the stock replaces"
    crowded = system.growth * prey / system.crowding > system.predation * predator
    return "the stock was overcrowded" if crowded else f"{predator_name} eats more than it replaces"


def _story(analysis: Analysis, name: str, run: Run) -> str:
    least, names, years = analysis.kernel.least, analysis.inputs.names, len(run.catches)
    if name == "advised" and analysis.way_back:
        return f"Meets all four thresholds from year {analysis.way_back.years} on."
    lines = []
    if low := run.first_low_catch(least):
        lines.append((low[0], f"The {names[low[1]]} catch is under its least in year {low[0]}."))
    if low := run.first_low_stock(least):
        year, species = low
        text = f"{names[species]} is below its floor today."
        if year:
            text = (
                f"{names[species]} falls below its floor in year {year}: "
                f"{_cause(analysis, run, *low)}."
            )
        lines.append((year, text))
    if gone := run.first_collapse():
        lines.append((gone[0], f"{names[gone[1]]} collapses in year {gone[0]}."))
    ordered = (text for _, text in sorted(lines, key=lambda line: line[0]))
    return " ".join(ordered) or f"Meets all four thresholds for all {plural(years, 'year')}."


def _series_panel(
    title: str, series: dict[str, Array], threshold: tuple[str, float], summary: str
) -> Panel:
    label, level = threshold
    last = max(len(next(iter(series.values()))) - 1, 1)
    traces = [
        figures.line(
            STYLES[name].name,
            np.column_stack([np.arange(len(values)), values]),
            STYLES[name].colour,
            STYLES[name].dash,
        )
        for name, values in series.items()
    ]
    too_low = [(0, 0), (last, 0), (last, level), (0, level), (0, 0)]
    axes = figures.years_axis(0, last), tonnes_axis(title)
    return Panel(
        summary, figures.figure([figures.hatched(label, too_low), *traces], *axes), title=title
    )


def policy_panels(analysis: Analysis) -> dict[str, Panel]:
    inputs, least = analysis.inputs, analysis.kernel.least
    runs = {name: run.until(inputs.horizon) for name, run in analysis.runs.items()}
    rows = [
        [STYLES[name].name, _story(analysis, name, run), *map(tonnes, run.catches.mean(axis=0))]
        for name, run in runs.items()
    ]
    head = ["Policy", "What happens", *(f"Mean {name} catch" for name in inputs.names)]
    panels = {
        "policies": Panel(
            "Each policy is followed every year. Year 0 is this year.", tables=[Table(head, rows)]
        )
    }
    for species, (role, name) in enumerate(zip(("prey", "predator"), inputs.names, strict=True)):
        panels[f"{role}_stock"] = _series_panel(
            f"{name} stock",
            {policy: run.stocks[:, species] for policy, run in runs.items()},
            ("Below the floor", least[species]),
            f"At the start of each year. The floor is {tonnes(least[species])}.",
        )
        panels[f"{role}_catch"] = _series_panel(
            f"{name} catch",
            {policy: run.catches[:, species] for policy, run in runs.items()},
            ("Below the least catch", least[2 + species]),
            f"Landed in each year. The least catch is {tonnes(least[2 + species])}.",
        )
    return panels
