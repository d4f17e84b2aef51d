"""The woodpigeon model's inputs. Numbers are females on 1 October, and are shown as birds."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from models.core.inputs import SHARE, choice, number, record, share
from models.core.messages import N_, joined
from models.core.table_inputs import ColumnSpec
from models.core.uncertainty.inputs import (
    EXAMPLE,
    PLACEHOLDER,
    History,
    UncertainInputs,
    count_year,
    deadline,
    history,
)
from models.woodpigeon.aim import AGES as AGES
from models.woodpigeon.aim import (
    CEILING,
    FLOOR,
    LEAST_ROOM,
    Aim,
    contradicted,
    implied_by_aim,
    roomy_floor,
)
from models.woodpigeon.calibration import best_survivals

MURTON = N_("Murton 1965 and 1966, as used by O'Regan et al. 2012")
TABLE_2 = N_("Table 2 of O'Regan et al. 2012, or calibrated from the survival rates")
MOST_FEMALES, MOST_CROWDED = 1e8, 30
PER_FEMALE = 2  # Birds of both sexes.
AimStart = tuple[
    Annotated[float, Field(gt=0, le=3 * MOST_FEMALES)], Annotated[int, Field(ge=0, le=1000)]
]

# The kinds of input, each with what its fields have in common.
_females = partial(
    number,
    low=0,
    high=MOST_FEMALES,
    unit=N_("females"),
    shown_as=(PER_FEMALE, N_("birds")),
    source=EXAMPLE,
)
_limit = partial(
    share, high=10, source=EXAMPLE, share_of="baseline", help=N_("As a share of the baseline.")
)
_price = partial(number, low=0, high=1e6, unit=N_("each"), source=PLACEHOLDER, money=True)
_survival = partial(
    number, low=0.05, high=0.95, unit=SHARE, source=MURTON, help=N_("Yearly, in the baseline.")
)


def _calibrated(label: str, high: float, help: str, **notes: str) -> Any:
    """Declare a rate that is calibrated from the survival rates for as long as it is blank."""
    note = joined([help, N_("Empty it to follow the baseline.")])
    return number(None, label, 0, high, help=note, source=TABLE_2, **notes)


_harm = partial(_calibrated, high=1, help=N_("The competition that juveniles feel."))


class WoodpigeonInputs(UncertainInputs):
    """Female woodpigeons by age, with their limits, measures and survival rates."""

    fledglings: float = _females(642, N_("Fledglings"))
    one_year_olds: float = _females(218, N_("One-year-olds"))
    two_year_olds: float = _females(140, N_("Two-year-olds"))
    baseline: float = _females(
        1000,
        N_("Local baseline"),
        low=10,
        help=N_("The steady number here at 1960s rates, with no control."),
    )
    floor: float = _limit(FLOOR, N_("Fewest birds"))
    ceiling: float = _limit(CEILING, N_("Most birds"))
    max_shooting: float = share(
        0.4, N_("Most shooting"), help=N_("The share of birds shot in a year."), source=EXAMPLE
    )
    max_egg_removal: float = share(0.3, N_("Most egg removal"), source=EXAMPLE)
    shooting: float = share(0, N_("Shooting"), help=N_("The share of birds shot each year."))
    egg_removal: float = share(0, N_("Egg removal"))
    shooting_time: float = number(
        1, N_("Shooting date"), 0, 1, N_("of the year"), shown_as=(12, N_("months after 1 October"))
    )

    aim: Literal["limits", "decline"] = choice(
        "limits",
        N_("Aim"),
        {"limits": N_("Keep within limits"), "decline": N_("Cut by a share")},
    )
    # The females that the decline is measured from, and the years since. None means today's.
    aim_start: AimStart | None = record(N_("The start of the decline"), N_("as a review saves it"))
    wanted_decline: float = number(
        0.4,
        N_("Decline wanted"),
        0.01,
        0.99,
        SHARE,
        help=N_("It sets the ceiling. Once a plan is reviewed, it counts from that plan's start."),
    )
    wanted_years: int = number(5, N_("Time allowed"), 1, 30, N_("years"))
    horizon: int = number(10, N_("Years ahead"), 1, 50, N_("years"))
    recover_within: int = deadline()
    count_year: int | None = count_year()
    shot_cost: float = _price(3, N_("Cost of a bird shot"))
    egg_cost: float = _price(
        4, N_("Cost of an egg taken"), help=N_("For each egg that would have fledged.")
    )
    safety_margin: float = share(
        0.4,
        N_("Safety margin"),
        0.5,
        help=N_(
            "The share of the room between your limits that the plan keeps clear at each edge."
        ),
        role="margin",
    )

    fecundity: float | None = _calibrated(
        N_("Fecundity"), 10, N_("Daughters fledged by each female."), unit=N_("a year"), symbol="α"
    )
    c01: float | None = _harm(N_("Harm from one-year-olds"), symbol="c₀₁")
    c02: float | None = _harm(N_("Harm from two-year-olds"), symbol="c₀₂")
    juvenile_survival: float = _survival(0.34, N_("Juvenile survival"), symbol="β₀")
    adult_survival: float = _survival(0.64, N_("Adult survival"), symbol="β₁")

    history: History = history(
        ColumnSpec(N_("Females"), "count", high=MOST_FEMALES, name="count"),
        ColumnSpec(N_("Shooting"), name="shooting"),
        ColumnSpec(N_("Egg removal"), name="egg_removal"),
    )

    compared: Literal["total", "one_year_olds", "young_ratio", "old_ratio"] = choice(
        "total",
        N_("Show"),
        {
            "total": N_("All"),
            "one_year_olds": N_("Age 1"),
            "young_ratio": N_("Age 1 ÷ 0"),
            "old_ratio": N_("Age 2 ÷ 1"),
        },
        role="display",
    )

    @property
    def females(self) -> float:
        """The number of females of all ages today."""
        return self.fledglings + self.one_year_olds + self.two_year_olds

    @property
    def counted_today(self) -> float:
        """The number of females today, which is what a history counts."""
        return self.females

    @property
    def decline(self) -> Aim:
        """The wanted decline. It binds the plan only if `aim` is "decline"."""
        return Aim.of(vars(self))

    @model_validator(mode="before")
    @classmethod
    def _fill_in_from_the_aim(cls, given: Any) -> Any:
        """Let an aim set the limits and the deadline that are not given."""
        if not isinstance(given, dict) or given.get("aim") != "decline":
            return given
        values = {name: field.default for name, field in cls.model_fields.items()} | given
        with suppress(TypeError, ValueError, ArithmeticError):  # The fields refuse those values.
            terms = Aim.of(values).terms(values["baseline"])
            # A link leaves out a floor that is the default, but then it gives the ceiling.
            if "ceiling" not in given and terms["ceiling"] != CEILING:
                terms["floor"] = roomy_floor(terms["ceiling"], values["baseline"])
            return terms | given
        return given

    def changed(self, **changes: Any) -> Self:
        """Return a changed copy, whose limits follow any aim. A new ceiling or deadline ends it."""
        with suppress(TypeError, ValueError, ArithmeticError):
            changes |= implied_by_aim(vars(self), vars(self) | changes)
        return super().changed(**changes)

    def conflicts(self) -> Iterator[tuple[str, str]]:
        """Yield an input's name and a reason for each value that contradicts another."""
        for name in contradicted(vars(self)) if self.aim == "decline" else ():
            yield name, N_("The aim of a decline sets this input. Leave it out, or drop the aim.")
        if self.ceiling - self.floor < LEAST_ROOM - 1e-12:
            reason = N_(
                "The floor ({floor:.0%}) must be at least 1% below the ceiling ({ceiling:.0%}).",
                floor=self.floor,
                ceiling=self.ceiling,
            )
            yield "floor", reason
        if self.females > MOST_CROWDED * self.baseline:
            reason = N_(
                "Today's birds are over {most_crowded} times the local baseline. Raise the "
                "baseline.",
                most_crowded=MOST_CROWDED,
            )
            yield max(AGES, key=self.amount), reason
        highest = best_survivals(self.juvenile_survival, self.adult_survival)
        for name, best in zip(("juvenile_survival", "adult_survival"), highest, strict=True):
            if getattr(self, name) > best:
                reason = N_(
                    "The model cannot give this pair of survival rates: competition within the age "
                    "group alone would hold this one under {best:.1%}. Lower it, or raise the "
                    "other.",
                    best=best,
                )
                yield name, reason
