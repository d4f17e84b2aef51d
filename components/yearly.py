"""Totals year by year against a floor and a ceiling."""

from collections.abc import Mapping

import numpy as np

from components import figures, theme
from components.policies import Style
from components.view import Figure
from components.wording import count, plural
from models.arrays import Array


def yearly_fate(totals: Array, floor: float, ceiling: float) -> str:
    """To follow "the population …"."""
    inside = (floor - 1e-6 <= totals) & (totals <= ceiling + 1e-6)
    if inside.all() or not inside.any():
        return (
            f"stays {'within' if inside.all() else 'outside'} your limits for "
            f"{plural(len(totals) - 1, 'year')}"
        )
    entry = int(inside.argmax())
    steps = [f"is within your limits from year {entry}"] * bool(entry)
    if not inside[entry:].all():
        year = entry + int(inside[entry:].argmin())
        steps.append(
            f"{'passes the ceiling' if totals[year] > ceiling else 'falls below the floor'} in "
            f"year {year}"
        )
    return ", then ".join(steps)


def yearly_totals(
    series: Mapping[Style, Array], floor: float, ceiling: float, y_title: str
) -> Figure:
    """Runaway growth leaves the top of the plot, so that the band stays readable."""
    years = max(len(totals) for totals in series.values()) - 1
    traces = [
        figures.area(
            "Your limits",
            [(0, floor), (years, floor), (years, ceiling), (0, ceiling), (0, floor)],
            theme.BAND_FILL,
        )
    ]
    traces += [
        figures.line(
            style.name, np.column_stack([np.arange(len(totals)), totals]), style.colour, style.dash
        )
        for style, totals in series.items()
    ]
    highest = max(ceiling, *(totals.max() for totals in series.values()))
    top = 1.1 * min(highest, 1.7 * max(ceiling, *(totals[0] for totals in series.values())))
    notes = [
        figures.label(
            f"Ceiling {count(ceiling)}", years, ceiling, xanchor="right", yanchor="bottom"
        )
    ]
    if floor > 0.06 * top:
        notes.append(
            figures.label(f"Floor {count(floor)}", years, floor, xanchor="right", yanchor="top")
        )
    return figures.figure(
        traces, figures.years_axis(0, years), figures.axis(y_title, 0, top), annotations=notes
    )
