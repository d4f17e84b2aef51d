"""Corollary 2 for any growth functions, as released. The fishery judges quotas by its kernel."""

from scipy.optimize import brentq

from models.fishery.ecosystem import Ecosystem, Pair, Thresholds, viable_by_proposition_1


def largest_efforts(system: Ecosystem, stocks: Pair, least: Thresholds) -> Pair:
    """Return the efforts v̂ and ŵ of Corollary 2, which bring viable stocks down to their floors."""

    def largest(species: int) -> float:
        growth = (system.prey_growth, system.predator_growth)[species]

        def surplus(effort: float) -> float:
            return stocks[species] * growth(*stocks, effort) - least[species]

        enough = next(2.0**power for power in range(200) if surplus(2.0**power) <= 0)
        return brentq(surplus, 0, enough, xtol=1e-14)

    return largest(0), largest(1)


def viable_efforts(system: Ecosystem, stocks: Pair, efforts: Pair, least: Thresholds) -> bool:
    """Say whether `efforts` take the least catches and leave viable stocks, by Corollary 2."""
    (prey, predator), (v, w) = stocks, efforts
    after = prey * system.prey_growth(*stocks, v), predator * system.predator_growth(*stocks, w)
    enough = v * prey >= least.prey_catch and w * predator >= least.predator_catch
    return enough and viable_by_proposition_1(system, after, least)
