"""The woodpigeon model's inputs. Numbers are females on 1 October."""

from collections.abc import Iterator
from typing import Any, Literal

from models.evidence.inputs import PLACEHOLDER, History, UncertainInputs, history
from models.inputs import choice, number, share
from models.tables import Column
from models.woodpigeon.calibration import best_survivals

MURTON = "Murton 1965 and 1966, as used by O'Regan et al. 2012"
TABLE_2 = "Table 2 of O'Regan et al. 2012, or calibrated from your survival rates"
EXAMPLE = "Made-up example"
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
        help=f"{help} Empty it to follow the baseline.",
        source=TABLE_2,
    )


class WoodpigeonInputs(UncertainInputs):
    fledglings: float = number(642, "Fledglings", 0, MOST_FEMALES, "females", source=EXAMPLE)
    one_year_olds: float = number(218, "One-year-olds", 0, MOST_FEMALES, "females", source=EXAMPLE)
    two_year_olds: float = number(140, "Two-year-olds", 0, MOST_FEMALES, "females", source=EXAMPLE)
    baseline: float = number(
        1000,
        "Local baseline",
        10,
        MOST_FEMALES,
        "females",
        help="The steady number here at 1960s rates, with no control.",
        source=EXAMPLE,
    )
    floor: float = share(
        0.5, "Fewest females", 10, help="As a share of the baseline.", source=EXAMPLE
    )
    ceiling: float = share(
        0.8, "Most females", 10, help="As a share of the baseline.", source=EXAMPLE
    )
    max_shooting: float = share(
        0.4, "Most shooting", help="The share of birds shot in a year.", source=EXAMPLE
    )
    max_egg_removal: float = share(0.3, "Most egg removal", source=EXAMPLE)
    shooting: float = share(0, "Shooting", help="The share of birds shot each year.")
    egg_removal: float = share(0, "Egg removal")
    shooting_time: float = number(
        1,
        "Shooting month",
        0,
        1,
        "of the year",
        shown_as=(12, "after 1 Oct"),
        help="3 is 1 January, 6 is 1 April, 12 is the end of September.",
    )

    wanted_decline: float = number(
        0.4, "I want fewer birds, by", 0.01, 0.99, "share", help="Against today's number."
    )
    wanted_years: int = number(5, "Within", 1, 30, "years")
    horizon: int = number(10, "Years ahead", 1, 50, "years")
    shot_cost: float = number(
        3, "Cost of a bird shot", 0, 1e6, "each", help="In your currency.", source=PLACEHOLDER
    )
    egg_cost: float = number(
        4,
        "Cost of an egg taken",
        0,
        1e6,
        "each",
        help="For each egg that would have fledged.",
        source=PLACEHOLDER,
    )
    safety_margin: float = share(
        0.4,
        "Safety margin",
        0.5,
        help="The share of the band that the plan keeps clear at each edge.",
    )

    fecundity: float | None = _calibrated(
        "Fecundity", 10, "a year", "α", "Daughters fledged by each female."
    )
    c01: float | None = _calibrated(
        "Harm from one-year-olds", 1, "", "c₀₁", "The competition that juveniles feel."
    )
    c02: float | None = _calibrated(
        "Harm from two-year-olds", 1, "", "c₀₂", "The competition that juveniles feel."
    )
    juvenile_survival: float = number(
        0.34,
        "Juvenile survival",
        0.05,
        0.95,
        "share",
        symbol="β₀",
        help="Yearly, in the baseline.",
        source=MURTON,
    )
    adult_survival: float = number(
        0.64,
        "Adult survival",
        0.05,
        0.95,
        "share",
        symbol="β₁",
        help="Yearly, in the baseline.",
        source=MURTON,
    )

    history: History = history(
        Column("Females", "count", high=MOST_FEMALES), Column("Shooting"), Column("Egg removal")
    )

    compared: Literal["total", "one_year_olds", "young_ratio", "old_ratio"] = choice(
        "total",
        "Show",
        {
            "total": "All",
            "one_year_olds": "Age 1",
            "young_ratio": "Age 1 ÷ 0",
            "old_ratio": "Age 2 ÷ 1",
        },
    )

    def conflicts(self) -> Iterator[tuple[str, str]]:
        if self.ceiling - self.floor < 0.01 - 1e-12:
            yield (
                "floor",
                f"The floor ({self.floor:.0%}) must be at least 1% below the ceiling "
                f"({self.ceiling:.0%}).",
            )
        counts = {age: getattr(self, age) for age in AGES}
        if sum(counts.values()) > MOST_CROWDED * self.baseline:
            yield (
                max(AGES, key=counts.__getitem__),
                f"Today's females are over {MOST_CROWDED} times the local baseline. Raise the "
                "baseline.",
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
                        "The model cannot give this pair of survival rates: competition within "
                        "the age group alone would "
                        f"hold this one under {best:.1%}. Lower it, or raise the other."
                    ),
                )
