"""The culling model's declaration, and its warnings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from models.core.arrays import Array
from models.core.assessment import Assessment, Depth, Plan
from models.core.messages import N_
from models.core.parts import Measure, Rival
from models.core.population import Standing
from models.core.stages.model import ALL_ANIMALS, OWN_REMOVAL, StagePopulation
from models.core.stages.spectrum import spectrum
from models.core.uncertainty.caution import Caution
from models.core.uncertainty.futures import Policy
from models.core.warnings import InputWarning
from models.culling.analysis import CullingAnalysis, analyse
from models.culling.inputs import CullingInputs
from models.culling.population import ClassRates, population_of
from models.culling.results import own_results
from models.culling.sheet import MatrixSheet

TAKEN = Measure("taken", N_("Taken"), most="max_cull_share", price="removal_cost")
CullingAssessment = Assessment[CullingInputs, CullingAnalysis]


@dataclass(frozen=True)
class SurvivalAboveOne(InputWarning):
    """Classes seem to survive at over 100%. It is allowed, as some of that may be births."""

    classes: Sequence[str]
    cells: Sequence[Sequence[int]]


class MadeUpCounts(InputWarning):
    """The counts look made up by an import: no real count has fractions and the stable mix."""


@dataclass(frozen=True)
class SparedButCulled(InputWarning):
    """The plan culls classes that are ticked as spared, since the tick is for one comparison."""

    classes: Sequence[str]


def _spared_but_culled(
    inputs: CullingInputs, population: ClassRates, plan: Plan | None
) -> list[InputWarning]:
    """Warn of spared classes that the plan culls. The example's tick is not the user's wish."""
    ticked = inputs.given_as == "life_table" or not inputs.is_default("spared")
    if plan is None or not ticked:
        return []
    culled = np.flatnonzero(population.spared & plan.amounts.any(axis=0))
    return [SparedButCulled([population.names[i] for i in culled])] if len(culled) else []


def _warnings(population: ClassRates) -> Iterator[InputWarning]:
    impossible, start = population.survival.sum(axis=0) > 1.001, population.start
    if impossible.any():
        classes = [population.names[j] for j in np.flatnonzero(impossible)]
        yield SurvivalAboveOne(classes, np.argwhere(population.survival * impossible).tolist())
    stable = spectrum(population.matrix).stable_distribution if (start % 1).any() else None
    if stable is not None:
        rounding = 0.05 * (1 + len(start) * stable.max())
        if np.abs(start - start.sum() * stable).max() <= rounding:
            yield MadeUpCounts()


class CulledClasses(StagePopulation[CullingInputs]):
    """Any population that has a Leslie or stage matrix, culled by class."""

    name = "culling"
    sheet = MatrixSheet()
    actions = {"most_taken": TAKEN}
    limits = [ALL_ANIMALS]
    handled = N_("Animals culled")
    rivals = [OWN_REMOVAL, Rival("cull_all", N_("Cull every class alike"))]

    @cached_property
    def analysis(self) -> CullingAnalysis:
        """The herd, its judgement and the tutorial's steady culls."""
        return analyse(self.inputs.without_uncertainty())

    def classes(self) -> tuple[Sequence[str], Array, Array]:
        """Return the classes' names, counts and births from the matrix or the life table."""
        rates = self.analysis.population
        return rates.names, rates.start, rates.births

    def counts_table(self) -> str:
        """Return the input with the counts that go with the matrix, or the life table's."""
        return "population" if self.inputs.given_as == "matrix" else "life_table"

    def herd_fields(self) -> dict[str, str]:
        """Return the cap as what a remedy may change, unless the population is declining."""
        return {} if self.analysis.declining else super().herd_fields()

    def safe_zone(self, depth: Depth, caution: Caution, plan: Plan | None) -> Standing:
        """Place today's herd, and warn if the plan culls a class that is ticked as spared."""
        warnings = _spared_but_culled(self.inputs, self.analysis.population, plan)
        return replace(super().safe_zone(depth, caution, plan), notes={"warnings": warnings})

    def rival_policies(self, caution: Caution) -> dict[str, Policy]:
        """Return doing nothing, and any steady share of every class that stops the growth."""
        share, cullable = self.analysis.options["all"].effort, self.analysis.population.cullable
        policies = super().rival_policies(caution)
        if share:
            policies["cull_all"] = lambda _, counted, __: share * counted @ cullable.T
        return policies

    def warnings(self) -> Sequence[InputWarning]:
        """Warn of a survival above 1, and of counts that an import made up."""
        return list(_warnings(population_of(self.inputs)))

    summary = staticmethod(own_results)
