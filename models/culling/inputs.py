"""The culling model's inputs."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from models.core.inputs import choice, number, switch, table
from models.core.messages import N_
from models.core.stages.inputs import COUNT, NAME, SURVIVAL, YEARS, StageInputs, animals, most_taken
from models.core.table_inputs import ColumnSpec
from models.core.uncertainty.inputs import EXAMPLE

TUTORIAL = N_("A teaching example by masterwu, not field data")
SPARED = ColumnSpec(N_("Spared"), "flag", blank=False)
NEWBORN = ColumnSpec(N_("Newborn"), "flag", blank=False)
FERAL_PIGEONS = ((0, 3.5, 1.5, 0.5), (0.4, 0, 0, 0), (0, 0.5, 0, 0), (0, 0, 0.3, 0))


class Stage(NamedTuple):
    """One row of a life table. `survival` and `births` are per animal and per year."""

    name: str
    number: float
    survival: float
    births: float
    years: int
    spared: bool


class CullingInputs(StageInputs):
    """A population by class, given as a matrix or a life table, with its limits and cull cap."""

    given_as: Literal["matrix", "life_table"] = choice(
        "matrix", N_("Rates given as"), {"matrix": N_("A matrix"), "life_table": N_("A life table")}
    )
    matrix: tuple[tuple[float, ...], ...] = table(
        FERAL_PIGEONS, N_("Matrix"), "square", [ColumnSpec(N_("From"), high=1e6)], source=TUTORIAL
    )
    population: tuple[float, ...] = table(
        (2500, 1000, 300, 150), N_("Population"), "list", [COUNT], source=TUTORIAL
    )
    # These three lists may be shorter than the matrix: the rest are blank.
    class_names: tuple[str, ...] = table((), N_("Class names"), "list", [NAME])
    spared: tuple[bool, ...] = table((True,), N_("Spared classes"), "list", [SPARED])
    spared_from: Literal["comparison", "every_plan"] = choice(
        "comparison",
        N_("“Spared” classes are spared from"),
        {"comparison": N_("“Cull chosen classes” only"), "every_plan": N_("Every plan")},
    )
    newborn: tuple[bool, ...] = table((True,), N_("Newborn classes"), "list", [NEWBORN])
    diagonal_births: bool = switch(True, N_("A newborn class's own entry is births, not survival"))
    life_table: tuple[Stage, ...] = table(
        (
            ("", 2500, 0.4, 0, 1, True),
            ("", 1000, 0.5, 3.5, 1, False),
            ("", 300, 0.3, 1.5, 1, False),
            ("", 150, 0, 0.5, 1, False),
        ),
        N_("Life table"),
        "rows",
        [NAME, COUNT, SURVIVAL, ColumnSpec(N_("Births"), high=1e6), YEARS, SPARED],
        source=TUTORIAL,
    )
    open_last_class: bool = switch(False, N_("Survivors of the last class stay in it"))

    floor: float = animals(3000, N_("Fewest animals"), source=EXAMPLE)
    ceiling: float = animals(4500, N_("Most animals"), low=1, source=EXAMPLE)
    max_cull_share: float = most_taken(0.35, N_("Most culled from a class"))
    target_size: float = animals(3200, N_("Target size"), source=EXAMPLE)
    target_year: int = number(5, N_("Target year"), 1, 50, N_("years"), source=EXAMPLE)

    def conflicts(self) -> Iterator[tuple[str, str]]:
        """Yield an input's name and a reason for crossed limits, or a list of the wrong length."""
        yield from self.crossed("floor", "ceiling")
        size = len(self.matrix)
        if len(self.population) != size:
            reason = N_(
                "It has {population} counts, but the matrix has {size} classes.",
                population=len(self.population),
                size=size,
            )
            yield "population", reason
        for name in ("class_names", "spared", "newborn"):
            if len(getattr(self, name)) > size:
                yield name, N_("It is longer than the matrix, which has {size} classes.", size=size)
