"""The goat model's inputs."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from models.evidence.inputs import price
from models.inputs import choice, number, share, table
from models.stages.inputs import COUNT, MOST_ANIMALS, NAME, SURVIVAL, YEARS, StageInputs
from models.tables import Column

STUDY = "The Muela de Cortes study"
EXAMPLE = "Made-up example"


class AgeClass(NamedTuple):
    name: str
    sex: str
    number: float
    survival: float
    natality: float
    years: int
    target: float
    mature: bool


COLUMNS = (
    NAME,
    Column("Sex", "choice", options=("young", "female", "male"), blank="female"),
    COUNT,
    SURVIVAL,
    Column("Natality", high=50),
    YEARS,
    Column("Target share", low=0.0001, blank=0.0001),
    Column("Mature male", "flag", blank=False),
)
MUELA_DE_CORTES = (
    ("0-1", "young", 265, 0.79, 0, 2, 0.2580, False),
    ("2-3", "female", 152, 0.97, 0.65, 2, 0.1196, False),
    ("4-6", "female", 156, 0.91, 0.85, 3, 0.1002, False),
    ("7-9", "female", 80, 1.00, 0.75, 3, 0.0849, False),
    ("10-14", "female", 58, 0.85, 0.50, 5, 0.0421, False),
    ("2-3", "male", 90, 0.90, 0, 2, 0.1344, False),
    ("4-6", "male", 105, 1.00, 0, 3, 0.1384, False),
    ("7-9", "male", 49, 0.90, 0, 3, 0.0712, True),
    ("10-14", "male", 14, 0.90, 0, 5, 0.0513, True),
)


class GoatInputs(StageInputs):
    classes: tuple[AgeClass, ...] = table(
        MUELA_DE_CORTES, "Life table", "rows", COLUMNS, source=STUDY
    )
    capacity: float = number(1756, "Carrying capacity", 10, MOST_ANIMALS, "animals", source=STUDY)
    floor: float = share(
        0.5, "Fewest animals", 2, help="As a share of the capacity.", source=EXAMPLE
    )
    ceiling: float = share(
        1.3, "Most animals", 2, help="As a share of the capacity.", source=EXAMPLE
    )
    min_mature_males: float = number(
        50, "Fewest mature males", 0, MOST_ANIMALS, "animals", source=EXAMPLE
    )
    max_hunted_share: float = share(
        0.3,
        "Most hunted from a class",
        help="In one year, of the animals there after its births.",
        source=EXAMPLE,
    )
    max_restocking: float = number(
        0, "Most restocked", 0, MOST_ANIMALS, "a year", help="0 means hunting only."
    )
    restocking_cost: float = price(500, "Cost of restocking", "an animal")
    aim: Literal["structure", "fewest", "males"] = choice(
        "structure",
        "The plan's aim",
        {"structure": "Target herd", "fewest": "Fewest killed", "males": "Mature males"},
    )

    strain_rule: Literal["set", "solved"] = choice(
        "set", "Hunting strain", {"set": "Set it", "solved": "Solve for a year"}
    )
    hunting_strain: float = share(
        0.08,
        "Hunting strain",
        symbol="α",
        help="The share of the herd hunted while steering.",
        source=STUDY,
    )
    capacity_year: int = number(6, "Reach capacity in year", 1, 30, "years", source=STUDY)
    tolerance: float = number(
        0.05,
        "Tolerance",
        0.001,
        0.5,
        "share",
        help="Steering stops this near the target's growth rate.",
        source=STUDY,
    )

    @property
    def class_names(self) -> list[str]:
        sexes = {"young": "Young", "female": "Females", "male": "Males"}
        return [
            f"{sexes[row.sex]} {row.name or f'(row {i})'}" for i, row in enumerate(self.classes, 1)
        ]

    def conflicts(self) -> Iterator[tuple[str, str]]:
        if self.floor >= self.ceiling:
            yield (
                "floor",
                f"The floor ({self.floor:.0%}) must be below the ceiling ({self.ceiling:.0%}).",
            )
        if not {"female", "male"} <= {row.sex for row in self.classes}:
            yield "classes", "The table needs a female class and a male class."
        total = sum(row.target for row in self.classes)
        for i, row in enumerate(self.classes):
            if (row.sex == "young") != (i == 0):
                yield (
                    f"classes.{i}.1",
                    f"Row {i + 1}: the first row, and no other, is the young of both sexes.",
                )
            if row.sex == "male" and row.natality:
                yield f"classes.{i}.4", f"Row {i + 1}: males bear no young, so natality must be 0."
            if abs(total - 1) > 0.005:
                yield f"classes.{i}.6", f"The target shares must add up to 1, not {total:.4g}."
            if row.sex != "male" and row.mature:
                yield f"classes.{i}.7", f"Row {i + 1}: only males can count as mature males."
