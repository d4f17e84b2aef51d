"""One site's flock through time, with numbers as shares of the capacity M.

Equation numbers in this package are those of Haidar, Alvarez and Prévot (2017).
"""

from typing import NamedTuple

import numpy as np

from models.core.arrays import Array, Indices
from models.core.compiled import compiled

Pair = tuple[float, float]  # A number for the juveniles, then one for the adults.


class PigeonRates(NamedTuple):
    """The yearly rates n, m and νm of Table 1, and its ratio ρ of maturing to dying juveniles."""

    birth: float
    adult_death: float
    juvenile_death: float
    maturation: float


class Effort(NamedTuple):
    """Egg removal r and food limitation s, each from 0 to 1."""

    eggs: float
    food: float


NO_EFFORT = Effort(0.0, 0.0)


@compiled
def velocity(juveniles: float, adults: float, eggs: float, food: float, rates: PigeonRates) -> Pair:
    """Return the yearly rates of change of juveniles and adults, by equation (20).

    Births are held at zero where the adults exceed the capacity.
    """
    stress = (1 + eggs) * (1 + food * food)
    births = (1 - eggs) * (1 - food * food) * rates.birth * adults * max(1 - adults, 0.0)
    juvenile_deaths = stress * rates.juvenile_death * juveniles * (1 + juveniles)
    adult_deaths = stress * rates.adult_death * adults * (1 + adults)
    maturing = rates.maturation * juvenile_deaths
    return births - juvenile_deaths - maturing, maturing - adult_deaths


@compiled
def fastest_rate(
    juveniles: float, adults: float, eggs: float, food: float, rates: PigeonRates
) -> float:
    """Estimate the Jacobian's largest eigenvalue, per year, which limits the time step."""
    stress = (1 + eggs) * (1 + food * food)
    young = stress * rates.juvenile_death * (1 + rates.maturation) * (1 + 2 * juveniles)
    old = stress * rates.adult_death * (1 + 2 * adults)
    return max(young, old) + 0.5 * rates.birth * (1 - eggs)


@compiled
def step(
    juveniles: float, adults: float, eggs: float, food: float, rates: PigeonRates, years: float
) -> Pair:
    """Return the flock after one classical Runge-Kutta step of `years`, which may be negative."""
    half = years / 2
    j1, a1 = velocity(juveniles, adults, eggs, food, rates)
    j2, a2 = velocity(juveniles + half * j1, adults + half * a1, eggs, food, rates)
    j3, a3 = velocity(juveniles + half * j2, adults + half * a2, eggs, food, rates)
    j4, a4 = velocity(juveniles + years * j3, adults + years * a3, eggs, food, rates)
    juveniles += years * (j1 + 2 * j2 + 2 * j3 + j4) / 6
    adults += years * (a1 + 2 * a2 + 2 * a3 + a4) / 6
    return juveniles, adults


@compiled
def advance(
    juveniles: float, adults: float, eggs: float, food: float, rates: PigeonRates, years: float
) -> Pair:
    """Return the flock after `years` of one effort, in as many steps as its rates need."""
    while years > 0:
        stride = min(years, 0.5 / fastest_rate(juveniles, adults, eggs, food, rates))
        juveniles, adults = step(juveniles, adults, eggs, food, rates, stride)
        years -= stride
    return juveniles, adults


@compiled
def rollout(
    start: Array, times: Array, phases: Indices, efforts: Array, rates: PigeonRates
) -> Array:
    """Return flocks by [plan, time, age], where `efforts[plan, phases[i]]` acts from `times[i]`."""
    states = np.empty((len(efforts), len(times), 2))
    for plan in range(len(efforts)):
        juveniles, adults = start[0], start[1]
        states[plan, 0, 0], states[plan, 0, 1] = juveniles, adults
        for i in range(len(times) - 1):
            eggs, food = efforts[plan, phases[i], 0], efforts[plan, phases[i], 1]
            years = times[i + 1] - times[i]
            juveniles, adults = advance(juveniles, adults, eggs, food, rates, years)
            states[plan, i + 1, 0], states[plan, i + 1, 1] = juveniles, adults
    return states
