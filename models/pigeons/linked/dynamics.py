"""Two linked sites through time: equations (3) and (32) to (34).

All numbers are shares of the first site's capacity. A state is (juveniles, adults) for each site
in turn. An unmanaged neighbour has no ages, so it is the third number alone.
"""

from typing import NamedTuple

import numpy as np

from models.core.arrays import Array, Indices
from models.core.compiled import compiled
from models.core.viability.grid import Point, row
from models.pigeons import dynamics as one_site
from models.pigeons.dynamics import Pair, PigeonRates


class Link(NamedTuple):
    """The parameters of both sites. Compiled code gets them as an array, in this order."""

    birth: float
    adult_death: float
    juvenile_death: float
    maturation: float
    other_capacity: float
    juvenile_dispersal: float
    adult_dispersal: float
    neighbour_dispersal: float
    juvenile_arrivals: float
    density_dependent: bool
    both_managed: bool


# The places of the fields of `Link`, after the four rates, in the array that compiled code gets.
SIZE, JUVENILES_OUT, ADULTS_OUT, NEIGHBOURS_IN, YOUNG_SHARE, BY_DENSITY, BOTH_MANAGED = range(4, 11)


@compiled
def _leaving(young: float, old: float, eggs: float, food: float, room: float, link: Array) -> Pair:
    """Return the juveniles and adults that leave a site a year. `room` is the divisor in (34)."""
    juveniles, adults = link[JUVENILES_OUT] * young, link[ADULTS_OUT] * old
    if link[BY_DENSITY]:
        push = (1 + food) / room
        return juveniles * push * old, adults * push * (1 + eggs) * young
    return juveniles, adults


@compiled
def velocity(state: Point, effort: Point, link: Array) -> Point:
    """Return the state's yearly rate of change under `effort`: (eggs, food) for each site."""
    young, old, other_young, other_old = state
    rates, size = PigeonRates(link[0], link[1], link[2], link[3]), link[SIZE]
    here = one_site.velocity(young, old, effort[0], effort[1], rates)
    out = _leaving(young, old, effort[0], effort[1], 1 + other_young + other_old, link)
    if link[BOTH_MANAGED]:
        there = one_site.velocity(other_young / size, other_old / size, effort[2], effort[3], rates)
        back = _leaving(other_young, other_old, effort[2], effort[3], size + young + old, link)
        young_gain, old_gain = back[0] - out[0], back[1] - out[1]
        theirs = size * there[0] - young_gain, size * there[1] - old_gain
        return here[0] + young_gain, here[1] + old_gain, theirs[0], theirs[1]
    neighbours, crowding = other_young, other_young / size
    growth = rates.birth * max(1 - crowding, 0.0) - rates.adult_death * (1 + crowding)
    pull = neighbours / (size + young + old) if link[BY_DENSITY] else 1.0
    arriving, share = link[NEIGHBOURS_IN] * neighbours * pull, link[YOUNG_SHARE]
    ours = here[0] + share * arriving - out[0], here[1] + (1 - share) * arriving - out[1]
    return ours[0], ours[1], growth * neighbours - arriving + out[0] + out[1], 0.0


@compiled
def _moved(state: Point, slope: Point, years: float) -> Point:
    """Return `state` moved along `slope` for `years`."""
    (a, b, c, d), (da, db, dc, dd) = state, slope
    return a + years * da, b + years * db, c + years * dc, d + years * dd


@compiled
def fastest_rate(state: Point, effort: Point, link: Array) -> float:
    """Estimate the Jacobian's largest eigenvalue, per year, which limits the time step."""
    rates, size = PigeonRates(link[0], link[1], link[2], link[3]), link[SIZE]
    here = one_site.fastest_rate(state[0], state[1], effort[0], effort[1], rates)
    there = one_site.fastest_rate(state[2] / size, state[3] / size, effort[2], effort[3], rates)
    exchange = link[JUVENILES_OUT] + link[ADULTS_OUT] + link[NEIGHBOURS_IN]
    if link[BY_DENSITY]:
        exchange *= 1 + 2 * max(state[0] + state[1], (state[2] + state[3]) / size)
    return max(here, there + (0.0 if link[BOTH_MANAGED] else rates.birth)) + exchange


@compiled
def advance(state: Point, effort: Point, link: Array, years: float) -> Point:
    """Return the state after `years` of one effort, by as many Runge-Kutta steps as it needs."""
    while years > 0:
        stride = min(years, 0.8 / fastest_rate(state, effort, link))
        k1 = velocity(state, effort, link)
        k2 = velocity(_moved(state, k1, stride / 2), effort, link)
        k3 = velocity(_moved(state, k2, stride / 2), effort, link)
        k4 = velocity(_moved(state, k3, stride), effort, link)
        state = _moved(_moved(state, k1, stride / 6), k2, stride / 3)
        state = _moved(_moved(state, k3, stride / 3), k4, stride / 6)
        years -= stride
    return state


@compiled
def rollout(start: Array, times: Array, phases: Indices, efforts: Array, link: Array) -> Array:
    """Return states by [plan, time, 4], where `efforts[plan, phases[i]]` acts from `times[i]`."""
    states = np.empty((len(efforts), len(times), 4))
    for plan in range(len(efforts)):
        state, phased = (start[0], start[1], start[2], start[3]), efforts[plan]
        for i in range(len(times)):
            if i:
                state = advance(state, row(phased, phases[i - 1]), link, times[i] - times[i - 1])
            for k in range(4):
                states[plan, i, k] = state[k]
    return states


@compiled
def move(point: Point, effort: Point, link: Array, years: float) -> Point:
    """Return the grid point reached from `point` after `years`. See `to_points` for its terms."""
    adults, other_adults = point[0] * point[1], point[2] * point[3]
    state = (point[0] - adults, adults, point[2] - other_adults, other_adults)
    if years * fastest_rate(state, effort, link) > 1.2:
        end = advance(state, effort, link, years)
    else:
        middle = _moved(state, velocity(state, effort, link), years / 2)
        end = _moved(state, velocity(middle, effort, link), years)
    total, other_total = end[0] + end[1], end[2] + end[3]
    return total, end[1] / max(total, 1e-12), other_total, end[3] / max(other_total, 1e-12)


def to_points(states: Array) -> Array:
    """Convert states, along the last axis, to grid points: (total, adult share) for each site.

    In those terms the bands are a box, as the grid solver needs.
    """
    pairs = states.reshape(*states.shape[:-1], 2, 2)
    totals = pairs.sum(axis=-1)
    shares = pairs[..., 1] / np.maximum(totals, 1e-12)
    return np.stack([totals, shares], axis=-1).reshape(states.shape)
