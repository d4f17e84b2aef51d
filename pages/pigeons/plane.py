"""The plane of juveniles against adults, on which the pigeon maps are drawn."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from components import figures, theme
from components.view import Figure
from components.wording import count, percent
from models.arrays import Array
from models.pigeons.dynamics import Effort
from models.pigeons.kernel import Band, Kernel


def _zone_name(effort: Effort) -> str:
    parts = [
        f"{percent(part)} {name}" for part, name in zip(effort, Effort._fields, strict=True) if part
    ]
    return f"≤ {' + '.join(parts)}" if parts else "No effort"


@dataclass(frozen=True)
class Plane:
    """Takes shares of the capacity, and draws birds."""

    capacity: float
    band: Band
    today: Array

    @property
    def reach(self) -> float:
        """The axes' end. It moves in steps, so that a map does not wobble under a slider."""
        needed = 1.05 * max(self.band.ceiling, *self.today)
        stride = 0.25 * 2 ** math.floor(math.log2(needed))
        return math.ceil(needed / stride) * stride

    def band_outline(self) -> Array:
        floor, ceiling = self.band
        corners = [(floor, 0), (ceiling, 0), (0, ceiling), (0, floor), (floor, 0)]
        return self.capacity * np.array(corners)

    def outline(self, kernel: Kernel) -> Array:
        return self.capacity * figures.simplified(kernel.outline())

    def unsafe(self) -> figures.Trace:
        return figures.hatched("Cannot stay", self.band_outline())

    def safe(self, outline: Array) -> figures.Trace:
        return figures.area("Safe zone", outline, theme.SAFE_FILL, theme.GREEN)

    def equilibrium(self, state: Array) -> list[figures.Trace]:
        """Nothing, if it lies off the map."""
        marker = figures.markers("Equilibrium", self.capacity * state, theme.ORANGE, "diamond")
        return [marker] if state.max() <= self.reach else []

    def effort_zones(self, zones: Sequence[tuple[Effort, Array]]) -> list[figures.Trace]:
        """Nested outlines, given smallest first, over the band."""
        shades = theme.SHADES[len(zones) < len(theme.SHADES) :]
        areas = [
            figures.area(_zone_name(effort), outline, shades[rank], legendrank=rank)
            for rank, (effort, outline) in enumerate(zones)
        ]
        return [self.unsafe(), *reversed(areas)]

    def figure(self, traces: Iterable[figures.Trace]) -> Figure:
        floor, ceiling = (self.capacity * edge for edge in self.band)
        end = self.capacity * self.reach
        above, below = (
            {"xanchor": "left", "yanchor": "bottom"},
            {"xanchor": "right", "yanchor": "top"},
        )
        notes = [
            figures.label(f"Ceiling {count(ceiling)}", 0.12 * ceiling, 0.88 * ceiling, **above)
        ]
        if floor > 0.3 * end:
            notes.append(figures.label(f"Floor {count(floor)}", 0.7 * floor, 0.3 * floor, **below))
        return figures.figure(
            [*traces, figures.today(self.capacity * self.today)],
            figures.axis("Juveniles (birds)", 0, end),
            figures.axis("Adults (birds)", 0, end),
            annotations=notes,
        )

    def arrow_tails(self) -> Array:
        axis = self.reach * (np.arange(13) + 0.5) / 13
        return np.stack(np.meshgrid(axis, axis), axis=-1).reshape(-1, 2)

    def flow(self, velocities: Array) -> figures.Trace:
        """Arrows of one length, from the velocities at `arrow_tails`."""
        tails, speeds = self.arrow_tails(), np.linalg.norm(velocities, axis=1, keepdims=True)
        heads = tails + 0.045 * self.reach * velocities / np.maximum(speeds, 1e-12)
        return figures.arrows("Flow", self.capacity * tails, self.capacity * heads)

    def years_back(self, juveniles: Array, adults: Array, years: Array) -> figures.Trace:
        """Contours of `years[adults, juveniles]`, in months where the way back is short."""
        typical = float(np.percentile(years[years > 0], 85)) if np.any(years > 0) else 1.0
        unit, scale = ("Months", 12) if typical < 2.5 else ("Years", 1)
        size = next(s for s in (0.25, 0.5, 1, 2, 3, 5, 10, 20, 50) if typical * scale / s <= 8)
        levels = {"start": size, "end": 8 * size, "size": size, "showlabels": True}
        return figures.field(
            "contour",
            f"{unit} to the safe zone",
            self.capacity * juveniles,
            self.capacity * adults,
            scale * years,
            contours=levels | {"labelfont": {"size": 10, "color": theme.INK}},
            line={"color": "#fff", "width": 0.8},
            hovertemplate=f"%{{z:.1f}} {unit.lower()}<extra></extra>",
        )
