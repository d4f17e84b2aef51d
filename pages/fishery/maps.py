"""The safe zone, and this year's safe quotas."""

from itertools import islice

import numpy as np

from components.plots import figures, regions, theme
from components.plots.timeline import ADVISED_STYLE
from components.plots.traces import PlotAxis
from components.text.dates import whole_years
from components.text.language import _, listed, paragraph
from components.views.view import Panel
from models.core.arrays import Array
from models.core.uncertainty.futures import ADVISED
from models.fishery import MODEL
from models.fishery.analysis import FisheryAnalysis
from models.fishery.kernel import kernels_until
from models.fishery.limits import rounded_down
from models.fishery.model import FisheryAssessment
from models.fishery.reach import Reach
from pages.fishery.sentences import quota_judgement, tonnes_of_each

SHOWN_YEARS = (1, 2, 4)


def tonnes_axis(title: str, high: float | None = None) -> PlotAxis:
    """Build an axis in tonnes, from 0 to `high` or fitted to the data."""
    label = _("{title} (tonnes)", title=title)
    return figures.axis(label, None if high is None else 0, high, tickformat="~s")


def outline_of(reach: Reach) -> Array:
    """Outline a set of stocks as (prey, predator) points in tonnes, of shape (n, 2)."""
    prey = np.linspace(reach.least.prey, max(reach.system.crowding, reach.least.prey), 120)
    inside = prey[np.isfinite(reach.sections(prey)[0])]
    ends = np.concatenate([inside, reach.target[:, 0]])
    if len(ends) == 0:
        return np.empty((0, 2))
    spacing = prey[1] - prey[0]
    first = max((inside if len(inside) else ends).min() - spacing, reach.least.prey)
    prey = np.union1d(np.linspace(first, ends.max() + spacing, 400), reach.target[[0, -1], 0])
    return regions.between(prey, *reach.sections(prey))


def _method(analysis: FisheryAnalysis) -> str:
    if all(analysis.conditions):
        return _("The safe zone is exact, since each stock can bear its least catch at the floors.")
    pairs = zip(analysis.inputs.names, analysis.conditions, strict=True)
    failing = listed(name for name, met in pairs if not met)
    empty = _("No stocks can, so the safe zone is empty.")
    return paragraph(
        _(
            "At the floors, {failing} cannot bear the least catch.",
            failing=failing,
        ),
        empty if analysis.empty else _("So the safe zone is computed, from inside."),
    )


def kernel_panel(assessment: FisheryAssessment) -> Panel:
    """Plot the safe zone in the plane of the two stocks, with today's stocks and their paths."""
    analysis = assessment.details
    kernel, names = analysis.kernel, analysis.inputs.names
    system, least = kernel.system, kernel.least
    zone, lasting, traces = outline_of(kernel), [], []
    if not all(analysis.conditions):
        kernels = list(islice(kernels_until(system, least), max(SHOWN_YEARS)))
        lasting = [outline_of(kernels[years - 1]) for years in SHOWN_YEARS]
    for years, outline, shade in zip(SHOWN_YEARS, lasting, theme.WARM_SHADES, strict=False):
        if len(outline):
            traces.append(
                figures.area(_("Lasts {years}", years=whole_years(years)), outline, shade)
            )
    if len(zone):
        traces.append(figures.safe_zone(zone))
    extent = np.vstack(
        [analysis.stocks, least[:2], [system.crowding / 2, 0.5 / system.predation], zone, *lasting]
    )
    right, top = 1.06 * np.nanmax(extent, axis=0)
    floors = [(least.prey, top), least[:2], (right, least.predator)]
    traces.append(figures.line(_("Floors"), floors, theme.RED, "dot", 1.5, role="limits"))
    if advised := assessment.projections.get(ADVISED):
        traces.append(ADVISED_STYLE.line(advised.totals))
    traces.append(figures.today(analysis.stocks))
    axes = map(tonnes_axis, [_("{species} stock", species=name) for name in names], (right, top))
    return Panel(_method(analysis), figures.figure(traces, *axes))


def quota_panel(assessment: FisheryAssessment) -> Panel:
    """Plot the pairs of quotas that leave next year's stocks in the safe zone."""
    analysis = assessment.details
    kernel, names = analysis.kernel, analysis.inputs.names
    least, grown = kernel.least, kernel.system.unfished(analysis.stocks)
    most_left, region, traces = grown - least[2:], np.empty((0, 2)), []
    summary = _("No quota is safe this year, since the stocks are outside the safe zone.")
    if analysis.viable:
        left = np.linspace(max(least.prey, kernel.target[0, 0]), most_left[0], 300)
        low, high = kernel.sections(left)
        region = grown - regions.between(left, low, np.minimum(high, most_left[1]))
        summary = _("The safe quotas are too few to draw.")
    if len(region):
        traces.append(figures.area(_("Safe quotas"), region, theme.SAFE_FILL, theme.GREEN))
        most = np.nanmax(region, axis=0)
        corners = np.array(
            [(prey, predator) for prey in (least[2], most[0]) for predator in (least[3], most[1])]
        )
        inward = corners + 1e-4 * (corners.mean(axis=0) - corners)
        quotas = tonnes_of_each(analysis.inputs, map(rounded_down, most))
        summary = _("Safe quotas go up to {quotas}, in any mix.", quotas=quotas)
        if not kernel.contains(grown - inward).all():
            summary = _(
                "Safe quotas go up to {quotas}, but not in every mix: both catches shape next "
                "year's stocks.",
                quotas=quotas,
            )
    points = [np.array(least[2:]), region]
    traces.append(figures.markers(_("Least catches"), least[2:], theme.PURPLE, "square", 9))
    if plan := assessment.plan:
        points.append(plan.amounts[0])
        traces.append(figures.markers(_("Advised"), plan.amounts[0], theme.BLUE, "star", 16))
    if "fixed_quota" in MODEL.shown_policies(assessment.inputs):
        colour, symbol = (theme.INK, "circle") if analysis.quota_viable else (theme.RED, "x")
        traces.append(figures.markers(_("Fixed quota"), analysis.quota, colour, symbol, 13))
        points.append(analysis.quota)
        summary = paragraph(summary, quota_judgement(assessment))
    right, top = 1.1 * np.nanmax(np.vstack([*points, np.ones(2)]), axis=0)
    axes = map(tonnes_axis, [_("{species} quota", species=name) for name in names], (right, top))
    return Panel(summary, figures.figure(traces, *axes))
