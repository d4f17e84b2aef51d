"""The Lotka-Volterra model of prey and predator, equations (20) and (21), and its equilibria."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from models.core.arrays import Array
from models.fishery.ecosystem import Pair, Thresholds
from models.fishery.inputs import FisheryInputs


class LotkaVolterra(NamedTuple):
    """The parameters of equation (20).

    Attributes:
        growth: R, the prey's yearly growth factor when it is rare and has no predator.
        crowding: κ, the prey stock in tonnes at which that factor falls to zero.
        survival: L, the share of the predator that survives a year with no prey.
        predation: α, the fall in the prey's growth factor for each tonne of predator.
        conversion: β, the rise in the predator's growth factor for each tonne of prey.
    """

    growth: float
    crowding: float
    survival: float
    predation: float
    conversion: float

    def prey_growth(self, prey: Any, predator: Any, effort: Any = 0.0) -> Any:
        """Return next year's prey over this year's, under `effort` on the prey."""
        return self.growth * (1 - prey / self.crowding) - self.predation * predator - effort

    def predator_growth(self, prey: Any, predator: Any, effort: Any = 0.0) -> Any:
        """Return next year's predator over this year's, under `effort` on the predator."""
        return self.survival + self.conversion * prey - effort

    def unfished(self, stocks: Array) -> Array:
        """Return next year's stocks before any catch, along the last axis. Prey can be negative."""
        prey, predator = stocks[..., 0], stocks[..., 1]
        growths = self.prey_growth(prey, predator), self.predator_growth(prey, predator)
        return stocks * np.stack(growths, axis=-1)

    def surplus(self, stocks: Array) -> Array:
        """Return the catches that leave `stocks` unchanged. At the floors, they are (21)."""
        return self.unfished(stocks) - stocks

    def jacobian(self, stocks: Array, efforts: Pair = (0.0, 0.0)) -> Array:
        """Return the 2 × 2 slopes of next year's stocks against this year's, under `efforts`."""
        prey, predator = stocks
        own = self.prey_growth(prey, predator, efforts[0]) - self.growth * prey / self.crowding
        gain = self.predator_growth(prey, predator, efforts[1])
        return np.array([[own, -self.predation * prey], [self.conversion * predator, gain]])


def problem_of(inputs: FisheryInputs) -> tuple[LotkaVolterra, Thresholds, Array]:
    """Return the model's parameters, the four thresholds and today's stocks, from the inputs."""
    own_rates = inputs.anchovy_growth, inputs.anchovy_crowding, inputs.hake_survival
    system = LotkaVolterra(*own_rates, inputs.predation, inputs.conversion)
    catches = inputs.min_anchovy_catch, inputs.min_hake_catch
    least = Thresholds(inputs.min_anchovy, inputs.min_hake, *catches)
    return system, least, np.array([inputs.anchovy, inputs.hake])


@dataclass(frozen=True)
class Equilibrium:
    """Stocks that fixed efforts leave unchanged: "coexistence", "prey_only" or "extinction".

    They are stable if `modulus`, the size of the Jacobian's largest eigenvalue, is below 1.
    """

    kind: str
    stocks: Array
    modulus: float


def equilibria(system: LotkaVolterra, efforts: Pair) -> list[Equilibrium]:
    """List the equilibria under fixed `efforts` in which no stock is negative."""
    alone = (system.growth - 1 - efforts[0]) * system.crowding / system.growth
    prey = (1 - system.survival + efforts[1]) / system.conversion
    predator = (system.prey_growth(prey, 0, efforts[0]) - 1) / system.predation

    def at(kind: str, *stocks: float) -> Equilibrium:
        eigenvalues = np.linalg.eigvals(system.jacobian(np.array(stocks), efforts))
        return Equilibrium(kind, np.array(stocks), float(np.abs(eigenvalues).max()))

    both = [at("coexistence", prey, predator)] if predator > 0 else []
    prey_only = [at("prey_only", alone, 0.0)] if alone > 0 else []
    return [*both, *prey_only, at("extinction", 0.0, 0.0)]
