"""Equations (3) and (32) to (34), with all numbers as shares of the first site's capacity.

A state is (juveniles, adults) twice; an unmanaged neighbour is the third number alone.
"""

from typing import NamedTuple

import numpy as np

from models.core.arrays import Array, Indices
from models.core.compiled import compiled
from models.core.viability.grid import Point, row
from models.pigeons import dynamics as one_site
from models.pigeons.dynamics import PigeonRates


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


@compiled
def _leaving(
    young: float, old: float, eggs: float, food: float, room: float, link: Array
) -> tuple[float, float]:
    """Juveniles and adults that leave a site in a year; `room` is (34)'s denominator."""
    juveniles, adults = link[5] * young, link[6] * old
    if link[9]:
        push = (1 + food) / room
        return juveniles * push * old, adults * push * (1 + eggs) * young
    return juveniles, adults


@compiled
def velocity(state: Point, effort: Point, link: Array) -> Point:
    young, old, other_young, other_old = state
    rates, size = PigeonRates(link[0], link[1], link[2], link[3]), link[4]
    here = one_site.velocity(young, old, effort[0], effort[1], rates)
    out = _leaving(young, old, effort[0], effort[1], 1 + other_young + other_old, link)
    if link[10]:
        there = one_site.velocity(other_young / size, other_old / size, effort[2], effort[3], rates)
        back = _leaving(other_young, other_old, effort[2], effort[3], size + young + old, link)
        young_gain, old_gain = back[0] - out[0], back[1] - out[1]
        return (
            here[0] + young_gain,
            here[1] + old_gain,
            size * there[0] - young_gain,
            size * there[1] - old_gain,
        )
    crowding = other_young / size
    growth = (
        rates.birth * max(1 - crowding, 0.0) - rates.adult_death * (1 + crowding)
    ) * other_young
    arriving = link[7] * other_young * (other_young / (size + young + old) if link[9] else 1.0)
    return (
        here[0] + link[8] * arriving - out[0],
        here[1] + (1 - link[8]) * arriving - out[1],
        growth - arriving + out[0] + out[1],
        0.0,
    )


@compiled
def _moved(state: Point, slope: Point, years: float) -> Point:
    return (
        state[0] + years * slope[0],
        state[1] + years * slope[1],
        state[2] + years * slope[2],
        state[3] + years * slope[3],
    )


@compiled
def fastest_rate(state: Point, effort: Point, link: Array) -> float:
    """About the largest eigenvalue of the Jacobian, or more: it limits the time step."""
    rates, size = PigeonRates(link[0], link[1], link[2], link[3]), link[4]
    here = one_site.fastest_rate(state[0], state[1], effort[0], effort[1], rates)
    there = one_site.fastest_rate(state[2] / size, state[3] / size, effort[2], effort[3], rates)
    exchange = link[5] + link[6] + link[7]
    if link[9]:
        exchange *= 1 + 2 * max(state[0] + state[1], (state[2] + state[3]) / size)
    return max(here, there + (0.0 if link[10] else rates.birth)) + exchange


@compiled
def advance(state: Point, effort: Point, link: Array, years: float) -> Point:
    """Classical Runge-Kutta, in as many steps as the rates need."""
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
    """As for one site, with four states and four efforts."""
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
    """A step between points of (total, adult share) twice, in which the bands are a box."""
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
    pairs = states.reshape(*states.shape[:-1], 2, 2)
    totals = pairs.sum(axis=-1)
    return np.stack([totals, pairs[..., 1] / np.maximum(totals, 1e-12)], axis=-1).reshape(
        states.shape
    )
