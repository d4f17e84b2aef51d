"""The card on the safe zone of a model that the general methods solve."""

from typing import Any

import numpy as np

from components.plots import figures, regions, theme
from components.plots.timeline import ADVISED_STYLE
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
    """Values of one state from zero to the grid's end, or to past today's number."""
    return np.linspace(0, max(zone.grid.axes[state].high, 1.1 * zone.model.start[state]), points)


def _line_panel(zone: GridZone, today_is_safe: bool) -> Panel:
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
        summary = _("From about {low} to {high}, the limits can be kept.", low=low, high=high)
        if safe[-1] == sizes[-1]:
            summary = _("From about {low} upwards, the limits can be kept.", low=low)
        if len(safe) < np.count_nonzero((safe[0] <= sizes) & (sizes <= safe[-1])):
            summary = _("From the green area, the limits can be kept.")
    caveats = _caveats(zone.margin(zone.model.start[None])[0], today_is_safe)
    across = figures.axis(_labels(zone)[0], 0, sizes[-1])
    up = figures.axis(_("Room from the nearest limit (%)"), 0, 55)
    return Panel(paragraph(summary, caveats), figures.figure(traces, across, up))


def _caveats(margin_today: float, safe: bool) -> str:
    """Say how the zone was found, and own up where the replay from today shows it to be wrong."""
    method = _("That takes the rates to be exact, looks a century ahead, and comes from a grid.")
    if (margin_today >= -1e-9) == safe:
        return method
    return paragraph(
        method, _("At today's numbers the grid errs: the verdict's replay is what counts.")
    )


def _planned_path(zone: GridZone, plan: Plan) -> Array:
    path = [zone.model.start[None]]
    for orders in plan.amounts:
        path.extend(zone.model.a_year_on(path[-1], orders[None]))
    return np.vstack(path)


def _plane(zone: GridZone) -> tuple[Array, Array, list[str], str]:
    """Choose the plane to draw: its two directions, its origin, its axes' labels, and a caption.

    Where one band adds up every state, the largest state goes across and all the others go up.
    """
    today, labels, unit = zone.model.start, _labels(zone), np.eye(len(zone.model.start))
    if len(today) == 2:
        return unit, 0 * today, labels, ""
    if not zone.model.sums.all(axis=1).any():
        held = listed(f"“{label}”" for label in labels[2:])
        caption = _("The plot holds {states} at today's value.", states=held)
        return unit[:2], today * (np.arange(len(today)) > 1), labels[:2], caption
    across = int(today.argmax())
    mix = (today + 1e-9) * (1 - unit[across])
    others = listed(label for i, label in enumerate(labels) if i != across)
    caption = _("The plot keeps {states} in today's proportions.", states=others)
    return np.array([unit[across], mix / mix.sum()]), 0 * today, [labels[across], others], caption


def _plane_panel(zone: GridZone, today_is_safe: bool, plan: Plan | None) -> Panel:
    """Shade the safe zone in a plane through today's state. With two states, add the plan."""
    directions, origin, labels, caption = _plane(zone)
    x, y = (_axis_values(zone, int(way.argmax()), PLANE_POINTS) for way in directions)
    today = (directions > 0) @ zone.model.start
    y = y * max(1.1 * today[1] / y[-1], 1)
    states = origin + np.stack(np.meshgrid(x, y), axis=-1) @ directions
    rooms = zone.choices.room(states)
    margins = np.minimum(rooms, zone.later.at(states))
    traces = [
        figures.hatched(_("Cannot stay"), regions.outline(x, y, rooms), role="limits"),
        figures.safe_zone(regions.outline(x, y, margins)),
        *([ADVISED_STYLE.line(_planned_path(zone, plan))] if plan and not caption else []),
        figures.today(today),
    ]
    finding = _("From the green area, the limits can be kept.")
    if margins.max() < 0:
        finding = _("No number within the limits was found to be safe.")
    start = zone.model.start
    caveats = _caveats(float(zone.margin_after(start, zone.choices.room(start))), today_is_safe)
    across, up = figures.axis(labels[0], 0, x[-1]), figures.axis(labels[1], 0, y[-1])
    return Panel(paragraph(finding, caveats, caption), figures.figure(traces, across, up))


def zone_panel(assessment: Assessment[Any, GridZone]) -> Panel:
    """Show the states from which the limits can be kept, with today's among them."""
    zone, safe = assessment.details, assessment.status == "safe"
    if len(zone.model.states) == 1:
        return _line_panel(zone, safe)
    return _plane_panel(zone, safe, assessment.plan)
