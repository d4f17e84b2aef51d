"""The fishery's inputs. Whatever the species are called, anchovy is prey and hake predator."""

from collections.abc import Iterator
from typing import Any, Literal

from models.core.inputs import choice, name, number, share
from models.core.messages import N_, Nv_
from models.core.table_inputs import ColumnSpec
from models.core.uncertainty.inputs import (
    EXAMPLE,
    History,
    UncertainInputs,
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


def _tonnes(default: float, label: str, source: str, **notes: str) -> Any:
    return number(default, label, 0, MOST_TONNES, N_("t"), source=source, **notes)


class FisheryInputs(UncertainInputs):
    """The stocks, floors, quotas and rates of a prey and its predator. Amounts are in tonnes."""

    anchovy: float = _tonnes(12_000_000, N_("{prey_name} stock", **NAMES), EXAMPLE)
    hake: float = _tonnes(450_000, N_("{predator_name} stock", **NAMES), EXAMPLE)
    min_anchovy: float = _tonnes(7_000_000, N_("{prey_name} floor", **NAMES), IMARPE, symbol="y♭")
    min_hake: float = _tonnes(200_000, N_("{predator_name} floor", **NAMES), IMARPE, symbol="z♭")
    min_anchovy_catch: float = _tonnes(
        2_000_000, N_("{prey_name} least catch", **NAMES), IMARPE, symbol="Y♭"
    )
    min_hake_catch: float = _tonnes(
        5_000, N_("{predator_name} least catch", **NAMES), IMARPE, symbol="Z♭"
    )

    anchovy_quota: float = _tonnes(5_000_000, N_("{prey_name} quota", **NAMES), QUOTA_2007)
    hake_quota: float = _tonnes(35_000, N_("{predator_name} quota", **NAMES), QUOTA_2007)
    anchovy_effort: float = share(
        0.4,
        N_("{prey_name} effort", **NAMES),
        2,
        symbol="v",
        help=N_("Catch as a share of the stock."),
        source=EXAMPLE,
    )
    hake_effort: float = share(
        0.5,
        N_("{predator_name} effort", **NAMES),
        2,
        symbol="w",
        help=N_("Catch as a share of the stock."),
        source=EXAMPLE,
    )

    horizon: int = number(20, N_("Years ahead"), 1, 100, N_("years"))
    recover_within: int = deadline()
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

    anchovy_growth: float = number(
        2.25,
        N_("{prey_name} growth", **NAMES),
        1.01,
        4,
        N_("× a year"),
        symbol="R",
        help=N_("When scarce and uneaten."),
        source=FITTED,
    )
    anchovy_crowding: float = number(
        67_113_000,
        N_("{prey_name} crowding limit", **NAMES),
        10,
        MOST_TONNES,
        N_("t"),
        symbol="κ",
        help=N_("The stock that would leave none next year. The carrying capacity is κ(R − 1)/R."),
        source=FITTED,
    )
    hake_survival: float = number(
        0.945,
        N_("{predator_name} carry-over", **NAMES),
        0.01,
        0.999,
        N_("× a year"),
        symbol="L",
        help=N_("With no prey."),
        source=FITTED,
    )
    predation: float = number(
        1.22e-6,
        N_("Predation"),
        1e-12,
        1,
        N_("per t"),
        symbol="α",
        shown_as=(1e6, N_("per million t")),
        help=N_("Prey growth lost to predators."),
        source=FITTED,
    )
    conversion: float = number(
        4.845e-8,
        N_("Gain from prey"),
        1e-14,
        1,
        N_("per t"),
        symbol="β",
        shown_as=(1e6, N_("per million t")),
        help=N_("Predator growth gained from prey."),
        source=FITTED,
    )

    history: History = history(
        ColumnSpec(N_("Prey stock"), "count", high=MOST_TONNES, name="prey_stock"),
        ColumnSpec(N_("Prey catch"), "count", high=MOST_TONNES, name="prey_catch"),
        ColumnSpec(N_("Predator stock"), "count", high=MOST_TONNES, name="predator_stock"),
        ColumnSpec(N_("Predator catch"), "count", high=MOST_TONNES, name="predator_catch"),
    )
    bad_year: float = share(
        0.2,
        N_("Worst case: a bad year"),
        0.9,
        help=(
            N_(
                "The most that a year such as an El Niño cuts the prey's growth R. It draws the "
                "dashed line in the safe zone."
            )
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

    def conflicts(self) -> Iterator[tuple[str, str]]:
        """Yield an input's name and a reason if the two species have the same name."""
        if self.names[0].lower() == self.names[1].lower():
            yield "predator_name", N_("The two species need different names.")
