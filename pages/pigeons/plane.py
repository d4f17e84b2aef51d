"""The plane of juveniles against adults, on which the pigeon maps are drawn."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from components import figures, plane, theme
from components.wording import percent
from models.arrays import Array
from models.pigeons.dynamics import Effort
from models.pigeons.kernel import Kernel


def _zone_name(effort: Effort) -> str:
    parts = [
        f"{percent(part)} {name}" for part, name in zip(effort, Effort._fields, strict=True) if part
    ]
    return f"≤ {' + '.join(parts)}" if parts else "No effort"


@dataclass(frozen=True)
class Plane(plane.Plane):
    titles: tuple[str, str] = ("Juveniles (birds)", "Adults (birds)")

    def outline(self, kernel: Kernel) -> Array:
        return self.scale * figures.simplified(kernel.outline())

    def effort_zones(self, zones: Sequence[tuple[Effort, Array]]) -> list[figures.Trace]:
        """Nested outlines, given smallest first, over the band."""
        shades = theme.SHADES[len(zones) < len(theme.SHADES) :]
        areas = [
            figures.area(_zone_name(effort), outline, shades[rank], legendrank=rank)
            for rank, (effort, outline) in enumerate(zones)
        ]
        return [self.unsafe(), *reversed(areas)]

    def arrow_tails(self) -> Array:
        axis = self.reach * (np.arange(13) + 0.5) / 13
        return np.stack(np.meshgrid(axis, axis), axis=-1).reshape(-1, 2)

    def flow(self, velocities: Array) -> figures.Trace:
        """Arrows of one length, from the velocities at `arrow_tails`."""
        tails, speeds = self.arrow_tails(), np.linalg.norm(velocities, axis=1, keepdims=True)
        heads = tails + 0.045 * self.reach * velocities / np.maximum(speeds, 1e-12)
        return figures.arrows("Flow", self.scale * tails, self.scale * heads)
