"""The Lotka-Volterra case: equations (20) and (21), and its equilibria."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from models.core.arrays import Array
from models.fishery.ecosystem import Pair, Thresholds
from models.fishery.inputs import FisheryInputs


class LotkaVolterra(NamedTuple):
    """R, κ, L, α and β."""

    growth: float
    crowding: float
    survival: float
    predation: float
    conversion: float

    def prey_growth(self, prey: Any, predator: Any, effort: Any = 0.0) -> Any:
        return self.growth * (1 - prey / self.crowding) - self.predation * predator - effort

    def predator_growth(self, prey: Any, predator: Any, effort: Any = 0.0) -> Any:
        return self.survival + self.conversion * prey - effort

    def unfished(self, stocks: Array) -> Array:
        """Next year's stocks before any catch, along the last axis. The prey's can be negative."""
        prey, predator = stocks[..., 0], stocks[..., 1]
        return stocks * np.stack(
            [self.prey_growth(prey, predator), self.predator_growth(prey, predator)], axis=-1
        )

    def surplus(self, stocks: Array) -> Array:
        """The catches that leave `stocks` unchanged. At the floors, these are equation (21)."""
        return self.unfished(stocks) - stocks

    def jacobian(self, stocks: Array, efforts: Pair = (0.0, 0.0)) -> Array:
        prey, predator = stocks
        own = self.prey_growth(prey, predator, efforts[0]) - self.growth * prey / self.crowding
        gain = self.predator_growth(prey, predator, efforts[1])
        return np.array([[own, -self.predation * prey], [self.conversion * predator, gain]])


def problem_of(inputs: FisheryInputs) -> tuple[LotkaVolterra, Thresholds, Array]:
    """The system, the thresholds and today's stocks."""
    return (
        LotkaVolterra(
            inputs.anchovy_growth,
            inputs.anchovy_crowding,
            inputs.hake_survival,
            inputs.predation,
            inputs.conversion,
        ),
        Thresholds(
            inputs.min_anchovy, inputs.min_hake, inputs.min_anchovy_catch, inputs.min_hake_catch
        ),
        np.array([inputs.anchovy, inputs.hake]),
    )


@dataclass(frozen=True)
class Equilibrium:
    """It is stable if `modulus`, of the Jacobian's largest eigenvalue, is below 1."""

    kind: str
    stocks: Array
    modulus: float


def equilibria(system: LotkaVolterra, efforts: Pair) -> list[Equilibrium]:
    """Those with no negative stock, under fixed efforts."""
    alone = (system.growth - 1 - efforts[0]) * system.crowding / system.growth
    prey = (1 - system.survival + efforts[1]) / system.conversion
    predator = (system.prey_growth(prey, 0, efforts[0]) - 1) / system.predation
    points = {"coexistence": (prey, predator), "prey_only": (alone, 0.0), "extinction": (0.0, 0.0)}
    exists = {"coexistence": predator > 0, "prey_only": alone > 0, "extinction": True}
    states = {kind: np.array(point) for kind, point in points.items() if exists[kind]}
    return [
        Equilibrium(
            kind, stocks, float(np.abs(np.linalg.eigvals(system.jacobian(stocks, efforts))).max())
        )
        for kind, stocks in states.items()
    ]
