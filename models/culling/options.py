"""Four ways to stop the growth, each at the one steady effort that does it."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from models.core.arrays import Array
from models.core.stages.matrix import project
from models.core.stages.spectrum import growth_rate, spectrum
from models.culling.population import Population

STEADY = 1e-9  # A growth rate this near 1 is 1.


@dataclass(frozen=True)
class SteadyControl:
    """`effort` is None where none stops the growth; the years then show full effort.

    `handled` is by [year from 1, class]. The final figures are None where they are undefined.
    """

    effort: float | None
    totals: Array
    handled: Array
    final_total: float | None
    final_handled: float | None


def _option(
    start: Array, years: int, managed: Callable[[float], Array], handling: Callable[[float], Array]
) -> SteadyControl:
    """`managed` gives the matrix at an effort, and `handling` the one for animals handled."""
    rate, effort = growth_rate(managed(0)), 0.0
    hopeless = rate > 1 + STEADY and growth_rate(managed(1)) >= 1 - STEADY
    if hopeless:
        effort = 1.0
    elif rate > 1 + STEADY:
        effort = brentq(lambda effort: growth_rate(managed(effort)) - 1, 0, 1, xtol=1e-14)
    states = project(managed(effort), start, years)
    yearly = states.sum(axis=1), states[:-1] @ handling(effort).T
    if hopeless:
        return SteadyControl(None, *yearly, None, None)
    final = 0 * start if rate < 1 - STEADY else spectrum(managed(effort)).long_run(start)
    if final is None:
        return SteadyControl(effort, *yearly, None, None)
    return SteadyControl(
        effort, *yearly, float(final.sum()), float((handling(effort) @ final).sum())
    )


def options(population: Population, years: int) -> dict[str, SteadyControl]:
    """Half of every class is taken to be female, and males to survive as females do."""
    matrix = population.matrix
    births = population.births
    survival = population.survival
    start = population.start
    chosen, nothing = ~population.spared[:, None] * matrix, 0 * matrix
    cullable = population.cullable
    breeding_females = np.diag(births.any(axis=0)) / 2
    return {
        "all": _option(
            start, years, lambda cull: matrix - cull * cullable, lambda cull: cull * cullable
        ),
        "females": _option(
            np.tile(start / 2, 2),
            years,
            lambda cull: np.block([[matrix - cull * cullable, nothing], [births, survival]]),
            lambda cull: np.hstack([cull * cullable, nothing]),
        ),
        "chosen": _option(
            start, years, lambda cull: matrix - cull * chosen, lambda cull: cull * chosen
        ),
        "fertility": _option(
            start, years, lambda cut: matrix - cut * births, lambda cut: cut * breeding_females
        ),
    }
