"""The fishery's inputs. Whatever the species are called, anchovy is prey and hake predator."""

from collections.abc import Iterator
from functools import partial
from typing import Literal

from models.core.inputs import choice, name, number, share
from models.core.messages import N_, Nv_
from models.core.table_inputs import ColumnSpec
from models.core.uncertainty.inputs import (
    EXAMPLE,
    History,
    UncertainInputs,
    count_year,
    deadline,
    history,
    price,
)

FITTED = N_("Fitted to 1971-1981 by Ocaña et al. 2009")
IMARPE = N_("IMARPE, as cited by Ocaña et al. 2009")
QUOTA_2007 = N_("Peru's 2007 quota, as cited by Ocaña et al. 2009")
SPECIES = ("anchovy", "hake")
MOST_TONNES = 1e10
# A label's placeholder that is the name of an input is filled from the scenario when shown.
NAMES = {"prey_name": Nv_("Anchovy"), "predator_name": Nv_("Hake")}

# Peru's anchovy and hake quotas in tonnes, from the paper's conclusion.
CITED_QUOTAS = {2006: (4_250_000, 55_000), 2007: (5_000_000, 35_000)}

# The kinds of input, each with what its fields have in common.
_tonnes = partial(number, low=0, high=MOST_TONNES, unit=N_("t"))
_stock = partial(_tonnes, source=EXAMPLE)
_least = partial(_tonnes, source=IMARPE)
_quota = partial(_tonnes, source=QUOTA_2007)
_effort = partial(share, high=2, source=EXAMPLE, help=N_("Catch as a share of the stock."))
_yearly_factor = partial(number, unit=N_("× a year"), source=FITTED)
_interaction = partial(
    number, high=1, unit=N_("per t"), shown_as=(1e6, N_("per million t")), source=FITTED
)
_column = partial(ColumnSpec, kind="count", high=MOST_TONNES)


class FisheryInputs(UncertainInputs):
    """The stocks, floors, quotas and rates of a prey and its predator. Amounts are in tonnes."""

    anchovy: float = _stock(12_000_000, N_("{prey_name} stock", **NAMES))
    hake: float = _stock(450_000, N_("{predator_name} stock", **NAMES))
    min_anchovy: float = _least(7_000_000, N_("{prey_name} floor", **NAMES), symbol="y♭")
    min_hake: float = _least(200_000, N_("{predator_name} floor", **NAMES), symbol="z♭")
    min_anchovy_catch: float = _least(
        2_000_000, N_("{prey_name} least catch", **NAMES), symbol="Y♭"
    )
    min_hake_catch: float = _least(5_000, N_("{predator_name} least catch", **NAMES), symbol="Z♭")

    anchovy_quota: float = _quota(5_000_000, N_("{prey_name} quota", **NAMES))
    hake_quota: float = _quota(35_000, N_("{predator_name} quota", **NAMES))
    anchovy_effort: float = _effort(0.4, N_("{prey_name} effort", **NAMES), symbol="v")
    hake_effort: float = _effort(0.5, N_("{predator_name} effort", **NAMES), symbol="w")

    horizon: int = number(20, N_("Years ahead"), 1, 100, N_("years"))
    recover_within: int = deadline()
    count_year: int | None = count_year()
    hake_weight: float = share(
        0.2,
        N_("{predator_name} catch's weight", **NAMES),
        help=N_("At 0% the advice seeks only prey catch; at 100%, only predator."),
    )
    safety_margin: float = share(
        0.4,
        N_("Safety margin"),
        help=N_("How far above the floors the advice aims, where it can."),
        role="margin",
    )
    anchovy_cost: float = price(100, N_("{prey_name} landing cost", **NAMES), N_("a tonne"))
    hake_cost: float = price(400, N_("{predator_name} landing cost", **NAMES), N_("a tonne"))

    anchovy_growth: float = _yearly_factor(
        2.25,
        N_("{prey_name} growth", **NAMES),
        1.01,
        4,
        symbol="R",
        help=N_("When scarce and uneaten."),
    )
    anchovy_crowding: float = _tonnes(
        67_113_000,
        N_("{prey_name} crowding limit", **NAMES),
        low=10,
        symbol="κ",
        help=N_("The stock that would leave none next year. The carrying capacity is κ(R − 1)/R."),
        source=FITTED,
    )
    hake_survival: float = _yearly_factor(
        0.945,
        N_("{predator_name} carry-over", **NAMES),
        0.01,
        0.999,
        symbol="L",
        help=N_("With no prey."),
    )
    predation: float = _interaction(
        1.22e-6, N_("Predation"), low=1e-12, symbol="α", help=N_("Prey growth lost to predators.")
    )
    conversion: float = _interaction(
        4.845e-8,
        N_("Gain from prey"),
        low=1e-14,
        symbol="β",
        help=N_("Predator growth gained from prey."),
    )

    history: History = history(
        _column(N_("Prey stock"), name="prey_stock"),
        _column(N_("Prey catch"), name="prey_catch"),
        _column(N_("Predator stock"), name="predator_stock"),
        _column(N_("Predator catch"), name="predator_catch"),
    )
    bad_year: float = share(
        0.2,
        N_("Worst case: a bad year"),
        0.9,
        help=N_(
            "The most that a year such as an El Niño cuts the prey's growth R. It draws the "
            "dashed line in the safe zone."
        ),
        source=EXAMPLE,
        role="uncertainty",
    )

    prey_name: str = name(NAMES["prey_name"], N_("Prey"))
    predator_name: str = name(NAMES["predator_name"], N_("Predator"))
    traded_floor: Literal["anchovy", "hake"] = choice(
        "anchovy",
        N_("Floor to vary"),
        {"anchovy": N_("Prey's floor"), "hake": N_("Predator's floor")},
        role="display",
    )

    @property
    def names(self) -> tuple[str, str]:
        """The names of the prey and of the predator."""
        return self.prey_name.strip(), self.predator_name.strip()

    @property
    def counted_today(self) -> float:
        """The prey's stock today, in tonnes."""
        return self.anchovy

    def conflicts(self) -> Iterator[tuple[str, str]]:
        """Yield an input's name and a reason if the two species have the same name."""
        if self.names[0].lower() == self.names[1].lower():
            yield "predator_name", N_("The two species need different names.")
