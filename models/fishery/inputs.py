"""The fishery's inputs. Whatever the species are called, anchovy is prey and hake predator."""

from collections.abc import Iterator
from typing import Any, Literal

from models.evidence.inputs import History, UncertainInputs, history, price
from models.inputs import choice, name, number, share
from models.tables import Column

FITTED = "Fitted to 1971-1981 by Ocaña et al. 2009"
IMARPE = "IMARPE, as cited by Ocaña et al. 2009"
QUOTA_2007 = "Peru's 2007 quota, as cited by Ocaña et al. 2009"
EXAMPLE = "Made-up example"
MOST_TONNES = 1e10

# Peru's anchovy and hake quotas in tonnes, from the paper's conclusion.
CITED_QUOTAS = {2006: (4_250_000, 55_000), 2007: (5_000_000, 35_000)}


def _tonnes(default: float, label: str, source: str, **notes: str) -> Any:
    return number(default, label, 0, MOST_TONNES, "t", source=source, **notes)


class FisheryInputs(UncertainInputs):
    anchovy: float = _tonnes(12_000_000, "Anchovy stock", EXAMPLE)
    hake: float = _tonnes(450_000, "Hake stock", EXAMPLE)
    min_anchovy: float = _tonnes(7_000_000, "Anchovy floor", IMARPE, symbol="y♭")
    min_hake: float = _tonnes(200_000, "Hake floor", IMARPE, symbol="z♭")
    min_anchovy_catch: float = _tonnes(2_000_000, "Anchovy least catch", IMARPE, symbol="Y♭")
    min_hake_catch: float = _tonnes(5_000, "Hake least catch", IMARPE, symbol="Z♭")

    anchovy_quota: float = _tonnes(5_000_000, "Anchovy quota", QUOTA_2007)
    hake_quota: float = _tonnes(35_000, "Hake quota", QUOTA_2007)
    anchovy_effort: float = share(
        0.4, "Anchovy effort", 2, symbol="v", help="Catch as a share of the stock.", source=EXAMPLE
    )
    hake_effort: float = share(
        0.5, "Hake effort", 2, symbol="w", help="Catch as a share of the stock.", source=EXAMPLE
    )

    horizon: int = number(20, "Years ahead", 1, 100, "years")
    hake_weight: float = share(
        0.2,
        "Hake catch's weight",
        help="At 0% the advice seeks only prey catch; at 100%, only predator.",
    )
    safety_margin: float = share(
        0.4, "Safety margin", help="How far above the floors the advice aims, where it can."
    )
    anchovy_cost: float = price(100, "Anchovy landing cost", "a tonne")
    hake_cost: float = price(400, "Hake landing cost", "a tonne")

    anchovy_growth: float = number(
        2.25,
        "Anchovy growth",
        1.01,
        4,
        "× a year",
        symbol="R",
        help="When scarce and uneaten.",
        source=FITTED,
    )
    anchovy_crowding: float = number(
        67_113_000,
        "Anchovy crowding limit",
        10,
        MOST_TONNES,
        "t",
        symbol="κ",
        help="The stock that would leave none next year. The carrying capacity is κ(R − 1)/R.",
        source=FITTED,
    )
    hake_survival: float = number(
        0.945,
        "Hake carry-over",
        0.01,
        0.999,
        "× a year",
        symbol="L",
        help="With no prey.",
        source=FITTED,
    )
    predation: float = number(
        1.22e-6,
        "Predation",
        1e-12,
        1,
        "per t",
        symbol="α",
        shown_as=(1e6, "per million t"),
        help="Prey growth lost to predators.",
        source=FITTED,
    )
    conversion: float = number(
        4.845e-8,
        "Gain from prey",
        1e-14,
        1,
        "per t",
        symbol="β",
        shown_as=(1e6, "per million t"),
        help="Predator growth gained from prey.",
        source=FITTED,
    )

    history: History = history(
        *(
            Column(f"{role} {what}", "count", high=MOST_TONNES)
            for role in ("Prey", "Predator")
            for what in ("stock", "catch")
        )
    )
    bad_year: float = share(
        0.2,
        "Worst case: a bad year",
        0.9,
        help=(
            "The most that a year such as an El Niño cuts the prey's growth R. It draws the "
            "dashed line in the safe zone."
        ),
        source=EXAMPLE,
    )

    prey_name: str = name("Anchovy", "Prey")
    predator_name: str = name("Hake", "Predator")
    traded_floor: Literal["anchovy", "hake"] = choice(
        "anchovy", "Floor to vary", {"anchovy": "Prey's floor", "hake": "Predator's floor"}
    )

    @property
    def names(self) -> tuple[str, str]:
        return self.prey_name.strip(), self.predator_name.strip()

    def conflicts(self) -> Iterator[tuple[str, str]]:
        if self.names[0].lower() == self.names[1].lower():
            yield "predator_name", "The two species need different names."
