"""Inputs that every model has: what is uncertain, and for some, past data."""

from typing import Any, Self

from models.inputs import Inputs, number, share, table
from models.tables import Column

PLACEHOLDER = "Placeholder: enter your own"
GUESS = "A made-up guess: enter your own"
History = tuple[tuple[float | None, ...], ...]


def history(*columns: Column) -> Any:
    """Rows of a year and `columns`, any of which may be unknown."""
    return table((), "History", "series", [Column("Year", "whole", 0, 2200), *columns])


def price(default: float, label: str, unit: str) -> Any:
    """A cost that has no say in the advice."""
    return number(default, label, 0, 1e6, unit, help="For comparing options.", source=PLACEHOLDER)


class UncertainInputs(Inputs):
    rate_uncertainty: float = share(
        0.05,
        "Doubt about the rates",
        0.5,
        help="The typical error of each biological rate.",
        source=GUESS,
    )
    yearly_variation: float = share(
        0.05,
        "Year-to-year variation",
        0.5,
        help="How much births and deaths typically vary.",
        source=GUESS,
    )
    counting_error: float = share(
        0.03, "Counting error", 0.5, help="The typical error of a count.", source=GUESS
    )
    band_level: float = number(0.9, "Futures inside the shading", 0.5, 0.99, "share")
    seed: int = number(1, "Random seed", 0, 1_000_000, "", help="Another seed draws other futures.")

    @property
    def has_history(self) -> bool:
        return bool(getattr(self, "history", ()))

    def dated(self) -> Self:
        """With any date that follows the calendar fixed, so that a report's link reproduces it."""
        return self

    def certain(self) -> Self:
        """Without what only the fit and the simulated futures use, so that caches ignore it."""
        fields = type(self).model_fields
        names = [
            *UncertainInputs.model_fields,
            *({"history", "birth_error", "bad_year"} & fields.keys()),
        ]
        return self.model_copy(update={name: fields[name].default for name in names})
