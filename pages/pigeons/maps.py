"""One site's maps: the safe zone, the effort it needs, and the way back to it."""

from collections.abc import Sequence

import numpy as np

from components.plots import figures, theme
from components.text.language import _, listed, paragraph
from components.text.numbers import count, percent
from components.text.verdict import way_back
from components.views.view import Panel
from models.core.viability.system import Schedule, future
from models.pigeons.analysis import SiteAnalysis
from models.pigeons.edges import Stretch
from models.pigeons.effort_zones import effort_zones
from models.pigeons.model import PigeonAssessment
from models.pigeons.plan import advise
from models.pigeons.recovery import recovery_map
from pages.pigeons import sentences
from pages.pigeons.plane import FlockPlane


def _plane(analysis: SiteAnalysis) -> FlockPlane:
    return FlockPlane(analysis.inputs.capacity, analysis.site.band, analysis.site.start)


def kernel_panel(assessment: PigeonAssessment, analysis: SiteAnalysis) -> Panel:
    """Plot the safe zone in the plane of juveniles and adults, with each policy's path."""
    inputs, site, plane = analysis.inputs, analysis.site, _plane(analysis)
    traces = [plane.unsafe()]
    summary = _("The safe zone is empty: no flock can be kept within these limits for good.")
    if not site.kernel.empty:
        traces.append(plane.safe(plane.outline(site.kernel)))
        summary = paragraph(
            _(
                "The safe zone covers {share} of the area between the limits.",
                share=percent(site.kernel.share),
            ),
            _("Today's flock is inside it.")
            if analysis.viable
            else _("Today's flock is outside it."),
        )
    if inputs.show_flow:
        fixed, velocity = np.array([inputs.egg_removal, inputs.food_limit]), site.system.velocity
        traces.append(plane.flow(np.array([velocity(tail, fixed) for tail in plane.arrow_tails()])))
    traces += plane.paths(
        analysis, advise(inputs, assessment.caution.margin) if assessment.plan else None, slice(2)
    )
    traces += plane.equilibrium(analysis.equilibrium)
    key = paragraph(
        _("In any striped area a flock is within the limits, but cannot stay."),
        _("The flow is that of the fixed effort.") if inputs.show_flow else "",
    )
    return Panel(paragraph(summary, key), plane.figure(traces))


def _edge_sentence(edge: str, stretches: Sequence[Stretch], capacity: float) -> str:
    pieces, high = [stretch for stretch in stretches if stretch.edge == edge], edge == "ceiling"
    held = [
        _(
            "{first} to {last}",
            first=count(piece.first * capacity),
            last=count(piece.last * capacity),
        )
        for piece in pieces
        if piece.can_hold
    ]
    if not pieces:
        return ""
    if len(held) == len(pieces):
        return _("The whole ceiling can be held.") if high else _("The whole floor can be held.")
    if not held:
        return (
            _("No part of the ceiling can be held.")
            if high
            else _("No part of the floor can be held.")
        )
    if high:
        return _("The ceiling can be held with {ranges} adults.", ranges=listed(held, "or"))
    return _("The floor can be held with {ranges} adults.", ranges=listed(held, "or"))


def effort_panel(assessment: PigeonAssessment, analysis: SiteAnalysis) -> Panel:
    """Map the most effort that each flock will ever need, and where each limit can be held."""
    inputs, site, plane = analysis.inputs, analysis.site, _plane(analysis)
    zones = effort_zones(site.band, site.limits, inputs.effort_order, site.rates)
    traces = plane.effort_zones([(effort, plane.outline(kernel)) for effort, kernel in zones])
    for name, can_hold, colour, dash in (
        (_("Edge holds"), True, theme.GREEN, "solid"),
        (_("Edge fails"), False, theme.RED, "dot"),
    ):
        pieces = [
            inputs.capacity * np.array([(s.total - adults, adults) for adults in (s.first, s.last)])
            for s in analysis.edges
            if s.can_hold == can_hold
        ]
        if pieces:
            traces.append(figures.line(name, figures.joined(pieces), colour, dash, 3))
    lines = [_("Shading shows the most effort that a flock will ever need.")] if zones else []
    if (peak := analysis.peak_effort) and any(peak):
        lines.append(
            _("For today's flock, that is {effort}.", effort=sentences.least_effort_phrase(peak))
        )
    lines += [
        _edge_sentence(edge, analysis.edges, inputs.capacity) for edge in ("ceiling", "floor")
    ]
    return Panel(paragraph(*lines), plane.figure(traces))


def recovery_panel(assessment: PigeonAssessment, analysis: SiteAnalysis) -> Panel:
    """Map the shortest time back to the safe zone, with the fastest way from today's flock."""
    inputs, site, plane, way = analysis.inputs, analysis.site, _plane(analysis), analysis.way_back
    if site.kernel.empty:
        why = sentences.why_no_way_back(analysis)
        return Panel(paragraph(_("There is no way back."), why))
    axis, years = recovery_map(plane.reach, site.band, site.limits, site.rates)
    traces = [plane.years_back(axis, years), plane.safe(plane.outline(site.kernel))]
    summary = _("Today's flock is already in the safe zone.")
    if way:
        schedule = Schedule(np.array([0, way.switch]), np.array([way.first, way.second]))
        path = inputs.capacity * future(site.system, site.start, schedule, way.years).states
        traces.append(figures.line(_("Fastest way back"), figures.simplified(path), theme.RED))
        summary = paragraph(way_back(assessment), sentences.fastest_way(way))
    elif not analysis.viable:
        summary = sentences.why_no_way_back(analysis)
    grid = _("The contours give the shortest time back, on a {size} × {size} grid.", size=len(axis))
    return Panel(paragraph(summary, grid), plane.figure(traces))
