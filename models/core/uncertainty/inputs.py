"""Inputs that every model has: what is uncertain, and for some, past data."""

from datetime import date
from typing import Annotated, Any, Self

import pandas as pd
from pydantic import Field

from models.core.followup.record import Adoption
from models.core.inputs import SHARE, Inputs, choice, number, record, share, table, text
from models.core.messages import N_
from models.core.table_inputs import ColumnSpec

# Sources of defaults that users are asked to replace.
PLACEHOLDER = N_("Placeholder")
GUESS = N_("A made-up guess")
EXAMPLE = N_("Made-up example")
SPREADS = ("rate_uncertainty", "yearly_variation", "counting_error")
YEAR = ColumnSpec(N_("Year"), "whole", 0, 2200, name="year")
CURRENCIES = (
    "EUR",
    "GBP",
    "CHF",
    "USD",
    "CAD",
    "AUD",
    "SEK",
    "DKK",
    "NOK",
    "PLN",
    "CZK",
    "MXN",
    "PEN",
)
History = tuple[tuple[float | None, ...], ...]
# Pairs of a place, such as "floor" or "history.3.1", and the example's value there.
ExampleValues = Annotated[
    tuple[tuple[Annotated[str, Field(pattern=r"^[A-Za-z0-9_.]{1,60}$")], float], ...],
    Field(max_length=400, fail_fast=True),
]


def history(*columns: ColumnSpec) -> Any:
    """Rows of a year and `columns`, any of which may be unknown."""
    return table((), N_("History"), "series", [YEAR, *columns], role="uncertainty")


def price(default: float, label: str, unit: str) -> Any:
    """A cost that has no say in the advice."""
    note = N_("For comparing options.")
    return number(default, label, 0, 1e6, unit, help=note, source=PLACEHOLDER, money=True)


def deadline() -> Any:
    """The input `recover_within`."""
    note = N_("For being within your limits, in even steps from now. 0 asks for the fastest way.")
    return number(0, N_("Deadline"), 0, 30, N_("years"), help=note)


def count_month() -> Any:
    """The input of that name, which `dated` fills in."""
    return text(
        "",
        N_("Month of the count"),
        r"^((19|2[01])[0-9]{2}-(0[1-9]|1[0-2]))?$",
        N_("a month and year, such as March 2027 or 2027-03"),
        help=N_("Dates run from it. Leave it empty for the current month."),
    )


def _spread(default: float, label: str, help: str) -> Any:
    return share(default, label, 0.5, help=help, source=GUESS)


class UncertainInputs(Inputs):
    confidence: float = share(
        0.9,
        N_("Confidence required"),
        0.99,
        help=N_("The share of futures in which every limit must hold. 0 asks for the least cost."),
    )
    rate_uncertainty: float = _spread(
        0.05, N_("Doubt about the rates"), N_("The typical error of each biological rate.")
    )
    yearly_variation: float = _spread(
        0.05, N_("Year-to-year variation"), N_("How much births and deaths typically vary.")
    )
    counting_error: float = _spread(0.03, N_("Counting error"), N_("The typical error of a count."))
    band_level: float = number(0.9, N_("Futures inside the shading"), 0.5, 0.99, SHARE)
    seed: int = number(
        1, N_("Random seed"), 0, 1_000_000, "", help=N_("Another seed draws other futures.")
    )
    currency: str = choice(
        "EUR",
        N_("Currency"),
        {code: code for code in CURRENCIES},
        help=N_("Changing it converts nothing."),
    )
    adopted: Adoption | None = record(N_("The adopted plan"), N_("as “Adopt this plan” saves it"))
    # None means those that equal the defaults: see components/views/examples.py.
    example_values: ExampleValues | None = record(
        N_("The values that are still an example's"), N_("as a page saves it")
    )

    @property
    def money_unit(self) -> str:
        return self.currency

    @property
    def share_seen(self) -> float:
        """Of the animals, by a count."""
        return float(getattr(self, "counted_share", 1))

    @property
    def has_history(self) -> bool:
        return bool(getattr(self, "history", ()))

    @property
    def deadline(self) -> float:
        """In years; 0 if there is none."""
        return float(getattr(self, "recover_within", 0))

    @property
    def least_margin(self) -> float:
        return max((value for name, value in self if self.about(name).role == "margin"), default=0)

    @property
    def has_placeholders(self) -> bool:
        defaults = filter(self.is_default, type(self).model_fields)
        return any(self.about(name).source is PLACEHOLDER for name in defaults)

    def history_frame(self) -> pd.DataFrame:
        """A row for each year, with NaN for what is unknown."""
        layout = self.about("history").layout
        names = [column.name or column.label for column in layout.columns] if layout else []
        return pd.DataFrame(list(getattr(self, "history", ())), columns=names, dtype=float)

    def dated(self) -> Self:
        """With any date that follows the calendar fixed, so that a file or link reproduces it."""
        if getattr(self, "count_month", None) != "":
            return self
        return self.model_copy(update={"count_month": f"{date.today():%Y-%m}"})

    def without_uncertainty(self) -> Self:
        """Without what only the fit and the simulated futures use, so that caches ignore it."""
        own = (name for name in type(self).model_fields if self.about(name).role == "uncertainty")
        return self.reset(*UncertainInputs.model_fields, *own)
