"""The plane of two age classes, in which a floor and a ceiling on their total make a band."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from components.plots import figures, theme
from components.plots.traces import Figure, Trace
from components.text.language import _
from components.text.numbers import plain
from models.core.arrays import Array


@dataclass(frozen=True)
class Plane:
    """A map of two age classes, with the band of totals that lie within the limits.

    Attributes:
        scale: The number of animals in one of the model's units.
        band: The floor and the ceiling on the total, in the model's units.
        today: Today's size of the two classes, in the model's units.
        titles: The titles of the x and y axes.
        others: The size of the classes that are not drawn, which count towards the total.
    """

    scale: float
    band: tuple[float, float]
    today: Array
    titles: tuple[str, str]
    others: float = 0.0

    @property
    def edges(self) -> tuple[float, float]:
        """The floor and the ceiling on the sum of the two drawn classes, in the model's units."""
        return max(self.band[0] - self.others, 0), max(self.band[1] - self.others, 0)

    @property
    def reach(self) -> float:
        """The end of both axes, in the model's units.

        The value moves in steps, so that the map does not wobble under a slider.
        """
        needed = 1.05 * max(self.band[1], *self.today)
        stride = 0.25 * 2 ** math.floor(math.log2(needed))
        return math.ceil(needed / stride) * stride

    def unsafe(self) -> Trace:
        """Hatch the whole band. What the safe zone leaves uncovered is the unsafe part."""
        return figures.band(*(self.scale * edge for edge in self.edges))

    def safe(self, outline: Array) -> Trace:
        """Fill the safe zone's outline, which is given in numbers of animals."""
        return figures.safe_zone(outline)

    def equilibrium(self, state: Array) -> list[Trace]:
        """Mark an equilibrium, given in the model's units. Return no trace if it is off the map."""
        marker = figures.markers(_("Equilibrium"), self.scale * state, theme.ORANGE, "diamond")
        return [marker] if state.max() <= self.reach else []

    def figure(self, traces: Iterable[Trace]) -> Figure:
        """Assemble the map from `traces`, adding today's state and labels for the limits."""
        edges, limits = (self.scale * np.array(pair) for pair in (self.edges, self.band))
        first, *rest = *traces, figures.today(self.scale * self.today)
        first.captioned(figures.band_captions(edges, limits))
        axes = (figures.axis(title, 0, self.scale * self.reach) for title in self.titles)
        return figures.figure([first, *rest], *axes)

    def years_back(self, axis: Array, years: Array, yearly: bool = False) -> Trace:
        """Shade the time to reach the safe zone, from `years[y, x]` on a grid of `axis` values.

        A `yearly` model gets a heat map. Any other gets contours, in months if the times are short.
        """
        typical = float(np.percentile(years[years > 0], 85)) if np.any(years > 0) else 1.0
        name, scale = _("Years to the safe zone"), 1
        if typical < 2.5 and not yearly:
            name, scale = _("Months to the safe zone"), 12
        sizes = (0.25, 0.5, 1, 2, 3, 5, 10, 20, 50)[2 * yearly :]
        size = next(size for size in sizes if typical * scale / size <= 8)
        levels = {"start": size, "end": 8 * size, "size": size, "showlabels": True}
        contours: dict[str, Any] = {
            "contours": levels | {"labelfont": {"size": 10, "color": theme.INK}},
            "line": {"color": "#fff", "width": 0.8},
        }
        trace = figures.field(
            "heatmap" if yearly else "contour",
            name,
            self.scale * axis,
            self.scale * axis,
            scale * years,
            hovertemplate=f"{name}: %{{z:.3~r}}<extra></extra>",
            **({"zmin": 0, "zmax": 4 * size} if yearly else contours),
        )
        ticks = size * np.arange(1, 5) * (1 if yearly else 2)
        texts = [*map(plain, ticks[:-1]), f"{plain(ticks[-1])}+"]
        trace["colorbar"] |= {"tickvals": ticks.tolist(), "ticktext": texts}
        return trace
