"""The goat reserve's herd, its viability, the study's method, and plans for each aim."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.stages.herd import StageHerd
from models.core.stages.matrix import project
from models.core.stages.quotas import Aim, Quotas, cautious_quotas, steady_harvest
from models.core.stages.spectrum import Spectrum, spectrum
from models.core.stages.viability import Judgement, judge
from models.goats.inputs import GoatInputs
from models.goats.life_cycle import LifeCycle
from models.goats.steering import StudyPlan, strain_for, study_plan


@dataclass(frozen=True)
class GoatAnalysis:
    """All that is worked out for one reserve. `unmanaged` is by [year from 0, class].

    `strain` is the hunting strain; None if it was to be solved for, and none reaches the capacity.
    """

    inputs: GoatInputs
    cycle: LifeCycle
    herd: StageHerd
    spectrum: Spectrum
    judgement: Judgement
    unmanaged: Array
    strain: float | None
    study: StudyPlan

    @property
    def target_herd(self) -> Array:
        """The animals in each class of a herd at capacity with the target structure."""
        return self.inputs.capacity * self.cycle.target

    @property
    def holding_target(self) -> Quotas:
        """The animals to take and release in one year, to stay at the target herd."""
        return Quotas.of_states(self.cycle.matrix, np.tile(self.target_herd, (2, 1)))

    @property
    def study_quotas(self) -> Quotas:
        """The animals that the study's method takes and releases, by year and class."""
        return Quotas.of_states(self.cycle.matrix, self.study.states)

    @property
    def theorem_1_holds(self) -> bool:
        """Whether Theorem 1's condition holds: no class fills faster than the herd grows."""
        return bool(self.study.lowest_rate >= self.cycle.inflows.max())

    def aim(self, name: str) -> Aim:
        """Return the costs that stand for the aim "structure", "fewest", "males" or "harvest".

        The small weights only break ties. A release costs more than a mature male earns.
        """
        mature, target = self.herd.counted[1], tuple(self.target_herd.tolist())
        taken, released, distance = {
            "structure": (0.01 + 0 * mature, 0.02, 1.0),
            "fewest": (1 + 0 * mature, 1.0, 1e-5),
            "males": (1e-3 - mature, 1.01, 1e-4),
            "harvest": (0 * mature - 1, 1.01, 0.0),
        }[name]
        margin, allowed = self.inputs.safety_margin, self.inputs.recover_within
        return Aim(tuple(taken.tolist()), released, target, distance, margin, allowed=allowed)

    def plan(self, margin: float | None = None) -> Quotas | None:
        """Plan whole quotas for the scenario's aim, with any `margin`; None if none are found."""
        start, aim = tuple(self.cycle.start.tolist()), self.aim(self.inputs.aim)
        return cautious_quotas(self.herd, start, aim, self.inputs.horizon, margin)

    def steady(self, aim: str) -> Quotas | None:
        """Find the best year for the named aim that can be repeated for ever; None if none can."""
        return steady_harvest(self.herd, self.aim(aim))


@lru_cache(maxsize=32)
def analyse(inputs: GoatInputs) -> GoatAnalysis:
    """Build the reserve's herd, judge its viability, and run the study's method on it."""
    cycle = LifeCycle.of(inputs.classes)
    herd = StageHerd(
        rows=tuple(map(tuple, cycle.matrix.tolist())),
        floor=inputs.floor * inputs.capacity,
        ceiling=inputs.ceiling * inputs.capacity,
        most_taken=inputs.max_hunted_share,
        most_released=float(np.floor(inputs.max_restocking)),
        protected=tuple(row.mature for row in inputs.classes),
        fewest_protected=inputs.min_mature_males,
    )
    strain: float | None = inputs.hunting_strain
    if inputs.strain_rule == "solved":
        strain = strain_for(cycle, inputs.tolerance, inputs.capacity, inputs.capacity_year)
    long_run, judgement = spectrum(cycle.matrix), judge(herd, tuple(cycle.start.tolist()))
    unmanaged = project(cycle.matrix, cycle.start, inputs.horizon)
    study = study_plan(cycle, strain or 0.0, inputs.tolerance, inputs.capacity, inputs.horizon)
    return GoatAnalysis(inputs, cycle, herd, long_run, judgement, unmanaged, strain, study)
