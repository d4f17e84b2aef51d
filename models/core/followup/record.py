"""The record that a scenario keeps of an adopted plan, as its input `adopted`."""

from datetime import date
from typing import Annotated, Any, ClassVar, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

from models.core.user_text import visible_name

MOST_YEARS, MOST_QUANTITIES, MOST_ORDERS = 100, 4, 20
Amount = Annotated[float, Field(ge=0, le=1e15)]
Label = Annotated[
    str,
    Field(pattern=r"^[^\x00-\x1f\x7f\uFFFE\uFFFF]{1,120}$"),
    AfterValidator(lambda label: visible_name(label) or "?"),
]


class RecordPart(BaseModel):
    """A frozen part of the record, which refuses unknown keys and numbers that are not finite."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)
    longest: ClassVar[int] = MOST_YEARS + 1  # The most items in any of its lists.

    @model_validator(mode="before")
    @classmethod
    def _refuse_too_much(cls, values: Any) -> Any:
        """Refuse by size first, since each unknown key or bad entry would get its own error."""
        if isinstance(values, dict) and (
            len(values) > len(cls.model_fields)
            or any(isinstance(v, list | tuple) and len(v) > cls.longest for v in values.values())
        ):
            raise ValueError("It holds too much.")
        return values


class AdoptedForecast(RecordPart):
    """One quantity's forecast. `rows` has each year from 0: the planned, low and high count."""

    label: Label
    rows: tuple[tuple[Amount, Amount, Amount], ...] = Field(min_length=2, max_length=MOST_YEARS + 1)


class Order(RecordPart):
    """The amount of one measure `advised` for a year, and the amount `done`, if that is known."""

    label: Label
    is_share: bool
    advised: Amount
    done: Amount | None = None


class Review(RecordPart):
    """A count of each quantity, `year` years into the plan, and the `orders` of the year before."""

    year: int = Field(ge=1, le=MOST_YEARS)
    counts: tuple[Amount, ...] = Field(max_length=MOST_QUANTITIES)
    orders: tuple[Order, ...] = Field(max_length=MOST_ORDERS)


class Adoption(RecordPart):
    """An adopted plan's forecasts and later reviews, with animals as a count would see them.

    `first_year` is the calendar year of year 0. `level` is the share of counts that a forecast's
    range should hold. `orders` stand until the next review.
    """

    day: date = Field(ge=date(1900, 1, 1), le=date(2200, 1, 1))
    first_year: int = Field(ge=0, le=2300)
    level: float = Field(gt=0, lt=1)
    forecasts: tuple[AdoptedForecast, ...] = Field(min_length=1, max_length=MOST_QUANTITIES)
    orders: tuple[Order, ...] = Field(max_length=MOST_ORDERS)
    reviews: tuple[Review, ...] = Field(default=(), max_length=MOST_YEARS, fail_fast=True)

    @property
    def last_year(self) -> int:
        """The last year that every forecast covers, in years from adoption."""
        return min(len(forecast.rows) for forecast in self.forecasts) - 1

    @property
    def reviewed_year(self) -> int:
        """The year of the latest review, in years from adoption; 0 if there has been none."""
        return self.reviews[-1].year if self.reviews else 0

    def years_since(self, today: date) -> int:
        """Return the whole years from adoption to `today`, letting a count come a month early."""
        return ((today - self.day).days + 31) // 365

    @model_validator(mode="after")
    def _reviews_fit(self) -> Self:
        years = [review.year for review in self.reviews]
        counted = all(len(review.counts) == len(self.forecasts) for review in self.reviews)
        if not counted or years != sorted(set(years)) or self.reviewed_year > self.last_year:
            raise ValueError("Its reviews do not fit its forecast.")
        return self
