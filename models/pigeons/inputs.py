"""The pigeon model's inputs."""

from collections.abc import Iterator
from typing import Literal

from models.core.inputs import choice, name, number, share, switch
from models.core.messages import N_, Nv_
from models.core.table_inputs import ColumnSpec
from models.core.uncertainty.inputs import (
    EXAMPLE,
    PLACEHOLDER,
    History,
    UncertainInputs,
    count_month,
    deadline,
    history,
    safety_margin,
)

MURTON = N_("Murton et al. 1974, as used by Haidar et al. 2017")
HAIDAR = N_("Haidar et al. 2017")
HETMANSKI = N_("Chosen by Haidar et al. 2017, after Hetmański 2007")
MOST_BIRDS = 10_000_000
MOST_CROWDED = 20  # Times the capacity; beyond it the death rates mean nothing.


class PigeonInputs(UncertainInputs):
    """The flock, limits, measures and rates at one site, and at an optional second site."""

    juveniles: float = number(
        450,
        N_("Juveniles"),
        0,
        MOST_BIRDS,
        N_("birds"),
        help=N_("Birds not yet breeding."),
        source=EXAMPLE,
    )
    adults: float = number(
        300, N_("Adults"), 0, MOST_BIRDS, N_("birds"), help=N_("Breeding birds."), source=EXAMPLE
    )
    count_month: str = count_month()

    floor: float = share(
        0.5,
        N_("Fewest birds"),
        2,
        symbol="α",
        help=N_("As a share of the capacity M."),
        source=HAIDAR,
        share_of="capacity",
    )
    ceiling: float = share(
        0.8,
        N_("Most birds"),
        2,
        symbol="β",
        help=N_("As a share of the capacity M."),
        source=HAIDAR,
        share_of="capacity",
    )
    max_egg_removal: float = share(
        1,
        N_("Most egg removal"),
        help=N_("The largest share of eggs that you can remove."),
        source=HAIDAR,
    )
    max_food_limit: float = share(
        1,
        N_("Most food limitation"),
        help=N_("The largest share of food you can cut."),
        source=HAIDAR,
    )
    egg_removal: float = share(0, N_("Egg removal"), symbol="r", help=N_("Kept the same for ever."))
    food_limit: float = share(
        0, N_("Food limitation"), symbol="s", help=N_("Kept the same for ever.")
    )

    horizon: int = number(10, N_("Years ahead"), 1, 50, N_("years"))
    review_period: Literal["month", "quarter", "year"] = choice(
        "quarter",
        N_("Effort can change each"),
        {"month": N_("Month"), "quarter": N_("Quarter"), "year": N_("Year")},
    )
    egg_cost: float = number(
        400,
        N_("Cost of egg removal"),
        0,
        1e9,
        N_("a year per 1%"),
        help=N_("To remove 1% of eggs for a year."),
        source=PLACEHOLDER,
        money=True,
    )
    food_cost: float = number(
        300,
        N_("Cost of food limitation"),
        0,
        1e9,
        N_("a year per 1%"),
        help=N_("To cut food by 1% for a year."),
        source=PLACEHOLDER,
        money=True,
    )
    safety_margin: float = safety_margin()
    recover_within: float = deadline()

    capacity: float = number(
        1000,
        N_("Site capacity"),
        10,
        MOST_BIRDS,
        N_("birds"),
        symbol="M",
        help=N_("The number of adults at which breeding stops. It is not the number you count."),
        source=N_("A made-up site in {haidar}", haidar=HAIDAR),
    )
    birth_rate: float = number(
        3,
        N_("Young per adult"),
        0.1,
        10,
        N_("a year"),
        symbol="n",
        help=N_("Uncrowded."),
        source=MURTON,
    )
    adult_mortality: float = number(
        0.34,
        N_("Adult death rate"),
        0.05,
        2,
        N_("a year"),
        symbol="m",
        help=N_("Uncrowded."),
        source=MURTON,
    )
    juvenile_mortality: float = number(
        0.43,
        N_("Juvenile death rate"),
        0.05,
        2,
        N_("a year"),
        symbol="νm",
        help=N_("Uncrowded."),
        source=MURTON,
    )
    maturation: float = number(
        0.47,
        N_("Maturing"),
        0.05,
        2,
        N_("per death"),
        symbol="ρ",
        help=N_("Juveniles that start breeding, for each one that dies."),
        source=HAIDAR,
    )

    sites: Literal["one", "neighbour", "two"] = choice(
        "one",
        N_("Sites"),
        {"one": N_("One site"), "neighbour": N_("With neighbour"), "two": N_("Two managed")},
    )
    dispersal: Literal["constant", "density"] = choice(
        "constant",
        N_("Birds move between sites"),
        {"constant": N_("At fixed rates"), "density": N_("More when crowded")},
    )
    neighbours: float = number(
        450,
        N_("Neighbouring birds"),
        0,
        MOST_BIRDS,
        N_("birds"),
        help=N_("Today, next door."),
        source=HAIDAR,
    )
    neighbour_capacity: float = number(
        500,
        N_("Other site's capacity"),
        5,
        MOST_BIRDS,
        N_("birds"),
        symbol="M₂",
        source=N_("A made-up site in {haidar}", haidar=HAIDAR),
    )
    juvenile_dispersal: float = number(
        0.5, N_("Juveniles leaving"), 0, 2, N_("a year"), source=HETMANSKI
    )
    adult_dispersal: float = number(0.1, N_("Adults leaving"), 0, 2, N_("a year"), source=HETMANSKI)
    neighbour_dispersal: float = number(
        0.7, N_("Neighbours leaving"), 0, 2, N_("a year"), source=HETMANSKI
    )
    juvenile_arrivals: float = share(
        4 / 7, N_("Arrivals that are young"), symbol="γ", source=HAIDAR
    )
    resolution: Literal["draft", "standard", "fine"] = choice(
        "standard",
        N_("Grid resolution"),
        {"draft": N_("Draft"), "standard": N_("Standard"), "fine": N_("Fine")},
        help=N_("A finer grid has a smaller error, and takes longer."),
    )

    site_name: str = name(Nv_("Our district"), N_("Our name"))
    second_name: str = name(Nv_("Next district"), N_("Their name"))
    second_juveniles: float = number(
        200, N_("Their juveniles"), 0, MOST_BIRDS, N_("birds"), source=EXAMPLE
    )
    second_adults: float = number(
        150, N_("Their adults"), 0, MOST_BIRDS, N_("birds"), source=EXAMPLE
    )
    second_floor: float = share(
        0.5, N_("Their fewest"), 2, symbol="α₂", source=EXAMPLE, share_of="neighbour_capacity"
    )
    second_ceiling: float = share(
        0.8, N_("Their most"), 2, symbol="β₂", source=EXAMPLE, share_of="neighbour_capacity"
    )
    second_max_egg_removal: float = share(1, N_("Their most egg removal"), source=HAIDAR)
    second_max_food_limit: float = share(1, N_("Their most food limitation"), source=HAIDAR)
    second_egg_removal: float = share(0, N_("Their fixed egg removal"), symbol="r₂")
    second_food_limit: float = share(0, N_("Their fixed food limitation"), symbol="s₂")

    history: History = history(
        ColumnSpec(N_("Birds"), "count", high=MOST_BIRDS, name="count"),
        ColumnSpec(N_("Egg removal"), name="egg_removal"),
        ColumnSpec(N_("Food limitation"), name="food_limit"),
    )
    birth_error: float = share(
        0.2,
        N_("Worst case: births off by"),
        0.9,
        help=N_("At any time, either way. It draws the dashed line in the safe zone."),
        source=EXAMPLE,
        role="uncertainty",
    )

    effort_order: Literal["eggs", "food"] = choice(
        "eggs",
        N_("Measure to use first"),
        {"eggs": N_("Eggs first"), "food": N_("Food first")},
        role="display",
    )
    show_flow: bool = switch(False, N_("Show the flow (phase portrait)"), role="display")

    def conflicts(self) -> Iterator[tuple[str, str]]:
        """Yield an input's name and a reason for each value that contradicts another."""
        yield from _band_conflicts("floor", self.floor, self.ceiling)
        yield from self._crowding(["juveniles", "adults"], self.capacity)
        if self.sites == "one":
            return
        if not 1 / MOST_CROWDED <= self.neighbour_capacity / self.capacity <= MOST_CROWDED:
            reason = N_(
                "One site's capacity can be at most {most_crowded} times the other's.",
                most_crowded=MOST_CROWDED,
            )
            yield "neighbour_capacity", reason
        if self.sites == "neighbour":
            yield from self._crowding(["neighbours"], self.neighbour_capacity)
            return
        yield from _band_conflicts("second_floor", self.second_floor, self.second_ceiling)
        yield from self._crowding(["second_juveniles", "second_adults"], self.neighbour_capacity)
        if self.site_name.strip() == self.second_name.strip():
            yield "second_name", N_("The two sites need different names.")

    def _crowding(self, names: list[str], capacity: float) -> Iterator[tuple[str, str]]:
        birds = sum(getattr(self, age) for age in names)
        if birds > MOST_CROWDED * capacity:
            yield (
                max(names, key=lambda age: getattr(self, age)),
                N_(
                    "{birds:,.0f} birds is over {most_crowded} times the site's capacity of "
                    "{capacity:,.0f}. Raise the capacity, or scale the model to your count.",
                    birds=birds,
                    most_crowded=MOST_CROWDED,
                    capacity=capacity,
                ),
            )


def _band_conflicts(floor_name: str, floor: float, ceiling: float) -> Iterator[tuple[str, str]]:
    if ceiling - floor < 0.001 - 1e-12:
        yield (
            floor_name,
            N_(
                "The floor ({floor:g}%) must be below the ceiling ({ceiling:g}%), by at least "
                "0.1% of the capacity.",
                floor=floor * 100,
                ceiling=ceiling * 100,
            ),
        )
