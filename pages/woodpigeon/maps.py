"""Slices of the safe zone, and of the time back to it."""

import numpy as np

from components import figures, regions
from components.plane import Plane
from components.policies import ADVISED
from components.progress import accuracy
from components.view import Panel
from components.wording import count, percent, plural
from models.arrays import Array
from models.viability.feedback import followed_margin
from models.viability.kernel import GridKernel
from models.woodpigeon.analysis import LEVELS, Analysis, reach_of, recovery_to
from models.woodpigeon.dynamics import to_points
from pages.woodpigeon.sentences import why_not


def _plane(analysis: Analysis) -> Plane:
    setting, titles = analysis.setting, ("Fledglings (females)", "One-year-olds (females)")
    band = setting.flock.floor, setting.flock.ceiling
    return Plane(setting.scale, band, setting.start[:2], titles, float(setting.start[2]))


def _points(plane: Plane, fledglings: Array, yearlings: Array) -> Array:
    return to_points(
        np.stack([fledglings, yearlings, np.full_like(fledglings, plane.others)], axis=-1)
    )


def _slice(plane: Plane, kernel: GridKernel) -> tuple[Array, float]:
    """The safe zone's outline in females, and its share of the band's area."""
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


def kernel_panel(analysis: Analysis) -> Panel:
    plane, found = _plane(analysis), analysis.estimate
    outline, share = _slice(plane, found.kernel)
    traces = [plane.unsafe(), *([plane.safe(outline)] if len(outline) else [])]
    if analysis.plan:
        traces.append(ADVISED.line(plane.scale * analysis.states(analysis.plan.schedule)[:, :2]))
    error = abs(share - _slice(plane, found.coarser)[1]) if found.coarser else None
    summary = (
        f"With {count(analysis.inputs.two_year_olds)} two-year-olds, the safe zone covers "
        f"{percent(share, 0)} of the area between "
        f"your limits. {accuracy(found, error, LEVELS[-1])}"
    )
    if analysis.plan:
        summary += " The plan's path leaves this slice as the two-year-olds change."
    return Panel(summary, plane.figure([*traces, *plane.equilibrium(analysis.equilibrium[:2])]))


def recovery_panel(analysis: Analysis) -> Panel:
    if not analysis.standing.holdable:
        return Panel(f"There is no way back. {why_not(analysis)}")
    plane, back = _plane(analysis), analysis.recovery_years
    summary = (
        "No way back was found."
        if back is None
        else f"Today's population is {plural(back, 'year')} from the safe zone."
    )
    axis = np.linspace(0, plane.reach, 61)
    years = (
        recovery_to(analysis.setting.flock, reach_of(analysis.setting))
        .years_from(_points(plane, *np.meshgrid(axis, axis)))
        .round()
    )
    if np.isnan(years).all():
        return Panel(f"{summary} The safe zone is too thin for the grid to map the way to it.")
    outline, _ = _slice(plane, analysis.estimate.kernel)
    traces: list[figures.Trace] = [
        plane.years_back(axis, years, yearly=True),
        *([plane.safe(outline)] if len(outline) else []),
    ]
    return Panel(
        f"{summary} The shading is a coarse grid's estimate, with today's two-year-olds.",
        plane.figure(traces),
    )
