"""A population's rates, from a matrix or from a life table, split into births and survival."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from models.core.arrays import Array, Mask
from models.core.messages import N_
from models.core.stages.matrix import stay_and_grow
from models.culling.inputs import CullingInputs


@dataclass(frozen=True)
class ClassRates:
    """Today's classes, and their matrix split into `births` and `survival`.

    The `spared` classes are left out of the cull of chosen classes; or, if `always_spared`, of all.
    """

    names: list[str]
    start: Array
    births: Array
    survival: Array
    spared: Mask
    always_spared: bool = False

    @property
    def matrix(self) -> Array:
        """The projection matrix, by [class to, class from]."""
        return self.births + self.survival

    @property
    def never_culled(self) -> Mask:
        """A mask of the classes that no plan culls."""
        return self.spared & self.always_spared

    @property
    def cullable(self) -> Array:
        """The matrix, with zeros in the rows of the classes that no plan culls."""
        return ~self.never_culled[:, None] * self.matrix


def _names(given: Sequence[str], size: int) -> list[str]:
    """Return a name for each of `size` classes, numbering those that have none."""
    names = [*given, *[""] * (size - len(given))]
    return [name or N_("Class {number}", number=i) for i, name in enumerate(names, 1)]


def population_of(inputs: CullingInputs) -> ClassRates:
    """Build the population from the scenario's life table or matrix, whichever it is given as."""
    always = inputs.spared_from == "every_plan"
    if inputs.given_as == "life_table":
        rows = inputs.life_table
        stay, grow = np.array([stay_and_grow(row.survival, row.years) for row in rows]).T
        if inputs.open_last_class:
            stay[-1] = rows[-1].survival
        births = np.zeros((len(rows), len(rows)))
        births[0] = [row.births for row in rows]
        names = _names([row.name for row in rows], len(rows))
        start = np.array([row.number for row in rows])
        spared = np.array([row.spared for row in rows])
        survival = np.diag(stay) + np.diag(grow[:-1], -1)
        return ClassRates(names, start, births, survival, spared, always)
    matrix, size = np.array(inputs.matrix), len(inputs.matrix)
    spared, newborn = np.zeros((2, size), dtype=bool)
    spared[: len(inputs.spared)], newborn[: len(inputs.newborn)] = inputs.spared, inputs.newborn
    births = matrix * newborn[:, None]
    if not inputs.diagonal_births:
        np.fill_diagonal(births, 0)
    names, start = _names(inputs.class_names, size), np.array(inputs.population)
    return ClassRates(names, start, births, matrix - births, spared, always)
