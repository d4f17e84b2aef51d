"""The least effort needed across the kernel: the kernels of ever higher effort limits."""

from collections.abc import Iterator
from functools import lru_cache
from typing import TypeVar

import numpy as np

from models.pigeons.dynamics import Effort, PigeonRates
from models.pigeons.effort import breeding_factor
from models.pigeons.kernel import Band, SiteKernel, viability_kernel

MOST_ZONES = 6
Zone = TypeVar("Zone")


def effort_ladder(limits: Effort, first: str) -> Iterator[Effort]:
    """Steps of 5% in the first measure, then in the other."""

    def rungs(limit: float) -> list[float]:
        return [*(rung / 20 for rung in range(20) if rung / 20 < limit), limit]

    if first == "eggs":
        yield from (Effort(eggs, 0.0) for eggs in rungs(limits.eggs))
        yield from (Effort(limits.eggs, food) for food in rungs(limits.food)[1:])
    else:
        yield from (Effort(0.0, food) for food in rungs(limits.food))
        yield from (Effort(eggs, limits.food) for eggs in rungs(limits.eggs)[1:])


def thinned(zones: list[Zone]) -> list[Zone]:
    """As many as a reader can tell apart, with the first and the last."""
    kept = np.linspace(0, len(zones) - 1, min(len(zones), MOST_ZONES)).round().astype(int)
    return [zones[i] for i in kept]


@lru_cache(maxsize=32)
def effort_zones(
    band: Band, limits: Effort, first: str, rates: PigeonRates
) -> list[tuple[Effort, SiteKernel]]:
    """Nested kernels, smallest first, each with an effort that is enough anywhere in it."""
    whole = viability_kernel(band, breeding_factor(limits), rates)
    zones: list[tuple[Effort, SiteKernel]] = []
    for effort in effort_ladder(limits, first):
        kernel = viability_kernel(band, breeding_factor(effort), rates)
        if not kernel.empty:
            zones.append((effort, kernel))
            if kernel.share > whole.share - 1e-6:
                break
    return thinned(zones)
