"""The pigeon paper's flock, driven by measures that a city can buy. docs/city.md has the equations.

A state is the numbers of juveniles and adults. `measures` are one year's dovecotes, birds dosed,
birds trapped and cut in food. A programme has a row of measures for each year. `rates` is a
`CityRates` as an array, which compiled code takes faster than a tuple.
"""

import math
from typing import NamedTuple

import numpy as np

from models.core.arrays import Array
from models.core.compiled import compiled, inlined

DOVECOTES, DOSED, TRAPPED, FOOD_CUT = range(4)
BIRTH_FACTOR, DEATH_FACTOR, CAMPAIGN_FACTOR, UNMANAGED, REACH = range(5)  # Places in `rates`.
INFLOW, EFFICACY, PAIRS, MOST_TRAPPED, SOFTNESS = range(5, 10)
BIRTHS, YOUNG_DEATHS, ADULT_DEATHS, MATURING = 3.0, 0.43, 0.34, 0.47
SETTLED = np.array([0.69746, 0.47659])  # With no management, for a capacity M of 1.
ROOM_OVER_CAPACITY = 1.17406
LARGEST_FOOD_CUT = 0.9
LARGEST_CHANGE = 0.6  # In the log of a number, in one step. A crowded flock needs shorter steps.
BATCH = 256
Numbers = Array | tuple[float, ...]


class CityRates(NamedTuple):
    """The flock's rates. `births`, `deaths` and `campaign` are factors on the usual effects.

    `pairs` live in one dovecote, and `most_trapped` is a yearly share. `softness` rounds the corner
    of each cap over that share of it, to give a search smooth slopes. The rest are as the inputs.
    """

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
    """Split a number of birds into juveniles and adults, as in a flock left to settle."""
    return birds * SETTLED / SETTLED.sum()


@inlined
def _capped(value: float, cap: float, softness: float) -> float:
    """Return the lesser of `value` and `cap`, rounding the corner over `softness` of the cap."""
    width = softness * cap
    if abs(value - cap) < width:
        return value - (value - cap + width) ** 2 / (4 * width)
    return min(value, cap)


@inlined
def room_after(food_cut: float, rates: Numbers) -> float:
    """Return the number of birds that the city's food supports after this cut."""
    return (1 - min(food_cut * rates[CAMPAIGN_FACTOR], LARGEST_FOOD_CUT + 0.05)) * rates[UNMANAGED]


@inlined
def housed_share(dovecotes: float, adults: float, rates: Numbers) -> float:
    """Return the places in these dovecotes as a share of the adults. It may be over 1."""
    return 2 * rates[PAIRS] * dovecotes / max(adults, 1e-9)


@inlined
def change(
    young: float, adults: float, measures: Numbers, rates: Numbers
) -> tuple[float, float, float]:
    """Return how fast juveniles and adults change, and birds are killed, in birds a year."""
    reach, softness = min(rates[REACH], 1.0), rates[SOFTNESS]
    birds, room = max(young + adults, 1e-9), room_after(measures[FOOD_CUT], rates)
    crowding = ROOM_OVER_CAPACITY / room
    housed = _capped(housed_share(measures[DOVECOTES], adults, rates), reach, softness)
    fed = _capped(measures[DOSED] / birds, reach - housed, softness)
    barren = housed + min(rates[EFFICACY], 1.0) * fed
    caught = _capped(measures[TRAPPED] / birds, rates[MOST_TRAPPED], softness)
    leaving = YOUNG_DEATHS * young * (1 + young * crowding)
    born = (1 - barren) * rates[BIRTH_FACTOR] * BIRTHS * adults * max(1 - adults * crowding, 0.0)
    died = rates[DEATH_FACTOR] * ADULT_DEATHS * adults * (1 + adults * crowding)
    return (
        born - (rates[DEATH_FACTOR] + MATURING) * leaving - caught * young,
        MATURING * leaving - died - caught * adults + rates[INFLOW] * max(room - birds, 0.0),
        caught * birds,
    )


@inlined
def _steps(birds: float, food_cut: float, rates: Numbers, years: float) -> int:
    """Return the number of Runge-Kutta steps that a flock needs for `years`."""
    speed = 3 + rates[INFLOW] + 1.5 * birds / room_after(food_cut, rates)
    return math.ceil(years * speed / LARGEST_CHANGE)


@inlined
def _step(
    young: float, adults: float, measures: Numbers, rates: Numbers, h: float
) -> tuple[float, float, float]:
    """Return the juveniles, adults and birds killed after one Runge-Kutta step of `h` years."""
    j1, a1, k1 = change(young, adults, measures, rates)
    j2, a2, k2 = change(young + h / 2 * j1, adults + h / 2 * a1, measures, rates)
    j3, a3, k3 = change(young + h / 2 * j2, adults + h / 2 * a2, measures, rates)
    j4, a4, k4 = change(young + h * j3, adults + h * a3, measures, rates)
    return (
        young + h / 6 * (j1 + 2 * j2 + 2 * j3 + j4),
        adults + h / 6 * (a1 + 2 * a2 + 2 * a3 + a4),
        h / 6 * (k1 + 2 * k2 + 2 * k3 + k4),
    )


@inlined
def _measures_of(rows: Array, i: int) -> Numbers:
    """Return column `i` of measures by [measure, flock or year]."""
    return rows[0, i], rows[1, i], rows[2, i], rows[3, i]


@inlined
def rates_of(r: Array, i: int) -> Numbers:
    """Return column `i` of rates by [rate, flock]."""
    return r[0, i], r[1, i], r[2, i], r[3, i], r[4, i], r[5, i], r[6, i], r[7, i], r[8, i], r[9, i]


@compiled
def follow(start: Array, programme: Array, rates: Array, steps_a_year: int) -> Array:
    """Run a programme. Return a row for each step from 0: juveniles, adults, and all killed."""
    path, own = np.zeros((len(programme) * steps_a_year + 1, 3)), rates_of(rates[:, None], 0)
    young, adults, killed = start[0], start[1], 0.0
    path[0, 0], path[0, 1] = young, adults
    for step in range(1, len(path)):
        measures = _measures_of(programme.T, (step - 1) // steps_a_year)
        parts = _steps(young + adults, measures[FOOD_CUT], own, 1 / steps_a_year)
        for _ in range(parts):
            young, adults, caught = _step(young, adults, measures, own, 1 / steps_a_year / parts)
            killed += caught
        path[step, 0], path[step, 1], path[step, 2] = young, adults, killed
    return path


@compiled
def moved_on(flocks: Array, measures: Array, rates: Array, years: float) -> Array:
    """Move flocks on by `years`. Each array has a column for each flock.

    All take the same steps, with no call or branch, so that the processor does several at once.
    """
    parts = 1
    for i in range(flocks.shape[1]):
        birds = flocks[0, i] + flocks[1, i]
        parts = max(parts, _steps(birds, measures[FOOD_CUT, i], rates_of(rates, i), years))
    for _ in range(parts):
        before, flocks = flocks, np.empty_like(flocks)
        for i in range(flocks.shape[1]):
            bought, own = _measures_of(measures, i), rates_of(rates, i)
            young, adults, caught = _step(before[0, i], before[1, i], bought, own, years / parts)
            flocks[0, i], flocks[1, i], flocks[2, i] = young, adults, before[2, i] + caught
    return flocks


@compiled
def _columns(numbers: Array, size: int) -> Array:
    """Return `size` columns, each a copy of `numbers`."""
    return np.repeat(numbers, size).reshape(-1, size)


def advance(states: Array, measures: Array, rates: Array, factors: Array) -> Array:
    """Move many flocks a month on. Return a row for each: juveniles, adults, and birds killed.

    Each flock has a row of `measures`, and a row of `factors` that multiply the first few rates.
    """
    flocks, own = np.zeros((3, len(states))), np.empty((len(rates), len(states)))
    flocks[:2], own[:] = states.T, rates[:, None]
    own[: factors.shape[1]] *= factors.T
    return moved_on(flocks, np.ascontiguousarray(measures.T, dtype=float), own, 1 / 12).T


def a_year_on(flocks: Array, measures: Array, rates: Array) -> Array:
    """Return juveniles and adults, by [age, flock], after a year of the same `measures` for all.

    `rates` is by [rate, flock]. The flocks go in batches, so that a crowded one slows few others.
    """
    after, bought = np.empty(flocks.shape), np.array(measures, dtype=float)
    for first in range(0, flocks.shape[1], BATCH):
        some = slice(first, first + BATCH)
        own = np.ascontiguousarray(rates[:, some])
        batch = np.zeros((3, own.shape[1]))
        batch[:2] = flocks[:, some]
        after[:, some] = moved_on(batch, _columns(bought, own.shape[1]), own, 1.0)[:2]
    return after


@compiled
def steady_adults(birds: float, measures: Array, rates: Array) -> float:
    """Return how many of `birds` are adults if adults stay level; all, if more move in than die."""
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
    """Return a flock's yearly growth as a share. At 0 or less, the measures hold these birds."""
    adults = steady_adults(birds, measures, rates)
    young, old, _killed = change(birds - adults, adults, measures, rates)
    return (young + old) / birds


@compiled
def outcomes(start: Array, programmes: Array, rates: Array, held: float) -> Array:
    """Return a row for each programme: birds by month, then its last year's `growth_at` `held`."""
    size, years = programmes.shape[:2]
    results, own = np.empty((size, 12 * years + 2)), _columns(rates, size)
    flocks, results[:, 0] = _columns(np.append(start, 0.0), size), start.sum()
    for year in range(years):
        measures = programmes[:, year].T.copy()
        for month in range(12 * year + 1, 12 * year + 13):
            flocks = moved_on(flocks, measures, own, 1 / 12)
            for i in range(size):
                results[i, month] = flocks[0, i] + flocks[1, i]
    for i in range(size):
        results[i, -1] = growth_at(held, programmes[i, -1], rates)
    return results
