"""The largest catches that can last, and how they trade against a floor."""

import numpy as np

from components import figures, theme
from components.view import Panel
from models.fishery.analysis import Analysis
from models.fishery.inputs import CITED_QUOTAS
from models.fishery.limits import guarantee_curves, guaranteed_catch, rounded_down
from pages.fishery.policies import tonnes_axis
from pages.fishery.sentences import tonnes


def _summary(analysis: Analysis, species: int, guaranteed: float | None) -> str:
    names, at_floors = analysis.inputs.names, analysis.threshold_yields[species]
    lasting = (
        f"From today's stocks, no catch of {names[species]} can be guaranteed with your other "
        "thresholds."
    )
    if guaranteed is not None:
        lasting = (
            f"From today's stocks, up to {tonnes(rounded_down(guaranteed))} of {names[species]} a "
            "year can be "
            f"guaranteed for ever, beside the least {names[1 - species]} catch."
        )
    resting = f"yield {tonnes(at_floors)}" if at_floors > 0 else "yield none"
    return f"{lasting} Stocks held exactly at their floors {resting} (equation 21)."


def yield_panels(analysis: Analysis) -> dict[str, Panel]:
    inputs, system, least = analysis.inputs, analysis.kernel.system, analysis.kernel.least
    today, varied = (inputs.anchovy, inputs.hake), ("anchovy", "hake").index(inputs.traded_floor)
    curves = guarantee_curves(system, least, today, varied)
    right = 1.15 * max(today[varied], least[varied], 1)
    floors = np.tile(least[:2], (60, 1))
    floors[:, varied] = np.linspace(0, right, 60)
    panels = {}
    for species, role in enumerate(("prey", "predator")):
        name, guaranteed = inputs.names[species], guaranteed_catch(system, least, today, species)
        resting = np.column_stack([floors[:, varied], system.surplus(floors)[:, species].clip(0)])
        traces = [figures.line("Stocks held at the floors", resting, theme.ORANGE, "dash")]
        if np.isfinite(curves[:, 1 + species]).any():
            traces.append(
                figures.line("Guaranteed from today", curves[:, [0, 1 + species]], theme.BLUE)
            )
        if guaranteed is not None:
            traces.append(figures.markers("Your floor", (least[varied], guaranteed), theme.INK))
        if [each.lower() for each in inputs.names] == ["anchovy", "hake"]:
            for (year, quotas), dash in zip(CITED_QUOTAS.items(), ("dot", "dashdot"), strict=True):
                level = [(0, quotas[species]), (right, quotas[species])]
                traces.append(figures.line(f"Peru's {year} quota", level, theme.MUTED, dash, 1.5))
        axes = (
            tonnes_axis(f"{inputs.names[varied]} floor", right),
            tonnes_axis(f"{name} catch a year"),
        )
        panels[f"{role}_yield"] = Panel(
            _summary(analysis, species, guaranteed),
            figures.figure(traces, *axes),
            title=f"The largest lasting {name} catch",
        )
    return panels
