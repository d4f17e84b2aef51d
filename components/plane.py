"""The plane of two age classes, in which a floor and a ceiling on their total make a band."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from components import figures, theme
from components.view import Figure
from components.wording import count
from models.arrays import Array


@dataclass(frozen=True)
class Plane:
    """Draws `scale` animals for each of the model's units. `others` count towards the band."""

    scale: float
    band: tuple[float, float]
    today: Array
    titles: tuple[str, str]
    others: float = 0.0

    @property
    def edges(self) -> tuple[float, float]:
        return max(self.band[0] - self.others, 0), max(self.band[1] - self.others, 0)

    @property
    def reach(self) -> float:
        """The axes' end. It moves in steps, so that a map does not wobble under a slider."""
        needed = 1.05 * max(self.band[1], *self.today)
        stride = 0.25 * 2 ** math.floor(math.log2(needed))
        return math.ceil(needed / stride) * stride

    def unsafe(self) -> figures.Trace:
        low, high = self.edges
        corners = np.array([(low, 0), (high, 0), (0, high), (0, low), (low, 0)])
        return figures.hatched("Cannot stay", self.scale * corners)

    def safe(self, outline: Array) -> figures.Trace:
        return figures.area("Safe zone", outline, theme.SAFE_FILL, theme.GREEN)

    def equilibrium(self, state: Array) -> list[figures.Trace]:
        """Nothing, if it lies off the map."""
        marker = figures.markers("Equilibrium", self.scale * state, theme.ORANGE, "diamond")
        return [marker] if state.max() <= self.reach else []

    def figure(self, traces: Iterable[figures.Trace]) -> Figure:
        (low, high), end = (self.scale * edge for edge in self.edges), self.scale * self.reach
        floor, ceiling = (count(self.scale * bound) for bound in self.band)
        notes = [
            figures.label(
                f"Ceiling {ceiling}", 0.12 * high, 0.88 * high, xanchor="left", yanchor="bottom"
            )
        ]
        if low > 0.3 * end:
            notes.append(
                figures.label(
                    f"Floor {floor}", 0.7 * low, 0.3 * low, xanchor="right", yanchor="top"
                )
            )
        axes = (figures.axis(title, 0, end) for title in self.titles)
        return figures.figure(
            [*traces, figures.today(self.scale * self.today)], *axes, annotations=notes
        )

    def years_back(self, axis: Array, years: Array, yearly: bool = False) -> figures.Trace:
        """Contours of `years[y, x]`, in months where the way back is short and not `yearly`."""
        typical = float(np.percentile(years[years > 0], 85)) if np.any(years > 0) else 1.0
        unit, scale = ("Months", 12) if typical < 2.5 and not yearly else ("Years", 1)
        sizes = (0.25, 0.5, 1, 2, 3, 5, 10, 20, 50)[2 * yearly :]
        size = next(size for size in sizes if typical * scale / size <= 8)
        levels = {"start": size, "end": 8 * size, "size": size, "showlabels": True}
        contours = {
            "contours": levels | {"labelfont": {"size": 10, "color": theme.INK}},
            "line": {"color": "#fff", "width": 0.8},
        }
        trace = figures.field(
            "heatmap" if yearly else "contour",
            f"{unit} to the safe zone",
            self.scale * axis,
            self.scale * axis,
            scale * years,
            hovertemplate=f"%{{z:.3~r}} {unit.lower()}<extra></extra>",
            **({"zmin": 0, "zmax": 4 * size} if yearly else contours),
        )
        ticks = size * np.arange(1, 5) * (1 if yearly else 2)
        texts = [f"{tick:g}" + "+" * int(tick == ticks[-1]) for tick in ticks]
        trace["colorbar"] |= {"tickvals": ticks.tolist(), "ticktext": texts}
        return trace
