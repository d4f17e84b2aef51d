"""The card on the safe zone of a model that the general methods solve."""

from typing import Any

import numpy as np

from components.plots import figures, regions, theme
from components.plots.timeline import ADVISED_STYLE
from components.plots.traces import Figure
from components.text.language import _, listed, paragraph
from components.text.numbers import about
from components.views.view import Panel
from models.core.arrays import Array
from models.core.assessment import Assessment, Plan
from models.core.declaration import titled
from models.core.general.zone import GridZone

LINE_POINTS, PLANE_POINTS = 600, 61


def _labels(zone: GridZone) -> list[str]:
    return [state.label or titled(state.key) for state in zone.model.states]


def _axis_values(zone: GridZone, state: int, points: int) -> Array:
    """Values of one state from zero to past both the grid and today's number."""
    end = 1.1 * max(zone.grid.axes[state].high, zone.model.start[state])
    return np.linspace(0, end, points)


def _line_panel(zone: GridZone) -> Panel:
    """Draw the margin against the one state, and shade where it is not negative."""
    sizes, today = _axis_values(zone, 0, LINE_POINTS), zone.model.start[0]
    (limited, *_others) = zone.model.limited
    sizes = np.union1d(sizes, np.clip([limited.floor, limited.ceiling], 0, sizes[-1]))
    rooms, margins = zone.choices.room(sizes[:, None]), zone.margin(sizes[:, None])
    safe, top = sizes[margins >= -1e-9], 0 * sizes + 55
    traces = [
        figures.hatched(
            _("Cannot stay"),
            regions.between(sizes, np.where(rooms >= 0, 0, np.nan), top),
            role="limits",
        ),
        figures.safe_zone(regions.between(sizes, np.where(margins >= -1e-9, 0, np.nan), top)),
        figures.line(_("Room that can be kept"), np.c_[sizes, 100 * margins.clip(0)], theme.BLUE),
        figures.today((today, 100 * np.interp(today, sizes, margins).clip(0))),
    ]
    summary = _("No number within the limits was found to be safe.")
    if len(safe):
        low, high = about(safe[0]), about(safe[-1])
        summary = _(
            "From about {low} to {high}, the limits can be kept for good.", low=low, high=high
        )
        if safe[-1] == sizes[-1]:
            summary = _("From about {low} upwards, the limits can be kept for good.", low=low)
        if len(safe) < np.count_nonzero((safe[0] <= sizes) & (sizes <= safe[-1])):
            summary = _("From the green area, the limits can be kept for good.")
    across = figures.axis(_labels(zone)[0], 0, sizes[-1])
    up = figures.axis(_("Room from the nearest limit (%)"), 0, 55)
    return Panel(paragraph(summary, _exact_rates()), figures.figure(traces, across, up))


def _exact_rates() -> str:
    return _("That takes the rates to be exact, and is worked out on a grid.")


def _planned_path(zone: GridZone, plan: Plan) -> Array:
    path = [zone.model.start[None]]
    for orders in plan.amounts:
        path.extend(zone.model.a_year_on(path[-1], orders[None]))
    return np.vstack(path)


def _plane_figure(zone: GridZone, plan: Plan | None) -> Figure:
    """Draw the plane of the first two states, with any others as they are today."""
    x, y = (_axis_values(zone, state, PLANE_POINTS) for state in (0, 1))
    states = np.tile(zone.model.start, (PLANE_POINTS, PLANE_POINTS, 1))
    states[..., 0], states[..., 1] = np.meshgrid(x, y)
    rooms = zone.choices.room(states)
    margins = np.minimum(rooms, zone.later.at(states))
    traces = [
        figures.hatched(_("Cannot stay"), regions.outline(x, y, rooms), role="limits"),
        figures.safe_zone(regions.outline(x, y, margins)),
        *([ADVISED_STYLE.line(_planned_path(zone, plan)[:, :2])] if plan else []),
        figures.today(zone.model.start[:2]),
    ]
    across, up = _labels(zone)[:2]
    return figures.figure(traces, figures.axis(across, 0, x[-1]), figures.axis(up, 0, y[-1]))


def zone_panel(assessment: Assessment[Any, GridZone]) -> Panel:
    """Show the states from which the limits can be kept, with today's among them."""
    zone = assessment.details
    if len(zone.model.states) == 1:
        return _line_panel(zone)
    others = [f"“{label}”" for label in _labels(zone)[2:]]
    summary = paragraph(
        _("From the green area, the limits can be kept for good."),
        _exact_rates(),
        _("The plot holds {states} at today's value.", states=listed(others)) if others else "",
    )
    return Panel(summary, _plane_figure(zone, None if others else assessment.plan))
