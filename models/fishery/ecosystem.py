"""Two harvested species with any growth functions: Propositions 1 and 3, and Corollary 2."""

import math
from typing import NamedTuple, Protocol

from scipy.optimize import brentq

Pair = tuple[float, float]


class Ecosystem(Protocol):
    """The growth coefficients of equation (12). Each falls, past zero, as its effort rises."""

    def prey_growth(self, prey: float, predator: float, effort: float) -> float: ...

    def predator_growth(self, prey: float, predator: float, effort: float) -> float: ...


class Thresholds(NamedTuple):
    """Equation (14): the biomass floors, then the least catches."""

    prey: float
    predator: float
    prey_catch: float
    predator_catch: float


def _least_effort(catch: float, stock: float) -> float:
    return catch / stock if stock else math.inf if catch else 0.0


def _growths(system: Ecosystem, stocks: Pair, least: Thresholds) -> Pair:
    """Under the least catches."""
    return (
        system.prey_growth(*stocks, _least_effort(least.prey_catch, stocks[0])),
        system.predator_growth(*stocks, _least_effort(least.predator_catch, stocks[1])),
    )


def conditions(system: Ecosystem, least: Thresholds) -> tuple[bool, bool]:
    """Equations (15) and (18): at the floors, each species can bear its least catch."""
    prey, predator = _growths(system, least[:2], least)
    return prey >= 1, predator >= 1


def _stay_above_floors(system: Ecosystem, stocks: Pair, least: Thresholds) -> list[bool]:
    if not all(conditions(system, least)):
        raise ValueError("The thresholds break conditions (15), so no formula gives the kernel.")
    species = zip(stocks, _growths(system, stocks, least), least[:2], strict=True)
    return [stock >= floor and stock * growth >= floor for stock, growth, floor in species]


def viable_by_proposition_1(system: Ecosystem, stocks: Pair, least: Thresholds) -> bool:
    """Equation (16)."""
    return all(_stay_above_floors(system, stocks, least))


def viable_by_proposition_3(system: Ecosystem, stocks: Pair, least: Thresholds) -> bool:
    """Equation (19), for a predator whose growth rises with prey and ignores its own stock."""
    return _stay_above_floors(system, stocks, least)[0] and stocks[1] >= least.predator


def largest_efforts(system: Ecosystem, stocks: Pair, least: Thresholds) -> Pair:
    """v̂ and ŵ of Corollary 2, which bring viable stocks down to their floors."""

    def largest(species: int) -> float:
        growth = (system.prey_growth, system.predator_growth)[species]

        def surplus(effort: float) -> float:
            return stocks[species] * growth(*stocks, effort) - least[species]

        enough = next(2.0**power for power in range(200) if surplus(2.0**power) <= 0)
        return brentq(surplus, 0, enough, xtol=1e-14)

    return largest(0), largest(1)


def viable_efforts(system: Ecosystem, stocks: Pair, efforts: Pair, least: Thresholds) -> bool:
    """Corollary 2."""
    (prey, predator), (v, w) = stocks, efforts
    after = prey * system.prey_growth(*stocks, v), predator * system.predator_growth(*stocks, w)
    enough = v * prey >= least.prey_catch and w * predator >= least.predator_catch
    return enough and viable_by_proposition_1(system, after, least)
