"""A culled population's viability, its steady options, and the cull that reaches a target."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.optimize import brentq

from models.core.arrays import Array
from models.core.stages.herd import StageHerd
from models.core.stages.matrix import project
from models.core.stages.quotas import Aim, Quotas, cautious_quotas
from models.core.stages.spectrum import Spectrum, spectrum
from models.core.stages.viability import Judgement, judge
from models.culling.inputs import CullingInputs
from models.culling.options import STEADY, SteadyControl, options
from models.culling.population import ClassRates, population_of

# The inputs that the steady options do not depend on, so that their cache outlasts a change.
LIMITS = ("floor", "ceiling", "max_cull_share", "recover_within")
TARGET = ("target_size", "target_year")


@dataclass(frozen=True)
class CullingAnalysis:
    """All that is worked out for one population. `unmanaged` is by [year from 0, class].

    Culling `target_share` of each cullable class every year gives the target size in the target
    year. `to_target` has those culls.
    """

    inputs: CullingInputs
    population: ClassRates
    herd: StageHerd
    spectrum: Spectrum
    judgement: Judgement
    unmanaged: Array
    options: dict[str, SteadyControl]
    target_share: float
    to_target: Quotas

    @property
    def declining(self) -> bool:
        """Whether the population shrinks in the long run with no cull."""
        return self.spectrum.growth_rate < 1 - STEADY

    def plan(self, margin: float | None = None) -> Quotas | None:
        """Plan the fewest culls that keep the limits; None if none do, or if numbers decline."""
        if self.declining:
            return None
        inputs, costs = self.inputs, (1.0,) * self.herd.size
        aim = Aim(costs, safety_margin=inputs.safety_margin, allowed=inputs.recover_within)
        start = tuple(self.population.start.tolist())
        return cautious_quotas(self.herd, start, aim, inputs.horizon, margin)


def _share_for_target(population: ClassRates, size: float, years: int) -> float:
    """Find the yearly share to cull that leaves `size` after `years`; 0 or 1 if none does."""

    def excess(share: float) -> float:
        managed = population.matrix - share * population.cullable
        return float(np.log1p(project(managed, population.start, years)[-1].sum()) - np.log1p(size))

    if excess(0) <= 0 or excess(1) >= 0:
        return float(excess(0) > 0)
    return brentq(excess, 0, 1, xtol=1e-14)


@lru_cache(maxsize=16)
def _options(inputs: CullingInputs) -> dict[str, SteadyControl]:
    return options(population_of(inputs), inputs.horizon)


@lru_cache(maxsize=32)
def analyse(inputs: CullingInputs) -> CullingAnalysis:
    """Build the population, judge its viability, and work out its options and target cull."""
    population = population_of(inputs)
    matrix, start, long_run = population.matrix, population.start, spectrum(population.matrix)
    share = most = 0.0  # A declining population gets no cull.
    if long_run.growth_rate >= 1 - STEADY:
        share = _share_for_target(population, inputs.target_size, inputs.target_year)
        most = inputs.max_cull_share
    rows, spared = tuple(map(tuple, matrix.tolist())), tuple(population.never_culled.tolist())
    herd = StageHerd(rows, inputs.floor, inputs.ceiling, most, spared=spared)
    culled = project(matrix - share * population.cullable, start, inputs.target_year)
    return CullingAnalysis(
        inputs=inputs,
        population=population,
        herd=herd,
        spectrum=long_run,
        judgement=judge(herd, tuple(start.tolist())),
        unmanaged=project(matrix, start, inputs.horizon),
        options=_options(inputs.reset(*LIMITS, *TARGET)),
        target_share=share,
        to_target=Quotas.of_states(matrix, culled),
    )
