"""Each district follows the city model, and adults move to emptier neighbours.

docs/districts.md has the equations. Arrays are by [district, ..., lane], where a lane is one future
or one programme. A step moves birds between districts for half its length, lets each district
change alone, and moves birds again (Strang splitting).
"""

from typing import NamedTuple

import numpy as np

from models.city.dynamics import FOOD_CUT, UNMANAGED, moved_on, rates_of, room_after
from models.core.arrays import Array, Indices
from models.core.compiled import compiled

ADULTS, KILLED = 1, 2


class Borders(NamedTuple):
    """Each district's number with no management, the `pairs` of neighbours, and their `weights`.

    A pair's weight is the yearly exchange over the larger of their numbers of neighbours.
    """

    unmanaged: Array
    pairs: Indices
    weights: Array


@compiled
def _arrivals(adults: Array, rooms: Array, borders: Borders, factors: Array, alone: bool) -> Array:
    """Return the adults that each district gains in a year, by [district, lane].

    If lanes stand `alone`, each sees its neighbours as they are in lane 0.
    """
    gained, crowding = np.zeros_like(adults), adults / rooms
    for pair in range(len(borders.pairs)):
        for side in range(2):
            own, other = borders.pairs[pair, side], borders.pairs[pair, 1 - side]
            for lane in range(adults.shape[1]):
                seen = 0 if alone else lane
                gap = crowding[other, seen] - crowding[own, lane]
                room = min(rooms[own, lane], rooms[other, seen])
                gained[own, lane] += borders.weights[pair] * factors[lane] * room * gap
    return gained


@compiled
def exchange(
    flocks: Array, rooms: Array, borders: Borders, factors: Array, years: float, alone: bool
) -> None:
    """Move adults between neighbours for `years`, in place, by the midpoint method."""
    if len(borders.pairs):
        adults = flocks[:, ADULTS].copy()
        halfway = adults + years / 2 * _arrivals(adults, rooms, borders, factors, alone)
        flocks[:, ADULTS] = adults + years * _arrivals(halfway, rooms, borders, factors, alone)


@compiled
def step(
    flocks: Array,
    measures: Array,
    rates: Array,
    borders: Borders,
    factors: Array,
    years: float,
    alone: bool,
) -> None:
    """Move juveniles, adults and birds killed, by [district, those three, lane], on by `years`.

    `measures` are by [district, measure, lane], and the city model's `rates` by [rate, lane], with
    a factor in the place of `unmanaged`. `factors` multiply the exchange.
    """
    rooms, own = np.empty((len(flocks), flocks.shape[2])), rates.copy()
    for district in range(len(flocks) * (len(borders.pairs) > 0)):
        for lane in range(flocks.shape[2]):
            left = room_after(measures[district, FOOD_CUT, lane], rates_of(rates, lane))
            rooms[district, lane] = left * borders.unmanaged[district]
    exchange(flocks, rooms, borders, factors, years / 2, alone)
    for district in range(len(flocks)):
        for lane in range(flocks.shape[2]):
            own[UNMANAGED, lane] = rates[UNMANAGED, lane] * borders.unmanaged[district]
        after = moved_on(flocks[district], measures[district], own, years)
        for part in range(3):
            for lane in range(flocks.shape[2]):
                flocks[district, part, lane] = after[part, lane]
    exchange(flocks, rooms, borders, factors, years / 2, alone)


@compiled
def follow(
    start: Array, programmes: Array, rates: Array, borders: Borders, times: Array, alone: bool
) -> Array:
    """Run `programmes`, by [year, district, measure, lane], whose last year holds on.

    Return the flocks at the rising `times`, in years, by [time, district, those three, lane]. No
    step between two times may span the end of a year.
    """
    lanes = programmes.shape[-1]
    path = np.zeros((len(times), len(start), 3, lanes))
    each, exact = np.repeat(rates, lanes).reshape(-1, lanes), np.ones(lanes)
    for lane in range(lanes):
        path[0, :, :2, lane] = start
    flocks = path[0].copy()
    for at in range(1, len(times)):
        year = min(int(times[at - 1] + 1e-9), len(programmes) - 1)
        step(flocks, programmes[year], each, borders, exact, times[at] - times[at - 1], alone)
        path[at] = flocks
    return path
