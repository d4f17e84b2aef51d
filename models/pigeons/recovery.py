"""The shortest way into one site's kernel.

Equation (20) is linear in r and in s², so the fastest efforts are corners of the allowed box.
The search tries each of them, and each pair with one switch.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.compiled import compiled
from models.pigeons.dynamics import Effort, Pair, PigeonRates, advance, fastest_rate, step, velocity
from models.pigeons.effort import breeding_factor, effort_for
from models.pigeons.equilibrium import factor_to_settle_at, settled_total
from models.pigeons.kernel import Bounds, inside, viability_kernel

LONGEST_YEARS = 200.0

# The kernel's three arrays, its lowest and highest total, and a move too short to jump over it.
Target = tuple[Array, Array, Array, float, float, float]


@dataclass(frozen=True)
class WayBack:
    """A way into the kernel: effort `first` until `switch` years, then `second` until `years`."""

    years: float
    first: Effort
    switch: float
    second: Effort


@compiled
def _arrival(flock: Pair, effort: Array, rates: PigeonRates, target: Target, most: float) -> float:
    """Return the years until one steady effort reaches the kernel; infinity if over `most`."""
    knots, lowest, highest, bottom, top, shortest = target
    (juveniles, adults), eggs, food, elapsed = flock, effort[0], effort[1], 0.0
    while elapsed < most:
        young, old = velocity(juveniles, adults, eggs, food, rates)
        total, speed = juveniles + adults, abs(young) + abs(old)
        if speed < 1e-14:
            break
        away = max(bottom - total, total - top, knots[0] - adults, adults - knots[-1], shortest)
        years = min(0.4 / fastest_rate(juveniles, adults, eggs, food, rates), away / speed)
        reached = step(juveniles, adults, eggs, food, rates, years)
        near = bottom <= reached[0] + reached[1] <= top
        if near and inside(reached[0], reached[1], knots, lowest, highest):
            early = 0.0
            for _ in range(12):
                middle = (early + years) / 2
                reached = step(juveniles, adults, eggs, food, rates, middle)
                if inside(reached[0], reached[1], knots, lowest, highest):
                    years = middle
                else:
                    early = middle
            return elapsed + years
        juveniles, adults = reached
        elapsed += years
    return np.inf


@compiled
def _fastest(
    flock: Pair, efforts: Array, rates: PigeonRates, target: Target, tries: int
) -> tuple[float, int, float, int]:
    """Return the years, first effort, switch time and second effort of the quickest way found.

    The efforts are given as rows of `efforts`, or as -1 if there is no way.
    """
    best = (LONGEST_YEARS, -1, 0.0, -1)
    for i in range(len(efforts)):
        years = _arrival(flock, efforts[i], rates, target, best[0])
        if years < best[0]:
            best = (years, i, years, i)
    worthwhile = 0.99 * best[0]  # A switch that saves less is not worth telling the user.
    for i, k in np.ndindex(len(efforts), len(efforts)):
        if i == k:
            continue
        eggs, food, early, late = efforts[i, 0], efforts[i, 1], 0.0, best[0]
        for _ in range(3):  # Each round tries switch times around the best of the round before.
            spacing, centre, quickest = (late - early) / tries, -1.0, 1.1 * best[0]
            reached = advance(*flock, eggs, food, rates, early)
            for n in range(1, tries):
                reached, switch = advance(*reached, eggs, food, rates, spacing), early + n * spacing
                rest = _arrival(reached, efforts[k], rates, target, quickest - switch)
                if switch + rest < quickest:
                    centre, quickest = switch, switch + rest
            if centre < 0:
                break
            if quickest < min(best[0], worthwhile):
                best = (quickest, i, centre, k)
            early, late = centre - spacing, centre + spacing
    return best


@compiled
def _fastest_on_grid(axis: Array, efforts: Array, rates: PigeonRates, target: Target) -> Array:
    """Return the years back by [adults, juveniles] on `axis`; NaN where there is no way."""
    years = np.zeros((len(axis), len(axis)))
    for row, adults in enumerate(axis):
        for column, juveniles in enumerate(axis):
            if not inside(juveniles, adults, target[0], target[1], target[2]):
                way = _fastest((juveniles, adults), efforts, rates, target, 4)
                years[row, column] = way[0] if way[1] >= 0 else np.nan
    return years


def _search_space(band: Bounds, limits: Effort, rates: PigeonRates) -> tuple[Array, Target] | None:
    """Return the efforts worth trying, and the kernel as a `Target`; None if it is empty."""
    factor = breeding_factor(limits)
    kernel = viability_kernel(band, factor, rates)
    if kernel.empty:
        return None
    # An effort that settles inside the band always gets there, which bounds the search.
    smallest, largest = settled_total(factor, rates), settled_total(1.0, rates)
    middle = (max(smallest, band.floor) + min(largest, band.ceiling)) / 2
    holding = effort_for(factor_to_settle_at(middle, rates), limits, "eggs")
    efforts = [limits, (0.0, 0.0), holding, (limits.eggs, 0.0), (0.0, limits.food)]
    thickness = float(np.max(kernel.highest - kernel.lowest))
    shortest = max(min(thickness, float(np.ptp(kernel.adults))) / 12, 1e-4)
    extent = float(kernel.lowest.min()), float(kernel.highest.max()), shortest
    target = (kernel.adults, kernel.lowest, kernel.highest, *extent)
    return np.array(list(dict.fromkeys(efforts))), target


def way_back(
    juveniles: float, adults: float, band: Bounds, limits: Effort, rates: PigeonRates
) -> WayBack | None:
    """Find the quickest way into the kernel from outside it; None if over `LONGEST_YEARS`."""
    if (space := _search_space(band, limits, rates)) is None:
        return None
    efforts, target = space
    years, first, switch, second = _fastest((juveniles, adults), efforts, rates, target, 32)
    options = [Effort(*effort) for effort in efforts.tolist()]
    return WayBack(years, options[first], switch, options[second]) if first >= 0 else None


@lru_cache(maxsize=32)
def recovery_map(
    reach: float, band: Bounds, limits: Effort, rates: PigeonRates
) -> tuple[Array, Array]:
    """Return an axis from 0 to `reach`, and the years back by [adults, juveniles] on that axis.

    The years are 0 inside the kernel, and NaN where there is no way back.
    """
    axis = np.linspace(0, reach, 49)
    if (space := _search_space(band, limits, rates)) is None:
        return axis, np.full((len(axis), len(axis)), np.nan)
    return axis, _fastest_on_grid(axis, space[0], rates, space[1])
