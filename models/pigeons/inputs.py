"""The pigeon model's inputs."""

from collections.abc import Iterator
from datetime import date
from typing import Literal, Self

from models.evidence.inputs import PLACEHOLDER, History, UncertainInputs, history
from models.inputs import choice, name, number, share, switch, text
from models.tables import Column

MURTON = "Murton et al. 1974, as used by Haidar et al. 2017"
HAIDAR = "Haidar et al. 2017"
HETMANSKI = "Chosen by Haidar et al. 2017, after Hetmański 2007"
EXAMPLE = "Made-up example"
MOST_BIRDS = 10_000_000
MOST_CROWDED = 20  # Times the capacity; beyond it the death rates mean nothing.
REVIEW_MONTHS = {"month": 1, "quarter": 3, "year": 12}


class PigeonInputs(UncertainInputs):
    juveniles: float = number(
        450, "Juveniles", 0, MOST_BIRDS, "birds", help="Birds not yet breeding.", source=EXAMPLE
    )
    adults: float = number(
        300, "Adults", 0, MOST_BIRDS, "birds", help="Breeding birds.", source=EXAMPLE
    )
    count_month: str = text(
        "",
        "Month of the count",
        r"^((19|2[01])[0-9]{2}-(0[1-9]|1[0-2]))?$",
        "a year and month such as 2027-03",
        help="Dates run from it. Leave it empty for the current month.",
    )

    floor: float = share(
        0.5, "Fewest birds", 2, symbol="α", help="As a share of the capacity M.", source=HAIDAR
    )
    ceiling: float = share(
        0.8, "Most birds", 2, symbol="β", help="As a share of the capacity M.", source=HAIDAR
    )
    max_egg_removal: float = share(
        1, "Most egg removal", help="The largest share of eggs that you can remove.", source=HAIDAR
    )
    max_food_limit: float = share(
        1, "Most food limitation", help="The largest share of food you can cut.", source=HAIDAR
    )
    egg_removal: float = share(0, "Egg removal", symbol="r", help="Kept the same for ever.")
    food_limit: float = share(0, "Food limitation", symbol="s", help="Kept the same for ever.")

    horizon: int = number(10, "Years ahead", 1, 50, "years")
    review_period: Literal["month", "quarter", "year"] = choice(
        "quarter", "Effort can change each", {name: name.title() for name in REVIEW_MONTHS}
    )
    egg_cost: float = number(
        400,
        "Cost of egg removal",
        0,
        1e9,
        "a year per 1%",
        help="In your currency, to remove 1% of eggs for a year.",
        source=PLACEHOLDER,
    )
    food_cost: float = number(
        300,
        "Cost of food limitation",
        0,
        1e9,
        "a year per 1%",
        help="In your currency, to cut food by 1% for a year.",
        source=PLACEHOLDER,
    )
    safety_margin: float = share(
        0.3,
        "Safety margin",
        0.5,
        help="The share of the band that the plan keeps clear at each edge, where it can.",
    )
    recover_within: float = number(
        0,
        "Time allowed for the way back",
        0,
        30,
        "years",
        help="0 asks for the fastest way back. More time needs less effort.",
    )

    capacity: float = number(
        1000,
        "Site capacity",
        10,
        MOST_BIRDS,
        "birds",
        symbol="M",
        help="The number of adults at which breeding stops. It is not the number you count.",
        source=f"A made-up site in {HAIDAR}",
    )
    birth_rate: float = number(
        3, "Young per adult", 0.1, 10, "a year", symbol="n", help="Uncrowded.", source=MURTON
    )
    adult_mortality: float = number(
        0.34, "Adult death rate", 0.05, 2, "a year", symbol="m", help="Uncrowded.", source=MURTON
    )
    juvenile_mortality: float = number(
        0.43,
        "Juvenile death rate",
        0.05,
        2,
        "a year",
        symbol="νm",
        help="Uncrowded.",
        source=MURTON,
    )
    maturation: float = number(
        0.47,
        "Maturing",
        0.05,
        2,
        "per death",
        symbol="ρ",
        help="Juveniles that start breeding, for each one that dies.",
        source=HAIDAR,
    )

    sites: Literal["one", "neighbour", "two"] = choice(
        "one", "Sites", {"one": "One site", "neighbour": "With neighbour", "two": "Two managed"}
    )
    dispersal: Literal["constant", "density"] = choice(
        "constant",
        "Birds move between sites",
        {"constant": "At fixed rates", "density": "More when crowded"},
    )
    neighbours: float = number(
        450, "Neighbouring birds", 0, MOST_BIRDS, "birds", help="Today, next door.", source=HAIDAR
    )
    neighbour_capacity: float = number(
        500,
        "Other site's capacity",
        5,
        MOST_BIRDS,
        "birds",
        symbol="M₂",
        source=f"A made-up site in {HAIDAR}",
    )
    juvenile_dispersal: float = number(0.5, "Juveniles leaving", 0, 2, "a year", source=HETMANSKI)
    adult_dispersal: float = number(0.1, "Adults leaving", 0, 2, "a year", source=HETMANSKI)
    neighbour_dispersal: float = number(0.7, "Neighbours leaving", 0, 2, "a year", source=HETMANSKI)
    juvenile_arrivals: float = share(4 / 7, "Arrivals that are young", symbol="γ", source=HAIDAR)
    resolution: Literal["draft", "standard", "fine"] = choice(
        "standard",
        "Grid resolution",
        {"draft": "Draft", "standard": "Standard", "fine": "Fine"},
        help="A finer grid has a smaller error, and takes longer.",
    )

    site_name: str = name("Our district", "Our name")
    second_name: str = name("Next district", "Their name")
    second_juveniles: float = number(200, "Their juveniles", 0, MOST_BIRDS, "birds", source=EXAMPLE)
    second_adults: float = number(150, "Their adults", 0, MOST_BIRDS, "birds", source=EXAMPLE)
    second_floor: float = share(0.5, "Their fewest", 2, symbol="α₂", source=EXAMPLE)
    second_ceiling: float = share(0.8, "Their most", 2, symbol="β₂", source=EXAMPLE)
    second_max_egg_removal: float = share(1, "Their most egg removal", source=HAIDAR)
    second_max_food_limit: float = share(1, "Their most food limitation", source=HAIDAR)
    second_egg_removal: float = share(0, "Their fixed egg removal", symbol="r₂")
    second_food_limit: float = share(0, "Their fixed food limitation", symbol="s₂")

    history: History = history(
        Column("Birds", "count", high=MOST_BIRDS), Column("Egg removal"), Column("Food limitation")
    )
    birth_error: float = share(
        0.2,
        "Worst case: births off by",
        0.9,
        help="At any time, either way. It draws the dashed line in the safe zone.",
        source=EXAMPLE,
    )

    effort_order: Literal["eggs", "food"] = choice(
        "eggs", "Measure to use first", {"eggs": "Eggs first", "food": "Food first"}
    )
    show_flow: bool = switch(False, "Show the flow (phase portrait)")

    def dated(self) -> Self:
        return self.changed(count_month=self.count_month or f"{date.today():%Y-%m}")

    def conflicts(self) -> Iterator[tuple[str, str]]:
        yield from _band_conflicts("floor", self.floor, self.ceiling)
        yield from self._crowding(["juveniles", "adults"], self.capacity)
        if self.sites == "one":
            return
        if not 1 / MOST_CROWDED <= self.neighbour_capacity / self.capacity <= MOST_CROWDED:
            reason = f"One site's capacity can be at most {MOST_CROWDED} times the other's."
            yield "neighbour_capacity", reason
        if self.sites == "neighbour":
            yield from self._crowding(["neighbours"], self.neighbour_capacity)
            return
        yield from _band_conflicts("second_floor", self.second_floor, self.second_ceiling)
        yield from self._crowding(["second_juveniles", "second_adults"], self.neighbour_capacity)
        if self.site_name.strip() == self.second_name.strip():
            yield "second_name", "The two sites need different names."

    def _crowding(self, names: list[str], capacity: float) -> Iterator[tuple[str, str]]:
        birds = sum(getattr(self, each) for each in names)
        if birds > MOST_CROWDED * capacity:
            yield (
                max(names, key=lambda each: getattr(self, each)),
                f"{birds:,.0f} birds is over {MOST_CROWDED} times the site's capacity of "
                f"{capacity:,.0f}. Raise the capacity, or scale the model to your count.",
            )


def _band_conflicts(floor_name: str, floor: float, ceiling: float) -> Iterator[tuple[str, str]]:
    if ceiling - floor < 0.001 - 1e-12:
        yield (
            floor_name,
            f"The floor ({floor * 100:g}%) must be below the ceiling ({ceiling * 100:g}%), "
            "by at least 0.1% of the capacity.",
        )
