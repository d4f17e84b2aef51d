"""Maps for linked sites: slices of the safe zone, the solid, the effort and the way back."""

from functools import lru_cache

import numpy as np

from components.plots import figures, regions, theme
from components.plots.timeline import ADVISED_STYLE
from components.plots.traces import Trace
from components.text import verdict
from components.text.grid_error import accuracy
from components.text.language import _, paragraph
from components.text.numbers import count, percent
from components.views.view import Panel
from models.core.arrays import Array
from models.core.viability.feedback import followed_margin
from models.core.viability.kernel import GridKernel
from models.core.viability.system import future
from models.pigeons.kernel import Bounds
from models.pigeons.linked.analysis import LinkedAnalysis, levels_of
from models.pigeons.linked.dynamics import to_points
from models.pigeons.linked.effort_zones import effort_zones
from models.pigeons.linked.recovery import way_back, years_back
from models.pigeons.linked.sites import fixed_effort_of
from models.pigeons.linked.slices import Slice, slice_points
from models.pigeons.model import PigeonAssessment
from models.pigeons.plan import plan_inputs
from models.pigeons.site import Site
from pages.pigeons.linked import sentences
from pages.pigeons.plane import FlockPlane


def _plane(analysis: LinkedAnalysis, site: int = 0) -> FlockPlane:
    today = analysis.start[2 * site : 2 * site + 2]
    return FlockPlane(analysis.inputs.capacity, analysis.sites.bands[site], today)


def _outline(part: Slice, capacity: float) -> Array:
    birds = capacity * part.totals[:, None]
    return regions.outline(birds * (1 - part.shares), birds * part.shares, part.margins)


def _safe(plane: FlockPlane, part: Slice) -> list[Trace]:
    return [plane.safe(_outline(part, plane.scale))] if part.share else []


def kernel_panel(site: int, assessment: PigeonAssessment, analysis: LinkedAnalysis) -> Panel:
    """Plot a slice of the safe zone for `site`, 0 or 1, with the other site as it is today."""
    inputs, plane, ages = analysis.inputs, _plane(analysis, site), slice(2 * site, 2 * site + 2)
    part, two = analysis.slices[site], analysis.sites.managed == 2
    traces = [plane.unsafe(), *_safe(plane, part)]
    if site == 0 and not (alone := Site.of(inputs).kernel).empty:
        traces.append(
            figures.line(_("If no birds moved"), plane.outline(alone), theme.PURPLE, "dashdot", 1.6)
        )
    if inputs.show_flow:
        states = np.tile(analysis.start, (len(plane.arrow_tails()), 1))
        states[:, ages] = plane.arrow_tails()
        velocity = analysis.sites.system.velocity
        fixed = fixed_effort_of(inputs)
        traces.append(plane.flow(np.array([velocity(state, fixed) for state in states])[:, ages]))
    traces += plane.paths(analysis, analysis.advice, ages)
    traces += plane.equilibrium(analysis.equilibrium[ages])
    summary = _(
        "With the other site as it is today, the safe zone covers {share} of the area "
        "between the limits.",
        share=percent(part.share),
    )
    if site == 0:
        summary = sentences.dispersal_effect(analysis)
    if two and analysis.sites.system.only(1 - site).margins(analysis.start).min() < 0:
        summary = _("This slice is empty, because the other site is outside its own limits today.")
    grid = accuracy(analysis.estimate, analysis.slice_error(site), levels_of(inputs)[-1])
    note = _("The paths leave this slice as the other site changes.")
    title = _("The safe zone: {site}", site=assessment.quantities[site].name)
    if not two:
        title = _(
            "The safe zone beside {neighbours} neighbours", neighbours=count(inputs.neighbours)
        )
    return Panel(paragraph(summary, grid, note), plane.figure(traces), title=title)


@lru_cache(maxsize=8)
def _solid(kernel: GridKernel) -> tuple[Array, Array]:
    """Return the safe zone's vertices, as (juveniles, adults, neighbours), and its triangles."""
    total, _, other = kernel.margin.axes
    band, layers = Bounds(total.low, total.high), np.linspace(0, other.high, 11)
    points = np.array(
        [slice_points(band, 0, np.array([0, 0, layer, 0]), 13, 81) for layer in layers]
    )
    shares, triangles = regions.hull(followed_margin(kernel, points))
    totals = band.floor + (band.ceiling - band.floor) * shares[:, 1]
    return np.column_stack(
        [totals * (1 - shares[:, 2]), totals * shares[:, 2], other.high * shares[:, 0]]
    ), triangles


def solid_panel(assessment: PigeonAssessment, analysis: LinkedAnalysis) -> Panel:
    """Plot the safe zone in three dimensions: juveniles, adults and neighbours."""
    inputs, (vertices, triangles) = analysis.inputs, _solid(analysis.estimate.kernel)
    if len(vertices) == 0:
        return Panel(
            _("The safe zone is empty, or too thin for this grid, for any number of neighbours.")
        )
    edge = _outline(analysis.slices[0], inputs.capacity)
    traces = [regions.solid(_("Safe zone"), inputs.capacity * vertices, triangles)]
    if len(edge):
        level = np.full(len(edge), inputs.neighbours)
        traces.append(regions.curve(_("Today's slice"), np.column_stack([edge, level]), theme.RED))
    if analysis.advice and analysis.advice.future:
        path = inputs.capacity * analysis.advice.future.states[::4, :3]
        traces.append(regions.curve(ADVISED_STYLE.name, path, ADVISED_STYLE.colour))
    traces.append(regions.point(_("Today"), inputs.capacity * analysis.start[:3]))
    summary = _(
        "The safe zone for 0 to {most} neighbours.",
        most=count(inputs.capacity * analysis.sites.bands[1].ceiling),
    )
    return Panel(summary, regions.scene(traces, (_("Juveniles"), _("Adults"), _("Neighbours"))))


def effort_panel(assessment: PigeonAssessment, analysis: LinkedAnalysis) -> Panel:
    """Map the most effort that each flock will ever need, beside today's neighbours."""
    plane = _plane(analysis)
    zones = effort_zones(analysis.sites, analysis.inputs.effort_order, to_points(analysis.start))
    traces = plane.effort_zones([(effort, _outline(part, plane.scale)) for effort, part in zones])
    summary = _(
        "Shading shows the most effort that a flock will ever need, beside today's "
        "{neighbours} neighbours. It is worked out on the draft grid.",
        neighbours=count(analysis.inputs.neighbours),
    )
    return Panel(
        summary if zones else _("No allowed effort is enough anywhere."), plane.figure(traces)
    )


def recovery_panel(assessment: PigeonAssessment, analysis: LinkedAnalysis) -> Panel:
    """Map the time back to the safe zone, with the other site as it is today."""
    if not analysis.standing.holdable:
        return Panel(paragraph(_("There is no way back."), sentences.reason(assessment, analysis)))
    inputs, plane = plan_inputs(analysis.inputs), _plane(analysis)
    summary = (
        _("Today's situation is already in the safe zone.")
        if analysis.viable
        else verdict.way_back(assessment)
    )
    axis = np.linspace(0, plane.reach, 33)
    years = years_back(inputs, axis)
    if np.isnan(years).all():
        return Panel(
            paragraph(summary, _("The safe zone is too thin for the grid to map the way to it."))
        )
    traces = [plane.years_back(axis, years), *_safe(plane, analysis.slices[0])]
    if not analysis.viable and (way := way_back(inputs)):
        path = future(analysis.sites.system, analysis.start, way[1], way[0]).states[:, :2]
        traces.append(figures.line(_("Fastest way back"), inputs.capacity * path, theme.RED))
    note = _(
        "The contours are a coarse grid's estimate for our flock, with the other site "
        "as it is today."
    )
    return Panel(paragraph(summary, note), plane.figure(traces))
