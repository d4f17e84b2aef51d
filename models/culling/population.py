"""A population's rates, from a matrix or from a life table, split into births and survival."""

from dataclasses import dataclass

import numpy as np

from models.core.arrays import Array, Mask
from models.core.messages import N_
from models.core.stages.matrix import stay_and_grow
from models.culling.inputs import CullingInputs


@dataclass(frozen=True)
class Population:
    names: list[str]
    start: Array
    births: Array
    survival: Array
    spared: Mask
    always_spared: bool = False

    @property
    def matrix(self) -> Array:
        return self.births + self.survival

    @property
    def never_culled(self) -> Mask:
        return self.spared & self.always_spared

    @property
    def cullable(self) -> Array:
        """The matrix, without the rows that no plan culls."""
        return ~self.never_culled[:, None] * self.matrix


def _names(given: list[str], size: int) -> list[str]:
    return [
        name or N_("Class {number}", number=i)
        for i, name in enumerate(given + [""] * (size - len(given)), 1)
    ]


def population_of(inputs: CullingInputs) -> Population:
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
        return Population(
            names,
            start,
            births,
            np.diag(stay) + np.diag(grow[:-1], -1),
            np.array([row.spared for row in rows]),
            always,
        )
    matrix, size = np.array(inputs.matrix), len(inputs.matrix)
    spared, newborn = (
        np.array(flags + (False,) * (size - len(flags)))
        for flags in (inputs.spared, inputs.newborn)
    )
    births = matrix * newborn[:, None]
    if not inputs.diagonal_births:
        np.fill_diagonal(births, 0)
    return Population(
        _names(list(inputs.class_names), size),
        np.array(inputs.population),
        births,
        matrix - births,
        spared,
        always,
    )
