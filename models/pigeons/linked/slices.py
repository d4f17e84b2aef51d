"""One site's part of a linked kernel, with the other site held at a given state."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.viability.feedback import followed_margin
from models.core.viability.kernel import GridKernel
from models.pigeons.kernel import Bounds


@dataclass(frozen=True)
class Slice:
    """The kernel's margins by [total, adult share] at one site. A margin of 0 or more is viable."""

    totals: Array
    shares: Array
    margins: Array

    @property
    def share(self) -> float:
        """The viable share of the band's area, with the edge placed by linear interpolation."""
        left, right = self.margins[:, :-1] + 1e-9, self.margins[:, 1:] + 1e-9
        inside = (left.clip(0) + right.clip(0)) / np.maximum(abs(left) + abs(right), 1e-300)
        return float(np.average(inside.mean(axis=1), weights=self.totals))


def slice_points(band: Bounds, site: int, point: Array, rows: int, columns: int) -> Array:
    """Return grid points by [row, column, 4] that cover one site's band, with the other at `point`.

    Rows are totals, and columns adult shares. The outer rows lie just inside the band's edges,
    where a margin of exactly zero would hide its slope.
    """
    heights = np.linspace(0, 1, rows).clip(1e-3, 1 - 1e-3)
    points = np.tile(point, (rows, columns, 1))
    points[..., 2 * site] = (band.floor + (band.ceiling - band.floor) * heights)[:, None]
    points[..., 2 * site + 1] = np.linspace(0, 1, columns)
    return points


@lru_cache(maxsize=16)
def _slice(kernel: GridKernel, site: int, other: tuple[float, float]) -> Slice:
    """Compute one site's slice, with the other site at the (total, adult share) in `other`."""
    axis = kernel.margin.axes[2 * site]
    size = (33, 65) if axis.points > 9 else (17, 33)
    points = slice_points(Bounds(axis.low, axis.high), site, np.tile(other, 2), *size)
    totals, shares = points[:, 0, 2 * site], points[0, :, 2 * site + 1]
    return Slice(totals, shares, followed_margin(kernel, points))


def slice_of(kernel: GridKernel, site: int, point: Array) -> Slice:
    """Return the slice of `kernel` for `site`, 0 or 1, with the other site as it is in `point`."""
    total, share = point[2 - 2 * site : 4 - 2 * site].tolist()
    return _slice(kernel, site, (total, share))
