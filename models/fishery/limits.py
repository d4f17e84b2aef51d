"""How far a threshold can go: the largest catch that can be guaranteed, and remedies."""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.pacing import pause_if_needed
from models.core.viability.remedies import first_that_works, round_values
from models.fishery.ecosystem import Pair, Thresholds
from models.fishery.kernel import growing_kernels, rest_points
from models.fishery.lotka_volterra import LotkaVolterra

INPUT_NAMES = ("min_anchovy", "min_hake", "min_anchovy_catch", "min_hake_catch")


def _largest(works: Callable[[float], bool], failing: float, halvings: int) -> float | None:
    """Bisect from 0 to `failing` for the largest value that works; None if even 0 fails."""
    if not works(0.0):
        return None
    working = 0.0
    for _ in range(halvings):
        pause_if_needed()
        middle = (working + failing) / 2
        working, failing = (middle, failing) if works(middle) else (working, middle)
    return working


def _with(least: Thresholds, index: int, value: float) -> Thresholds:
    """Return the thresholds with the one at `index` set to `value`."""
    return least._replace(**{least._fields[index]: value})


def guaranteed_catch(
    system: LotkaVolterra, least: Thresholds, stocks: Pair, species: int, precise: bool = True
) -> float | None:
    """Return the largest least catch of one species that leaves `stocks` viable, in tonnes."""
    today, (count, halvings) = np.array(stocks), (2000, 24) if precise else (400, 11)

    def works(catch: float) -> bool:
        kernels = growing_kernels(system, _with(least, 2 + species, catch), count)
        return any(kernel.contains(today) for kernel in kernels)

    return _largest(works, max(system.unfished(today)[species] - least[species], 0.0), halvings)


def guarantee_curves(system: LotkaVolterra, least: Thresholds, stocks: Pair, floor: int) -> Array:
    """Return rows of one floor, from 0 up to today's stock, and each species' guaranteed catch."""
    return _curves(system, _with(least, floor, 0.0), stocks, floor)  # Kept while that floor slides.


@lru_cache(maxsize=32)
def _curves(system: LotkaVolterra, least: Thresholds, stocks: Pair, floor: int) -> Array:
    """Compute the rows of `guarantee_curves`, on a coarse grid."""
    rows = []
    for value in np.linspace(0, stocks[floor], 13).tolist():
        moved = _with(least, floor, value)
        rows.append([value, *(guaranteed_catch(system, moved, stocks, s, False) for s in (0, 1))])
    return np.array(rows, dtype=float)


def rounded_down(value: float) -> float:
    """Round a value down to four significant digits."""
    unit = 10.0 ** (math.floor(math.log10(value)) - 3) if value > 0 else 1.0
    return float(f"{math.floor(value / unit) * unit:.4g}")


def _can_be_met(system: LotkaVolterra, least: Thresholds) -> bool:
    """Say whether some stocks can meet the thresholds for ever, so that the kernel is not empty."""
    return len(rest_points(system, least, 2)) > 0


def _highest(system: LotkaVolterra, least: Thresholds, index: int) -> float | None:
    """Return the highest round value of one threshold at which all can be met, or None."""
    values = round_values(least[index], 0, 1 if least[index] > 1000 else 0.001)
    return first_that_works(values, lambda value: _can_be_met(system, _with(least, index, value)))


def remedies(system: LotkaVolterra, least: Thresholds) -> dict[str, float]:
    """Return the highest value of each threshold, alone, at which the kernel is not empty."""
    highest = {name: _highest(system, least, index) for index, name in enumerate(INPUT_NAMES)}
    return {name: value for name, value in highest.items() if value is not None}


def common_share(system: LotkaVolterra, least: Thresholds) -> float | None:
    """Return the largest share of all four thresholds at which the kernel is not empty."""

    def works(share: float) -> bool:
        return _can_be_met(system, Thresholds(*(share * value for value in least)))

    share = _largest(works, 1.0, 24)
    return rounded_down(share) if share else None
