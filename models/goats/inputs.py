"""The goat model's inputs."""

from collections.abc import Iterator
from functools import partial
from typing import Literal, NamedTuple

from models.core.inputs import SHARE, choice, number, share, table
from models.core.messages import N_, Nv_, joined
from models.core.stages.inputs import COUNT, NAME, SURVIVAL, YEARS, StageInputs, animals, most_taken
from models.core.table_inputs import ColumnSpec, in_row
from models.core.uncertainty.inputs import EXAMPLE, price

STUDY = N_("The Muela de Cortes study")
SEXES = Nv_("young"), Nv_("female"), Nv_("male")
AIMS = {"structure": N_("Target herd"), "fewest": N_("Fewest killed"), "males": N_("Mature males")}

_limit = partial(
    share, high=2, source=EXAMPLE, share_of="capacity", help=N_("As a share of the capacity.")
)


class AgeClass(NamedTuple):
    """One row of the life table.

    `survival` and `natality` are per animal and per year. `years` is the time spent in the class,
    `target` its share of the target herd, and `mature` whether it counts as mature males.
    """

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
    ColumnSpec(N_("Sex"), "choice", options=SEXES, blank="female"),
    COUNT,
    SURVIVAL,
    ColumnSpec(N_("Natality"), high=50),
    YEARS,
    ColumnSpec(N_("Target share"), low=0.0001, blank=0.0001),
    ColumnSpec(N_("Mature male"), "flag", blank=False),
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
    """A herd by age and sex, with its limits, its hunting and restocking caps, and its aim."""

    classes: tuple[AgeClass, ...] = table(
        MUELA_DE_CORTES, N_("Life table"), "rows", COLUMNS, source=STUDY
    )
    capacity: float = animals(1756, N_("Carrying capacity"), low=10, source=STUDY)
    floor: float = _limit(0.5, N_("Fewest animals"))
    ceiling: float = _limit(1.3, N_("Most animals"))
    min_mature_males: float = animals(50, N_("Fewest mature males"), source=EXAMPLE)
    max_hunted_share: float = most_taken(0.3, N_("Most hunted from a class"))
    max_restocking: float = animals(
        0, N_("Most restocked"), unit=N_("a year"), help=N_("0 means hunting only.")
    )
    restocking_cost: float = price(500, N_("Cost of restocking"), N_("an animal"))
    aim: Literal["structure", "fewest", "males"] = choice("structure", N_("The plan's aim"), AIMS)

    strain_rule: Literal["set", "solved"] = choice(
        "set", N_("Hunting strain"), {"set": N_("Set it"), "solved": N_("Solve for a year")}
    )
    hunting_strain: float = share(
        0.08,
        N_("Hunting strain"),
        symbol="α",
        help=N_("The share of the herd hunted while steering."),
        source=STUDY,
    )
    capacity_year: int = number(6, N_("Reach capacity in year"), 1, 30, N_("years"), source=STUDY)
    tolerance: float = number(
        0.05,
        N_("Tolerance"),
        0.001,
        0.5,
        SHARE,
        help=N_("Steering stops this near the target's growth rate."),
        source=STUDY,
    )

    @property
    def class_names(self) -> list[str]:
        """The name of each class, made of its sex and its own name or row number."""
        sexes = {"young": N_("Young"), "female": N_("Females"), "male": N_("Males")}
        return [
            joined([sexes[row.sex], row.name or N_("(row {row})", row=i)])
            for i, row in enumerate(self.classes, 1)
        ]

    def conflicts(self) -> Iterator[tuple[str, str]]:
        """Yield an input's or cell's name and a reason for crossed limits or a bad life table."""
        if self.floor >= self.ceiling:
            reason = N_(
                "The floor ({floor:.0%}) must be below the ceiling ({ceiling:.0%}).",
                floor=self.floor,
                ceiling=self.ceiling,
            )
            yield "floor", reason
        if not {"female", "male"} <= {row.sex for row in self.classes}:
            yield "classes", N_("The table needs a female class and a male class.")
        total = sum(row.target for row in self.classes)
        for i, row in enumerate(self.classes):
            if (row.sex == "young") != (i == 0):
                reason = N_("the first row, and no other, is the young of both sexes.")
                yield f"classes.{i}.1", in_row(i, reason)
            if row.sex == "male" and row.natality:
                yield f"classes.{i}.4", in_row(i, N_("males bear no young, so natality must be 0."))
            if abs(total - 1) > 0.005:
                reason = N_("The target shares must add up to 1, not {total:.4g}.", total=total)
                yield f"classes.{i}.6", reason
            if row.sex != "male" and row.mature:
                yield f"classes.{i}.7", in_row(i, N_("only males can count as mature males."))
