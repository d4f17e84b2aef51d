"""The pigeon paper's flock, driven by measures that a city can buy. docs/city.md has the equations.

A state is juveniles and adults. A programme has a row for each year, of the four measures.
"""

import math
from typing import NamedTuple

import numpy as np

from models.core.arrays import Array
from models.core.compiled import compiled

DOVECOTES, DOSED, TRAPPED, FOOD_CUT = range(4)
BIRTHS, YOUNG_DEATHS, ADULT_DEATHS, MATURING = 3.0, 0.43, 0.34, 0.47
SETTLED = np.array([0.69746, 0.47659])  # With no management, for a capacity M of 1.
ROOM_OVER_CAPACITY = 1.17406
LARGEST_FOOD_CUT = 0.9
LARGEST_CHANGE = 0.6  # Of a log, in one step: a crowded flock needs shorter ones.


class CityRates(NamedTuple):
    """The first three are factors. With `softness`, each cap's corner is rounded for a search."""

    births: float
    deaths: float
    campaign: float
    unmanaged: float
    reach: float
    inflow: float
    efficacy: float
    pairs: float
    most_trapped: float
    softness: float = 0.0


def settled(birds: float) -> Array:
    return np.asarray(birds * SETTLED / SETTLED.sum())


@compiled
def _capped(value: float, cap: float, softness: float) -> float:
    width = softness * cap
    if abs(value - cap) < width:
        return value - (value - cap + width) ** 2 / (4 * width)
    return min(value, cap)


@compiled
def _room(food_cut: float, rates: Array) -> float:
    return float((1 - min(food_cut * rates[2], LARGEST_FOOD_CUT + 0.05)) * rates[3])


@compiled
def change(
    young: float, adults: float, measures: Array, rates: Array
) -> tuple[float, float, float]:
    """A year's worth, at this instant: of juveniles, of adults, and the birds killed."""
    reach, softness = min(rates[4], 1.0), rates[9]
    birds, room = max(young + adults, 1e-9), _room(measures[FOOD_CUT], rates)
    crowding = ROOM_OVER_CAPACITY / room
    housed = _capped(2 * rates[7] * measures[DOVECOTES] / max(adults, 1e-9), reach, softness)
    barren = housed + min(rates[6], 1.0) * _capped(
        measures[DOSED] / birds, reach - housed, softness
    )
    caught = _capped(measures[TRAPPED] / birds, rates[8], softness)
    leaving = YOUNG_DEATHS * young * (1 + young * crowding)
    born = (1 - barren) * rates[0] * BIRTHS * adults * max(1 - adults * crowding, 0.0)
    died = rates[1] * ADULT_DEATHS * adults * (1 + adults * crowding)
    return (
        born - (rates[1] + MATURING) * leaving - caught * young,
        MATURING * leaving - died - caught * adults + rates[5] * max(room - birds, 0.0),
        caught * birds,
    )


@compiled
def _after(
    young: float, adults: float, measures: Array, rates: Array, years: float
) -> tuple[float, float, float]:
    """By the classical Runge-Kutta method."""
    speed = 3 + rates[5] + 1.5 * (young + adults) / _room(measures[FOOD_CUT], rates)
    steps, killed = math.ceil(years * speed / LARGEST_CHANGE), 0.0
    h = years / steps
    for _ in range(steps):
        j1, a1, k1 = change(young, adults, measures, rates)
        j2, a2, k2 = change(young + h / 2 * j1, adults + h / 2 * a1, measures, rates)
        j3, a3, k3 = change(young + h / 2 * j2, adults + h / 2 * a2, measures, rates)
        j4, a4, k4 = change(young + h * j3, adults + h * a3, measures, rates)
        young += h / 6 * (j1 + 2 * j2 + 2 * j3 + j4)
        adults += h / 6 * (a1 + 2 * a2 + 2 * a3 + a4)
        killed += h / 6 * (k1 + 2 * k2 + 2 * k3 + k4)
    return young, adults, killed


@compiled
def follow(start: Array, programme: Array, rates: Array, steps_a_year: int) -> Array:
    """By step, from the start: juveniles, adults, and birds killed so far."""
    path = np.zeros((len(programme) * steps_a_year + 1, 3))
    path[0, :2] = start
    for step in range(1, len(path)):
        measures = programme[(step - 1) // steps_a_year]
        young, adults, killed = _after(
            path[step - 1, 0], path[step - 1, 1], measures, rates, 1 / steps_a_year
        )
        path[step, 0], path[step, 1], path[step, 2] = young, adults, path[step - 1, 2] + killed
    return path


@compiled
def advance(states: Array, measures: Array, rates: Array, factors: Array) -> Array:
    """A month on, with the birds killed. Each row has its own `factors` on the first rates."""
    moved, own = np.empty((len(states), 3)), rates.copy()
    for i in range(len(states)):
        for k in range(factors.shape[1]):
            own[k] = rates[k] * factors[i, k]
        moved[i, 0], moved[i, 1], moved[i, 2] = _after(
            states[i, 0], states[i, 1], measures[i], own, 1 / 12
        )
    return moved


@compiled
def steady_adults(birds: float, measures: Array, rates: Array) -> float:
    """As many of these birds as would stay level; or all, if more move in than die."""
    # Their change is a quadratic in their number, so three values give it exactly.
    none = change(birds, 0.0, measures, rates)[1]
    half = change(birds / 2, birds / 2, measures, rates)[1]
    every = change(0.0, birds, measures, rates)[1]
    if every >= 0:
        return birds
    curve = 2 * (none + every) - 4 * half
    slope = every - none - curve
    return birds * 2 * none / (math.sqrt(max(slope**2 - 4 * curve * none, 0.0)) - slope)


@compiled
def growth_at(birds: float, measures: Array, rates: Array) -> float:
    """As a yearly share. These measures, kept up, hold that many birds if it is not above 0."""
    adults = steady_adults(birds, measures, rates)
    young, old, _killed = change(birds - adults, adults, measures, rates)
    return (young + old) / birds


@compiled
def outcomes(start: Array, programmes: Array, rates: Array, held: float) -> Array:
    """For each programme: the birds in each month, and then its last year's growth at `held`."""
    results = np.empty((len(programmes), 12 * programmes.shape[1] + 2))
    for i, programme in enumerate(programmes):
        path = follow(start, programme, rates, 12)
        results[i, :-1], results[i, -1] = (
            path[:, 0] + path[:, 1],
            growth_at(held, programme[-1], rates),
        )
    return results
