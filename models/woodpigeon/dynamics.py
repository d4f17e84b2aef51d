"""The woodpigeons' year: competition (5) all through it, then the births of (18) and (19).

Equation numbers in this package are those of O'Regan et al. (2012). Females are in units of 1/k,
so that k = 1. The year starts on 1 October.
"""

from typing import Any, NamedTuple

import numpy as np

from models.core.arrays import Array, Indices
from models.core.compiled import compiled
from models.core.viability.grid import Point

Ages = tuple[float, float, float]  # Fledglings, one-year-olds and two-year-olds.


class WoodpigeonRates(NamedTuple):
    """The model's rates, in the order of the array that compiled code takes.

    `fecundity` is daughters per female a year, cᵢⱼ is the harm that age j does to age i, and
    `shooting_time` is the share of the year that passes before any shooting.
    """

    fecundity: float
    c01: float
    c02: float
    c10: float
    c12: float
    c20: float
    c21: float
    shooting_time: float

    def varied(self, **ranges: Any) -> "WoodpigeonRates":
        """Return these rates with arrays in place of some, to find many equilibria at once."""
        return self._replace(**ranges)


@compiled
def _decline(x: Ages, slope: Ages, years: float, rates: Array) -> Ages:
    """Return the yearly rates of change of equation (5), at `x` moved `years` along `slope`."""
    a, b, c = x[0] + years * slope[0], x[1] + years * slope[1], x[2] + years * slope[2]
    harm_to_a = 0.5 * a + rates[1] * b + rates[2] * c
    harm_to_b = rates[3] * a + 0.5 * b + rates[4] * c
    harm_to_c = rates[5] * a + rates[6] * b + 0.5 * c
    return -harm_to_a * a, -harm_to_b * b, -harm_to_c * c


@compiled
def compete(x: Ages, years: float, rates: Array) -> Ages:
    """Return the ages after `years` of competition, by Runge-Kutta steps that suit the flock."""
    while years > 0:
        h = min(years, 0.12 / (x[0] + x[1] + x[2] + 1e-12))
        k1 = _decline(x, x, 0.0, rates)
        k2 = _decline(x, k1, h / 2, rates)
        k3 = _decline(x, k2, h / 2, rates)
        k4 = _decline(x, k3, h, rates)
        x = (
            x[0] + h * (k1[0] + 2 * k2[0] + 2 * k3[0] + k4[0]) / 6,
            x[1] + h * (k1[1] + 2 * k2[1] + 2 * k3[1] + k4[1]) / 6,
            x[2] + h * (k1[2] + 2 * k2[2] + 2 * k3[2] + k4[2]) / 6,
        )
        years -= h
    return x


@compiled
def one_year(x: Ages, shooting: float, eggs: float, rates: Array) -> tuple[Ages, float, float]:
    """Return next year's ages, the females shot, and the daughters lost to egg removal."""
    x, spared = compete(x, rates[7], rates), 1 - shooting
    shot = shooting * (x[0] + x[1] + x[2])
    x = compete((spared * x[0], spared * x[1], spared * x[2]), 1 - rates[7], rates)
    young = rates[0] * (x[0] + x[1] + x[2])
    return ((1 - eggs) * young, x[0], x[1]), shot, eggs * young


@compiled
def rollout(start: Array, times: Array, phases: Indices, efforts: Array, rates: Array) -> Array:
    """Return states by [plan, time, 5], where `efforts[plan, phases[i]]` acts from `times[i]`.

    Times are whole years. A state is three ages, then the females shot and daughters lost so far.
    """
    states = np.empty((len(efforts), len(times), 5))
    for plan in range(len(efforts)):
        x, shot, lost = (start[0], start[1], start[2]), start[3], start[4]
        for i in range(len(times)):
            for _ in range(round(times[i] - times[i - 1]) if i else 0):
                effort = efforts[plan, phases[i - 1]]
                x, more_shot, more_lost = one_year(x, effort[0], effort[1], rates)
                shot, lost = shot + more_shot, lost + more_lost
            for k, value in enumerate((x[0], x[1], x[2], shot, lost)):
                states[plan, i, k] = value
    return states


@compiled
def move(point: Point, effort: Point, rates: Array, _: float) -> Point:
    """Return the grid point reached from `point` in one year. See `to_points` for its terms."""
    adults = point[0] * point[1]
    ages = point[0] - adults, adults * (1 - point[2]), adults * point[2]
    x = one_year(ages, effort[0], effort[1], rates)[0]
    adults = x[1] + x[2]
    return x[0] + adults, adults / max(x[0] + adults, 1e-12), x[2] / max(adults, 1e-12), 0.0


def to_points(ages: Array) -> Array:
    """Convert ages to grid points: total, adults' share of it, two-year-olds' share of adults."""
    total, adults = ages[..., :3].sum(axis=-1), ages[..., 1:3].sum(axis=-1)
    shares = adults / np.maximum(total, 1e-12), ages[..., 2] / np.maximum(adults, 1e-12)
    return np.stack([total, *shares], axis=-1)


def through_the_years(
    start: Ages, shooting: float, eggs: float, rates: WoodpigeonRates, years: int
) -> Array:
    """Return rows of a time and the three ages, twice a month and on both sides of each jump."""
    parameters, rows, x = np.array(rates), [], start
    # Before the shooting and after it: the start, the end, and the share of birds spared.
    seasons = (0.0, rates.shooting_time, 1.0), (rates.shooting_time, 1.0, 1 - shooting)
    for year in range(years):
        for begin, end, spared in seasons:
            x = (spared * x[0], spared * x[1], spared * x[2])
            times = np.linspace(begin, end, 2 + round(24 * (end - begin))).tolist()
            rows += [(year + time, *compete(x, time - begin, parameters)) for time in times]
            x = rows[-1][1:]
        x = ((1 - eggs) * rates.fecundity * sum(x), x[0], x[1])
    return np.array([*rows, (years, *x)])
