"""Numbers, durations and dates as people say them."""

import calendar
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date


class Amount(str):
    """A number as it is shown. It keeps its value, and a spreadsheet's format for it."""

    value: float
    style: str

    @classmethod
    def of(cls, text: str, value: float, style: str) -> "Amount":
        made = cls(text)
        made.value, made.style = float(value), style
        return made


def count(value: float) -> str:
    text = f"{round(value):,}" if abs(value) < 1e13 else "over 10 trillion"
    return Amount.of(text, value, "#,##0")


def percent(share: float, decimals: int = 1) -> str:
    digits = f"{share * 100 + 0.0:,.{decimals}f}"
    text = (digits.rstrip("0").rstrip(".") if decimals else digits) + "%"
    return Amount.of(text, share, "0.0###%" if decimals > 1 else "0.0%")


def significant(value: float) -> str:
    text = count(float(f"{value:.4g}")) if abs(value) >= 1000 else f"{value:.3g}"
    return Amount.of(text, value, "General")


def rounded_up(share: float) -> float:
    """To a tenth of a percent: an effort that is said to be enough must be enough."""
    return math.ceil(share * 1000 - 1e-6) / 1000


def plural(number: float, noun: str) -> str:
    return f"{number:,.12g} {noun}" + ("" if number == 1 else "s")


def duration(years: float) -> str:
    if years < 1 / 12:
        return plural(max(round(years * 365), 1), "day")
    if years < 3:
        return plural(round(years * 12), "month")
    return plural(round(years, 1 if years < 10 else 0), "year")


def listed(items: Sequence[str], last: str = "and") -> str:
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


@dataclass(frozen=True)
class Calendar:
    """Dates, to the nearest month, counted from the month of today's count."""

    first_month: int

    @classmethod
    def starting(cls, month: str) -> "Calendar":
        """From `YYYY-MM`, or from the current month if that is empty."""
        first = date.fromisoformat(f"{month}-01") if month else date.today()
        return cls(12 * first.year + first.month - 1)

    def month(self, years: float) -> str:
        year, month = divmod(self.first_month + round(years * 12), 12)
        return f"{calendar.month_abbr[month + 1]} {year}"

    def span(self, begin: float, end: float) -> str:
        first, last = self.month(begin), self.month(end - 1 / 12)
        return first if first == last else f"{first} to {last}"

    def when(self, years: float) -> str:
        return "at once" if years < 1 / 730 else f"in {duration(years)} ({self.month(years)})"


def with_names(label: str, inputs: object, renamed: Mapping[str, str]) -> str:
    """`renamed` maps a label's first word to the input that holds the user's own name for it."""
    first, space, rest = label.partition(" ")
    return (getattr(inputs, renamed[first]) if first in renamed else first) + space + rest
