"""The spreadsheet that the culling model imports."""

from collections.abc import Iterator
from typing import Any

from models.core.arrays import Array
from models.core.messages import N_, Nc_
from models.core.sheets import RatesOfOneSex
from models.core.stages.spectrum import growth_rate
from models.culling.inputs import CullingInputs
from models.culling.population import population_of


class MatrixSheet(RatesOfOneSex):
    """The culling model's projection matrix or life table."""

    def template(self, inputs: CullingInputs) -> list[list[Any]]:
        """Return the scenario's own life table or matrix, with its counts."""
        if inputs.given_as == "life_table":
            head = [
                Nc_("template", "class"),
                Nc_("template", "count"),
                Nc_("template", "survival"),
                Nc_("template", "births"),
                Nc_("template", "years"),
            ]
            classes: list[list[Any]] = [list(row[:5]) for row in inputs.life_table]
            if inputs.open_last_class:
                classes[-1][-1] = Nc_("template", "no end")
            return [head, *classes]
        names = population_of(inputs).names
        rows = zip(names, inputs.matrix, inputs.population, strict=True)
        top = ["", *names, Nc_("template", "count")]
        return [top, *([name, *row, count] for name, row, count in rows)]

    def projection(self, inputs: CullingInputs) -> tuple[Array, Array]:
        """Return the yearly matrix with no cull, and today's count of each class."""
        population = population_of(inputs)
        return population.matrix, population.start

    def usual_total(self, inputs: CullingInputs) -> float:
        """Return the number of animals halfway between the floor and the ceiling."""
        return (inputs.floor + inputs.ceiling) / 2

    def remarks(self, inputs: CullingInputs) -> Iterator[str]:
        """Yield warnings of missing births or too low a cull limit, then a reminder."""
        population, share = population_of(inputs), inputs.max_cull_share
        if not population.births.any():
            yield N_("It has no births. If they are a matrix apart, put both in one sheet.")
        if growth_rate(population.matrix * (1 - share * ~population.never_culled[:, None])) > 1:
            yield N_(
                "It grows faster than the present cull limit of {share:.0%} can stop. Raise that "
                "limit if you can cull more.",
                share=share,
            )
        yield N_("Your floor, ceiling and cull limit stay as they are: check them.")
