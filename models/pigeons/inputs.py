"""The pigeon model's inputs."""

from collections.abc import Iterator
from functools import partial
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
MADE_UP_SITE = N_("A made-up site in {haidar}", haidar=HAIDAR)
MOST_BIRDS = 10_000_000
MOST_CROWDED = 20  # Times the capacity; beyond it the death rates mean nothing.

# The kinds of input, each with what its fields have in common.
_birds = partial(number, low=0, high=MOST_BIRDS, unit=N_("birds"), source=EXAMPLE)
_capacity = partial(_birds, source=MADE_UP_SITE)
_limit = partial(
    share, high=2, source=HAIDAR, share_of="capacity", help=N_("As a share of the capacity M.")
)
_second_limit = partial(share, high=2, source=EXAMPLE, share_of="neighbour_capacity")
_most_effort = partial(share, source=HAIDAR)
_fixed_effort = partial(share, help=N_("Kept the same for ever."))
_price = partial(number, low=0, high=1e9, unit=N_("a year per 1%"), source=PLACEHOLDER, money=True)
_rate = partial(number, low=0.05, high=2, unit=N_("a year"))
_uncrowded_rate = partial(_rate, source=MURTON, help=N_("Uncrowded."))
_leaving_rate = partial(_rate, low=0, source=HETMANSKI)


class PigeonInputs(UncertainInputs):
    """The flock, limits, measures and rates at one site, and at an optional second site."""

    juveniles: float = _birds(450, N_("Juveniles"), help=N_("Birds not yet breeding."))
    adults: float = _birds(300, N_("Adults"), help=N_("Breeding birds."))
    count_month: str = count_month()

    floor: float = _limit(0.5, N_("Fewest birds"), symbol="α")
    ceiling: float = _limit(0.8, N_("Most birds"), symbol="β")
    max_egg_removal: float = _most_effort(
        1, N_("Most egg removal"), help=N_("The largest share of eggs that you can remove.")
    )
    max_food_limit: float = _most_effort(
        1, N_("Most food limitation"), help=N_("The largest share of food you can cut.")
    )
    egg_removal: float = _fixed_effort(0, N_("Egg removal"), symbol="r")
    food_limit: float = _fixed_effort(0, N_("Food limitation"), symbol="s")

    horizon: int = number(10, N_("Years ahead"), 1, 50, N_("years"))
    review_period: Literal["month", "quarter", "year"] = choice(
        "quarter",
        N_("Effort can change each"),
        {"month": N_("Month"), "quarter": N_("Quarter"), "year": N_("Year")},
    )
    egg_cost: float = _price(
        400, N_("Cost of egg removal"), help=N_("To remove 1% of eggs for a year.")
    )
    food_cost: float = _price(
        300, N_("Cost of food limitation"), help=N_("To cut food by 1% for a year.")
    )
    safety_margin: float = safety_margin()
    recover_within: float = deadline()

    capacity: float = _capacity(
        1000,
        N_("Site capacity"),
        low=10,
        symbol="M",
        help=N_("The number of adults at which breeding stops. It is not the number you count."),
    )
    birth_rate: float = _uncrowded_rate(3, N_("Young per adult"), low=0.1, high=10, symbol="n")
    adult_mortality: float = _uncrowded_rate(0.34, N_("Adult death rate"), symbol="m")
    juvenile_mortality: float = _uncrowded_rate(0.43, N_("Juvenile death rate"), symbol="νm")
    maturation: float = _rate(
        0.47,
        N_("Maturing"),
        unit=N_("per death"),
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
    neighbours: float = _birds(
        450, N_("Neighbouring birds"), help=N_("Today, next door."), source=HAIDAR
    )
    neighbour_capacity: float = _capacity(500, N_("Other site's capacity"), low=5, symbol="M₂")
    juvenile_dispersal: float = _leaving_rate(0.5, N_("Juveniles leaving"))
    adult_dispersal: float = _leaving_rate(0.1, N_("Adults leaving"))
    neighbour_dispersal: float = _leaving_rate(0.7, N_("Neighbours leaving"))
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
    second_juveniles: float = _birds(200, N_("Their juveniles"))
    second_adults: float = _birds(150, N_("Their adults"))
    second_floor: float = _second_limit(0.5, N_("Their fewest"), symbol="α₂")
    second_ceiling: float = _second_limit(0.8, N_("Their most"), symbol="β₂")
    second_max_egg_removal: float = _most_effort(1, N_("Their most egg removal"))
    second_max_food_limit: float = _most_effort(1, N_("Their most food limitation"))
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
        """Yield the largest of the counts called `names`, if they far outnumber `capacity`."""
        birds = sum(map(self.amount, names))
        if birds > MOST_CROWDED * capacity:
            reason = N_(
                "{birds:,.0f} birds is over {most_crowded} times the site's capacity of "
                "{capacity:,.0f}. Raise the capacity, or scale the model to your count.",
                birds=birds,
                most_crowded=MOST_CROWDED,
                capacity=capacity,
            )
            yield max(names, key=self.amount), reason


def _band_conflicts(floor_name: str, floor: float, ceiling: float) -> Iterator[tuple[str, str]]:
    """Yield `floor_name` and a reason, if the floor is not clearly below the ceiling."""
    if ceiling - floor < 0.001 - 1e-12:
        reason = N_(
            "The floor ({floor:g}%) must be below the ceiling ({ceiling:g}%), by at least "
            "0.1% of the capacity.",
            floor=floor * 100,
            ceiling=ceiling * 100,
        )
        yield floor_name, reason
