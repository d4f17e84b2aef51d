"""The woodpigeon model's inputs. Numbers are females on 1 October."""

from collections.abc import Iterator
from typing import Any, Literal

from models.core.inputs import SHARE, choice, number, share
from models.core.messages import N_, joined
from models.core.table_inputs import ColumnSpec
from models.core.uncertainty.inputs import (
    EXAMPLE,
    PLACEHOLDER,
    History,
    UncertainInputs,
    deadline,
    history,
)
from models.woodpigeon.calibration import best_survivals

MURTON = N_("Murton 1965 and 1966, as used by O'Regan et al. 2012")
TABLE_2 = N_("Table 2 of O'Regan et al. 2012, or calibrated from the survival rates")
MOST_FEMALES, MOST_CROWDED = 1e8, 30
AGES = ("fledglings", "one_year_olds", "two_year_olds")


def _calibrated(label: str, high: float, unit: str, symbol: str, help: str) -> Any:
    return number(
        None,
        label,
        0,
        high,
        unit,
        symbol=symbol,
        help=joined([help, N_("Empty it to follow the baseline.")]),
        source=TABLE_2,
    )


class WoodpigeonInputs(UncertainInputs):
    """Female woodpigeons by age, with their limits, measures and survival rates."""

    fledglings: float = number(
        642, N_("Fledglings"), 0, MOST_FEMALES, N_("females"), source=EXAMPLE
    )
    one_year_olds: float = number(
        218, N_("One-year-olds"), 0, MOST_FEMALES, N_("females"), source=EXAMPLE
    )
    two_year_olds: float = number(
        140, N_("Two-year-olds"), 0, MOST_FEMALES, N_("females"), source=EXAMPLE
    )
    baseline: float = number(
        1000,
        N_("Local baseline"),
        10,
        MOST_FEMALES,
        N_("females"),
        help=N_("The steady number here at 1960s rates, with no control."),
        source=EXAMPLE,
    )
    floor: float = share(
        0.5,
        N_("Fewest females"),
        10,
        help=N_("As a share of the baseline."),
        source=EXAMPLE,
        share_of="baseline",
    )
    ceiling: float = share(
        0.8,
        N_("Most females"),
        10,
        help=N_("As a share of the baseline."),
        source=EXAMPLE,
        share_of="baseline",
    )
    max_shooting: float = share(
        0.4, N_("Most shooting"), help=N_("The share of birds shot in a year."), source=EXAMPLE
    )
    max_egg_removal: float = share(0.3, N_("Most egg removal"), source=EXAMPLE)
    shooting: float = share(0, N_("Shooting"), help=N_("The share of birds shot each year."))
    egg_removal: float = share(0, N_("Egg removal"))
    shooting_time: float = number(
        1,
        N_("Shooting date"),
        0,
        1,
        N_("of the year"),
        shown_as=(12, N_("months after 1 October")),
    )

    wanted_decline: float = number(
        0.4, N_("Decline wanted"), 0.01, 0.99, SHARE, help=N_("Against today's number.")
    )
    wanted_years: int = number(5, N_("Within"), 1, 30, N_("years"))
    horizon: int = number(10, N_("Years ahead"), 1, 50, N_("years"))
    recover_within: int = deadline()
    shot_cost: float = number(
        3,
        N_("Cost of a bird shot"),
        0,
        1e6,
        N_("each"),
        source=PLACEHOLDER,
        money=True,
    )
    egg_cost: float = number(
        4,
        N_("Cost of an egg taken"),
        0,
        1e6,
        N_("each"),
        help=N_("For each egg that would have fledged."),
        source=PLACEHOLDER,
        money=True,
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
        N_("Fecundity"), 10, N_("a year"), "α", N_("Daughters fledged by each female.")
    )
    c01: float | None = _calibrated(
        N_("Harm from one-year-olds"), 1, "", "c₀₁", N_("The competition that juveniles feel.")
    )
    c02: float | None = _calibrated(
        N_("Harm from two-year-olds"), 1, "", "c₀₂", N_("The competition that juveniles feel.")
    )
    juvenile_survival: float = number(
        0.34,
        N_("Juvenile survival"),
        0.05,
        0.95,
        SHARE,
        symbol="β₀",
        help=N_("Yearly, in the baseline."),
        source=MURTON,
    )
    adult_survival: float = number(
        0.64,
        N_("Adult survival"),
        0.05,
        0.95,
        SHARE,
        symbol="β₁",
        help=N_("Yearly, in the baseline."),
        source=MURTON,
    )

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

    def conflicts(self) -> Iterator[tuple[str, str]]:
        """Yield an input's name and a reason for each value that contradicts another."""
        if self.ceiling - self.floor < 0.01 - 1e-12:
            yield (
                "floor",
                N_(
                    "The floor ({floor:.0%}) must be at least 1% below "
                    "the ceiling ({ceiling:.0%}).",
                    floor=self.floor,
                    ceiling=self.ceiling,
                ),
            )
        counts = {age: getattr(self, age) for age in AGES}
        if sum(counts.values()) > MOST_CROWDED * self.baseline:
            yield (
                max(AGES, key=counts.__getitem__),
                N_(
                    "Today's females are over {most_crowded} times the local baseline. Raise the "
                    "baseline.",
                    most_crowded=MOST_CROWDED,
                ),
            )
        survivals = {
            "juvenile_survival": self.juvenile_survival,
            "adult_survival": self.adult_survival,
        }
        for (name, wanted), best in zip(
            survivals.items(), best_survivals(*survivals.values()), strict=True
        ):
            if wanted > best:
                yield (
                    name,
                    (
                        N_(
                            "The model cannot give this pair of survival rates: competition within "
                            "the age group alone would hold this one under {best:.1%}. Lower it, "
                            "or "
                            "raise the other.",
                            best=best,
                        )
                    ),
                )
