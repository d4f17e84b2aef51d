"""The culling model's inputs."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from models.inputs import choice, number, share, switch, table
from models.stages.inputs import COUNT, MOST_ANIMALS, NAME, SURVIVAL, YEARS, StageInputs
from models.tables import Column

TUTORIAL = "A teaching example by masterwu, not field data"
EXAMPLE = "Made-up example"
SPARED = Column("Spared", "flag", blank=False)
FERAL_PIGEONS = ((0, 3.5, 1.5, 0.5), (0.4, 0, 0, 0), (0, 0.5, 0, 0), (0, 0, 0.3, 0))


class Stage(NamedTuple):
    name: str
    number: float
    survival: float
    births: float
    years: int
    spared: bool


class CullingInputs(StageInputs):
    given_as: Literal["matrix", "life_table"] = choice(
        "matrix", "Rates given as", {"matrix": "A matrix", "life_table": "A life table"}
    )
    matrix: tuple[tuple[float, ...], ...] = table(
        FERAL_PIGEONS, "Matrix", "square", [Column("From", high=1e6)], source=TUTORIAL
    )
    population: tuple[float, ...] = table(
        (2500, 1000, 300, 150), "Population", "list", [COUNT], source=TUTORIAL
    )
    # These three lists may be shorter than the matrix: the rest are blank.
    class_names: tuple[str, ...] = table((), "Class names", "list", [NAME])
    spared: tuple[bool, ...] = table((True,), "Spared classes", "list", [SPARED])
    newborn: tuple[bool, ...] = table(
        (True,), "Newborn classes", "list", [Column("Newborn", "flag", blank=False)]
    )
    diagonal_births: bool = switch(True, "A newborn class's own entry is births, not survival")
    life_table: tuple[Stage, ...] = table(
        (
            ("", 2500, 0.4, 0, 1, True),
            ("", 1000, 0.5, 3.5, 1, False),
            ("", 300, 0.3, 1.5, 1, False),
            ("", 150, 0, 0.5, 1, False),
        ),
        "Life table",
        "rows",
        [NAME, COUNT, SURVIVAL, Column("Births", high=1e6), YEARS, SPARED],
        source=TUTORIAL,
    )

    floor: float = number(3000, "Fewest animals", 0, MOST_ANIMALS, "animals", source=EXAMPLE)
    ceiling: float = number(4500, "Most animals", 1, MOST_ANIMALS, "animals", source=EXAMPLE)
    max_cull_share: float = share(
        0.35,
        "Most culled from a class",
        help="In one year, of the animals there after its births.",
        source=EXAMPLE,
    )
    target_size: float = number(3200, "Target size", 0, MOST_ANIMALS, "animals", source=EXAMPLE)
    target_year: int = number(5, "Target year", 1, 50, "years", source=EXAMPLE)

    def conflicts(self) -> Iterator[tuple[str, str]]:
        if self.floor >= self.ceiling:
            yield (
                "floor",
                f"The floor ({self.floor:,.0f}) must be below the ceiling ({self.ceiling:,.0f}).",
            )
        size = len(self.matrix)
        if len(self.population) != size:
            yield (
                "population",
                f"It has {len(self.population)} counts, but the matrix has {size} classes.",
            )
        for name in ("class_names", "spared", "newborn"):
            if len(getattr(self, name)) > size:
                yield name, f"It is longer than the matrix, which has {size} classes."
