"""Four ways to stop the growth, each at the one steady effort that does it."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from models.core.arrays import Array
from models.core.stages.matrix import project
from models.core.stages.spectrum import growth_rate, spectrum
from models.culling.population import ClassRates

STEADY = 1e-9  # A growth rate this near 1 is 1.


@dataclass(frozen=True)
class SteadyControl:
    """One way to stop the growth, at the steady `effort` (a share) that just does so.

    If none does, `effort` is None and the years show full effort. `totals` runs from year 0, and
    `handled` is by [year from 1, class]. The final, long-run figures are None where undefined.
    """

    effort: float | None
    totals: Array
    handled: Array
    final_total: float | None
    final_handled: float | None


def _option(start: Array, years: int, matrix: Array, lost: Array, handled: Array) -> SteadyControl:
    """Find the share of full effort that stops the growth, and project the population under it.

    Full effort takes `lost` away from `matrix`, and handles `handled @ state` animals a year.
    """
    rate, effort = growth_rate(matrix), 0.0
    hopeless = rate > 1 + STEADY and growth_rate(matrix - lost) >= 1 - STEADY
    if hopeless:
        effort = 1.0
    elif rate > 1 + STEADY:
        effort = brentq(lambda effort: growth_rate(matrix - effort * lost) - 1, 0, 1, xtol=1e-14)
    managed, handling = matrix - effort * lost, effort * handled
    states = project(managed, start, years)
    yearly = states.sum(axis=1), states[:-1] @ handling.T
    if hopeless:
        return SteadyControl(None, *yearly, None, None)
    final = 0 * start if rate < 1 - STEADY else spectrum(managed).long_run(start)
    if final is None:
        return SteadyControl(effort, *yearly, None, None)
    return SteadyControl(effort, *yearly, float(final.sum()), float((handling @ final).sum()))


def options(population: ClassRates, years: int) -> dict[str, SteadyControl]:
    """Work out culls of "all", of "females" and of "chosen" classes, and "fertility" control.

    Half of every class is taken to be female, and males to survive as females do.
    """
    matrix, births, start = population.matrix, population.births, population.start
    cullable, chosen = population.cullable, ~population.spared[:, None] * matrix
    by_sex = np.block([[matrix, 0 * matrix], [births, population.survival]])  # Females first.
    females = np.pad(cullable, (0, len(start)))
    return {
        "all": _option(start, years, matrix, cullable, cullable),
        "females": _option(np.tile(start / 2, 2), years, by_sex, females, females[: len(start)]),
        "chosen": _option(start, years, matrix, chosen, chosen),
        "fertility": _option(start, years, matrix, births, np.diag(births.any(axis=0)) / 2),
    }
