"""The culling model, in the shape that all models share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from models.assessment import Assessment, Depth
from models.culling.analysis import INPUT_NAMES, Analysis, analyse
from models.culling.futures import simulator
from models.culling.inputs import CullingInputs
from models.culling.population import Population, population_of
from models.culling.results import results
from models.messages import N_
from models.model import Model
from models.sheets import MatrixSheet
from models.stages.assessment import assessed, plan_of
from models.stages.spectrum import spectrum
from models.warnings import InputWarning

CullingAssessment = Assessment[CullingInputs, Analysis]


@dataclass(frozen=True)
class SurvivalAboveOne(InputWarning):
    """It cannot be refused: a matrix does not say which of its entries are births."""

    classes: Sequence[str]
    cells: Sequence[Sequence[int]]


class MadeUpCounts(InputWarning):
    """As an import makes them up. No real count has fractions and the stable mix."""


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


class Culling(Model[CullingInputs, Analysis]):
    name = "culling"
    inputs = CullingInputs
    alternatives = {"cull_all": N_("Cull every class alike"), "do_nothing": N_("Do nothing")}
    sheet = MatrixSheet()
    simulator, summary = staticmethod(simulator), staticmethod(results)

    def appraise(self, inputs: CullingInputs, depth: Depth) -> CullingAssessment:
        analysis = analyse(inputs)
        population, alike = analysis.population, analysis.options["all"]
        rivals = {"do_nothing": analysis.unmanaged.sum(axis=1)}
        if alike.effort:
            rivals["cull_all"] = alike.totals
        plan = plan_of(analysis.plan(), population.names, [inputs.removal_cost]) if depth else None
        changeable = INPUT_NAMES if depth and not analysis.declining else {}
        return assessed(inputs, analysis, analysis.herd, population.start, rivals, plan, changeable)

    def warnings(self, inputs: CullingInputs) -> Sequence[InputWarning]:
        return list(_warnings(population_of(inputs)))

    def template(self, inputs: CullingInputs) -> list[list[Any]]:
        if inputs.given_as == "life_table":
            head = ["class", "count", "survival", "births", "years"]
            return [head, *(list(row[:5]) for row in inputs.life_table)]
        names = population_of(inputs).names
        rows = zip(names, inputs.matrix, inputs.population, strict=True)
        return [["", *names, "count"], *([name, *row, count] for name, row, count in rows)]
