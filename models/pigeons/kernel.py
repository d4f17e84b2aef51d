"""One site's viability kernel, without a grid. docs/pigeons.md derives the construction."""

from bisect import bisect_left
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.core.arrays import Array
from models.core.compiled import compiled
from models.pigeons.dynamics import PigeonRates, fastest_rate, step, velocity
from models.pigeons.edges import growing_stretch
from models.pigeons.equilibrium import balanced_adults, settled_total

TOLERANCE = 1e-9
FEWER_ADULTS, MORE_ADULTS = -1, 1  # The two headings in which a boundary is traced.
# Why a trajectory that is run backwards stops. TURNED: its adults stop moving the same way.
RUNNING, AT_FLOOR, AT_CEILING, NO_ADULTS, NO_JUVENILES, TURNED = range(6)


class Bounds(NamedTuple):
    """The floor α and the ceiling β on all birds, as shares of the capacity."""

    floor: float
    ceiling: float


@dataclass(frozen=True)
class SiteKernel:
    """One site's viable flocks: with `adults[i]` adults, totals of `lowest[i]` to `highest[i]`."""

    band: Bounds
    adults: Array
    lowest: Array
    highest: Array

    @property
    def empty(self) -> bool:
        """Whether no flock with any birds is viable."""
        return len(self.adults) == 0

    @property
    def share(self) -> float:
        """The kernel's area as a share of the band's area, from 0 to 1."""
        area = float(np.trapezoid(self.highest - self.lowest, self.adults))
        return min(area / ((self.band.ceiling**2 - self.band.floor**2) / 2), 1.0)

    def contains(self, juveniles: float, adults: float) -> bool:
        """Say whether a flock, in shares of the capacity, is viable."""
        if juveniles + adults == 0:  # No birds stay no birds.
            return self.band.floor == 0
        return not self.empty and inside(juveniles, adults, self.adults, self.lowest, self.highest)

    def outline(self) -> Array:
        """Return the kernel's edge as a closed polygon, in rows of (juveniles, adults)."""
        adults = np.concatenate([self.adults, self.adults[::-1], self.adults[:1]])
        totals = np.concatenate([self.lowest, self.highest[::-1], self.lowest[:1]])
        return np.column_stack([np.maximum(totals - adults, 0), adults])


@compiled
def inside(juveniles: float, adults: float, knots: Array, lowest: Array, highest: Array) -> bool:
    """Say whether a flock is in a kernel, given the kernel's `adults` as `knots` and its totals."""
    if not knots[0] - TOLERANCE <= adults <= knots[-1] + TOLERANCE:
        return False
    i = min(max(int(np.searchsorted(knots, adults)), 1), len(knots) - 1)
    weight = min(max((adults - knots[i - 1]) / (knots[i] - knots[i - 1]), 0.0), 1.0)
    low = lowest[i - 1] + weight * (lowest[i] - lowest[i - 1])
    high = highest[i - 1] + weight * (highest[i] - highest[i - 1])
    return bool(low - TOLERANCE <= juveniles + adults <= high + TOLERANCE)


@compiled
def _ending(juveniles: float, adults: float, heading: int, band: Bounds, rates: PigeonRates) -> int:
    """Return the reason why a barrier stops at this flock, or RUNNING if it goes on."""
    if juveniles + adults < band.floor - 1e-13:
        return AT_FLOOR
    if juveniles + adults > band.ceiling + 1e-13:
        return AT_CEILING
    if adults < 0:
        return NO_ADULTS
    if juveniles < 0:
        return NO_JUVENILES
    if heading * velocity(juveniles, adults, 0.0, 0.0, rates)[1] > 0:
        return TURNED
    return RUNNING


@compiled
def _barrier(
    adults: float, total: float, heading: int, eggs: float, band: Bounds, rates: PigeonRates
) -> tuple[list[tuple[float, float]], int]:
    """Run a trajectory backwards until it leaves the band or its adults turn round.

    Returns its points as (adults, total), and the reason why it stopped.
    """
    juveniles = total - adults
    points = [(adults, total)]
    longest = max(min((band.ceiling - band.floor) / 20, band.ceiling / 200), 1e-4 * band.ceiling)
    for _ in range(1_000_000):
        young, old = velocity(juveniles, adults, eggs, 0.0, rates)
        speed = abs(young) + abs(old) + 1e-300
        years = min(0.02 / fastest_rate(juveniles, adults, eggs, 0.0, rates), longest / speed)
        reached = step(juveniles, adults, eggs, 0.0, rates, -years)
        ending = _ending(reached[0], reached[1], heading, band, rates)
        if ending != RUNNING:
            early = 0.0
            for _ in range(45):
                middle = (early + years) / 2
                reached = step(juveniles, adults, eggs, 0.0, rates, -middle)
                there = _ending(reached[0], reached[1], heading, band, rates)
                if there == RUNNING:
                    early = middle
                else:
                    years, ending = middle, there
        juveniles, adults = reached
        points.append((max(adults, 0.0), juveniles + adults))
        if ending != RUNNING:
            return points, ending
    raise ArithmeticError("A barrier of the safe zone did not end.")


def _departure(
    edge: int, adults: float, heading: int, factor: float, band: Bounds, rates: PigeonRates
) -> float | None:
    """Walk along an edge from `adults`; return the adults where it stops being holdable, if any."""
    level, factor = (band.floor, 1.0) if edge == AT_FLOOR else (band.ceiling, factor)
    if (stretch := growing_stretch(level, factor, rates)) is None:
        return None
    first, last = stretch
    if edge == AT_FLOOR:
        if heading == FEWER_ADULTS:
            return min(adults, first)
        return max(adults, last) if last < band.floor else None
    if heading == FEWER_ADULTS:
        return min(adults, last) if adults > (first + last) / 2 else None
    return max(adults, first) if adults < (first + last) / 2 else None


def _boundary(
    edge: int, total: float, heading: int, factor: float, band: Bounds, rates: PigeonRates
) -> tuple[Array, int]:
    """Trace half of the kernel's lower or upper boundary, from a flock of `total` in balance.

    Returns rows of (adults, total), and the reason why the boundary ends.
    """
    level = band.floor if edge == AT_FLOOR else band.ceiling
    eggs = 0.0 if edge == AT_FLOOR else (1 - factor) / (1 + factor)
    points, ending = [(balanced_adults(total, rates), total)], edge
    if total != level:
        points, ending = _barrier(*points[0], heading, eggs, band, rates)
    if ending == edge:
        departure = _departure(edge, points[-1][0], heading, factor, band, rates)
        if departure is not None:
            curve, ending = _barrier(departure, level, heading, eggs, band, rates)
            points += curve
    if ending == edge:  # The rest of the edge can be held.
        points.append((0.0 if heading == FEWER_ADULTS else level, level))
        ending = NO_ADULTS if heading == FEWER_ADULTS else NO_JUVENILES
    if edge == AT_FLOOR and ending == NO_JUVENILES:
        points.append((band.ceiling, band.ceiling))
    return np.array(points), ending


def _between(lower: Array, upper: Array, centre: float) -> tuple[Array, Array, Array]:
    """Return the adults, lowest totals and highest totals of the region between two boundaries.

    The region is cut where the boundaries first cross on each side of `centre` adults.
    """
    first, last = max(lower[0, 0], upper[0, 0]), min(lower[-1, 0], upper[-1, 0])
    adults = np.unique(np.clip(np.concatenate([lower[:, 0], upper[:, 0]]), first, last))
    gap = np.interp(adults, *upper.T) - np.interp(adults, *lower.T)
    for i in np.flatnonzero((gap[:-1] < 0) != (gap[1:] < 0)):
        crossing = adults[i] + (adults[i + 1] - adults[i]) * gap[i] / (gap[i] - gap[i + 1])
        if crossing < centre:
            first = max(first, crossing)
        else:
            last = min(last, crossing)
    adults = np.unique(np.clip(adults, first, last))
    lowest = np.interp(adults, *lower.T)
    return adults, lowest, np.maximum(np.interp(adults, *upper.T), lowest)


@lru_cache(maxsize=512)
def viability_kernel(band: Bounds, factor: float, rates: PigeonRates) -> SiteKernel:
    """Compute the flocks that can stay in `band` for ever, if effort can bring h down to `factor`.

    A `factor` above 1 stands for births that may run that much higher whatever is done.
    """
    smallest, largest = settled_total(factor, rates), settled_total(1.0, rates)
    nothing = SiteKernel(band, np.empty(0), np.empty(0), np.empty(0))
    if smallest > band.ceiling or largest < band.floor:
        return nothing
    # A barrier cannot start from an equilibrium, so keep equilibria just off the edges.
    floor = max(min(band.floor, largest - TOLERANCE), 0.0)
    traced = Bounds(floor, max(band.ceiling, smallest + TOLERANCE))
    bottom, top = traced
    for _ in range(100):
        upper_left, ending = _boundary(AT_CEILING, top, FEWER_ADULTS, factor, traced, rates)
        if ending == TURNED:
            bottom = max(bottom, upper_left[-1, 1])
        lower_right, ending = _boundary(AT_FLOOR, bottom, MORE_ADULTS, factor, traced, rates)
        settled = ending != TURNED or lower_right[-1, 1] > top - TOLERANCE
        top = top if settled else lower_right[-1, 1]
        if factor > 1 and (bottom > largest or top < smallest):
            return nothing
        if settled:
            break
    lower, upper = lower_right, upper_left[::-1]
    if bottom == traced.floor:
        lower_left, _ = _boundary(AT_FLOOR, bottom, FEWER_ADULTS, factor, traced, rates)
        lower = np.vstack([lower_left[::-1], lower])
    if top == traced.ceiling:
        upper_right, _ = _boundary(AT_CEILING, top, MORE_ADULTS, factor, traced, rates)
        upper = np.vstack([upper, upper_right])
    held = (max(smallest, bottom) + min(largest, top)) / 2
    return SiteKernel(band, *_between(lower, upper, balanced_adults(held, rates)))


def least_effort_factor(
    juveniles: float, adults: float, band: Bounds, factor: float, rates: PigeonRates
) -> float:
    """Return the largest h, from `factor` up to 1, whose kernel still holds this viable flock."""

    def too_little(weaker: float) -> bool:
        return not viability_kernel(band, weaker, rates).contains(juveniles, adults)

    if not too_little(1.0):
        return 1.0
    factors = np.linspace(factor, 1.0, 2**14, endpoint=False)
    return float(factors[bisect_left(factors, True, lo=1, key=too_little) - 1])
