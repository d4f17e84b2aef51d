"""Slices of the safe zone, and of the time back to it."""

import numpy as np

from components.plots import regions
from components.plots.plane import Plane
from components.plots.timeline import ADVISED_STYLE
from components.plots.traces import Trace
from components.text.grid_error import accuracy
from components.text.language import _, paragraph
from components.text.numbers import count, percent
from components.text.verdict import way_back
from components.views.view import Panel
from models.core.arrays import Array
from models.core.viability.feedback import followed_margin
from models.core.viability.kernel import GridKernel
from models.woodpigeon.analysis import LEVELS, WoodpigeonAnalysis, reach_of, recovery_to
from models.woodpigeon.dynamics import to_points
from models.woodpigeon.inputs import PER_FEMALE
from models.woodpigeon.model import WoodpigeonAssessment
from pages.woodpigeon.sentences import why_impossible


def _plane(analysis: WoodpigeonAnalysis) -> Plane:
    setting, titles = analysis.setting, (_("Fledglings"), _("One-year-olds"))
    band = setting.flock.floor, setting.flock.ceiling
    return Plane(
        PER_FEMALE * setting.scale, band, setting.start[:2], titles, float(setting.start[2])
    )


def _points(plane: Plane, fledglings: Array, yearlings: Array) -> Array:
    return to_points(
        np.stack([fledglings, yearlings, np.full_like(fledglings, plane.others)], axis=-1)
    )


def _slice(plane: Plane, kernel: GridKernel) -> tuple[Array, float]:
    """Return the safe zone's outline in birds, and its share of the band's area."""
    size = 21 if kernel.margin.axes[0].points == LEVELS[0] else 41
    heights, shares = np.meshgrid(
        np.linspace(0, 1, size).clip(1e-3, 1 - 1e-3), np.linspace(0, 1, size)
    )
    totals = np.interp(heights, (0, 1), plane.edges)
    if not totals.any():
        return np.empty((0, 2)), 0.0
    x, y = totals * (1 - shares), totals * shares
    margins = followed_margin(kernel, _points(plane, x, y))
    return regions.outline(plane.scale * x, plane.scale * y, margins), float(
        np.average(margins >= -1e-9, weights=totals)
    )


def kernel_panel(assessment: WoodpigeonAssessment) -> Panel:
    """Plot the slice of the safe zone at today's number of two-year-olds."""
    analysis = assessment.details
    plane, estimate = _plane(analysis), analysis.estimate
    outline, share = _slice(plane, estimate.kernel)
    traces = [plane.unsafe(), *([plane.safe(outline)] if len(outline) else [])]
    if analysis.plan:
        traces.append(
            ADVISED_STYLE.line(plane.scale * analysis.states(analysis.plan.schedule)[:, :2])
        )
    error = abs(share - _slice(plane, estimate.coarser)[1]) if estimate.coarser else None
    summary = _(
        "With {two_year_olds} two-year-olds, the safe zone covers {share} of the area between the "
        "limits.",
        two_year_olds=count(PER_FEMALE * analysis.inputs.two_year_olds),
        share=percent(share, 0),
    )
    leaving = _("The plan's path leaves this slice as the two-year-olds change.")
    summary = paragraph(
        summary, accuracy(estimate, error, LEVELS[-1]), leaving if analysis.plan else ""
    )
    return Panel(summary, plane.figure([*traces, *plane.equilibrium(analysis.equilibrium[:2])]))


def recovery_panel(assessment: WoodpigeonAssessment) -> Panel:
    """Map the years back to the safe zone, at today's number of two-year-olds."""
    analysis = assessment.details
    if not analysis.standing.holdable:
        return Panel(paragraph(_("There is no way back."), why_impossible(analysis)))
    plane, safe = _plane(analysis), analysis.standing.viable
    summary = _("Today's population is already in the safe zone.") if safe else way_back(assessment)
    axis = np.linspace(0, plane.reach, 61)
    years = (
        recovery_to(analysis.setting.flock, reach_of(analysis.setting))
        .years_from(_points(plane, *np.meshgrid(axis, axis)))
        .round()
    )
    if np.isnan(years).all():
        return Panel(
            paragraph(summary, _("The safe zone is too thin for the grid to map the way to it."))
        )
    outline = _slice(plane, analysis.estimate.kernel)[0]
    traces: list[Trace] = [
        plane.years_back(axis, years, yearly=True),
        *([plane.safe(outline)] if len(outline) else []),
    ]
    return Panel(
        paragraph(
            summary, _("The shading is a coarse grid's estimate, with today's two-year-olds.")
        ),
        plane.figure(traces),
    )
