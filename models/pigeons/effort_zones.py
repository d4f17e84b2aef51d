"""The least effort needed across the kernel: the kernels of ever higher effort limits."""

from collections.abc import Iterator
from functools import lru_cache
from typing import TypeVar

import numpy as np

from models.pigeons.dynamics import NO_EFFORT, Effort, PigeonRates
from models.pigeons.effort import breeding_factor
from models.pigeons.kernel import Bounds, SiteKernel, viability_kernel

MOST_ZONES = 6
Zone = TypeVar("Zone")


def _rungs(limit: float) -> list[float]:
    """Return 0, each multiple of 5% below `limit`, and `limit` itself."""
    return [*(rung / 20 for rung in range(20) if rung / 20 < limit), limit]


def effort_ladder(limits: Effort, first: str) -> Iterator[Effort]:
    """Yield efforts that rise by 5% to `limits`: in the `first` measure, and then in the other."""
    second = "food" if first == "eggs" else "eggs"
    yield from (NO_EFFORT._replace(**{first: rung}) for rung in _rungs(getattr(limits, first)))
    yield from (limits._replace(**{second: rung}) for rung in _rungs(getattr(limits, second))[1:])


def thinned(zones: list[Zone]) -> list[Zone]:
    """Pick at most `MOST_ZONES` evenly spaced zones, with the first and the last among them."""
    kept = np.linspace(0, len(zones) - 1, min(len(zones), MOST_ZONES)).round().astype(int)
    return [zones[i] for i in kept]


@lru_cache(maxsize=32)
def effort_zones(
    band: Bounds, limits: Effort, first: str, rates: PigeonRates
) -> list[tuple[Effort, SiteKernel]]:
    """Return nested kernels, smallest first, each with an effort that is enough anywhere in it."""
    whole = viability_kernel(band, breeding_factor(limits), rates)
    zones: list[tuple[Effort, SiteKernel]] = []
    for effort in effort_ladder(limits, first):
        kernel = viability_kernel(band, breeding_factor(effort), rates)
        if not kernel.empty:
            zones.append((effort, kernel))
            if kernel.share > whole.share - 1e-6:
                break
    return thinned(zones)
