"""Two harvested species with any growth functions: Propositions 1 and 3.

Equation numbers in this package are those of Ocaña, De Lara, Oliveros-Ramos and Tam (2009).
Stocks and catches are in tonnes, and an effort is a catch over its stock.
"""

import math
from typing import NamedTuple, Protocol

Pair = tuple[float, float]  # A number for the prey, then one for the predator.


class Ecosystem(Protocol):
    """The growth factors of equation (12). Each must fall, past zero, as its effort rises."""

    def prey_growth(self, prey: float, predator: float, effort: float) -> float:
        """Return next year's prey over this year's, under `effort` on the prey."""

    def predator_growth(self, prey: float, predator: float, effort: float) -> float:
        """Return next year's predator over this year's, under `effort` on the predator."""


class Thresholds(NamedTuple):
    """The four limits of equation (14), in tonnes: the least stocks, then the least catches."""

    prey: float
    predator: float
    prey_catch: float
    predator_catch: float


def _least_effort(catch: float, stock: float) -> float:
    """Return the effort that takes `catch` from `stock`; infinity if there is none to take."""
    return catch / stock if stock else math.inf if catch else 0.0


def _growths(system: Ecosystem, stocks: Pair, least: Thresholds) -> Pair:
    """Return both species' growth factors while the least catches are taken."""
    prey = system.prey_growth(*stocks, _least_effort(least.prey_catch, stocks[0]))
    predator = system.predator_growth(*stocks, _least_effort(least.predator_catch, stocks[1]))
    return prey, predator


def conditions(system: Ecosystem, least: Thresholds) -> tuple[bool, bool]:
    """Say whether each species, at the floors, can bear its least catch: (15) and (18)."""
    prey, predator = _growths(system, least[:2], least)
    return prey >= 1, predator >= 1


def _stay_above_floors(system: Ecosystem, stocks: Pair, least: Thresholds) -> list[bool]:
    """Say whether each species is above its floor now, and a year on under the least catches."""
    if not all(conditions(system, least)):
        raise ValueError("The thresholds break conditions (15), so no formula gives the kernel.")
    species = zip(stocks, _growths(system, stocks, least), least[:2], strict=True)
    return [stock >= floor and stock * growth >= floor for stock, growth, floor in species]


def viable_by_proposition_1(system: Ecosystem, stocks: Pair, least: Thresholds) -> bool:
    """Say whether `stocks` are viable, by (16). Raises `ValueError` unless `conditions` hold."""
    return all(_stay_above_floors(system, stocks, least))


def viable_by_proposition_3(system: Ecosystem, stocks: Pair, least: Thresholds) -> bool:
    """Say whether `stocks` are viable, by (19). Raises `ValueError` unless `conditions` hold.

    The predator's growth must rise with the prey, and must not depend on its own stock.
    """
    return _stay_above_floors(system, stocks, least)[0] and stocks[1] >= least.predator
