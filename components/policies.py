"""Numbers over time under several policies, against a floor and a ceiling."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from components import figures, theme
from components.view import Figure, Table
from components.wording import Calendar, count, plural, sentence
from models.arrays import Array
from models.viability.system import Future, System


@dataclass(frozen=True)
class Style:
    name: str
    colour: str
    dash: str

    def line(self, points: Array) -> figures.Trace:
        return figures.line(self.name, figures.simplified(points), self.colour, self.dash)


DO_NOTHING = Style("Do nothing", theme.MUTED, "dash")
FIXED_EFFORT = Style("Fixed effort", theme.ORANGE, "dot")
ADVISED = Style("Advised plan", theme.BLUE, "solid")


@dataclass(frozen=True)
class Policy:
    """A future, and its totals in the page's unit."""

    style: Style
    future: Future
    totals: Array

    @classmethod
    def of(cls, style: Style, system: System, path: Future, scale: float) -> "Policy":
        """`path` as judged by the one band of `system`."""
        judged = Future.judged(system, path.times, path.states)
        return cls(style, judged, scale * path.states @ system.counted[0])


def fate(future: Future, dates: Calendar) -> str:
    """What a future does about the band, to follow "the population …"."""
    years = plural(round(future.times[-1]), "year")
    steps = [] if future.starts_inside else ["is outside your limits"]
    if not future.starts_inside and future.enters is None:
        return f"stays outside your limits for all {years}"
    if not future.starts_inside and future.enters is not None:
        steps = [f"is back within limits {dates.when(future.enters)}"]
    if future.leaves:
        verb = "passes the ceiling" if future.leaves.edge == "ceiling" else "falls below the floor"
        steps.append(f"{verb} {dates.when(future.leaves.years)}")
    return ", then ".join(steps) or f"stays within limits for all {years}"


def outcomes(policies: Sequence[Policy], dates: Calendar, unit: str) -> Table:
    end = dates.month(policies[0].future.times[-1])
    rows = [[p.style.name, sentence(fate(p.future, dates)), count(p.totals[-1])] for p in policies]
    return Table(["Policy", "What happens", f"{sentence(unit)} in {end[-4:]}"], rows)


def over_time(
    policies: Sequence[Policy], floor: float, ceiling: float, dates: Calendar, y_title: str
) -> Figure:
    years = float(policies[0].future.times[-1])
    band = [(0, floor), (years, floor), (years, ceiling), (0, ceiling), (0, floor)]
    traces = [figures.area("Your limits", band, theme.BAND_FILL)]
    exits = {}
    for policy in policies:
        every_month = slice(None, None, 1 if years <= 3 else 4 if years <= 20 else 8)
        points = np.column_stack([policy.future.times, policy.totals])[every_month]
        style = policy.style
        traces.append(figures.line(style.name, points, style.colour, style.dash))
        if leaves := policy.future.leaves:
            exits[dates.month(leaves.years), leaves.edge] = leaves.years
    everything = np.concatenate([[floor, ceiling], *(policy.totals for policy in policies)])
    padding = 0.1 * np.ptp(everything)
    notes = [
        figures.label(
            f"Ceiling {count(ceiling)}", years, ceiling, xanchor="right", yanchor="bottom"
        ),
    ]
    if floor > padding / 2:
        notes.append(
            figures.label(f"Floor {count(floor)}", years, floor, xanchor="right", yanchor="top")
        )
    crossings = [
        (when, ceiling if edge == "ceiling" else floor) for (_, edge), when in exits.items()
    ]
    for row, ((month, edge), point) in enumerate(zip(exits, crossings, strict=True)):
        shift = (11 + 13 * row) * (1 if edge == "ceiling" else -1)
        side = "left" if point[0] < 0.7 * years else "right"
        place = {"xanchor": side, "xshift": 9 if side == "left" else -9, "yshift": shift}
        notes.append(
            figures.label(month, point[0], point[1], colour=theme.RED, bgcolor="#fff", **place)
        )
    if crossings:
        traces.append(figures.markers("Leaves limits", crossings, theme.RED, "x"))
    return figures.figure(
        traces,
        figures.axis(f"Years from {dates.month(0)}", 0, years),
        figures.axis(y_title, max(everything.min() - padding, 0), everything.max() + padding),
        annotations=notes,
    )
