"""The culling model, in the shape that all models share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from models.core.advice.levers import Lever, harder, wider
from models.core.assessment import Assessment, Depth, Plan
from models.core.messages import N_
from models.core.stages.assessment import assessed, least_caution, plan_of
from models.core.stages.model import StageModel
from models.core.stages.rule import FORESIGHTS
from models.core.stages.spectrum import spectrum
from models.core.uncertainty.caution import Caution
from models.core.warnings import InputWarning
from models.culling.analysis import INPUT_NAMES, CullingAnalysis, analyse
from models.culling.futures import simulator
from models.culling.inputs import CullingInputs
from models.culling.population import Population, population_of
from models.culling.results import results
from models.culling.sheet import MatrixSheet

CullingAssessment = Assessment[CullingInputs, CullingAnalysis]


@dataclass(frozen=True)
class SurvivalAboveOne(InputWarning):
    """It cannot be refused: a matrix does not say which of its entries are births."""

    classes: Sequence[str]
    cells: Sequence[Sequence[int]]


class MadeUpCounts(InputWarning):
    """As an import makes them up. No real count has fractions and the stable mix."""


@dataclass(frozen=True)
class SparedButCulled(InputWarning):
    """They are ticked as spared, but from one comparison only."""

    classes: Sequence[str]


def _spared_but_culled(
    inputs: CullingInputs, population: Population, plan: Plan | None
) -> list[InputWarning]:
    """The example's own tick is no wish of the user's."""
    ticked = inputs.given_as == "life_table" or not inputs.is_default("spared")
    if plan is None or not ticked:
        return []
    culled = np.flatnonzero(population.spared & plan.amounts.any(axis=0))
    return [SparedButCulled([population.names[i] for i in culled])] if len(culled) else []


def _warnings(population: Population) -> Iterator[InputWarning]:
    impossible, start = population.survival.sum(axis=0) > 1.001, population.start
    if impossible.any():
        classes = [population.names[j] for j in np.flatnonzero(impossible)]
        yield SurvivalAboveOne(classes, np.argwhere(population.survival * impossible).tolist())
    stable = spectrum(population.matrix).stable_distribution if (start % 1).any() else None
    if stable is not None:
        rounding = 0.05 * (1 + len(start) * stable.max())
        if np.abs(start - start.sum() * stable).max() <= rounding:
            yield MadeUpCounts()


class Culling(StageModel[CullingInputs, CullingAnalysis]):
    name = "culling"
    inputs = CullingInputs
    alternatives = {"cull_all": N_("Cull every class alike"), "do_nothing": N_("Do nothing")}
    sheet = MatrixSheet()
    foresights = FORESIGHTS
    simulator, summary = staticmethod(simulator), staticmethod(results)

    def appraise(self, inputs: CullingInputs, depth: Depth, caution: Caution) -> CullingAssessment:
        analysis = analyse(inputs)
        population, alike = analysis.population, analysis.options["all"]
        rivals = {"do_nothing": analysis.unmanaged.sum(axis=1)}
        if alike.effort:
            rivals["cull_all"] = alike.totals
        plan = (
            plan_of(analysis.plan(caution.margin), population.names, [inputs.removal_cost])
            if depth
            else None
        )
        changeable = INPUT_NAMES if depth and not analysis.declining else {}
        whole = assessed(
            inputs, analysis, analysis.herd, population.start, rivals, plan, changeable
        )
        return replace(whole, warnings=_spared_but_culled(inputs, population, plan))

    def counts_table(self, inputs: CullingInputs) -> str:
        return "population" if inputs.given_as == "matrix" else "life_table"

    def least_caution(self, inputs: CullingInputs) -> Caution:
        return least_caution(analyse(inputs.without_uncertainty()).judgement, inputs.safety_margin)

    def levers(self, inputs: CullingInputs) -> Sequence[Lever]:
        today = float(population_of(inputs).start.sum())
        return wider(inputs, "floor", "ceiling", today) + harder(inputs, "max_cull_share")

    def warnings(self, inputs: CullingInputs) -> Sequence[InputWarning]:
        return list(_warnings(population_of(inputs)))
