"""The safe zone, and this year's safe quotas."""

from itertools import islice

import numpy as np

from components import figures, regions, theme
from components.view import Panel
from components.wording import listed, plural
from models.arrays import Array
from models.fishery.analysis import Analysis
from models.fishery.kernel import kernels_until
from models.fishery.limits import rounded_down
from models.fishery.reach import Reach
from pages.fishery.policies import STYLES, tonnes_axis
from pages.fishery.sentences import both, quota_judgement

SHOWN_YEARS = (1, 2, 4)


def outline_of(reach: Reach) -> Array:
    prey = np.linspace(reach.least.prey, max(reach.system.crowding, reach.least.prey), 120)
    found = prey[np.isfinite(reach.sections(prey)[0])]
    ends = np.concatenate([found, reach.target[:, 0]])
    if len(ends) == 0:
        return np.empty((0, 2))
    spacing = prey[1] - prey[0]
    first = max((found if len(found) else ends).min() - spacing, reach.least.prey)
    prey = np.union1d(np.linspace(first, ends.max() + spacing, 400), reach.target[[0, -1], 0])
    return regions.between(prey, *reach.sections(prey))


def _method(analysis: Analysis) -> str:
    if all(analysis.conditions):
        return (
            "The safe zone is exact: the paper's formula (22) applies, as its conditions (18) hold."
        )
    failing = listed(
        [
            name
            for name, met in zip(analysis.inputs.names, analysis.conditions, strict=True)
            if not met
        ]
    )
    result = (
        "No stocks can, so the safe zone is empty."
        if analysis.empty
        else "So the safe zone is computed, from inside."
    )
    return (
        f"Formula (22) does not apply: at the floors, {failing} cannot bear the least catch. "
        f"{result}"
    )


def kernel_panel(analysis: Analysis) -> Panel:
    kernel, names = analysis.kernel, analysis.inputs.names
    system, least = kernel.system, kernel.least
    outlines = {"Safe zone": outline_of(kernel)}
    traces = []
    if not all(analysis.conditions):
        lasting = list(islice(kernels_until(system, least), max(SHOWN_YEARS)))
        for shade, years in enumerate(SHOWN_YEARS):
            name = f"Lasts {plural(years, 'year')}"
            outlines[name] = outline_of(lasting[years - 1])
            if len(outlines[name]):
                traces.append(figures.area(name, outlines[name], theme.WARM_SHADES[shade]))
    if len(outlines["Safe zone"]):
        traces.append(
            figures.area("Safe zone", outlines["Safe zone"], theme.SAFE_FILL, theme.GREEN)
        )
    extent = np.vstack(
        [
            analysis.stocks,
            least[:2],
            [system.crowding / 2, 0.5 / system.predation],
            *outlines.values(),
        ]
    )
    right, top = 1.06 * np.nanmax(extent, axis=0)
    floors = [(least.prey, top), least[:2], (right, least.predator)]
    traces.append(figures.line("Floors", floors, theme.RED, "dot", 1.5))
    for name in ("least_catches", "advised"):
        if name in analysis.runs:
            traces.append(
                STYLES[name].line(analysis.runs[name].until(analysis.inputs.horizon).stocks)
            )
    traces.append(figures.today(analysis.stocks))
    axes = tonnes_axis(f"{names[0]} stock", right), tonnes_axis(f"{names[1]} stock", top)
    return Panel(_method(analysis), figures.figure(traces, *axes))


def quota_panel(analysis: Analysis) -> Panel:
    kernel, names = analysis.kernel, analysis.inputs.names
    least, grown = kernel.least, kernel.system.unfished(analysis.stocks)
    most_left, region, traces = grown - least[2:], np.empty((0, 2)), []
    summary = "No quota is safe this year, since the stocks are outside the safe zone."
    if analysis.viable:
        left = np.linspace(max(least.prey, kernel.target[0, 0]), most_left[0], 300)
        low, high = kernel.sections(left)
        region = grown - regions.between(left, low, np.minimum(high, most_left[1]))
        summary = "The safe quotas are too few to draw."
    if len(region):
        traces.append(figures.area("Safe quotas", region, theme.SAFE_FILL, theme.GREEN))
        most = np.nanmax(region, axis=0)
        corners = np.array(
            [(prey, predator) for prey in (least[2], most[0]) for predator in (least[3], most[1])]
        )
        inward = corners + 1e-4 * (corners.mean(axis=0) - corners)
        mixes = (
            "in any mix"
            if kernel.contains(grown - inward).all()
            else "but not in every mix: both catches shape next year's stocks"
        )
        summary = f"Safe quotas go up to {both(analysis.inputs, map(rounded_down, most))}, {mixes}."
    points = [analysis.quota, np.array(least[2:]), region]
    traces.append(figures.markers("Least catches", least[2:], theme.PURPLE, "square", 9))
    if advised := analysis.runs.get("advised"):
        points.append(advised.catches[0])
        traces.append(figures.markers("Advised", advised.catches[0], theme.BLUE, "star", 16))
    colour, symbol = (theme.INK, "circle") if analysis.quota_viable else (theme.RED, "x")
    traces.append(figures.markers("Your quota", analysis.quota, colour, symbol, 13))
    right, top = 1.1 * np.nanmax(np.vstack([*points, np.ones(2)]), axis=0)
    axes = tonnes_axis(f"{names[0]} quota", right), tonnes_axis(f"{names[1]} quota", top)
    return Panel(
        f"{summary} {quota_judgement(analysis)}",
        figures.figure(traces, *axes),
    )
